//! The families of `GHC.TypeLits`, which compute on literals.

use std::cmp::Ordering;

use dicta_base::{Name, Symbol, known};
use dicta_types::{Shape, TyCon, Type};
use num_bigint::BigUint;

use super::text::{self, as_str, string};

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
    CompareCharacters,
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
            (known.char_compare, Self::CompareCharacters),
            (known.symbol_append, Self::Append),
        ];
        operations
            .into_iter()
            .find(|&(name, _)| name == family)
            .map(|(_, operation)| operation)
    }
}

pub(super) fn reduce(family: Name, args: &[Type]) -> Option<Type> {
    let Some(operation) = Operation::of(family) else {
        return text::reduce(family, args);
    };
    match (operation, args) {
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
        (CompareNats | CompareSymbols | CompareCharacters, ..) if left.same(right) => {
            ordering(Ordering::Equal)
        }
        _ => return None,
    })
}

fn compute(operation: Operation, left: Type, right: Type) -> Option<Type> {
    if operation == Operation::CompareCharacters {
        return Some(ordering(left.as_character()?.cmp(&right.as_character()?)));
    }
    if let (Some(left), Some(right)) = (as_str(left), as_str(right)) {
        return match operation {
            Operation::CompareSymbols => Some(ordering(left.cmp(right))),
            Operation::Append if ((left.len() + right.len()) as u64) < MAX_BITS => {
                Some(string(&[left, right].concat()))
            }
            _ => None,
        };
    }
    let left = as_nat(left)?;
    let right = as_nat(right)?;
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
        _ => None,
    }
}

/// The equations between arguments and types that follow from `family args ~ result`, as `n ~ 3`
/// does from `n + 2 ~ 5`. Empty unless the family is built in.
pub fn invert_builtin(family: Name, args: &[Type], result: Type) -> Vec<(Type, Type)> {
    let (Some(operation), &[left, right]) = (Operation::of(family), args) else {
        return text::invert(family, args, result).unwrap_or_default();
    };
    // `a + b ~ 0` leaves no choice for either.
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
        Operation::CompareNats | Operation::CompareSymbols | Operation::CompareCharacters
            if result.same(ordering(Ordering::Equal)) =>
        {
            vec![(left, right)]
        }
        Operation::AtMost if result.same(boolean(true)) && right.same(nat(0u8)) => {
            vec![(left, right)]
        }
        _ => {
            let for_left = solve_left(operation, right, result).map(|value| (left, value));
            let for_right = solve_right(operation, left, result).map(|value| (right, value));
            for_left.into_iter().chain(for_right).collect()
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
    if a.same(c) && can_cancel(a) {
        Some((b, d))
    } else if b.same(d) && can_cancel(b) {
        Some((a, c))
    } else {
        None
    }
}

/// The only `x` for which `x op right` is `result`.
fn solve_left(operation: Operation, right: Type, result: Type) -> Option<Type> {
    match operation {
        Operation::Append => as_str(result)?.strip_suffix(as_str(right)?).map(string),
        Operation::Subtract => compute(Operation::Add, result, right),
        Operation::Power => {
            let exponent = u32::try_from(as_nat(right)?).ok().filter(|&n| n > 0)?;
            let power = as_nat(result)?;
            let root = power.nth_root(exponent);
            (root.pow(exponent) == power).then(|| nat(root))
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
            let base = as_nat(left).filter(|base| base.bits() > 1)?;
            let target = as_nat(result)?;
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

fn nat(value: impl Into<BigUint>) -> Type {
    Type::nat(Symbol::new(&value.into().to_string()))
}

fn boolean(value: bool) -> Type {
    let name = if value {
        known().true_value
    } else {
        known().false_value
    };
    promoted(name, Type::bool())
}

fn promoted(name: Name, kind: Type) -> Type {
    Type::con(TyCon { name, kind }, &[])
}

fn ordering(value: Ordering) -> Type {
    let known = known();
    let name = match value {
        Ordering::Less => known.ordered_less,
        Ordering::Equal => known.ordered_equal,
        Ordering::Greater => known.ordered_greater,
    };
    promoted(name, Type::simple(known.ordering))
}
