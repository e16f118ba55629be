//! How the constraints of a piece of code were proved.

use dicta_driver::ModuleView;
use dicta_instenv::Rule;
use dicta_solver::{Cause, Evidence, Solution};
use dicta_source::Span;
use dicta_types::Type;

/// A constraint that the use of a name gives rise to.
pub(crate) struct Proof {
    /// The use.
    pub(crate) span: Span,
    pub(crate) cause: Cause,
    pub(crate) goal: Type,
    pub(crate) rule: Rule,
}

/// Those that start in `region`. Each unit there is inferred again.
pub(crate) fn proofs(module: ModuleView<'_>, region: Span) -> Vec<Proof> {
    let mut proofs = Vec::new();
    let Some(renamed) = module.renamed() else {
        return proofs;
    };
    let mut covered = Vec::new();
    for checked in module.inspect_region(region) {
        // Units that the monomorphism restriction ties together come together, once for each.
        let first = checked.mentions.first().map(|mention| mention.loc);
        if covered.contains(&first) {
            continue;
        }
        covered.push(first);
        let solution = &checked.body.solution;
        for evidence in solution.evidence.values() {
            if let (Cause::Use(_), None) = (evidence.origin.cause, evidence.parent)
                && let Some(span) = renamed.spans.span(evidence.origin.loc)
                && region.contains(span.start)
            {
                proofs.push(Proof {
                    span,
                    cause: evidence.origin.cause,
                    goal: solution.apply_solved(evidence.ty),
                    rule: deciding_rule(solution, evidence).clone(),
                });
            }
        }
    }
    proofs
}

/// A goal that has come up before, or that had to be rewritten, only points to its proof.
fn deciding_rule<'s>(solution: &'s Solution, mut evidence: &'s Evidence) -> &'s Rule {
    for _ in 0..solution.evidence.len() {
        let (Rule::Same | Rule::Cast, &[premise]) = (&evidence.rule, &evidence.premises[..]) else {
            break;
        };
        evidence = &solution.evidence[premise];
    }
    &evidence.rule
}
