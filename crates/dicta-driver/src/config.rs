//! The settings that hold for the whole of a session.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use dicta_source::Options;

use crate::Cache;

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Config {
    /// What each module's own pragmas are applied to.
    pub options: Options,
    /// The folder that relative paths start from. Empty means the process's own.
    pub folder: PathBuf,
    /// Where imports are looked for, after the importing file's root and [`Config::folder`].
    pub search_path: Vec<PathBuf>,
    pub cache: Option<Cache>,
    pub demand: Demand,
    /// `None` means one for each core.
    pub threads: Option<NonZeroUsize>,
}

/// How far a build takes each module. Each step includes those before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Demand {
    #[default]
    Diagnostics,
    Core,
    LintedCore,
}

impl Config {
    /// A module is stored with its Core, so that a later `run` need not check it again.
    pub(crate) fn makes_core(&self) -> bool {
        self.demand >= Demand::Core || self.cache.is_some()
    }
}
