//! Working through a plan on several threads, each module once its imports are done.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::panic;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

use crate::db::{Database, Db};
use crate::plan::Planned;

/// What a thread starts with. A pass that recurses deeper asks for more as it goes.
const STACK_BYTES: usize = 16 << 20;

/// Takes a position in the plan, and a way to ask how many threads have no module to work on.
type Work<'a> = dyn Fn(&Database, usize, &dyn Fn() -> usize) + Sync + 'a;

struct Queue {
    state: Mutex<State>,
    changed: Condvar,
    importers: Vec<Vec<usize>>,
}

struct State {
    /// Positions in the plan. The earliest goes first, as the most others are likely to wait for
    /// it.
    ready: BinaryHeap<Reverse<usize>>,
    /// How many imports of each module are not yet done.
    waiting_for: Vec<usize>,
    unstarted: usize,
    running: usize,
}

/// Runs `work` on every position of the plan. The calling thread takes part. If `work` unwinds, as
/// it does when the build is cancelled, so does this.
pub(crate) fn run(db: &Database, plan: &[Planned], work: &Work<'_>) {
    let queue = Queue::new(plan);
    // Finding out how many cores there are takes longer than checking a small module.
    let helpers = if plan.len() < 2 {
        0
    } else {
        db.shared().config.thread_limit().min(plan.len()) - 1
    };
    with_helpers(db, helpers, &|db| queue.serve(db, work));
}

/// Runs `work` on this thread and on `helpers` more, each with its own handle on the database.
pub(crate) fn with_helpers(db: &Database, helpers: usize, work: &(dyn Fn(&Database) + Sync)) {
    thread::scope(|scope| {
        let spawn = |_| {
            let db = db.clone();
            // A thread that cannot be started only leaves more for the others.
            thread::Builder::new()
                .stack_size(STACK_BYTES)
                .spawn_scoped(scope, move || work(&db))
                .ok()
        };
        let workers: Vec<_> = (0..helpers).filter_map(spawn).collect();
        work(db);
        for worker in workers {
            worker
                .join()
                .unwrap_or_else(|payload| panic::resume_unwind(payload));
        }
    });
}

impl Queue {
    fn new(plan: &[Planned]) -> Self {
        let mut importers = vec![Vec::new(); plan.len()];
        for (position, planned) in plan.iter().enumerate() {
            for &import in &planned.imports {
                importers[import].push(position);
            }
        }
        let waiting_for: Vec<usize> = plan.iter().map(|planned| planned.imports.len()).collect();
        let ready = (0..plan.len())
            .filter(|&position| waiting_for[position] == 0)
            .map(Reverse)
            .collect();
        let state = Mutex::new(State {
            ready,
            waiting_for,
            unstarted: plan.len(),
            running: 0,
        });
        Self {
            state,
            changed: Condvar::new(),
            importers,
        }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn serve(&self, db: &Database, work: &Work<'_>) {
        let _closer = Closer(self);
        while let Some(position) = self.take() {
            work(db, position, &|| self.idle_threads(db));
            self.finish(position);
        }
    }

    fn idle_threads(&self, db: &Database) -> usize {
        let state = self.state();
        db.shared()
            .config
            .thread_limit()
            .saturating_sub(state.running + state.ready.len())
    }

    fn take(&self) -> Option<usize> {
        let must_wait = |state: &mut State| state.ready.is_empty() && state.unstarted > 0;
        let mut state = self
            .changed
            .wait_while(self.state(), must_wait)
            .unwrap_or_else(PoisonError::into_inner);
        state.unstarted = state.unstarted.checked_sub(1)?;
        state.running += 1;
        state.ready.pop().map(|Reverse(position)| position)
    }

    fn finish(&self, position: usize) {
        let mut state = self.state();
        state.running -= 1;
        for &importer in &self.importers[position] {
            state.waiting_for[importer] -= 1;
            if state.waiting_for[importer] == 0 {
                state.ready.push(Reverse(importer));
            }
        }
        // The calling thread is about to take one itself.
        if state.ready.len() > 1 {
            self.changed.notify_all();
        }
    }
}

/// Sends the waiting threads home when one leaves, whether for lack of work or by unwinding.
struct Closer<'a>(&'a Queue);

impl Drop for Closer<'_> {
    fn drop(&mut self) {
        self.0.state().unstarted = 0;
        self.0.changed.notify_all();
    }
}
