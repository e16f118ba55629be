//! From `.cabal` and `cabal.project` files to what each component is compiled with.
//!
//! [`Project::read`] reads the files, and [`Project::configure`] settles flags, conditionals and
//! dependencies against a [`Toolchain`]. Nothing is installed, and none of a project's code is run.
//!
//! Read `fields` (the layout that both kinds of file share), `scanner`, `range` and `condition`
//! (the languages inside values), `description` and `build_info` (one package), `project` and
//! `plan` (several), and then `configure` and `generated`.

mod build_info;
mod component;
mod condition;
mod configure;
mod description;
mod error;
mod fields;
mod generated;
mod glob;
mod plan;
mod project;
mod range;
mod scanner;
mod toolchain;

pub use build_info::{Reexport, Renaming};
pub use component::{Component, ComponentKind, ComponentName, Dependency, Provider};
pub use error::{Error, Problem};
pub use plan::PLAN_FILE;
pub use project::{FlagAssignment, Project, is_project_file};
pub use toolchain::{InstalledUnit, Toolchain};
