//! The definitions of methods, in a class or in an instance.

use dicta_base::{Map, Name, Namespace, Set, Symbol};
use dicta_hir::{MethodBinding, Signature};
use dicta_source::{Extension, Span};
use dicta_syntax::ast::{TypeId, ValueDecl, ValueDeclKind};

use crate::annotations::{Annotated, Blamed};
use crate::body::BodyRenamer;
use crate::errors::{Annotation, DeclarationError, NameError};
use crate::types::{self, Site};

pub(super) fn defined_names(decls: &[ValueDecl]) -> Set<Symbol> {
    let mut names = Set::default();
    for decl in decls {
        if let ValueDeclKind::Function(function) = &decl.kind {
            names.insert(function.name.text);
        }
    }
    names
}

/// `class` is absent if the head of an instance is faulty. This may end the scope of the head's
/// variables.
pub(super) fn methods(
    body: &mut BodyRenamer<'_, '_>,
    class: Option<Name>,
    decls: &[ValueDecl],
    signatures: &Map<Symbol, TypeId>,
) -> Vec<MethodBinding> {
    if !body.cx.has(Extension::ScopedTypeVariables) {
        body.cx.type_vars = Default::default();
    }
    let mut seen: Map<Symbol, Span> = Map::default();
    let mut bindings = Vec::new();
    for decl in decls {
        if let ValueDeclKind::Pattern(..) = decl.kind {
            body.cx.report(decl.span, DeclarationError::PatternAsMethod);
        }
        let ValueDeclKind::Function(written) = &decl.kind else {
            continue;
        };
        let name = written.name;
        let method = class.and_then(|it| body.cx.lookup_member(it, Namespace::Value, name.into()));
        let fixity = method.map(|method| body.cx.scope.fixity(method));
        let signature = signatures.get(&name.text).copied();
        let function = body.function(written, fixity.unwrap_or_default(), signature, decl.span);
        if let Some(first) = seen.insert(name.text, name.span) {
            let error = NameError::BoundTwice {
                name: name.text,
                first,
            };
            body.cx.report(name.span, error);
        } else if let Some(method) = method {
            bindings.push(MethodBinding {
                method,
                signature: None,
                function,
            });
        }
    }
    bindings
}

pub(super) fn instance_methods(
    body: &mut BodyRenamer<'_, '_>,
    class: Option<Name>,
    decls: &[ValueDecl],
) -> Vec<MethodBinding> {
    let defined = defined_names(decls);
    let mut signed = Annotated::new(Annotation::Signature, Blamed::First);
    let mut pragmas = Annotated::pragmas();
    let mut written_signatures: Map<Symbol, TypeId> = Map::default();
    let mut signatures: Map<Symbol, Signature> = Map::default();
    for decl in decls {
        match &decl.kind {
            ValueDeclKind::Signature(written) => {
                let signature = types::signature(body.cx, written.ty, Site::Declaration);
                for &name in &written.names {
                    if let Some(&method) = signed.attach(body.cx, name, defined.get(&name.text)) {
                        written_signatures.insert(method, written.ty);
                        signatures.insert(method, signature.clone());
                    }
                }
            }
            ValueDeclKind::Pragma(pragma) => {
                // A method may be in scope only with a qualifier: `{-# INLINE G.basicLength #-}`.
                let mut pragma = pragma.clone();
                pragma.name.qualifier = None;
                pragmas.check_pragma(body.cx, &pragma, defined.get(&pragma.name.text));
                body.specialisations(&pragma, None);
            }
            _ => {}
        }
    }
    let mut bindings = methods(body, class, decls, &written_signatures);
    for binding in &mut bindings {
        binding.signature = signatures.remove(&binding.method.text());
    }
    bindings
}
