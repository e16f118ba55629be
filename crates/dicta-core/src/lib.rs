//! Core: System F with dictionaries as records, and casts that hold under local equality assumptions.

mod ir;

pub use ir::{
    Alt, AltPattern, Arg, Binder, Binding, Expr, Failure, FailureKind, Literal, Local, Param, Program, TopBinding,
};
