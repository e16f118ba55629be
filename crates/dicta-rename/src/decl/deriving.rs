//! Deriving clauses and strategies.

use dicta_base::{Name, Namespace, known};
use dicta_hir::{Deriving, Signature, Strategy, TypeExpr, TypeExprKind};
use dicta_source::Warning;
use dicta_syntax::ast::{self, DerivingClause, TypeId, TypeKind};

use super::generated::{GeneratedNames, Stem};
use crate::context::Context;
use crate::errors::{BinderSite, TypeError};
use crate::scope::Route;
use crate::types::{self, Site, outer_binders, without_parentheses};

/// `subject` goes into the names of the instances.
pub(super) fn deriving_clauses(
    cx: &mut Context<'_>,
    generated: &mut GeneratedNames,
    clauses: &[DerivingClause],
    subject: &Stem,
) -> Vec<Deriving> {
    let mut derived = Vec::new();
    for clause in clauses {
        let depth = cx.type_vars.depth();
        let strategy = clause.strategy.map(|written| strategy(cx, written));
        for &class in &clause.classes {
            derived.push(Deriving {
                name: generated.derived_instance(cx, class, subject),
                strategy: strategy.clone(),
                class: derived_type(cx, class, BinderSite::DerivedClass),
                instances_before: generated.declared_instances(),
            });
        }
        cx.type_vars.leave(depth);
    }
    derived
}

/// Leaves the variables of a `via` type in scope.
pub(super) fn strategy(cx: &mut Context<'_>, written: ast::Strategy) -> Strategy {
    match written {
        ast::Strategy::Stock => Strategy::Stock,
        ast::Strategy::Newtype => Strategy::Newtype,
        ast::Strategy::Anyclass => Strategy::AnyClass,
        ast::Strategy::Via(ty) => {
            let via = derived_type(cx, ty, BinderSite::ViaType);
            let explicit = outer_binders(cx.syntax, ty).unwrap_or_default();
            cx.type_vars.extend(via.implicit.iter().copied());
            cx.type_vars.extend(explicit.iter().map(|it| it.name.text));
            Strategy::Via(via)
        }
    }
}

/// A class in a deriving clause, or a `via` type. It may have one `forall`, and no context.
fn derived_type(cx: &mut Context<'_>, ty: TypeId, site: BinderSite) -> Signature {
    types::refuse_inferred(cx, outer_binders(cx.syntax, ty), site);
    let mut signature = types::signature(cx, ty, Site::Declaration);
    let body = match cx.syntax[ty].kind {
        TypeKind::Forall(_, body) => body,
        _ => ty,
    };
    refuse_quantifier(cx, body, &mut signature.ty, site);
    signature
}

/// Turns `renamed` into an error if `written` starts with a `forall` or a context.
pub(super) fn refuse_quantifier(
    cx: &mut Context<'_>,
    written: TypeId,
    renamed: &mut TypeExpr,
    site: BinderSite,
) {
    let node = &cx.syntax[without_parentheses(cx.syntax, written)];
    let error = match node.kind {
        TypeKind::Forall(..) | TypeKind::Qualified(..) => TypeError::NestedQuantifier(site),
        TypeKind::RequiredForall(..) => TypeError::RequiredForall(site),
        _ => return,
    };
    cx.report(node.span, error);
    renamed.kind = TypeExprKind::Error;
}

/// Derived code uses a type's constructors without naming them. `Show` and `Read` use its fields
/// too.
pub(super) fn count_uses(
    cx: &mut Context<'_>,
    class: &TypeExpr,
    children: impl IntoIterator<Item = Name>,
) {
    if !cx.options.warns(Warning::UnusedTopBinds) && !cx.options.warns(Warning::UnusedImports) {
        return;
    }
    let uses_fields = [Some(known().show), Some(known().read)].contains(&class.applied_name());
    for child in children {
        let is_used = uses_fields || child.namespace() == Namespace::Constructor;
        if is_used && cx.scope.reach(Route::Any, child) {
            cx.implied_uses.push(child);
        }
    }
}
