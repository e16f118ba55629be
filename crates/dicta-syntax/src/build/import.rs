//! Imports, and the items of import and export lists.

use dicta_source::{Extension, Span};

use super::Builder;
use super::forms::{ImportPrefix, Item};
use crate::Origin;
use crate::ast::{Entity, Ident, Import, ImportList, Member, Members, Node, QName};
use crate::fault::{Feature, ImportFault};
use crate::literal::is_package_name;

impl Builder<'_> {
    /// `qualified_after` is the place of a `qualified` that follows the module's name.
    pub(crate) fn import(
        &mut self,
        prefix: &ImportPrefix,
        module: Ident,
        qualified_after: Option<Span>,
        alias: Option<Ident>,
        list: ImportList,
    ) -> Item {
        if let Some(after) = qualified_after {
            self.require(Feature::QualifiedPost, after);
            if prefix.qualified.is_some() {
                self.faults.report(ImportFault::QualifiedTwice, after);
            }
        }
        if let Some(word) = prefix.modifier {
            self.check_safe(word);
        }
        if let ImportList::Only(items) | ImportList::Hiding(items) = &list {
            for item in items {
                self.check_import_item(item);
            }
        }
        Item::Import(Box::new(Import {
            module,
            package: prefix.package.map(|string| self.package(string)),
            source: prefix.source,
            safe: prefix.modifier,
            qualified: prefix.qualified.or(qualified_after).is_some(),
            alias,
            list,
            span: module.span,
        }))
    }

    fn check_safe(&mut self, word: Span) {
        let modes = [Extension::Safe, Extension::Trustworthy, Extension::Unsafe];
        if self.source(word) != "safe" {
            self.faults.reject(ImportFault::UnknownModifier, word);
        } else if !modes.into_iter().any(|mode| self.has(mode)) {
            self.faults
                .report(ImportFault::SafeWithoutSafeHaskell, word);
        }
    }

    fn package(&mut self, span: Span) -> Ident {
        self.require(Feature::PackageImport, span);
        let text = self.string_text(span);
        if !is_package_name(text.as_str()) {
            self.faults.reject(ImportFault::InvalidPackageName, span);
        }
        Ident { text, span }
    }

    fn check_import_item(&mut self, item: &Node<Entity>) {
        let (Entity::Type(name, _) | Entity::Value(name) | Entity::Pattern(name)) = item.kind;
        if name.qualifier.is_some() {
            self.faults.reject(ImportFault::QualifiedItem, name.span);
        }
        if let Entity::Type(_, Members::AllAnd(_)) = item.kind {
            self.faults.reject(ImportFault::BundleInImport, item.span);
        }
    }

    pub(crate) fn imported_module(&mut self, span: Span, name: Ident) -> Node<Entity> {
        self.faults.reject(ImportFault::ModuleItem, span);
        let kind = Entity::Value(name.into());
        Node { kind, span }
    }

    pub(crate) fn entity(&mut self, head: Member, members: Option<Members>) -> Entity {
        let name = head.name;
        if head.is_type || name.is_constructor() {
            return Entity::Type(name, members.unwrap_or(Members::None));
        }
        let Some(members) = members else {
            return Entity::Value(name);
        };
        self.faults.report(ImportFault::ValueWithMembers, name.span);
        // `(+)(..)` most likely lacks only its `type`.
        if name.text.is_operator() {
            Entity::Type(name, members)
        } else {
            Entity::Value(name)
        }
    }

    /// A `None` among the items is a `..`.
    pub(crate) fn members(&mut self, items: Vec<Option<Member>>, span: Span) -> Members {
        let has_dots = items.contains(&None);
        let listed: Vec<_> = items.into_iter().flatten().collect();
        if !has_dots {
            return Members::Listed(listed);
        }
        if listed.is_empty() {
            return Members::All;
        }
        self.require(Feature::Bundle, span);
        Members::AllAnd(listed)
    }

    pub(crate) fn type_member(&mut self, keyword: Span, name: QName) -> Member {
        // `TypeOperators` has always implied the extension, but not when an edition brings it.
        if !self.has(Extension::TypeOperators) {
            self.require(Feature::TypeNamespace, keyword);
        } else if !self.has(Extension::ExplicitNamespaces) && self.origin == Origin::User {
            self.faults.report(ImportFault::NamespaceInGhc2021, keyword);
        }
        Member {
            name,
            is_type: true,
        }
    }
}
