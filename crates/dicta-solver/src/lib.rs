//! The constraint solver.

mod env;
mod evidence;
mod origin;
mod solution;

pub use env::Env;
pub use evidence::{Builtin, Evidence, EvidenceId, Proof, Scope, ScopeId};
pub use origin::{Cause, Origin};
pub use solution::Solution;
