//! A library, a program, a test suite or a benchmark, with everything about it settled.

use std::fmt;
use std::path::PathBuf;
use std::str::FromStr;

use dicta_ghc::Version;

use crate::build_info::{Reexport, Renaming};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ComponentKind {
    Library,
    Executable,
    Test,
    Benchmark,
}

/// It reads and prints as cabal's targets do: `lib`, `lib:internal`, `exe:calc`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ComponentName {
    pub kind: ComponentKind,
    /// `None` for a package's main library.
    pub name: Option<String>,
}

/// Paths start where that of the project's own file does.
#[derive(Clone, Debug)]
pub struct Component {
    pub package: String,
    pub version: Version,
    pub name: ComponentName,
    /// The one that cabal gives it when it builds in place.
    pub unit_id: String,
    /// The `.cabal` file, and the line at which the stanza begins.
    pub description: (PathBuf, u32),
    /// Whether the user pointed at its package, rather than at one that depends on it.
    pub is_target: bool,
    /// Whether it is checked when no component is named: a library or a program, or a test suite or
    /// a benchmark if the project turns those on.
    pub is_default: bool,
    pub source_folders: Vec<PathBuf>,
    /// Under one of the source folders.
    pub main: Option<PathBuf>,
    pub exposed_modules: Vec<String>,
    pub other_modules: Vec<String>,
    pub reexports: Vec<Reexport>,
    /// The modules that cabal would write, with their text.
    pub generated_modules: Vec<(String, String)>,
    /// The edition, the extensions and the `ghc-options`.
    pub ghc_flags: Vec<String>,
    /// `-D`, `-U` and `-I`, with the version macros among them.
    pub preprocessor_flags: Vec<String>,
    pub dependencies: Vec<Dependency>,
    /// Where cabal has put the modules that tools made, if it has planned the component. The first
    /// has its interfaces too.
    pub generated_folders: Vec<PathBuf>,
}

#[derive(Clone, Debug)]
pub struct Dependency {
    /// As `build-depends` writes it: `text`, or `vector:benchmarks`.
    pub name: String,
    /// The versions that will do. Empty for any.
    pub range: String,
    pub line: u32,
    pub provider: Provider,
    /// One for each of its `mixins`, or a single one that changes nothing.
    pub renamings: Vec<Renaming>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Provider {
    /// A position among the project's components.
    Local(usize),
    /// A unit id.
    Installed(String),
    /// No version in the range is installed, so this one has to do.
    OutOfRange(String, Version),
    Missing,
}

impl Component {
    /// The main library is `lib`, and also `lib:` with the package's name.
    pub fn answers_to(&self, name: &ComponentName) -> bool {
        let full_name = self.name.name.as_ref().unwrap_or(&self.package);
        self.name == *name || self.name.kind == name.kind && name.name.as_ref() == Some(full_name)
    }
}

impl ComponentKind {
    const ALL: [Self; 4] = [Self::Library, Self::Executable, Self::Test, Self::Benchmark];

    fn prefix(self) -> &'static str {
        match self {
            Self::Library => "lib",
            Self::Executable => "exe",
            Self::Test => "test",
            Self::Benchmark => "bench",
        }
    }
}

impl fmt::Display for ComponentName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.name {
            Some(name) => write!(f, "{}:{name}", self.kind.prefix()),
            None => f.write_str(self.kind.prefix()),
        }
    }
}

impl FromStr for ComponentName {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (prefix, name) = text.split_once(':').unwrap_or((text, ""));
        let kind = ComponentKind::ALL
            .into_iter()
            .find(|kind| kind.prefix() == prefix);
        match (kind, name) {
            (Some(kind), "") if text == "lib" => Ok(Self { kind, name: None }),
            (Some(kind), name) if !name.is_empty() => Ok(Self {
                kind,
                name: Some(name.to_owned()),
            }),
            _ => Err("expected lib, lib:NAME, exe:NAME, test:NAME or bench:NAME"),
        }
    }
}
