//! The families of `GHC.TypeLits`, which compute on literals.

use std::cmp::Ordering;

use dicta_base::{Name, Namespace, Symbol, known};
use dicta_types::{Shape, TyCon, Type};
use num_bigint::BigUint;

/// A product or a power with more bits than this stays unreduced, since a short type could
/// otherwise fill memory.
const MAX_BITS: u64 = 1 << 18;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Operation {
    Add,
    Subtract,
    Multiply,
    Power,
    Div,
    Mod,
    Log2,
    AtMost,
    CompareNats,
    CompareSymbols,
    Append,
}

impl Operation {
    fn of(family: Name) -> Option<Self> {
        let known = known();
        let operations = [
            (known.nat_add, Self::Add),
            (known.nat_subtract, Self::Subtract),
            (known.nat_multiply, Self::Multiply),
            (known.nat_power, Self::Power),
            (known.nat_div, Self::Div),
            (known.nat_mod, Self::Mod),
            (known.nat_log2, Self::Log2),
            (known.nat_at_most, Self::AtMost),
            (known.nat_compare, Self::CompareNats),
            (known.symbol_compare, Self::CompareSymbols),
            (known.symbol_append, Self::Append),
        ];
        operations
            .into_iter()
            .find(|&(name, _)| name == family)
            .map(|(_, operation)| operation)
    }
}

pub(super) fn reduce(family: Name, args: &[Type]) -> Option<Type> {
    match (Operation::of(family)?, args) {
        (Operation::Log2, &[arg]) => as_nat(arg)?.bits().checked_sub(1).map(nat),
        (operation, &[left, right]) => {
            by_identity(operation, left, right).or_else(|| compute(operation, left, right))
        }
        _ => None,
    }
}

/// The laws that hold whatever the other operand is.
fn by_identity(operation: Operation, left: Type, right: Type) -> Option<Type> {
    use Operation::*;
    let literal = |ty: Type| match ty.shape() {
        Shape::Nat(text) | Shape::Str(text) => Some(text.as_str()),
        _ => None,
    };
    Some(match (operation, literal(left), literal(right)) {
        (Add | Subtract, _, Some("0"))
        | (Multiply | Power | Div, _, Some("1"))
        | (Append, _, Some("")) => left,
        (Add, Some("0"), _) | (Multiply, Some("1"), _) | (Append, Some(""), _) => right,
        (Multiply, Some("0"), _) | (Multiply, _, Some("0")) | (Mod, _, Some("1")) => nat(0u8),
        (Power, _, Some("0")) | (Power, Some("1"), _) => nat(1u8),
        (AtMost, Some("0"), _) => boolean(true),
        (AtMost, ..) if left.same(right) => boolean(true),
        (CompareNats | CompareSymbols, ..) if left.same(right) => ordering(Ordering::Equal),
        _ => return None,
    })
}

fn compute(operation: Operation, left: Type, right: Type) -> Option<Type> {
    if let (Some(left), Some(right)) = (as_str(left), as_str(right)) {
        return match operation {
            Operation::CompareSymbols => Some(ordering(left.cmp(right))),
            Operation::Append if ((left.len() + right.len()) as u64) < MAX_BITS => {
                Some(string(&[left, right].concat()))
            }
            _ => None,
        };
    }
    let (left, right) = (as_nat(left)?, as_nat(right)?);
    match operation {
        Operation::Add => Some(nat(left + right)),
        Operation::Subtract => (left >= right).then(|| nat(left - right)),
        Operation::Multiply => (left.bits() + right.bits() <= MAX_BITS).then(|| nat(left * right)),
        Operation::Power => {
            let exponent = u32::try_from(right).ok()?;
            (left.bits().saturating_mul(exponent.into()) <= MAX_BITS)
                .then(|| nat(left.pow(exponent)))
        }
        Operation::Div => (right != BigUint::ZERO).then(|| nat(left / right)),
        Operation::Mod => (right != BigUint::ZERO).then(|| nat(left % right)),
        Operation::AtMost => Some(boolean(left <= right)),
        Operation::CompareNats => Some(ordering(left.cmp(&right))),
        Operation::Log2 | Operation::CompareSymbols | Operation::Append => None,
    }
}

/// The equations between arguments and types that follow from `family args ~ result`, as `n ~ 3`
/// does from `n + 2 ~ 5`. Empty unless the family is built in.
pub fn invert_builtin(family: Name, args: &[Type], result: Type) -> Vec<(Type, Type)> {
    let (Some(operation), &[left, right]) = (Operation::of(family), args) else {
        return Vec::new();
    };
    let forces_both = match operation {
        Operation::Add => result.same(nat(0u8)),
        Operation::Multiply => result.same(nat(1u8)),
        Operation::Append => result.same(string("")),
        _ => false,
    };
    match operation {
        _ if let Some(&[other_left, other_right]) = same_family(family, result) => {
            cancel(operation, [left, right], [other_left, other_right])
                .into_iter()
                .collect()
        }
        _ if forces_both => vec![(left, result), (right, result)],
        Operation::CompareNats | Operation::CompareSymbols
            if result.same(ordering(Ordering::Equal)) =>
        {
            vec![(left, right)]
        }
        Operation::AtMost if result.same(boolean(true)) && right.same(nat(0u8)) => {
            vec![(left, right)]
        }
        _ => {
            let for_left = solve_left(operation, right, result).map(|value| (left, value));
            for_left
                .into_iter()
                .chain(solve_right(operation, left, result).map(|value| (right, value)))
                .collect()
        }
    }
}

fn same_family(family: Name, ty: Type) -> Option<&'static [Type]> {
    match ty.shape() {
        Shape::Family(other, args) if other.name == family => Some(args),
        _ => None,
    }
}

/// What is left of `a op b ~ c op d` when the two sides share an operand that loses nothing of the
/// other.
fn cancel(operation: Operation, [a, b]: [Type; 2], [c, d]: [Type; 2]) -> Option<(Type, Type)> {
    let can_cancel = |shared: Type| match operation {
        Operation::Add | Operation::Append => true,
        Operation::Multiply => as_nat(shared).is_some_and(|factor| factor != BigUint::ZERO),
        _ => false,
    };
    match (a.same(c), b.same(d)) {
        (true, _) if can_cancel(a) => Some((b, d)),
        (_, true) if can_cancel(b) => Some((a, c)),
        _ => None,
    }
}

/// The only `x` for which `x op right` is `result`.
fn solve_left(operation: Operation, right: Type, result: Type) -> Option<Type> {
    match operation {
        Operation::Append => as_str(result)?.strip_suffix(as_str(right)?).map(string),
        Operation::Subtract => compute(Operation::Add, result, right),
        Operation::Power => {
            let (exponent, power) = (
                u32::try_from(as_nat(right)?).ok().filter(|&n| n > 0)?,
                as_nat(result)?,
            );
            Some(power.nth_root(exponent))
                .filter(|root| root.pow(exponent) == power)
                .map(nat)
        }
        Operation::Add | Operation::Multiply => solve_right(operation, right, result),
        _ => None,
    }
}

/// The only `x` for which `left op x` is `result`.
fn solve_right(operation: Operation, left: Type, result: Type) -> Option<Type> {
    match operation {
        Operation::Append => as_str(result)?.strip_prefix(as_str(left)?).map(string),
        Operation::Add => compute(Operation::Subtract, result, left),
        Operation::Multiply if compute(Operation::Mod, result, left)?.same(nat(0u8)) => {
            compute(Operation::Div, result, left)
        }
        Operation::Power => {
            let (base, target) = (
                as_nat(left).filter(|base| base.bits() > 1)?,
                as_nat(result)?,
            );
            let powers =
                std::iter::successors(Some(BigUint::from(1u8)), |power| Some(power * &base));
            powers
                .take_while(|power| *power <= target)
                .position(|power| power == target)
                .map(nat)
        }
        _ => None,
    }
}

fn as_nat(ty: Type) -> Option<BigUint> {
    if let Shape::Nat(digits) = ty.shape() {
        digits.as_str().parse().ok()
    } else {
        None
    }
}

fn as_str(ty: Type) -> Option<&'static str> {
    if let Shape::Str(text) = ty.shape() {
        Some(text.as_str())
    } else {
        None
    }
}

fn nat(value: impl Into<BigUint>) -> Type {
    Type::nat(Symbol::new(&value.into().to_string()))
}

fn string(text: &str) -> Type {
    Type::str(Symbol::new(text))
}

fn boolean(value: bool) -> Type {
    Type::con(
        TyCon {
            name: if value {
                known().true_value
            } else {
                known().false_value
            },
            kind: Type::bool(),
        },
        &[],
    )
}

fn ordering(value: Ordering) -> Type {
    let text = match value {
        Ordering::Less => "LT",
        Ordering::Equal => "EQ",
        Ordering::Greater => "GT",
    };
    let name = Name::new(
        known().ordering.module(),
        Namespace::Constructor,
        Symbol::new(text),
    );
    Type::con(
        TyCon {
            name,
            kind: Type::simple(known().ordering),
        },
        &[],
    )
}
