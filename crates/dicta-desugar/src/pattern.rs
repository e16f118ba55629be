//! Simple questions about patterns and guards.

use dicta_base::{Symbol, known, with_stack_room};
use dicta_typeck::typed::{Body, Expr, ExprId, LocalId, Pat, PatId, Var};

/// The first name that the pattern gives to the whole value.
pub(crate) fn variable_name(body: &Body, mut pattern: PatId) -> Option<Symbol> {
    loop {
        pattern = match body.pats[pattern] {
            Pat::Var(variable) => return Some(body.locals[variable].name),
            Pat::Both(left, right) => match variable_name(body, left) {
                None => right,
                name => return name,
            },
            Pat::Bang(inner) | Pat::Lazy(inner, _) | Pat::Cast(_, inner) => inner,
            _ => return None,
        };
    }
}

/// Visits a pattern and then all those inside it, from left to right.
pub(crate) fn walk(body: &Body, pattern: PatId, visit: &mut impl FnMut(&Pat)) {
    let pattern = &body.pats[pattern];
    visit(pattern);
    pattern.for_each_part(|part| with_stack_room(|| walk(body, part, visit)));
}

pub(crate) fn variables(body: &Body, pattern: PatId) -> Vec<LocalId> {
    let mut found = Vec::new();
    walk(body, pattern, &mut |part| {
        if let Pat::Var(variable) = *part {
            found.push(variable);
        }
    });
    found
}

/// The order in which a record pattern names its fields, if that differs from theirs and could
/// matter. `C { b = True, a = True }` does not match `C undefined False`, and does not diverge.
pub(crate) fn written_order(body: &Body, fields: &[PatId]) -> Option<Vec<usize>> {
    let is_named = |field: &&PatId| !matches!(body.pats[**field], Pat::Wildcard);
    let is_variable = |field: &PatId| matches!(body.pats[*field], Pat::Var(_));
    let named = || fields.iter().filter(is_named);
    if named().is_sorted() || named().all(is_variable) {
        return None;
    }
    let mut order: Vec<usize> = (0..fields.len()).collect();
    order.sort_by_key(|&position| fields[position]);
    Some(order)
}

/// The value of a condition that is just `otherwise`, `True` or `False`.
pub(crate) fn constant_truth(body: &Body, condition: ExprId) -> Option<bool> {
    match body.exprs[condition] {
        Expr::Var(Var::Global(name)) if name == known().otherwise => Some(true),
        Expr::Con(name) if name == known().true_value => Some(true),
        Expr::Con(name) if name == known().false_value => Some(false),
        Expr::Cast(inner, _) => constant_truth(body, inner),
        _ => None,
    }
}
