//! The instances and comparisons that GHC 9.0 accepted and GHC 9.10 does not. They stay accepted,
//! with a warning.

use dicta_base::{Name, known, with_stack_room};
use dicta_instenv::Rule;
use dicta_instenv::evidence::Purpose;
use dicta_types::Type;

use crate::assume::all_givens_inside;
use crate::evidence::{EvidenceId, ScopeId};
use crate::givens::{Equalities, Givens};
use crate::normalise::normalise;
use crate::notice::Notice;
use crate::origin::{Cause, Origin};
use crate::simplify::{Round, Trial, holds, simplify};
use crate::store::Store;
use crate::wanted::{Goal, Wanted};

/// Rule S1: takes note of each goal that only a loopy superclass can solve.
pub(crate) fn note_loopy_superclasses(store: &mut Store<'_>) {
    for (goal, loopiness) in std::mem::take(&mut store.loopy_goals) {
        let scope = store.graph.evidence[goal].scope;
        let origin = store.origin(goal);
        let constraint = store.constraint(goal);
        let givens = all_givens_inside(store, scope);
        let trial = Trial {
            constraint,
            origin,
            purpose: Purpose::Conclusion,
            round: Round::Strict,
        };
        if !holds(store, scope, &givens, trial) {
            store.notices.push((
                Notice::LoopySuperclass {
                    goal: constraint,
                    loopiness,
                },
                origin,
            ));
        }
    }
}

/// Solves what is left once more, if it concerns `<=`, which GHC 9.0 knew more about:
///
/// ```haskell
/// isAtMost :: n <= m => Proxy n -> Proxy m -> (n <=? m) :~: True
/// isAtMost _ _ = Refl
/// ```
pub(crate) fn retry_comparisons(store: &mut Store<'_>, top: ScopeId, unsolved: Wanted) -> Wanted {
    let Some((goal, origin)) = first_comparison(store, &unsolved) else {
        return unsolved;
    };
    store.has_former_comparison = true;
    let unsolved = simplify(store, top, unsolved, &Givens::default(), Round::Final);
    if first_comparison(store, &unsolved).is_none() {
        store.notices.push((Notice::FormerComparison(goal), origin));
    }
    unsolved
}

fn first_comparison(store: &mut Store<'_>, unsolved: &Wanted) -> Option<(Type, Origin)> {
    for goal in &unsolved.goals {
        let (goal, origin) = match *goal {
            Goal::Holds(goal) => (store.constraint(goal.evidence), store.origin(goal.evidence)),
            Goal::Equal(goal) => (
                store.table.equality(goal.actual, goal.expected),
                goal.origin,
            ),
        };
        let normal = normalise(store, goal, &Equalities::default(), origin);
        let mut compares = false;
        normal.for_each_name(&mut |name| compares |= name == known().ord_cond);
        if compares {
            return Some((goal, origin));
        }
    }
    let mut inside = unsolved.implications.iter();
    inside.find_map(|inner| with_stack_room(|| first_comparison(store, &inner.wanted)))
}

/// Rule S2: takes the new superclasses of the library's classes out of the unsolved constraints.
/// These are exactly the quantified ones, such as `forall m. Monad m => Monad (t m)` of
/// `MonadTrans`.
pub(crate) fn excuse_new_superclasses(store: &mut Store<'_>, unsolved: &mut Wanted) {
    unsolved.implications.retain_mut(|instance| {
        let Some(class) = embedded_class(store, instance.scope) else {
            return true;
        };
        instance.wanted.implications.retain(|inner| {
            let Some(goal) = quantified_superclass(store, inner.scope) else {
                return true;
            };
            let evidence = &mut store.graph.evidence[goal];
            evidence.rule = Rule::Excused;
            evidence.premises.clear();
            let notice = Notice::MissingSuperclass {
                class,
                superclass: evidence.ty,
            };
            store.notices.push((notice, evidence.origin));
            false
        });
        !instance.wanted.is_empty()
    });
}

/// The class that `scope` is an instance of. An installed library is taken as it is.
fn embedded_class(store: &Store<'_>, scope: ScopeId) -> Option<Name> {
    let class = store.graph.scopes[scope].head?.head_name()?;
    (class.module().in_library && class.module().package().is_none()).then_some(class)
}

/// The superclass goal whose conclusion is solved in `scope`.
fn quantified_superclass(store: &Store<'_>, scope: ScopeId) -> Option<EvidenceId> {
    let graph = &store.graph;
    let (conclusion, _) = graph.evidence.iter().find(|(_, it)| {
        it.scope == scope
            && it
                .parent
                .is_some_and(|goal| graph.evidence[goal].rule == Rule::Abstract)
    })?;
    let goal = graph.root(conclusion);
    let is_superclass = graph.evidence[goal].origin.cause == Cause::Superclass;
    (is_superclass && graph.evidence[goal].ty.is_quantified()).then_some(goal)
}
