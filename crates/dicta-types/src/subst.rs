//! Simultaneous substitution of types for free variables.

use smallvec::SmallVec;

use crate::{Flags, Shape, TyVar, Type};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Subst(SmallVec<[(TyVar, Type); 4]>);

impl Subst {
    pub fn new(vars: &[TyVar], types: &[Type]) -> Self {
        vars.iter().copied().zip(types.iter().copied()).collect()
    }

    /// `var` must not be mapped already.
    pub fn insert(&mut self, var: TyVar, ty: Type) {
        self.0.push((var, ty));
    }

    pub fn get(&self, var: TyVar) -> Option<Type> {
        self.0.iter().find(|(mapped, _)| *mapped == var).map(|&(_, ty)| ty)
    }

    pub fn iter(&self) -> impl Iterator<Item = (TyVar, Type)> {
        self.0.iter().copied()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn apply(&self, ty: Type) -> Type {
        if self.is_empty() { ty } else { self.apply_under(ty, 0) }
    }

    pub fn apply_all<C: FromIterator<Type>>(&self, types: &[Type]) -> C {
        types.iter().map(|&ty| self.apply(ty)).collect()
    }

    fn apply_under(&self, ty: Type, binders: u32) -> Type {
        if !ty.has(Flags::VAR) {
            return ty;
        }
        if let Shape::Var(var) = ty.surface()
            && let Some(replacement) = self.get(var)
        {
            return replacement.shifted(binders, 0);
        }
        ty.map_at_depth(binders, |child, binders| self.apply_under(child, binders))
    }
}

impl FromIterator<(TyVar, Type)> for Subst {
    fn from_iter<I: IntoIterator<Item = (TyVar, Type)>>(pairs: I) -> Self {
        Self(pairs.into_iter().collect())
    }
}
