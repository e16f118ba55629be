//! Why a build cannot start.

use std::path::PathBuf;
use std::{fmt, io};

use dicta_cabal::ComponentName;

use crate::library::Databases;

#[derive(Debug)]
#[non_exhaustive]
pub enum LoadError {
    Missing(PathBuf),
    Unreadable(PathBuf, io::Error),
    EmptyFolder(PathBuf),
    Cabal(dicta_cabal::Error),
    /// With those that the project has.
    NoComponent(ComponentName, Vec<ComponentName>),
    NoGhc,
    Packages(dicta_ghc::Error),
}

/// Why one attempt at loading ended early.
pub(crate) enum Interruption {
    Failed(LoadError),
    /// It has to begin again with the installed packages as its library.
    NeedsGhc(Databases),
}

impl LoadError {
    /// Whether nothing is wrong but that dicta lacks something.
    pub fn is_unsupported(&self) -> bool {
        matches!(self, Self::Packages(error) if error.is_unsupported())
    }

    /// What the user can do about it.
    pub fn hint(&self) -> Option<String> {
        match self {
            Self::NoGhc => Some("name one with `--ghc PATH`".to_owned()),
            Self::Packages(error) => error.help(),
            Self::NoComponent(_, existing) if !existing.is_empty() => {
                let names: Vec<String> = existing.iter().map(|name| format!("`{name}`")).collect();
                Some(format!("it has {}", names.join(", ")))
            }
            _ => None,
        }
    }
}

impl fmt::Display for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Missing(path) => {
                write!(f, "there is no file or folder named `{}`", path.display())
            }
            Self::Unreadable(path, cause) => write!(f, "cannot read `{}`: {cause}", path.display()),
            Self::EmptyFolder(path) => {
                write!(
                    f,
                    "there is no `.hs` or `.lhs` file under `{}`",
                    path.display()
                )
            }
            Self::Cabal(error) => error.fmt(f),
            Self::NoComponent(name, _) => {
                write!(f, "the project has no buildable component `{name}`")
            }
            Self::NoGhc => f.write_str("there is no `ghc` on the `PATH`"),
            Self::Packages(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for LoadError {}

impl From<dicta_cabal::Error> for LoadError {
    fn from(error: dicta_cabal::Error) -> Self {
        Self::Cabal(error)
    }
}

impl From<LoadError> for Interruption {
    fn from(error: LoadError) -> Self {
        Self::Failed(error)
    }
}
