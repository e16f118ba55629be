//! The walk over the graph, which spells each proof out once.

use dicta_base::{Map, with_stack_room};
use dicta_instenv::{Lookup, Rule};
use dicta_solver::{EvidenceId, HeadPrinter};

use super::deriver::{Decision, Deriver, ENDLESS_DEPTH};
use super::failure::wants_given;
use crate::derivation::{Goal, Means};

/// The most goals that one tree spells out.
const MAX_GOALS: usize = 2000;

pub(super) fn build(deriver: &mut Deriver<'_>, root: EvidenceId) -> Goal {
    let mut walk = Walk {
        deriver,
        goal_count: 0,
        shown: Map::default(),
    };
    walk.goal(root, 0)
}

struct Walk<'d, 'a> {
    deriver: &'d mut Deriver<'a>,
    goal_count: usize,
    shown: Map<EvidenceId, Shown>,
}

/// A proof that is in the tree already.
#[derive(Clone, Copy)]
struct Shown {
    id: usize,
    /// `None` while the walk is still below it.
    solved: Option<bool>,
}

impl<'a> Walk<'_, 'a> {
    fn goal(&mut self, wanted: EvidenceId, depth: usize) -> Goal {
        self.goal_count += 1;
        let id = self.goal_count;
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
        if let Some(shown) = self.shown.get_mut(&proof) {
            shown.solved = Some(goal.solved);
        }
        goal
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
        if self.goal_count <= MAX_GOALS {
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
