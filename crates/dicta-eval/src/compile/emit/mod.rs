//! Emits bytecode for a normalised expression. Read the modules in this order.

mod evaluated;

mod assembler;

mod emitter;

mod bindings;
mod calls;
mod cases;
mod comparisons;
mod primitives;

pub(super) use self::emitter::{Closure, emit};
