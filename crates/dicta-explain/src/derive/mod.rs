//! From the solver's graph of evidence to a tree, in which a goal that comes up again is only a
//! reference.
//!
//! `deriver` is the shared context. `changes` words what happened to a goal before it was decided,
//! `proof` and `failure` how it was, and `rivals` the instances that lost. `faulty` finds what is
//! wrong with the one that won. `tree` walks the graph.

mod changes;
mod deriver;
mod dictionary;
mod failure;
mod faulty;
mod names;
mod proof;
mod rivals;
mod tree;

use dicta_hir::{Unit, UnitKind};
use dicta_solver::{Cause, EvidenceId, Origin};
use dicta_source::Diagnostic;

use self::deriver::Deriver;
pub(crate) use self::deriver::Scene;
use crate::derivation::{Derivation, Remark};
use crate::trace::Trace;

pub(crate) fn derive(
    scene: Scene<'_>,
    trace: &Trace<'_>,
    root: EvidenceId,
    diagnostics: &[Diagnostic],
) -> Derivation {
    let origin = trace.evidence(root).origin;
    let mut deriver = Deriver::new(scene, trace, root, diagnostics);
    let (tree, faults) = tree::build(&mut deriver, root);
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
        derivation.dictionary = Some(dictionary::print(scene, trace.solution, root));
        return derivation;
    }
    for &error in &deriver.errors {
        // Only a module can find the orphan that it lacks.
        let report = scene.module.and_then(|module| module.report(error));
        derivation.add_error(report.as_ref().map_or(error, |it| &it.diagnostic));
    }
    for fault in &faults {
        if !derivation.errors.contains(&fault.message) {
            derivation.add_error(fault);
        }
    }
    derivation
}

/// The functions that derived code calls are nowhere to be seen, so they go unnamed.
fn describe_origin(deriver: &Deriver<'_>, Origin { loc, mut cause }: Origin) -> Remark {
    let is_derived =
        |unit: &Unit| unit.loc.item == loc.item && matches!(unit.kind, UnitKind::Derived(_));
    if deriver
        .scene
        .module
        .is_some_and(|it| it.units().any(is_derived))
    {
        cause = Cause::Deriving;
    }
    Remark {
        text: cause.describe(),
        location: deriver.site(loc),
    }
}
