//! Simultaneous substitution of types for free variables.

use smallvec::SmallVec;

use crate::{Flags, Shape, TyVar, Type};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Subst(SmallVec<[(TyVar, Type); 4]>);

impl Subst {
    #[inline]
    pub fn new(vars: &[TyVar], types: &[Type]) -> Self {
        let mut subst = Self::default();
        for (&var, &ty) in vars.iter().zip(types) {
            subst.insert(var, ty);
        }
        subst
    }

    /// `var` must not be mapped already.
    pub fn insert(&mut self, var: TyVar, ty: Type) {
        self.0.push((var, ty));
    }

    pub fn get(&self, var: TyVar) -> Option<Type> {
        self.0
            .iter()
            .find(|(mapped, _)| *mapped == var)
            .map(|&(_, ty)| ty)
    }

    pub fn iter(&self) -> impl Iterator<Item = (TyVar, Type)> {
        self.0.iter().copied()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn apply(&self, ty: Type) -> Type {
        ty.rewrite_under(|part, binders| match part.surface() {
            _ if self.is_empty() || !part.has(Flags::VAR) => Some(part),
            Shape::Var(var) => Some(self.get(var)?.shifted(binders)),
            _ => None,
        })
    }

    pub fn apply_all<C: FromIterator<Type>>(&self, types: &[Type]) -> C {
        types.iter().map(|&ty| self.apply(ty)).collect()
    }
}

impl FromIterator<(TyVar, Type)> for Subst {
    fn from_iter<I: IntoIterator<Item = (TyVar, Type)>>(pairs: I) -> Self {
        Self(pairs.into_iter().collect())
    }
}
