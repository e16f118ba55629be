//! The choices a user can make about instances: per instance, and per build.

use serde::{Deserialize, Serialize};

/// How willing an instance is to overlap, from its pragma or else from its module's extensions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum OverlapMode {
    #[default]
    None,
    Overlappable,
    Overlapping,
    Overlaps,
    Incoherent,
}

impl OverlapMode {
    pub fn is_overlappable(self) -> bool {
        matches!(self, Self::Overlappable | Self::Overlaps | Self::Incoherent)
    }

    pub fn is_overlapping(self) -> bool {
        matches!(self, Self::Overlapping | Self::Overlaps | Self::Incoherent)
    }

    pub fn is_incoherent(self) -> bool {
        self == Self::Incoherent
    }

    /// The word in the pragma that asks for this mode.
    pub fn pragma(self) -> Option<&'static str> {
        match self {
            Self::None => None,
            Self::Overlappable => Some("OVERLAPPABLE"),
            Self::Overlapping => Some("OVERLAPPING"),
            Self::Overlaps => Some("OVERLAPS"),
            Self::Incoherent => Some("INCOHERENT"),
        }
    }
}

/// When a more specific instance may displace a more general one (`--overlap`).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum OverlapRule {
    /// A pragma on either instance is enough, as in GHC.
    #[default]
    Either,
    /// Only the general instance's pragma counts.
    OverlappedOnly,
    /// Heads that unify are checked where they are declared, and one must be more specific.
    Eager,
}

/// Which rule guarantees that instance resolution ends (`--termination`).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum TerminationRule {
    /// Each constraint of the context is smaller than the head, as in GHC.
    #[default]
    Paterson,
    /// Heads are `C (T a b)` and contexts are `C a`.
    Haskell98,
    /// The head has a non-variable, and the context only variables.
    Variables,
    /// As `Variables`, with no variable repeated in a constraint.
    DistinctVariables,
    /// The size rule, but only for instances that lie on a cycle.
    Cycles,
}
