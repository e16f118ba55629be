//! One pass over all the loaded modules: checking them, storing them, and gathering what there is to say.

use std::panic::{self, AssertUnwindSafe};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use dicta_base::ModuleName;
use dicta_source::{Diagnostic, Report, Severity, Span, Verdict};
use salsa::Database as _;

use crate::cache::Slot;
use crate::db::{Db, Module};
use crate::load::Step;
use crate::queries::{core_file, findings, freshness, interface, reconfirmed};
use crate::{CacheError, Reason, Snapshot, Stats, locate, schedule, sharing, unimported};

#[derive(Debug)]
#[non_exhaustive]
pub struct Build {
    /// By file name, and then by position.
    pub reports: Vec<Report>,
    /// The work done since the last build.
    pub stats: Stats,
    /// The first failure to store a module. It does not affect the verdict.
    pub cache_failure: Option<CacheError>,
}

impl Build {
    pub fn verdict(&self) -> Verdict {
        self.reports
            .iter()
            .map(|report| report.verdict)
            .max()
            .unwrap_or_default()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Progress {
    pub done: usize,
    pub total: usize,
    /// The module that was just finished.
    pub module: ModuleName,
}

enum Outcome {
    Checked(Vec<Report>),
    /// dicta panicked in this module, which is then reported, or in one below it.
    Crashed(Vec<Report>),
}

pub(crate) fn run(snapshot: &Snapshot, progress: &(dyn Fn(Progress) + Sync)) -> Build {
    let (plan, history) = (&*snapshot.plan, &*snapshot.history);
    let outcomes: Vec<OnceLock<Outcome>> = plan.iter().map(|_| OnceLock::new()).collect();
    let (done, cache_failure) = (AtomicUsize::new(0), OnceLock::new());
    schedule::run(&snapshot.db, plan, &|db, position, idle_threads| {
        db.unwind_if_revision_cancelled();
        let step = &plan[position];
        let check = || {
            sharing::infer_ahead(db, step.module, idle_threads);
            let reports = locate::reports(db, step.module, findings(db, step.module));
            store(db, step).unwrap_or_else(|error| drop(cache_failure.set(error)));
            reports
        };
        let has_crashed =
            |&import: &usize| matches!(outcomes[import].get(), Some(Outcome::Crashed(_)));
        outcomes[position].get_or_init(|| match step.imports.iter().any(has_crashed) {
            true => Outcome::Crashed(Vec::new()),
            false => containing_panics(db, step.module, || history.reports(step, check)),
        });
        let done = done.fetch_add(1, Ordering::Relaxed) + 1;
        progress(Progress {
            done,
            total: plan.len(),
            module: step.module.name(db),
        });
    });
    prune(&snapshot.db, plan);
    let mut outcomes: Vec<Option<Outcome>> =
        outcomes.into_iter().map(OnceLock::into_inner).collect();
    let mut search = unimported::Search::new(&snapshot.db, plan);
    for (step, outcome) in plan.iter().zip(&mut outcomes) {
        if let Some(Outcome::Checked(reports)) = outcome {
            search.complete(step, reports);
        }
    }
    let reports = sorted(outcomes.into_iter().flatten());
    Build {
        reports,
        stats: stats(snapshot),
        cache_failure: cache_failure.into_inner(),
    }
}

/// A bug that one module meets should not cost the user the diagnostics of the others.
fn containing_panics(db: &dyn Db, module: Module, work: impl FnOnce() -> Vec<Report>) -> Outcome {
    match panic::catch_unwind(AssertUnwindSafe(work)) {
        Ok(reports) => Outcome::Checked(reports),
        Err(payload) if payload.is::<salsa::Cancelled>() => panic::resume_unwind(payload),
        Err(payload) => {
            let cause = payload
                .downcast_ref::<String>()
                .map(String::as_str)
                .or(payload.downcast_ref().copied());
            let message = format!("dicta failed while checking `{}`", module.name(db));
            let diagnostic = Diagnostic::new(Severity::Internal, Span::default(), message);
            let diagnostic = diagnostic.with_note(cause.unwrap_or("no cause was given"));
            Outcome::Crashed(
                locate::report(db, module, &diagnostic)
                    .into_iter()
                    .collect(),
            )
        }
    }
}

fn store(db: &dyn Db, step: &Step) -> Result<(), CacheError> {
    let Some(cache) = &db.shared().config.cache else {
        return Ok(());
    };
    let slot = Slot::of(&step.real_path);
    if freshness(db, step.module).is_ok() {
        reconfirmed(db, step.module)
            .map_or(Ok(()), |interface| cache.write_interface(slot, &interface))
    } else if let (Some(interface), Some(core)) =
        (interface(db, step.module), core_file(db, step.module))
    {
        cache
            .write_core(slot, core)
            .and_then(|()| cache.write_interface(slot, interface))
    } else {
        Ok(())
    }
}

fn prune(db: &dyn Db, plan: &[Step]) {
    let is_new = |step: &&Step| matches!(step.module.cached(db), Err(Reason::NotStored));
    if let Some(cache) = &db.shared().config.cache
        && plan
            .iter()
            .filter(is_new)
            .any(|step| Slot::of(&step.real_path).calls_for_pruning())
    {
        cache.prune();
    }
}

fn sorted(outcomes: impl Iterator<Item = Outcome>) -> Vec<Report> {
    let mut files: Vec<Vec<Report>> = outcomes
        .map(|(Outcome::Checked(reports) | Outcome::Crashed(reports))| reports)
        .filter(|reports| !reports.is_empty())
        .collect();
    files.sort_by(|a, b| a[0].location.file.name().cmp(b[0].location.file.name()));
    // A file that belongs to two projects has usually been found to have the same faults twice.
    files.dedup();
    files.concat()
}

fn stats(snapshot: &Snapshot) -> Stats {
    let db = &snapshot.db;
    let mut log = db.shared().activity.take();
    let mut stats = Stats::default();
    for &Step { module, .. } in snapshot.plan.iter() {
        let source = module.file(db).source(db);
        let earlier = snapshot.history.replace_source(module, source.clone());
        if let Some(units) = log.checked.remove(&module) {
            let reason = match earlier {
                Some(earlier) if earlier != *source => Reason::SourceChanged,
                Some(_) => Reason::DependencyChanged,
                None => freshness(db, module)
                    .as_ref()
                    .err()
                    .copied()
                    .unwrap_or(Reason::DependencyChanged),
            };
            stats.modules_checked.push((module.name(db), reason));
            stats.units_checked.extend(units);
        }
    }
    stats.modules_checked.sort_by_key(|&(name, _)| name);
    stats.units_checked.sort_unstable();
    stats.interfaces_opened.extend(log.opened);
    stats.interfaces_opened.sort_unstable();
    stats.instances_decoded.extend(log.instances);
    stats
}

#[cfg(test)]
mod tests {
    use dicta_iface::{Fingerprint, Library};
    use dicta_source::Colour;

    use super::*;
    use crate::{Config, Session};

    #[test]
    fn a_panic_in_a_module_becomes_its_internal_error() {
        let mut session = Session::new(Config::default(), Library::empty(Fingerprint::default()));
        session.set_overlay("A.hs".as_ref(), Some("module A where"));
        let snapshot = session.load(&["A.hs".into()]).unwrap();
        let outcome = containing_panics(&snapshot.db, snapshot.plan[0].module, || {
            panic!("on purpose")
        });
        let Outcome::Crashed(reports) = outcome else {
            panic!("the panic was not noticed")
        };
        let [report] = &reports[..] else {
            panic!("the panic was not reported")
        };
        let rendered = report.render(Colour::Plain);
        assert_eq!(report.verdict, Verdict::InternalError);
        assert!(
            rendered.contains("dicta failed while checking `A`") && rendered.contains("on purpose"),
            "{rendered}"
        );
    }
}
