//! The incoherence that checking one module at a time cannot see: one constraint that different
//! parts of a program would solve with different instances.
//!
//! `programs` says which modules belong together. `clashes` compares their instances, `choices`
//! reviews the lookups in their code, and `bypass` those that the library made before them.

mod bypass;
mod choices;
mod clashes;
mod programs;

use std::sync::Arc;

use dicta_base::{Map, ModuleName, Name, Set};
use dicta_driver::{ModuleView, Snapshot};
use dicta_instenv::InstanceTable;
use dicta_source::{Diagnostic, Location, Report, Severity, Verdict};
use dicta_types::{Entities, Entity, Instance};

use crate::derivation::Site;

/// A program, with the instances of all its modules visible at once.
struct WholeProgram<'a> {
    modules: Map<ModuleName, ModuleView<'a>>,
    instances: InstanceTable,
    /// The program's own instances that are more specific than one of the library's.
    overriders: Vec<Arc<Instance>>,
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
            overriders: Vec::new(),
        };
        whole.add_library_orphans(&modules);
        for &module in &modules {
            whole.add_instances(module, &mut findings);
        }
        for &module in &modules {
            whole.review_choices(module, &mut findings);
        }
        whole.review_library(&modules, &mut findings);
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
    /// Any other instance of the library is visible wherever a rival could be declared.
    fn add_library_orphans(&mut self, modules: &[ModuleView<'a>]) {
        let mut seen = Set::default();
        for &viewer in modules {
            let mut providers = viewer.library_orphan_modules();
            providers.retain(|&it| !self.modules.contains_key(&it) && seen.insert(it));
            for entity in providers
                .into_iter()
                .flat_map(|it| viewer.library_instances(it))
            {
                if let Entity::Instance(instance) = entity
                    && instance.orphan
                    && let Some(class) = viewer.program().class(instance.class.name)
                {
                    self.instances.add_instance(instance, &class.fundeps);
                }
            }
        }
    }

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
            if bypass::overrides_library(&env, &instance) {
                self.overriders.push(instance.clone());
            }
            self.instances.add_instance(instance, &class.fundeps);
        }
    }

    /// `viewer` finds what is in the library. An installed package has no source to point at.
    fn locate(&self, viewer: ModuleView<'a>, instance: Name) -> Option<Location> {
        let owner = self.modules.get(&instance.module()).unwrap_or(&viewer);
        owner.locate(instance.into())
    }

    /// Points at an instance, or names its module if it has no source.
    fn relate(&self, report: &mut Report, viewer: ModuleView<'a>, instance: Name, label: String) {
        match self.locate(viewer, instance) {
            Some(location) => report.related.push((location, label)),
            None => report
                .diagnostic
                .notes
                .push(format!("in `{}`: {label}", instance.module())),
        }
    }

    /// `FILE:LINE`, or the module's name.
    fn whereabouts(&self, viewer: ModuleView<'a>, instance: Name) -> String {
        let site = self.locate(viewer, instance).map(Site::Source);
        site.map_or_else(
            || format!("`{}`", instance.module()),
            |site| site.to_string(),
        )
    }
}

/// A finding is shown as an error, though it has no code of GHC's.
fn finding(message: String, location: Location, label: String) -> Report {
    Report {
        diagnostic: Diagnostic::new(Severity::Error, location.span, message).with_label(label),
        verdict: Verdict::Rejected,
        location,
        related: Vec::new(),
    }
}
