//! The settings that hold for the whole of a session.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::Arc;

use dicta_cabal::{ComponentName, FlagAssignment};
use dicta_ghc::PackageFlags;
use dicta_host::{Host, Native};
use dicta_source::{FlagError, FlagStatus, Options};

use crate::Cache;

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Config {
    pub host: Arc<dyn Host>,
    /// What each module's own pragmas are applied to.
    pub options: Options,
    /// Those given to [`Config::apply_flag`], to be applied again after a cabal component's own.
    ghc_flags: Vec<String>,
    /// The folder that relative paths start from. Empty means the host's own.
    pub folder: PathBuf,
    /// Where imports are looked for, after the importing file's root and [`Config::folder`].
    pub search_path: Vec<PathBuf>,
    pub library: LibraryChoice,
    /// The GHC whose packages to use. `None` means the one on the `PATH`.
    pub ghc: Option<PathBuf>,
    pub packages: PackageFlags,
    pub project: ProjectChoice,
    pub cache: Option<Cache>,
    pub demand: Demand,
    /// `None` means one for each core.
    pub threads: Option<NonZeroUsize>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LibraryChoice {
    #[default]
    Embedded,
    Ghc,
    /// The embedded library if it has all that the program uses. A cabal project prefers GHC's.
    Auto,
}

/// Which parts of a cabal project are meant.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ProjectChoice {
    /// None means every library and program.
    pub components: Vec<ComponentName>,
    pub with_tests: bool,
    pub flags: FlagAssignment,
    /// Whether a file is checked alone even if a component lists it.
    pub is_ignored: bool,
}

/// How far a build takes each module. Each step includes those before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Demand {
    #[default]
    Diagnostics,
    Core,
    LintedCore,
}

/// What a file is compiled with before its own pragmas: the flags of its cabal component, and then
/// those of the command line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Flags {
    pub(crate) options: Options,
    /// `-D`, `-U`, `-I` and `-optP`, in order.
    pub(crate) preprocessor: Vec<String>,
    /// Cabal defines the version macros of a component's dependencies. Without it, GHC defines
    /// those of every package.
    pub(crate) has_version_macros: bool,
    /// Whether it is an `hs-boot` file.
    pub(crate) is_boot: bool,
}

pub(crate) fn is_preprocessor_flag(flag: &str) -> bool {
    ["-D", "-U", "-I", "-optP"]
        .iter()
        .any(|prefix| flag.starts_with(prefix))
}

impl Default for Config {
    fn default() -> Self {
        Self {
            host: Arc::new(Native),
            options: Options::default(),
            ghc_flags: Vec::new(),
            folder: PathBuf::new(),
            search_path: Vec::new(),
            library: LibraryChoice::default(),
            ghc: None,
            packages: PackageFlags::default(),
            project: ProjectChoice::default(),
            cache: None,
            demand: Demand::default(),
            threads: None,
        }
    }
}

impl Config {
    /// Applies one of GHC's flags, such as `-XGADTs`, `-isrc` or `-DDEBUG`, to every module.
    pub fn apply_flag(&mut self, flag: &str) -> Result<FlagStatus, FlagError> {
        match flag.strip_prefix("-i") {
            Some("") => self.search_path.clear(),
            Some(folders) => self.search_path.extend(std::env::split_paths(folders)),
            None => {
                let status = self.options.apply_flag(flag)?;
                self.ghc_flags.push(flag.to_owned());
                return Ok(status);
            }
        }
        Ok(FlagStatus::Current)
    }

    pub(crate) fn makes_core(&self) -> bool {
        self.demand >= Demand::Core
    }

    pub(crate) fn thread_limit(&self) -> usize {
        self.threads.unwrap_or_else(|| self.host.cores()).get()
    }

    /// Those of a file that belongs to no cabal component.
    pub(crate) fn loose_flags(&self) -> Flags {
        let preprocessor = self
            .ghc_flags
            .iter()
            .filter(|flag| is_preprocessor_flag(flag));
        Flags {
            options: self.options,
            preprocessor: preprocessor.cloned().collect(),
            has_version_macros: false,
            is_boot: false,
        }
    }

    /// Fails with words that complete "dicta does not support …".
    pub(crate) fn component_flags(
        &self,
        component: &dicta_cabal::Component,
    ) -> Result<Flags, String> {
        let mut flags = Flags {
            options: Options {
                termination: self.options.termination,
                overlap: self.options.overlap,
                needs_main: self.options.needs_main,
                ..Options::default()
            },
            preprocessor: component.preprocessor_flags.clone(),
            has_version_macros: true,
            is_boot: false,
        };
        for flag in component.ghc_flags.iter().chain(&self.ghc_flags) {
            if is_preprocessor_flag(flag) {
                flags.preprocessor.push(flag.clone());
                continue;
            }
            match flags.options.apply_flag(flag) {
                // This only chooses which `main` is linked.
                Err(FlagError::Unsupported(_)) if flag == "-main-is" => {}
                Err(FlagError::Unsupported(feature)) => return Err(feature),
                Err(FlagError::UnknownExtension(name)) => {
                    return Err(format!("the extension `{name}`"));
                }
                // Most `ghc-options` steer the linker or the code generator.
                Ok(_) | Err(FlagError::UnknownFlag(_)) => {}
            }
        }
        Ok(flags)
    }
}
