//! Using a value at another type: instantiating what it has, skolemising what is expected, and
//! unifying what is left.
//!
//! A *sigma* type may start with `forall` or a context. A *rho* type does not, though it may have
//! quantifiers further in, as `Int -> forall a. a -> a` has.

use dicta_base::sym;
use dicta_solver::{Cause, Origin, ScopeId, Unified};
use dicta_source::Loc;
use dicta_types::{Shape, Type, Types, Visibility};

use crate::build::Typed;
use crate::checker::Checker;
use crate::typed::{Arg, Expr, ExprId};

/// A type seen as `argument -> result`.
pub(crate) struct Arrow {
    pub(crate) argument: Type,
    pub(crate) result: Type,
    /// If it takes the solver to see that, a cast is needed.
    pub(crate) unified: Unified,
}

impl Arrow {
    pub(crate) fn ty(&self) -> Type {
        Type::fun(self.argument, self.result)
    }
}

/// A function type with some parameters taken off, and the quantifiers among them skolemised.
pub(crate) struct Peeled {
    layers: Vec<Layer>,
    pub(crate) params: Types,
    pub(crate) result: Type,
}

#[derive(Clone, Copy)]
enum Layer {
    /// The next parameter, and the type that remains after it.
    Parameter(Type),
    Quantifier(ScopeId),
    /// This type is a function type only by an equality.
    Cast(Type),
}

impl Checker<'_> {
    /// Makes a value of a rho type have the expected one, if there is one.
    pub(crate) fn fit(&mut self, value: Typed, expected: Option<Type>, origin: Origin) -> Typed {
        let Some(expected) = expected else {
            return value;
        };
        let unified = self.solver.unify(value.ty, expected, origin);
        self.out.cast_if(unified, value.expr, expected)
    }

    pub(crate) fn instantiate(&mut self, value: Typed, origin: Origin) -> Typed {
        let mut args = Vec::new();
        let supply = |implicit| args.push(Arg::from(implicit));
        let ty = self.solver.instantiate(value.ty, origin, supply);
        let expr = self.out.apply(value.expr, args);
        Typed { expr, ty }
    }

    /// Uses a value at a sigma type that is no more general than its own.
    pub(crate) fn subsume(&mut self, value: Typed, expected: Type, origin: Origin) -> ExprId {
        if value.ty.same(expected) {
            return value.expr;
        }
        self.under_quantifiers(expected, origin, |this, expected| {
            let value = this.instantiate(value, origin);
            this.fit(value, Some(expected), origin).expr
        })
    }

    /// Runs `check` on the body of a type, with its variables rigid and its context given.
    pub(crate) fn under_quantifiers(
        &mut self,
        ty: Type,
        origin: Origin,
        check: impl FnOnce(&mut Self, Type) -> ExprId,
    ) -> ExprId {
        if !ty.is_quantified() {
            return check(self, ty);
        }
        let mark = self.mark();
        let (scopes, body) = self.solver.skolemise(ty, origin);
        let expr = check(self, body);
        self.release(mark);
        self.out.abstract_over(&scopes, expr)
    }

    /// The same for a written signature, whose variables the code under it may name.
    pub(crate) fn under_signature(
        &mut self,
        ty: Type,
        origin: Origin,
        check: impl FnOnce(&mut Self, Type) -> ExprId,
    ) -> ExprId {
        let mark = self.mark();
        let (scopes, body) = self.solver.skolemise(ty, origin);
        if let Some(&outermost) = scopes.first() {
            self.name_skolems(outermost, ty);
        }
        let expr = check(self, body);
        self.release(mark);
        self.out.abstract_over(&scopes, expr)
    }

    fn name_skolems(&mut self, scope: ScopeId, mut written: Type) {
        for skolem in &self.solver.scope(scope).skolems {
            // A `forall` inside a synonym names nothing: `type Id = forall a. a -> a; f :: Id`.
            let Shape::Forall(binder, rest) = written.surface() else {
                break;
            };
            if binder.visibility == Visibility::Specified {
                self.type_vars.push(skolem.name, skolem.ty());
            }
            written = rest;
        }
    }

    pub(crate) fn split_function(&mut self, ty: Type, origin: Origin) -> Arrow {
        let plain = |argument, result| Arrow {
            argument,
            result,
            unified: Unified::Same,
        };
        match self.solver.resolve(ty).shape() {
            Shape::Fun(argument, result) => return plain(argument, result),
            Shape::Error => return plain(ty, ty),
            _ => {}
        }
        let mut arrow = plain(self.fresh_type(), self.fresh_type());
        // The order decides which of the two a message calls expected.
        arrow.unified = match origin.cause {
            Cause::Parameters { .. } => self.solver.unify(arrow.ty(), ty, origin),
            _ => self.solver.unify(ty, arrow.ty(), origin),
        };
        arrow
    }

    /// Takes `arity` parameters off a rho type, and enters the scope of each quantifier among or
    /// just after them. The caller leaves those scopes.
    pub(crate) fn peel(&mut self, ty: Type, arity: usize, loc: Loc) -> Peeled {
        let mut peeled = Peeled {
            layers: Vec::with_capacity(arity),
            params: Types::new(),
            result: ty,
        };
        for taken in 0..arity as u32 {
            let origin = Origin::new(loc, Cause::Parameters { taken });
            let arrow = self.split_function(peeled.result, origin);
            if arrow.unified == Unified::Deferred {
                peeled.layers.push(Layer::Cast(peeled.result));
            }
            peeled.layers.push(Layer::Parameter(arrow.result));
            peeled.params.push(arrow.argument);

            let origin = Origin::new(loc, Cause::Expected);
            let (scopes, body) = self.solver.skolemise(arrow.result, origin);
            for scope in scopes {
                peeled.layers.push(Layer::Quantifier(scope));
            }
            peeled.result = body;
        }
        peeled
    }

    /// Takes a function of the peeled parameters back to the type that they came from:
    ///
    /// ```text
    /// f :: Int -> a -> a    becomes    \x @a y -> f x y :: Int -> forall a. a -> a
    /// ```
    pub(crate) fn unpeel(&mut self, function: ExprId, peeled: &Peeled, loc: Loc) -> ExprId {
        if peeled.layers.len() == peeled.params.len() {
            return function;
        }
        let mut params = Vec::new();
        let mut args = Vec::new();
        for &ty in &peeled.params {
            let param = self.out.new_local(sym!("x"), ty);
            params.push(param);
            args.push(Arg::Value(self.out.local(param).expr));
        }
        let mut expr = self.out.apply(function, args);
        for &layer in peeled.layers.iter().rev() {
            expr = match layer {
                Layer::Parameter(ty) => {
                    let param = params.pop();
                    self.out.lambda(param.as_slice(), Typed { expr, ty }, loc)
                }
                Layer::Quantifier(scope) => self.out.expr(Expr::Abstract(scope, expr)),
                Layer::Cast(ty) => self.out.expr(Expr::Cast(expr, ty)),
            };
        }
        expr
    }
}
