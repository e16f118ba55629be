//! Solving one class constraint by the rule that `dicta-instenv` selects.

use dicta_instenv::evidence::{
    Inference, Loopiness, QuantifiedGiven, QuantifiedMatch, Selection, by_instance, is_call_stack,
};
use dicta_instenv::{Builtin, Lookup, Outcome, Rival, Rule};
use dicta_source::Warning;
use dicta_types::Type;

use super::pass::{Pass, Round};
use crate::evidence::EvidenceId;
use crate::journal::Event;
use crate::notice::Notice;
use crate::origin::{Cause, Origin};
use crate::wanted::{Goal, Obligation};

impl Pass<'_, '_> {
    /// `ty` is the goal's normal form.
    pub(super) fn solve_class(&mut self, goal: Obligation, ty: Type) {
        if is_call_stack(ty) && self.is_call(goal.evidence) {
            return self.infer(goal, ty, Inference::builtin(Builtin::PushCallSite, [ty]));
        }
        let selector = self.selector(goal.purpose);
        match selector.select(&mut self.store.within(self.scope), self.solved, ty) {
            Selection::Same(other) => {
                let normal = self.in_normal_form(goal, ty);
                self.store.graph.prove(normal, Rule::Same, [other]);
                self.note_if_loopy(goal, other, None);
            }
            Selection::Quantified(found) => self.apply_quantified(goal, ty, &found),
            Selection::Builtin(inference) => self.infer(goal, ty, inference),
            Selection::Lookup(lookup) => self.apply_lookup(goal, ty, &lookup),
            Selection::HeldBack(given) => {
                self.store.journal.record(|| Event::HeldBack {
                    goal: goal.evidence,
                    given,
                });
                self.postpone(goal, ty);
            }
            Selection::Stuck => self.postpone(goal, ty),
        }
    }

    /// Whether a call stack is wanted by the use of a function or a pattern synonym, and has no
    /// frame for that yet.
    fn is_call(&self, goal: EvidenceId) -> bool {
        let graph = &self.store.graph;
        let has_frame =
            |goal: EvidenceId| graph.evidence[goal].rule == Rule::Builtin(Builtin::PushCallSite);
        matches!(
            graph.evidence[goal].origin.cause,
            Cause::Use(_) | Cause::Match(_)
        ) && !graph.ancestry(goal).any(has_frame)
    }

    pub(super) fn apply_quantified(
        &mut self,
        goal: Obligation,
        ty: Type,
        found: &QuantifiedMatch<'_, Origin>,
    ) {
        let normal = self.in_normal_form(goal, ty);
        if let Some(premises) = found.apply(&mut self.store.within(self.scope), normal) {
            self.require(goal, &premises);
        }
        self.note_if_loopy(goal, found.given.evidence, Some(found.given));
    }

    fn apply_lookup(&mut self, goal: Obligation, ty: Type, lookup: &Lookup) {
        self.store.journal.record(|| Event::Lookup {
            goal: goal.evidence,
            ty,
            lookup: lookup.clone(),
        });
        if let Outcome::Chosen(chosen) = &lookup.outcome
            && let Some(inference) = by_instance(&mut self.store.within(self.scope), chosen)
        {
            let env = self.store.env;
            if chosen.instance.orphan
                && env.options().warns(Warning::IndirectOrphans)
                && env.is_imported_indirectly(chosen.instance.module())
            {
                let notice = Notice::IndirectOrphan(chosen.instance.clone());
                self.store
                    .notices
                    .push((notice, self.store.origin(goal.evidence)));
            }
            // An instance that wants its own head, for a default method, decides nothing by it.
            let cause = self.store.origin(goal.evidence).cause;
            if !matches!(cause, Cause::DefaultMethod(_))
                && let Some(rival) = lookup.passed_over.iter().find(|it| self.is_premature(it))
            {
                let notice = Notice::Premature {
                    goal: ty,
                    chosen: chosen.instance.name,
                    rival: rival.instance.name,
                };
                self.store
                    .notices
                    .push((notice, self.store.origin(goal.evidence)));
            }
            return self.infer(goal, ty, inference);
        }
        self.postpone(goal, ty);
    }

    /// No rule applies to the goal as it stands.
    fn postpone(&mut self, goal: Obligation, ty: Type) {
        if self.improve(goal, ty) {
            // Trying again at once lets a chain of improvements run in one pass.
            self.pending.push(Goal::Holds(goal));
        } else if is_call_stack(ty) && self.round != Round::Early {
            self.infer(goal, ty, Inference::builtin(Builtin::EmptyCallStack, []));
        } else {
            self.stuck.goals.push(Goal::Holds(goal));
        }
    }

    /// GHC takes an instance's own variables never to be instantiated, although its users will
    /// instantiate them.
    fn is_premature(&self, rival: &Rival) -> bool {
        let unknowns = rival
            .instantiation
            .iter()
            .filter_map(|(unknown, _)| unknown.as_var());
        let mut binders = unknowns.filter_map(|var| self.store.graph.binder_of(var));
        binders.any(|scope| scope.origin.cause == Cause::Instance)
    }

    fn note_if_loopy(
        &mut self,
        goal: Obligation,
        given: EvidenceId,
        quantified: Option<&QuantifiedGiven<Origin>>,
    ) {
        if let Some(loopiness) = Loopiness::of(&self.store.graph, goal.purpose, given, quantified) {
            self.store.loopy_goals.push((goal.evidence, loopiness));
        }
    }
}
