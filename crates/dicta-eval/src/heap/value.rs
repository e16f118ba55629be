//! The 64-bit words that registers and heap objects are made of.
//!
//! An odd word is a 63-bit integer. Any other holds an address in its high half, and in its low
//! half a [`Kind`] and enough detail that matching a constructor or calling a function needs no
//! object header.

use super::code::CodeId;

/// A constructor's position in its type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Tag(pub(crate) u16);

impl Tag {
    /// The tag of a type's only constructor, such as a tuple.
    pub(crate) const SOLE: Self = Self(0);
    pub(crate) const FALSE: Self = Self(0);
    pub(crate) const TRUE: Self = Self(1);
    pub(crate) const LESS: Self = Self(0);
    pub(crate) const EQUAL: Self = Self(1);
    pub(crate) const GREATER: Self = Self(2);
    pub(crate) const NIL: Self = Self(0);
    pub(crate) const CONS: Self = Self(1);
    pub(crate) const NOTHING: Self = Self(0);
    pub(crate) const JUST: Self = Self(1);
    /// How many tags a type's constructors may use.
    pub(crate) const COUNT: u16 = u16::MAX - 1;
    pub(crate) const DICTIONARY: Self = Self(Self::COUNT);
    /// What an action builds around its result. See [`crate::ir`].
    pub(crate) const DONE: Self = Self(Self::COUNT + 1);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Value(pub(crate) u64);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// An `Int`, `Word`, `Char` or `Integer` that fits in the word itself.
    Small = 1,
    /// Not a value, but the first word of a thunk or of a boxed value.
    Header = 0,
    /// Points to a header and the captured variables. Evaluation puts the result in the header.
    Thunk = 2,
    /// Holds a tag and a field count, and points to the fields, if any.
    Data = 4,
    /// Holds a [`CodeId`], and points to the captured variables, if any.
    Function = 6,
    /// Holds a size, and points to a function followed by too few arguments for it.
    Partial = 8,
    /// Holds a [`Payload`] and points to a header followed by raw words, or holds a [`Resource`].
    Boxed = 10,
    /// Points to a length followed by the elements.
    Vector = 12,
    /// Not a value, but what the collector leaves in the first word of an object it has copied.
    Moved = 14,
}

/// What the raw words of a boxed value mean. An integer has the first form that can hold it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Payload {
    /// Two's complement, for the integers that need all 64 bits.
    Long,
    /// The digits of a larger integer's magnitude, lowest first.
    Positive,
    Negative,
    Double,
    /// The contents of a `ByteString`, a `Text` or an unboxed array.
    Bytes,
}

/// An entry of a table outside the heap. A full collection reports those that are still in use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Resource {
    Thread(u32),
    Handle(u32),
    Weak(u32),
}

impl Resource {
    /// How many entries a table may have.
    pub(crate) const CAPACITY: usize = 1 << (u32::BITS - KIND_BITS - PAYLOAD_BITS);
}

const PAYLOAD_BITS: u32 = 3;
const THREAD: u32 = 5;
const HANDLE: u32 = 6;
const WEAK: u32 = 7;

const KIND_BITS: u32 = 4;
const KIND_MASK: u64 = (1 << KIND_BITS) - 1;
const SIZE_BITS: u32 = 12;

/// The most fields that a constructor can have.
pub(crate) const MAX_FIELDS: usize = (1 << SIZE_BITS) - 1;

const PENDING: u32 = 1;
const RAW: u32 = 2;

impl Value {
    pub(crate) const UNIT: Self = Self::nullary(Tag::SOLE);
    pub(crate) const NIL: Self = Self::nullary(Tag::NIL);
    pub(crate) const NOTHING: Self = Self::nullary(Tag::NOTHING);
    /// The header of a thunk that is being evaluated, or a field of a recursive binding that is
    /// yet to be filled in.
    pub(crate) const BUSY: Self = Self::new(Kind::Header, 0, 0);

    #[inline(always)]
    const fn new(kind: Kind, detail: u32, address: usize) -> Self {
        Self((address as u64) << 32 | (detail << KIND_BITS) as u64 | kind as u64)
    }

    /// `n` must fit in 63 bits.
    #[inline(always)]
    pub(crate) const fn small(n: i64) -> Self {
        Self((n << 1 | 1) as u64)
    }

    #[inline(always)]
    pub(crate) fn character(c: char) -> Self {
        Self::small(u32::from(c).into())
    }

    /// A length or a position in memory.
    #[inline(always)]
    pub(crate) fn size(n: usize) -> Self {
        Self::small(n as i64)
    }

    #[inline(always)]
    pub(crate) fn try_small(n: i64) -> Option<Self> {
        n.checked_add(n).map(|doubled| Self(doubled as u64 | 1))
    }

    #[inline(always)]
    pub(crate) const fn nullary(tag: Tag) -> Self {
        Self::data(tag, 0, 0)
    }

    #[inline(always)]
    pub(crate) fn bool(truth: bool) -> Self {
        Self::nullary(Tag(truth.into()))
    }

    #[inline(always)]
    pub(crate) fn ordering(order: std::cmp::Ordering) -> Self {
        Self::nullary(Tag((order as i16 + 1) as u16))
    }

    #[inline(always)]
    pub(crate) const fn data(tag: Tag, fields: usize, address: usize) -> Self {
        Self::new(
            Kind::Data,
            (tag.0 as u32) << SIZE_BITS | fields as u32,
            address,
        )
    }

    #[inline(always)]
    pub(crate) fn thunk(address: usize) -> Self {
        Self::new(Kind::Thunk, 0, address)
    }

    #[inline(always)]
    pub(crate) fn function(code: CodeId, address: usize) -> Self {
        Self::new(Kind::Function, code.0, address)
    }

    #[inline(always)]
    pub(crate) fn partial(size: usize, address: usize) -> Self {
        Self::new(Kind::Partial, size as u32, address)
    }

    #[inline(always)]
    pub(crate) fn boxed(payload: Payload, address: usize) -> Self {
        Self::new(Kind::Boxed, payload as u32, address)
    }

    pub(crate) fn resource(resource: Resource) -> Self {
        let (table, index) = match resource {
            Resource::Thread(index) => (THREAD, index),
            Resource::Handle(index) => (HANDLE, index),
            Resource::Weak(index) => (WEAK, index),
        };
        debug_assert!((index as usize) < Resource::CAPACITY);
        Self::new(Kind::Boxed, index << PAYLOAD_BITS | table, 0)
    }

    pub(crate) fn as_resource(self) -> Option<Resource> {
        let index = self.detail() >> PAYLOAD_BITS;
        match self.detail() & ((1 << PAYLOAD_BITS) - 1) {
            _ if !self.is(Kind::Boxed) => None,
            THREAD => Some(Resource::Thread(index)),
            HANDLE => Some(Resource::Handle(index)),
            WEAK => Some(Resource::Weak(index)),
            _ => None,
        }
    }

    pub(crate) fn vector(address: usize) -> Self {
        Self::new(Kind::Vector, 0, address)
    }

    #[inline(always)]
    pub(super) fn moved(address: usize) -> Self {
        Self::new(Kind::Moved, 0, address)
    }

    /// The header of a thunk that has yet to run this code.
    #[inline(always)]
    pub(crate) fn pending(code: CodeId) -> Self {
        Self::new(Kind::Header, PENDING, code.0 as usize)
    }

    /// The header of a boxed value with this many raw words.
    #[inline(always)]
    pub(crate) fn raw(words: usize) -> Self {
        Self::new(Kind::Header, RAW, words)
    }

    #[inline(always)]
    pub(crate) fn kind(self) -> Kind {
        match self.0 & KIND_MASK {
            0 => Kind::Header,
            2 => Kind::Thunk,
            4 => Kind::Data,
            6 => Kind::Function,
            8 => Kind::Partial,
            10 => Kind::Boxed,
            12 => Kind::Vector,
            14 => Kind::Moved,
            _ => Kind::Small,
        }
    }

    #[inline(always)]
    pub(crate) fn is(self, kind: Kind) -> bool {
        if kind == Kind::Small {
            self.0 & 1 == 1
        } else {
            self.0 & KIND_MASK == kind as u64
        }
    }

    pub(crate) fn is_pointer(self) -> bool {
        !self.is(Kind::Small) && self.address() != 0
    }

    #[inline(always)]
    pub(crate) fn is_boxed(self, payload: Payload) -> bool {
        self.0 as u32 == Self::boxed(payload, 0).0 as u32
    }

    #[inline(always)]
    fn detail(self) -> u32 {
        self.0 as u32 >> KIND_BITS
    }

    /// Zero for a constructor without fields and a function without captured variables.
    #[inline(always)]
    pub(crate) fn address(self) -> usize {
        (self.0 >> 32) as usize
    }

    #[inline(always)]
    pub(super) fn at(self, address: usize) -> Self {
        Self((address as u64) << 32 | u64::from(self.0 as u32))
    }

    #[inline(always)]
    pub(crate) fn as_small(self) -> i64 {
        self.0 as i64 >> 1
    }

    /// The inverse of [`Value::size`].
    #[inline(always)]
    pub(crate) fn as_size(self) -> usize {
        self.as_small() as usize
    }

    #[inline(always)]
    pub(crate) fn is_true(self) -> bool {
        self.tag() == Tag::TRUE
    }

    #[inline(always)]
    pub(crate) fn tag(self) -> Tag {
        Tag((self.detail() >> SIZE_BITS) as u16)
    }

    #[inline(always)]
    pub(crate) fn field_count(self) -> usize {
        self.detail() as usize & MAX_FIELDS
    }

    #[inline(always)]
    pub(crate) fn code(self) -> CodeId {
        CodeId(self.detail())
    }

    #[inline(always)]
    pub(crate) fn partial_size(self) -> usize {
        self.detail() as usize
    }

    /// The inverse of [`Value::pending`].
    #[inline(always)]
    pub(crate) fn pending_code(self) -> Option<CodeId> {
        (self.0 as u32 == PENDING << KIND_BITS).then(|| CodeId(self.address() as u32))
    }

    /// How many raw words follow this word: none, unless it is the header of a boxed value.
    #[inline(always)]
    pub(crate) fn raw_words(self) -> usize {
        if self.0 as u32 == RAW << KIND_BITS {
            self.address()
        } else {
            0
        }
    }
}
