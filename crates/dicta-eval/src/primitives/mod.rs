//! The operations that the library declares with `foreign import prim`.
//!
//! Those that only rearrange values, like `seq` and `bindIO`, are expressions instead: see
//! [`crate::erase`].

// What every primitive is made of.
mod definition;
mod interrupt;
mod operation;
mod runtime;

// A table for each of the library's `Dicta.Prim` modules, and their helpers.
mod bytes;
mod control;
mod decimal;
mod directory;
mod float;
mod handle;
mod int;
mod integer;
mod mutable;
mod mvar;
mod system;
mod transcendental;
mod unicode;
mod utf8;
mod wide;

// All the tables together.
mod table;

pub(crate) use self::definition::{Effect, Form, MAX_ARITY};
pub(crate) use self::interrupt::{Fault, Interrupt, failure_tag};
pub(crate) use self::operation::{IntOp, RealOp, RealResult};
pub(crate) use self::runtime::Runtime;
pub(crate) use self::table::PrimitiveId;
