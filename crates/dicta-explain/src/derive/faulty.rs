//! Instances that are chosen although their declarations have errors, or need one that has.
//!
//! The checker keeps such an instance, so that its uses are not reported too. But no dictionary can
//! be built from it, and so a derivation that uses it does not hold:
//!
//! ```haskell
//! data Order = Order Customer deriving Show     -- and no `Show Customer`
//! ```

use dicta_base::{Map, ModuleName, Name, Set};
use dicta_driver::ModuleView;
use dicta_solver::Solution;
use dicta_source::{Diagnostic, Report};

/// An instance of a module that has errors.
pub(super) struct Suspect<'a> {
    /// The module that declares the instance.
    pub(super) owner: ModuleView<'a>,
    /// Those at the instance's head.
    pub(super) errors: Vec<Diagnostic>,
}

/// Finds suspects, and asks each module for its errors once.
#[derive(Default)]
pub(super) struct Faults {
    errors: Map<ModuleName, Vec<Report>>,
}

impl Faults {
    pub(super) fn suspect<'a>(
        &mut self,
        viewer: ModuleView<'a>,
        instance: Name,
    ) -> Option<Suspect<'a>> {
        let owner = module_named(viewer, instance.module())?;
        let reports = self
            .errors
            .entry(owner.name())
            .or_insert_with(|| owner.reports());
        if !reports.iter().any(|report| report.diagnostic.is_error()) {
            return None;
        }
        let head = owner.locate(instance.into())?;
        let mut errors = Vec::new();
        for Report {
            diagnostic,
            location,
            ..
        } in reports
        {
            if diagnostic.is_error()
                && location.file == head.file
                && head.span.contains(location.span.start)
            {
                errors.push(diagnostic.clone());
            }
        }
        Some(Suspect { owner, errors })
    }
}

impl Suspect<'_> {
    /// How the solver fared with what the instance itself needs.
    pub(super) fn retrace(&self, instance: Name) -> Option<(Solution, Vec<Diagnostic>)> {
        self.owner.inspect_failed_deriving(instance).or_else(|| {
            let checked = self.owner.inspect(instance)?;
            Some((checked.body.solution, checked.diagnostics))
        })
    }
}

fn module_named(viewer: ModuleView<'_>, name: ModuleName) -> Option<ModuleView<'_>> {
    if name.in_library {
        return None;
    }
    let mut seen = Set::default();
    let mut pending = vec![viewer];
    while let Some(module) = pending.pop() {
        if module.name() == name {
            return Some(module);
        }
        pending.extend(module.imports().filter(|import| seen.insert(import.name())));
    }
    None
}
