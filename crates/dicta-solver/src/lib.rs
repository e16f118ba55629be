//! The constraint solver, in the style of OutsideIn. `docs/solver.md` teaches it.
//!
//! Inference drives a [`Solver`]: it makes variables, opens scopes with skolems and givens, unifies
//! what it can on the spot, and emits the rest as wanted constraints. `dicta-instenv` knows which
//! rule proves a goal. This crate adds what needs unification variables.
//!
//! Each module uses only those before it:
//!
//! | modules | |
//! |---|---|
//! | `env`, `origin`, `evidence`, `wanted`, `blame` | what is asked, and why |
//! | `table`, `unify` | unification variables |
//! | `classes`, `limits`, `journal`, `notice` | more state, which `store` gathers |
//! | `givens`, `normalise`, `assume` | what holds in a scope, and rewriting types by it |
//! | `simplify` | the loop that solves wanted constraints |
//! | `residue`, `generalise`, `defaulting`, `legacy` | what becomes of those that are left |
//! | `diagnose`, `redundant`, `report` | faults as data, and then in words |
//! | `solution`, `solver`, `sigma` | what inference sees |

mod assume;
mod blame;
mod classes;
mod defaulting;
mod diagnose;
mod env;
mod evidence;
mod generalise;
mod givens;
mod journal;
mod legacy;
mod limits;
mod normalise;
mod notice;
mod origin;
mod redundant;
mod report;
mod residue;
mod sigma;
mod simplify;
mod solution;
mod solver;
mod store;
mod table;
mod unify;
mod wanted;

pub use blame::{Blame, Complaint};
pub use env::Env;
pub use evidence::{Evidence, EvidenceId, Graph, Scope, ScopeId};
pub use generalise::Restriction;
pub use journal::{Event, WantedSnapshot};
pub use origin::{Cause, Origin};
pub use report::{
    HeadPrinter, custom_type_error, describe_builtin_failure, describe_hold_up, describe_loopiness,
    nested_type_error, outline,
};
pub use sigma::Implicit;
pub use solution::Solution;
pub use solver::{Depth, Solver, Unified};
pub use table::Level;
pub use wanted::Improver;
