//! From the solver's graph of evidence to a tree, in which a goal that comes up again is only a reference.

mod dictionary;
mod failure;
mod names;
mod proof;
mod rivals;
mod steps;

use dicta_base::{Map, Set};
use dicta_desugar::dictionary_name;
use dicta_driver::ModuleView;
use dicta_hir::{Unit, UnitKind};
use dicta_solver::{Cause, Env, EvidenceId, HeadPrinter, Origin, Proof};
use dicta_source::{Diagnostic, Place};
use dicta_types::Type;

use self::names::Names;
use crate::derivation::{Derivation, Form, Goal, Means, Remark, Site, Term};
use crate::trace::Trace;

/// The most goals that one tree spells out.
const MAX_GOALS: usize = 2000;

/// How deep a tree goes once the solver has given up on it. By then the pattern is plain.
const ENDLESS_DEPTH: usize = 4;

struct Deriver<'a> {
    module: ModuleView<'a>,
    env: &'a dyn Env,
    trace: &'a Trace<'a>,
    names: Names<'a>,
    /// The errors at the place that needs the root goal.
    errors: Vec<&'a Diagnostic>,
    goal_count: usize,
    /// The number of each goal in the tree so far, and whether it holds.
    shown: Map<EvidenceId, (usize, bool)>,
    /// The goals above the current one.
    open: Set<EvidenceId>,
}

/// How one goal was decided.
struct Decision {
    by: Means,
    how: Remark,
    needs: Vec<EvidenceId>,
    form: Form,
}

impl Decision {
    fn new(by: Means, text: impl Into<String>) -> Self {
        Self {
            by,
            how: Remark {
                text: text.into(),
                location: None,
            },
            needs: Vec::new(),
            form: Form::default(),
        }
    }

    fn at(mut self, location: Option<Site>) -> Self {
        self.how.location = location;
        self
    }

    fn needing(self, needs: &[EvidenceId], form: Form) -> Self {
        Self {
            needs: needs.to_vec(),
            form,
            ..self
        }
    }
}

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
    let (names, shown, open) = (Names::new(trace.solution), Map::default(), Set::default());
    let mut deriver = Deriver {
        module,
        env,
        trace,
        names,
        errors,
        goal_count: 0,
        shown,
        open,
    };
    let tree = deriver.goal(root, 0);
    let is_question = origin.cause == Cause::Question;
    let solved = tree.solved && (!is_question || deriver.errors.is_empty());
    let reports: Vec<_> = deriver
        .errors
        .iter()
        .filter(|_| !solved)
        .filter_map(|error| module.report(error))
        .collect();
    Derivation {
        solved,
        origin: (!is_question).then(|| deriver.origin(origin)),
        found: Vec::new(),
        dictionary: solved.then(|| dictionary::term(&tree)),
        errors: reports
            .iter()
            .map(|report| report.diagnostic.message.clone())
            .collect(),
        hints: reports
            .iter()
            .flat_map(|report| report.hints())
            .map(str::to_owned)
            .collect(),
        tree,
    }
}

impl Deriver<'_> {
    /// The functions that derived code calls are nowhere to be seen, so they go unnamed.
    fn origin(&self, Origin { loc, cause }: Origin) -> Remark {
        let is_derived =
            |unit: &Unit| unit.loc.item == loc.item && matches!(unit.kind, UnitKind::Derived(_));
        let cause = if self.module.units().any(is_derived) {
            Cause::Deriving
        } else {
            cause
        };
        Remark {
            text: cause.describe(),
            location: self.site(loc),
        }
    }

    fn site(&self, place: impl Into<Place>) -> Option<Site> {
        self.module.locate(place.into()).map(Site)
    }

    fn quoted(&mut self, ty: Type) -> String {
        format!("`{}`", self.names.show(ty, HeadPrinter::default()))
    }

    fn goal(&mut self, wanted: EvidenceId, depth: usize) -> Goal {
        self.goal_count += 1;
        let (id, trace) = (self.goal_count, self.trace);
        let own = trace.normal_form(wanted);
        let same = |&id: &EvidenceId| {
            if let Proof::Same(other) = trace.evidence(id).proof {
                Some(other)
            } else {
                None
            }
        };
        let proof = std::iter::successors(Some(own), same).last().unwrap_or(own);
        let earlier = self.shown.get(&proof).copied();
        let lookup = trace
            .last_lookup(proof)
            .filter(|_| earlier.is_none() && self.was_looked_up(proof));
        let heads = HeadPrinter::among(
            lookup
                .iter()
                .flat_map(|it| &it.candidates)
                .map(|found| &*found.instance),
        );
        let goal = self.names.show(trace.constraint(wanted), heads);
        let (steps, normal) = self.steps(wanted);
        let decision = match earlier {
            Some(_) if self.open.contains(&proof) => {
                Decision::new(Means::Cycle, "by the dictionary being built for")
            }
            Some(_) => Decision::new(Means::Shared, "the same as"),
            None => self
                .cut_short(id, depth)
                .unwrap_or_else(|| self.decide(proof, normal, heads)),
        };
        let Decision {
            by,
            how,
            needs,
            form,
        } = decision;
        let is_spelled_out = !matches!(by, Means::Omitted | Means::GaveUp);
        let (instance, substitution) = self
            .chosen_instance(proof, heads)
            .filter(|_| by == Means::Instance)
            .unzip();
        let rivals = lookup
            .filter(|_| is_spelled_out)
            .map_or_else(Vec::new, |lookup| self.rivals(lookup, heads));
        let is_shareable =
            earlier.is_none() && is_spelled_out && !matches!(by, Means::Given | Means::Superclass);
        if is_shareable {
            self.shown.insert(proof, (id, true));
            self.open.insert(proof);
        }
        let needs: Vec<Goal> = needs
            .into_iter()
            .map(|need| self.goal(need, depth + 1))
            .collect();
        let solved = earlier.map_or_else(
            || !by.is_failure() && needs.iter().all(|need| need.solved),
            |(_, it)| it,
        );
        if is_shareable {
            self.shown.insert(proof, (id, solved));
            self.open.remove(&proof);
        }
        let term = Term {
            form,
            variable: dictionary_name(trace.constraint(proof)).to_string(),
        };
        let (substitution, same_as) = (substitution.unwrap_or_default(), earlier.map(|(id, _)| id));
        let class = normal.head_name();
        let wants_given = failure::wants_given(by, normal);
        Goal {
            id,
            goal,
            class,
            wants_given,
            solved,
            steps,
            by,
            how,
            instance,
            substitution,
            rivals,
            same_as,
            needs,
            term,
        }
    }

    /// A goal that a given solved in the end may have been looked up before, to no effect.
    fn was_looked_up(&self, goal: EvidenceId) -> bool {
        matches!(
            self.trace.evidence(goal).proof,
            Proof::Instance { .. } | Proof::Unsolved
        )
    }

    fn cut_short(&self, id: usize, depth: usize) -> Option<Decision> {
        if depth >= ENDLESS_DEPTH && self.has_given_up() {
            return Some(Decision::new(
                Means::GaveUp,
                "and so on, until the solver gave up (rule L9)",
            ));
        }
        let by = if self.errors.is_empty() {
            Means::Omitted
        } else {
            Means::GaveUp
        };
        let text = format!("not shown, since the tree has more than {MAX_GOALS} goals");
        (id > MAX_GOALS).then(|| Decision::new(by, text).needing(&[], Form::Atom("…".into())))
    }

    fn has_given_up(&self) -> bool {
        self.trace.solution.gave_up && !self.errors.is_empty()
    }
}
