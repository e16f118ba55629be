//! How the process ends.

use dicta_source::Verdict;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Success,
    /// The program has errors.
    Rejected,
    /// Wrong usage, or an unreadable file.
    Usage,
    Unsupported,
    Internal,
    /// The status that a program chose for itself.
    Program(i32),
}

/// A command that stops early has already said why.
pub(crate) type Outcome<T = ()> = Result<T, Status>;

impl Status {
    pub(crate) fn code(self) -> i32 {
        match self {
            Self::Success => 0,
            Self::Rejected => 1,
            Self::Usage => 2,
            Self::Unsupported => 3,
            Self::Internal => 4,
            Self::Program(code) => code,
        }
    }

    /// Goes on only if the verdict is that the program is accepted.
    pub(crate) fn require(verdict: Verdict) -> Outcome {
        match verdict {
            Verdict::Accepted => Ok(()),
            Verdict::Rejected => Err(Self::Rejected),
            Verdict::Unsupported => Err(Self::Unsupported),
            Verdict::InternalError => Err(Self::Internal),
        }
    }
}
