//! What a session remembers of its earlier builds, outside the database.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use dicta_base::Map;
use dicta_source::{Report, SourceFile};

use crate::db::Module;
use crate::load::{Step, Version};

#[derive(Default)]
pub(crate) struct History(Mutex<Records>);

#[derive(Default)]
struct Records {
    sources: Map<Module, Arc<SourceFile>>,
    reports: Map<Module, (Version, Vec<Report>)>,
}

impl History {
    fn records(&self) -> MutexGuard<'_, Records> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Notes the text that a module was built from, and returns that of the build before.
    pub(crate) fn replace_source(
        &self,
        module: Module,
        source: Arc<SourceFile>,
    ) -> Option<Arc<SourceFile>> {
        self.records().sources.insert(module, source)
    }

    /// The earlier reports, if no edit has reached the module since, or else those of `check`. salsa would come to the
    /// same answer, but only by visiting every query of every module.
    pub(crate) fn reports(&self, step: &Step, check: impl FnOnce() -> Vec<Report>) -> Vec<Report> {
        if let Some((version, reports)) = self.records().reports.get(&step.module)
            && *version == step.version
        {
            return reports.clone();
        }
        let reports = check();
        self.records()
            .reports
            .insert(step.module, (step.version, reports.clone()));
        reports
    }
}
