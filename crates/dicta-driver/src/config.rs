//! The settings that hold for the whole of a session.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::Arc;

use dicta_host::{Host, Native};
use dicta_source::Options;

use crate::Cache;

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Config {
    pub host: Arc<dyn Host>,
    /// What each module's own pragmas are applied to.
    pub options: Options,
    /// The folder that relative paths start from. Empty means the host's own.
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

/// What a file is compiled with before its own pragmas: the command line's flags, and those of its
/// cabal component.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Flags {
    pub(crate) options: Options,
}

impl Default for Config {
    fn default() -> Self {
        Self {
            host: Arc::new(Native),
            options: Options::default(),
            folder: PathBuf::new(),
            search_path: Vec::new(),
            cache: None,
            demand: Demand::default(),
            threads: None,
        }
    }
}

impl Config {
    pub(crate) fn makes_core(&self) -> bool {
        self.demand >= Demand::Core
    }

    pub(crate) fn thread_limit(&self) -> usize {
        self.threads.unwrap_or_else(|| self.host.cores()).get()
    }

    /// Those of a file that belongs to no cabal component.
    pub(crate) fn flags(&self) -> Flags {
        Flags {
            options: self.options,
        }
    }
}
