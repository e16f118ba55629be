//! A record of the solver's work, kept only when somebody will ask to have it explained.

use dicta_base::with_stack_room;
use dicta_instenv::evidence::Loopiness;
use dicta_instenv::{Detail, Lookup, Reduction};
use dicta_types::{TyVar, Type};

use crate::blame::Blame;
use crate::evidence::{EvidenceId, Graph, ScopeId};
use crate::origin::Origin;
use crate::table::Table;
use crate::wanted::{Goal, Improver, Wanted};

/// Types in an event are as they were known at the time.
#[derive(Clone, Debug)]
pub enum Event {
    /// Inference handed these constraints to the solver.
    Wanted(WantedSnapshot),
    /// An error was reported.
    Blamed(Blame),
    /// A goal stayed unsolved that a superclass of a given would solve, but for rule S1.
    Loopy {
        goal: EvidenceId,
        loopiness: Loopiness,
    },
    /// The instances were searched for a goal. A stuck goal is looked up again whenever more is
    /// known.
    Lookup {
        goal: EvidenceId,
        ty: Type,
        lookup: Lookup,
    },
    /// No instance was tried, since this given might yet turn out to solve the goal.
    HeldBack {
        goal: EvidenceId,
        given: EvidenceId,
    },
    /// A functional dependency made `from` equal to `to`.
    Improved {
        goal: EvidenceId,
        by: Improver,
        from: Type,
        to: Type,
    },
    /// A functional dependency needs `from` to equal `to`, which it never can.
    Contradicted {
        goal: EvidenceId,
        by: Improver,
        from: Type,
        to: Type,
    },
    Defaulted {
        variable: Type,
        ty: Type,
    },
    Reduced {
        origin: Origin,
        application: Type,
        reduction: Reduction,
    },
}

/// `forall skolems. givens => goals, nested`, before any of it was solved.
#[derive(Clone, Debug)]
pub struct WantedSnapshot {
    pub origin: Origin,
    pub skolems: Vec<TyVar>,
    pub givens: Vec<Type>,
    pub goals: Vec<(Type, Origin)>,
    pub nested: Vec<WantedSnapshot>,
}

impl WantedSnapshot {
    pub(crate) fn new(table: &mut Table, graph: &Graph, scope: ScopeId, wanted: &Wanted) -> Self {
        let scope = &graph.scopes[scope];
        let mut snapshot = Self {
            origin: scope.origin,
            skolems: scope.skolems.clone(),
            givens: Vec::new(),
            goals: Vec::new(),
            nested: Vec::new(),
        };
        for &(left, right) in &scope.equalities {
            snapshot
                .givens
                .push(table.zonk(table.equality(left, right)));
        }
        for &given in &scope.givens {
            snapshot.givens.push(table.zonk(graph.evidence[given].ty));
        }
        for goal in &wanted.goals {
            let (constraint, origin) = match goal {
                Goal::Holds(goal) => {
                    let evidence = &graph.evidence[goal.evidence];
                    (evidence.ty, evidence.origin)
                }
                Goal::Equal(goal) => (table.equality(goal.actual, goal.expected), goal.origin),
            };
            snapshot.goals.push((table.zonk(constraint), origin));
        }
        for inner in &wanted.implications {
            let nested = with_stack_room(|| Self::new(table, graph, inner.scope, &inner.wanted));
            snapshot.nested.push(nested);
        }
        snapshot
    }
}

#[derive(Default)]
pub(crate) struct Journal {
    events: Option<Vec<Event>>,
}

impl Journal {
    pub(crate) fn start(&mut self) {
        self.events.get_or_insert_default();
    }

    pub(crate) fn record(&mut self, event: impl FnOnce() -> Event) {
        if let Some(events) = &mut self.events {
            events.push(event());
        }
    }

    /// The losing candidates of a lookup are gathered only if somebody will read of them.
    pub(crate) fn detail(&self) -> Detail {
        match self.events {
            Some(_) => Detail::Full,
            None => Detail::Brief,
        }
    }

    pub(crate) fn into_events(self) -> Vec<Event> {
        self.events.unwrap_or_default()
    }
}
