//! Top-level declarations. Each is renamed once, in source order, into what it declares and the
//! code that it holds.
//!
//! In reading order: `generated` names instances; `synonym`, `values`, `deriving`, `data`,
//! `family`, `methods`, `class` and `instance` each rename one kind of declaration; `groups` orders
//! the types and `units` the code, to which `foreign` may add.

mod class;
mod data;
mod deriving;
mod family;
mod foreign;
mod generated;
mod groups;
mod instance;
mod methods;
mod pattern_synonym;
mod synonym;
mod units;
mod values;

use dicta_base::{Map, Name, Namespace, Set, Symbol};
use dicta_hir::{Declarations, DefaultDecl, FamilyInstanceDecl, InstanceDecl, TypeDecl, UnitKind};
use dicta_source::Span;
use dicta_syntax::ast::{self, Decl, DeclKind, FamilyLhs, Ident, TypeId, ValueDeclKind};

use crate::annotations::{Annotated, Blamed};
use crate::body::BodyRenamer;
use crate::context::Context;
use crate::errors::{Annotation, DeclarationError, Unsupported};
use crate::header::EntryPoint;
use crate::spans::Item;
use crate::types::{self, TypeRenamer};
use family::Owner;
use generated::GeneratedNames;
use groups::{Declared, TypeLevel};
use units::Code;
pub(crate) use units::Units;

pub(crate) fn declarations(
    cx: &mut Context<'_>,
    decls: &[Decl],
    entry_point: Option<EntryPoint>,
) -> (Declarations, Units) {
    let annotations = TypeAnnotations::collect(cx, decls);
    let pattern_signatures = pattern_synonym::signatures(cx, decls);
    let mut renamer = DeclRenamer {
        cx,
        annotations,
        generated: GeneratedNames::default(),
        type_level: TypeLevel::default(),
        code: Code::default(),
        synonyms: Map::default(),
        pattern_signatures,
        first_default: None,
        out: Declarations::default(),
    };
    let synonym_ranks = renamer.synonyms(decls);
    let signatures = values::signatures(renamer.cx, decls);
    renamer.out.signatures = signatures.renamed;
    renamer.code.signatures = signatures.written;
    renamer.code.partial_signatures = signatures.partial;
    for decl in decls {
        let depth = renamer.cx.type_vars.depth();
        renamer.declaration(decl);
        renamer.cx.type_vars.leave(depth);
    }
    for bundle in std::mem::take(&mut renamer.cx.bundles) {
        renamer.code.add_bundle(renamer.cx, bundle);
    }
    if let Some(main) = entry_point {
        renamer.code.add_entry_point(renamer.cx, main);
    }
    renamer.out.groups = renamer.type_level.into_groups(renamer.cx, &synonym_ranks);
    (renamer.out, renamer.code.into_units(renamer.cx))
}

/// Kind signatures and roles, which are renamed with the declarations that they are for.
#[derive(Default)]
struct TypeAnnotations<'d> {
    kinds: Map<Symbol, TypeId>,
    roles: Map<Symbol, (&'d [Option<ast::Role>], Span)>,
}

impl<'d> TypeAnnotations<'d> {
    fn collect(cx: &mut Context<'_>, decls: &'d [Decl]) -> Self {
        let declared: Set<Symbol> = decls.iter().filter_map(declared_type).collect();
        let mut kinded = Annotated::new(Annotation::KindSignature, Blamed::Second);
        let mut with_roles = Annotated::new(Annotation::Roles, Blamed::Second);
        let mut annotations = Self::default();
        for decl in decls {
            match decl.kind {
                DeclKind::KindSignature(name, kind) => {
                    if let Some(&target) = kinded.attach(cx, name, declared.get(&name.text)) {
                        annotations.kinds.insert(target, kind);
                    }
                }
                DeclKind::Roles(name, ref roles) => {
                    if let Some(&target) = with_roles.attach(cx, name, declared.get(&name.text)) {
                        annotations.roles.insert(target, (roles, decl.span));
                    }
                }
                _ => {}
            }
        }
        annotations
    }
}

/// The name that a type-level declaration introduces.
fn declared_type(decl: &Decl) -> Option<Symbol> {
    let head = match &decl.kind {
        DeclKind::Data(data) => &data.head,
        DeclKind::Synonym(head, _) => head,
        DeclKind::Family(family) => &family.head,
        DeclKind::Class(class) => &class.head,
        _ => return None,
    };
    Some(head.name.text)
}

/// Hands each declaration to the part that renames it, and files the result.
struct DeclRenamer<'c, 'a, 'd> {
    cx: &'c mut Context<'a>,
    annotations: TypeAnnotations<'d>,
    generated: GeneratedNames,
    type_level: TypeLevel,
    code: Code<'d>,
    /// Those that have been renamed, and wait for their turn in source order.
    synonyms: Map<Symbol, Declared>,
    pattern_signatures: Map<Symbol, TypeId>,
    first_default: Option<Span>,
    out: Declarations,
}

impl<'d> DeclRenamer<'_, '_, 'd> {
    /// Leaves the declaration's type variables in scope.
    fn declaration(&mut self, decl: &'d Decl) {
        let span = decl.span;
        match &decl.kind {
            DeclKind::Value(ValueDeclKind::Pragma(pragma)) => {
                self.code.add_specialisations(self.cx, pragma, span);
            }
            DeclKind::Rules(rules) => {
                for rule in rules {
                    self.code.add_rule(self.cx, rule);
                }
            }
            DeclKind::Value(value) => self.code.add_binding(self.cx, value, span),
            DeclKind::Data(data) => self.type_declaration(data.head.name, |this| {
                data::data_declaration(this.cx, &mut this.generated, data, span)
            }),
            DeclKind::Synonym(head, _) => {
                if let Some(synonym) = self.synonyms.remove(&head.name.text) {
                    self.type_level.add_decl(synonym);
                }
            }
            DeclKind::Family(family) => {
                self.type_declaration(family.head.name, |it| family::family(it.cx, family, span));
            }
            DeclKind::Class(class) => self.class(class, span),
            DeclKind::Instance(instance) => self.instance(instance),
            DeclKind::Deriving(strategy, head) => {
                self.instance_declaration(head, |this, name| {
                    instance::standalone_deriving(this.cx, name, *strategy, head)
                });
            }
            DeclKind::TypeInstance(equation) => self
                .family_instance(&equation.lhs, |this, name| {
                    family::type_instance(this.cx, name, equation, Owner::Module)
                }),
            DeclKind::DataInstance(data) => self.family_instance(&data.lhs, |this, name| {
                let generated = &mut this.generated;
                family::data_instance(this.cx, generated, name, data, Owner::Module, span)
            }),
            DeclKind::Default(types) => self.default_declaration(types, span),
            DeclKind::Primitive(name, ty) => {
                let primitive = values::primitive(self.cx, *name, *ty, span);
                self.out.primitives.extend(primitive);
            }
            DeclKind::Foreign(written) => {
                let position = self.out.foreign.len();
                let decl = foreign::foreign(self.cx, &mut self.code, written, position, span);
                self.out.foreign.extend(decl);
            }
            DeclKind::PatternSynonym(synonym) => {
                let signature = self.pattern_signatures.get(&synonym.name.text).copied();
                pattern_synonym::declare(self.cx, &mut self.code, synonym, signature, span);
            }
            DeclKind::Complete(members, ty) => {
                let set = pattern_synonym::complete_set(self.cx, members, *ty, span);
                self.out.complete_sets.extend(set);
            }
            DeclKind::Splice(_) => self
                .cx
                .report(span, Unsupported("Template Haskell splices")),
            DeclKind::KindSignature(..)
            | DeclKind::PatternSignature(_)
            | DeclKind::Roles(..)
            | DeclKind::Deprecations(_)
            | DeclKind::Broken(_) => {}
        }
    }

    /// Defines the synonyms, and gives the rank of each in the order of definition.
    fn synonyms(&mut self, decls: &[Decl]) -> Map<Name, usize> {
        let mut synonyms = Vec::new();
        for decl in decls {
            if let DeclKind::Synonym(head, rhs) = &decl.kind {
                let depth = self.cx.type_vars.depth();
                let rename = |this: &mut Self| synonym::synonym(this.cx, head, *rhs, decl.span);
                synonyms.extend(self.rename_type(head.name, rename));
                self.cx.type_vars.leave(depth);
            }
        }
        let ranks = synonym::define_in_order(self.cx, &mut synonyms);
        for synonym in synonyms {
            self.synonyms.insert(synonym.decl.head.name.text(), synonym);
        }
        ranks
    }

    fn type_declaration(&mut self, name: Ident, rename: impl FnOnce(&mut Self) -> TypeDecl) {
        if let Some(declared) = self.rename_type(name, rename) {
            self.type_level.add_decl(declared);
        }
    }

    /// A second declaration of one name is renamed for the sake of its faults, and then dropped.
    fn rename_type(
        &mut self,
        name: Ident,
        rename: impl FnOnce(&mut Self) -> TypeDecl,
    ) -> Option<Declared> {
        self.cx.spans.begin(Item::Declaration(name.text));
        let start = self.cx.mentions.len();
        let kind = self.annotations.kinds.remove(&name.text);
        let kind_signature = kind.map(|kind| types::kind_signature(self.cx, kind));
        let mut decl = rename(self);
        decl.head.kind_signature = kind_signature;
        if let Some((roles, span)) = self.annotations.roles.remove(&name.text) {
            decl.head.roles = Some(data::role_annotation(self.cx, roles, span));
        }
        self.cx.declared_by(Namespace::Type, name)?;
        let mentions = start..self.cx.mentions.len();
        Some(Declared { decl, mentions })
    }

    fn class(&mut self, class: &ast::Class, span: Span) {
        self.type_declaration(class.head.name, |this| class::class(this.cx, class, span));
        let Some(name) = self.cx.declared_by(Namespace::Type, class.head.name) else {
            return;
        };
        let rename = |body: &mut BodyRenamer<'_, '_>| {
            let methods = class::default_methods(body, name, class);
            (!methods.is_empty()).then_some(UnitKind::Defaults(methods))
        };
        self.code
            .add_methods(self.cx, name, class.head.span, rename);
    }

    fn instance(&mut self, written: &ast::Instance) {
        let decl = self.instance_declaration(&written.head, |this, name| {
            instance::instance(this.cx, &mut this.generated, name, written)
        });
        let name = decl.name;
        let class = decl.head.applied_name();
        let rename = |body: &mut BodyRenamer<'_, '_>| {
            let methods = methods::instance_methods(body, class, &written.values);
            class.map(|_| UnitKind::Instance(methods))
        };
        self.code
            .add_methods(self.cx, name, written.head.span, rename);
    }

    fn instance_declaration(
        &mut self,
        head: &ast::InstanceHead,
        rename: impl FnOnce(&mut Self, Name) -> InstanceDecl,
    ) -> &InstanceDecl {
        let name = self.generated.declared_instance(self.cx, head);
        self.cx.spans.begin(Item::Declaration(name.text()));
        let start = self.cx.mentions.len();
        let decl = rename(self, name);
        self.type_level.add_instance(start..self.cx.mentions.len());
        self.out.instances.push_mut(decl)
    }

    fn family_instance(
        &mut self,
        lhs: &FamilyLhs,
        rename: impl FnOnce(&mut Self, Name) -> Option<FamilyInstanceDecl>,
    ) {
        let name = self.generated.family_instance(self.cx, lhs);
        self.cx.spans.begin(Item::Declaration(name.text()));
        let start = self.cx.mentions.len();
        if let Some(instance) = rename(self, name) {
            let mentions = start..self.cx.mentions.len();
            self.type_level.add_family_instance(instance, mentions);
        }
    }

    fn default_declaration(&mut self, types: &[TypeId], span: Span) {
        if let Some(first) = self.first_default {
            return self
                .cx
                .report(span, DeclarationError::SecondDefault { first });
        }
        self.first_default = Some(span);
        self.cx.spans.begin(Item::Default);
        self.out.default = Some(DefaultDecl {
            types: TypeRenamer::in_declaration(self.cx).types(types),
            loc: self.cx.loc(span),
        });
    }
}
