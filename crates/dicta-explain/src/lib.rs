//! Shows the compiler's work: how a constraint is solved, which instances are visible, where a
//! program is incoherent, and what Core it became.
//!
//! Nothing here decides anything. The solver runs again with its steps recorded, and this crate
//! reads the evidence and the lookups that it left behind.
//!
//! `trace` indexes that record, `derive` turns it into a `derivation`, and `render` lays one out.
//! `question` and `position` are the two ways to ask for one. `spelling` writes names as a module
//! would. `wanted`, `signatures`, `listing`, `audit` and `core` are the other commands.

mod audit;
mod core;
mod derivation;
mod derive;
mod listing;
mod position;
mod question;
mod refusal;
mod render;
mod signatures;
mod spelling;
mod trace;
mod wanted;

use dicta_driver::ModuleView;

pub use audit::audit;
pub use core::{CoreStyle, DerivedCode, Spans, core_json, core_text, core_text_in};
pub use derivation::Explanation;
pub use listing::{Entry, Listing, instances};
pub use position::{Use, constraints_at, explain_at};
pub use question::explain_goal;
pub use refusal::Refusal;
pub use signatures::signatures;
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
