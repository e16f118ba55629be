//! The options that every command takes, and the settings that they stand for.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use dicta_base::{OverlapRule, TerminationRule};
use dicta_cabal::{ComponentName, FlagAssignment};
use dicta_driver::{Config, Demand, LibraryChoice};

#[derive(Args)]
#[command(next_help_heading = "Options for every command")]
pub(crate) struct Common {
    /// Print diagnostics, derivations and instances on standard output, one JSON object a line
    #[arg(long, global = true)]
    pub(crate) json: bool,
    /// Type-check the Core that is produced
    #[arg(long, global = true)]
    lint: bool,
    /// Keep the cache in DIR
    #[arg(long, global = true, value_name = "DIR")]
    pub(crate) cache_dir: Option<PathBuf>,
    /// Neither read nor write the cache
    #[arg(long, global = true)]
    pub(crate) no_cache: bool,
    /// Check up to N modules at once [default: one for each core]
    #[arg(short = 'j', global = true, value_name = "N")]
    threads: Option<NonZeroUsize>,
    /// Say why each module was checked
    #[arg(short, long, global = true)]
    pub(crate) verbose: bool,
    /// Append a line of JSON about each build to FILE
    #[arg(long, global = true, value_name = "FILE")]
    pub(crate) stats: Option<PathBuf>,
    /// The rule that makes instance resolution end
    #[arg(long, global = true, value_name = "RULE", default_value = "paterson")]
    termination: Termination,
    /// When a more specific instance may displace a more general one
    #[arg(long, global = true, value_name = "RULE", default_value = "either")]
    overlap: Overlap,
    #[command(flatten)]
    packages: Packages,
}

#[derive(Clone, Copy, ValueEnum)]
enum Termination {
    Paterson,
    Haskell98,
    Variables,
    DistinctVariables,
    Cycles,
}

impl From<Termination> for TerminationRule {
    fn from(choice: Termination) -> Self {
        match choice {
            Termination::Paterson => Self::Paterson,
            Termination::Haskell98 => Self::Haskell98,
            Termination::Variables => Self::Variables,
            Termination::DistinctVariables => Self::DistinctVariables,
            Termination::Cycles => Self::Cycles,
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum Overlap {
    Either,
    OverlappedOnly,
    Eager,
}

impl From<Overlap> for OverlapRule {
    fn from(choice: Overlap) -> Self {
        match choice {
            Overlap::Either => Self::Either,
            Overlap::OverlappedOnly => Self::OverlappedOnly,
            Overlap::Eager => Self::Eager,
        }
    }
}

#[derive(Args)]
#[command(next_help_heading = "Packages and cabal projects")]
struct Packages {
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
    fn apply(&self, config: &mut Config) {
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
        self.packages.apply(&mut config);
        config
    }
}
