//! Foreign imports and exports.

use dicta_base::{Namespace, Symbol};
use dicta_hir::{ForeignDecl, ForeignForm, ValueSignature};
use dicta_source::Span;
use dicta_syntax::ast::{CallingConvention, Foreign, ForeignDirection, ForeignEntity, QName};

use super::units::Code;
use super::values;
use crate::context::Context;
use crate::errors::Sort;
use crate::spans::Item;
use crate::types::{self, Site};

/// `position` is its place among the module's foreign declarations.
pub(super) fn foreign(
    cx: &mut Context<'_>,
    code: &mut Code<'_>,
    written: &Foreign,
    position: usize,
    span: Span,
) -> Option<ForeignDecl> {
    let ForeignDirection::Import(_, entity) = written.direction else {
        return export(cx, code, written, position, span);
    };
    let form = match entity {
        _ if written.convention == CallingConvention::Prim => ForeignForm::Primitive,
        ForeignEntity::Function(_) => ForeignForm::Function,
        ForeignEntity::Address(_) => ForeignForm::Address,
        ForeignEntity::Value(_) => ForeignForm::Value,
        ForeignEntity::Dynamic => ForeignForm::Dynamic,
        ForeignEntity::Wrapper => ForeignForm::Wrapper,
    };
    let signature = values::primitive(cx, written.name, written.ty, span)?;
    Some(ForeignDecl { signature, form })
}

/// `foreign export ccall f :: t` is checked as `$export0 :: t; $export0 = f`.
fn export(
    cx: &mut Context<'_>,
    code: &mut Code<'_>,
    written: &Foreign,
    position: usize,
    span: Span,
) -> Option<ForeignDecl> {
    let name = cx.own_name(Namespace::Value, Symbol::new(&format!("$export{position}")));
    cx.spans.begin(Item::Signature(name.text()));
    let signature = ValueSignature {
        name,
        signature: types::signature(cx, written.ty, Site::Declaration),
        loc: cx.loc(span),
    };
    let exported = cx.lookup(Sort::NamedVariable, QName::from(written.name))?;
    code.add_alias(cx, name, exported.name, span);
    let form = ForeignForm::Export;
    Some(ForeignDecl { signature, form })
}
