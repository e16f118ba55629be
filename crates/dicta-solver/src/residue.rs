//! The constraints that solving has left, seen from outside the scopes that they are in.

use dicta_base::{Set, with_stack_room};
use dicta_types::{TyVar, Type};

use crate::assume::givens_inside;
use crate::evidence::ScopeId;
use crate::givens::{Equalities, Givens};
use crate::normalise::normalise;
use crate::origin::{Cause, Origin};
use crate::store::Store;
use crate::table::Level;
use crate::wanted::{EqualitySource, Goal, Wanted};

/// Which scopes to look inside. Under given equalities, a constraint might be solved in other ways.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reach {
    UpToEqualities,
    Everywhere,
    AllBut(ScopeId),
}

/// The distinct unsolved constraints that could be moved out of the scopes that they are in.
pub(crate) fn floating(
    store: &mut Store<'_>,
    wanted: &Wanted,
    reach: Reach,
) -> Vec<(Type, Origin)> {
    let mut collector = Collector {
        store,
        reach,
        skolems: Vec::new(),
        seen: Set::default(),
        found: Vec::new(),
    };
    collector.visit(wanted);
    collector.found
}

struct Collector<'s, 'e> {
    store: &'s mut Store<'e>,
    reach: Reach,
    /// Those of the scopes on the way in. A constraint that mentions one cannot leave.
    skolems: Vec<TyVar>,
    seen: Set<Type>,
    found: Vec<(Type, Origin)>,
}

impl Collector<'_, '_> {
    fn visit(&mut self, wanted: &Wanted) {
        for goal in &wanted.goals {
            match *goal {
                Goal::Holds(goal) => {
                    let evidence = &self.store.graph.evidence[goal.evidence];
                    self.offer(evidence.ty, evidence.origin);
                }
                Goal::Equal(goal) if matches!(goal.source, EqualitySource::Dependency(..)) => {}
                Goal::Equal(goal) => self.offer(
                    self.store.table.equality(goal.actual, goal.expected),
                    goal.origin,
                ),
            }
        }
        for inner in &wanted.implications {
            let is_out_of_reach = match self.reach {
                Reach::UpToEqualities => self.has_equalities(inner.scope),
                Reach::Everywhere => false,
                Reach::AllBut(scope) => inner.scope == scope,
            };
            if is_out_of_reach {
                continue;
            }
            let outside = self.skolems.len();
            self.skolems
                .extend(&self.store.graph.scopes[inner.scope].skolems);
            with_stack_room(|| self.visit(&inner.wanted));
            self.skolems.truncate(outside);
        }
    }

    fn offer(&mut self, constraint: Type, origin: Origin) {
        let constraint = normalise(self.store, constraint, &Equalities::default(), origin);
        // An ambiguous signature is not to be rescued by a default, or by an inferred context.
        if origin.cause != Cause::Ambiguity
            && !self.skolems.iter().any(|&var| constraint.mentions(var))
            && self.seen.insert(constraint.canonical())
        {
            self.found.push((constraint, origin));
        }
    }

    fn has_equalities(&mut self, scope: ScopeId) -> bool {
        let inside = givens_inside(self.store, scope, &Givens::default());
        inside.is_some_and(|givens| givens.equalities.touchable > Level::default())
    }
}
