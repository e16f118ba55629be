//! Conversions between Rust's values and heap objects.

use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::ToPrimitive;

use super::{Heap, Kind, Number, Value};
use crate::bytecode::CodeId;
use crate::ir::Tag;

impl Heap {
    /// The result of a thunk that has been evaluated, or else the value itself.
    #[inline]
    pub(crate) fn follow(&self, mut value: Value) -> Value {
        while value.is(Kind::Thunk) && !self.read(value.address()).is(Kind::Header) {
            value = self.read(value.address());
        }
        value
    }

    pub(crate) fn field(&self, data: Value, index: usize) -> Value {
        self.follow(self.read(data.address() + index))
    }

    fn object(&mut self, words: &[Value]) -> usize {
        let address = self.allocate(words.len());
        for (offset, &word) in words.iter().enumerate() {
            self.write(address + offset, word);
        }
        address
    }

    pub(crate) fn new_data(&mut self, tag: Tag, fields: &[Value]) -> Value {
        if fields.is_empty() {
            Value::nullary(tag)
        } else {
            Value::data(tag, fields.len(), self.object(fields))
        }
    }

    pub(crate) fn new_pair(&mut self, first: Value, second: Value) -> Value {
        self.new_data(Tag(0), &[first, second])
    }

    pub(crate) fn new_thunk(&mut self, code: CodeId, captured: Option<Value>) -> Value {
        let address = self.allocate(1 + usize::from(captured.is_some()));
        self.words[address] = Value::pending(code).0;
        if let Some(captured) = captured {
            self.write(address + 1, captured);
        }
        Value::thunk(address)
    }

    pub(crate) fn new_list(
        &mut self,
        items: impl DoubleEndedIterator<Item = Value>,
        rest: Value,
    ) -> Value {
        items.rfold(rest, |tail, head| self.new_data(Tag::CONS, &[head, tail]))
    }

    pub(crate) fn new_text(&mut self, text: &str, rest: Value) -> Value {
        self.new_list(
            text.chars().map(|c| Value::small(u32::from(c).into())),
            rest,
        )
    }

    /// Reads a string that is wholly evaluated.
    pub(crate) fn text(&self, mut list: Value) -> String {
        let mut text = String::new();
        while list.tag() == Tag::CONS {
            let code = self.field(list, 0).as_small() as u32;
            text.push(char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER));
            list = self.field(list, 1);
        }
        text
    }

    pub(crate) fn new_vector(
        &mut self,
        length: usize,
        element: impl Fn(&Self, usize) -> Value,
    ) -> Value {
        let address = self.allocate(1 + length);
        self.words[address] = Value::small(length as i64).0;
        for index in 0..length {
            self.write(address + 1 + index, element(self, index));
        }
        Value::vector(address)
    }

    pub(crate) fn vector_length(&self, vector: Value) -> usize {
        self.read(vector.address()).as_small() as usize
    }

    #[inline]
    fn new_boxed(&mut self, number: Number, raw: &[u64]) -> Value {
        let address = self.allocate(1 + raw.len());
        self.words[address] = Value::raw(raw.len()).0;
        self.words[address + 1..][..raw.len()].copy_from_slice(raw);
        Value::boxed(number, address)
    }

    pub(crate) fn new_double(&mut self, x: f64) -> Value {
        self.new_boxed(Number::Double, &[x.to_bits()])
    }

    pub(crate) fn double(&self, value: Value) -> f64 {
        f64::from_bits(self.words[value.address() + 1])
    }

    #[inline]
    pub(crate) fn new_int(&mut self, n: i64) -> Value {
        Value::try_small(n).unwrap_or_else(|| self.new_boxed(Number::Long, &[n as u64]))
    }

    #[inline]
    pub(crate) fn int(&self, value: Value) -> i64 {
        if value.is(Kind::Small) {
            value.as_small()
        } else {
            self.words[value.address() + 1] as i64
        }
    }

    pub(crate) fn new_integer(&mut self, n: &BigInt) -> Value {
        match n.to_i64() {
            Some(n) => self.new_int(n),
            None => self.new_signed(n.sign() == Sign::Minus, &n.magnitude().to_u64_digits()),
        }
    }

    /// The integer with this sign and magnitude, lowest digit first.
    pub(crate) fn new_signed(&mut self, negative: bool, digits: &[u64]) -> Value {
        let digits = &digits[..digits
            .iter()
            .rposition(|&digit| digit != 0)
            .map_or(0, |last| last + 1)];
        let short = match *digits {
            [] => Some(0),
            [only] if negative => 0_i64.checked_sub_unsigned(only),
            [only] => only.try_into().ok(),
            _ => None,
        };
        match short {
            Some(n) => self.new_int(n),
            None => self.new_boxed(
                if negative {
                    Number::Negative
                } else {
                    Number::Positive
                },
                digits,
            ),
        }
    }

    /// An integer, if it fits in 64 bits.
    #[inline]
    pub(crate) fn short_integer(&self, value: Value) -> Option<i64> {
        (value.is(Kind::Small) || value.is_boxed(Number::Long)).then(|| self.int(value))
    }

    pub(crate) fn integer(&self, value: Value) -> BigInt {
        if let Some(n) = self.short_integer(value) {
            return n.into();
        }
        let halves: Vec<[u32; 2]> = self
            .digits(value)
            .iter()
            .map(|&word| [word as u32, (word >> 32) as u32])
            .collect();
        let sign = if value.is_boxed(Number::Negative) {
            Sign::Minus
        } else {
            Sign::Plus
        };
        BigInt::from_biguint(sign, BigUint::from_slice(halves.as_flattened()))
    }

    /// The magnitude of an integer that does not fit in 64 bits, lowest digit first.
    pub(crate) fn digits(&self, value: Value) -> &[u64] {
        &self.words[value.address() + 1..][..self.read(value.address()).raw_words()]
    }

    pub(crate) fn compare_integers(&self, left: Value, right: Value) -> Ordering {
        let beyond = |big: Value| {
            if big.is_boxed(Number::Negative) {
                Ordering::Less
            } else {
                Ordering::Greater
            }
        };
        match (self.short_integer(left), self.short_integer(right)) {
            (Some(left), Some(right)) => left.cmp(&right),
            (Some(_), None) => beyond(right).reverse(),
            (None, None) if beyond(left) == beyond(right) => {
                let (a, b) = (self.digits(left), self.digits(right));
                let magnitude = a
                    .len()
                    .cmp(&b.len())
                    .then_with(|| a.iter().rev().cmp(b.iter().rev()));
                if beyond(left).is_lt() {
                    magnitude.reverse()
                } else {
                    magnitude
                }
            }
            (None, _) => beyond(left),
        }
    }
}
