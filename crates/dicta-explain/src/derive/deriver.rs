//! What the parts of one derivation share.

use dicta_driver::ModuleView;
use dicta_solver::{Env, EvidenceId, HeadPrinter};
use dicta_source::{Diagnostic, Location, Place};
use dicta_types::Type;

use super::names::Names;
use crate::derivation::{Means, Remark, Site};
use crate::trace::Trace;

/// How deep a tree goes once the solver has given up on it. By then the pattern is plain.
pub(super) const ENDLESS_DEPTH: usize = 4;

/// Where a constraint is solved.
#[derive(Clone, Copy)]
pub(crate) struct Scene<'a> {
    pub(crate) env: &'a dyn Env,
    pub(crate) locate: &'a dyn Fn(Place) -> Option<Location>,
    /// `None` at a prompt, whose code is in no file and has no errors.
    pub(crate) module: Option<ModuleView<'a>>,
}

/// Puts the solver's record of one goal at a time into words.
pub(super) struct Deriver<'a> {
    pub(super) scene: Scene<'a>,
    pub(super) trace: &'a Trace<'a>,
    pub(super) names: Names<'a>,
    /// The errors at the place that needs the root goal.
    pub(super) errors: Vec<&'a Diagnostic>,
}

impl<'a> Deriver<'a> {
    pub(super) fn new(
        scene: Scene<'a>,
        trace: &'a Trace<'a>,
        root: EvidenceId,
        diagnostics: &'a [Diagnostic],
    ) -> Self {
        let place = trace.evidence(root).origin.loc.into();
        let is_relevant = |it: &&Diagnostic| it.is_error() && it.primary.place == place;
        Self {
            scene,
            trace,
            names: Names::new(trace.solution),
            errors: diagnostics.iter().filter(is_relevant).collect(),
        }
    }

    pub(super) fn site(&self, place: impl Into<Place>) -> Option<Site> {
        let place = place.into();
        match ((self.scene.locate)(place), place) {
            (Some(location), _) => Some(Site::Source(location)),
            (None, Place::Definition(name)) => Site::installed(self.scene.module?, name),
            (None, _) => None,
        }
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
