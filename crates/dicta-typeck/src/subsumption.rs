//! Using a value at another type: instantiating what it has, skolemising what is expected, and
//! unifying what is left.
//!
//! A *sigma* type may start with `forall` or a context. A *rho* type does not, though it may have
//! quantifiers further in, as `Int -> forall a. a -> a` has.
//!
//! Under `DeepSubsumption`, those to the right of an arrow count as if they stood at the front, and
//! function types are compared part by part. Core then needs an eta-expansion.

use dicta_base::{sym, with_stack_room};
use dicta_solver::{Cause, Origin, ScopeId, Unified};
use dicta_source::{Extension, Loc};
use dicta_types::{Flags, Shape, Type, Types, Visibility};
use smallvec::SmallVec;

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
    /// The skolems that `@` patterns can bind, each with how many parameters come before it.
    pub(crate) type_parameters: Vec<(usize, Type)>,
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
        if self.subsumes_deeply(value.ty, expected) {
            return with_stack_room(|| self.fit_deeply(value, expected, origin));
        }
        let unified = self.solver.unify(value.ty, expected, origin);
        self.out.cast_if(unified, value.expr, expected)
    }

    /// Whether deep subsumption might relate two rho types that unification would not.
    pub(crate) fn subsumes_deeply(&mut self, actual: Type, expected: Type) -> bool {
        let is_higher_rank =
            |ty: Type| ty.has(Flags::QUANTIFIER) && matches!(ty.shape(), Shape::Fun(..));
        (is_higher_rank(actual) || is_higher_rank(expected))
            && self.has(Extension::DeepSubsumption)
            && !self.solver.zonk(actual).same(self.solver.zonk(expected))
    }

    /// `\x -> function x`, where `x` may be more polymorphic than the function needs, and the
    /// result less polymorphic than it gives.
    fn fit_deeply(&mut self, function: Typed, expected: Type, origin: Origin) -> Typed {
        let is_arrow = |ty| {
            matches!(
                self.solver.resolve(ty).shape(),
                Shape::Fun(..) | Shape::Meta(_)
            )
        };
        // An unknown function never takes a polymorphic argument: `\g -> rankThree g` is refused.
        let needs_signature = |unknown: Type, other: Type| {
            self.solver.resolve(unknown).as_meta().is_some()
                && matches!(other.shape(), Shape::Fun(argument, _) if argument.has(Flags::QUANTIFIER))
        };
        if !is_arrow(function.ty) || !is_arrow(expected) || needs_signature(function.ty, expected) {
            let unified = self.solver.unify(function.ty, expected, origin);
            return self.out.cast_if(unified, function.expr, expected);
        }
        let from = self.split_function(function.ty, origin);
        let to = self.split_function(expected, origin);
        let function = self.out.cast_if(from.unified, function.expr, from.ty());
        let param = self.out.new_local(sym!("x"), to.argument);
        let argument = self.out.local(param);
        let argument = self.subsume(argument, from.argument, origin);
        let call = Expr::App(function.expr, vec![Arg::Value(argument)]);
        let call = self.out.typed(call, from.result);
        let body = Typed {
            expr: self.subsume(call, to.result, origin),
            ty: to.result,
        };
        let lambda = self.out.lambda(&[param], body, origin.loc);
        self.out.cast_if(to.unified, lambda, expected)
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
            this.under_deep_quantifiers(expected, origin.loc, |this, expected| {
                this.type_parameters.clear();
                let value = this.instantiate(value, origin);
                this.fit(value, Some(expected), origin).expr
            })
        })
    }

    /// Under `DeepSubsumption`, checks `Int -> forall a. a -> a` as `Int -> a -> a` with `a` rigid.
    pub(crate) fn under_deep_quantifiers(
        &mut self,
        ty: Type,
        loc: Loc,
        check: impl FnOnce(&mut Self, Type) -> ExprId,
    ) -> ExprId {
        let arity = self.deep_arity(ty);
        if arity == 0 {
            return check(self, ty);
        }
        let mark = self.mark();
        let peeled = self.peel(ty, arity, loc);
        let function = check(self, Type::funs(&peeled.params, peeled.result));
        self.release(mark);
        self.unpeel(function, &peeled, loc)
    }

    /// How many parameters stand before the last quantifier that is to be skolemised deeply.
    pub(crate) fn deep_arity(&self, mut ty: Type) -> usize {
        if !ty.has(Flags::QUANTIFIER) || !self.has(Extension::DeepSubsumption) {
            return 0;
        }
        let mut params = 0;
        let mut arity = 0;
        loop {
            match ty.shape() {
                Shape::Fun(_, result) => {
                    params += 1;
                    ty = result;
                }
                Shape::Forall(_, body) | Shape::Qualified(_, body) => {
                    arity = params;
                    ty = body;
                }
                _ => return arity,
            }
        }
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
        let (scopes, body) = self.skolemise(ty, origin);
        self.type_parameters = self.written_skolems(&scopes, ty);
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
        let (scopes, body) = self.skolemise(ty, origin);
        self.type_parameters = self.written_skolems(&scopes, ty);
        if let Some(&outermost) = scopes.first() {
            self.name_skolems(outermost, ty);
        }
        let expr = check(self, body);
        self.release(mark);
        self.out.abstract_over(&scopes, expr)
    }

    fn skolemise(&mut self, ty: Type, origin: Origin) -> (SmallVec<[ScopeId; 2]>, Type) {
        let (scopes, body) = self.solver.skolemise(ty, origin);
        for &scope in &scopes {
            self.notice_representations(scope);
        }
        (scopes, body)
    }

    /// Those of a skolemised type's variables that a pattern `@a` could bind.
    fn written_skolems(&self, scopes: &[ScopeId], mut ty: Type) -> Types {
        let mut found = Types::new();
        if !self.has(Extension::TypeAbstractions) {
            return found;
        }
        for skolem in scopes
            .iter()
            .flat_map(|&scope| &self.solver.scope(scope).skolems)
        {
            let Shape::Forall(binder, rest) = ty.split_context().1.shape() else {
                break;
            };
            if binder.visibility == Visibility::Specified {
                found.push(skolem.ty());
            }
            ty = rest;
        }
        found
    }

    fn name_skolems(&mut self, scope: ScopeId, mut written: Type) {
        let mut named = SmallVec::<[_; 4]>::new();
        for skolem in &self.solver.scope(scope).skolems {
            // A `forall` inside a synonym names nothing: `type Id = forall a. a -> a; f :: Id`.
            let Shape::Forall(binder, rest) = written.surface() else {
                break;
            };
            // `forall {k}.` scopes too. But kind generalisation makes the same sort of binder,
            // whose `k` must not hide one that the program has named.
            if binder.visibility == Visibility::Specified
                || self.type_vars.lookup(skolem.name).is_none()
            {
                named.push(skolem);
            }
            written = rest;
        }
        for skolem in named {
            self.type_vars.push(skolem.name, skolem.ty());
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
        let mut arrow = plain(self.solver.fresh_open_meta(), self.solver.fresh_open_meta());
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
            type_parameters: Vec::new(),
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
            let (scopes, body) = self.skolemise(arrow.result, origin);
            for skolem in self.written_skolems(&scopes, arrow.result) {
                peeled.type_parameters.push((peeled.params.len(), skolem));
            }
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
