//! The constraints that arise at one place in a module.

use std::collections::BTreeSet;

use dicta_base::{Name, Set};
use dicta_driver::ModuleView;
use dicta_solver::{EvidenceId, Solution};
use dicta_source::{Diagnostic, Location, Position, Report, Span};

use crate::derivation::{Derivation, Means};
use crate::derive::{Scene, derive};
use crate::trace::Trace;
use crate::{Explanation, Refusal};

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
            span: origin?.location?.source()?.span,
            constraint: tree.goal.clone(),
            class: tree.class,
            solution: tree.how.text.clone(),
            instance: tree
                .how
                .location
                .clone()
                .filter(|_| tree.by == Means::Instance)
                .and_then(|site| site.source().cloned()),
        })
    };
    derivations_at(module, offset)
        .into_iter()
        .filter_map(describe)
        .collect()
}

/// The derivations of those same constraints.
pub fn explain_at(module: ModuleView<'_>, offset: u32) -> Explanation {
    let derivations = derivations_at(module, offset);
    Explanation { derivations }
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
    let places = Vec::from_iter(
        starts_on_line(module, offset)
            .iter()
            .map(Position::to_string),
    );
    let hints = (!places.is_empty()).then(|| format!("on that line, try {}", places.join(" or ")));
    Err(Refusal::BadQuestion {
        reason: format!("no constraint arises at {}:{position}", file.name()),
        hints: hints.into_iter().collect(),
    })
}

/// Where constraints arise on the line that holds this offset of the source.
fn starts_on_line(module: ModuleView<'_>, offset: u32) -> BTreeSet<Position> {
    let file = module.source();
    let line = file.line_range(file.line_index(offset)).unwrap_or_default();
    let to_code = |offset| module.code_offset(offset as u32).unwrap_or_default();
    let region = Span::new(to_code(line.start), to_code(line.end));
    let mut starts = BTreeSet::new();
    for (solution, _) in solutions_in(module, region) {
        for (_, span) in wanted_in(module, &Trace::new(&solution), region) {
            starts.insert(module.location(span).start());
        }
    }
    starts.retain(|start| start.line == file.position(offset).line);
    starts
}

fn derivations_at(module: ModuleView<'_>, offset: u32) -> Vec<Derivation> {
    let Some(env) = module.env() else {
        return Vec::new();
    };
    let scene = Scene {
        env: &env,
        locate: &|place| module.locate(place),
        module: Some(module),
    };
    let region = Span::new(offset, offset + 1);
    let mut derivations = Vec::new();
    let mut seen = Set::default();
    let mut shortest = usize::MAX;
    for (solution, diagnostics) in solutions_in(module, region) {
        let trace = Trace::new(&solution);
        let wanted = wanted_in(module, &trace, region);
        if let Some(least) = wanted.iter().map(|(_, span)| span.range().len()).min()
            && least < shortest
        {
            derivations.clear();
            seen.clear();
            shortest = least;
        }
        for (goal, span) in wanted {
            if span.range().len() == shortest && seen.insert(trace.constraint(goal)) {
                derivations.push(derive(scene, &trace, goal, &diagnostics));
            }
        }
    }
    derivations
}

fn overlaps(one: Span, other: Span) -> bool {
    one.start < other.end && other.start < one.end
}

/// Solves again each unit that has code in `region`, and each deriving clause there that failed
/// before it had any code.
fn solutions_in(module: ModuleView<'_>, region: Span) -> Vec<(Solution, Vec<Diagnostic>)> {
    let mut solutions = Vec::new();
    for checked in module.inspect_region(region) {
        solutions.push((checked.body.solution, checked.diagnostics));
    }
    for (&name, &span) in module.renamed().iter().flat_map(|it| &it.spans.definitions) {
        if overlaps(span, region) {
            solutions.extend(module.inspect_failed_deriving(name));
        }
    }
    solutions
}

/// The goals that arise from the code in `region`.
fn wanted_in(module: ModuleView<'_>, trace: &Trace<'_>, region: Span) -> Vec<(EvidenceId, Span)> {
    let mut wanted = Vec::new();
    for (id, evidence) in trace.solution.evidence.iter() {
        if trace.is_wanted(id)
            && let Some(span) = module
                .renamed()
                .and_then(|it| it.spans.span(evidence.origin.loc))
            && overlaps(span, region)
        {
            wanted.push((id, span));
        }
    }
    wanted
}
