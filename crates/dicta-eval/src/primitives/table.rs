//! Finds a primitive by the name that the library imports it under.

use super::definition::{Form, Outcome, Primitive};
use super::runtime::Runtime;
use super::{
    bytes, control, directory, float, handle, int, integer, mutable, mvar, system, transcendental,
    unicode, utf8,
};
use crate::heap::Value;

const TABLES: &[&[Primitive]] = &[
    control::ALL,
    int::ALL,
    integer::ALL,
    float::ALL,
    transcendental::ALL,
    unicode::ALL,
    mutable::ALL,
    mvar::ALL,
    bytes::ALL,
    utf8::ALL,
    handle::ALL,
    directory::ALL,
    system::ALL,
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct PrimitiveId {
    table: u8,
    entry: u8,
}

impl PrimitiveId {
    // Those that the evaluator itself uses. A wrong name stops this crate from compiling.
    pub(crate) const RAISE: Self = Self::of("raise");
    /// `raise` for a failed match, which the optimiser need not keep in order with exceptions.
    pub(crate) const FAIL: Self = Self::of("$fail");
    /// An action that does nothing, and that no evaluation is moved ahead of.
    pub(crate) const BARRIER: Self = Self::of("$barrier");
    pub(crate) const EQUAL_INT: Self = Self::of("equalInt");
    pub(crate) const EQUAL_DOUBLE: Self = Self::of("equalDouble");
    pub(crate) const INTEGER_TO_INT: Self = Self::of("$integerToInt");
    pub(crate) const INT_TO_DOUBLE: Self = Self::of("intToDouble");
    pub(crate) const RATIO_TO_DOUBLE: Self = Self::of("ratioToDouble");
    pub(crate) const GET_MASKING: Self = Self::of("getMasking");
    pub(crate) const SET_MASKING: Self = Self::of("setMasking");

    const fn of(name: &str) -> Self {
        Self::named(name).expect("the tables have this primitive")
    }

    pub(crate) const fn named(name: &str) -> Option<Self> {
        let mut table = 0;
        while table < TABLES.len() {
            let mut entry = 0;
            while entry < TABLES[table].len() {
                if is_same(TABLES[table][entry].name.as_bytes(), name.as_bytes()) {
                    return Some(Self {
                        table: table as u8,
                        entry: entry as u8,
                    });
                }
                entry += 1;
            }
            table += 1;
        }
        None
    }

    #[inline]
    pub(crate) fn info(self) -> &'static Primitive {
        &TABLES[usize::from(self.table)][usize::from(self.entry)]
    }

    #[inline]
    pub(crate) fn call(self, runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
        match self.info().form {
            Form::Call(run) | Form::Int(_, run) => run(runtime, arguments),
            _ => unreachable!("`{}` is compiled to instructions", self.info().name),
        }
    }
}

/// `==`, which a constant cannot use.
const fn is_same(left: &[u8], right: &[u8]) -> bool {
    match (left, right) {
        ([a, left @ ..], [b, right @ ..]) => *a == *b && is_same(left, right),
        _ => left.is_empty() && right.is_empty(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_name_finds_its_own_entry() {
        for (table, entries) in TABLES.iter().enumerate() {
            for (entry, primitive) in entries.iter().enumerate() {
                let found = PrimitiveId::named(primitive.name).unwrap();
                assert_eq!((found.table.into(), found.entry.into()), (table, entry));
            }
        }
    }
}
