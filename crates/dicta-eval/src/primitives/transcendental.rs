//! Powers, logarithms and trigonometry. These come from the C library, as GHC's do, so that the
//! last digit agrees.

use std::f64::consts::LN_2;

use super::definition::{Outcome, Primitive};
use super::float::unary;
use super::runtime::Runtime;
use crate::heap::Value;

fn binary(
    runtime: &mut Runtime<'_>,
    arguments: &[Value],
    function: fn(f64, f64) -> f64,
) -> Outcome {
    let heap = &mut runtime.heap;
    Ok(heap.new_double(function(
        heap.double(arguments[0]),
        heap.double(arguments[1]),
    )))
}

fn single(runtime: &mut Runtime<'_>, arguments: &[Value], function: fn(f32) -> f32) -> Outcome {
    let x = runtime.heap.double(arguments[0]) as f32;
    Ok(runtime.heap.new_double(function(x).into()))
}

// Rust computes the inverse hyperbolic functions itself, and less exactly. These use the identity
// that loses least in each range.

/// From here on, adding 1 to the square changes nothing.
const HUGE: f64 = (1 << 28) as f64;

fn asinh(x: f64) -> f64 {
    let size = x.abs();
    let square = x * x;
    let magnitude = match size {
        HUGE.. => size.ln() + LN_2,
        ..=2.0 => (size + square / (1.0 + (1.0 + square).sqrt())).ln_1p(),
        _ => (2.0 * size + 1.0 / ((square + 1.0).sqrt() + size)).ln(),
    };
    magnitude.copysign(x)
}

fn acosh(x: f64) -> f64 {
    let excess = x - 1.0;
    match x {
        ..1.0 => f64::NAN,
        ..=2.0 => (excess + (2.0 * excess + excess * excess).sqrt()).ln_1p(),
        HUGE.. => x.ln() + LN_2,
        _ => (2.0 * x - 1.0 / (x + (x * x - 1.0).sqrt())).ln(),
    }
}

fn atanh(x: f64) -> f64 {
    let size = x.abs();
    let twice = 2.0 * size;
    let ratio = if size < 0.5 {
        twice + twice * size / (1.0 - size)
    } else {
        twice / (1.0 - size)
    };
    (0.5 * ratio.ln_1p()).copysign(x)
}

pub(super) const ALL: &[Primitive] = &[
    Primitive::total("powerDouble", 2, |rt, xs| binary(rt, xs, f64::powf)),
    Primitive::total("powerFloat", 2, |rt, xs| {
        binary(rt, xs, |x, y| (x as f32).powf(y as f32).into())
    }),
    Primitive::total("expDouble", 1, |rt, xs| unary(rt, xs, f64::exp)),
    Primitive::total("expm1Double", 1, |rt, xs| unary(rt, xs, f64::exp_m1)),
    Primitive::total("logDouble", 1, |rt, xs| unary(rt, xs, f64::ln)),
    Primitive::total("log1pDouble", 1, |rt, xs| unary(rt, xs, f64::ln_1p)),
    Primitive::total("sinDouble", 1, |rt, xs| unary(rt, xs, f64::sin)),
    Primitive::total("cosDouble", 1, |rt, xs| unary(rt, xs, f64::cos)),
    Primitive::total("tanDouble", 1, |rt, xs| unary(rt, xs, f64::tan)),
    Primitive::total("asinDouble", 1, |rt, xs| unary(rt, xs, f64::asin)),
    Primitive::total("acosDouble", 1, |rt, xs| unary(rt, xs, f64::acos)),
    Primitive::total("atanDouble", 1, |rt, xs| unary(rt, xs, f64::atan)),
    Primitive::total("sinhDouble", 1, |rt, xs| unary(rt, xs, f64::sinh)),
    Primitive::total("coshDouble", 1, |rt, xs| unary(rt, xs, f64::cosh)),
    Primitive::total("tanhDouble", 1, |rt, xs| unary(rt, xs, f64::tanh)),
    Primitive::total("asinhDouble", 1, |rt, xs| unary(rt, xs, asinh)),
    Primitive::total("acoshDouble", 1, |rt, xs| unary(rt, xs, acosh)),
    Primitive::total("atanhDouble", 1, |rt, xs| unary(rt, xs, atanh)),
    Primitive::total("expFloat", 1, |rt, xs| single(rt, xs, f32::exp)),
    Primitive::total("expm1Float", 1, |rt, xs| single(rt, xs, f32::exp_m1)),
    Primitive::total("logFloat", 1, |rt, xs| single(rt, xs, f32::ln)),
    Primitive::total("log1pFloat", 1, |rt, xs| single(rt, xs, f32::ln_1p)),
    Primitive::total("sinFloat", 1, |rt, xs| single(rt, xs, f32::sin)),
    Primitive::total("cosFloat", 1, |rt, xs| single(rt, xs, f32::cos)),
    Primitive::total("tanFloat", 1, |rt, xs| single(rt, xs, f32::tan)),
    Primitive::total("asinFloat", 1, |rt, xs| single(rt, xs, f32::asin)),
    Primitive::total("acosFloat", 1, |rt, xs| single(rt, xs, f32::acos)),
    Primitive::total("atanFloat", 1, |rt, xs| single(rt, xs, f32::atan)),
    Primitive::total("sinhFloat", 1, |rt, xs| single(rt, xs, f32::sinh)),
    Primitive::total("coshFloat", 1, |rt, xs| single(rt, xs, f32::cosh)),
    Primitive::total("tanhFloat", 1, |rt, xs| single(rt, xs, f32::tanh)),
];
