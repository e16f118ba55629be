//! Derived instances, in three steps.
//!
//! 1. [`plan`] picks the strategy for one request and checks that the type is eligible. The caller
//!    then makes the instance's head visible.
//! 2. [`infer_contexts`] finds the contexts of all of a module's deriving clauses together, since
//!    they may need one another.
//! 3. [`Plan::unit`] writes the methods as a renamed tree, which is type-checked like any other
//!    instance. Where [`Plan::is_well_typed`], that can wait until Core is wanted.
//!
//! Each module uses only those before it: `request`, `errors`, `stock`, `subject`, `occurrence`,
//! `generic`, `eligibility`, `associated`, `strategy`, `methods`, `plan`, `context`.

mod associated;
mod context;
mod eligibility;
mod errors;
mod generic;
mod methods;
mod occurrence;
mod plan;
mod request;
mod stock;
mod strategy;
mod subject;

pub use context::{infer_contexts, retrace};
pub use plan::{Plan, plan};
pub use request::{Request, Strategy};
