//! The solver's loop: work through a scope's goals, then the scopes inside it, until nothing more is learnt.

use dicta_base::Map;
use dicta_types::{Flags, Predicate, Type};

use crate::constraint::{Equality, EqualitySource, Goal, Implication, Obligation, Wanted};
use crate::givens::Givens;
use crate::{EvidenceId, Level, Origin, Proof, ScopeId, Solver};

/// The goals that have a proof, or are on the way to one, in the scopes around the current one.
/// Meeting a goal again while its proof is under way gives a recursive dictionary.
#[derive(Default)]
pub(crate) struct Solved {
    goals: Map<Type, EvidenceId>,
    order: Vec<Type>,
}

impl Solved {
    pub(crate) fn get(&self, goal: Type) -> Option<EvidenceId> {
        self.goals.get(&goal.canonical()).copied()
    }

    pub(crate) fn insert(&mut self, goal: Type, evidence: EvidenceId) {
        self.goals.insert(goal.canonical(), evidence);
        self.order.push(goal.canonical());
    }

    fn forget_after(&mut self, count: usize) {
        self.order
            .drain(count..)
            .for_each(|goal| _ = self.goals.remove(&goal));
    }
}

/// One pass over the goals of one scope.
pub(crate) struct Run<'r, 'e> {
    pub(crate) solver: &'r mut Solver<'e>,
    pub(crate) givens: &'r Givens,
    pub(crate) solved: &'r mut Solved,
    pub(crate) scope: ScopeId,
    /// A stack, so that a divergent instance reaches the depth limit before it can branch.
    pub(crate) pending: Vec<Goal>,
    pub(crate) stuck: Wanted,
}

impl Solver<'_> {
    pub(crate) fn solve_implication(
        &mut self,
        implication: Implication,
        outer: &Givens,
    ) -> Implication {
        self.solve_nested(implication, outer, &mut Solved::default())
    }

    fn solve_nested(
        &mut self,
        implication: Implication,
        outer: &Givens,
        solved: &mut Solved,
    ) -> Implication {
        let Implication { scope, mut wanted } = implication;
        if wanted.is_empty() {
            return Implication { scope, wanted };
        }
        let inside = self.givens_inside(scope, outer);
        let givens = inside.as_ref().unwrap_or(outer);
        let known_before = solved.order.len();
        loop {
            let goals = std::mem::take(&mut wanted.goals);
            let run = Run {
                solver: self,
                givens,
                solved,
                scope,
                pending: Vec::new(),
                stuck: Wanted::default(),
            };
            wanted.append(run.solve(goals));
            let mark = self.table.trail.len();
            for nested in std::mem::take(&mut wanted.implications) {
                let remaining = self.solve_nested(nested, givens, solved);
                if !remaining.wanted.is_empty() {
                    wanted.implications.push(remaining);
                }
            }
            if wanted.is_empty()
                || self.gave_up
                || !self.learnt_since(mark, self.scopes[scope].level)
            {
                break;
            }
        }
        solved.forget_after(known_before);
        Implication { scope, wanted }
    }

    /// Whether a variable that is visible at `level` has been solved since the trail had `mark` entries.
    fn learnt_since(&self, mark: usize, level: Level) -> bool {
        self.table.trail[mark..]
            .iter()
            .any(|&meta| self.table.metas[meta as usize].level <= level)
    }
}

impl Run<'_, '_> {
    fn solve(mut self, mut goals: Vec<Goal>) -> Wanted {
        loop {
            let mark = self.solver.table.trail.len();
            self.schedule(goals);
            while let Some(goal) = self.pending.pop() {
                match goal {
                    _ if self.solver.gave_up => {}
                    Goal::Equal(equality) => self.solve_equality(equality),
                    Goal::Holds(obligation) => self.solve_obligation(obligation),
                }
            }
            self.improve_stuck();
            if self.stuck.goals.is_empty() || self.solver.table.trail.len() == mark {
                return self.stuck;
            }
            goals = std::mem::take(&mut self.stuck.goals);
        }
    }

    /// Queues goals in their order, but equalities first: they may decide which instance the others need.
    pub(crate) fn schedule(&mut self, goals: Vec<Goal>) {
        let evidence = &self.solver.evidence;
        let is_equality = |goal: &Goal| match goal {
            Goal::Equal(_) => true,
            Goal::Holds(goal) => matches!(
                evidence[goal.evidence].ty.predicate(),
                Predicate::Equality(..)
            ),
        };
        self.pending
            .extend(goals.iter().rev().filter(|goal| !is_equality(goal)));
        self.pending
            .extend(goals.iter().rev().filter(|goal| is_equality(goal)));
    }

    pub(crate) fn normalise(&mut self, ty: Type, origin: Origin) -> Type {
        self.solver.normalise(ty, self.givens, origin)
    }

    fn solve_obligation(&mut self, goal: Obligation) {
        let (written, origin) = (
            self.solver.evidence[goal.evidence].ty,
            self.solver.evidence[goal.evidence].origin,
        );
        let ty = self.normalise(written, origin);
        if ty.has(Flags::ERROR) {
            return self.solver.taint();
        }
        if !self.solver.may_work_on(ty, origin) {
            return;
        }
        match ty.predicate() {
            Predicate::Equality(actual, expected) => {
                self.prove(goal, ty, Proof::Witness);
                let source = EqualitySource::Constraint(goal.evidence);
                self.solve_equality(Equality {
                    actual,
                    expected,
                    whole: (actual, expected),
                    origin,
                    source,
                });
            }
            Predicate::Quantified => self.solve_quantified(goal, ty),
            Predicate::Class(..) | Predicate::Irreducible => {
                if !self.solve_class(goal, ty) {
                    self.stuck.goals.push(Goal::Holds(goal));
                }
            }
        }
    }

    /// Records a proof of `ty`, the goal's normal form, and returns the evidence that has exactly that type.
    pub(crate) fn prove(&mut self, goal: Obligation, ty: Type, proof: Proof) -> EvidenceId {
        let written = self.solver.zonk(self.solver.evidence[goal.evidence].ty);
        let mut proved = goal.evidence;
        if !written.same(ty) {
            proved = self.subgoal(goal.evidence, ty);
            self.solver.evidence[goal.evidence].proof = Proof::Cast(proved);
        }
        self.solver.evidence[proved].proof = proof;
        proved
    }

    /// Makes evidence for a constraint that the proof of `parent` needs.
    pub(crate) fn subgoal(&mut self, parent: EvidenceId, ty: Type) -> EvidenceId {
        let origin = self.solver.evidence[parent].origin;
        let evidence = self
            .solver
            .new_evidence(ty, Proof::Unsolved, self.scope, origin);
        self.solver.evidence[evidence].parent = Some(parent);
        self.solver.work.note_subgoal();
        evidence
    }

    /// Queues the constraints that the proof of `goal` needs, one step deeper.
    pub(crate) fn require(
        &mut self,
        goal: Obligation,
        constraints: impl IntoIterator<Item = Type>,
    ) -> Vec<EvidenceId> {
        let needed: Vec<EvidenceId> = constraints
            .into_iter()
            .map(|ty| self.subgoal(goal.evidence, ty))
            .collect();
        if !needed.is_empty() && self.solver.exceeds_depth(goal.depth) {
            self.solver.give_up_solving(needed[0]);
        }
        let depth = goal.depth + 1;
        self.schedule(
            needed
                .iter()
                .map(|&evidence| Goal::Holds(Obligation { evidence, depth }))
                .collect(),
        );
        needed
    }
}
