//! Passing over the modules that no edit has reached.
//!
//! salsa decides what is stale. But it learns that a result is still good only by visiting all that
//! the result was made from, which after any edit is every query of every module. Its own remedy,
//! durability, does not fit a program in which any file may be the next one edited: the tests below
//! show both facts. So a module keeps its reports while its [`Stamp`] and the [`Outline`]s below it
//! stand, and a debug build asserts that salsa agrees.

use std::sync::{Mutex, MutexGuard, PoisonError};

use dicta_base::Map;
use dicta_source::{Location, Report};

use crate::db::{Db, Module};
use crate::plan::{Planned, Stamp};
use crate::queries::Outline;

#[derive(Default)]
pub(crate) struct LastReports(Mutex<Table>);

#[derive(Default)]
struct Table {
    modules: Map<Module, Last>,
    latest: Generation,
}

/// Counts the changes to outlines, so that the highest among some modules rises if any changes.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Generation(u64);

struct Last {
    stamp: Stamp,
    /// The highest `changed` among its imports.
    below: Generation,
    /// `None` if one points into another file, where any edit may move what it points at.
    reports: Option<Vec<Report>>,
    outline: Outline,
    /// When its outline, or one below it, last changed.
    changed: Generation,
}

impl LastReports {
    pub(crate) fn is_empty(&self) -> bool {
        self.table().modules.is_empty()
    }

    /// The imports of `planned`, which is in `plan`, must have been through here in this build.
    pub(crate) fn or_else(
        &self,
        db: &dyn Db,
        plan: &[Planned],
        planned: &Planned,
        check: impl FnOnce() -> Vec<Report>,
    ) -> Vec<Report> {
        let below = self.table().below(plan, planned);
        let kept = self.table().reports(planned, below);
        if let Some(reports) = kept {
            debug_assert!(reports == check(), "a change has gone unnoticed");
            return reports;
        }
        let reports = check();
        let outline = Outline::of(db, planned.module);
        let source = planned.module.file(db).source(db);
        let is_here = |location: &Location| location.file.name() == source.name();
        let stays_here = |report: &Report| {
            is_here(&report.location) && report.related.iter().all(|(at, _)| is_here(at))
        };
        let mut table = self.table();
        let last = Last {
            stamp: planned.stamp,
            below,
            reports: reports.iter().all(stays_here).then(|| reports.clone()),
            changed: table.generation_of(planned.module, &outline, below),
            outline,
        };
        table.modules.insert(planned.module, last);
        reports
    }

    fn table(&self) -> MutexGuard<'_, Table> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Table {
    fn below(&self, plan: &[Planned], planned: &Planned) -> Generation {
        let imports = planned.imports.iter();
        let lasts = imports.filter_map(|&import| self.modules.get(&plan[import].module));
        lasts.map(|last| last.changed).max().unwrap_or_default()
    }

    fn reports(&self, planned: &Planned, below: Generation) -> Option<Vec<Report>> {
        let last = self.modules.get(&planned.module)?;
        if last.stamp != planned.stamp || last.below != below {
            return None;
        }
        last.reports.clone()
    }

    fn generation_of(
        &mut self,
        module: Module,
        outline: &Outline,
        below: Generation,
    ) -> Generation {
        if let Some(last) = self.modules.get(&module)
            && last.below == below
            && last.outline == *outline
        {
            return last.changed;
        }
        self.latest.0 += 1;
        self.latest
    }
}

/// If a new salsa fails these, it can take over this module's job.
#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use salsa::{Durability, EventKind, Setter};

    use super::*;

    #[derive(Default, Debug, PartialEq)]
    struct Work {
        visited: usize,
        executed: usize,
    }

    #[salsa::db]
    #[derive(Clone)]
    struct Counting {
        storage: salsa::Storage<Self>,
        work: Arc<Mutex<Work>>,
    }

    #[salsa::db]
    impl salsa::Database for Counting {}

    impl Counting {
        fn new() -> Self {
            let work = Arc::new(Mutex::new(Work::default()));
            let counts = work.clone();
            let storage = salsa::Storage::new(Some(Box::new(move |event| match event.kind {
                EventKind::DidValidateMemoizedValue { .. } => counts.lock().unwrap().visited += 1,
                EventKind::WillExecute { .. } => counts.lock().unwrap().executed += 1,
                _ => {}
            })));
            Self { storage, work }
        }

        fn work_of_checking(&self, file: Text) -> Work {
            whole_module(self, file);
            std::mem::take(&mut self.work.lock().unwrap())
        }
    }

    #[salsa::input]
    struct Text {
        code: String,
    }

    #[salsa::tracked]
    fn without_comments(db: &dyn salsa::Database, file: Text) -> String {
        file.code(db).split("--").take(1).collect()
    }

    #[salsa::tracked]
    fn inference(db: &dyn salsa::Database, file: Text) -> usize {
        without_comments(db, file).len()
    }

    #[salsa::tracked]
    fn whole_module(db: &dyn salsa::Database, file: Text) -> usize {
        *inference(db, file)
    }

    #[test]
    fn an_edit_elsewhere_has_salsa_visit_every_query_of_a_module() {
        let mut db = Counting::new();
        let untouched = Text::new(&db, "a".into());
        let edited = Text::new(&db, "b".into());
        db.work_of_checking(untouched);
        edited.set_code(&mut db).to("c".into());
        assert_eq!(
            db.work_of_checking(untouched),
            Work {
                visited: 3,
                executed: 0
            }
        );
    }

    #[test]
    fn lowering_a_files_durability_has_even_a_comment_infer_it_again() {
        let mut db = Counting::new();
        let file = Text::builder("a".into())
            .durability(Durability::HIGH)
            .new(&db);
        db.work_of_checking(file);
        file.set_code(&mut db)
            .with_durability(Durability::LOW)
            .to("a-- note".into());
        assert_eq!(
            db.work_of_checking(file),
            Work {
                visited: 0,
                executed: 3
            }
        );
    }
}
