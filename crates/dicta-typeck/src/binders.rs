//! What patterns and bindings bind, read from their syntax alone.

use dicta_base::with_stack_room;
use dicta_hir::{self as hir, PatKind};
use dicta_source::Loc;

/// Visits the patterns directly inside one, from left to right.
pub fn for_each_part(pattern: &PatKind, mut visit: impl FnMut(hir::PatId)) {
    match *pattern {
        PatKind::Wildcard
        | PatKind::Var(_)
        | PatKind::TypeArgument(_)
        | PatKind::Lit(_)
        | PatKind::Negative(_)
        | PatKind::NPlusK(..) => {}
        PatKind::As(_, inner)
        | PatKind::Lazy(inner)
        | PatKind::Bang(inner)
        | PatKind::View(_, inner)
        | PatKind::Typed(inner, _) => visit(inner),
        PatKind::Error(ref parts)
        | PatKind::Con(_, ref parts)
        | PatKind::Tuple(ref parts)
        | PatKind::List(ref parts) => {
            for &part in parts {
                visit(part);
            }
        }
        PatKind::Record(_, ref fields) => {
            for field in fields {
                visit(field.value);
            }
        }
    }
}

/// The variables that a binding defines, each with the place that names it.
pub(crate) fn binders(body: &hir::Body, binding: &hir::Binding) -> Vec<(hir::Var, Loc)> {
    let mut found = Vec::new();
    match *binding {
        hir::Binding::Function(var, ref function) => found.push((var, function.name_loc)),
        hir::Binding::Pattern { pattern, .. } => collect_binders(body, pattern, &mut found),
    }
    found
}

fn collect_binders(body: &hir::Body, pattern: hir::PatId, found: &mut Vec<(hir::Var, Loc)>) {
    let hir::Pat { ref kind, loc } = body.pats[pattern];
    if let PatKind::Var(var) | PatKind::As(var, _) | PatKind::NPlusK(var, _) = *kind {
        found.push((var, loc));
    }
    for_each_part(kind, |part| {
        with_stack_room(|| collect_binders(body, part, found));
    });
}
