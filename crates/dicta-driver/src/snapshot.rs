//! The loaded program at one moment.

use std::panic::AssertUnwindSafe;
use std::path::Path;
use std::sync::Arc;

use dicta_cabal::ComponentName;
use dicta_source::Report;

use crate::build::{self, Build, History, Progress, Storing};
use crate::db::{Database, Db};
use crate::plan::{self, Planned};
use crate::view::ModuleView;

/// A clone can go to another thread. Run its work under [`cancellable`], because the next
/// [`Session::load`](crate::Session::load) interrupts it.
#[derive(Clone)]
pub struct Snapshot {
    pub(crate) db: Database,
    pub(crate) plan: Arc<[Planned]>,
    /// What loading had to say about `.cabal` files.
    pub(crate) project_reports: Arc<[Report]>,
    history: Arc<History>,
    storing: Storing,
}

impl Snapshot {
    pub(crate) fn new(db: Database) -> Self {
        Self {
            db,
            plan: Arc::default(),
            project_reports: Arc::default(),
            history: Arc::default(),
            storing: Storing::Accepted,
        }
    }

    /// Checks every module, and stores those that are accepted. `progress` is called after each,
    /// on any thread.
    pub fn build(&self, progress: &(dyn Fn(Progress) + Sync)) -> Build {
        let mut build = build::run(&self.db, &self.plan, &self.history, self.storing, progress);
        build
            .reports
            .splice(..0, self.project_reports.iter().cloned());
        build
    }

    /// Each comes after those that it imports.
    pub fn modules(&self) -> impl Iterator<Item = ModuleView<'_>> {
        self.plan
            .iter()
            .map(|planned| ModuleView::new(&self.db, planned, &self.plan))
    }

    /// The module in the file at `path`, however that is spelled.
    pub fn module(&self, path: &Path) -> Option<ModuleView<'_>> {
        let config = &self.db.shared().config;
        let real = config.host.real_path(&config.folder.join(path));
        self.modules().find(|module| module.real_path() == real)
    }

    /// The cabal components that can be run, each with its main module.
    pub fn programs(&self) -> Vec<(&ComponentName, ModuleView<'_>)> {
        let modules = self.plan.iter().zip(self.modules());
        modules
            .filter_map(|(planned, module)| Some((planned.main_of.as_ref()?, module)))
            .collect()
    }

    /// Its builds read the cache but leave it as it is, which suits text that is not saved.
    pub fn without_storing(self) -> Self {
        Self {
            storing: Storing::Nothing,
            ..self
        }
    }

    /// The part of the program that an edit to a file can affect if its real path is `chosen`, with
    /// all that this part imports.
    pub fn around(&self, chosen: impl Fn(&Path) -> bool) -> Self {
        let plan = plan::around(&self.plan, |planned| chosen(&planned.real_path));
        Self {
            plan: plan.into(),
            ..self.clone()
        }
    }
}

/// Runs work on a [`Snapshot`]. `None` if the session moved on meanwhile.
pub fn cancellable<T>(work: impl FnOnce() -> T) -> Option<T> {
    salsa::Cancelled::catch(AssertUnwindSafe(work)).ok()
}
