//! Literals: made directly at the primitive types, and converted by a method at any other.

use dicta_base::{Name, known};
use dicta_core::{Arg, Expr, Literal};
use dicta_hir::{self as hir, Fraction};
use dicta_typeck::typed::Sign;
use dicta_types::Type;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use crate::build;

/// A fraction with a larger exponent is worked out when the program asks for it, which it may never
/// do.
const MAX_EAGER_EXPONENT: u64 = 1000;

/// Every finite floating-point number other than zero lies within this many binary places of one.
const BINARY_RANGE: i64 = 1100;

/// The literal's value, if `ty` is a type whose values Core can write down.
pub(crate) fn primitive(literal: &hir::Literal, ty: Type) -> Option<Literal> {
    let is = |name| ty.head_name() == Some(name);
    let known = known();
    Some(match literal {
        hir::Literal::Char(code) => Literal::Char(*code),
        hir::Literal::Unboxed(ty, value) => unboxed(*ty, value),
        hir::Literal::String(text) if ty.same(Type::string()) => Literal::String(text.clone()),
        hir::Literal::Integer(value) if is(known.int) => Literal::Int(low_bits(value) as i64),
        hir::Literal::Integer(value) if is(known.word) => Literal::Word(low_bits(value)),
        hir::Literal::Integer(value) if is(known.integer) => Literal::Integer(value.clone()),
        _ if is(known.double) => Literal::Double(decimal(literal)?.parse::<f64>().ok()?.to_bits()),
        _ if is(known.float) => Literal::Float(decimal(literal)?.parse::<f32>().ok()?.to_bits()),
        _ => return None,
    })
}

/// The value that a literal pattern matches. The two zeros are equal, so they stay one pattern.
pub(crate) fn signed(literal: Literal, sign: Sign) -> Literal {
    if sign == Sign::Plus {
        return literal;
    }
    match literal {
        Literal::Int(value) => Literal::Int(value.wrapping_neg()),
        Literal::Word(value) => Literal::Word(value.wrapping_neg()),
        Literal::Integer(value) => Literal::Integer(-value),
        Literal::Double(bits) => Literal::Double((0.0 - f64::from_bits(bits)).to_bits()),
        Literal::Float(bits) => Literal::Float((0.0 - f32::from_bits(bits)).to_bits()),
        Literal::Char(_) | Literal::String(_) | Literal::Unboxed(..) => literal,
    }
}

pub(crate) fn overloaded(literal: &hir::Literal, ty: Type, dictionary: Expr) -> Expr {
    let method = match literal {
        hir::Literal::Integer(_) => known().from_integer,
        hir::Literal::Fraction(_) => known().from_rational,
        hir::Literal::String(_) => known().from_string,
        hir::Literal::Char(_) | hir::Literal::Unboxed(..) => return at_own_type(literal),
    };
    build::apply(
        Expr::Global(method),
        [
            Arg::Type(ty),
            Arg::Dictionary(dictionary),
            Arg::Value(at_own_type(literal)),
        ],
    )
}

/// The literal as an `Integer`, a `Rational`, a `Char` or a `String`.
pub(crate) fn at_own_type(literal: &hir::Literal) -> Expr {
    match literal {
        hir::Literal::Integer(value) => integer(value.clone()),
        hir::Literal::Fraction(fraction) => rational(fraction),
        hir::Literal::Unboxed(ty, value) => Expr::Lit(unboxed(*ty, value)),
        hir::Literal::Char(code) => Expr::Lit(Literal::Char(*code)),
        hir::Literal::String(text) => Expr::Lit(Literal::String(text.clone())),
    }
}

fn unboxed(ty: Name, value: &hir::Literal) -> Literal {
    let boxed = match value {
        hir::Literal::String(_) => Type::string(),
        _ if ty == known().unboxed_float => Type::simple(known().float),
        _ if ty == known().unboxed_double => Type::double(),
        _ => Type::integer(),
    };
    let value = primitive(value, boxed).unwrap_or(Literal::Int(0));
    Literal::Unboxed(ty, Box::new(value))
}

fn integer(value: BigInt) -> Expr {
    Expr::Lit(Literal::Integer(value))
}

fn rational(fraction: &Fraction) -> Expr {
    let Fraction {
        ref mantissa,
        base,
        exponent,
    } = *fraction;
    if exponent.unsigned_abs() > MAX_EAGER_EXPONENT {
        let parts = [mantissa.clone(), base.into(), exponent.into()];
        return build::call(Expr::Global(known().scaled_rational), parts.map(integer));
    }
    let scale = BigInt::from(base).pow(exponent.unsigned_abs() as u32);
    let parts = if exponent >= 0 {
        [mantissa * scale, BigInt::from(1)]
    } else {
        let common = mantissa.gcd(&scale);
        [mantissa / &common, scale / common]
    };
    build::construct(known().ratio_value, &[Type::integer()], parts.map(integer))
}

/// Machine integers wrap around, as `fromInteger` makes them.
fn low_bits(value: &BigInt) -> u64 {
    let wrapped = || (value & BigInt::from(u64::MAX)).to_u64();
    value.to_u64().or_else(wrapped).unwrap_or_default()
}

/// A decimal numeral that rounds as the literal does. Rust's parser then rounds correctly, whatever
/// the exponent.
fn decimal(literal: &hir::Literal) -> Option<String> {
    let Fraction {
        mantissa,
        base,
        exponent,
    } = match literal {
        hir::Literal::Integer(value) => return Some(value.to_string()),
        hir::Literal::Fraction(fraction) => &**fraction,
        _ => return None,
    };
    if *base == 10 || mantissa.is_zero() {
        return Some(format!("{mantissa}e{exponent}"));
    }
    let exponent = (*exponent).clamp(-(mantissa.bits() as i64) - BINARY_RANGE, BINARY_RANGE);
    if exponent >= 0 {
        return Some((mantissa << exponent).to_string());
    }
    // Halving is multiplying by five and moving the decimal point.
    let digits = mantissa * BigInt::from(5).pow(exponent.unsigned_abs() as u32);
    Some(format!("{digits}e{exponent}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fraction(mantissa: u32, base: u32, exponent: i64) -> hir::Literal {
        hir::Literal::Fraction(Box::new(Fraction {
            mantissa: mantissa.into(),
            base,
            exponent,
        }))
    }

    #[test]
    fn doubles_are_rounded_whatever_the_exponent() {
        let cases = [
            (fraction(1, 10, -1), 0.1),
            (fraction(3, 2, -3), 0.375),
            (fraction(1, 2, -1074), f64::from_bits(1)),
            (fraction(1, 10, 1_000_000_000), f64::INFINITY),
            (fraction(1, 2, i64::MAX), f64::INFINITY),
            (fraction(1, 10, i64::MIN), 0.0),
            (fraction(1, 2, i64::MIN), 0.0),
        ];
        for (literal, expected) in cases {
            assert_eq!(
                primitive(&literal, Type::double()),
                Some(Literal::Double(expected.to_bits())),
                "{literal:?}"
            );
        }
    }

    #[test]
    fn machine_integers_wrap_around() {
        let literal = hir::Literal::Integer((BigInt::from(1) << 65) - 1);
        assert_eq!(primitive(&literal, Type::int()), Some(Literal::Int(-1)));
    }

    #[test]
    fn rationals_are_in_lowest_terms_unless_they_are_huge() {
        let quarter = build::construct(
            known().ratio_value,
            &[Type::integer()],
            [1, 4].map(|n| integer(n.into())),
        );
        assert_eq!(at_own_type(&fraction(25, 10, -2)), quarter);
        let Expr::App(function, _) = at_own_type(&fraction(1, 10, 1_000_000_000)) else {
            panic!("not a call")
        };
        assert_eq!(*function, Expr::Global(known().scaled_rational));
    }
}
