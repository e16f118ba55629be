//! Binding type variables, closing types over them, and generalising over the kinds that nothing has fixed.

use dicta_base::{Symbol, sym};
use dicta_hir::TypeBinder;
use dicta_solver::{Cause, Origin};
use dicta_source::{Diagnostic, Extension, Loc};
use dicta_types::{Flags, Meta, TyVar, Type, Types, VarFlavour, Visibility};

use super::Lowerer;
use crate::codes;
use crate::telescope::{forward_reference, in_dependency_order};
use crate::validity::Site;
use crate::wording::printer;

/// What a written type variable stands for while kinds are inferred.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rigidity {
    /// Itself alone.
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
        let bind = |&name: &Symbol| {
            let kind = self.fresh_kind();
            self.bind(name, kind, rigidity)
        };
        names.iter().map(bind).collect()
    }

    pub(crate) fn bind_explicit(&mut self, binders: &[TypeBinder], rigidity: Rigidity) -> Types {
        let bind = |binder: &TypeBinder| {
            let kind = self.annotation(binder).unwrap_or_else(|| self.fresh_kind());
            self.bind(binder.name, kind, rigidity)
        };
        binders.iter().map(bind).collect()
    }

    pub(crate) fn annotation(&mut self, binder: &TypeBinder) -> Option<Type> {
        binder
            .kind
            .as_ref()
            .map(|kind| self.kind(kind, Site::BinderKind))
    }

    /// Runs `lower` one level deeper. The variables that it binds are then forgotten, and cannot have escaped.
    pub(crate) fn nested<T>(&mut self, loc: Loc, lower: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.scope.mark();
        self.solver.enter_scope(Origin::new(loc, Cause::Kind));
        let result = lower(self);
        if self.deferred {
            self.solver.solve();
        }
        self.solver.leave_scope();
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
        let vars = self.settled(&vars);
        if let Some((var, later)) = forward_reference(&vars) {
            let message = format!(
                "the kind of `{}` mentions `{}`, which is bound after it",
                var.name, later.name
            );
            return self.fail(Diagnostic::error(codes::BAD_TELESCOPE, loc, message));
        }
        self.close(
            &vars,
            |position| {
                if binders[position].inferred {
                    Visibility::Inferred
                } else {
                    visibility
                }
            },
            body,
            loc,
        )
    }

    /// Lowers a type that is quantified over the variables that it mentions, and over their unknown kinds.
    pub(crate) fn generalised(
        &mut self,
        implicit: &[Symbol],
        loc: Loc,
        body: impl FnOnce(&mut Self) -> Type,
    ) -> Type {
        let (vars, body) = self.nested(loc, |this| {
            (this.bind_implicit(implicit, Rigidity::Rigid), body(this))
        });
        let mut vars = self.settled(&vars);
        if vars.iter().any(|var| var.kind.has(Flags::VAR)) {
            vars = in_dependency_order(&vars);
        }
        let ty = self.close(&vars, |_| Visibility::Specified, body, loc);
        if !ty.has(Flags::META) {
            return ty;
        }
        let inferred = self.generalise_kinds(&[ty]);
        Type::quantify(&inferred, |_| Visibility::Inferred, self.completed(ty))
    }

    /// What `ty` has come to after generalisation, which does not see the arguments that a synonym drops.
    pub(crate) fn completed(&mut self, ty: Type) -> Type {
        without_dropped_unknowns(self.solver.zonk(ty))
    }

    /// The rigid variables that `types` stand for, with what is known of their kinds.
    pub(crate) fn settled(&mut self, types: &[Type]) -> Vec<TyVar> {
        types
            .iter()
            .filter_map(|&ty| self.solver.zonk(ty).as_var())
            .collect()
    }

    fn close(
        &mut self,
        vars: &[TyVar],
        visibility: impl Fn(usize) -> Visibility,
        body: Type,
        loc: Loc,
    ) -> Type {
        let ty = Type::quantify(vars, visibility, self.solver.zonk(body));
        if !ty.has(Flags::META) || vars.is_empty() {
            return ty;
        }
        // An unknown whose kind mentions one of `vars` could only be quantified inside them, where nobody can see it.
        for meta in self.solver.generalisable_metas(&[ty]) {
            let kind = self.solver.zonk(meta.kind);
            if let Some(var) = vars.iter().find(|&&var| kind.mentions(var)) {
                let message = format!(
                    "this type cannot be generalised, since `{}` would leave its scope",
                    var.name
                );
                let label = format!(
                    "nothing determines a type of kind `{}` in it",
                    printer().print(kind)
                );
                return self.fail(
                    Diagnostic::error(codes::ESCAPING_VARIABLE, loc, message).with_label(label),
                );
            }
        }
        ty
    }

    /// Makes variables of the unknowns in `types`. Without `PolyKinds`, an unknown kind is `Type` instead.
    pub(crate) fn generalise_kinds(&mut self, types: &[Type]) -> Vec<TyVar> {
        self.default_kinds(types);
        self.generalise(types)
    }

    /// Without `PolyKinds`, takes each unknown kind in `types` to be `Type`.
    pub(crate) fn default_kinds(&mut self, types: &[Type]) {
        if self.has(Extension::PolyKinds) {
            return;
        }
        for meta in self.solver.generalisable_metas(types) {
            if self.solver.zonk(meta.kind).same(Type::star()) {
                self.solver.assign(meta, Type::star());
            }
        }
    }

    /// Makes variables of the unknowns in `types`, each after those of its kind.
    pub(crate) fn generalise(&mut self, types: &[Type]) -> Vec<TyVar> {
        self.solver
            .quantifiable_metas(types)
            .into_iter()
            .map(|meta| self.freeze(meta))
            .collect()
    }

    fn freeze(&mut self, meta: Meta) -> TyVar {
        let (hint, kind) = (self.solver.meta_hint(meta), self.solver.zonk(meta.kind));
        let var = self.solver.fresh_var(
            if hint == sym!("t") { sym!("k") } else { hint },
            kind,
            VarFlavour::Skolem,
        );
        self.solver.assign(meta, var.ty());
        var
    }

    /// Completes a type that has no place for further variables, such as the right side of a synonym.
    pub(crate) fn fully_determined(&mut self, ty: Type) -> Type {
        self.default_kinds(&[ty]);
        for meta in self.solver.generalisable_metas(&[ty]) {
            self.solver.assign(meta, Type::any(meta.kind));
        }
        self.completed(ty)
    }
}

/// Expands each synonym that still holds a unification variable, since that may be in an argument that it drops.
fn without_dropped_unknowns(ty: Type) -> Type {
    ty.rewrite(|part| match part.without_synonym() {
        _ if !part.has(Flags::META) => Some(part),
        expansion if expansion != part => Some(without_dropped_unknowns(expansion)),
        _ => None,
    })
}
