//! Finding the modules of a build. This is the only code that reads source files or sets the
//! database's inputs.
//!
//! `discover` starts from the given paths, which `projects` may place in cabal `component`s. It has
//! each import `resolve`d, and so grows a `graph` of `node`s from `files` and their `includes`.
//! `order` sorts that, and `inputs` tells salsa what has changed since the last load.

mod boot;
mod component;
mod discover;
mod error;
mod files;
mod ghc_modules;
mod graph;
mod importable;
mod includes;
mod inputs;
mod node;
mod order;
mod paths;
mod projects;
mod resolve;

pub use self::discover::PROMPT_FILE;
pub(crate) use self::error::Interruption;
pub use self::error::LoadError;
pub(crate) use self::files::Files;
pub(crate) use self::importable::{Importable, importable_files};
pub(crate) use self::inputs::Inputs;
