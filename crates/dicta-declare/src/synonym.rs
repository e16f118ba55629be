//! Type synonym declarations. The renamer has ordered them, and refused their cycles.

use std::sync::Arc;

use dicta_hir::TypeExpr;
use dicta_source::{Extension, Loc};
use dicta_types::{Entity, Flags, MAX_TYPE_SIZE, Shape, Synonym, Type};

use crate::context::Context;
use crate::errors::{FormError, KindError, Verdict, refuse};
use crate::kinds::{Head, saturate};
use crate::telescope::types_of;
use crate::validity::{self, ContextSite, Site};

/// Beyond this, a right side forgets the synonyms that it was written with. Otherwise a tower of
/// `type B a = A (A a)` would double at each floor, even if it all comes to `a`.
const MAX_KEPT_DEPTH: u8 = 64;

pub(crate) fn define(cx: &mut Context, head: &mut Head, rhs: &TypeExpr, loc: Loc) {
    let unbound = head.unbound_params().first().copied();
    let unbound = unbound.filter(|_| !drop_unbound_params(cx, head, rhs));
    let rhs = right_side(cx, head, head.result_kind, rhs);
    let rhs = rhs.filter(|&rhs| cx.accept(loc, check_constraint(cx, head, rhs)).is_some());
    if let (Some(param), Some(_)) = (unbound, rhs) {
        cx.report(loc, KindError::OutOfArity(head.con.name, param.name));
    }
    let synonym = Synonym {
        con: head.con,
        params: head.params.clone(),
        rhs: rhs.unwrap_or(Type::error()),
    };
    cx.env
        .define(head.con.name, Entity::Synonym(Arc::new(synonym)));
}

/// Leaves the kind's last `forall`s to the right side, if that has such a kind:
///
/// ```haskell
/// type P :: forall k. k -> Type
/// type P = Proxy
/// ```
fn drop_unbound_params(cx: &mut Context, head: &mut Head, rhs: &TypeExpr) -> bool {
    if head.names_an_unbound_param() {
        return false;
    }
    let arity = head.params.len() - head.unbound;
    let kind = Type::con(head.con, &types_of(&head.params[..arity])).kind();
    let fits = cx.muted(|cx| right_side(cx, head, kind, rhs)).is_some();
    if fits {
        head.params.truncate(arity);
        head.unbound = 0;
        head.result_kind = kind;
    }
    fits
}

fn right_side(cx: &mut Context, head: &mut Head, kind: Type, rhs: &TypeExpr) -> Option<Type> {
    let ty = cx.lowering(&mut head.scope, |lowerer| {
        let ty = lowerer.nested(rhs.loc, |lowerer| lowerer.check(rhs, kind));
        let ty = lowerer.fully_determined(ty, rhs.loc);
        lowerer.validated(ty, Site::Synonym, rhs.loc)
    })?;
    if ty.size() > MAX_TYPE_SIZE {
        if !ty.has(Flags::ERROR) {
            cx.report(rhs.loc, KindError::TooLarge);
        }
        return None;
    }
    if ty.synonym_depth() > MAX_KEPT_DEPTH {
        return Some(ty.canonical());
    }
    Some(ty)
}

fn check_constraint(cx: &Context, head: &Head, rhs: Type) -> Verdict {
    if saturate(&mut head.params.clone(), head.result_kind).shape() != Shape::Constraint {
        return Ok(());
    }
    if !cx.has(Extension::ConstraintKinds) {
        return refuse(FormError::ConstraintSynonym(head.con.name));
    }
    match head.result_kind.shape() {
        Shape::Constraint => validity::check_context(&cx.env, &[rhs], ContextSite::Type),
        _ => Ok(()),
    }
}
