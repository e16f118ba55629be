//! Small pieces that many messages share.

use dicta_source::{Diagnostic, Loc, Severity};
use dicta_types::{Type, TypePrinter};

const LONGEST_TYPE: usize = 300;

/// The outcome of a check that stops at its first fault.
pub(crate) type Verdict<T = ()> = Result<T, Box<Diagnostic>>;

pub(crate) fn refuse<T>(diagnostic: Diagnostic) -> Verdict<T> {
    Err(Box::new(diagnostic))
}

/// An error for which GHC has no number.
pub(crate) fn uncoded(loc: Loc, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Severity::Error, loc, message)
}

pub(crate) fn printer() -> TypePrinter {
    TypePrinter::new().limited_to(LONGEST_TYPE)
}

pub(crate) fn show(ty: Type) -> String {
    printer().print(ty)
}

/// `1 field`, `2 fields`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
