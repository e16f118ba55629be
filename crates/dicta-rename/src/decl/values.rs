//! The signatures and pragmas of top-level variables, and primitives.

use dicta_base::{Map, Name, Namespace, Set, Symbol};
use dicta_hir::ValueSignature;
use dicta_source::Span;
use dicta_syntax::ast::{Decl, DeclKind, Ident, PragmaKind, TypeId, ValueDeclKind};

use crate::annotations::{Annotated, Blamed};
use crate::context::Context;
use crate::errors::Annotation;
use crate::header::variables_bound_by;
use crate::spans::Item;
use crate::types::{self, Site};

#[derive(Default)]
pub(super) struct Signatures {
    pub(super) written: Map<Name, TypeId>,
    /// Those with wildcards, which are renamed with their bindings.
    pub(super) partial: Map<Name, TypeId>,
    pub(super) renamed: Vec<ValueSignature>,
}

/// Checks the pragmas on the way.
pub(super) fn signatures(cx: &mut Context<'_>, decls: &[Decl]) -> Signatures {
    let bound = bound_variables(cx, decls);
    let mut signed = Annotated::new(Annotation::Signature, Blamed::Second);
    let mut pragmas = Annotated::pragmas();
    let mut signatures = Signatures::default();
    for decl in decls {
        match &decl.kind {
            DeclKind::Value(ValueDeclKind::Signature(written)) => {
                cx.spans.begin(Item::Signature(written.names[0].text));
                let reported = cx.errors.mark();
                let signature = types::signature(cx, written.ty, Site::Partial);
                let is_partial = signature.is_partial(cx.options);
                if is_partial {
                    cx.errors.forget_since(reported);
                }
                let loc = cx.loc(decl.span);
                // The last name takes the signature itself, so one name needs no copy.
                let copies = std::iter::repeat_n(signature, written.names.len());
                for (&name, signature) in written.names.iter().zip(copies) {
                    let Some(&text) = signed.attach(cx, name, bound.get(&name.text)) else {
                        continue;
                    };
                    let name = cx.own_name(Namespace::Value, text);
                    if is_partial {
                        signatures.partial.insert(name, written.ty);
                        continue;
                    }
                    signatures.written.insert(name, written.ty);
                    signatures.renamed.push(ValueSignature {
                        name,
                        signature,
                        loc,
                    });
                }
            }
            DeclKind::Value(ValueDeclKind::Pragma(pragma)) if pragma.kind == PragmaKind::Inline => {
                pragmas.check_pragma(cx, pragma, bound.get(&pragma.name.text));
            }
            _ => {}
        }
    }
    signatures
}

/// The variables of the top-level bindings, as opposed to methods, fields and primitives.
fn bound_variables(cx: &mut Context<'_>, decls: &[Decl]) -> Set<Symbol> {
    let mut bound = Set::default();
    for decl in decls {
        if let DeclKind::Value(value) = &decl.kind {
            bound.extend(variables_bound_by(cx, value).iter().map(|it| it.text));
        }
        // A binding that does not parse keeps its signature, for the sake of an editor.
        if let DeclKind::Broken(broken) = &decl.kind {
            bound.extend(broken.values.iter().map(|it| it.text));
        }
        // For `{-# INLINE pattern P #-}`.
        if let DeclKind::PatternSynonym(synonym) = &decl.kind {
            bound.insert(synonym.name.text);
        }
    }
    bound
}

pub(super) fn primitive(
    cx: &mut Context<'_>,
    name: Ident,
    ty: TypeId,
    span: Span,
) -> Option<ValueSignature> {
    cx.spans.begin(Item::Signature(name.text));
    Some(ValueSignature {
        signature: types::signature(cx, ty, Site::Declaration),
        loc: cx.loc(span),
        name: cx.declared_by(Namespace::Value, name)?,
    })
}
