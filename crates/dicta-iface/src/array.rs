//! A sequence of byte strings with random access: a count, where each item ends, and the items.

use std::cmp::Ordering;

const WORD: usize = 4;

#[derive(Default)]
pub(crate) struct ArrayWriter {
    ends: Vec<u8>,
    items: Vec<u8>,
}

impl ArrayWriter {
    pub(crate) fn len(&self) -> u32 {
        (self.ends.len() / WORD) as u32
    }

    /// Returns the item's position.
    pub(crate) fn push(&mut self, item: &[u8]) -> u32 {
        self.items.extend_from_slice(item);
        self.ends
            .extend_from_slice(&(self.items.len() as u32).to_le_bytes());
        self.len() - 1
    }

    pub(crate) fn append_to(&self, out: &mut Vec<u8>) {
        out.reserve(WORD + self.ends.len() + self.items.len());
        out.extend_from_slice(&self.len().to_le_bytes());
        out.extend_from_slice(&self.ends);
        out.extend_from_slice(&self.items);
    }

    pub(crate) fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        self.append_to(&mut bytes);
        bytes
    }
}

/// Bytes that are not an array read as an empty one.
#[derive(Clone, Copy, Default)]
pub(crate) struct Array<'a> {
    ends: &'a [[u8; WORD]],
    items: &'a [u8],
}

impl<'a> Array<'a> {
    pub(crate) fn new(bytes: &'a [u8]) -> Self {
        let parts = bytes.split_first_chunk::<WORD>().and_then(|(count, rest)| {
            rest.split_at_checked((u32::from_le_bytes(*count) as usize).checked_mul(WORD)?)
        });
        parts.map_or_else(Self::default, |(ends, items)| Self {
            ends: ends.as_chunks().0,
            items,
        })
    }

    pub(crate) fn len(self) -> u32 {
        self.ends.len() as u32
    }

    pub(crate) fn get(self, position: u32) -> Option<&'a [u8]> {
        let end =
            |position: u32| Some(u32::from_le_bytes(*self.ends.get(position as usize)?) as usize);
        let start = position.checked_sub(1).map_or(Some(0), end)?;
        self.items.get(start..end(position)?)
    }

    /// The position of an item in a sorted array.
    pub(crate) fn find(self, wanted: &[u8]) -> Option<u32> {
        let mut low = 0;
        let mut high = self.len();
        while low < high {
            let middle = low.midpoint(high);
            match self.get(middle)?.cmp(wanted) {
                Ordering::Less => low = middle + 1,
                Ordering::Equal => return Some(middle),
                Ordering::Greater => high = middle,
            }
        }
        None
    }
}
