//! The `default` declaration.

use std::sync::Arc;

use dicta_base::{Name, known};
use dicta_hir::{DefaultDecl, TypeExpr};
use dicta_solver::{Cause, Env, Origin, Solver};
use dicta_source::{Extension, Loc};
use dicta_types::Type;

use crate::context::Context;
use crate::errors::FormError;
use crate::scope::TypeScope;
use crate::validity::Site;

pub(crate) fn default_types(cx: &mut Context, decl: &DefaultDecl) -> Arc<[Type]> {
    let types = decl.types.iter().filter_map(|expr| default_type(cx, expr));
    types.collect()
}

fn default_type(cx: &mut Context, expr: &TypeExpr) -> Option<Type> {
    let ty = cx.lowering(&mut TypeScope::new(), |lowerer| {
        let mut ty = lowerer.nested(expr.loc, |lowerer| lowerer.any_type(expr));
        // The kinds in `default (Proxy)` are left unknown without a warning.
        lowerer.rehearse(|lowerer| ty = lowerer.fully_determined(ty, expr.loc));
        lowerer.validated(ty, Site::Monotype, expr.loc)
    })?;
    let classes = defaultable_classes(cx);
    if classes
        .iter()
        .any(|&class| is_instance(&cx.env, class, ty, expr.loc))
    {
        return Some(ty);
    }
    cx.report(expr.loc, FormError::BadDefault(ty, classes));
    None
}

fn defaultable_classes(cx: &Context) -> Vec<Name> {
    let known = known();
    let mut classes = vec![known.num];
    if cx.has(Extension::OverloadedStrings) {
        classes.push(known.is_string);
    }
    if cx.has(Extension::ExtendedDefaultRules) {
        classes.extend([
            known.show,
            known.eq,
            known.ord,
            known.foldable,
            known.traversable,
        ]);
    }
    classes
}

fn is_instance(env: &dyn Env, class: Name, ty: Type, loc: Loc) -> bool {
    let Some(class) = env.class(class) else {
        return false;
    };
    if !matches!(class.params[..], [param] if param.kind.same(ty.kind())) {
        return false;
    }
    let mut solver = Solver::new(env);
    solver.want(
        Type::con(class.con, &[ty]),
        Origin::new(loc, Cause::DefaultDeclaration),
    );
    solver.solve();
    solver.is_solved()
}
