//! The incoherence that checking one module at a time cannot see: one constraint that different
//! parts of a program would solve with different instances.

mod choices;
mod clashes;
mod programs;

use std::sync::Arc;

use dicta_base::{Map, ModuleName, Name};
use dicta_driver::{ModuleView, Snapshot};
use dicta_instenv::InstanceTable;
use dicta_source::{Diagnostic, Location, Report, Severity, Verdict};
use dicta_types::{Entities, Instance};

use crate::derivation::Site;

/// A program, with the instances of all its modules visible at once.
struct WholeProgram<'a> {
    modules: Map<ModuleName, ModuleView<'a>>,
    instances: InstanceTable,
}

/// The findings in every program of an accepted snapshot, by file and position.
pub fn audit(snapshot: &Snapshot) -> Vec<Report> {
    let mut findings = Vec::new();
    for modules in programs::programs(snapshot) {
        let by_name = modules
            .iter()
            .map(|&module| (module.name(), module))
            .collect();
        let mut whole = WholeProgram {
            modules: by_name,
            instances: InstanceTable::default(),
        };
        for &module in &modules {
            whole.add_instances(module, &mut findings);
        }
        for &module in &modules {
            whole.review_choices(module, &mut findings);
        }
    }
    let key = |report: &Report| {
        (
            report.location.file.name().to_owned(),
            report.location.span,
            report.diagnostic.notes.clone(),
        )
    };
    findings.sort_by_cached_key(key);
    findings.dedup();
    findings
}

impl<'a> WholeProgram<'a> {
    fn add_instances(&mut self, module: ModuleView<'a>, findings: &mut Vec<Report>) {
        let Some(env) = module.env() else { return };
        let own: Vec<Arc<Instance>> = module
            .units()
            .filter_map(|unit| env.instance(unit.name))
            .collect();
        for instance in own {
            let Some(class) = env.class(instance.class.name) else {
                continue;
            };
            findings.extend(self.clash(module, &class, &instance));
            self.instances.add_instance(instance, &class.fundeps);
        }
    }

    /// `viewer` finds what is in the library.
    fn locate(&self, viewer: ModuleView<'a>, instance: Name) -> Option<Site> {
        self.modules
            .get(&instance.module())
            .unwrap_or(&viewer)
            .locate(instance.into())
            .map(Site)
    }
}

/// A finding is shown as an error, though it has no code of GHC's.
fn finding(
    message: String,
    (location, label): (Location, String),
    related: Vec<(Site, String)>,
) -> Report {
    let diagnostic = Diagnostic::new(Severity::Error, location.span, message).with_label(label);
    let related = related
        .into_iter()
        .map(|(site, label)| (site.0, label))
        .collect();
    Report {
        diagnostic,
        verdict: Verdict::Rejected,
        location,
        related,
    }
}
