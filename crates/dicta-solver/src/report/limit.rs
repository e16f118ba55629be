//! The errors for passing one of the bounds that make solving end.

use dicta_source::{Diagnostic, Severity};
use dicta_types::{MAX_TYPE_SIZE, Type, TypePrinter};

use super::codes;
use crate::classes::MAX_GIVENS;
use crate::evidence::EvidenceId;
use crate::limits::{Limit, MAX_VARIABLES, max_depth};
use crate::origin::Origin;
use crate::store::Store;

/// How many goals a backtrace shows at each of its ends.
const BACKTRACE_ENDS: usize = 4;

const SHOWN_TYPE_BYTES: usize = 80;

const DEPTH_HINT: &str = "if this does end, allow more steps with `-freduction-depth=N`";

pub(crate) fn limit(store: &mut Store<'_>, limit: Limit, origin: Origin) -> Diagnostic {
    let depth = max_depth(store.env.options());
    let endless = |message: String| {
        Diagnostic::error(codes::REDUCTION_DEPTH, origin.loc, message)
            .with_label(format!("needed by {}", origin.cause.describe()))
    };
    let brief = |ty: Type| TypePrinter::new().limited_to(SHOWN_TYPE_BYTES).print(ty);
    match limit {
        Limit::Steps(last) => endless("solving this takes too many steps".into())
            .with_note(format!("the last step was at `{}`", brief(last)))
            .with_hint("look for an instance or an equation that needs itself twice over"),
        Limit::ReductionDepth(last) => {
            endless(format!("a type was still reducing after {depth} steps"))
                .with_note(format!("the last step was at `{}`", brief(last)))
                .with_hint(DEPTH_HINT)
        }
        Limit::InstanceDepth(deepest) => {
            let (first, backtrace) = backtrace(store, deepest);
            endless(format!(
                "`{first}` was still not solved after {depth} steps"
            ))
            .with_note(backtrace)
            .with_hint(DEPTH_HINT)
        }
        Limit::Givens(superclass) => {
            let message = format!("this context implies more than {MAX_GIVENS} constraints");
            Diagnostic::new(Severity::Error, origin.loc, message).with_note(format!(
                "one of its superclasses is `{}`",
                brief(superclass)
            ))
        }
        Limit::Variables => too_large(origin)
            .with_label(format!("it would have more than {MAX_VARIABLES} variables")),
        Limit::TypeSize => too_large(origin),
    }
}

pub(super) fn too_large(origin: Origin) -> Diagnostic {
    let label = format!("written out, it would have more than {MAX_TYPE_SIZE} parts");
    Diagnostic::new(Severity::Error, origin.loc, "a type here is too large").with_label(label)
}

/// The goal that the program asked for, and the way from it to `deepest`.
fn backtrace(store: &mut Store<'_>, deepest: EvidenceId) -> (String, String) {
    let mut goals: Vec<EvidenceId> = store.graph.ancestry(deepest).collect();
    goals.reverse();
    let mut printer = TypePrinter::new().limited_to(SHOWN_TYPE_BYTES);
    let mut show = |goal: EvidenceId| printer.print(store.constraint(goal));
    let first = show(goals[0]);
    let mut text = String::from("each goal needs the next:");
    for (position, &goal) in goals.iter().enumerate() {
        if position < BACKTRACE_ENDS || position + BACKTRACE_ENDS >= goals.len() {
            text += &format!("\n  {}", show(goal));
        } else if position == BACKTRACE_ENDS {
            text += &format!("\n  … {} more …", goals.len() - 2 * BACKTRACE_ENDS);
        }
    }
    (first, text)
}
