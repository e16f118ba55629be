//! The walk over the graph, which spells each proof out once.

use dicta_base::{Map, Name, with_stack_room};
use dicta_instenv::{Lookup, Rule};
use dicta_solver::{EvidenceId, HeadPrinter};
use dicta_source::Diagnostic;

use super::deriver::{Decision, Deriver, ENDLESS_DEPTH, Scene};
use super::failure::wants_given;
use super::faulty::{Faults, Suspect};
use crate::derivation::{Goal, Means};
use crate::trace::Trace;

/// The most goals that one tree spells out.
const MAX_GOALS: usize = 2000;

/// Also gives the errors of the faulty instances that the tree uses.
pub(super) fn build(deriver: &mut Deriver<'_>, root: EvidenceId) -> (Goal, Vec<Diagnostic>) {
    let mut whole = Whole::default();
    let tree = Walk::new(deriver, &mut whole).goal(root, 0);
    (tree, whole.errors)
}

/// What belongs to the whole tree, which may join the graphs of several runs of the solver.
#[derive(Default)]
struct Whole {
    goal_count: usize,
    faults: Faults,
    /// Whether each suspect instance can be built. One that the walk is still below counts as
    /// sound, since its use of itself in `data T = T [T]` is not what it lacks.
    is_sound: Map<Name, bool>,
    errors: Vec<Diagnostic>,
}

struct Walk<'d, 'a> {
    deriver: &'d mut Deriver<'a>,
    whole: &'d mut Whole,
    shown: Map<EvidenceId, Shown>,
}

/// A proof that is in the tree already.
#[derive(Clone, Copy)]
struct Shown {
    id: usize,
    /// `None` while the walk is still below it.
    solved: Option<bool>,
}

impl<'d, 'a> Walk<'d, 'a> {
    fn new(deriver: &'d mut Deriver<'a>, whole: &'d mut Whole) -> Self {
        Self {
            deriver,
            whole,
            shown: Map::default(),
        }
    }

    fn goal(&mut self, wanted: EvidenceId, depth: usize) -> Goal {
        self.whole.goal_count += 1;
        let id = self.whole.goal_count;
        let trace = self.deriver.trace;
        let proof = trace.solution.original(trace.normal_form(wanted));
        let earlier = self.shown.get(&proof).copied();
        let lookup = self.lookup(proof).filter(|_| earlier.is_none());
        let candidates = lookup.iter().flat_map(|lookup| &lookup.candidates);
        let heads = HeadPrinter::among(candidates.map(|candidate| &*candidate.instance));
        let text = self.deriver.names.show(trace.constraint(wanted), heads);
        let (steps, normal) = self.deriver.changes(wanted);
        let Decision { by, how, needs } = match earlier {
            Some(Shown { solved: None, .. }) => {
                Decision::new(Means::Cycle, "by the dictionary being built for")
            }
            Some(_) => Decision::new(Means::Shared, "the same as"),
            None if let Some(decision) = self.cut_short(depth) => decision,
            None => self.deriver.decide(proof, normal, heads),
        };
        let mut goal = Goal {
            id,
            goal: text,
            class: normal.head_name(),
            wants_given: wants_given(by, normal),
            solved: earlier.map_or(!by.is_failure(), |it| it.solved.unwrap_or(true)),
            steps,
            by,
            how,
            instance: None,
            substitution: Vec::new(),
            rivals: Vec::new(),
            same_as: earlier.map(|it| it.id),
            needs: Vec::new(),
        };
        if earlier.is_some() || matches!(by, Means::Omitted | Means::GaveUp) {
            return goal;
        }
        if let Some((instance, substitution)) = self.deriver.chosen_instance(proof, heads) {
            goal.instance = Some(instance);
            goal.substitution = substitution;
        }
        if let Some(lookup) = lookup {
            goal.rivals = self.deriver.rivals(lookup, heads);
        }

        // Saying again that something is given is shorter than referring back to it.
        let is_shareable = !matches!(by, Means::Given | Means::Superclass);
        if is_shareable {
            self.shown.insert(proof, Shown { id, solved: None });
        }
        for need in needs {
            let need = with_stack_room(|| self.goal(need, depth + 1));
            goal.solved &= need.solved;
            goal.needs.push(need);
        }
        if let Rule::Instance { name, .. } = trace.evidence(proof).rule {
            self.add_fault(&mut goal, name, depth);
        }
        if let Some(shown) = self.shown.get_mut(&proof) {
            shown.solved = Some(goal.solved);
        }
        goal
    }

    /// Fails a goal if its instance cannot be built, and adds what that lacks to its needs.
    fn add_fault(&mut self, goal: &mut Goal, instance: Name, depth: usize) {
        if !self.whole.is_sound.contains_key(&instance) {
            let viewer = self.deriver.scene.module;
            let Some(suspect) = viewer.and_then(|it| self.whole.faults.suspect(it, instance))
            else {
                return;
            };
            self.whole.is_sound.insert(instance, true);
            let lacking = with_stack_room(|| self.lacks(&suspect, instance, depth + 1));
            let is_sound = lacking.is_empty() && suspect.errors.is_empty();
            self.whole.is_sound.insert(instance, is_sound);
            self.whole.errors.extend(suspect.errors);
            goal.needs.extend(lacking);
        }
        if !self.whole.is_sound[&instance] {
            goal.solved = false;
            goal.by = Means::FaultyInstance;
        }
    }

    /// The goals that the declaration of an instance leaves unsolved.
    fn lacks(&mut self, suspect: &Suspect<'_>, instance: Name, depth: usize) -> Vec<Goal> {
        let owner = suspect.owner;
        let Some(((solution, errors), env)) = suspect.retrace(instance).zip(owner.env()) else {
            return Vec::new();
        };
        let locate = |place| owner.locate(place);
        let scene = Scene {
            env: &env,
            locate: &locate,
            module: Some(owner),
        };
        let head = locate(instance.into());
        let trace = Trace::new(&solution);
        let mut lacking: Vec<Goal> = Vec::new();
        for (id, evidence) in solution.evidence.iter() {
            if !trace.is_wanted(id) || locate(evidence.origin.loc.into()) != head {
                continue;
            }
            let count = self.whole.goal_count;
            let mut deriver = Deriver::new(scene, &trace, id, &errors);
            let goal = Walk::new(&mut deriver, self.whole).goal(id, depth);
            if goal.solved || lacking.iter().any(|other| other.goal == goal.goal) {
                self.whole.goal_count = count;
            } else {
                lacking.push(goal);
            }
        }
        lacking
    }

    /// A goal that a given solved in the end may have been looked up before, to no effect.
    fn lookup(&self, goal: EvidenceId) -> Option<&'a Lookup> {
        match self.deriver.trace.evidence(goal).rule {
            Rule::Instance { .. } | Rule::Unsolved => self.deriver.trace.last_lookup(goal),
            _ => None,
        }
    }

    fn cut_short(&self, depth: usize) -> Option<Decision> {
        if depth >= ENDLESS_DEPTH && self.deriver.has_given_up() {
            return Some(Decision::new(
                Means::GaveUp,
                "and so on, until the solver gave up (rule L9)",
            ));
        }
        if self.whole.goal_count <= MAX_GOALS {
            return None;
        }
        let by = if self.deriver.errors.is_empty() {
            Means::Omitted
        } else {
            Means::GaveUp
        };
        Some(Decision::new(
            by,
            format!("not shown, since the tree has more than {MAX_GOALS} goals"),
        ))
    }
}
