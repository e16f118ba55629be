//! What renaming can find wrong, as data, and the words for each. No other module holds a message.

mod code;
mod codes;
mod declarations;
mod modules;
mod names;
mod pattern_synonyms;
mod quotes;
mod suggestion;
mod types;
mod unsupported;
mod warnings;

use dicta_source::{Diagnostic, Place};

pub(crate) use code::{CodeError, FixityError, Operator};
pub(crate) use declarations::{Annotation, DeclarationError};
pub(crate) use modules::{ExportError, Hiding, ImportError, Legacy};
pub(crate) use names::{Meaning, NameError, QueryError, Sort};
pub(crate) use pattern_synonyms::SynonymError;
pub(crate) use quotes::QuoteError;
pub(crate) use suggestion::Suggestion;
pub(crate) use types::{BinderSite, TypeError};
pub(crate) use unsupported::Unsupported;
pub(crate) use warnings::{Lint, Noticed, Shadowed};

/// An error or a warning that has not been put into words yet.
pub(crate) trait Fault {
    fn describe(self, place: Place) -> Diagnostic;
}

#[derive(Default)]
pub(crate) struct Reporter {
    diagnostics: Vec<Diagnostic>,
}

/// How much had been reported at some moment.
#[derive(Clone, Copy, Default)]
pub(crate) struct Mark(usize);

impl Reporter {
    pub(crate) fn report(&mut self, place: impl Into<Place>, fault: impl Fault) {
        let diagnostic = fault.describe(place.into());
        // Constructors that are declared together share their types, and so each fault in them:
        //     data T where A, B :: Unknown -> T
        if self.diagnostics.last() != Some(&diagnostic) {
            self.diagnostics.push(diagnostic);
        }
    }

    pub(crate) fn mark(&self) -> Mark {
        Mark(self.diagnostics.len())
    }

    pub(crate) fn has_error_since(&self, mark: Mark) -> bool {
        self.diagnostics[mark.0..].iter().any(Diagnostic::is_error)
    }

    pub(crate) fn forget_since(&mut self, mark: Mark) {
        self.diagnostics.truncate(mark.0);
    }

    pub(crate) fn finish(self) -> Vec<Diagnostic> {
        self.diagnostics
    }
}
