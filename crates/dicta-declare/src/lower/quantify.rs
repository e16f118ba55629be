//! Binding type variables, and closing types over them.

use dicta_base::{Symbol, with_stack_room};
use dicta_hir::{BinderForm, Signature, TypeBinder};
use dicta_solver::{Cause, Origin};
use dicta_source::Loc;
use dicta_types::{Flags, Shape, TyVar, Type, Types, VarFlavour, Visibility};

use super::Lowerer;
use crate::errors::KindError;
use crate::telescope::{forward_reference, in_dependency_order};
use crate::validity::Site;

/// What a written type variable stands for while kinds are inferred.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rigidity {
    /// Itself alone: a skolem.
    Rigid,
    /// A variable, but perhaps one that another declaration of its group calls by another name.
    Renamable,
    /// Any type, as in a pattern.
    Flexible,
}

impl Lowerer<'_, '_> {
    pub(crate) fn bind(&mut self, name: Symbol, kind: Type, rigidity: Rigidity) -> Type {
        let ty = match rigidity {
            Rigidity::Rigid => self.solver.fresh_var(name, kind, VarFlavour::Skolem).ty(),
            Rigidity::Renamable => self.solver.fresh_variable_meta(name, kind),
            Rigidity::Flexible => self.solver.fresh_named_meta(name, kind),
        };
        self.scope.push(name, ty);
        ty
    }

    pub(crate) fn bind_implicit(&mut self, names: &[Symbol], rigidity: Rigidity) -> Types {
        let mut bound = Types::new();
        for &name in names {
            let kind = self.fresh_kind();
            bound.push(self.bind(name, kind, rigidity));
        }
        bound
    }

    pub(crate) fn bind_explicit(&mut self, binders: &[TypeBinder], rigidity: Rigidity) -> Types {
        let mut bound = Types::new();
        for binder in binders {
            let kind = self.annotation(binder).unwrap_or_else(|| self.fresh_kind());
            bound.push(self.bind(binder.name, kind, rigidity));
        }
        bound
    }

    pub(crate) fn annotation(&mut self, binder: &TypeBinder) -> Option<Type> {
        Some(self.kind(binder.kind.as_ref()?, Site::BinderKind))
    }

    /// Runs `lower` one level deeper. The variables that it binds are then forgotten, and cannot
    /// have escaped.
    pub(crate) fn nested<T>(&mut self, loc: Loc, lower: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.scope.mark();
        self.solver.enter_scope(Origin::new(loc, Cause::Kind));
        let result = lower(self);
        if self.has_deferred {
            self.solver.solve();
        }
        self.solver.leave_scope();
        self.default_open_reps();
        self.scope.release(mark);
        result
    }

    /// Lowers `forall binders. body`.
    pub(crate) fn forall(
        &mut self,
        binders: &[TypeBinder],
        visibility: Visibility,
        loc: Loc,
        body: impl FnOnce(&mut Self) -> Type,
    ) -> Type {
        if binders.is_empty() {
            return body(self);
        }
        let (vars, body) = self.nested(loc, |this| {
            (this.bind_explicit(binders, Rigidity::Rigid), body(this))
        });
        let vars = self.zonked_vars(&vars);
        if let Some((var, later)) = forward_reference(&vars) {
            return self.fail(loc, KindError::BadTelescope { var, later });
        }
        if self.has_deferred && !self.solver.is_solved() {
            self.closed_early.extend(&vars);
        }
        let visibility = |position: usize| match binders[position].form {
            BinderForm::Inferred => Visibility::Inferred,
            _ => visibility,
        };
        self.close(&vars, visibility, body, loc)
    }

    /// Lowers the type of a value, quantified over its implicit variables.
    pub(crate) fn signature(&mut self, signature: &Signature) -> Type {
        let Signature { implicit, ty } = signature;
        let lowered = self.generalised(implicit, ty.loc, |this| this.value_type(ty));
        self.without_escaping_kind(lowered, ty.loc)
    }

    /// Lowers a type that is quantified over the variables that it mentions, and over their unknown
    /// kinds.
    pub(crate) fn generalised(
        &mut self,
        implicit: &[Symbol],
        loc: Loc,
        body: impl FnOnce(&mut Self) -> Type,
    ) -> Type {
        let (vars, body) = self.nested(loc, |this| {
            (this.bind_implicit(implicit, Rigidity::Rigid), body(this))
        });
        let mut vars = self.zonked_vars(&vars);
        if vars.iter().any(|var| var.kind.has(Flags::VAR)) {
            vars = in_dependency_order(&vars);
        }
        let ty = self.close(&vars, |_| Visibility::Specified, body, loc);
        if !ty.has(Flags::META) {
            return ty;
        }
        self.default_unknowns(&[ty], loc);
        let inferred = self.generalise(&[ty]);
        Type::quantify(&inferred, |_| Visibility::Inferred, self.completed(ty))
    }

    /// The type as far as it is known. An equality that is solved late may put a variable back
    /// under its `forall`, which then has to bind it again. Here the kind of `b` becomes `a` only
    /// once `c` is known:
    ///
    /// ```haskell
    /// x :: (forall a b (d :: a). SameKind (Pick c b d) d) -> Proxy (c :: Proxy True)
    /// ```
    pub(super) fn zonked(&mut self, ty: Type) -> Type {
        let ty = self.solver.zonk(ty);
        if self.closed_early.iter().any(|&var| ty.mentions(var)) {
            return self.closed_again(ty);
        }
        ty
    }

    fn closed_again(&mut self, ty: Type) -> Type {
        ty.rewrite(|part| {
            let Shape::Forall(binder, _) = part.surface() else {
                return (!part.has(Flags::QUANTIFIER)).then_some(part);
            };
            let kind = with_stack_room(|| self.closed_again(binder.kind));
            let is_its_variable = |var: &&TyVar| var.name == binder.name && part.mentions(**var);
            let var = match self.closed_early.iter().find(is_its_variable) {
                Some(&var) => TyVar { kind, ..var },
                None => self.solver.fresh_var(binder.name, kind, VarFlavour::Skolem),
            };
            let body = with_stack_room(|| self.closed_again(part.instantiate(&[var.ty()])));
            Some(Type::quantify(&[var], |_| binder.visibility, body))
        })
    }

    /// The skolems that `types` stand for, with what is known of their kinds.
    pub(crate) fn zonked_vars(&mut self, types: &[Type]) -> Vec<TyVar> {
        let zonked = types.iter().map(|&ty| self.solver.zonk(ty));
        zonked.filter_map(Type::as_var).collect()
    }

    fn close(
        &mut self,
        vars: &[TyVar],
        visibility: impl Fn(usize) -> Visibility,
        body: Type,
        loc: Loc,
    ) -> Type {
        let ty = Type::quantify(vars, visibility, self.zonked(body));
        if !ty.has(Flags::META) || vars.is_empty() {
            return ty;
        }
        // An unknown whose kind mentions one of `vars` could only be quantified inside them, where
        // nobody can see it:
        //     f :: forall k. Proxy (Any :: Proxy (_ :: k))
        for meta in self.solver.generalisable_metas(&[ty]) {
            let kind = self.solver.zonk(meta.kind);
            if let Some(var) = vars.iter().find(|&&var| kind.mentions(var)) {
                return self.fail(loc, KindError::EscapingVariable(var.name, kind));
            }
        }
        ty
    }
}
