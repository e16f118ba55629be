//! The options that every command takes, and the settings that they stand for.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use dicta_cabal::{ComponentName, FlagAssignment};
use dicta_driver::{Config, Demand, LibraryChoice};

use crate::arguments::Common;

#[derive(Args)]
#[command(next_help_heading = "Packages and cabal projects")]
pub(crate) struct Packages {
    /// Whose modules are imported; `auto` turns to GHC's only if it must
    #[arg(long, global = true, value_name = "WHOSE", default_value = "auto")]
    library: Library,
    /// The GHC whose packages to use [default: the one on the PATH]
    #[arg(long, global = true, value_name = "PATH")]
    ghc: Option<PathBuf>,
    /// Only lib, lib:NAME, exe:NAME, test:NAME or bench:NAME; may be repeated
    #[arg(long = "component", global = true, value_name = "PART")]
    components: Vec<ComponentName>,
    /// The test suites too
    #[arg(long, global = true)]
    tests: bool,
    /// Turn a package's flags on or off, as in 'fast -debug'
    #[arg(long, global = true, allow_hyphen_values = true)]
    flags: Vec<String>,
    /// Check a file alone, even if a cabal component lists it
    #[arg(long, global = true)]
    no_project: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Library {
    Auto,
    Embedded,
    Ghc,
}

impl Packages {
    pub(crate) fn apply(&self, config: &mut Config) {
        config.library = match self.library {
            Library::Auto => LibraryChoice::Auto,
            Library::Embedded => LibraryChoice::Embedded,
            Library::Ghc => LibraryChoice::Ghc,
        };
        config.ghc.clone_from(&self.ghc);
        config.project.components.clone_from(&self.components);
        config.project.with_tests = self.tests;
        config.project.flags = FlagAssignment::parse(&self.flags.join(" "));
        config.project.is_ignored = self.no_project;
    }
}

impl Common {
    pub(crate) fn config(&self) -> Config {
        let mut config = Config::default();
        config.options.termination = self.termination.into();
        config.options.overlap = self.overlap.into();
        config.threads = self.threads;
        if self.lint {
            config.demand = Demand::LintedCore;
        }
        config
    }
}
