//! Takes a local loop's dictionaries out of the loop, so that inlining can specialise it. With no
//! signature, `climb` is generalised to any monad, and passes its `MArray` dictionary to itself:
//!
//! ```haskell
//! let climb i = when (i <= size) (writeArray tree i 0 >> climb (2 * i))
//! ```

use std::mem;

use crate::ir::{Binder, Expr, Role, Supply, Var};

/// Tells whether anything changed.
pub(super) fn hoist_static(expr: &mut Expr, supply: &mut Supply) -> bool {
    let mut changed = false;
    expr.for_each_child_mut(|child| changed |= hoist_static(child, supply));
    let Expr::LetRec(bindings, rest) = expr else {
        return changed;
    };
    let [(function, Expr::Lambda(params, body))] = &mut bindings[..] else {
        return changed;
    };
    let is_dictionary = |param: &&Binder| param.role == Role::Dictionary;
    let count = params.iter().take_while(is_dictionary).count();
    if count == 0 || count == params.len() {
        return changed;
    }
    let recursion = Recursion {
        function: function.var,
        dictionaries: &params[..count],
    };
    if !recursion.is_static_in(body) {
        return changed;
    }
    let inner = supply.binder(Role::Plain);
    recursion.redirect(body, inner);
    let looping = Expr::lambda(params.split_off(count), body.take());
    let knot = Expr::LetRec(vec![(inner, looping)], Box::new(inner.expr()));
    let outer = Expr::lambda(mem::take(params), knot);
    *expr = Expr::bind(*function, outer, rest.take());
    true
}

/// A function's call of itself with its own dictionaries.
struct Recursion<'a> {
    function: Var,
    dictionaries: &'a [Binder],
}

impl Recursion<'_> {
    fn matches(&self, expr: &Expr) -> bool {
        let Expr::Apply(function, args) = expr else {
            return false;
        };
        let mut pairs = args.iter().zip(self.dictionaries);
        function.is_var(self.function)
            && args.len() >= self.dictionaries.len()
            && pairs.all(|(arg, dictionary)| arg.is_var(dictionary.var))
    }

    /// Whether the function is mentioned in no other way, as it is under polymorphic recursion.
    fn is_static_in(&self, body: &Expr) -> bool {
        let mut mentions = 0;
        let mut calls = 0;
        body.walk(&mut |expr| {
            mentions += usize::from(expr.is_var(self.function));
            calls += usize::from(self.matches(expr));
        });
        mentions == calls
    }

    fn redirect(&self, expr: &mut Expr, inner: Binder) {
        expr.for_each_child_mut(|child| self.redirect(child, inner));
        if self.matches(expr)
            && let Expr::Apply(_, args) = expr
        {
            *expr = inner.expr().apply(args.split_off(self.dictionaries.len()));
        }
    }
}
