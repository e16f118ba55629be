//! Warnings about imports and top-level definitions that nothing needs.

use dicta_base::{Name, Namespace, Set, known, sym};
use dicta_hir::{Export, ExportQuestion, Exports};
use dicta_source::{Extension, Warning};
use dicta_syntax::ast::{self, Entity, ImportList, Members};

use crate::context::Context;
use crate::decl::Units;
use crate::errors::Lint;
use crate::header::ImportedItems;
use crate::scope::ImportId;

fn is_exempt(name: Name) -> bool {
    name.as_str().starts_with('_')
}

pub(crate) fn warn_of_definitions(cx: &mut Context<'_>, exports: &Exports, units: &Units) {
    if !cx.options.warns(Warning::UnusedTopBinds) || !cx.scope.is_whole() {
        return;
    }
    let mut used = reachable(cx, exports, units);
    let declared: Vec<Export> = cx.scope.top.declared(ExportQuestion::Everything).collect();
    for entity in &declared {
        if used.contains(&entity.name) {
            used.extend(entity.parent);
        }
    }
    for Export { name, .. } in declared {
        if !used.contains(&name) && !is_exempt(name) {
            cx.report(cx.spans.definitions[&name], Lint::UnusedDeclaration(name));
        }
    }
}

/// A binding's uses count only if it is used itself. Those of any other declaration always do.
fn reachable(cx: &Context<'_>, exports: &Exports, units: &Units) -> Set<Name> {
    let mut pending: Vec<Name> = exports.names().collect();
    pending.extend(&cx.mentions);
    pending.extend(&cx.implied_uses);
    pending.extend(units.uses.keys().filter(|&&name| is_exempt(name)));
    let mut used = Set::default();
    while let Some(name) = pending.pop() {
        if used.insert(name)
            && let Some(uses) = units.uses.get(&name)
        {
            pending.extend(uses.iter());
        }
    }
    used
}

pub(crate) fn warn_of_imports(
    cx: &mut Context<'_>,
    imports: &[ast::Import],
    imported: &[ImportedItems],
) {
    if !cx.options.warns(Warning::UnusedImports) || !cx.scope.is_whole() {
        return;
    }
    let used = cx.scope.used();
    let useful_imports: Set<ImportId> = used.iter().map(|&(id, _)| id).collect();
    // Coercions and derived code need constructors in scope without naming them.
    let needs_constructors =
        cx.has(Extension::DerivingVia) || used.iter().any(|&(_, name)| name == known().coerce);
    for (import, &ImportedItems { id, ref items }) in imports.iter().zip(imported) {
        let module = import.module.text;
        if is_deliberate(import) {
            continue;
        }
        let is_used = |entity: &Export| {
            (needs_constructors && entity.name.namespace() == Namespace::Constructor)
                || used.contains(&(id, entity.name))
        };
        if !useful_imports.contains(&id) && !items.iter().flatten().any(is_used) {
            cx.errors.report(import.span, Lint::UnusedImport(module));
            continue;
        }
        let ImportList::Only(list) = &import.list else {
            continue;
        };
        for (item, entities) in list.iter().zip(items) {
            for name in unused_names(&item.kind, entities, is_used) {
                let warning = Lint::UnusedImportItem { module, name };
                cx.errors.report(name.span, warning);
            }
        }
    }
}

/// `import M ()` is for instances, and `import Prelude hiding (id)` replaces the implicit import.
fn is_deliberate(import: &ast::Import) -> bool {
    match &import.list {
        ImportList::Only(list) => list.is_empty(),
        ImportList::Hiding(list) => !list.is_empty() && import.module.text == sym!("Prelude"),
        ImportList::Everything => false,
    }
}

/// `entities` are the one that the item names, and then its members.
fn unused_names(
    item: &Entity,
    entities: &[Export],
    is_used: impl Fn(&Export) -> bool,
) -> Vec<ast::QName> {
    let (Entity::Value(name) | Entity::Pattern(name) | Entity::Type(name, _)) = item;
    if !entities.iter().any(&is_used) {
        return vec![*name];
    }
    let mut unused = Vec::new();
    if let Entity::Type(_, Members::Listed(members)) = item {
        for (member, entity) in members.iter().zip(&entities[1..]) {
            if !is_used(entity) {
                unused.push(member.name);
            }
        }
    }
    unused
}
