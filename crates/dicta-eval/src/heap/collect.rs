//! Cheney's copying collector, for the young generation alone or for the whole heap.
//!
//! An object is promoted only when it survives a second time. Promoting at once would tenure the unevaluated tail of a
//! list that is being streamed, and that one dead cell would drag every later cell into the old generation.

use std::mem;
use std::ops::Range;

use super::{Heap, Kind, OLD_START, SEMISPACE, SMALLEST_OLD_BUDGET, Value, YOUNG_START, is_young};
use crate::bytecode::{Code, CodeId};

/// One collection in progress. With `FULL`, it empties the whole heap into a new array.
pub(crate) struct Collector<'a, const FULL: bool> {
    heap: &'a mut Heap,
    codes: &'a [Code],
    /// The array being emptied, in a full collection.
    from: Vec<u64>,
    /// The semispace being emptied.
    condemned: Range<usize>,
    /// Its objects that have yet to survive a collection.
    fresh: Range<usize>,
    /// The next copied words to be scanned.
    young_scan: usize,
    old_scan: usize,
    /// The code of the closures met so far, in a full collection: as flags, and as a list of the unreported ones.
    code_met: Vec<bool>,
    new_codes: Vec<CodeId>,
}

impl<'a, const FULL: bool> Collector<'a, FULL> {
    pub(crate) fn start(heap: &'a mut Heap, codes: &'a [Code]) -> Self {
        let condemned = heap.free.end - SEMISPACE..heap.free.end;
        let fresh = heap.survivors_end..heap.free.end;
        let to_space = if condemned.start == YOUNG_START {
            condemned.end
        } else {
            YOUNG_START
        };
        heap.free = to_space..to_space + SEMISPACE;
        let remembered = mem::take(&mut heap.remembered);
        let mut from = Vec::new();
        if FULL {
            heap.spare.resize(OLD_START, 0);
            from = mem::replace(&mut heap.words, mem::take(&mut heap.spare));
        }
        let (old_scan, code_met) = (
            heap.words.len(),
            vec![false; if FULL { codes.len() } else { 0 }],
        );
        let mut collector = Self {
            heap,
            codes,
            from,
            condemned,
            fresh,
            young_scan: to_space,
            old_scan,
            code_met,
            new_codes: vec![],
        };
        if !FULL {
            for address in remembered {
                let value = collector.evacuate(collector.heap.read(address as usize));
                collector.heap.write(address as usize, value);
            }
        }
        collector
    }

    #[inline(always)]
    fn source(&mut self) -> &mut [u64] {
        if FULL {
            &mut self.from
        } else {
            &mut self.heap.words
        }
    }

    #[inline(always)]
    fn read(&self, address: usize) -> Value {
        Value(if FULL {
            self.from[address]
        } else {
            self.heap.words[address]
        })
    }

    /// Keeps the value alive, and gives its new form. An evaluated thunk is replaced by its result.
    #[inline(always)]
    pub(crate) fn evacuate(&mut self, mut value: Value) -> Value {
        loop {
            if value.is(Kind::Small) {
                return value;
            }
            if FULL && value.is(Kind::Function) {
                self.meet(value.code());
            }
            let address = value.address();
            if if FULL {
                address == 0
            } else {
                !self.condemned.contains(&address)
            } {
                return value;
            }
            let first = self.read(address);
            if first.is(Kind::Moved) {
                return value.at(first.address());
            }
            if value.is(Kind::Data) {
                return value.at(self.copy(address, value.field_count()));
            }
            let size = match value.kind() {
                Kind::Thunk if first == Value::BUSY => 1,
                Kind::Thunk => {
                    let Some(code) = first.pending_code() else {
                        value = first;
                        continue;
                    };
                    let Code {
                        captures, selects, ..
                    } = self.codes[code.index()];
                    if selects.is_some_and(|field| self.select(value, field.into())) {
                        continue;
                    }
                    if FULL {
                        self.meet(code);
                    }
                    1 + usize::from(captures)
                }
                Kind::Function => self.codes[value.code().index()].captures.into(),
                Kind::Partial => value.partial_size(),
                Kind::Vector => 1 + first.as_small() as usize,
                _ => 1 + first.raw_words(),
            };
            return value.at(self.copy(address, size));
        }
    }

    #[inline(always)]
    fn copy(&mut self, address: usize, size: usize) -> usize {
        let target;
        if self.fresh.contains(&address) {
            target = self.heap.free.start;
            self.heap.free.start += size;
            for offset in 0..size {
                self.heap.words[target + offset] = self.read(address + offset).0;
            }
        } else {
            target = self.heap.words.len();
            for offset in 0..size {
                let word = self.read(address + offset);
                self.heap.words.push(word.0);
            }
        }
        self.source()[address] = Value::moved(target).0;
        target
    }

    /// Evaluates a thunk like `fst pair` if the pair is evaluated, so that it does not keep the other half alive.
    fn select(&mut self, thunk: Value, index: usize) -> bool {
        let record = self.follow(self.read(thunk.address() + 1));
        // A record that has moved is alive anyway.
        if !record.is(Kind::Data)
            || index >= record.field_count()
            || self.read(record.address()).is(Kind::Moved)
        {
            return false;
        }
        let field = self.follow(self.read(record.address() + index));
        let is_ready = field != thunk && field != Value::BUSY;
        if is_ready {
            self.source()[thunk.address()] = field.0;
        }
        is_ready
    }

    fn follow(&self, mut value: Value) -> Value {
        while value.is(Kind::Thunk)
            && !matches!(
                self.read(value.address()).kind(),
                Kind::Header | Kind::Moved
            )
        {
            value = self.read(value.address());
        }
        value
    }

    #[inline(always)]
    fn meet(&mut self, code: CodeId) {
        if !mem::replace(&mut self.code_met[code.index()], true) {
            self.new_codes.push(code);
        }
    }

    /// The code of the live closures that a full collection has met since the last call.
    pub(crate) fn take_new_codes(&mut self) -> Vec<CodeId> {
        mem::take(&mut self.new_codes)
    }

    /// Evacuates everything that the objects evacuated so far can reach.
    pub(crate) fn trace(&mut self) {
        while self.young_scan < self.heap.free.start || self.old_scan < self.heap.words.len() {
            while self.young_scan < self.heap.free.start {
                self.young_scan = self.scan(self.young_scan);
            }
            while self.old_scan < self.heap.words.len() {
                self.old_scan = self.scan(self.old_scan);
            }
        }
    }

    /// Updates the word at this address, and gives the address of the next one that may be a pointer.
    #[inline(always)]
    fn scan(&mut self, address: usize) -> usize {
        let word = self.heap.read(address);
        if word.is(Kind::Header) {
            return address + 1 + word.raw_words();
        }
        if FULL || is_young(word) {
            let value = self.evacuate(word);
            self.heap.write(address, value);
        }
        address + 1
    }

    /// `stack_words` counts towards the next budget, since every full collection scans the whole stack.
    pub(crate) fn finish(self, stack_words: usize) {
        let Self { heap, from, .. } = self;
        heap.survivors_end = heap.free.start;
        if FULL {
            let live = heap.words.len() - OLD_START;
            let growth = (2 * live + stack_words).max(SMALLEST_OLD_BUDGET);
            let until_limit = heap.limit.saturating_sub(live).max(heap.limit / 4);
            heap.full_collection_at = heap.words.len() + growth.min(until_limit);
            if from.len() < OLD_START + 8 * SMALLEST_OLD_BUDGET {
                heap.spare = from;
            }
        }
    }
}
