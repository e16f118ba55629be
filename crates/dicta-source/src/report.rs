//! A diagnostic as the user sees it: placed in files, and graded by the warning flags.

use std::fmt;
use std::sync::Arc;

use crate::{Diagnostic, Options, Position, Severity, SourceFile, Span};

/// A stretch of a file. It displays as `FILE:LINE:COLUMN`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Location {
    pub file: Arc<SourceFile>,
    pub span: Span,
}

impl Location {
    pub fn start(&self) -> Position {
        self.file.position(self.span.start)
    }

    pub fn end(&self) -> Position {
        self.file.position(self.span.end)
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.file.name(), self.start())
    }
}

/// How a build ends. Each verdict outranks those before it: an unsupported feature may be the cause
/// of an error.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    #[default]
    Accepted,
    Rejected,
    Unsupported,
    InternalError,
}

impl Verdict {
    /// What this diagnostic alone means for a build, or `None` if the options hide it.
    pub fn of(diagnostic: &Diagnostic, options: &Options) -> Option<Verdict> {
        Some(match diagnostic.severity {
            Severity::Warning(warning) if !options.warns(warning) => return None,
            Severity::Warning(warning) if !options.fatal_warnings.has(warning) => Verdict::Accepted,
            Severity::Warning(_) | Severity::Error => Verdict::Rejected,
            Severity::Unsupported => Verdict::Unsupported,
            Severity::Internal => Verdict::InternalError,
        })
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Report {
    pub diagnostic: Diagnostic,
    /// [`Verdict::Accepted`] for a warning that stays one.
    pub verdict: Verdict,
    pub location: Location,
    /// The secondary labels that have a place in some file.
    pub related: Vec<(Location, String)>,
}

impl Report {
    /// The diagnostic's hints, and then the titles of its fixes.
    pub fn hints(&self) -> impl Iterator<Item = &str> {
        let fixes = self.diagnostic.fixes.iter().map(|fix| fix.title.as_str());
        let hints = self.diagnostic.hints.iter().map(String::as_str);
        hints.chain(fixes)
    }
}
