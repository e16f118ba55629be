//! The loaded program at one moment.

use std::panic::AssertUnwindSafe;
use std::path::Path;
use std::sync::{Arc, Mutex};

use crate::build::{self, History};
use crate::db::{Database, Db};
use crate::load::{Step, real_path};
use crate::{Build, ModuleView, Progress};

/// A clone can go to another thread. Run its work under [`cancellable`], because the next
/// [`Session::load`](crate::Session::load) interrupts it.
#[derive(Clone)]
pub struct Snapshot {
    pub(crate) db: Database,
    pub(crate) plan: Arc<[Step]>,
    pub(crate) history: Arc<Mutex<History>>,
}

impl Snapshot {
    pub(crate) fn new(db: Database) -> Self {
        Self { db, plan: Arc::default(), history: Arc::default() }
    }

    /// Checks every module, and stores those that are accepted. `progress` is called, on any thread, after each.
    pub fn build(&self, progress: &(dyn Fn(Progress) + Sync)) -> Build {
        build::run(self, progress)
    }

    /// Each comes after those that it imports.
    pub fn modules(&self) -> impl Iterator<Item = ModuleView<'_>> {
        self.plan.iter().map(|step| ModuleView::new(&self.db, step, &self.plan))
    }

    /// The module in the file at `path`, however that is spelled.
    pub fn module(&self, path: &Path) -> Option<ModuleView<'_>> {
        let real = real_path(&self.db.shared().config.folder.join(path));
        self.modules().find(|module| module.real_path() == real)
    }
}

/// Runs work on a [`Snapshot`]. `None` if the session moved on meanwhile.
pub fn cancellable<T>(work: impl FnOnce() -> T) -> Option<T> {
    salsa::Cancelled::catch(AssertUnwindSafe(work)).ok()
}
