//! Which rule solves one class constraint. In order: a given, an earlier proof, a quantified given,
//! the compiler's own rules, and last an instance.

use dicta_base::{Map, OverlapRule};
use dicta_types::{Subst, Type, Types};

use super::builtin::{self, Answer, is_call_stack, wraps_implicit_parameter};
use super::context::Context;
use super::givens::Givens;
use super::graph::EvidenceId;
use super::loopy::{Loopiness, Purpose};
use super::quantified::{QuantifiedGiven, QuantifiedMatch};
use crate::lookup::{Detail, Lookup, Match, Outcome, given_could_apply, lookup};
use crate::rule::{Inference, Rule};

#[derive(Clone, Copy, Debug)]
pub struct Policy {
    pub overlap: OverlapRule,
    pub detail: Detail,
    /// Rule L8, which `IncoherentInstances` lifts.
    pub waits_for_givens: bool,
    /// Whether a given may be used where only GHC 9.0 allowed it (see [`Loopiness`]).
    pub allows_legacy: bool,
}

#[derive(Debug)]
pub enum Selection<'g, O> {
    /// This given, or this earlier goal, is the same constraint.
    Same(EvidenceId<O>),
    Quantified(QuantifiedMatch<'g, O>),
    Builtin(Inference),
    /// Rule L8: no instance was tried, since this given might yet come to match.
    HeldBack(EvidenceId<O>),
    Lookup(Lookup),
    /// It can have no instances, and no rule applies yet.
    Stuck,
}

/// The goals that have a proof, or are on the way to one, in the scopes around the current one.
/// Meeting a goal again while its proof is under way gives a recursive dictionary (rule L9).
pub struct Solved<O> {
    goals: Map<Type, EvidenceId<O>>,
    order: Vec<Type>,
}

impl<O> Default for Solved<O> {
    fn default() -> Self {
        Self {
            goals: Map::default(),
            order: Vec::new(),
        }
    }
}

impl<O> Solved<O> {
    /// Remembers a goal that `rule` proves, if the rule builds something. Otherwise a cycle through
    /// it would prove nothing, as for `Coercible A B` under `newtype A = A [A]`.
    pub fn remember(&mut self, ty: Type, rule: &Rule, evidence: EvidenceId<O>) {
        // Two call stacks have one type, but each is that of its own call.
        if matches!(rule, Rule::Instance { .. } | Rule::Builtin(_)) && !is_call_stack(ty) {
            self.goals.insert(ty.canonical(), evidence);
            self.order.push(ty.canonical());
        }
    }

    /// Taken on entering a scope, and given to [`Solved::forget_since`] on leaving it.
    pub fn mark(&self) -> usize {
        self.order.len()
    }

    pub fn forget_since(&mut self, mark: usize) {
        for goal in self.order.drain(mark..) {
            self.goals.remove(&goal);
        }
    }
}

/// Chooses among the ways to solve a goal that has one purpose, under one set of givens.
pub struct Selector<'g, O> {
    pub givens: &'g Givens<O>,
    pub purpose: Purpose,
    pub policy: Policy,
}

impl<'g, O: Copy> Selector<'g, O> {
    /// `goal` is in normal form, and is neither an equality nor a quantified constraint.
    pub fn select(
        &self,
        context: &mut impl Context<Origin = O>,
        solved: &Solved<O>,
        goal: Type,
    ) -> Selection<'g, O> {
        debug_assert!(!goal.is_quantified());
        for given in &self.givens.dictionaries {
            if context.zonk(given.ty).same(goal) && self.may_use(context, given.evidence, None) {
                return self.reuse(context, given.evidence, goal);
            }
        }
        if let Some(&earlier) = solved.goals.get(&goal.canonical()) {
            return self.reuse(context, earlier, goal);
        }
        if let Some(found) = self.quantified(context, goal) {
            return Selection::Quantified(found);
        }
        let Some((class, args)) = goal.as_con() else {
            return Selection::Stuck;
        };
        match builtin::answer(context, self.givens, class, args) {
            Answer::Follows(inference) => return Selection::Builtin(inference),
            Answer::Stuck => return Selection::Stuck,
            Answer::AskInstances => {}
        }
        if let Some(given) = self.given_in_the_way(context, goal) {
            return Selection::HeldBack(given);
        }
        let Policy {
            overlap, detail, ..
        } = self.policy;
        Selection::Lookup(lookup(context.source(), class.name, args, overlap, detail))
    }

    /// Takes a dictionary that is at hand, unless it may hold an outdated implicit parameter and a
    /// new one can be built:
    ///
    /// ```haskell
    /// type Env = (?x :: Int, ?y :: Int)
    /// f, g :: Env => Int
    /// f = let ?x = 0 in g
    /// ```
    fn reuse(
        &self,
        context: &mut impl Context<Origin = O>,
        at_hand: EvidenceId<O>,
        goal: Type,
    ) -> Selection<'g, O> {
        let Some((class, args)) = goal.as_con().filter(|_| wraps_implicit_parameter(goal)) else {
            return Selection::Same(at_hand);
        };
        if let Answer::Follows(inference) = builtin::answer(context, self.givens, class, args) {
            return Selection::Builtin(inference);
        }
        let Policy {
            overlap, detail, ..
        } = self.policy;
        let found = lookup(context.source(), class.name, args, overlap, detail);
        match found.outcome {
            Outcome::Chosen(_) => Selection::Lookup(found),
            _ => Selection::Same(at_hand),
        }
    }

    /// Rule Q1: the quantified given to use for a goal, which may be an equality.
    pub fn quantified(
        &self,
        context: &mut impl Context<Origin = O>,
        goal: Type,
    ) -> Option<QuantifiedMatch<'g, O>> {
        let mut matches = Vec::new();
        for given in &self.givens.quantified {
            if let Some(found) = QuantifiedMatch::of(context, given, goal)
                && self.may_use(context, given.evidence, Some(given))
            {
                matches.push(found);
            }
        }
        QuantifiedMatch::weakest(context, matches)
    }

    /// Rule L8. A given may come to match once more is known, so an instance must not pre-empt it:
    ///
    /// ```haskell
    /// f :: C [a] => a -> Int
    /// f x = size [undefined]   -- wanted `C [t]`, and `t` may yet become `a`
    /// ```
    pub fn given_in_the_way(
        &self,
        context: &mut impl Context<Origin = O>,
        goal: Type,
    ) -> Option<EvidenceId<O>> {
        let (class, args) = goal.as_con().filter(|_| self.policy.waits_for_givens)?;
        let is_open = context.is_open(goal);
        for given in &self.givens.dictionaries {
            if (is_open || context.is_open(given.ty))
                && let Some(given_args) = context.zonk(given.ty).args_of(class.name)
                && given_could_apply(&[], given_args, args)
                && self.may_use(context, given.evidence, None)
            {
                return Some(given.evidence);
            }
        }
        for given in &self.givens.quantified {
            if is_open
                && let Some(head) = given.head.args_of(class.name)
                && given_could_apply(&given.vars, head, args)
            {
                return Some(given.evidence);
            }
        }
        None
    }

    fn may_use(
        &self,
        context: &mut impl Context<Origin = O>,
        given: EvidenceId<O>,
        quantified: Option<&QuantifiedGiven<O>>,
    ) -> bool {
        let loopiness = Loopiness::of(context.graph(), self.purpose, given, quantified);
        loopiness.is_none_or(|it| it.is_legacy && self.policy.allows_legacy)
    }
}

/// The step that a chosen instance makes. `None` if it has a variable that the caller cannot find.
pub fn by_instance(context: &mut impl Context, chosen: &Match) -> Option<Inference> {
    let instance = &chosen.instance;
    let types = context.complete(&instance.vars, &chosen.types)?;
    let subst = Subst::new(&instance.vars, &types);
    // Not `apply_all`: collecting a small vector is slow, and every chosen instance comes here.
    let mut premises = Types::new();
    for &premise in &instance.context {
        premises.push(subst.apply(premise));
    }
    let rule = Rule::Instance {
        name: instance.name,
        types,
    };
    Some(Inference { rule, premises })
}
