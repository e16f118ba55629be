//! Passing over the modules that no edit has reached.
//!
//! salsa decides what is stale. But it learns that a result is still good only by visiting all that
//! the result was made from, which after any edit is every query of every module. Its own remedy,
//! durability, does not fit a program in which any file may be the next one edited: the tests below
//! show both facts. So a module keeps its reports while its [`Stamp`] stands, and a debug build
//! asserts that salsa agrees.

use std::sync::{Mutex, MutexGuard, PoisonError};

use dicta_base::Map;
use dicta_source::Report;

use crate::db::Module;
use crate::plan::{Planned, Stamp};

#[derive(Default)]
pub(crate) struct LastReports(Mutex<Map<Module, (Stamp, Vec<Report>)>>);

impl LastReports {
    pub(crate) fn or_else(
        &self,
        planned: &Planned,
        check: impl FnOnce() -> Vec<Report>,
    ) -> Vec<Report> {
        if let Some(reports) = self.of(planned) {
            debug_assert!(
                reports == check(),
                "an input changed without changing the stamp"
            );
            return reports;
        }
        let reports = check();
        self.table()
            .insert(planned.module, (planned.stamp, reports.clone()));
        reports
    }

    fn of(&self, planned: &Planned) -> Option<Vec<Report>> {
        let table = self.table();
        let (stamp, reports) = table.get(&planned.module)?;
        (*stamp == planned.stamp).then(|| reports.clone())
    }

    fn table(&self) -> MutexGuard<'_, Map<Module, (Stamp, Vec<Report>)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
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
