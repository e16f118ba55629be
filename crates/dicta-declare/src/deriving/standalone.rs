//! `deriving instance` declarations.

use dicta_derive::Request;
use dicta_hir::{InstanceDecl, Strategy, TypeExprKind};
use dicta_source::Loc;
use dicta_types::{Flags, Shape, Type};

use super::strategy::{self, lower_with_via};
use crate::context::Context;
use crate::errors::DerivingError;
use crate::instance;
use crate::lower::Lowerer;
use crate::scope::TypeScope;
use crate::telescope::open_declared;
use crate::validity::{Site, check_type};

pub(super) fn request(
    cx: &mut Context,
    decl: &InstanceDecl,
    strategy: Option<&Strategy>,
) -> Option<Request> {
    // `deriving instance _ => Eq (T a)` has its context inferred, as a clause does.
    let is_inferred = matches!(&decl.context[..], [only] if only.kind == TypeExprKind::Wildcard);
    let without_context = is_inferred.then(|| InstanceDecl {
        context: Vec::new(),
        ..decl.clone()
    });
    let decl = without_context.as_ref().unwrap_or(decl);

    let lowered = cx.lowering(&mut TypeScope::new(), |lowerer| {
        lower_with_via(
            lowerer,
            strategy,
            &decl.implicit,
            decl.loc,
            |lowerer, via| {
                instance::lower_type(lowerer, decl, |lowerer, head| {
                    if let Some(Strategy::Via(_)) = strategy {
                        match_via_kind(lowerer, via, head, decl.loc);
                    }
                    Type::fun(via, head)
                })
            },
        )
    })?;
    if lowered.has(Flags::ERROR) {
        return None;
    }
    let (vars, body) = open_declared(lowered, 0);
    let (context, rest) = body.split_context();
    let Shape::Fun(via, head) = rest.shape() else {
        return None;
    };
    cx.accept(decl.loc, check_type(&cx.env, via, Site::Monotype))?;
    let instance = instance::from_parts(cx, decl, vars, context, head)?;
    Some(Request {
        name: instance.name,
        loc: decl.loc,
        vars: instance.vars,
        class: instance.class,
        args: instance.args,
        overlap: instance.overlap,
        strategy: strategy::lowered(strategy, via),
        context: (!is_inferred).then_some(instance.context),
        is_standalone: true,
    })
}

fn match_via_kind(lowerer: &mut Lowerer, via: Type, head: Type, loc: Loc) {
    let Some((_, subject)) = head.split_app() else {
        return;
    };
    let kind = lowerer.solver.kind_of(via);
    let needs = lowerer.solver.kind_of(subject);
    if !lowerer.solver.try_unify(kind, needs) {
        let [via, kind, needs] = [via, kind, needs].map(|ty| lowerer.solver.zonk(ty));
        lowerer.report(loc, DerivingError::ViaKind { via, kind, needs });
    }
}
