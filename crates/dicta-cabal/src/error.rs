//! What can be wrong with a package's or a project's description, and how that is worded.

use std::fmt;
use std::path::{Path, PathBuf};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    pub file: PathBuf,
    /// From 1. `None` if the fault is the whole file's.
    pub line: Option<u32>,
    pub problem: Problem,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Problem {
    Unreadable(String),
    /// Holds what was expected, and the text that stands there.
    Expected(&'static str, String),
    UnclosedBrace,
    NestedTooDeeply,
    MissingField(&'static str),
    UnknownCommonStanza(String),
    UnknownFlag(String),
    ElseWithoutIf,
    DuplicateComponent(String),
    /// An entry of a project's `packages`.
    NoPackageAt(String),
    SeveralPackages,
    NoComponents,
}

/// A problem at a line of the file that is being read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Located(pub(crate) u32, pub(crate) Problem);

pub(crate) type Parsed<T> = Result<T, Located>;

impl Located {
    pub(crate) fn in_file(self, file: &Path) -> Error {
        Error {
            file: file.to_owned(),
            line: Some(self.0),
            problem: self.1,
        }
    }
}

impl Problem {
    pub(crate) fn of_file(self, file: &Path) -> Error {
        Error {
            file: file.to_owned(),
            line: None,
            problem: self,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.file.display())?;
        if let Some(line) = self.line {
            write!(f, ":{line}")?;
        }
        write!(f, ": {}", self.problem)
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unreadable(cause) => write!(f, "cannot read it: {cause}"),
            Self::Expected(what, found) if found.is_empty() => write!(f, "{what} is missing"),
            Self::Expected(what, found) => write!(f, "expected {what}, but found `{found}`"),
            Self::UnclosedBrace => f.write_str("this `{` is never closed"),
            Self::NestedTooDeeply => f.write_str("this is nested too deeply"),
            Self::MissingField(name) => write!(f, "the field `{name}` is missing"),
            Self::UnknownCommonStanza(name) => {
                write!(f, "no `common {name}` stanza comes before this import")
            }
            Self::UnknownFlag(name) => write!(f, "no `flag {name}` stanza declares this flag"),
            Self::ElseWithoutIf => f.write_str("no `if` comes right before this"),
            Self::DuplicateComponent(name) => write!(f, "`{name}` is described twice"),
            Self::NoPackageAt(pattern) => write!(f, "there is no package at `{pattern}`"),
            Self::SeveralPackages => {
                f.write_str("it has several `.cabal` files, so name the one that you mean")
            }
            Self::NoComponents => f.write_str("it describes no library, program or test"),
        }
    }
}

impl std::error::Error for Error {}
