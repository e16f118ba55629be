//! One pass over the goals of one scope.

use dicta_instenv::evidence::{Inference, Policy, Premises, Purpose, Selector, Solved};
use dicta_instenv::{Builtin, Rule};
use dicta_types::{Flags, Predicate, Type, VarFlavour};

use crate::evidence::{EvidenceId, ScopeId};
use crate::givens::Givens;
use crate::limits::{Limit, max_depth};
use crate::normalise::normalise;
use crate::origin::Origin;
use crate::store::Store;
use crate::table::Level;
use crate::wanted::{Equality, EqualitySource, Goal, Implication, Obligation, Wanted};

/// Why the solver is running.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Round {
    /// Inference is still inside some scopes, whose givens the solver does not see.
    Early,
    /// Every given is in view.
    Final,
    /// As `Final`, to find out whether GHC 9.10 would solve a goal that GHC 9.0 did.
    Strict,
}

pub(super) struct Pass<'p, 'e> {
    pub(super) store: &'p mut Store<'e>,
    pub(super) solved: &'p mut Solved<Origin>,
    pub(super) policy: Policy,
    pub(super) round: Round,
    pub(super) scope: ScopeId,
    pub(super) givens: &'p Givens,
    /// A stack, so that a divergent instance reaches the depth limit before it can branch.
    pub(super) pending: Vec<Goal>,
    pub(super) stuck: Wanted,
}

impl<'p> Pass<'p, '_> {
    /// Returns the goals that are stuck, and an implication for each quantified one.
    pub(super) fn run(mut self, mut goals: Vec<Goal>) -> Wanted {
        loop {
            let mark = self.store.table.mark();
            self.schedule(goals.iter().copied());
            while let Some(goal) = self.pending.pop() {
                match goal {
                    _ if self.store.limits.gave_up() => {}
                    Goal::Equal(equality) => self.solve_equality(equality),
                    Goal::Holds(obligation) => self.solve_obligation(obligation),
                }
            }
            self.improve_stuck();
            if self.stuck.goals.is_empty() || !self.store.table.has_changed_since(mark) {
                return self.stuck;
            }
            goals = std::mem::take(&mut self.stuck.goals);
        }
    }

    /// Queues goals in their order, but equalities first: they may decide which instance the others
    /// need.
    fn schedule(&mut self, goals: impl DoubleEndedIterator<Item = Goal> + Clone) {
        let evidence = &self.store.graph.evidence;
        let is_equality = |goal: &Goal| match goal {
            Goal::Equal(_) => true,
            Goal::Holds(goal) => matches!(
                evidence[goal.evidence].ty.predicate(),
                Predicate::Equality(..)
            ),
        };
        self.pending
            .extend(goals.clone().rev().filter(|goal| !is_equality(goal)));
        self.pending.extend(goals.rev().filter(is_equality));
    }

    pub(super) fn normalise(&mut self, ty: Type, origin: Origin) -> Type {
        normalise(self.store, ty, &self.givens.equalities, origin)
    }

    pub(super) fn selector(&self, purpose: Purpose) -> Selector<'p, Origin> {
        Selector {
            givens: &self.givens.classes,
            purpose,
            policy: self.policy,
        }
    }

    fn solve_obligation(&mut self, goal: Obligation) {
        let origin = self.store.origin(goal.evidence);
        let ty = self.normalise(self.store.graph.evidence[goal.evidence].ty, origin);
        if ty.has(Flags::ERROR) {
            self.store.tainted = true;
            return;
        }
        if !self.store.limits.may_work_on(ty, origin) {
            return;
        }
        match ty.predicate() {
            // An equality has no content, so its evidence need not wait to learn whether it holds.
            Predicate::Equality(actual, expected) => {
                self.infer(goal, ty, Inference::new(Rule::Witness, []));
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
            Predicate::Class(..) | Predicate::Irreducible => self.solve_class(goal, ty),
        }
    }

    /// A wanted `forall a. Eq a => Eq (f a)` is an implication, like the body of an instance.
    fn solve_quantified(&mut self, goal: Obligation, ty: Type) {
        let normal = self.in_normal_form(goal, ty);
        let Store {
            graph,
            table,
            limits,
            ..
        } = &mut *self.store;
        let evidence = graph.abstract_over(normal, ty, self.scope, |depth, binder| {
            table.new_var(binder.name, binder.kind, VarFlavour::Skolem, Level(depth))
        });
        limits.note_subgoals(1);
        let conclusion = Obligation {
            evidence,
            depth: goal.depth,
            purpose: Purpose::Conclusion,
        };
        let scope = graph.evidence[evidence].scope;
        self.stuck.implications.push(Implication {
            scope,
            wanted: Wanted::of(conclusion),
        });
    }

    /// The evidence that is to get the proof of `ty`, the goal's normal form. If that is not the
    /// goal as it was written, the goal becomes a cast of it.
    pub(super) fn in_normal_form(&mut self, goal: Obligation, ty: Type) -> EvidenceId {
        if self.store.constraint(goal.evidence).same(ty) {
            return goal.evidence;
        }
        let normal = self.store.graph.add_subgoal(goal.evidence, ty, self.scope);
        self.store.graph.prove(goal.evidence, Rule::Cast, [normal]);
        self.store.limits.note_subgoals(1);
        normal
    }

    /// Proves a goal, whose normal form is `ty`, by a rule, and queues the premises.
    pub(super) fn infer(&mut self, mut goal: Obligation, ty: Type, inference: Inference) {
        let normal = self.in_normal_form(goal, ty);
        self.solved.remember(ty, &inference.rule, normal);
        // Each part of a type is smaller than the whole, so taking it apart cannot diverge.
        if let Rule::Builtin(Builtin::TypeApplication | Builtin::FunctionType) = inference.rule {
            goal.depth = 0;
        }
        let premises = self.store.graph.infer(normal, inference, self.scope);
        self.require(goal, &premises);
    }

    /// Queues the goals that the proof of `goal` needs, one step deeper.
    pub(super) fn require(&mut self, goal: Obligation, premises: &Premises<Origin>) {
        let Some(&first) = premises.first() else {
            return;
        };
        self.store.limits.note_subgoals(premises.len());
        if goal.depth >= max_depth(self.store.env.options()) {
            let origin = self.store.origin(first);
            self.store
                .limits
                .give_up(Limit::InstanceDepth(first), origin);
        }
        let depth = goal.depth + 1;
        let purpose = Purpose::Other;
        self.schedule(premises.iter().map(|&evidence| {
            Goal::Holds(Obligation {
                evidence,
                depth,
                purpose,
            })
        }));
    }
}
