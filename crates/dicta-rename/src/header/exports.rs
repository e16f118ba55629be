//! The export list, and the entry point of a program.

use std::sync::Arc;

use dicta_base::{Map, Name, Namespace, Set, Symbol, sym};
use dicta_hir::{Export, ExportQuestion, Exports, Notice, Notices, Standing};
use dicta_source::{Extension, Span};
use dicta_syntax::ast::{self, DeclKind, Entity, ExportKind, Ident, Member, Members, QName};
use smallvec::SmallVec;

use super::imports::member_namespaces;
use crate::context::{Bundle, Context};
use crate::errors::{ExportError, Lint, Mark, Sort};
use crate::lookup::Lookup;
use crate::scope::{Candidate, Candidates, Provenance, Route, spelling, standing_in};

#[derive(Clone, Copy)]
pub(crate) struct EntryPoint {
    pub(crate) name: Name,
    pub(crate) span: Span,
}

fn main_name() -> QName {
    QName {
        qualifier: None,
        text: sym!("main"),
        span: Span::default(),
    }
}

/// `declared` holds the notices for the module's own entities.
pub(crate) fn exports(
    cx: &mut Context<'_>,
    module: &ast::Module,
    declared: &Map<Name, Notice>,
) -> Exports {
    let mut notices = Notices::default();
    let mut base = None;
    let mut entities = match (&module.exports, module.name) {
        (Some(items), _) => listed(cx, items, &mut notices, &mut base),
        (None, Some(_)) => everything_declared(cx),
        (None, None) if !cx.options.needs_main => everything_declared(cx),
        (None, None) => Vec::from_iter(cx.try_lookup(Sort::NamedVariable, main_name()).found()),
    };
    if cx.module().in_library {
        for entity in &mut entities {
            entity.standing = standing_in(cx.module().spelling(), entity.name);
        }
    }
    if let (Some(written), Some(name)) = (module.notice, module.name) {
        notices.module = Some(cx.notice(written, name.span));
    }
    for entity in &entities {
        let notice = if entity.name.module() == cx.module() {
            // The notice for a type is for its constructors and fields too.
            let of_parent = || declared.get(&entity.parent?);
            let own = declared.get(&entity.name).or_else(of_parent);
            own.copied().or(notices.module)
        } else {
            cx.inherited_notice(entity.name)
        };
        notices.entities.extend(notice.map(|it| (entity.name, it)));
    }
    let mut exports = Exports::from(entities);
    exports.notices = notices;
    if let Some((module, inherited)) = base {
        exports.inherit(module, &inherited);
    }
    exports
}

/// A re-exported module with at least this many exports is shared rather than copied.
const LEAST_SHARED: usize = 128;

/// What the list exports, apart from the `base`: a large module that it passes on unchanged.
fn listed(
    cx: &mut Context<'_>,
    items: &[ast::Export],
    notices: &mut Notices,
    base: &mut Option<(Symbol, Arc<Exports>)>,
) -> Vec<Export> {
    let mut shareable = Vec::new();
    for (position, item) in items.iter().enumerate() {
        // The library's interfaces have to stand alone.
        if let (ExportKind::Module(module), None, false) =
            (&item.kind, item.notice, cx.module().in_library)
            && let Some(id) = cx.scope.top.only_whole_import(module.text)
            && let Some(exports) = cx.scope.ask_for_everything(id)
            && exports.count() >= LEAST_SHARED
            && exports.notices.is_empty()
        {
            shareable.push((position, id, exports));
        }
    }
    if let Some((position, id, exports)) = shareable.into_iter().max_by_key(|it| it.2.count()) {
        let mark = cx.errors.mark();
        let others = items[..position].iter().chain(&items[position + 1..]);
        let entities = ExportList::new(cx).read(others, notices);
        if entities.iter().all(|&it| exports.is_apart_from(it)) {
            if let Some(name) = exports.names().next() {
                let provenance = Provenance::Open(id);
                let entity = name.into();
                cx.scope.credit(Candidate { entity, provenance });
            }
            *base = Some((cx.scope.top.import(id).module, exports));
            return entities;
        }
        // A clash or a repeat is for the whole list to settle.
        cx.errors.forget_since(mark);
        notices.exports.clear();
    }
    ExportList::new(cx).read(items, notices)
}

/// The `main` that the module `Main` exports, imported or not. The export list was read at `mark`.
pub(crate) fn entry_point(
    cx: &mut Context<'_>,
    module: &ast::Module,
    exports: &Exports,
    mark: Mark,
) -> Option<EntryPoint> {
    if cx.module().spelling() != sym!("Main") {
        return None;
    }
    let main = main_name();
    let exported = exports.answer(ExportQuestion::Spelled(Namespace::Value, main.text));
    if let Some(&Export { name, .. }) = exported.iter().find(|it| !it.lacks_selector()) {
        let span = cx.spans.definitions.get(&name).copied().unwrap_or_default();
        return Some(EntryPoint { name, span });
    }
    let is_broken = |decl: &ast::Decl| matches!(decl.kind, DeclKind::Broken(_));
    if !cx.options.needs_main
        || cx.errors.has_error_since(mark)
        || module.decls.iter().any(is_broken)
    {
        return None;
    }
    if cx.scope.peek(main.text).is_some() {
        cx.report(main.span, ExportError::MainNotExported);
    } else if !cx.scope.is_excused(Route::Unqualified, main.text) {
        cx.report(main.span, ExportError::MainNotDefined);
    }
    None
}

fn everything_declared(cx: &mut Context<'_>) -> Vec<Export> {
    let mut entities: Vec<Export> = cx.scope.top.declared(ExportQuestion::Everything).collect();
    // The constructors of a data instance take their family along, wherever that is declared.
    let mut seen = Set::default();
    for position in 0..entities.len() {
        let Some(family) = entities[position].parent else {
            continue;
        };
        let namesake = cx.own_name(Namespace::Type, family.text());
        if !cx.spans.definitions.contains_key(&namesake) && seen.insert(family.text()) {
            let found = cx.scope.search(Route::Any, spelling(family));
            let mut candidates = found.iter().map(|candidate| candidate.entity);
            entities.extend(candidates.find(|entity| entity.name == family));
        }
    }
    entities
}

/// How an export list comes to include an entity.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mention {
    /// `f` or `T`.
    Alone,
    /// `T` or `A` in `T(A)`.
    Named,
    /// By `..` or by `module`.
    Implied,
}

#[derive(Clone, Copy)]
struct Entry {
    candidate: Candidate,
    mention: Mention,
    span: Span,
    notice: Option<Notice>,
}

struct ExportList<'c, 'a> {
    cx: &'c mut Context<'a>,
    /// Under their spellings, which only fields can share.
    entries: Map<ExportQuestion, SmallVec<[Entry; 1]>>,
    modules: Set<Symbol>,
    /// Those of the item that is being read.
    span: Span,
    notice: Option<Notice>,
}

impl<'c, 'a> ExportList<'c, 'a> {
    fn new(cx: &'c mut Context<'a>) -> Self {
        Self {
            cx,
            entries: Map::default(),
            modules: Set::default(),
            span: Span::default(),
            notice: None,
        }
    }

    fn read<'i>(
        mut self,
        items: impl IntoIterator<Item = &'i ast::Export>,
        notices: &mut Notices,
    ) -> Vec<Export> {
        for item in items {
            self.span = item.span;
            self.notice = item.notice.map(|it| self.cx.notice(it, item.span));
            match &item.kind {
                ExportKind::Entity(Entity::Value(name)) => self.alone(Sort::NamedVariable, *name),
                ExportKind::Entity(Entity::Pattern(name)) => {
                    self.alone(Sort::NamedConstructor, *name)
                }
                ExportKind::Entity(Entity::Type(name, members)) => self.parent(*name, members),
                ExportKind::Module(module) => self.module(*module),
            }
        }
        let mut entities = Vec::with_capacity(self.entries.len());
        for entry in self.entries.into_values().flatten() {
            let entity = entry.candidate.entity;
            notices
                .exports
                .extend(entry.notice.map(|it| (entity.name, it)));
            entities.push(entity);
        }
        entities
    }

    fn alone(&mut self, sort: Sort, name: QName) {
        if let Some(entity) = self.cx.lookup(sort, name) {
            self.add_named(entity, Mention::Alone);
        }
    }

    fn parent(&mut self, name: QName, members: &Members) {
        let Some(head) = self.type_or_class(name) else {
            return;
        };
        let mention = match members {
            Members::None => Mention::Alone,
            _ => Mention::Named,
        };
        self.add_named(head, mention);
        if let Members::All | Members::AllAnd(_) = members {
            let question = ExportQuestion::ChildrenOf(head.name);
            let children = self.cx.scope.search(Route::Any, question);
            self.add_all(children);
        }
        if let Members::Listed(members) | Members::AllAnd(members) = members {
            for &member in members {
                if let Some(child) = self.member(head.name, member) {
                    self.cx.refer(member.name.span, child.name);
                    self.add_named(child, Mention::Named);
                }
            }
        }
    }

    fn type_or_class(&mut self, name: QName) -> Option<Export> {
        let lookup = self.cx.try_lookup(Sort::Type, name);
        if !matches!(lookup, Lookup::Unknown) {
            return lookup.found();
        }
        let route = Route::of(name.qualifier);
        match self
            .cx
            .scope
            .resolve(route, Namespace::Constructor, name.text)
        {
            Ok(constructor) if !self.cx.scope.is_lost(name.text) => {
                let error = ExportError::BareConstructor(name, constructor.entity);
                self.cx.report(name.span, error);
            }
            _ => self.cx.report_unknown(Sort::Type, name, std::iter::empty()),
        }
        None
    }

    fn member(&mut self, parent: Name, member: Member) -> Option<Export> {
        let name = member.name;
        let namespaces = member_namespaces(member);
        let scope = &mut self.cx.scope;
        for &namespace in namespaces {
            if let Some(child) = scope.child(parent, namespace, name.qualifier, name.text) {
                return Some(child);
            }
        }
        // Of constructors and fields, only a pattern synonym's have no parent. Any type can adopt
        // them.
        for &namespace in namespaces {
            let is_synonym = |it: &&Candidate| {
                it.entity.parent.is_none()
                    && (namespace == Namespace::Constructor || it.entity.field.is_some())
            };
            if let Some(&synonym) = scope
                .spelled(Route::Any, namespace, name.text)
                .iter()
                .find(is_synonym)
            {
                scope.credit(synonym);
                self.cx.bundles.push(Bundle {
                    parent,
                    member: synonym.entity.name,
                    span: self.span,
                });
                return Some(Export {
                    parent: Some(parent),
                    ..synonym.entity
                });
            }
        }
        if scope.is_excused(Route::Any, name.text) {
            return None;
        }
        let suggestion = scope.suggest_member(parent, name);
        let is_in_scope = |&namespace| !scope.spelled(Route::Any, namespace, name.text).is_empty();
        let error = if namespaces.iter().any(is_in_scope) {
            ExportError::WrongParent {
                parent,
                name,
                suggestion,
            }
        } else {
            ExportError::UnknownMember(name, suggestion)
        };
        self.cx.report(name.span, error);
        None
    }

    /// `module M` is whatever is in scope both as `x` and as `M.x`.
    fn module(&mut self, module: Ident) {
        if !self.modules.insert(module.text) {
            let warning = Lint::ModuleExportedTwice(module.text);
            return self.cx.report(module.span, warning);
        }
        if !self.cx.scope.top.has_qualifier(module.text) {
            let error = ExportError::ModuleNotImported(module.text);
            return self.cx.report(module.span, error);
        }
        let scope = &mut self.cx.scope;
        let mut candidates =
            scope.search(Route::Qualified(module.text), ExportQuestion::Everything);
        candidates.retain(|candidate| {
            scope.top.serves(candidate.provenance, Route::Unqualified)
                || scope.reach(Route::Unqualified, candidate.entity.name)
        });
        self.add_all(candidates);
    }

    /// The credit for each entity goes to one import.
    fn add_all(&mut self, mut candidates: Candidates) {
        candidates.sort_by_key(|it| (it.entity.standing == Standing::Gone, it.provenance));
        let mut seen = Set::default();
        for candidate in candidates {
            if seen.insert(candidate.entity.name) {
                self.cx.scope.credit(candidate);
            }
            self.add(candidate, Mention::Implied);
        }
    }

    /// What the list spells out is no longer weak: any warning has been given for it here.
    fn add_named(&mut self, mut entity: Export, mention: Mention) {
        entity.standing = Standing::Current;
        let provenance = Provenance::Declared;
        self.add(Candidate { entity, provenance }, mention);
    }

    fn add(&mut self, candidate: Candidate, mention: Mention) {
        let span = self.span;
        let entity = candidate.entity;
        let entry = Entry {
            candidate,
            mention,
            span,
            notice: self.notice,
        };
        let namesakes = self.entries.entry(spelling(entity.name)).or_default();
        let is_same = |other: &&mut Entry| other.candidate.entity.name == entity.name;
        if let Some(earlier) = namesakes.iter_mut().find(is_same) {
            return repeat(self.cx, earlier, entry);
        }
        // As in GHC, a field can be exported beside a function of the same name.
        let is_rival = |other: &&mut Entry| other.candidate.entity.field.or(entity.field).is_none();
        if let Some(earlier) = namesakes.iter_mut().find(is_rival) {
            return clash(self.cx, earlier, entry);
        }
        // One `module M` may pass on all the fields that `M` exports.
        let shares_label =
            |other: &&Entry| other.candidate.entity.field.is_some() && other.span != span;
        if entity.field.is_some()
            && !self.cx.has(Extension::DuplicateRecordFields)
            && let Some(other) = namesakes.iter().find(shares_label)
        {
            let error = ExportError::SharedLabel {
                label: entity.name.text(),
                other_span: other.span,
            };
            return self.cx.report(span, error);
        }
        namesakes.push(entry);
    }
}

/// One entity is exported a second time.
fn repeat(cx: &mut Context<'_>, earlier: &mut Entry, later: Entry) {
    let entity = &mut earlier.candidate.entity;
    // `pattern P` and `T(P)` export a bundled synonym.
    entity.parent = entity.parent.or(later.candidate.entity.parent);
    if entity.standing != later.candidate.entity.standing {
        entity.standing = Standing::Current;
    }
    match (earlier.notice, later.notice) {
        (Some(first), Some(second)) if first != second => {
            let error = ExportError::ConflictingNotices {
                name: entity.name,
                other_span: later.span,
            };
            cx.report(earlier.span, error);
        }
        (_, None) => earlier.notice = None,
        _ => {}
    }
    let mentions = [earlier.mention, later.mention];
    if mentions.contains(&Mention::Alone) || !mentions.contains(&Mention::Implied) {
        let warning = Lint::ExportedTwice {
            name: entity.name,
            first: earlier.span,
        };
        cx.report(later.span, warning);
    }
}

/// Two entities of one spelling are exported. A weak one gives way:
///
/// ```haskell
/// module Util (module Util, module Prelude) where
/// foldl' = …
/// ```
fn clash(cx: &mut Context<'_>, earlier: &mut Entry, later: Entry) {
    let loser = match (
        earlier.candidate.entity.standing,
        later.candidate.entity.standing,
    ) {
        (Standing::Current | Standing::New, Standing::Gone)
        | (Standing::Current, Standing::New) => later,
        (Standing::Gone, Standing::Current | Standing::New)
        | (Standing::New, Standing::Current) => std::mem::replace(earlier, later),
        _ => {
            let error = ExportError::Conflict {
                name: later.candidate.entity.name,
                other: earlier.candidate.entity.name,
                other_span: earlier.span,
            };
            return cx.report(later.span, error);
        }
    };
    if loser.candidate.entity.standing == Standing::New {
        let written = QName {
            qualifier: None,
            text: loser.candidate.entity.name.text(),
            span: loser.span,
        };
        cx.report_legacy(written, loser.candidate);
    }
}
