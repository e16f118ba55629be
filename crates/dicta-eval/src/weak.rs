//! Weak pointers, which keep a value and a finalizer alive for as long as a key is.
//!
//! A key is found dead only by a full collection. Until then all three count as roots.

use crate::heap::{Collector, Resource, Value, is_young};
use crate::slots::Slots;

#[derive(Clone, Copy)]
pub(crate) struct Association {
    pub(crate) key: Value,
    pub(crate) value: Value,
    /// A `Maybe (IO ())`.
    pub(crate) finalizer: Value,
}

impl Association {
    fn evacuate<const FULL: bool>(&mut self, collector: &mut Collector<'_, FULL>) {
        for value in [&mut self.key, &mut self.value, &mut self.finalizer] {
            *value = collector.evacuate(*value);
        }
    }
}

#[derive(Default)]
pub(crate) struct WeakPointers {
    /// `None` for one whose key has died, or that has been finalized.
    pub(crate) table: Slots<Option<Association>>,
    /// Those that may hold young values.
    young: Vec<u32>,
    /// During a full collection, those whose key has not been reached so far.
    doubtful: Vec<u32>,
}

impl WeakPointers {
    pub(crate) fn insert(&mut self, association: Association) -> Option<u32> {
        let index = self.table.insert(Some(association))?;
        self.young.push(index);
        Some(index)
    }

    pub(crate) fn evacuate_young(&mut self, collector: &mut Collector<'_, false>) {
        self.young.retain(|&index| {
            let Some(association) = &mut self.table[index] else {
                return false;
            };
            association.evacuate(collector);
            [association.key, association.value, association.finalizer]
                .into_iter()
                .any(is_young)
        });
    }

    pub(crate) fn begin_full_collection(&mut self) {
        self.young.clear();
        self.doubtful = self.table.indices();
    }

    /// Keeps those whose key has been reached, and tells whether there were any.
    pub(crate) fn evacuate_reached(
        &mut self,
        collector: &mut Collector<'_, true>,
        is_marked: impl Fn(Resource) -> bool,
    ) -> bool {
        let is_reached = |collector: &Collector<'_, true>, key: Value| match key.as_resource() {
            Some(resource) => is_marked(resource),
            None => collector.has_reached(key),
        };
        let kept_before = self.young.len();
        self.doubtful.retain(|&index| match &mut self.table[index] {
            Some(association) if is_reached(collector, association.key) => {
                association.evacuate(collector);
                self.young.push(index);
                // Its finalizer is still due, even if nothing refers to the pointer itself.
                self.table.mark(index);
                false
            }
            association => association.is_some(),
        });
        self.young.len() > kept_before
    }

    /// Empties the others, and gives their finalizers, evacuated.
    pub(crate) fn bury_the_rest(&mut self, collector: &mut Collector<'_, true>) -> Vec<Value> {
        let mut finalizers = Vec::new();
        for index in self.doubtful.drain(..) {
            if let Some(association) = self.table[index].take() {
                finalizers.push(collector.evacuate(association.finalizer));
            }
        }
        finalizers
    }
}
