//! Why a question has no answer.

use dicta_source::{Diagnostic, Severity};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The module's header or its imports have errors that leave nothing to go on.
    BrokenModule,
    BadQuestion {
        reason: String,
        hints: Vec<String>,
    },
    /// The question uses Haskell that dicta lacks.
    Unsupported(String),
}

impl Refusal {
    pub(crate) fn because(reason: String) -> Self {
        Self::BadQuestion {
            reason,
            hints: Vec::new(),
        }
    }

    /// The faults in the text of a question, of which the first is enough.
    pub(crate) fn reading(text: &str, faults: Vec<Diagnostic>) -> Self {
        let Some(fault) = faults.into_iter().find(Diagnostic::is_error) else {
            return Self::because(format!("`{text}` mentions a declaration that has an error"));
        };
        if fault.severity == Severity::Unsupported {
            return Self::Unsupported(fault.message);
        }
        let hints = fault
            .hints
            .into_iter()
            .chain(fault.fixes.into_iter().map(|fix| fix.title))
            .collect();
        Self::BadQuestion {
            reason: format!("in `{text}`: {}", fault.message),
            hints,
        }
    }
}
