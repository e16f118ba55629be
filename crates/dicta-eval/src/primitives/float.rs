//! Floating-point numbers. A `Float` is held as the `f64` with the same value.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::decimal;
use super::definition::{Effect, Form, Outcome, Primitive};
use super::operation::RealOp;
use super::runtime::Runtime;
use crate::heap::Value;

/// An IEEE 754 format.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Format {
    /// The bits of the significand, with the hidden one.
    precision: i64,
    /// The exponent of the smallest denormal.
    lowest: i64,
    /// Every finite number is below two to this power.
    beyond: i64,
}

const DOUBLE: Format = Format {
    precision: 53,
    lowest: -1074,
    beyond: 1024,
};
const SINGLE: Format = Format {
    precision: 24,
    lowest: -149,
    beyond: 128,
};

/// Two to a power between -1074 and 1023.
fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(if exponent < -1022 {
        1 << (exponent + 1074)
    } else {
        ((exponent + 1023) as u64) << 52
    })
}

impl Format {
    /// A significand with all its bits in use, and an exponent. An infinity or NaN is read as if it
    /// were finite.
    fn decode(self, x: f64) -> (i64, i64) {
        if x == 0.0 {
            return (0, 0);
        }
        let biased = (x.to_bits() >> 52 & 0x7ff) as i64;
        let fraction = (x.to_bits() & ((1 << 52) - 1)) as i64;
        let (significand, exponent) = match biased {
            0 => (fraction, DOUBLE.lowest),
            0x7ff => (fraction | 1 << 52, self.beyond - 52),
            _ => (fraction | 1 << 52, biased - 1075),
        };
        let excess = i64::from(i64::BITS - significand.leading_zeros()) - self.precision;
        let significand = if excess > 0 {
            significand >> excess
        } else {
            significand << -excess
        };
        let sign = if x.is_sign_negative() { -1 } else { 1 };
        (sign * significand, exponent + excess)
    }

    /// The number nearest to `significand * 2 ^ exponent`.
    fn encode(self, significand: &BigInt, exponent: i64) -> f64 {
        let magnitude = self.round(
            significand.magnitude(),
            exponent.clamp(i64::MIN / 2, i64::MAX / 2),
        );
        if significand.is_negative() {
            -magnitude
        } else {
            magnitude
        }
    }

    fn round(self, magnitude: &BigUint, exponent: i64) -> f64 {
        let top = magnitude.bits() as i64 + exponent;
        if magnitude.is_zero() || top < self.lowest {
            return 0.0;
        }
        if top > self.beyond {
            return f64::INFINITY;
        }
        let unit = (top - self.precision).max(self.lowest).max(exponent);
        let dropped = (unit - exponent) as u64;
        let mut kept = (magnitude >> dropped).to_u64().unwrap_or(u64::MAX);
        if dropped > 0 && magnitude.bit(dropped - 1) {
            let is_tie = magnitude.trailing_zeros() == Some(dropped - 1);
            kept += if is_tie { kept & 1 } else { 1 };
        }
        let overflows = i64::from(u64::BITS - kept.leading_zeros()) + unit > self.beyond;
        if overflows {
            f64::INFINITY
        } else {
            kept as f64 * power_of_two(unit)
        }
    }

    /// The number nearest to the quotient.
    fn ratio(self, numerator: &BigInt, denominator: &BigInt) -> f64 {
        if denominator.is_zero() {
            return numerator.signum().to_f64().unwrap_or_default() / 0.0;
        }
        // A quotient with bits to spare, the last of which records whether anything is left over,
        // rounds the same.
        let scale =
            (denominator.bits() as i64 - numerator.bits() as i64 + self.precision + 3).max(0);
        let (mut quotient, remainder) =
            (numerator.magnitude() << scale).div_rem(denominator.magnitude());
        if !remainder.is_zero() {
            quotient.set_bit(0, true);
        }
        self.encode(
            &BigInt::from_biguint(numerator.sign() * denominator.sign(), quotient),
            -scale,
        )
    }
}

pub(super) fn unary(
    runtime: &mut Runtime<'_>,
    arguments: &[Value],
    function: fn(f64) -> f64,
) -> Outcome {
    let x = runtime.heap.double(arguments[0]);
    Ok(runtime.heap.new_double(function(x)))
}

fn test(runtime: &mut Runtime<'_>, arguments: &[Value], predicate: fn(f64) -> bool) -> Outcome {
    Ok(Value::bool(predicate(runtime.heap.double(arguments[0]))))
}

fn from_integer(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let heap = &mut runtime.heap;
    let nearest = match heap.short_integer(arguments[0]) {
        Some(n) => n as f64,
        None => DOUBLE.encode(&heap.integer(arguments[0]), 0),
    };
    Ok(heap.new_double(nearest))
}

fn truncate(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let x = runtime.heap.double(arguments[0]);
    if x.abs() < power_of_two(62) {
        return Ok(Value::small(x as i64));
    }
    let (significand, exponent) = DOUBLE.decode(x);
    Ok(runtime
        .heap
        .new_integer(&(BigInt::from(significand) << exponent)))
}

fn decode(runtime: &mut Runtime<'_>, arguments: &[Value], format: Format) -> Outcome {
    let (significand, exponent) = format.decode(runtime.heap.double(arguments[0]));
    Ok(runtime
        .heap
        .new_pair(Value::small(significand), Value::small(exponent)))
}

fn encode(runtime: &mut Runtime<'_>, arguments: &[Value], format: Format) -> Outcome {
    let heap = &mut runtime.heap;
    Ok(heap.new_double(format.encode(&heap.integer(arguments[0]), heap.int(arguments[1]))))
}

/// As `decodeFloat` would have it, for a significand between a half and one.
fn exponent(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    Ok(Value::small(
        match DOUBLE.decode(runtime.heap.double(arguments[0])) {
            (0, _) => 0,
            (_, exponent) => exponent + DOUBLE.precision,
        },
    ))
}

fn scale(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let heap = &mut runtime.heap;
    let shift = heap.int(arguments[0]);
    let x = heap.double(arguments[1]);
    // Multiplying rounds once, as it should, if the factor itself is in range.
    let scaled = if (DOUBLE.lowest..DOUBLE.beyond).contains(&shift) {
        x * power_of_two(shift)
    } else if x == 0.0 || !x.is_finite() {
        x
    } else {
        let (significand, exponent) = DOUBLE.decode(x);
        DOUBLE.encode(&significand.into(), exponent.saturating_add(shift))
    };
    Ok(heap.new_double(scaled))
}

fn ratio(runtime: &mut Runtime<'_>, arguments: &[Value], format: Format) -> Outcome {
    let heap = &mut runtime.heap;
    Ok(heap.new_double(format.ratio(&heap.integer(arguments[0]), &heap.integer(arguments[1]))))
}

fn digits(runtime: &mut Runtime<'_>, arguments: &[Value], format: Format) -> Outcome {
    let magnitude = runtime.heap.double(arguments[0]).abs();
    let (text, exponent) = match format.decode(magnitude) {
        (significand, exponent @ 1..) => decimal::of_large(significand as u64, exponent as u64),
        _ if format == SINGLE => decimal::of_small(magnitude as f32),
        _ => decimal::of_small(magnitude),
    };
    let digits = text
        .bytes()
        .map(|digit| Value::small((digit - b'0').into()));
    let digits = runtime.heap.new_list(digits, Value::NIL);
    Ok(runtime.heap.new_pair(digits, Value::small(exponent)))
}

const fn instruction(name: &'static str, arity: usize, op: RealOp) -> Primitive {
    Primitive::new(name, arity, Effect::Total, Form::Real(op))
}

pub(super) const ALL: &[Primitive] = &[
    instruction("addDouble", 2, RealOp::Add),
    instruction("subtractDouble", 2, RealOp::Subtract),
    instruction("multiplyDouble", 2, RealOp::Multiply),
    instruction("divideDouble", 2, RealOp::Divide),
    instruction("equalDouble", 2, RealOp::Equal),
    instruction("lessDouble", 2, RealOp::Less),
    instruction("atMostDouble", 2, RealOp::AtMost),
    Primitive::total("doubleToFloat", 1, |rt, xs| {
        unary(rt, xs, |x| (x as f32).into())
    }),
    instruction("negateDouble", 1, RealOp::Negate),
    instruction("absDouble", 1, RealOp::Abs),
    instruction("sqrtDouble", 1, RealOp::Sqrt),
    Primitive::total("floorDouble", 1, |rt, xs| unary(rt, xs, f64::floor)),
    Primitive::total("ceilingDouble", 1, |rt, xs| unary(rt, xs, f64::ceil)),
    Primitive::total("roundDouble", 1, |rt, xs| {
        unary(rt, xs, f64::round_ties_even)
    }),
    Primitive::total("isNaNDouble", 1, |rt, xs| test(rt, xs, f64::is_nan)),
    Primitive::total("isInfiniteDouble", 1, |rt, xs| {
        test(rt, xs, f64::is_infinite)
    }),
    Primitive::total("isNegativeZeroDouble", 1, |rt, xs| {
        test(rt, xs, |x| x == 0.0 && x.is_sign_negative())
    }),
    Primitive::total("isDenormalizedDouble", 1, |rt, xs| {
        test(rt, xs, f64::is_subnormal)
    }),
    Primitive::total("isDenormalizedFloat", 1, |rt, xs| {
        test(rt, xs, |x| (x as f32).is_subnormal())
    }),
    Primitive::total("intToDouble", 1, from_integer),
    Primitive::total("truncateDouble", 1, truncate),
    Primitive::pure("decodeDouble", 1, |rt, xs| decode(rt, xs, DOUBLE)),
    Primitive::pure("decodeSingle", 1, |rt, xs| decode(rt, xs, SINGLE)),
    Primitive::total("encodeDouble", 2, |rt, xs| encode(rt, xs, DOUBLE)),
    Primitive::total("encodeSingle", 2, |rt, xs| encode(rt, xs, SINGLE)),
    Primitive::total("exponentDouble", 1, exponent),
    Primitive::total("scaleDouble", 2, scale),
    Primitive::total("ratioToDouble", 2, |rt, xs| ratio(rt, xs, DOUBLE)),
    Primitive::total("ratioToFloat", 2, |rt, xs| ratio(rt, xs, SINGLE)),
    Primitive::pure("digitsOfDouble", 1, |rt, xs| digits(rt, xs, DOUBLE)),
    Primitive::pure("digitsOfFloat", 1, |rt, xs| digits(rt, xs, SINGLE)),
];

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn encoding_undoes_decoding() {
        for x in [
            1.0,
            -0.1,
            f64::MAX,
            f64::MIN_POSITIVE,
            5e-324,
            -3.7e-320,
            f64::INFINITY,
        ] {
            let (significand, exponent) = DOUBLE.decode(x);
            assert_eq!(significand.unsigned_abs().ilog2(), 52);
            assert_eq!(DOUBLE.encode(&significand.into(), exponent), x);
        }
        for x in [1.0, -0.1, f32::MAX, 1e-45, f32::INFINITY].map(f64::from) {
            let (significand, exponent) = SINGLE.decode(x);
            assert_eq!(significand.unsigned_abs().ilog2(), 23);
            assert_eq!(SINGLE.encode(&significand.into(), exponent), x);
        }
    }

    #[test]
    fn ratios_round_as_division_does() {
        for (a, b) in [(1, 3), (-2, 7), (1, -10), (16_777_215, 9), (0, 5)] {
            assert_eq!(
                DOUBLE.ratio(&a.into(), &b.into()),
                f64::from(a) / f64::from(b)
            );
            assert_eq!(
                SINGLE.ratio(&a.into(), &b.into()),
                f64::from(a as f32 / b as f32)
            );
        }
    }

    #[test]
    fn ties_go_to_even_and_extremes_saturate() {
        assert_eq!(SINGLE.encode(&16_777_217.into(), 0), 16_777_216.0);
        assert_eq!(SINGLE.encode(&16_777_219.into(), 0), 16_777_220.0);
        assert_eq!(SINGLE.encode(&33_554_431.into(), 103), f64::INFINITY);
        assert_eq!(DOUBLE.encode(&1.into(), -1075), 0.0);
        assert_eq!(DOUBLE.encode(&3.into(), -1076), 5e-324);
        assert_eq!(DOUBLE.encode(&1.into(), i64::MAX), f64::INFINITY);
    }
}
