//! The solver's loop: work through a scope's goals, then the scopes inside it, until nothing more
//! is learnt.
//!
//! A `pass` over one scope solves each `equality` and each `class` constraint that it can, and
//! tries to `improve` the rest.

mod class;
mod equality;
mod improve;
mod pass;

use dicta_base::with_stack_room;
use dicta_instenv::evidence::{Policy, Purpose, Solved};
use dicta_types::Type;

use self::pass::Pass;
pub(crate) use self::pass::Round;
use crate::assume::givens_inside;
use crate::evidence::ScopeId;
use crate::givens::Givens;
use crate::origin::Origin;
use crate::store::Store;
use crate::wanted::{Implication, Obligation, Wanted};

/// Solves what it can of the constraints of `scope`, and returns the rest.
pub(crate) fn simplify(
    store: &mut Store<'_>,
    scope: ScopeId,
    wanted: Wanted,
    outer: &Givens,
    round: Round,
) -> Wanted {
    let policy = Policy {
        allows_legacy: round != Round::Strict,
        ..store.policy()
    };
    let mut simplifier = Simplifier {
        store,
        solved: Solved::default(),
        policy,
        round,
    };
    simplifier.solve(scope, wanted, outer)
}

/// Whether a constraint follows from `givens` and the instances. Its proof is thrown away.
pub(crate) fn holds(store: &mut Store<'_>, scope: ScopeId, givens: &Givens, trial: Trial) -> bool {
    let scope = store.graph.add_scope(scope, trial.origin);
    let evidence = store.graph.add_goal(trial.constraint, scope, trial.origin);
    let wanted = Wanted::of(Obligation::new(evidence, trial.purpose));
    simplify(store, scope, wanted, givens, trial.round).is_empty()
}

pub(crate) struct Trial {
    pub(crate) constraint: Type,
    pub(crate) origin: Origin,
    pub(crate) purpose: Purpose,
    pub(crate) round: Round,
}

struct Simplifier<'s, 'e> {
    store: &'s mut Store<'e>,
    solved: Solved<Origin>,
    policy: Policy,
    round: Round,
}

impl Simplifier<'_, '_> {
    fn solve(&mut self, scope: ScopeId, mut wanted: Wanted, outer: &Givens) -> Wanted {
        if wanted.is_empty() {
            return wanted;
        }
        let inside = givens_inside(self.store, scope, outer);
        let givens = inside.as_ref().unwrap_or(outer);
        let solved_outside = self.solved.mark();
        loop {
            let pass = Pass {
                store: self.store,
                solved: &mut self.solved,
                policy: self.policy,
                round: self.round,
                scope,
                givens,
                pending: Vec::new(),
                stuck: Wanted::default(),
            };
            let stuck = pass.run(std::mem::take(&mut wanted.goals));
            wanted.append(stuck);

            let mark = self.store.table.mark();
            for Implication {
                scope,
                wanted: inner,
            } in std::mem::take(&mut wanted.implications)
            {
                let left = with_stack_room(|| self.solve(scope, inner, givens));
                if !left.is_empty() {
                    wanted.implications.push(Implication {
                        scope,
                        wanted: left,
                    });
                }
            }
            // An inner scope may have solved one of this scope's variables, and so unstuck a goal.
            let has_learnt = self
                .store
                .table
                .has_learnt_since(mark, self.store.level(scope));
            if wanted.is_empty() || self.store.limits.gave_up() || !has_learnt {
                break;
            }
        }
        self.solved.forget_since(solved_outside);
        wanted
    }
}
