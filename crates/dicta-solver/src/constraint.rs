//! Wanted constraints: what inference emits and the solver consumes.

use dicta_types::Type;

use crate::{EvidenceId, Origin, ScopeId};

/// The constraints of one scope, and of the scopes inside it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Wanted {
    pub(crate) goals: Vec<Goal>,
    pub(crate) implications: Vec<Implication>,
}

impl Wanted {
    pub(crate) fn is_empty(&self) -> bool {
        self.goals.is_empty() && self.implications.is_empty()
    }

    pub(crate) fn append(&mut self, mut other: Wanted) {
        self.goals.append(&mut other.goals);
        self.implications.append(&mut other.implications);
    }
}

/// `forall skolems. givens => wanted`.
#[derive(Clone, Debug)]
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
    Dependency(EvidenceId, Party),
}

/// The other party to an improvement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Party {
    Constraint(EvidenceId),
    Instance(dicta_base::Name),
}
