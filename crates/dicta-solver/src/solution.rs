//! What is left of the solver when it has finished.

use std::ops::Deref;
use std::sync::OnceLock;

use dicta_base::{Map, with_stack_room};
use dicta_types::{Flags, Meta, Shape, Type, TypePrinter};

use crate::evidence::Graph;
use crate::journal::Event;
use crate::store::Store;
use crate::table::{MetaInfo, lifted_default};

/// The graph of proofs, whose types are to be read through [`Solution::apply`].
#[derive(Clone, Debug, Default)]
pub struct Solution {
    graph: Graph,
    /// Empty unless [`Solver::record_steps`](crate::Solver::record_steps) asked for them.
    pub events: Vec<Event>,
    /// Whether a limit stopped the solver, so that it never came to some goals.
    pub gave_up: bool,
    metas: Vec<MetaInfo>,
    /// Most checks never look at the types inside a body, so they are worked out only on demand.
    applied: OnceLock<Box<[OnceLock<Type>]>>,
}

impl Deref for Solution {
    type Target = Graph;

    fn deref(&self) -> &Graph {
        &self.graph
    }
}

impl Solution {
    pub(crate) fn new(store: Store<'_>) -> Self {
        Self {
            graph: store.graph,
            events: store.journal.into_events(),
            gave_up: store.limits.gave_up(),
            metas: store.table.into_metas(),
            applied: OnceLock::new(),
        }
    }

    /// Replaces each unification variable by its solution, and one that nothing constrained by a
    /// placeholder.
    pub fn apply(&self, ty: Type) -> Type {
        ty.rewrite(|part| match part.surface() {
            _ if !part.has(Flags::META) => Some(part),
            Shape::Meta(meta) => Some(self.apply_to_meta(meta)),
            _ => None,
        })
    }

    fn apply_to_meta(&self, meta: Meta) -> Type {
        let index = meta.index as usize;
        let slots = self
            .applied
            .get_or_init(|| vec![OnceLock::new(); self.metas.len()].into());
        if let Some(&applied) = slots[index].get() {
            return applied;
        }
        let applied = with_stack_room(|| match self.metas[index].solution {
            Some(solution) => self.apply(solution),
            None => {
                let kind = self.apply(meta.kind);
                lifted_default(kind).unwrap_or_else(|| Type::any(kind))
            }
        });
        *slots[index].get_or_init(|| applied)
    }

    /// Has a printer name each unification variable of a type after the variable it was made for.
    pub fn name_metas(&self, ty: Type, printer: &mut TypePrinter) {
        ty.contains(Flags::META, &mut |part| {
            if let Some(meta) = part.as_meta() {
                printer.name_meta(meta, self.metas[meta.index as usize].hint());
            }
            false
        });
    }

    /// As [`Solution::apply`], but a variable that nothing constrained stays as it is, which reads
    /// better in a message.
    pub fn apply_solved(&self, ty: Type) -> Type {
        self.apply_solved_once(ty, &mut Map::default())
    }

    fn apply_solved_once(&self, ty: Type, done: &mut Map<u32, Type>) -> Type {
        ty.rewrite(|part| {
            let Shape::Meta(Meta { index, .. }) = part.surface() else {
                return (!part.has(Flags::META)).then_some(part);
            };
            if let Some(&applied) = done.get(&index) {
                return Some(applied);
            }
            let applied = match self.metas[index as usize].solution {
                Some(solution) => with_stack_room(|| self.apply_solved_once(solution, done)),
                None => part,
            };
            done.insert(index, applied);
            Some(applied)
        })
    }
}
