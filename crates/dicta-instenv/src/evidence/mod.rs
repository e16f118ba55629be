//! The parts of resolution that dicta's solver, desugarer and `explain` share with
//! [`resolve`](crate::resolve). They show all of Core, and so are **not** part of the stable API.
//!
//! Read in this order: `graph` is what a proof is; `context` is what the rules ask of their caller;
//! `givens` and `quantified` hold what is assumed, and `loopy` says when it may not be used;
//! `builtin` has the compiler's own classes; `select` picks the rule for one goal; `elaborate`
//! turns one rule into Core, and `term` a whole proof.

mod builtin;
mod context;
mod elaborate;
mod givens;
mod graph;
mod loopy;
mod naming;
mod quantified;
mod select;
mod term;

pub use self::builtin::{
    FieldFault, find_field, implicit_parameter, is_call_stack, roles, wraps_implicit_parameter,
};
pub use self::context::Context;
pub use self::elaborate::{CallSite, Surroundings, elaborate, is_trivial};
pub use self::givens::{Admit, GivenDictionary, Givens, may_expand};
pub use self::graph::{Evidence, EvidenceId, Graph, Premises, Scope, ScopeId};
pub use self::loopy::{Loopiness, Purpose, written_size};
pub use self::naming::dictionary_name;
pub use self::quantified::{QuantifiedGiven, QuantifiedMatch};
pub use self::select::{Policy, Selection, Selector, Solved, by_instance};
pub use self::term::{OpenTerm, open_term};
pub use crate::rule::Inference;
