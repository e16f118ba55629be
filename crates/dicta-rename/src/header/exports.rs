//! What a module exports, and the entry point of a program.

use std::sync::Arc;

use dicta_base::{Map, Name, Namespace, Set, Symbol, sym};
use dicta_hir::{Export, ExportQuestion, Exports, Notice, Notices};
use dicta_source::Span;
use dicta_syntax::ast::{self, DeclKind, ExportKind, QName};

use super::export_list::ExportList;
use crate::context::Context;
use crate::errors::{ExportError, Mark, Sort};
use crate::scope::{Candidate, Provenance, Route, spelling, standing_in};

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
