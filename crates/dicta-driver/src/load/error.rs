//! Why a build cannot start.

use std::path::PathBuf;
use std::{fmt, io};

#[derive(Debug)]
#[non_exhaustive]
pub enum LoadError {
    Missing(PathBuf),
    Unreadable(PathBuf, io::Error),
    EmptyFolder(PathBuf),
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
        }
    }
}

impl std::error::Error for LoadError {}
