//! The slips of learners that break the syntax, told apart from the faults that they cause.
//!
//! `repair` tries small changes until the declaration parses. A slip that leaves it well formed, or
//! that takes a later phase to confirm, is for `dicta-advice` to find.

mod blocks;
mod repair;

pub(crate) use repair::BrokenItem;
