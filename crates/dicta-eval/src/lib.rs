//! Runs Core.
//!
//! A top-level binding takes these steps when the program first needs it, and not before:
//!
//! 1. `erase` drops its types and newtypes, which gives the untyped language of `ir`;
//! 2. `optimise` specialises it to constant dictionaries, inlines, and finds arity and strictness;
//! 3. `compile` turns it into `bytecode`;
//! 4. `machine` runs that, on its own stack and the collected `heap`, with the `primitives`.
//!
//! Each module uses only those that are declared above it, so they can be read in this order.

// What goes in and what comes out.
mod error;
mod host;
mod settings;

// The state of a running program.
mod heap;

mod slots;

mod io;
mod stable;
mod threads;
mod weak;

mod primitives;

// From Core to bytecode.
mod ir;

mod erase;

mod optimise;

mod bytecode;

mod compile;

// Running it.
mod machine;

mod evaluator;

pub use crate::error::Error;
pub use crate::evaluator::{Evaluator, run};
pub use crate::host::*;
pub use crate::settings::{Ending, Limits, Settings};
