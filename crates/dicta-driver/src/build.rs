//! One pass over all the loaded modules: checking them, storing them, and gathering what there is
//! to say.

use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use dicta_base::{Map, ModuleName};
use dicta_source::{Report, SourceFile, Verdict};
use salsa::Database as _;

use crate::db::{Database, Db, Module};
use crate::fault::Fault;
use crate::plan::Planned;
use crate::queries::{
    boot_faults, cached, can_be_checked, core_file, findings, freshness, interface, reconfirmed,
    units,
};
use crate::schedule::{Start, Work};
use crate::sharing::Dealer;
use crate::untouched::LastReports;
use crate::{CacheError, Reason, Stats, locate, schedule, sharing, unimported};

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
        let verdicts = self.reports.iter().map(|report| report.verdict);
        verdicts.max().unwrap_or_default()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Progress {
    pub done: usize,
    pub total: usize,
    /// The module that was just finished.
    pub module: ModuleName,
}

/// What a session remembers of its earlier builds.
#[derive(Default)]
pub(crate) struct History {
    reports: LastReports,
    /// Only for saying why a module was checked again.
    sources: Mutex<Map<Module, Arc<SourceFile>>>,
}

/// Which modules a build writes to the cache.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Storing {
    Accepted,
    Nothing,
}

enum Outcome {
    Checked(Vec<Report>),
    /// dicta panicked in this module, which is then reported, or in one below it.
    Crashed(Vec<Report>),
}

/// A build that is under way.
struct Run<'a> {
    plan: &'a [Planned],
    history: &'a History,
    is_first: bool,
    storing: Storing,
    progress: &'a (dyn Fn(Progress) + Sync),
    /// One of each for every position in the plan.
    dealers: Vec<Dealer>,
    outcomes: Vec<OnceLock<Outcome>>,
    done: AtomicUsize,
    cache_failure: OnceLock<CacheError>,
}

pub(crate) fn run(
    db: &Database,
    plan: &[Planned],
    history: &History,
    storing: Storing,
    progress: &(dyn Fn(Progress) + Sync),
) -> Build {
    let run = Run {
        plan,
        history,
        is_first: history.reports.is_empty(),
        storing,
        progress,
        dealers: plan.iter().map(|_| Dealer::default()).collect(),
        outcomes: plan.iter().map(|_| OnceLock::new()).collect(),
        done: AtomicUsize::new(0),
        cache_failure: OnceLock::new(),
    };
    let has_much_to_prepare = plan.len() > 1 || db.shared().library.as_installed().is_some();
    let start = if run.is_first && has_much_to_prepare {
        Start::AtOnce
    } else {
        Start::OnDemand
    };
    schedule::run(db, plan, start, &run);
    if storing == Storing::Accepted {
        prune(db, plan);
    }
    let outcomes = run.outcomes.into_iter().map(OnceLock::into_inner);
    Build {
        reports: gather(db, plan, outcomes),
        stats: stats(db, plan, history),
        cache_failure: run.cache_failure.into_inner(),
    }
}

impl Work for Run<'_> {
    fn check(&self, db: &Database, position: usize, offer: &dyn Fn(usize)) {
        db.unwind_if_revision_cancelled();
        let planned = &self.plan[position];
        let has_crashed =
            |&import: &usize| matches!(self.outcomes[import].get(), Some(Outcome::Crashed(_)));
        let outcome = if planned.imports.iter().any(has_crashed) {
            Outcome::Crashed(Vec::new())
        } else {
            let check = || self.reports(db, position, offer);
            let check_if_touched = || self.history.reports.or_else(db, self.plan, planned, check);
            containing_panics(db, planned.module, check_if_touched)
        };
        _ = self.outcomes[position].set(outcome);
        (self.progress)(Progress {
            done: self.done.fetch_add(1, Ordering::Relaxed) + 1,
            total: self.plan.len(),
            module: planned.module.name(db),
        });
    }

    fn help(&self, db: &Database, position: usize) {
        self.dealers[position].take_part(db, self.plan[position].module);
    }

    fn prepare(&self, db: &Database, position: usize) {
        // A later build passes over most modules without a query.
        if self.is_first {
            sharing::prepare(db, self.plan[position].module);
        }
    }
}

impl Run<'_> {
    /// Checks one module, and stores it.
    fn reports(&self, db: &Database, position: usize, offer: &dyn Fn(usize)) -> Vec<Report> {
        let Planned { module, boot, .. } = self.plan[position];
        if freshness(db, module).is_err() && can_be_checked(db, module) {
            // Units are known only once the declarations are checked, which cannot be shared.
            offer(units(db, module).all.len());
            self.help(db, position);
        }
        // Which interfaces a build opens must not depend on whether a thread was idle.
        self.prepare(db, position);
        let mut reports = locate::reports(db, module, findings(db, module));
        if let Some(boot) = boot {
            reports.extend(locate::reports(db, boot, &boot_faults(db, module, boot)));
        }
        if self.storing == Storing::Accepted
            && let Err(error) = store(db, module)
        {
            _ = self.cache_failure.set(error);
        }
        reports
    }
}

/// A bug that one module meets should not cost the user the diagnostics of the others.
fn containing_panics(db: &dyn Db, module: Module, work: impl FnOnce() -> Vec<Report>) -> Outcome {
    let payload = match panic::catch_unwind(AssertUnwindSafe(work)) {
        Ok(reports) => return Outcome::Checked(reports),
        Err(payload) => payload,
    };
    match payload.downcast_ref() {
        // The panic was that of a thread which was helping with this module.
        None | Some(salsa::Cancelled::PropagatedPanic) => {}
        Some(_) => panic::resume_unwind(payload),
    }
    let formatted = payload.downcast_ref::<String>().map(String::as_str);
    let cause = formatted.or(payload.downcast_ref().copied());
    let fault = Fault::Crash {
        module: module.name(db),
        cause,
    };
    Outcome::Crashed(locate::reports(db, module, &[fault.into()]))
}

fn store(db: &dyn Db, module: Module) -> Result<(), CacheError> {
    let config = &db.shared().config;
    let Some(cache) = &config.cache else {
        return Ok(());
    };
    if db.shared().library_damage().is_some() {
        return Ok(());
    }
    let slot = module.slot(db);
    if freshness(db, module).is_ok() {
        if let Some(interface) = reconfirmed(db, module) {
            cache.write(&*config.host, slot, &interface, None)?;
        }
    } else if let Some(interface) = interface(db, module) {
        let core = if config.makes_core() {
            core_file(db, module)
        } else {
            None
        };
        cache.write(&*config.host, slot, interface, core)?;
    }
    Ok(())
}

fn prune(db: &dyn Db, plan: &[Planned]) {
    let config = &db.shared().config;
    let calls_for_it = |planned: &Planned| {
        planned.module.slot(db).calls_for_pruning()
            && matches!(cached(db, planned.module), Err(Reason::NotStored))
    };
    if let Some(cache) = &config.cache
        && plan.iter().any(calls_for_it)
    {
        cache.prune(&*config.host);
    }
}

fn gather(
    db: &dyn Db,
    plan: &[Planned],
    outcomes: impl Iterator<Item = Option<Outcome>>,
) -> Vec<Report> {
    let mut search = unimported::Search::new(db, plan);
    let mut by_file = Vec::new();
    for (planned, outcome) in plan.iter().zip(outcomes) {
        match outcome {
            Some(Outcome::Checked(mut reports)) => {
                search.complete(planned, &mut reports);
                by_file.push(reports);
            }
            Some(Outcome::Crashed(reports)) => by_file.push(reports),
            None => {}
        }
    }
    by_file.retain(|reports| !reports.is_empty());
    by_file.sort_by(|a, b| a[0].location.file.name().cmp(b[0].location.file.name()));
    // A file that belongs to two programs has usually been found to have the same faults twice.
    by_file.dedup();
    by_file.concat()
}

fn stats(db: &dyn Db, plan: &[Planned], history: &History) -> Stats {
    let mut log = db.shared().activity.take();
    let mut sources = history
        .sources
        .lock()
        .unwrap_or_else(PoisonError::into_inner);
    let mut stats = Stats::default();
    for &Planned { module, .. } in plan {
        let source = module.file(db).source(db);
        let earlier = sources.insert(module, source.clone());
        let Some(units) = log.checked.remove(&module) else {
            continue;
        };
        let reason = match (earlier, freshness(db, module)) {
            (Some(earlier), _) if earlier != *source => Reason::SourceChanged,
            (None, &Err(reason)) => reason,
            _ => Reason::DependencyChanged,
        };
        stats.modules_checked.push((module.name(db), reason));
        stats.units_checked.extend(units);
    }
    stats.modules_checked.sort_by_key(|&(name, _)| name);
    stats.units_checked.sort_unstable();
    stats.interfaces_opened.extend(log.opened);
    // A type's kind takes files of its own, of which the queries know nothing.
    if let Some(installed) = db.shared().library.as_installed() {
        stats
            .interfaces_opened
            .extend(installed.interfaces.take_opened());
    }
    stats.interfaces_opened.sort_unstable();
    stats.interfaces_opened.dedup();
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
