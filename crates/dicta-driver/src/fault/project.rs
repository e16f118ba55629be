//! What can be wrong with a cabal component.

use std::path::PathBuf;

use dicta_cabal::{Dependency, Problem};
use dicta_ghc::Version;
use dicta_source::{Diagnostic, Severity, Span, Warning};

use super::import::{MODULE_NOT_FOUND, alternatives, needs_tool};

#[derive(Clone)]
pub(crate) enum ProjectFault {
    Unreadable(Problem),
    MissingDependency {
        dependency: Dependency,
        has_ghc: bool,
    },
    /// With the version that is used all the same.
    OutOfRange(Dependency, Version),
    /// This dependency leads back to the component.
    DependencyCycle(String),
    /// A listed module or a `main-is`, and the folders that it is not in.
    NoFile(String, Vec<PathBuf>),
    NeedsTool {
        file: PathBuf,
        tool: &'static str,
    },
    /// Holds words that complete "dicta does not support …".
    Unsupported(String),
    /// Because of this, a file is checked without the settings of its component.
    Ignored(Box<ProjectFault>),
}

const INSTALL: &str = "`cabal build --only-dependencies` installs it";

impl ProjectFault {
    pub(crate) fn worded(self, span: Span) -> Diagnostic {
        match self {
            Self::Unreadable(problem) => {
                Diagnostic::new(Severity::Error, span, problem.to_string())
            }
            // The program may well be right, so this is no error of its own.
            Self::MissingDependency {
                dependency: Dependency { name, .. },
                has_ghc,
            } => {
                let (message, hint) = if has_ghc {
                    (format!("the dependency `{name}` is not installed"), INSTALL)
                } else {
                    (
                        format!("the dependency `{name}` is not in the embedded library"),
                        "list its folder in `cabal.project`; or, to check only, install GHC and \
                         run `cabal build --only-dependencies`",
                    )
                };
                Diagnostic::new(Severity::Unsupported, span, message).with_hint(hint)
            }
            Self::OutOfRange(Dependency { name, range, .. }, version) => {
                let message =
                    format!("`{name} {range}` is not installed, so version {version} is used");
                Diagnostic::warning(Warning::Project, span, message).with_hint(INSTALL)
            }
            Self::DependencyCycle(name) => {
                let message = format!("`{name}` depends in turn on this component");
                Diagnostic::new(Severity::Error, span, message)
            }
            Self::NoFile(name, folders) => {
                let message = format!(
                    "there is no file for `{name}` under {}",
                    alternatives(&folders)
                );
                Diagnostic::error(MODULE_NOT_FOUND, span, message)
            }
            Self::NeedsTool { file, tool } => needs_tool(span, &file, tool),
            Self::Unsupported(feature) => Diagnostic::unsupported(span, &feature),
            Self::Ignored(cause) => {
                let cause = cause.worded(span);
                let message = format!(
                    "{}, so files are checked without this project",
                    cause.message
                );
                Diagnostic {
                    hints: cause.hints,
                    ..Diagnostic::warning(Warning::Project, span, message)
                }
            }
        }
    }
}
