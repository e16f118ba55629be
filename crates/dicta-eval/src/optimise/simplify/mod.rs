//! The simplifier: one top-down pass of inlining, beta reduction and the rules for `case`.
//!
//! It carries the continuation of the expression at hand as a stack of frames. Arguments wait there
//! unsimplified, so one that is used once is simplified just once, at its use. Bindings pile up as
//! statements, and are wrapped around the result when a block ends. Every binder of the output is
//! new. Read the modules in this order.

mod continuation;
mod unfolding;

mod output;

mod simplifier;

mod calls;
mod cases;
mod expressions;
mod joins;

pub(super) use self::simplifier::simplify;
pub(super) use self::unfolding::LARGEST_INLINED;
