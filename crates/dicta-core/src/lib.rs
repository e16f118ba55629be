//! Core: System F with dictionaries as records, and casts that hold under local equality
//! assumptions.

#[cfg(test)]
mod fixture;
mod ir;

mod deep;
mod lint;
mod print;

pub use ir::{
    Alt, AltPattern, Arg, Binder, Binding, Expr, Extent, Failure, FailureKind, Literal, Local,
    Param, Program, TopBinding, matcher_name, matcher_type,
};
pub use lint::{LintEnv, LintError, lint};
pub use print::{Detail, Mark, Printer, Qualifiers, Text, field_name, print, print_expression};
