//! The constraints that arise at one place in a module.

use std::collections::BTreeSet;

use dicta_base::{Name, Set};
use dicta_driver::ModuleView;
use dicta_solver::EvidenceId;
use dicta_source::{Location, Position, Report, Span};

use crate::Refusal;
use crate::derivation::{Derivation, Means};
use crate::derive::derive;
use crate::trace::Trace;

/// A constraint that some piece of code needs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Use {
    /// The code that needs it.
    pub span: Span,
    /// Such as `Show [Int]`.
    pub constraint: String,
    pub class: Option<Name>,
    /// How it is solved or why it is not, such as `by instance Show a => Show [a]`.
    pub solution: String,
    /// The declaration of the instance that was chosen for it, if one was.
    pub instance: Option<Location>,
}

/// The constraints of the smallest piece of code around this offset that has any.
pub fn constraints_at(module: ModuleView<'_>, offset: u32) -> Vec<Use> {
    let describe = |Derivation { origin, tree, .. }| {
        Some(Use {
            span: origin?.location?.0.span,
            constraint: tree.goal.clone(),
            class: tree.class,
            solution: tree.how.text.clone(),
            instance: tree
                .how
                .location
                .clone()
                .filter(|_| tree.by == Means::Instance)
                .map(|site| site.0),
        })
    };
    derivations_at(module, offset)
        .into_iter()
        .filter_map(describe)
        .collect()
}

pub(crate) fn parse(text: &str) -> Option<Position> {
    let (line, column) = text.trim().split_once(':')?;
    Some(Position {
        line: line.parse().ok()?,
        column: column.parse().ok()?,
    })
}

pub(crate) fn explain(
    module: ModuleView<'_>,
    position: Position,
) -> Result<Vec<Derivation>, Refusal> {
    module.renamed().ok_or(Refusal::BrokenModule)?;
    let file = module.source();
    let offset = file.offset(position).filter(|_| position.column > 0);
    let offset = offset
        .ok_or_else(|| Refusal::because(format!("`{}` has no text at {position}", file.name())))?;
    let in_code = module.code_offset(offset);
    let derivations = in_code.map_or_else(Vec::new, |offset| derivations_at(module, offset));
    if !derivations.is_empty() {
        return Ok(derivations);
    }
    let is_here =
        |report: &&Report| report.diagnostic.is_error() && report.location.span.contains(offset);
    if let Some(report) = module.reports().iter().find(is_here) {
        let reason = format!(
            "an error at {} leaves no derivation: {}",
            report.location, report.diagnostic.message
        );
        let hint =
            "any constraint can be asked about by writing it in place of the position".to_owned();
        return Err(Refusal::BadQuestion {
            reason,
            hints: vec![hint],
        });
    }
    let line = file.line_range(file.line_index(offset)).unwrap_or_default();
    let to_code = |offset| module.code_offset(offset as u32).unwrap_or_default();
    let mut starts = BTreeSet::new();
    for_each_trace(
        module,
        Span::new(to_code(line.start), to_code(line.end)),
        |_, wanted, _| {
            starts.extend(
                wanted
                    .iter()
                    .map(|(_, span)| module.location(*span).start())
                    .filter(|at| at.line == position.line),
            );
        },
    );
    let places: Vec<String> = starts.iter().map(Position::to_string).collect();
    let hints = (!places.is_empty()).then(|| format!("on that line, try {}", places.join(" or ")));
    let reason = format!("no constraint arises at {}:{position}", file.name());
    Err(Refusal::BadQuestion {
        reason,
        hints: hints.into_iter().collect(),
    })
}

fn derivations_at(module: ModuleView<'_>, offset: u32) -> Vec<Derivation> {
    let Some(env) = module.env() else {
        return Vec::new();
    };
    let length = |span: Span| span.end - span.start;
    let mut derivations = Vec::new();
    let mut seen = Set::default();
    let mut shortest = u32::MAX;
    for_each_trace(
        module,
        Span::new(offset, offset + 1),
        |trace, wanted, diagnostics| {
            let least = wanted
                .iter()
                .map(|&(_, span)| length(span))
                .min()
                .unwrap_or(u32::MAX);
            if least < shortest {
                derivations.clear();
                seen.clear();
                shortest = least;
            }
            for &(goal, _) in wanted.iter().filter(|&&(_, span)| length(span) == shortest) {
                if seen.insert(trace.constraint(goal)) {
                    derivations.push(derive(module, &env, trace, goal, diagnostics));
                }
            }
        },
    );
    derivations
}

/// Infers each unit that has code in `region` again, and passes on the goals that arise from that
/// code.
fn for_each_trace(
    module: ModuleView<'_>,
    region: Span,
    mut visit: impl FnMut(&Trace<'_>, &[(EvidenceId, Span)], &[dicta_source::Diagnostic]),
) {
    let touches = |span: &Span| span.start < region.end && region.start < span.end;
    for checked in module.inspect_region(region) {
        let trace = Trace::new(&checked.body.solution);
        let placed = trace
            .solution
            .evidence
            .iter()
            .filter(|&(id, _)| trace.is_wanted(id))
            .filter_map(|(id, evidence)| {
                Some((id, module.locate(evidence.origin.loc.into())?.span))
                    .filter(|(_, span)| touches(span))
            });
        visit(&trace, &placed.collect::<Vec<_>>(), &checked.diagnostics);
    }
}
