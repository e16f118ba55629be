//! Arithmetic on `Int` and `Word`, which share a representation with small `Integer`s.

use num_integer::Integer;

use super::definition::Effect::{Division, Pure, Total};
use super::definition::{Form, Outcome, Primitive};
use super::interrupt::Fault;
use super::operation::IntOp;
use super::runtime::Runtime;
use crate::heap::{Tag, Value};

fn unary(runtime: &mut Runtime<'_>, arguments: &[Value], count: fn(i64) -> u32) -> Outcome {
    Ok(Value::small(count(runtime.heap.int(arguments[0])).into()))
}

#[inline]
fn binary(
    runtime: &mut Runtime<'_>,
    arguments: &[Value],
    operation: impl Fn(i64, i64) -> i64,
) -> Outcome {
    let heap = &mut runtime.heap;
    Ok(heap.new_int(operation(heap.int(arguments[0]), heap.int(arguments[1]))))
}

/// `operation` is not given a zero divisor, and gives `None` on overflow.
fn divide(
    runtime: &mut Runtime<'_>,
    arguments: &[Value],
    operation: fn(i64, i64) -> Option<i64>,
) -> Outcome {
    let heap = &mut runtime.heap;
    match (heap.int(arguments[0]), heap.int(arguments[1])) {
        (_, 0) => Err(Fault::DividedByZero.into()),
        (a, b) => Ok(heap.new_int(operation(a, b).ok_or(Fault::Overflowed)?)),
    }
}

fn compare(runtime: &Runtime<'_>, arguments: &[Value]) -> std::cmp::Ordering {
    runtime.heap.compare_integers(arguments[0], arguments[1])
}

fn less_word(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let left = runtime.heap.int(arguments[0]) as u64;
    let right = runtime.heap.int(arguments[1]) as u64;
    Ok(Value::bool(left < right))
}

/// `None` for a distance that shifts every bit out.
fn distance(bits: i64) -> Option<u32> {
    u32::try_from(bits).ok().filter(|&bits| bits < i64::BITS)
}

pub(super) const ALL: &[Primitive] = &[
    Primitive::int("addInt", Total, IntOp::Add, |rt, xs| {
        binary(rt, xs, i64::wrapping_add)
    }),
    Primitive::int("subtractInt", Total, IntOp::Subtract, |rt, xs| {
        binary(rt, xs, i64::wrapping_sub)
    }),
    Primitive::int("multiplyInt", Total, IntOp::Multiply, |rt, xs| {
        binary(rt, xs, i64::wrapping_mul)
    }),
    Primitive::int("quotInt", Division, IntOp::Quot, |rt, xs| {
        divide(rt, xs, i64::checked_div)
    }),
    Primitive::int("remInt", Division, IntOp::Rem, |rt, xs| {
        divide(rt, xs, |a, b| Some(a.wrapping_rem(b)))
    }),
    Primitive::int("divInt", Division, IntOp::Div, |rt, xs| {
        divide(rt, xs, |a, b| {
            a.checked_div(b).map(|_| Integer::div_floor(&a, &b))
        })
    }),
    Primitive::int("modInt", Division, IntOp::Mod, |rt, xs| {
        divide(rt, xs, |a, b| {
            Some(if b == -1 { 0 } else { a.mod_floor(&b) })
        })
    }),
    Primitive::int("andInt", Total, IntOp::And, |rt, xs| {
        binary(rt, xs, |a, b| a & b)
    }),
    Primitive::int("orInt", Total, IntOp::Or, |rt, xs| {
        binary(rt, xs, |a, b| a | b)
    }),
    Primitive::int("xorInt", Total, IntOp::Xor, |rt, xs| {
        binary(rt, xs, |a, b| a ^ b)
    }),
    Primitive::int("shiftLeftInt", Total, IntOp::ShiftLeft, |rt, xs| {
        binary(rt, xs, |a, b| distance(b).map_or(0, |bits| a << bits))
    }),
    Primitive::int("shiftRightInt", Total, IntOp::ShiftRight, |rt, xs| {
        binary(rt, xs, |a, b| a >> distance(b).unwrap_or(i64::BITS - 1))
    }),
    Primitive::total("popCountInt", 1, |rt, xs| unary(rt, xs, i64::count_ones)),
    Primitive::total("leadingZerosInt", 1, |rt, xs| {
        unary(rt, xs, i64::leading_zeros)
    }),
    Primitive::total("trailingZerosInt", 1, |rt, xs| {
        unary(rt, xs, i64::trailing_zeros)
    }),
    // These four also compare `Integer`s.
    Primitive::int("equalInt", Total, IntOp::Equal, |rt, xs| {
        Ok(Value::bool(compare(rt, xs).is_eq()))
    }),
    Primitive::int("lessInt", Total, IntOp::Less, |rt, xs| {
        Ok(Value::bool(compare(rt, xs).is_lt()))
    }),
    Primitive::int("atMostInt", Total, IntOp::AtMost, |rt, xs| {
        Ok(Value::bool(compare(rt, xs).is_le()))
    }),
    Primitive::int("compareInt", Total, IntOp::Compare, |rt, xs| {
        Ok(Value::ordering(compare(rt, xs)))
    }),
    Primitive::pure("quotWord", 2, |rt, xs| {
        divide(rt, xs, |a, b| Some((a as u64 / b as u64) as i64))
    }),
    Primitive::pure("remWord", 2, |rt, xs| {
        divide(rt, xs, |a, b| Some((a as u64 % b as u64) as i64))
    }),
    Primitive::total("lessWord", 2, less_word),
    Primitive::total("shiftRightWord", 2, |rt, xs| {
        binary(rt, xs, |a, b| {
            distance(b).map_or(0, |bits| (a as u64 >> bits) as i64)
        })
    }),
    Primitive::new("constructorIndex", 1, Pure, Form::TagOf),
    Primitive::total("constructorAt", 1, |_, xs| {
        Ok(Value::nullary(Tag(xs[0].as_small() as u16)))
    }),
];
