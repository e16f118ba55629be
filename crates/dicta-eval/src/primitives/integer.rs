//! Arithmetic on `Integer`s that the machine's instructions for small ones cannot do.

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::definition::Effect::{Division, Pure, Total};
use super::definition::{Outcome, Primitive};
use super::interrupt::{Fault, Interrupt};
use super::operation::IntOp;
use super::runtime::Runtime;
use super::wide::{self, Wide};
use crate::heap::{Heap, Payload, Value};

/// `narrow` is for operands that fit in 64 bits, whose result always fits in 128.
#[inline]
fn binary(
    runtime: &mut Runtime<'_>,
    arguments: &[Value],
    narrow: impl Fn(i128, i128) -> i128,
    wide: impl Fn(BigInt, BigInt) -> BigInt,
) -> Outcome {
    let heap = &mut runtime.heap;
    let result = match (
        heap.short_integer(arguments[0]),
        heap.short_integer(arguments[1]),
    ) {
        (Some(a), Some(b)) => match i64::try_from(narrow(a.into(), b.into())) {
            Ok(n) => return Ok(heap.new_int(n)),
            Err(_) => narrow(a.into(), b.into()).into(),
        },
        _ => wide(heap.integer(arguments[0]), heap.integer(arguments[1])),
    };
    Ok(heap.new_integer(&result))
}

fn divide(
    runtime: &mut Runtime<'_>,
    arguments: &[Value],
    narrow: fn(i128, i128) -> i128,
    wide: fn(BigInt, BigInt) -> BigInt,
) -> Outcome {
    if arguments[1] == Value::small(0) {
        Err(Fault::DividedByZero.into())
    } else {
        binary(runtime, arguments, narrow, wide)
    }
}

/// Calls `operation` on the digits of both arguments.
#[inline]
fn on_digits<T>(
    heap: &Heap,
    arguments: &[Value],
    operation: impl FnOnce(Wide<'_>, Wide<'_>) -> T,
) -> T {
    let short = [0, 1].map(|index| heap.short_integer(arguments[index]));
    let single = short.map(|n| [n.unwrap_or(0).unsigned_abs()]);
    let [a, b] = [0, 1].map(|index| match short[index] {
        Some(n) => Wide {
            sign: if n < 0 { Sign::Minus } else { Sign::Plus },
            digits: &single[index][..usize::from(n != 0)],
        },
        None => Wide {
            sign: arguments[index].sign(),
            digits: heap.digits(arguments[index]),
        },
    });
    operation(a, b)
}

fn sum(
    runtime: &mut Runtime<'_>,
    arguments: &[Value],
    operation: fn(Wide<'_>, Wide<'_>) -> wide::Signed,
) -> Outcome {
    let (sign, digits) = on_digits(&runtime.heap, arguments, operation);
    Ok(runtime.heap.new_signed(sign, &digits))
}

fn multiply(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let heap = &mut runtime.heap;
    let bits = bit_length(heap, arguments[0]) + bit_length(heap, arguments[1]);
    reserve(heap, bits)?;
    Ok(match on_digits(heap, arguments, |a, b| a.times(b)) {
        Some((sign, digits)) => heap.new_signed(sign, &digits),
        None => heap.new_integer(&(heap.integer(arguments[0]) * heap.integer(arguments[1]))),
    })
}

/// Refuses a result that would be over the heap limit, before it is computed.
fn reserve(heap: &mut Heap, bits: u64) -> Result<(), Interrupt> {
    heap.reserve(bits / u64::from(u64::BITS))?;
    Ok(())
}

fn bit_length(heap: &Heap, value: Value) -> u64 {
    let used = |digit: u64| u64::from(u64::BITS - digit.leading_zeros());
    match heap.short_integer(value) {
        Some(n) => used(n.unsigned_abs()),
        None => heap
            .digits(value)
            .split_last()
            .map_or(0, |(&top, rest)| used(top) + 64 * rest.len() as u64),
    }
}

fn shift_operands(heap: &Heap, arguments: &[Value]) -> Result<(BigInt, u64), Interrupt> {
    let distance = u64::try_from(heap.int(arguments[1])).map_err(|_| Fault::Overflowed)?;
    Ok((heap.integer(arguments[0]), distance))
}

fn shift_left(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let (n, distance) = shift_operands(&runtime.heap, arguments)?;
    if !n.is_zero() {
        reserve(&mut runtime.heap, n.bits() + distance)?;
    }
    Ok(runtime.heap.new_integer(&(n << distance)))
}

fn shift_right(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let (n, distance) = shift_operands(&runtime.heap, arguments)?;
    Ok(runtime.heap.new_integer(&(n >> distance)))
}

fn population(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let n = runtime.heap.integer(arguments[0]);
    let ones = n.magnitude().count_ones() as i64;
    Ok(Value::small(if n.is_negative() { -ones } else { ones }))
}

fn from_word(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    match runtime.heap.int(arguments[0]) {
        0.. => Ok(arguments[0]),
        bits => Ok(runtime
            .heap
            .new_integer(&BigInt::from_biguint(Sign::Plus, (bits as u64).into()))),
    }
}

fn to_int(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let heap = &mut runtime.heap;
    let n = arguments[0];
    if heap.short_integer(n).is_some() {
        return Ok(n);
    }
    let low = heap.digits(n)[0] as i64;
    Ok(heap.new_int(if n.is_boxed(Payload::Negative) {
        low.wrapping_neg()
    } else {
        low
    }))
}

fn decimal(heap: &Heap, n: Value) -> String {
    match heap.short_integer(n) {
        Some(n) => n.to_string(),
        None => heap.integer(n).to_string(),
    }
}

fn shows(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let digits = decimal(&runtime.heap, arguments[0]);
    Ok(runtime.heap.new_string(&digits, arguments[1]))
}

fn packed_decimal(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let digits = decimal(&runtime.heap, arguments[0]);
    Ok(runtime.heap.pack(digits.as_bytes()))
}

fn short_gcd(a: i128, b: i128) -> i128 {
    (a.unsigned_abs() as u64)
        .gcd(&(b.unsigned_abs() as u64))
        .into()
}

/// Euclid's algorithm, whose first step makes short work of operands that differ much in size.
fn gcd(a: BigInt, b: BigInt) -> BigInt {
    let mut a = a.abs();
    let mut b = b.abs();
    while !b.is_zero() && a.bits().abs_diff(b.bits()) > 32 {
        a %= &b;
        std::mem::swap(&mut a, &mut b);
    }
    a.gcd(&b)
}

pub(super) const ALL: &[Primitive] = &[
    Primitive::int("addInteger", Total, IntOp::Add, |rt, xs| {
        sum(rt, xs, |a, b| a.plus(b))
    }),
    Primitive::int("subtractInteger", Total, IntOp::Subtract, |rt, xs| {
        sum(rt, xs, |a, b| a.plus(b.negated()))
    }),
    Primitive::int("multiplyInteger", Total, IntOp::Multiply, multiply),
    Primitive::int("quotInteger", Division, IntOp::Quot, |rt, xs| {
        divide(rt, xs, |a, b| a / b, |a, b| a / b)
    }),
    Primitive::int("remInteger", Division, IntOp::Rem, |rt, xs| {
        divide(rt, xs, |a, b| a % b, |a, b| a % b)
    }),
    Primitive::int("divInteger", Division, IntOp::Div, |rt, xs| {
        divide(
            rt,
            xs,
            |a, b| Integer::div_floor(&a, &b),
            |a, b| a.div_floor(&b),
        )
    }),
    Primitive::int("modInteger", Division, IntOp::Mod, |rt, xs| {
        divide(rt, xs, |a, b| a.mod_floor(&b), |a, b| a.mod_floor(&b))
    }),
    Primitive::total("gcdInteger", 2, |rt, xs| binary(rt, xs, short_gcd, gcd)),
    Primitive::int("andInteger", Total, IntOp::And, |rt, xs| {
        binary(rt, xs, |a, b| a & b, |a, b| a & b)
    }),
    Primitive::int("orInteger", Total, IntOp::Or, |rt, xs| {
        binary(rt, xs, |a, b| a | b, |a, b| a | b)
    }),
    Primitive::int("xorInteger", Total, IntOp::Xor, |rt, xs| {
        binary(rt, xs, |a, b| a ^ b, |a, b| a ^ b)
    }),
    Primitive::int("shiftLeftInteger", Pure, IntOp::ShiftLeft, shift_left),
    Primitive::int("shiftRightInteger", Pure, IntOp::ShiftRight, shift_right),
    Primitive::total("popCountInteger", 1, population),
    Primitive::total("bitLengthInteger", 1, |rt, xs| {
        Ok(Value::small(bit_length(&rt.heap, xs[0]) as i64))
    }),
    Primitive::total("wordToInteger", 1, from_word),
    // `integerToInt` is this with a second argument of zero, so that a small integer needs no call.
    Primitive::int("$integerToInt", Total, IntOp::Or, to_int),
    Primitive::pure("showsInteger", 2, shows).lazy_in_last(1),
    Primitive::pure("decimalSlice", 1, packed_decimal),
];
