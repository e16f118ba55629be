//! Every message of the solver. The faults arrive as data, and this is where they get their words,
//! and the advice that takes a further look at the program.
//!
//! `reporter` and `subject` are what the messages share. `unsolved` words a constraint without a
//! proof, through `missing`, `ambiguous`, `overlap` and `builtin`; `mismatch` words an equality;
//! `stacks` rewords either for a monad stack; `limit` and `notice` word the rest.

mod advice;
mod ambiguous;
mod builtin;
mod cause;
mod codes;
mod context;
mod custom;
mod deriving;
mod families;
mod heads;
mod limit;
mod mismatch;
mod missing;
mod notice;
mod overlap;
mod printer;
mod reporter;
mod stacks;
mod subject;
mod unsolved;

use dicta_source::{Diagnostic, Extension};

pub use self::builtin::describe_builtin_failure;
pub use self::custom::{custom_type_error, nested_type_error};
pub use self::families::describe_hold_up;
pub use self::heads::HeadPrinter;
pub(crate) use self::limit::limit;
pub use self::missing::outline;
pub use self::notice::describe_loopiness;
pub(crate) use self::notice::notice;
pub(crate) use self::printer::printer_for;
use self::reporter::Reporter;
use crate::blame::{Blame, Complaint};
use crate::diagnose::{Fault, Reason};
use crate::evidence::EvidenceId;
use crate::generalise::RestrictedGroup;
use crate::journal::Event;
use crate::origin::Cause;
use crate::store::Store;
use crate::wanted::{EqualitySource, Improver, Wanted};

/// The errors for the faults among the constraints `unsolved`.
pub(crate) fn faults(
    store: &mut Store<'_>,
    faults: Vec<Fault>,
    unsolved: &Wanted,
    restricted: &[RestrictedGroup],
) -> Vec<Diagnostic> {
    let mut reporter = Reporter::new(store, unsolved, restricted);
    let mut errors = Vec::new();
    for fault in faults {
        let (error, origin, types) = match &fault {
            Fault::TypeError(message, origin) => {
                (custom::error(*message, *origin), *origin, Vec::new())
            }
            Fault::Mismatch(mismatch) => {
                let equality = mismatch.equality;
                (
                    reporter.mismatch(mismatch),
                    equality.origin,
                    vec![equality.actual, equality.expected],
                )
            }
            Fault::Unsolved(goal) => (
                reporter.unsolved(goal),
                reporter.store.origin(goal.evidence),
                vec![goal.ty],
            ),
        };
        let error = match missing_instance(&fault) {
            Some(goal) => reporter.with_missing_layer(error, goal),
            None => error,
        };
        let complaint = complaint(&fault);
        (reporter.store.journal).record(|| Event::Blamed(Blame { origin, complaint }));
        if origin.cause == Cause::Ambiguity {
            let mut error = as_ambiguous_signature(error);
            error.notes.extend(reporter.not_injective(&types));
            errors.push(error);
        } else {
            errors.push(error);
        }
        reporter.count += 1;
    }
    errors
}

/// The goal that no instance fits, or none but one that a dependency rules out.
fn missing_instance(fault: &Fault) -> Option<EvidenceId> {
    match fault {
        Fault::Unsolved(goal) => matches!(goal.reason, Reason::NoInstance).then_some(goal.evidence),
        Fault::Mismatch(mismatch) => match mismatch.equality.source {
            EqualitySource::Dependency(goal, Improver::Instance(_)) => Some(goal),
            _ => None,
        },
        Fault::TypeError(..) => None,
    }
}

fn complaint(fault: &Fault) -> Complaint {
    match fault {
        Fault::Mismatch(it) if it.equality.source == EqualitySource::Program => {
            let (found, expected) = it.equality.whole;
            Complaint::Mismatch { found, expected }
        }
        Fault::Unsolved(goal) => match goal.reason {
            Reason::NoInstance => Complaint::NoInstance(goal.ty),
            Reason::Ambiguous => Complaint::Ambiguous(goal.ty),
            _ => Complaint::Other,
        },
        _ => Complaint::Other,
    }
}

/// The program never made the use that failed, so all that was said about that is dropped.
fn as_ambiguous_signature(mut error: Diagnostic) -> Diagnostic {
    let detail = std::mem::replace(&mut error.message, "this type is ambiguous".into());
    error.secondary.clear();
    error.hints.clear();
    error.fixes.clear();
    error.missing_instance = None;
    error.notes = vec![format!("even at its own type, {detail}")];
    error
        .with_label("no use could determine all of its variables")
        .needing(Extension::AllowAmbiguousTypes)
}
