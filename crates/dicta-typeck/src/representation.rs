//! Unlifted values, and the demand for a fixed representation.
//!
//! A compiler must know which registers hold a variable or an argument, so its kind `TYPE r` may
//! not leave `r` open:
//!
//! ```haskell
//! apply :: forall r (b :: TYPE r). (a -> b) -> a -> b    -- fine: no `b` is bound or passed
//! same  :: forall r (a :: TYPE r). a -> a                -- `same x = x` is not
//! ```
//!
//! Nothing is noted until an extension or a signature shows that some type may not be lifted.

use dicta_base::known;
use dicta_solver::{Cause, Origin, ScopeId};
use dicta_source::Loc;
use dicta_types::{Flags, Shape, Type, ValueRole};

use crate::checker::Checker;
use crate::error::{TypeError, UnliftedSite, ValueSite};
use crate::typed::{Expr, ExprId, Var};

impl Checker<'_> {
    /// Looks among new skolems for a sign of unlifted types, such as `a :: TYPE r`.
    pub(crate) fn notice_representations(&mut self, scope: ScopeId) {
        for skolem in &self.solver.scope(scope).skolems {
            let kind = skolem.kind;
            self.may_be_unlifted |= kind != Type::star()
                && (kind.same(Type::runtime_rep())
                    || kind.same(Type::levity())
                    || is_unusual(kind));
        }
    }

    /// The value must have a fixed representation, which is checked once its type is known.
    #[inline]
    pub(crate) fn demand_fixed(&mut self, ty: Type, site: ValueSite, loc: Loc) {
        if self.may_be_unlifted {
            self.findings
                .representations
                .push((loc, TypeError::NoFixedRepresentation { ty, site }));
        }
    }

    /// The same for a value that must be lifted.
    #[inline]
    pub(crate) fn demand_lifted(&mut self, ty: Type, site: UnliftedSite, loc: Loc) {
        if self.may_be_unlifted {
            self.findings
                .representations
                .push((loc, TypeError::Unlifted { ty, site }));
        }
    }

    /// A constructor or a primitive has no code of its own, so one that is short of arguments
    /// stands for a lambda, which binds them. `ty` is what remains after `taken` of them.
    pub(crate) fn demand_fixed_remainder(
        &mut self,
        head: ExprId,
        taken: usize,
        mut ty: Type,
        loc: Loc,
    ) {
        if !self.may_be_unlifted {
            return;
        }
        let arity = match self.out.exprs[head] {
            Expr::Con(name) => self.env.constructor(name).map_or(0, |con| con.fields.len()),
            Expr::Var(Var::Global(name)) if name == known().coerce => 1,
            Expr::Var(Var::Global(name)) => match self.env.value(name) {
                Some(value) if value.role == ValueRole::Primitive => written_arity(value.ty),
                _ => 0,
            },
            _ => 0,
        };
        for _ in taken..arity {
            let Shape::Fun(argument, result) = self.solver.resolve(ty).shape() else {
                return;
            };
            self.demand_fixed(argument, ValueSite::MissingArgument, loc);
            ty = result;
        }
    }

    /// Whether the type is known by now not to be lifted.
    pub(crate) fn is_unlifted(&mut self, ty: Type) -> bool {
        self.may_be_unlifted && {
            let rep = self.representation(ty, Loc::default());
            rep.is_some_and(|rep| {
                !rep.has(Flags::META) && rep.is_concrete() && !rep.same(Type::lifted_rep())
            })
        }
    }

    /// `None` for an overloaded value, which is a function.
    fn representation(&mut self, ty: Type, loc: Loc) -> Option<Type> {
        let ty = self.solver.zonk(ty);
        let mut body = ty;
        while let Shape::Forall(_, inner) = body.shape() {
            body = inner;
        }
        if body.is_quantified() || matches!(body.shape(), Shape::Fun(..)) {
            return None;
        }
        let kind = self.solver.zonk(self.solver.kind_of(ty));
        self.solver
            .reduce_families(kind, Origin::new(loc, Cause::Kind))
            .as_rep()
    }

    /// Reports the demands that are not met. Each place gets one error at most.
    pub(crate) fn check_representations(&mut self) {
        let mut blamed = Vec::new();
        for (loc, error) in std::mem::take(&mut self.findings.representations) {
            let is_violated = match error {
                // What nothing has decided is taken to be lifted.
                TypeError::NoFixedRepresentation { ty, .. } => {
                    let rep = self.representation(ty, loc);
                    rep.is_some_and(|rep| rep.canonical().has(Flags::VAR | Flags::FAMILY))
                }
                TypeError::Unlifted { ty, .. } => self.is_unlifted(ty),
                _ => true,
            };
            if is_violated && !blamed.contains(&loc) {
                blamed.push(loc);
                self.report(loc, error);
            }
        }
    }
}

/// Whether this is the kind of a type, or of a constructor of types, that may not be lifted.
fn is_unusual(kind: Type) -> bool {
    let result = kind.split_funs().1;
    !result.same(Type::star()) && result.as_rep().is_some()
}

fn written_arity(mut ty: Type) -> usize {
    while let Shape::Forall(_, body) | Shape::Qualified(_, body) = ty.shape() {
        ty = body;
    }
    ty.split_funs().0.len()
}
