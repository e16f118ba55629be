//! The loaded program at one moment.

use std::panic::AssertUnwindSafe;
use std::path::Path;
use std::sync::Arc;

use crate::db::{Database, Db};
use crate::history::History;
use crate::load::{Step, real_path};
use crate::{Build, ModuleView, Progress, build};

/// A clone can go to another thread. Run its work under [`cancellable`], because the next
/// [`Session::load`](crate::Session::load) interrupts it.
#[derive(Clone)]
pub struct Snapshot {
    pub(crate) db: Database,
    pub(crate) plan: Arc<[Step]>,
    pub(crate) history: Arc<History>,
}

impl Snapshot {
    pub(crate) fn new(db: Database) -> Self {
        Self {
            db,
            plan: Arc::default(),
            history: Arc::default(),
        }
    }

    /// Checks every module, and stores those that are accepted. `progress` is called, on any thread, after each.
    pub fn build(&self, progress: &(dyn Fn(Progress) + Sync)) -> Build {
        build::run(self, progress)
    }

    /// Each comes after those that it imports.
    pub fn modules(&self) -> impl Iterator<Item = ModuleView<'_>> {
        self.plan
            .iter()
            .map(|step| ModuleView::new(&self.db, step, &self.plan))
    }

    /// The module in the file at `path`, however that is spelled.
    pub fn module(&self, path: &Path) -> Option<ModuleView<'_>> {
        let real = real_path(&self.db.shared().config.folder.join(path));
        self.modules().find(|module| module.real_path() == real)
    }

    /// The part of the program that an edit to the `chosen` modules can affect, with all that this part imports.
    pub fn around(&self, chosen: impl Fn(ModuleView<'_>) -> bool) -> Self {
        let mut is_kept: Vec<bool> = Vec::new();
        for (module, step) in self.modules().zip(&*self.plan) {
            is_kept.push(chosen(module) || step.imports.iter().any(|&import| is_kept[import]));
        }
        for (position, step) in self.plan.iter().enumerate().rev() {
            if is_kept[position] {
                step.imports
                    .iter()
                    .for_each(|&import| is_kept[import] = true);
            }
        }
        let kept: Vec<usize> = (0..is_kept.len())
            .filter(|&position| is_kept[position])
            .collect();
        let renumber = |&old: &usize| kept.partition_point(|&position| position < old);
        let steps = kept.iter().map(|&position| &self.plan[position]);
        let plan = steps.map(|step| Step {
            imports: step.imports.iter().map(renumber).collect(),
            ..step.clone()
        });
        Self {
            plan: plan.collect(),
            ..self.clone()
        }
    }
}

/// Runs work on a [`Snapshot`]. `None` if the session moved on meanwhile.
pub fn cancellable<T>(work: impl FnOnce() -> T) -> Option<T> {
    salsa::Cancelled::catch(AssertUnwindSafe(work)).ok()
}
