//! Imports, and the items of import and export lists.

use dicta_source::{Extension, Span};

use super::{Builder, Item};
use crate::ast::{Entity, Ident, Import, ImportList, Member, Members, Node, QName};
use crate::codes;

impl Builder<'_> {
    /// `before` and `after` are the places of `qualified`, on either side of the module's name.
    pub(crate) fn import(
        &mut self,
        before: Option<Span>,
        module: Ident,
        after: Option<Span>,
        alias: Option<Ident>,
        list: ImportList,
    ) -> Item {
        if let Some(after) = after {
            let feature = "`qualified` after the module's name";
            self.require(
                Extension::ImportQualifiedPost,
                codes::QUALIFIED_POST_OFF,
                after,
                feature,
            );
            if before.is_some() {
                self.report(
                    codes::QUALIFIED_TWICE,
                    after,
                    "this import says `qualified` twice",
                );
            }
        }
        if let ImportList::Only(entities) | ImportList::Hiding(entities) = &list {
            for name in entities
                .iter()
                .map(|entity| name_of(&entity.kind))
                .filter(|name| name.qualifier.is_some())
            {
                self.reject(
                    codes::QUALIFIED_IMPORT_ITEM,
                    name.span,
                    format!("`{name}` cannot be qualified in an import list"),
                );
            }
        }
        Item::Import(Box::new(Import {
            module,
            package: None,
            source: None,
            safe: None,
            qualified: before.or(after).is_some(),
            alias,
            list,
            span: module.span,
        }))
    }

    pub(crate) fn entity(
        &mut self,
        head: Member,
        members: Option<Members>,
        span: Span,
    ) -> Node<Entity> {
        let name = head.name;
        let is_value = !head.is_type && !name.is_constructor();
        if is_value && members.is_some() {
            let hint = if name.text.is_operator() {
                "; for a type operator, write `type` before it"
            } else {
                ""
            };
            self.report(
                codes::VARIABLE_WITH_MEMBERS,
                name.span,
                format!("`{name}` names a value, which has no members{hint}"),
            );
        }
        let kind = match members {
            None if is_value => Entity::Value(name),
            Some(_) if is_value && !name.text.is_operator() => Entity::Value(name),
            _ => Entity::Type(name, members.unwrap_or(Members::None)),
        };
        Node { kind, span }
    }

    pub(crate) fn type_member(&mut self, keyword: Span, name: QName) -> Member {
        let reported = self.diagnostics.len();
        self.require(
            Extension::ExplicitNamespaces,
            codes::EXPLICIT_NAMESPACES_OFF,
            keyword,
            "`type` in this list",
        );
        if self.diagnostics.len() > reported && self.options.has(Extension::TypeOperators) {
            let error = self.diagnostics.remove(reported);
            if self.origin == crate::Origin::User {
                self.diagnostics.push(error.into_legacy());
            }
        }
        Member {
            name,
            is_type: true,
        }
    }
}

fn name_of(entity: &Entity) -> QName {
    let (Entity::Type(name, _) | Entity::Value(name) | Entity::Pattern(name)) = entity;
    *name
}
