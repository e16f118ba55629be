//! The optimiser. It takes one top-level binding at a time, and first the functions which that one
//! calls. Read the modules in this order.

mod table;

mod globals;

// The passes.
mod occurrence;

mod arity;
mod dictionaries;
mod simplify;
mod sink;
mod strictness;

mod pipeline;

pub(crate) use self::globals::Globals;
pub(crate) use self::pipeline::optimise;
pub(crate) use self::table::GlobalTable;
