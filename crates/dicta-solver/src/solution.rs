//! What is left of the solver when it has finished.

use std::sync::OnceLock;

use dicta_base::{Map, Symbol};
use dicta_types::{Flags, Meta, Shape, Type};
use la_arena::Arena;

use crate::table::MetaInfo;
use crate::{Evidence, Scope, Step};

#[derive(Clone, Debug, Default)]
pub struct Solution {
    pub evidence: Arena<Evidence>,
    pub scopes: Arena<Scope>,
    /// Empty unless [`Solver::record_steps`](crate::Solver::record_steps) asked for them.
    pub steps: Vec<Step>,
    /// Whether a limit stopped the solver, so that it never came to some goals.
    pub gave_up: bool,
    metas: Vec<MetaInfo>,
    /// Most checks never look at the types inside a body, so they are worked out only on demand.
    applied: OnceLock<Box<[OnceLock<Type>]>>,
}

impl Solution {
    pub(crate) fn new(
        evidence: Arena<Evidence>,
        scopes: Arena<Scope>,
        metas: Vec<MetaInfo>,
        steps: Vec<Step>,
    ) -> Self {
        Self {
            evidence,
            scopes,
            steps,
            gave_up: false,
            metas,
            applied: OnceLock::new(),
        }
    }

    /// Replaces each unification variable by its solution, and one that nothing constrained by a placeholder.
    pub fn apply(&self, ty: Type) -> Type {
        ty.rewrite(|part| match part.surface() {
            _ if !part.has(Flags::META) => Some(part),
            Shape::Meta(meta) => Some(self.apply_to_meta(meta)),
            _ => None,
        })
    }

    fn apply_to_meta(&self, meta: Meta) -> Type {
        let index = meta.index as usize;
        let slot = &self
            .applied
            .get_or_init(|| vec![OnceLock::new(); self.metas.len()].into())[index];
        if let Some(&applied) = slot.get() {
            return applied;
        }
        let applied = self.apply(
            self.metas[index]
                .solution
                .unwrap_or_else(|| Type::any(meta.kind)),
        );
        *slot.get_or_init(|| applied)
    }

    /// The variable that a unification variable was made for, after which messages name it.
    pub fn meta_hint(&self, meta: Meta) -> Symbol {
        self.metas[meta.index as usize].hint
    }

    /// As [`Solution::apply`], but a variable that nothing constrained stays as it is, which reads better in a message.
    pub fn apply_solved(&self, ty: Type) -> Type {
        self.apply_solved_once(ty, &mut Map::default())
    }

    fn apply_solved_once(&self, ty: Type, done: &mut Map<u32, Type>) -> Type {
        ty.rewrite(|part| match part.surface() {
            _ if !part.has(Flags::META) => Some(part),
            Shape::Meta(Meta { index, .. }) => done.get(&index).copied().or_else(|| {
                let solution = self.metas[index as usize].solution;
                let applied =
                    solution.map_or(part, |solution| self.apply_solved_once(solution, done));
                done.insert(index, applied);
                Some(applied)
            }),
            _ => None,
        })
    }
}
