//! Tuples and sums, whose keys GHC computes from their arities.
//!
//! A key is a letter, for the sort of name, and then a number of 22 bits. Each type is followed by
//! one helper and each constructor by two, which nothing here needs.

use dicta_base::{Name, Namespace};
use dicta_types::builtin::{MAX_TUPLE, Unboxed};

const NUMBER_BITS: u32 = 22;

const TUPLE: u8 = b'4';
const UNBOXED_TUPLE: u8 = b'5';
const TUPLE_CONSTRUCTOR: u8 = b'7';
const UNBOXED_TUPLE_CONSTRUCTOR: u8 = b'8';
const CONSTRAINT_TUPLE: u8 = b'k';
const SUM: u8 = b'z';

/// The key of `CSolo`, the class that is a tuple of one constraint.
pub(crate) const CONSTRAINT_SOLO: u32 = ((CONSTRAINT_TUPLE as u32) << NUMBER_BITS) + 2;

/// In place of an alternative, this stands for the sum type itself.
const WHOLE_SUM: usize = 0x3f;

/// The built-in name for a key, if it is that of a tuple or a sum.
pub(crate) fn syntax_name(key: u32) -> Option<Name> {
    let number = (key % (1 << NUMBER_BITS)) as usize;
    let arity = |step: usize| {
        let arity = number / step;
        (number.is_multiple_of(step) && arity <= MAX_TUPLE).then_some(arity)
    };
    // A boxed tuple of one is `Solo`, an ordinary type.
    let boxed_arity = |step| arity(step).filter(|&arity| arity != 1);
    match u8::try_from(key >> NUMBER_BITS).ok()? {
        TUPLE => Some(Name::tuple(Namespace::Type, boxed_arity(2)?)),
        TUPLE_CONSTRUCTOR => Some(Name::tuple(Namespace::Constructor, boxed_arity(3)?)),
        CONSTRAINT_TUPLE => Some(Name::constraint_tuple(boxed_arity(2)?)),
        UNBOXED_TUPLE => Some(Unboxed::Tuple { arity: arity(2)? }.name()),
        UNBOXED_TUPLE_CONSTRUCTOR => Some(Unboxed::TupleConstructor { arity: arity(3)? }.name()),
        SUM => sum(number).map(Unboxed::name),
        _ => None,
    }
}

/// The number is the arity, six bits for the alternative, and two for the helpers.
fn sum(number: usize) -> Option<Unboxed> {
    let arity = number >> 8;
    if !number.is_multiple_of(4) || !(2..=WHOLE_SUM).contains(&arity) {
        return None;
    }
    match number >> 2 & WHOLE_SUM {
        WHOLE_SUM => Some(Unboxed::Sum { arity }),
        alternative if alternative < arity => Some(Unboxed::SumConstructor { alternative, arity }),
        _ => None,
    }
}

/// The key of the type, or of its constructor.
pub(crate) fn boxed_tuple_key(namespace: Namespace, arity: u32) -> u32 {
    match namespace {
        Namespace::Type => (u32::from(TUPLE) << NUMBER_BITS) + 2 * arity,
        _ => (u32::from(TUPLE_CONSTRUCTOR) << NUMBER_BITS) + 3 * arity,
    }
}
