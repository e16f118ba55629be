//! Class declarations.

use dicta_base::{Map, Name, Namespace, Set, Symbol, with_stack_room};
use dicta_hir::{
    ClassDefinition, FunDepDecl, MethodBinding, MethodDecl, Signature, TypeDecl, TypeDeclKind,
    ValueSignature,
};
use dicta_source::Span;
use dicta_syntax::ast::{self, Class, Dependency, Ident, PragmaKind, TypeId, ValueDeclKind};
use dicta_types::Minimal;

use super::family::{self, Owner};
use super::methods;
use crate::annotations::{Annotated, Blamed};
use crate::body::BodyRenamer;
use crate::context::Context;
use crate::errors::{Annotation, BinderSite, DeclarationError};
use crate::types::{self, Site, TypeRenamer};

/// Leaves the variables in scope, for the [`default_methods`].
pub(super) fn class(cx: &mut Context<'_>, class: &Class, span: Span) -> TypeDecl {
    let mut types = TypeRenamer::in_declaration(cx);
    let head = types.head(&class.head, None, span);
    let superclasses = types.context(class.context.as_ref());
    let mut renamer = ClassRenamer {
        cx,
        name: head.name,
        class,
        defaults: methods::defined_names(&class.values),
    };
    let definition = ClassDefinition {
        superclasses,
        fundeps: renamer.fundeps(),
        families: renamer.families(),
        family_defaults: renamer.cx.without_type_vars(|cx| {
            family::equations(cx, &class.family_defaults, Owner::Class(head.name))
        }),
        methods: renamer.methods(),
        minimal: renamer.minimal_pragma(),
    };
    renamer.check_pragmas();
    TypeDecl {
        head,
        kind: TypeDeclKind::Class(definition),
    }
}

pub(super) fn default_methods(
    body: &mut BodyRenamer<'_, '_>,
    name: Name,
    class: &Class,
) -> Vec<MethodBinding> {
    let mut signatures: Map<Symbol, TypeId> = Map::default();
    let mut sign = |signature: &ast::Signature| {
        signatures.extend(signature.names.iter().map(|name| (name.text, signature.ty)));
    };
    for value in &class.values {
        if let ValueDeclKind::Signature(signature) = &value.kind {
            sign(signature);
        }
    }
    // A default definition is checked against its default signature, if it has one.
    for signature in &class.default_signatures {
        sign(&signature.kind);
    }
    methods::methods(body, Some(name), &class.values, &signatures)
}

struct ClassRenamer<'c, 'a> {
    cx: &'c mut Context<'a>,
    name: Name,
    class: &'c Class,
    /// The methods that have a default definition.
    defaults: Set<Symbol>,
}

impl ClassRenamer<'_, '_> {
    fn fundeps(&mut self) -> Vec<FunDepDecl> {
        let names = |side: &[Ident]| side.iter().map(|variable| variable.text).collect();
        let mut fundeps = Vec::new();
        for Dependency { from, to, span } in &self.class.dependencies {
            let is_unknown = |variable: &&Ident| !self.cx.type_vars.contains(variable.text);
            if let Some(&unknown) = from.iter().chain(to).find(is_unknown) {
                self.cx.report_unknown_type_variable(unknown);
                continue;
            }
            fundeps.push(FunDepDecl {
                from: names(from),
                to: names(to),
                loc: self.cx.loc(*span),
            });
        }
        fundeps
    }

    fn families(&mut self) -> Vec<TypeDecl> {
        let mut families = Vec::new();
        for written in &self.class.families {
            let decl = family::family(self.cx, &written.kind, written.span);
            let binder = written.kind.head.name;
            if self.cx.declared_by(Namespace::Type, binder).is_some() {
                families.push(decl);
            }
        }
        families
    }

    fn methods(&mut self) -> Vec<MethodDecl> {
        let mut default_signatures = self.default_signatures();
        let mut methods = Vec::new();
        for value in &self.class.values {
            let ValueDeclKind::Signature(written) = &value.kind else {
                continue;
            };
            let signature = types::signature(self.cx, written.ty, Site::Declaration);
            let loc = self.cx.loc(value.span);
            for &binder in &written.names {
                let Some(name) = self.cx.declared_by(Namespace::Value, binder) else {
                    continue;
                };
                methods.push(MethodDecl {
                    signature: ValueSignature {
                        name,
                        signature: signature.clone(),
                        loc,
                    },
                    default_signature: default_signatures.remove(&name),
                    has_default: self.defaults.contains(&binder.text),
                });
            }
        }
        methods
    }

    fn default_signatures(&mut self) -> Map<Name, Signature> {
        let mut signed = Annotated::new(Annotation::DefaultSignature, Blamed::First);
        let mut signatures = Map::default();
        for written in self.class.default_signatures.iter().map(|node| &node.kind) {
            let binders = types::outer_binders(self.cx.syntax, written.ty);
            types::refuse_inferred(self.cx, binders, BinderSite::DefaultSignature);
            let signature = types::signature(self.cx, written.ty, Site::Declaration);
            for &name in &written.names {
                let Some(method) = self.method(name) else {
                    continue;
                };
                if !self.defaults.contains(&name.text) {
                    let error = DeclarationError::DefaultSignatureAlone(method);
                    self.cx.report(name.span, error);
                } else if let Some(method) = signed.attach(self.cx, name, Some(method)) {
                    signatures.insert(method, signature.clone());
                }
            }
        }
        signatures
    }

    fn check_pragmas(&mut self) {
        let mut pragmas = Annotated::pragmas();
        for value in &self.class.values {
            let ValueDeclKind::Pragma(pragma) = &value.kind else {
                continue;
            };
            let name = pragma.name;
            if let PragmaKind::Specialise(_) = pragma.kind {
                self.cx
                    .report(value.span, DeclarationError::SpecialiseInClass);
            } else if let Some(default) = self.defaults.get(&name.text) {
                pragmas.check_pragma(self.cx, pragma, Some(default));
            } else if self
                .cx
                .lookup_member(self.name, Namespace::Value, name)
                .is_some()
            {
                let error = DeclarationError::PragmaWithoutDefault(name.text);
                self.cx.report(name.span, error);
            }
        }
    }

    fn method(&mut self, name: Ident) -> Option<Name> {
        self.cx
            .lookup_member(self.name, Namespace::Value, name.into())
    }

    fn minimal_pragma(&mut self) -> Option<Minimal> {
        let first = self.class.minimal.first()?;
        if let Some(second) = self.class.minimal.get(1) {
            let other = second.span;
            self.cx
                .report(first.span, DeclarationError::SecondMinimal { other });
        }
        self.minimal(&first.kind)
    }

    fn minimal(&mut self, formula: &ast::Minimal) -> Option<Minimal> {
        match formula {
            ast::Minimal::All(parts) => self.minimal_parts(parts).map(Minimal::All),
            ast::Minimal::Any(parts) => self.minimal_parts(parts).map(Minimal::Any),
            ast::Minimal::Method(name) => self.method(*name).map(Minimal::Method),
        }
    }

    fn minimal_parts(&mut self, parts: &[ast::Minimal]) -> Option<Vec<Minimal>> {
        with_stack_room(|| parts.iter().map(|part| self.minimal(part)).collect())
    }
}
