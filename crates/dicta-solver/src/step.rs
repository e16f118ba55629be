//! A record of the solver's decisions, kept only when somebody will ask to have them explained.

use dicta_instenv::{Detail, Lookup, Reduction};
use dicta_types::Type;

use crate::{EvidenceId, Origin, Party, Solver};

/// Types in a step are as they were known at the time.
#[derive(Clone, Debug)]
pub enum Step {
    /// The instances were searched for a goal. A stuck goal is looked up again whenever more is known.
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
        by: Party,
        from: Type,
        to: Type,
    },
    /// A functional dependency needs `from` to equal `to`, which it never can.
    Contradicted {
        goal: EvidenceId,
        by: Party,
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

impl Solver<'_> {
    /// From now on, keeps each [`Step`] for [`Solution::steps`](crate::Solution::steps).
    pub fn record_steps(&mut self) {
        self.steps.get_or_insert_default();
    }

    pub(crate) fn record(&mut self, step: impl FnOnce() -> Step) {
        if let Some(steps) = &mut self.steps {
            steps.push(step());
        }
    }

    pub(crate) fn detail(&self) -> Detail {
        if self.steps.is_some() {
            Detail::Full
        } else {
            Detail::Brief
        }
    }
}
