//! The commands that ask a question. None evaluates anything, so all work with either library.
//!
//! `declaration` prints an entity, `names` answers the questions about a name, `values` those about
//! an expression, and `types` those about a type.

mod declaration;
mod names;
mod types;
mod values;

pub(crate) use self::names::Instances;
pub(crate) use self::types::Normalisation;
