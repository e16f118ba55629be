//! Wanted constraints: the value that inference hands to the solver, and what is handed back.

use dicta_base::{Name, with_stack_room};
use dicta_instenv::evidence::Purpose;
use dicta_types::Type;

use crate::evidence::{EvidenceId, ScopeId};
use crate::origin::Origin;

/// The constraints of one scope, and of the scopes inside it.
#[derive(Debug, Default)]
pub(crate) struct Wanted {
    pub(crate) goals: Vec<Goal>,
    pub(crate) implications: Vec<Implication>,
}

impl Wanted {
    pub(crate) fn of(goal: Obligation) -> Self {
        Self {
            goals: vec![Goal::Holds(goal)],
            implications: Vec::new(),
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.goals.is_empty() && self.implications.is_empty()
    }

    pub(crate) fn append(&mut self, mut other: Wanted) {
        self.goals.append(&mut other.goals);
        self.implications.append(&mut other.implications);
    }
}

impl Drop for Wanted {
    fn drop(&mut self) {
        if !self.implications.is_empty() {
            with_stack_room(|| self.implications.clear());
        }
    }
}

/// `forall skolems. givens => wanted`.
#[derive(Debug)]
pub(crate) struct Implication {
    pub(crate) scope: ScopeId,
    pub(crate) wanted: Wanted,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Goal {
    Equal(Equality),
    Holds(Obligation),
}

/// A constraint that needs evidence.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Obligation {
    pub(crate) evidence: EvidenceId,
    /// How many instances were applied to reach it.
    pub(crate) depth: u32,
    pub(crate) purpose: Purpose,
}

impl Obligation {
    pub(crate) fn new(evidence: EvidenceId, purpose: Purpose) -> Self {
        Self {
            evidence,
            depth: 0,
            purpose,
        }
    }
}

/// Two types that unification could not yet make equal.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Equality {
    pub(crate) actual: Type,
    pub(crate) expected: Type,
    /// The whole types, of which `actual` and `expected` are the parts that differ.
    pub(crate) whole: (Type, Type),
    pub(crate) origin: Origin,
    pub(crate) source: EqualitySource,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EqualitySource {
    Program,
    /// The kinds of two types that were unified.
    Kinds,
    /// This `a ~ b` constraint.
    Constraint(EvidenceId),
    /// A functional dependency between this goal and another constraint or an instance.
    Dependency(EvidenceId, Improver),
}

impl EqualitySource {
    /// Whether the two sides are what the program has and what its context expects.
    pub(crate) fn is_direct(self) -> bool {
        matches!(self, Self::Program | Self::Kinds)
    }
}

/// What a goal was compared with, to improve it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Improver {
    Constraint(EvidenceId),
    Instance(Name),
}
