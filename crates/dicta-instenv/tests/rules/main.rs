//! The rules of `docs/instances.md`, tested with no compiler around them.

mod families;
mod fundeps;
mod laziness;
mod lookup;
mod notation;
mod properties;
mod validity;
