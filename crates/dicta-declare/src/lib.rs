//! What a module declares at the type level: kinds are inferred, written types are lowered and
//! checked, and every data type, class, family, instance head and signature becomes an entity.
//!
//! [`declare`] does this for a whole module. The `lower_*` functions do the same for a type among
//! expressions.
//!
//! A faulty declaration still yields its entities, with error types in place of the faulty parts,
//! so that one fault gives one diagnostic.
//!
//! Each module uses only those above it:
//!
//! | modules | what they do |
//! |---|---|
//! | `errors` | all that can be reported, as data and in words |
//! | `scope`, `telescope` | lists of type variables |
//! | `validity` | which forms a type may take |
//! | `lower`, `signature` | from a written type to a kinded one |
//! | `overlay`, `placement`, `context` | the state that declarations share |
//! | `kinds` | the kinds of a recursive group |
//! | `synonym`, `roles`, `data`, `family`, `class`, `instance` | each sort of declaration |
//! | `deriving`, `defaults`, `foreign` | those that need all the others |
//! | `module` | the order in which all of this happens |

mod class;
mod context;
mod data;
mod defaults;
mod deriving;
mod errors;
mod family;
mod foreign;
mod instance;
mod kinds;
mod lower;
mod module;
mod overlay;
mod placement;
mod roles;
mod scope;
mod signature;
mod synonym;
mod telescope;
mod validity;

pub use deriving::Derived;
pub use family::check_imported_instances;
pub use module::{Declared, declare};
pub use overlay::EntityTable;
pub use scope::{ScopeMark, TypeScope};
pub use signature::{
    check_inferred, lower_any_type, lower_constraint, lower_pattern_signature, lower_signature,
    lower_type_argument,
};
