//! From an input to Core.
//!
//! `generate` writes the declarations that a statement stands for, `phases` takes a module through
//! the compiler, and `statement` chooses among the things that an expression may mean.

mod generate;
mod phases;
mod statement;

pub(crate) use self::generate::{Generator, IT, RUN, VALUE};
pub(crate) use self::statement::Wrapping;
