//! What is left of the solver when it has finished.

use dicta_types::{Flags, Shape, Type};
use la_arena::Arena;

use crate::{Evidence, Scope};

#[derive(Clone, Debug, Default)]
pub struct Solution {
    pub evidence: Arena<Evidence>,
    pub scopes: Arena<Scope>,
    pub(crate) metas: Vec<Option<Type>>,
}

impl Solution {
    /// Replaces each unification variable by its solution, and one that nothing constrained by a placeholder.
    pub fn apply(&self, ty: Type) -> Type {
        match ty.surface() {
            _ if !ty.has(Flags::META) => ty,
            Shape::Meta(meta) => self.apply(self.metas[meta.index as usize].unwrap_or_else(|| Type::any(meta.kind))),
            _ => ty.map_children(|child| self.apply(child)),
        }
    }
}
