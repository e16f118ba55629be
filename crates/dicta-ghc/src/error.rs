//! What can be wrong with an installation, and how that is worded.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use dicta_base::{ModuleName, Name, Package};

use crate::Version;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Error {
    Unreadable {
        file: PathBuf,
        reason: String,
    },
    /// Nothing about the program says where its libraries are.
    NotGhc(PathBuf),
    UnknownVersion(Version),
    NoDatabase(PathBuf),
    /// The folder has descriptions of packages, but not the file that sums them up.
    NoPackageCache(PathBuf),
    DamagedDatabase(PathBuf),
    NoEnvironment(String),
    BadEnvironmentLine {
        file: PathBuf,
        line: usize,
    },
    BadPackageArgument(String),
    NoPackage(String),
    BrokenPackage {
        unit: Package,
        missing: Package,
    },
    /// An interface mentions a module of a unit that no database has.
    NoUnit(ModuleName),
    NotAnInterface(PathBuf),
    /// The version is as the file spells it, such as `9103`.
    ForeignInterface {
        file: PathBuf,
        version: String,
    },
    MisplacedInterface {
        file: PathBuf,
        expected: ModuleName,
        found: ModuleName,
    },
    DamagedInterface(PathBuf),
    /// Written under `-fwrite-if-simplified-core`.
    InterfaceWithCore(PathBuf),
    /// Another interface mentions the name, so the two were not built together.
    MissingDeclaration {
        file: PathBuf,
        name: Name,
    },
}

impl Error {
    pub(crate) fn unreadable(file: &Path, error: &io::Error) -> Self {
        let reason = match error.kind() {
            io::ErrorKind::NotFound => "there is no such file".to_owned(),
            _ => error.to_string(),
        };
        Self::Unreadable {
            file: file.to_owned(),
            reason,
        }
    }

    /// Whether nothing is wrong but that dicta cannot read this GHC's files.
    pub fn is_unsupported(&self) -> bool {
        matches!(self, Self::UnknownVersion(_) | Self::InterfaceWithCore(_))
    }

    /// What the user can do about it.
    pub fn help(&self) -> Option<String> {
        let help = match self {
            Self::NotGhc(_) => "give `--ghc` the `ghc` script, or the folder that \
                                `ghc --print-libdir` prints"
                .to_owned(),
            Self::UnknownVersion(_) => "dicta reads the files of GHC 9.6 and 9.10".to_owned(),
            Self::InterfaceWithCore(_) => {
                "build its package without `-fwrite-if-simplified-core`".to_owned()
            }
            Self::NoPackageCache(folder) => recache(folder),
            Self::DamagedDatabase(file) => recache(file.parent()?),
            Self::NoPackage(_) => "`ghc-pkg list` shows what is installed".to_owned(),
            Self::BrokenPackage { .. } | Self::NoUnit(_) => {
                "`ghc-pkg check` lists the packages that have to be installed again".to_owned()
            }
            Self::NotAnInterface(_)
            | Self::ForeignInterface { .. }
            | Self::MisplacedInterface { .. }
            | Self::DamagedInterface(_)
            | Self::MissingDeclaration { .. } => "install its package again".to_owned(),
            _ => return None,
        };
        Some(help)
    }
}

fn recache(folder: &Path) -> String {
    format!("run `ghc-pkg recache --package-db={}`", folder.display())
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let quoted = |path: &Path| format!("`{}`", path.display());
        match self {
            Self::Unreadable { file, reason } => {
                write!(f, "cannot read {}: {reason}", quoted(file))
            }
            Self::NotGhc(path) => write!(f, "cannot find GHC's libraries from {}", quoted(path)),
            Self::UnknownVersion(version) => {
                write!(f, "the packages of GHC {version} are not supported")
            }
            Self::NoDatabase(path) => write!(f, "there is no package database at {}", quoted(path)),
            Self::NoPackageCache(folder) => {
                write!(f, "the package database {} has no cache", quoted(folder))
            }
            Self::DamagedDatabase(file) => {
                write!(f, "the package database {} is damaged", quoted(file))
            }
            Self::NoEnvironment(name) => write!(f, "there is no package environment `{name}`"),
            Self::BadEnvironmentLine { file, line } => {
                let file = quoted(file);
                write!(
                    f,
                    "line {line} of the package environment {file} makes no sense"
                )
            }
            Self::BadPackageArgument(text) => write!(f, "`{text}` does not name a package"),
            Self::NoPackage(name) => write!(f, "the package `{name}` is not installed"),
            Self::BrokenPackage { unit, missing } => {
                write!(
                    f,
                    "the package `{unit}` needs `{missing}`, which is not installed"
                )
            }
            Self::NoUnit(module) => {
                write!(f, "the package that has `{module:?}` is not installed")
            }
            Self::NotAnInterface(file) => write!(f, "{} is not an interface file", quoted(file)),
            Self::ForeignInterface { file, version } => {
                write!(f, "{} was written by another GHC ({version})", quoted(file))
            }
            Self::MisplacedInterface {
                file,
                expected,
                found,
            } => write!(
                f,
                "{} describes `{found:?}`, not `{expected:?}`",
                quoted(file)
            ),
            Self::DamagedInterface(file) => {
                write!(f, "the interface file {} is damaged", quoted(file))
            }
            Self::InterfaceWithCore(file) => {
                write!(f, "{} holds Core, which is not supported", quoted(file))
            }
            Self::MissingDeclaration { file, name } => {
                write!(
                    f,
                    "the interface file {} does not declare `{name}`",
                    quoted(file)
                )
            }
        }
    }
}

impl std::error::Error for Error {}
