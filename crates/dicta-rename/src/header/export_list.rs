//! Reading the items of an export list, and settling their repeats and clashes.

use dicta_base::{Map, Name, Namespace, Set, Symbol};
use dicta_hir::{Export, ExportQuestion, Notice, Notices, Standing};
use dicta_source::{Extension, Span};
use dicta_syntax::ast::{self, Entity, ExportKind, Ident, Member, Members, QName};
use smallvec::SmallVec;

use super::imports::member_namespaces;
use crate::context::{Bundle, Context};
use crate::errors::{ExportError, Lint, Sort};
use crate::lookup::Lookup;
use crate::scope::{Candidate, Candidates, Provenance, Route, spelling};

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

pub(super) struct ExportList<'c, 'a> {
    cx: &'c mut Context<'a>,
    /// Under their spellings, which only fields can share.
    entries: Map<ExportQuestion, SmallVec<[Entry; 1]>>,
    modules: Set<Symbol>,
    /// Those of the item that is being read.
    span: Span,
    notice: Option<Notice>,
}

impl<'c, 'a> ExportList<'c, 'a> {
    pub(super) fn new(cx: &'c mut Context<'a>) -> Self {
        Self {
            cx,
            entries: Map::default(),
            modules: Set::default(),
            span: Span::default(),
            notice: None,
        }
    }

    pub(super) fn read<'i>(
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
