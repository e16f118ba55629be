//! The bytecode machine. An inner loop runs instructions, and an outer one does whatever is rare.
//! Read the modules in this order.

mod stack;

// The inner loop.
mod cpu;

mod calls;
mod packed;

mod dispatch;

// The outer loop.
mod state;

mod roots;
mod unwind;

mod switch;

mod outer;

pub(crate) use self::state::Machine;
