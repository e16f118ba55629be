//! The slips that learners make most, told apart from the faults that they cause.
//!
//! Where a slip breaks the syntax, `repair` tries small changes until the declaration parses. Where
//! it does not, `suspicion` waits for an error of a later phase to confirm it.

mod blocks;
mod repair;
mod suspicion;

pub(crate) use repair::BrokenItem;
pub use suspicion::explain_slips;
