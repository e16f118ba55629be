//! Packed bytes, which the collector copies but never looks into.
//!
//! An array knows only its capacity, in whole words. Its users keep the length.

use std::ops::Range;

use super::space::{Heap, Shortage};
use super::value::{Payload, Tag, Value};

const WORD: usize = size_of::<u64>();

/// How an element lies in packed bytes. All are little-endian.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Element {
    Bit,
    Word8,
    Word16,
    Word32,
    Int8,
    Int16,
    Int32,
    Int64,
    Float,
    Double,
}

/// The library's `Slice`: a run of the bytes in an array.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slice {
    pub(crate) array: Value,
    pub(crate) start: usize,
    pub(crate) length: usize,
}

impl Slice {
    /// The slice for some of this one's positions.
    pub(crate) fn part(self, range: Range<usize>) -> Self {
        debug_assert!(range.start <= range.end && range.end <= self.length);
        Self {
            start: self.start + range.start,
            length: range.len(),
            ..self
        }
    }

    /// Where it lies among the bytes of the whole heap.
    fn extent(self) -> Range<usize> {
        let start = (self.array.address() + 1) * WORD + self.start;
        start..start + self.length
    }
}

/// All the bytes of an array.
#[inline(always)]
pub(crate) fn bytes_of(words: &[u64], array: Value) -> &[u8] {
    let length = Value(words[array.address()]).raw_words();
    bytemuck::cast_slice(&words[array.address() + 1..][..length])
}

#[inline(always)]
pub(crate) fn bytes_of_mut(words: &mut [u64], array: Value) -> &mut [u8] {
    let length = Value(words[array.address()]).raw_words();
    bytemuck::cast_slice_mut(&mut words[array.address() + 1..][..length])
}

impl Heap {
    /// A slice over the whole of a new array of zeros.
    pub(crate) fn new_bytes(&mut self, length: u64) -> Result<Slice, Shortage> {
        let words = self.reserve(length.div_ceil(WORD as u64))?;
        Ok(self.zeroed(words, length as usize))
    }

    fn zeroed(&mut self, words: usize, length: usize) -> Slice {
        let address = self.allocate(1 + words);
        self.words[address] = Value::raw(words).0;
        self.words[address + 1..][..words].fill(0);
        Slice {
            array: Value::boxed(Payload::Bytes, address),
            start: 0,
            length,
        }
    }

    /// Copies bytes into the heap. They are in memory already, so the next collection is soon
    /// enough to find that they exceed the limit.
    pub(crate) fn pack(&mut self, bytes: &[u8]) -> Value {
        let slice = self.zeroed(bytes.len().div_ceil(WORD), bytes.len());
        self.bytes_mut(slice).copy_from_slice(bytes);
        self.new_slice(slice)
    }

    #[inline]
    pub(crate) fn new_slice(&mut self, slice: Slice) -> Value {
        self.new_data(
            Tag::SOLE,
            &[
                slice.array,
                Value::size(slice.start),
                Value::size(slice.length),
            ],
        )
    }

    /// Reads a `Slice`. The library's `unsafe` functions can make one that overruns its array, and
    /// that one is cut short.
    #[inline]
    pub(crate) fn slice(&self, value: Value) -> Slice {
        let array = self.field(value, 0);
        let capacity = bytes_of(&self.words, array).len();
        let start = self.clamped(self.field(value, 1), capacity);
        let length = self.clamped(self.field(value, 2), capacity - start);
        Slice {
            array,
            start,
            length,
        }
    }

    /// An `Int`, brought between zero and `most`.
    #[inline]
    pub(crate) fn clamped(&self, number: Value, most: usize) -> usize {
        self.int(number).clamp(0, most as i64) as usize
    }

    #[inline]
    pub(crate) fn bytes(&self, slice: Slice) -> &[u8] {
        &bytemuck::cast_slice(&self.words)[slice.extent()]
    }

    /// The bytes of a `Slice`.
    #[inline]
    pub(crate) fn contents(&self, value: Value) -> &[u8] {
        self.bytes(self.slice(value))
    }

    pub(crate) fn bytes_mut(&mut self, slice: Slice) -> &mut [u8] {
        &mut bytemuck::cast_slice_mut(&mut self.words)[slice.extent()]
    }

    /// The two have the same length, and may overlap.
    pub(crate) fn copy_bytes(&mut self, from: Slice, to: Slice) {
        debug_assert_eq!(from.length, to.length);
        let all: &mut [u8] = bytemuck::cast_slice_mut(&mut self.words);
        all.copy_within(from.extent(), to.extent().start);
    }
}
