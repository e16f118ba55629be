//! Import declarations. Only the names in their lists are looked up here: the rest wait until they are used.

use dicta_base::{Name, Namespace, Set, Symbol, sym};
use dicta_hir::{Export, ExportQuestion};
use dicta_source::{Diagnostic, Edit, Extension};
use dicta_syntax::ast::{self, Entity, ImportList, Member, Members, QName};

use super::left_out::left_out_of;
use super::suggest::import_item;
use super::{Import, ImportId, Provider, Route};
use crate::codes;
use crate::renamer::Renamer;

/// What each item in the list of one written import brings: the entity that it names, and then the members.
pub(crate) struct ImportItems {
    pub(super) id: ImportId,
    pub(super) items: Vec<Vec<Export>>,
}

/// The first name of an item, or a member of it, that the module does not export.
enum Absent {
    Entity(Namespace, QName),
    Member(Name, QName),
}

/// Where to look for a name in the parentheses after a type or a class, in order.
pub(super) fn member_namespaces(member: Member) -> &'static [Namespace] {
    match member {
        Member { is_type: true, .. } => &[Namespace::Type],
        _ if member.name.is_constructor() => &[Namespace::Constructor, Namespace::Type],
        _ => &[Namespace::Value, Namespace::Type],
    }
}

impl Renamer<'_> {
    pub(crate) fn bring_imports(&mut self, imports: &[ast::Import]) -> Vec<ImportItems> {
        let prelude = sym!("Prelude");
        if self.has(Extension::ImplicitPrelude)
            && self.scope.top.module.text != prelude
            && imports.iter().all(|import| import.module.text != prelude)
        {
            let implicit = Import {
                module: prelude,
                qualifier: prelude,
                is_qualified: false,
                hidden: Set::default(),
            };
            let id = self.scope.add_import(implicit);
            self.open_import(id);
        }
        imports
            .iter()
            .map(|import| self.bring_import(import))
            .collect()
    }

    fn bring_import(&mut self, import: &ast::Import) -> ImportItems {
        let id = self.scope.add_import(Import {
            module: import.module.text,
            qualifier: import.alias.unwrap_or(import.module).text,
            is_qualified: import.qualified,
            hidden: Set::default(),
        });
        let mut items = Vec::new();
        match &import.list {
            ImportList::Everything => self.open_import(id),
            ImportList::Hiding(list) => {
                let hidden = list
                    .iter()
                    .flat_map(|item| self.hidden_by(id, &item.kind))
                    .map(|it| it.name)
                    .collect();
                self.scope.top.imports[id.0].hidden = hidden;
                self.open_import(id);
            }
            ImportList::Only(list) => {
                items.extend(list.iter().map(|item| self.bring_item(id, &item.kind)))
            }
        }
        ImportItems { id, items }
    }

    fn open_import(&mut self, id: ImportId) {
        let top = &mut self.scope.top;
        for route in [
            Route::Unqualified,
            Route::Qualified(top.import(id).qualifier),
            Route::Any,
        ] {
            if top.import(id).serves(route) {
                top.open.entry(route).or_default().push(id);
            }
        }
    }

    /// Hiding what is not there is no fault.
    fn hidden_by(&mut self, id: ImportId, item: &Entity) -> Vec<Export> {
        let (mut found, absent) = self.select(id, item);
        if !absent.is_empty() {
            found.clear();
        }
        if let Entity::Type(name, Members::None) = item {
            found.extend(self.exported(id, Namespace::Constructor, name.text));
        }
        found
    }

    fn bring_item(&mut self, id: ImportId, item: &Entity) -> Vec<Export> {
        let (found, absent) = self.select(id, item);
        found
            .iter()
            .for_each(|&entity| self.scope.top.list(entity, Provider::Listed(id)));
        if found.is_empty() && matches!(item, Entity::Type(_, Members::All | Members::Listed(_))) {
            self.scope.doubtful.insert(id);
        }
        absent
            .into_iter()
            .for_each(|absent| self.report_absent(id, absent));
        found
    }

    fn exported(&mut self, id: ImportId, namespace: Namespace, text: Symbol) -> Option<Export> {
        self.scope
            .ask(id, ExportQuestion::Spelled(namespace, text))
            .first()
            .copied()
    }

    fn select(&mut self, id: ImportId, item: &Entity) -> (Vec<Export>, Vec<Absent>) {
        let (namespace, name, members) = match item {
            Entity::Value(name) => (Namespace::Value, *name, &Members::None),
            Entity::Pattern(name) => (Namespace::Constructor, *name, &Members::None),
            Entity::Type(name, members) => (Namespace::Type, *name, members),
        };
        let Some(head) = self.exported(id, namespace, name.text) else {
            return (Vec::new(), vec![Absent::Entity(namespace, name)]);
        };
        let (mut found, mut absent) = (vec![head], Vec::new());
        match members {
            Members::None => {}
            Members::All | Members::AllAnd(_) => {
                found.extend(self.scope.ask(id, ExportQuestion::ChildrenOf(head.name)))
            }
            Members::Listed(members) => {
                for &member in members {
                    let child = member_namespaces(member).iter().find_map(|&namespace| {
                        self.exported(id, namespace, member.name.text)
                            .filter(|child| child.parent == Some(head.name))
                    });
                    match child {
                        Some(child) => found.push(child),
                        None => absent.push(Absent::Member(head.name, member.name)),
                    }
                }
            }
        }
        (found, absent)
    }

    fn report_absent(&mut self, id: ImportId, absent: Absent) {
        let (Absent::Entity(_, name) | Absent::Member(_, name)) = absent;
        self.scope.lost.insert(name.text);
        if self.scope.exports_of(id).is_none() {
            return;
        }
        let module = self.scope.top.import(id).module;
        let error = match absent {
            Absent::Entity(namespace, _) => {
                left_out_of(module, name).unwrap_or_else(|| self.absent_entity(id, namespace, name))
            }
            Absent::Member(..) if let Some(refusal) = left_out_of(module, name) => refusal,
            Absent::Member(parent, _) => {
                let message =
                    format!("`{module}` does not export `{name}` as a part of `{parent}`");
                let children = self
                    .scope
                    .ask(id, ExportQuestion::ChildrenOf(parent))
                    .iter();
                let error = Diagnostic::error(codes::MEMBER_NOT_EXPORTED, name.span, message);
                Self::with_nearest(error, name, children.map(|child| child.name.text()))
            }
        };
        self.report(error);
    }

    fn absent_entity(&mut self, id: ImportId, namespace: Namespace, name: QName) -> Diagnostic {
        let module = self.scope.top.import(id).module;
        let (other, code, noun) = match namespace {
            Namespace::Type => (
                Namespace::Constructor,
                codes::BARE_CONSTRUCTOR_IMPORT,
                "a data constructor",
            ),
            _ => (Namespace::Type, codes::TYPE_OPERATOR_IMPORT, "a type"),
        };
        if let Some(meant) = self.exported(id, other, name.text) {
            let item = import_item(meant);
            return Diagnostic::error(
                code,
                name.span,
                format!("`{name}` is {noun}, and cannot be imported like this"),
            )
            .with_fix(
                format!("import it as `{item}`"),
                vec![Edit::Replace(name.span.into(), item)],
            );
        }
        let error = Diagnostic::error(
            codes::NOT_EXPORTED,
            name.span,
            format!("`{module}` does not export `{name}`"),
        );
        if !self.may_search() {
            return error;
        }
        let offered = self
            .scope
            .ask(id, ExportQuestion::Everything)
            .iter()
            .map(|entity| entity.name);
        Self::with_nearest(
            error,
            name,
            offered
                .filter(|it| it.namespace() == namespace)
                .map(Name::text),
        )
    }
}
