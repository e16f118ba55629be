//! The arithmetic on large integers that is quick, done on their digits where they lie in the
//! heap. Converting to and from `BigInt` would take longer than the operation itself.

use std::cmp::Ordering;

use num_bigint::Sign;

const MOST_ROWS: usize = 40;

/// An integer of any size.
#[derive(Clone, Copy)]
pub(super) struct Wide<'a> {
    /// Never `NoSign`.
    pub(super) sign: Sign,
    /// The magnitude, lowest digit first and with no zero last.
    pub(super) digits: &'a [u64],
}

/// A result's sign, and its magnitude, which may end in zeros.
pub(super) type Signed = (Sign, Vec<u64>);

impl Wide<'_> {
    pub(super) fn negated(self) -> Self {
        Self {
            sign: -self.sign,
            ..self
        }
    }

    fn compare_magnitude(self, other: Wide<'_>) -> Ordering {
        let own = self.digits;
        let others = other.digits;
        own.len()
            .cmp(&others.len())
            .then_with(|| own.iter().rev().cmp(others.iter().rev()))
    }

    pub(super) fn plus(self, other: Wide<'_>) -> Signed {
        let (larger, smaller) = if self.compare_magnitude(other).is_lt() {
            (other, self)
        } else {
            (self, other)
        };
        let digits = if self.sign == other.sign {
            combine(larger.digits, smaller.digits, u64::carrying_add)
        } else {
            combine(larger.digits, smaller.digits, u64::borrowing_sub)
        };
        (larger.sign, digits)
    }

    /// Long multiplication. `None` if both factors are so long that a cleverer method wins.
    pub(super) fn times(self, other: Wide<'_>) -> Option<Signed> {
        let mut factors = [self.digits, other.digits];
        factors.sort_by_key(|digits| digits.len());
        let [short, long] = factors;
        if short.len() > MOST_ROWS {
            return None;
        }
        let mut digits = vec![0; long.len() + short.len()];
        for (place, &factor) in short.iter().enumerate() {
            let mut carry = 0;
            for (result, digit) in digits[place..].iter_mut().zip(long) {
                (*result, carry) = digit.carrying_mul_add(factor, *result, carry);
            }
            digits[place + long.len()] = carry;
        }
        Some((self.sign * other.sign, digits))
    }
}

/// Adds or subtracts digit by digit.
#[inline]
fn combine(
    larger: &[u64],
    smaller: &[u64],
    step: impl Fn(u64, u64, bool) -> (u64, bool),
) -> Vec<u64> {
    let mut digits = [larger, &[0]].concat();
    let mut carry = false;
    let (low, high) = digits.split_at_mut(smaller.len());
    for (digit, &other) in low.iter_mut().zip(smaller) {
        (*digit, carry) = step(*digit, other, carry);
    }
    for digit in high {
        if !carry {
            break;
        }
        (*digit, carry) = step(*digit, 0, carry);
    }
    digits
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::*;

    fn value((sign, digits): Signed) -> BigInt {
        let magnitude = digits
            .iter()
            .rfold(BigInt::ZERO, |higher, &digit| (higher << 64) + digit);
        if sign == Sign::Minus {
            -magnitude
        } else {
            magnitude
        }
    }

    #[test]
    fn carries_and_signs_agree_with_bigint() {
        let magnitudes: [&[u64]; 7] = [
            &[],
            &[1],
            &[u64::MAX],
            &[0, 1],
            &[u64::MAX; 3],
            &[0, 0, 0, 1],
            &[7, 9, 5],
        ];
        let numbers =
            magnitudes.map(|digits| [Sign::Plus, Sign::Minus].map(|sign| Wide { sign, digits }));
        for &a in numbers.as_flattened() {
            for &b in numbers.as_flattened() {
                let [x, y] = [a, b].map(|n| value((n.sign, n.digits.to_vec())));
                assert_eq!(value(a.plus(b)), &x + &y);
                assert_eq!(a.times(b).map(value), Some(x * y));
            }
        }
    }
}
