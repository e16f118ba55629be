//! Finding the modules of a build. This is the only code that reads source files or sets the
//! database's inputs.
//!
//! `discover` follows imports through `files` and makes a graph of `node`s, `order` sorts it, and
//! `inputs` tells salsa what has changed since the last load.

mod component;
mod discover;
mod error;
mod files;
mod ghc_modules;
mod importable;
mod inputs;
mod node;
mod order;
mod paths;

pub use self::error::LoadError;
pub(crate) use self::files::Files;
pub(crate) use self::importable::{Importable, importable_files};
pub(crate) use self::inputs::Inputs;
