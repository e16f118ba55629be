//! The numbers that do not fit in a word: doubles, and integers of more than 63 bits.

use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::ToPrimitive;

use super::space::Heap;
use super::value::{Kind, Payload, Value};

impl Heap {
    #[inline]
    fn new_boxed(&mut self, payload: Payload, raw: &[u64]) -> Value {
        let address = self.allocate(1 + raw.len());
        self.words[address] = Value::raw(raw.len()).0;
        self.words[address + 1..][..raw.len()].copy_from_slice(raw);
        Value::boxed(payload, address)
    }

    pub(crate) fn new_double(&mut self, x: f64) -> Value {
        self.new_boxed(Payload::Double, &[x.to_bits()])
    }

    pub(crate) fn double(&self, value: Value) -> f64 {
        debug_assert!(value.is_boxed(Payload::Double));
        f64::from_bits(self.words[value.address() + 1])
    }

    #[inline]
    pub(crate) fn new_int(&mut self, n: i64) -> Value {
        Value::try_small(n).unwrap_or_else(|| self.new_boxed(Payload::Long, &[n as u64]))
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
            None => self.new_signed(n.sign(), &n.magnitude().to_u64_digits()),
        }
    }

    /// The integer with this sign and magnitude, lowest digit first.
    pub(crate) fn new_signed(&mut self, sign: Sign, mut digits: &[u64]) -> Value {
        while let [lower @ .., 0] = digits {
            digits = lower;
        }
        let short = match (digits, sign) {
            ([], _) => Some(0),
            (&[only], Sign::Minus) => 0_i64.checked_sub_unsigned(only),
            (&[only], _) => only.try_into().ok(),
            _ => None,
        };
        match (short, sign) {
            (Some(n), _) => self.new_int(n),
            (None, Sign::Minus) => self.new_boxed(Payload::Negative, digits),
            (None, _) => self.new_boxed(Payload::Positive, digits),
        }
    }

    /// An integer, if it fits in 64 bits.
    #[inline]
    pub(crate) fn short_integer(&self, value: Value) -> Option<i64> {
        (value.is(Kind::Small) || value.is_boxed(Payload::Long)).then(|| self.int(value))
    }

    pub(crate) fn integer(&self, value: Value) -> BigInt {
        if let Some(n) = self.short_integer(value) {
            return n.into();
        }
        let split = |&digit: &u64| [digit as u32, (digit >> 32) as u32];
        let halves: Vec<[u32; 2]> = self.digits(value).iter().map(split).collect();
        BigInt::from_biguint(value.sign(), BigUint::from_slice(halves.as_flattened()))
    }

    /// The magnitude of an integer that does not fit in 64 bits, lowest digit first.
    pub(crate) fn digits(&self, value: Value) -> &[u64] {
        &self.words[value.address() + 1..][..self.read(value.address()).raw_words()]
    }

    pub(crate) fn compare_integers(&self, left: Value, right: Value) -> Ordering {
        match (self.short_integer(left), self.short_integer(right)) {
            (Some(left), Some(right)) => left.cmp(&right),
            // A long integer lies beyond all the short ones.
            (Some(_), None) => Sign::NoSign.cmp(&right.sign()),
            (None, Some(_)) => left.sign().cmp(&Sign::NoSign),
            (None, None) => match (left.sign(), right.sign()) {
                (Sign::Plus, Sign::Plus) => self.compare_magnitudes(left, right),
                (Sign::Minus, Sign::Minus) => self.compare_magnitudes(right, left),
                (left, right) => left.cmp(&right),
            },
        }
    }

    fn compare_magnitudes(&self, left: Value, right: Value) -> Ordering {
        let left = self.digits(left);
        let right = self.digits(right);
        left.len()
            .cmp(&right.len())
            .then_with(|| left.iter().rev().cmp(right.iter().rev()))
    }
}

impl Value {
    /// The sign of an integer that does not fit in 64 bits.
    pub(crate) fn sign(self) -> Sign {
        if self.is_boxed(Payload::Negative) {
            Sign::Minus
        } else {
            Sign::Plus
        }
    }
}
