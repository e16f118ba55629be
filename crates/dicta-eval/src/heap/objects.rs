//! Constructors, closures, lists, strings and vectors, as Rust builds and reads them.

use super::code::CodeId;
use super::space::Heap;
use super::value::{Kind, Tag, Value};

/// A byte that is not part of valid UTF-8 stands in a string as this plus its value, as in GHC. A
/// file's name then survives the trip from the system and back.
const ESCAPED_BYTES: u32 = 0xdc00;

impl Heap {
    /// The result of a thunk that has been evaluated, or else the value itself.
    #[inline]
    pub(crate) fn follow(&self, mut value: Value) -> Value {
        while value.is(Kind::Thunk) && !self.read(value.address()).is(Kind::Header) {
            value = self.read(value.address());
        }
        value
    }

    #[inline]
    pub(crate) fn field(&self, data: Value, index: usize) -> Value {
        self.follow(self.read(data.address() + index))
    }

    pub(crate) fn set_field(&mut self, data: Value, index: usize, value: Value) {
        debug_assert!(index < data.field_count());
        self.write(data.address() + index, value);
    }

    #[inline]
    fn object(&mut self, words: &[Value]) -> usize {
        let address = self.allocate(words.len());
        for (offset, &word) in words.iter().enumerate() {
            self.write(address + offset, word);
        }
        address
    }

    #[inline]
    pub(crate) fn new_data(&mut self, tag: Tag, fields: &[Value]) -> Value {
        if fields.is_empty() {
            return Value::nullary(tag);
        }
        Value::data(tag, fields.len(), self.object(fields))
    }

    pub(crate) fn new_pair(&mut self, first: Value, second: Value) -> Value {
        self.new_data(Tag::SOLE, &[first, second])
    }

    pub(crate) fn new_maybe(&mut self, value: Option<Value>) -> Value {
        match value {
            Some(value) => self.new_data(Tag::JUST, &[value]),
            None => Value::NOTHING,
        }
    }

    pub(crate) fn new_thunk(&mut self, code: CodeId, captured: Option<Value>) -> Value {
        let address = self.allocate(1 + usize::from(captured.is_some()));
        // A header would look like a pointer to `write`.
        self.words[address] = Value::pending(code).0;
        if let Some(captured) = captured {
            self.write(address + 1, captured);
        }
        Value::thunk(address)
    }

    pub(crate) fn new_closure(&mut self, code: CodeId, captured: &[Value]) -> Value {
        let address = if captured.is_empty() {
            0
        } else {
            self.object(captured)
        };
        Value::function(code, address)
    }

    /// `items` in front of `rest`.
    pub(crate) fn new_list(
        &mut self,
        items: impl IntoIterator<Item = Value, IntoIter: DoubleEndedIterator>,
        rest: Value,
    ) -> Value {
        let mut list = rest;
        for item in items.into_iter().rev() {
            list = self.new_data(Tag::CONS, &[item, list]);
        }
        list
    }

    /// The head and the tail of a list, if it has a first cell and that and the head are evaluated.
    #[inline]
    pub(crate) fn uncons(&self, list: Value) -> Option<(Value, Value)> {
        if !list.is(Kind::Data) || list.tag() != Tag::CONS {
            return None;
        }
        let head = self.field(list, 0);
        (!head.is(Kind::Thunk)).then(|| (head, self.field(list, 1)))
    }

    /// The elements of a list, as far as they are evaluated.
    pub(crate) fn elements(&self, mut list: Value) -> impl Iterator<Item = Value> {
        std::iter::from_fn(move || {
            let (head, tail) = self.uncons(list)?;
            list = tail;
            Some(head)
        })
    }

    pub(crate) fn new_string(&mut self, text: &str, rest: Value) -> Value {
        self.new_list(text.chars().map(Value::character), rest)
    }

    /// A string for a path, an argument or the like, which need not be UTF-8.
    pub(crate) fn new_system_string(&mut self, bytes: &[u8]) -> Value {
        let mut characters = Vec::with_capacity(bytes.len());
        for chunk in bytes.utf8_chunks() {
            characters.extend(chunk.valid().chars().map(Value::character));
            for &byte in chunk.invalid() {
                characters.push(Value::small((ESCAPED_BYTES + u32::from(byte)).into()));
            }
        }
        self.new_list(characters, Value::NIL)
    }

    /// The inverse of [`Heap::new_system_string`], for a string that is wholly evaluated.
    pub(crate) fn system_string(&self, list: Value) -> Vec<u8> {
        let mut bytes = Vec::new();
        for character in self.elements(list) {
            let code = character.as_small() as u32;
            match char::from_u32(code) {
                Some(c) => bytes.extend(c.encode_utf8(&mut [0; 4]).bytes()),
                None => bytes.push(code.wrapping_sub(ESCAPED_BYTES) as u8),
            }
        }
        bytes
    }

    pub(crate) fn new_vector(
        &mut self,
        length: usize,
        element: impl Fn(&Self, usize) -> Value,
    ) -> Value {
        let address = self.allocate(1 + length);
        self.words[address] = Value::size(length).0;
        for index in 0..length {
            self.write(address + 1 + index, element(self, index));
        }
        Value::vector(address)
    }

    pub(crate) fn vector_length(&self, vector: Value) -> usize {
        self.read(vector.address()).as_size()
    }
}
