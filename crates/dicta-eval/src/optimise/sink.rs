//! Moves each `let` down into the one branch that uses it, where it may cost nothing or be needed
//! for certain. Here `half` gets no thunk in either branch:
//!
//! ```haskell
//! f n | n < 2 = n | otherwise = half * half where half = g n
//! ```

use dicta_base::with_stack_room;

use crate::ir::{Arm, Binder, Expr, Var};

/// How many nodes are searched for one binding, which keeps the pass linear.
const BUDGET: usize = 600;

pub(super) fn sink_lets(expr: &mut Expr) {
    expr.for_each_child_mut(sink_lets);
    if let Expr::Let(binder, value, body) = expr
        && value.selected_field().is_none()
    {
        let binder = *binder;
        let value = value.take();
        let mut budget = BUDGET;
        *expr = body.take();
        place(binder, value, expr, &mut budget);
    }
}

fn place(binder: Binder, value: Expr, body: &mut Expr, budget: &mut usize) {
    let mut avoids = |expr: &Expr| !may_mention(expr, binder.var, budget);
    let inner = match body {
        Expr::Let(_, other, inner) => avoids(other).then_some(&mut **inner),
        Expr::LetRec(bindings, inner) => {
            let is_unused = bindings.iter().all(|(_, other)| avoids(other));
            is_unused.then_some(&mut **inner)
        }
        Expr::Join(join, inner) if avoids(&join.body) => Some(&mut **inner),
        Expr::Join(join, inner) => avoids(inner).then_some(&mut join.body),
        Expr::Case(case) if avoids(&case.scrutinee) => only_user(&mut case.arms, avoids),
        _ => None,
    };
    match inner {
        Some(inner) => with_stack_room(|| place(binder, value, inner, budget)),
        None => *body = Expr::bind(binder, value, body.take()),
    }
}

fn only_user(arms: &mut [Arm], mut avoids: impl FnMut(&Expr) -> bool) -> Option<&mut Expr> {
    if let [only] = arms {
        return Some(&mut only.body);
    }
    let mut users = arms.iter_mut().filter(|arm| !avoids(&arm.body));
    let first = users.next()?;
    users.next().is_none().then_some(&mut first.body)
}

/// True once the budget is spent.
fn may_mention(expr: &Expr, var: Var, budget: &mut usize) -> bool {
    if *budget == 0 || expr.is_var(var) {
        return true;
    }
    *budget -= 1;
    let mut found = false;
    expr.for_each_child(|child| found = found || may_mention(child, var, budget));
    found
}
