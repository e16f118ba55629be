//! The heap: one array of words, holding two young semispaces followed by the old generation.
//!
//! The methods here never collect, so callers may hold values across them. When the nursery is full they allocate in
//! the old generation, and the machine collects before its next instruction.

mod collect;
mod objects;
mod value;

use std::ops::Range;

pub(crate) use collect::Collector;
pub(crate) use value::{Kind, MAX_FIELDS, Number, Value};

/// The words in a young semispace. The pair should stay in the processor's cache.
const SEMISPACE: usize = 1 << 17;
/// Address zero stands for no object.
const YOUNG_START: usize = 1;
const OLD_START: usize = YOUNG_START + 2 * SEMISPACE;
/// The old generation is not collected while it has fewer words than this.
const SMALLEST_OLD_BUDGET: usize = 1 << 20;
/// Addresses have 32 bits, and the old generation may outgrow the live data several times over.
const MOST_LIVE_WORDS: usize = 1 << 30;

pub(crate) struct Heap {
    pub(crate) words: Vec<u64>,
    /// The unused part of the current semispace.
    pub(crate) free: Range<usize>,
    /// The young objects below this address have survived one collection, and the next will promote them.
    survivors_end: usize,
    /// The old words that may point to young objects.
    pub(crate) remembered: Vec<u32>,
    /// The size of `words` beyond which the old generation is collected.
    full_collection_at: usize,
    /// The most words that may be live.
    limit: usize,
    /// The array that the last full collection emptied, kept while small so that its pages need not be mapped again.
    spare: Vec<u64>,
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

/// Whether so many writes have been remembered that it is time to collect, though the nursery may have room.
#[inline(always)]
pub(crate) fn is_crowded(remembered: &[u32]) -> bool {
    remembered.len() > 4 * SEMISPACE
}

impl Heap {
    pub(crate) fn new(limit_in_bytes: usize) -> Self {
        let limit = (limit_in_bytes / size_of::<u64>()).min(MOST_LIVE_WORDS);
        Self {
            words: vec![0; OLD_START],
            free: YOUNG_START..YOUNG_START + SEMISPACE,
            survivors_end: YOUNG_START,
            remembered: Vec::new(),
            full_collection_at: OLD_START + SMALLEST_OLD_BUDGET.min(limit),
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
    fn allocate(&mut self, size: usize) -> usize {
        if size <= self.free.len() {
            self.free.start += size;
            return self.free.start - size;
        }
        if size < SEMISPACE / 4 {
            self.free.start = self.free.end;
        }
        let address = self.words.len();
        self.words.resize(address + size, 0);
        address
    }

    /// Makes `build` allocate in the old generation, where constants belong.
    pub(crate) fn tenured<T>(&mut self, build: impl FnOnce(&mut Self) -> T) -> T {
        let free = std::mem::take(&mut self.free);
        let built = build(self);
        self.free = free;
        built
    }

    /// Whether one object of this size would be within the limit.
    pub(crate) fn could_hold(&self, words: u64) -> bool {
        words <= self.limit as u64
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
}
