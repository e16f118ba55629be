//! What a session says, and how an input ends.

use std::fmt::Display;

use dicta_driver::LoadError;
use dicta_eval::Ending;
use dicta_source::{Report, Verdict};

/// What an evaluation prints is not among these: it goes to the evaluator's host.
#[derive(Clone, Debug)]
pub enum Output {
    /// The answer to a command, as whole lines.
    Answer(String),
    /// An error or a warning, in an input or in a loaded file.
    Report(Box<Report>),
    /// A line about the session, such as how a load went or why a command was refused.
    Remark(String),
    /// The user asks for this to be run by a shell.
    Shell(String),
}

/// How an input ended. All that there is to say about it has been said.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Done,
    /// It, or the program that it loads, is not accepted.
    Refused(Verdict),
    /// It names a command, a flag or a file that there is not.
    Misused,
    /// Its evaluation was cut short.
    Ended(Ending),
    Quit,
}

pub(crate) type Sink<'a> = dyn FnMut(Output) + 'a;

/// Why an input goes no further.
pub(crate) enum Stop {
    /// At least one is an error.
    Faults(Vec<Report>),
    Because {
        outcome: Outcome,
        reason: String,
        hints: Vec<String>,
    },
    Quietly(Outcome),
}

pub(crate) type Attempt<T = ()> = Result<T, Stop>;

impl Stop {
    pub(crate) fn because(outcome: Outcome, reason: impl Display) -> Self {
        Self::Because {
            outcome,
            reason: reason.to_string(),
            hints: Vec::new(),
        }
    }

    pub(crate) fn misuse(reason: impl Display) -> Self {
        Self::because(Outcome::Misused, reason)
    }

    pub(crate) fn refusal(verdict: Verdict, reason: impl Display) -> Self {
        Self::because(Outcome::Refused(verdict), reason)
    }

    pub(crate) fn with_hints(mut self, more: impl IntoIterator<Item = String>) -> Self {
        if let Self::Because { hints, .. } = &mut self {
            hints.extend(more);
        }
        self
    }

    pub(crate) fn outcome(&self) -> Outcome {
        match self {
            Self::Faults(reports) => Outcome::Refused(verdict(reports)),
            Self::Because { outcome, .. } | Self::Quietly(outcome) => *outcome,
        }
    }

    pub(crate) fn tell(self, sink: &mut Sink<'_>) -> Outcome {
        let outcome = self.outcome();
        match self {
            Self::Faults(reports) => tell_reports(reports, sink),
            Self::Because { reason, hints, .. } => {
                sink(Output::Remark(format!("error: {reason}")));
                for hint in hints {
                    sink(Output::Remark(format!("hint: {hint}")));
                }
            }
            Self::Quietly(_) => {}
        }
        outcome
    }
}

impl From<LoadError> for Stop {
    fn from(error: LoadError) -> Self {
        let stop = if error.is_unsupported() {
            Self::refusal(Verdict::Unsupported, &error)
        } else {
            Self::misuse(&error)
        };
        stop.with_hints(error.hint())
    }
}

pub(crate) fn verdict(reports: &[Report]) -> Verdict {
    let verdicts = reports.iter().map(|report| report.verdict);
    verdicts.max().unwrap_or_default()
}

pub(crate) fn tell_reports(reports: Vec<Report>, sink: &mut Sink<'_>) {
    for report in reports {
        sink(Output::Report(Box::new(report)));
    }
}
