//! The type after `via`, whose variables scope over the class or the instance.

use dicta_base::Symbol;
use dicta_derive::Strategy;
use dicta_hir::{self as hir, TypeBinder, TypeExpr, TypeExprKind};
use dicta_source::Loc;
use dicta_types::{Type, Visibility};

use crate::lower::Lowerer;

/// Lowers `forall variables. via -> rest`, so that the two are generalised together. Without a
/// `via` type, unit takes its place. `rest` is given that type, to put wherever its own binders
/// end.
pub(super) fn lower_with_via(
    lowerer: &mut Lowerer,
    strategy: Option<&hir::Strategy>,
    implicit: &[Symbol],
    loc: Loc,
    rest: impl FnOnce(&mut Lowerer, Type) -> Type,
) -> Type {
    let Some(hir::Strategy::Via(via)) = strategy else {
        return lowerer.generalised(implicit, loc, |lowerer| rest(lowerer, Type::unit()));
    };
    let implicit = [&via.implicit, implicit].concat();
    let (binders, via) = without_forall(&via.ty);
    lowerer.generalised(&implicit, loc, |lowerer| {
        lowerer.forall(binders, Visibility::Specified, loc, |lowerer| {
            let via = lowerer.any_type(via);
            rest(lowerer, via)
        })
    })
}

pub(super) fn without_forall(ty: &TypeExpr) -> (&[TypeBinder], &TypeExpr) {
    match &ty.kind {
        TypeExprKind::Forall(binders, body) => (binders, body),
        _ => (&[], ty),
    }
}

pub(super) fn lowered(strategy: Option<&hir::Strategy>, via: Type) -> Option<Strategy> {
    Some(match strategy? {
        hir::Strategy::Stock => Strategy::Stock,
        hir::Strategy::Newtype => Strategy::Newtype,
        hir::Strategy::AnyClass => Strategy::AnyClass,
        hir::Strategy::Via(_) => Strategy::Via(via),
    })
}
