//! Warnings about imports and top-level definitions that nothing needs.

use dicta_base::{Name, Namespace, Set, known, sym};
use dicta_hir::{Export, Exports};
use dicta_source::{Diagnostic, Edit, Extension, Warning};
use dicta_syntax::ast::{self, Entity, ImportList, Members, Node};

use super::ImportId;
use super::imports::ImportItems;
use crate::codes;
use crate::decl::Units;
use crate::renamer::Renamer;

impl Renamer<'_> {
    /// A binding's uses count only if it is used itself. Those of any other declaration always do.
    pub(crate) fn warn_of_unused_definitions(&mut self, exports: &Exports, units: &Units) {
        if !self.options.warns(Warning::UnusedTopBinds) || !self.scope.is_whole() {
            return;
        }
        let is_exempt = |name: &Name| name.as_str().starts_with('_');
        let mut pending: Vec<Name> = exports
            .names()
            .chain(self.mentions.iter().chain(&self.implied_uses).copied())
            .collect();
        pending.extend(units.uses.keys().copied().filter(is_exempt));
        let mut used = Set::default();
        while let Some(name) = pending.pop() {
            if used.insert(name) {
                pending.extend(
                    units
                        .uses
                        .get(&name)
                        .into_iter()
                        .flat_map(|uses| uses.iter()),
                );
            }
        }
        let entities: Vec<Export> = self.scope.top.own_entities().collect();
        let parents: Vec<Name> = entities
            .iter()
            .filter(|it| used.contains(&it.name))
            .filter_map(|it| it.parent)
            .collect();
        used.extend(parents);
        for Export { name, .. } in entities
            .into_iter()
            .filter(|it| !used.contains(&it.name) && !is_exempt(&it.name))
        {
            let noun = match name.namespace() {
                Namespace::Value => "",
                Namespace::Constructor => "the data constructor ",
                Namespace::Type => "the type or class ",
            };
            let message = format!("{noun}`{name}` is neither used nor exported");
            self.report(Diagnostic::warning(
                Warning::UnusedTopBinds,
                self.spans.definitions[&name],
                message,
            ));
        }
    }

    pub(crate) fn warn_of_unused_imports(
        &mut self,
        imports: &[ast::Import],
        brought: &[ImportItems],
    ) {
        if !self.options.warns(Warning::UnusedImports) || !self.scope.is_whole() {
            return;
        }
        let useful: Set<ImportId> = self.scope.used.iter().map(|&(id, _)| id).collect();
        // Coercions and derived code need constructors in scope without naming them.
        let needs_constructors = self.has(Extension::DerivingVia)
            || self.scope.used.iter().any(|it| it.1 == known().coerce);
        for (import, ImportItems { id, items }) in imports.iter().zip(brought) {
            let is_needed = |entity: &Export| {
                needs_constructors && entity.name.namespace() == Namespace::Constructor
            };
            match &import.list {
                ImportList::Only(list) if list.is_empty() => {}
                ImportList::Hiding(list)
                    if !list.is_empty() && import.module.text == sym!("Prelude") => {}
                _ if !useful.contains(id) && !items.iter().flatten().any(is_needed) => {
                    self.warn_of_import(import)
                }
                ImportList::Only(list) => {
                    for (item, entities) in list.iter().zip(items) {
                        let is_used = |it: &Export| {
                            is_needed(it) || self.scope.used.contains(&(*id, it.name))
                        };
                        let used: Vec<bool> = entities.iter().map(is_used).collect();
                        self.warn_of_item(import, item, &used);
                    }
                }
                ImportList::Everything | ImportList::Hiding(_) => {}
            }
        }
    }

    fn warn_of_import(&mut self, import: &ast::Import) {
        let module = import.module.text;
        let warning = Diagnostic::warning(
            Warning::UnusedImports,
            import.span,
            format!("the import of `{module}` is not needed"),
        )
        .with_note(format!("`import {module} ()` brings its instances alone"));
        self.report(warning.with_fix(
            "remove it",
            vec![Edit::Replace(import.span.into(), String::new())],
        ));
    }

    /// `used` is for the entity that the item names, and then for its members.
    fn warn_of_item(&mut self, import: &ast::Import, item: &Node<Entity>, used: &[bool]) {
        let unused = match &item.kind {
            Entity::Value(name) | Entity::Type(name, _) if !used.contains(&true) => vec![*name],
            Entity::Type(_, Members::Listed(members)) => members
                .iter()
                .zip(&used[1..])
                .filter(|&(_, &used)| !used)
                .map(|(member, _)| member.name)
                .collect(),
            _ => return,
        };
        for name in unused {
            let message = format!(
                "the import of `{name}` from `{}` is not needed",
                import.module.text
            );
            self.report(
                Diagnostic::warning(Warning::UnusedImports, name.span, message)
                    .with_code(codes::UNUSED_IMPORT_ITEM),
            );
        }
    }
}
