//! Shows the resolver's work: how a constraint is solved, which instances are visible, and where a
//! program is incoherent.
//!
//! Nothing here decides anything. The solver runs again with its steps recorded, and this crate
//! reads the evidence and the lookups that it left behind.
//!
//! `trace` indexes that record, `derive` turns it into a `derivation`, and `render` lays one out.
//! `question` and `position` are the two ways to ask for one. `wanted`, `listing` and `audit` are
//! the other commands.

mod audit;
mod derivation;
mod derive;
mod listing;
mod position;
mod question;
mod refusal;
mod render;
mod trace;
mod wanted;

use dicta_driver::ModuleView;

pub use audit::audit;
pub use derivation::Explanation;
pub use listing::{Entry, Listing, instances};
pub use position::{Use, constraints_at};
pub use refusal::Refusal;
pub use wanted::wanted;

/// Explains a constraint such as `Ord a => Show [a]` in the module's scope, or those that arise at
/// `LINE:COLUMN`.
pub fn explain(module: ModuleView<'_>, goal: &str) -> Result<Explanation, Refusal> {
    let derivations = match position::parse(goal) {
        Some(position) => position::explain(module, position)?,
        None => vec![question::explain(module, goal)?],
    };
    Ok(Explanation { derivations })
}
