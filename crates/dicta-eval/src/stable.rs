//! Stable names: numbers for objects, which stay the same though the collector moves them.

use std::mem;

use dicta_base::Map;

use crate::heap::{Collector, Kind, Value, is_young};

#[derive(Default)]
pub(crate) struct StableNames {
    /// Until a full collection these count as roots.
    young: Map<Value, i64>,
    old: Map<Value, i64>,
    made: i64,
}

impl StableNames {
    pub(crate) fn number(&mut self, value: Value) -> i64 {
        // Its kind goes to the top, and keeps it apart from the numbers that are handed out.
        if !value.is_pointer() {
            return value.0.rotate_right(4) as i64;
        }
        self.made += 1;
        self.remember(value, self.made)
    }

    /// Gives the number that the object has, which is this one only if it had none.
    fn remember(&mut self, value: Value, number: i64) -> i64 {
        let table = if is_young(value) {
            &mut self.young
        } else {
            &mut self.old
        };
        *table.entry(value).or_insert(number)
    }

    fn evacuate<const FULL: bool>(
        &mut self,
        collector: &mut Collector<'_, FULL>,
        mut entries: Vec<(Value, i64)>,
    ) {
        // Thunks come last, so that none takes its number to a result that has one.
        entries.sort_by_key(|(value, _)| value.is(Kind::Thunk));
        for (value, number) in entries {
            let moved = collector.evacuate(value);
            if moved.is_pointer() {
                self.remember(moved, number);
            }
        }
    }

    pub(crate) fn evacuate_young(&mut self, collector: &mut Collector<'_, false>) {
        let entries = mem::take(&mut self.young).into_iter().collect();
        self.evacuate(collector, entries);
    }

    /// Forgets the objects that a finished trace has not reached.
    pub(crate) fn keep_reached(&mut self, collector: &mut Collector<'_, true>) {
        let all = mem::take(&mut self.old).into_iter();
        let all = all.chain(mem::take(&mut self.young));
        let entries = all.filter(|&(value, _)| collector.has_reached(value));
        let entries = entries.collect();
        self.evacuate(collector, entries);
    }
}
