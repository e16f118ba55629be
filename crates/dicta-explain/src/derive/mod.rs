//! From the solver's graph of evidence to a tree, in which a goal that comes up again is only a
//! reference.
//!
//! `deriver` is the shared context. `changes` words what happened to a goal before it was decided,
//! `proof` and `failure` how it was, and `rivals` the instances that lost. `tree` walks the graph.

mod changes;
mod deriver;
mod dictionary;
mod failure;
mod names;
mod proof;
mod rivals;
mod tree;

use dicta_driver::ModuleView;
use dicta_hir::{Unit, UnitKind};
use dicta_solver::{Cause, Env, EvidenceId, Origin};
use dicta_source::Diagnostic;

use self::deriver::Deriver;
use self::names::Names;
use crate::derivation::{Derivation, Remark};
use crate::trace::Trace;

pub(crate) fn derive(
    module: ModuleView<'_>,
    env: &dyn Env,
    trace: &Trace<'_>,
    root: EvidenceId,
    diagnostics: &[Diagnostic],
) -> Derivation {
    let origin = trace.evidence(root).origin;
    let is_relevant =
        |error: &&Diagnostic| error.is_error() && error.primary.place == origin.loc.into();
    let errors = diagnostics.iter().filter(is_relevant).collect();
    let names = Names::new(trace.solution);
    let mut deriver = Deriver {
        module,
        env,
        trace,
        names,
        errors,
    };
    let tree = tree::build(&mut deriver, root);
    let is_question = origin.cause == Cause::Question;
    let mut derivation = Derivation {
        solved: tree.solved && (!is_question || deriver.errors.is_empty()),
        origin: (!is_question).then(|| describe_origin(&deriver, origin)),
        tree,
        found: Vec::new(),
        dictionary: None,
        errors: Vec::new(),
        hints: Vec::new(),
    };
    if derivation.solved {
        derivation.dictionary = Some(dictionary::print(module, env, trace.solution, root));
        return derivation;
    }
    for report in deriver
        .errors
        .iter()
        .filter_map(|error| module.report(error))
    {
        derivation.errors.push(report.diagnostic.message.clone());
        derivation.hints.extend(report.hints().map(str::to_owned));
    }
    derivation
}

/// The functions that derived code calls are nowhere to be seen, so they go unnamed.
fn describe_origin(deriver: &Deriver<'_>, Origin { loc, mut cause }: Origin) -> Remark {
    let is_derived =
        |unit: &Unit| unit.loc.item == loc.item && matches!(unit.kind, UnitKind::Derived(_));
    if deriver.module.units().any(is_derived) {
        cause = Cause::Deriving;
    }
    Remark {
        text: cause.describe(),
        location: deriver.site(loc),
    }
}
