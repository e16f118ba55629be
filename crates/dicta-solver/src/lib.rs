//! The constraint solver, in the style of OutsideIn.
//!
//! Inference drives a [`Solver`]: it makes variables, opens scopes with skolems and givens, unifies what it can on
//! the spot, and emits the rest as wanted constraints. Solving then asks the givens and `dicta-instenv`, leaves a
//! [`Proof`] for each constraint, and reports those that have none.

mod builtin;
mod class;
mod codes;
mod coercible;
mod constraint;
mod defaulting;
mod env;
mod equality;
mod evidence;
mod generalise;
mod givens;
mod improve;
mod limits;
mod normalise;
mod origin;
mod quantified;
mod report;
mod sigma;
mod solution;
mod solve;
mod solver;
mod step;
mod superclasses;
mod table;
mod unify;

pub use class::written_size;
pub use constraint::Party;
pub use env::Env;
pub use evidence::{Builtin, Evidence, EvidenceId, Proof, Scope, ScopeId};
pub use generalise::Restriction;
pub use origin::{Cause, Origin};
pub use report::{HeadPrinter, custom_type_error, outline};
pub use sigma::Implicit;
pub use solution::Solution;
pub use solver::{Depth, Solver};
pub use step::Step;
pub use table::Level;
pub use unify::Unified;
