//! The heap: one array of words, holding two young semispaces followed by the old generation.
//!
//! The methods here never collect, so callers may hold values across them. When the nursery is full
//! they allocate in the old generation, and the machine collects before its next instruction.

use std::mem;
use std::ops::Range;

use super::value::{Kind, Value};

/// The words in a young semispace. The pair should stay in the processor's cache.
pub(super) const SEMISPACE: usize = 1 << 17;
/// Address zero stands for no object.
pub(super) const YOUNG_START: usize = 1;
pub(super) const OLD_START: usize = YOUNG_START + 2 * SEMISPACE;
/// The old generation is not collected while it has fewer words than this.
const SMALLEST_OLD_BUDGET: usize = 1 << 20;
/// What may arrive in the old generation between the budget's end and the collection.
const OVERSHOOT: usize = 2 * SEMISPACE;
/// Addresses have 32 bits, and two arrays of the full size must fit in the address space.
const MOST_LIVE_WORDS: usize = if usize::BITS > 32 { 1 << 30 } else { 1 << 27 };

pub(crate) struct Heap {
    pub(crate) words: Vec<u64>,
    /// The unused part of the current semispace.
    pub(crate) free: Range<usize>,
    /// The old words that may point to young objects.
    pub(crate) remembered: Vec<u32>,
    /// The young objects below this address have survived a collection. The next promotes them.
    pub(super) survivors_end: usize,
    /// The words that the program has allocated, apart from those now in the nursery.
    pub(super) retired: u64,
    /// The size of `words` beyond which the old generation is collected.
    full_collection_at: usize,
    /// The size of `words` after the last full collection.
    size_when_collected: usize,
    /// The most words that may be live.
    limit: usize,
    /// The array that the last full collection emptied, so that its pages need no mapping again.
    spare: Vec<u64>,
}

/// Why a large object cannot be allocated now.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shortage {
    /// A full collection may make room.
    Garbage,
    Exhausted,
}

/// Whether the collection of the young generation would move this value's object.
#[inline(always)]
pub(crate) fn is_young(value: Value) -> bool {
    !value.is(Kind::Small) && (YOUNG_START..OLD_START).contains(&value.address())
}

/// Overwrites a word of an object, noting a pointer from an old object to a young one.
#[inline(always)]
pub(crate) fn write_word(
    words: &mut [u64],
    remembered: &mut Vec<u32>,
    address: usize,
    value: Value,
) {
    words[address] = value.0;
    if address >= OLD_START && is_young(value) {
        remembered.push(address as u32);
    }
}

/// Whether so many writes are remembered that it is time to collect, though the nursery has room.
#[inline(always)]
pub(crate) fn is_crowded(remembered: &[u32]) -> bool {
    remembered.len() > 4 * SEMISPACE
}

impl Heap {
    pub(crate) fn new(limit_in_bytes: u64) -> Self {
        let limit = (limit_in_bytes / size_of::<u64>() as u64).min(MOST_LIVE_WORDS as u64) as usize;
        Self {
            words: vec![0; OLD_START],
            free: YOUNG_START..YOUNG_START + SEMISPACE,
            remembered: Vec::new(),
            survivors_end: YOUNG_START,
            retired: 0,
            full_collection_at: OLD_START + SMALLEST_OLD_BUDGET.min(limit),
            size_when_collected: OLD_START,
            limit,
            spare: Vec::new(),
        }
    }

    #[inline(always)]
    pub(crate) fn read(&self, address: usize) -> Value {
        Value(self.words[address])
    }

    #[inline]
    pub(crate) fn write(&mut self, address: usize, value: Value) {
        write_word(&mut self.words, &mut self.remembered, address, value);
    }

    /// The address of `size` new words, all of which the caller must write.
    #[inline]
    pub(super) fn allocate(&mut self, size: usize) -> usize {
        if size <= self.free.len() {
            self.free.start += size;
            return self.free.start - size;
        }
        // A small object that does not fit means that the nursery is as good as full.
        if size < SEMISPACE / 4 {
            self.free.start = self.free.end;
        }
        self.retired += size as u64;
        let address = self.words.len();
        self.words.resize(address + size, 0);
        address
    }

    /// How many words the program has allocated in all.
    pub(crate) fn allocated(&self) -> u64 {
        self.retired + (self.free.start - self.survivors_end) as u64
    }

    /// Makes `build` allocate in the old generation, where constants belong.
    pub(crate) fn tenured<T>(&mut self, build: impl FnOnce(&mut Self) -> T) -> T {
        let free = mem::take(&mut self.free);
        let built = build(self);
        self.free = free;
        built
    }

    /// Makes sure of room for an object whose size the program chose, and gives that size.
    pub(crate) fn reserve(&mut self, words: u64) -> Result<usize, Shortage> {
        if words > self.limit as u64 {
            return Err(Shortage::Exhausted);
        }
        let words = words as usize;
        if words < SEMISPACE / 4 {
            return Ok(words);
        }
        let needed = self.words.len() + words;
        if needed > self.ceiling() && self.words.len() > self.size_when_collected {
            return Err(Shortage::Garbage);
        }
        if needed > self.ceiling() {
            return Err(Shortage::Exhausted);
        }
        if needed + OVERSHOOT > self.words.capacity() {
            let wanted = self.capacity_for(needed) - self.words.len();
            self.words
                .try_reserve_exact(wanted)
                .map_err(|_| Shortage::Exhausted)?;
        }
        Ok(words)
    }

    /// Brings the next full collection nearer, for memory outside the heap that it may free.
    pub(crate) fn charge(&mut self, words: usize) {
        self.full_collection_at = self.full_collection_at.saturating_sub(words);
    }

    pub(crate) fn demand_full_collection(&mut self) {
        self.full_collection_at = 0;
    }

    pub(crate) fn wants_collection(&self) -> bool {
        self.free.len() < 16 || self.wants_full_collection()
    }

    pub(crate) fn wants_full_collection(&self) -> bool {
        self.words.len() > self.full_collection_at
    }

    /// Meaningful just after a full collection.
    pub(crate) fn is_over_limit(&self) -> bool {
        self.words.len() - OLD_START > self.limit
    }

    /// The size beyond which `words` is always collected. A collection has two such arrays, which
    /// keeps the process within two and a half times the limit.
    fn ceiling(&self) -> usize {
        OLD_START + self.limit + self.limit / 8
    }

    /// A capacity that lasts until the next full collection, if `size` words survive this one.
    /// Growing the array in between would copy it, and briefly hold it twice.
    fn capacity_for(&self, size: usize) -> usize {
        let generous = size.saturating_mul(3).saturating_add(SMALLEST_OLD_BUDGET);
        // Near the ceiling, every array has the same size and can be used again.
        let capacity = if generous > self.ceiling() / 8 {
            self.ceiling()
        } else {
            generous
        };
        capacity.max(size) + OVERSHOOT
    }

    /// Replaces the array by an empty one, and gives the one that is to be collected.
    pub(super) fn flip(&mut self) -> Vec<u64> {
        let capacity = self.capacity_for(self.words.len());
        let mut to_space = mem::take(&mut self.spare);
        if to_space.capacity() < capacity {
            to_space = Vec::new();
            // If the system refuses even the second, the array grows with what is copied.
            if to_space.try_reserve_exact(capacity).is_err() {
                _ = to_space.try_reserve_exact(self.words.len());
            }
        }
        to_space.resize(OLD_START, 0);
        mem::replace(&mut self.words, to_space)
    }

    /// Sets the next budget. `stack_words` counts, since every full collection scans the stack.
    pub(super) fn end_full_collection(&mut self, from_space: Vec<u64>, stack_words: usize) {
        let size = self.words.len();
        let live = size - OLD_START;
        let growth = (2 * live + stack_words).max(SMALLEST_OLD_BUDGET);
        let until_ceiling = self.ceiling().saturating_sub(size).max(self.limit / 8);
        self.full_collection_at = size + growth.min(until_ceiling);
        self.size_when_collected = size;
        let is_small = from_space.len() < OLD_START + 8 * SMALLEST_OLD_BUDGET;
        if is_small || live > self.limit / 8 {
            self.spare = from_space;
        }
    }
}
