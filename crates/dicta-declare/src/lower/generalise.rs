//! What becomes of the unknowns that are left in a type: a default, a variable, or `Any`.

use dicta_base::{known, sym, with_stack_room};
use dicta_source::{Extension, Loc};
use dicta_types::{Flags, Meta, Shape, TyVar, Type, VarFlavour};

use super::Lowerer;
use crate::errors::KindError;

impl Lowerer<'_, '_> {
    /// Representations are never generalised, and without `PolyKinds` nor are kinds.
    pub(crate) fn default_unknowns(&mut self, types: &[Type], loc: Loc) {
        let has_poly_kinds = self.has(Extension::PolyKinds);
        for meta in self.solver.generalisable_metas(types) {
            if !self.default_rep(meta) && !has_poly_kinds {
                self.default_kind(meta, loc);
            }
        }
    }

    fn default_kind(&mut self, meta: Meta, loc: Loc) {
        let kind = self.solver.zonk(meta.kind);
        if self.is_compared(meta) {
            // For GHC 9.0, `<=` took only naturals, and so said all there was to know of these:
            //     f :: n <= m => Proxy n -> Proxy m -> ()
            self.solver.assign(meta, Type::simple(known().nat_kind));
            self.report(loc, KindError::FormerlyNatural);
        } else if kind.same(Type::star()) {
            self.solver.assign(meta, Type::star());
        } else if !kind.has(Flags::ERROR)
            && self.solver.try_unify(Type::meta(meta), Type::any(kind))
        {
            // The `f :: Type -> Type` of `Proxy 'Compose` has no default.
            self.report(loc, KindError::CannotDefault(kind));
        }
    }

    fn is_compared(&mut self, kind: Meta) -> bool {
        let mut compared = self.compared_kinds.iter();
        compared.any(|&it| self.solver.zonk(it) == Type::meta(kind))
    }

    /// Makes variables of the unknowns in `types`, each after those of its kind.
    pub(crate) fn generalise(&mut self, types: &[Type]) -> Vec<TyVar> {
        let metas = self.solver.quantifiable_metas(types);
        metas.into_iter().map(|meta| self.skolemise(meta)).collect()
    }

    fn skolemise(&mut self, meta: Meta) -> TyVar {
        let hint = self.solver.meta_hint(meta);
        let name = if hint == sym!("t") { sym!("k") } else { hint };
        let kind = self.solver.zonk(meta.kind);
        let var = self.solver.fresh_var(name, kind, VarFlavour::Skolem);
        self.solver.assign(meta, var.ty());
        var
    }

    /// Completes a type that has no place for further variables, such as the right side of
    /// `type T = forall a. Proxy a`, where nothing gives the kind of `a`.
    pub(crate) fn fully_determined(&mut self, ty: Type, loc: Loc) -> Type {
        self.default_unknowns(&[ty], loc);
        let unknowns = self.solver.generalisable_metas(&[ty]);
        if !unknowns.is_empty() && !self.solver.has_errors() && self.solver.is_solved() {
            let ty = self.solver.zonk(ty);
            let error = match self.solver.kind_of(ty).shape() {
                Shape::Constraint => KindError::UninferrableInContext(ty),
                _ => KindError::Uninferrable(ty),
            };
            self.report(loc, error);
        }
        for meta in unknowns {
            self.solver.assign(meta, Type::any(meta.kind));
        }
        self.completed(ty)
    }

    /// What `ty` has come to after generalisation, which does not see the arguments that a synonym
    /// drops.
    pub(crate) fn completed(&mut self, ty: Type) -> Type {
        without_dropped_unknowns(self.zonked(ty))
    }
}

/// Expands each synonym that still holds an unknown, since that may be in an argument that it
/// drops.
fn without_dropped_unknowns(ty: Type) -> Type {
    ty.rewrite(|part| {
        if !part.has(Flags::META) {
            return Some(part);
        }
        let expansion = part.without_synonym();
        (expansion != part).then(|| with_stack_room(|| without_dropped_unknowns(expansion)))
    })
}
