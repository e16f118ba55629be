//! What the parts of one derivation share.

use dicta_driver::ModuleView;
use dicta_solver::{Env, EvidenceId, HeadPrinter};
use dicta_source::{Diagnostic, Place};
use dicta_types::Type;

use super::names::Names;
use crate::derivation::{Means, Remark, Site};
use crate::trace::Trace;

/// How deep a tree goes once the solver has given up on it. By then the pattern is plain.
pub(super) const ENDLESS_DEPTH: usize = 4;

/// Puts the solver's record of one goal at a time into words.
pub(super) struct Deriver<'a> {
    pub(super) module: ModuleView<'a>,
    pub(super) env: &'a dyn Env,
    pub(super) trace: &'a Trace<'a>,
    pub(super) names: Names<'a>,
    /// The errors at the place that needs the root goal.
    pub(super) errors: Vec<&'a Diagnostic>,
}

impl Deriver<'_> {
    pub(super) fn site(&self, place: impl Into<Place>) -> Option<Site> {
        self.module.locate(place.into()).map(Site)
    }

    pub(super) fn quoted(&mut self, ty: Type) -> String {
        let ty = self.trace.solution.apply_solved(ty);
        format!("`{}`", self.names.show(ty, HeadPrinter::default()))
    }

    pub(super) fn has_given_up(&self) -> bool {
        self.trace.solution.gave_up && !self.errors.is_empty()
    }
}

/// How one goal was decided.
pub(super) struct Decision {
    pub(super) by: Means,
    pub(super) how: Remark,
    pub(super) needs: Vec<EvidenceId>,
}

impl Decision {
    pub(super) fn new(by: Means, text: impl Into<String>) -> Self {
        let how = Remark {
            text: text.into(),
            location: None,
        };
        Self {
            by,
            how,
            needs: Vec::new(),
        }
    }

    pub(super) fn at(mut self, location: Option<Site>) -> Self {
        self.how.location = location;
        self
    }

    pub(super) fn needing(mut self, needs: &[EvidenceId]) -> Self {
        self.needs = needs.to_vec();
        self
    }
}
