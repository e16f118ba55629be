//! The simplifier's state, and how variables of the input get their values.

use dicta_base::Map;

use super::continuation::{Continuation, Pending, Scope};
use super::output::Output;
use crate::ir::{Binder, Expr, GlobalId, Supply, Uses, Var};
use crate::optimise::globals::Globals;

pub(crate) struct Simplified {
    pub(crate) body: Expr,
    pub(crate) supply: Supply,
    /// Whether a function was inlined or applied, which may leave work for another pass.
    pub(crate) may_go_further: bool,
}

/// Optimises a callee, so that it can be inlined.
type OptimiseCallee = fn(&mut Globals<'_>, GlobalId);

/// The binders of `expr` must have up-to-date uses.
pub(crate) fn simplify(
    globals: &mut Globals<'_>,
    optimise_callee: OptimiseCallee,
    expr: Expr,
) -> Simplified {
    let mut simplifier = Simplifier {
        globals,
        optimise_callee,
        output: Output::default(),
        substitution: Map::default(),
        scopes: 0,
        fuel: 5000 + 40 * expr.size_within(usize::MAX).unwrap_or_default(),
        may_go_further: false,
    };
    let scope = simplifier.new_scope();
    let body = simplifier.apart(expr, scope);
    Simplified {
        body,
        supply: simplifier.output.supply,
        may_go_further: simplifier.may_go_further,
    }
}

pub(super) struct Simplifier<'a, 'g> {
    pub(super) globals: &'a mut Globals<'g>,
    pub(super) optimise_callee: OptimiseCallee,
    pub(super) output: Output,
    /// A variable that is not here belongs to the output, and stands for itself.
    pub(super) substitution: Map<(Scope, Var), Replacement>,
    scopes: u32,
    /// How many more nodes inlining may add. Haskell can loop without recursion, so this ends it:
    ///
    /// ```haskell
    /// newtype Rec = Rec (Rec -> Int)
    /// omega = self (Rec self) where self r@(Rec f) = f r
    /// ```
    pub(super) fuel: usize,
    pub(super) may_go_further: bool,
}

pub(super) enum Replacement {
    Value(Pending),
    /// A join point of the output, and its arity.
    Label(Var, usize),
}

impl Simplifier<'_, '_> {
    pub(super) fn new_scope(&mut self) -> Scope {
        self.scopes += 1;
        Scope(self.scopes)
    }

    /// Builds an expression that holds its own statements.
    pub(super) fn block(&mut self, build: impl FnOnce(&mut Self) -> Expr) -> Expr {
        let mark = self.output.mark();
        let result = build(self);
        self.output.close(mark, result)
    }

    /// Simplifies an expression whose continuation is unknown.
    pub(super) fn apart(&mut self, expr: Expr, scope: Scope) -> Expr {
        self.block(|this| this.expr(expr, scope, Continuation::new()))
    }

    pub(super) fn each_apart(&mut self, exprs: Vec<Expr>, scope: Scope) -> Vec<Expr> {
        exprs
            .into_iter()
            .map(|expr| self.apart(expr, scope))
            .collect()
    }

    pub(super) fn suspend(&mut self, expr: Expr, scope: Scope) -> Pending {
        let Expr::Var(var) = expr else {
            return Pending::Suspended(expr, scope);
        };
        match self.substitution.get_mut(&(scope, var)) {
            // This is its only use.
            Some(Replacement::Value(Pending::Suspended(value, scope))) => {
                Pending::Suspended(value.take(), *scope)
            }
            Some(Replacement::Value(atom)) => atom.clone(),
            Some(Replacement::Label(..)) | None => Pending::Atom(expr),
        }
    }

    pub(super) fn resume(&mut self, pending: Pending, continuation: Continuation) -> Expr {
        match pending {
            Pending::Suspended(expr, scope) => self.expr(expr, scope, continuation),
            Pending::Atom(Expr::Var(var)) => self.local(var, continuation),
            Pending::Atom(Expr::Global(id)) => self.global(id, continuation),
            Pending::Atom(constant) => self.rebuild(constant, continuation),
        }
    }

    /// An atom for a value that may be used many times, bound lazily if need be.
    pub(super) fn name(&mut self, value: Pending) -> Expr {
        let mark = self.output.mark();
        let mut result = self.resume(value, Continuation::new());
        // `let x = (let y = e in (y, y))` shows what `x` is once `y` is outside.
        let floats = result.is_value() && self.output.is_lazy_since(mark);
        if !floats {
            result = self.output.close(mark, result);
        }
        self.output.name(result)
    }

    /// Gives a variable of the input its value: by substitution, unless that would repeat work.
    pub(super) fn bind(&mut self, binder: Binder, scope: Scope, value: Pending) {
        let value = match (binder.uses, &value) {
            (Uses::Never, _) => return,
            (Uses::Once, _) | (Uses::OnceInLambda, Pending::Suspended(Expr::Lambda(..), _)) => {
                value
            }
            _ => Pending::Atom(self.name(value)),
        };
        self.substitution
            .insert((scope, binder.var), Replacement::Value(value));
    }

    /// The binder of the output for one of the input.
    pub(super) fn rename(&mut self, binder: Binder, scope: Scope) -> Binder {
        let renamed = Binder {
            uses: binder.uses,
            ..self.output.new_binder(binder.role)
        };
        self.bind(binder, scope, Pending::Atom(renamed.expr()));
        renamed
    }

    pub(super) fn rename_all(&mut self, binders: &[Binder], scope: Scope) -> Vec<Binder> {
        binders
            .iter()
            .map(|&binder| self.rename(binder, scope))
            .collect()
    }
}
