//! Working through a plan on several threads, each module once its imports are done.
//!
//! Most projects have stretches in which only one module is ready. The other threads then help
//! with that one, or prepare those that are to come.

use std::cell::{Cell, OnceCell};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

use crate::db::{Database, Db};
use crate::plan::Planned;

/// What a thread starts with. A pass that recurses deeper asks for more as it goes.
const STACK_BYTES: usize = 16 << 20;

/// Starting a thread costs about as much as checking this much text.
const TEXT_PER_HELPER: usize = 2 << 10;

/// How much [`Start::OnDemand`] lets the calling thread check alone.
const TEXT_FOR_ONE_THREAD: usize = 16 << 10;

/// With fewer, a helper might take the only large one, far from the caches that hold its module.
const FEWEST_SHARED_UNITS: usize = 8;

/// What is to be done for the module at each position of a plan.
pub(crate) trait Work: Sync {
    /// All of it. `offer` is told how many units are about to be inferred, with which idle threads
    /// may then [`help`](Work::help).
    fn check(&self, db: &Database, position: usize, offer: &dyn Fn(usize));

    /// Does some of what `check` is about to, and returns when none of that is left to start.
    fn help(&self, db: &Database, position: usize);

    /// Does ahead of time what does not depend on the module's imports.
    fn prepare(&self, db: &Database, position: usize);
}

/// In the order of urgency.
#[derive(Clone, Copy)]
enum Task {
    Check(usize),
    Help(usize),
    Prepare(usize),
}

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
    inviting: Vec<usize>,
    unprepared: Range<usize>,
    unfinished: usize,
    idle_threads: usize,
}

/// When the other threads are started.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Start {
    AtOnce,
    /// For what is likely to be one short module, which is done before a thread could help.
    OnDemand,
}

/// Checks every position of the plan. The calling thread takes part. If a check unwinds, as it does
/// when the build is cancelled, so does this.
pub(crate) fn run(db: &Database, plan: &[Planned], start: Start, work: &dyn Work) {
    let queue = &Queue::new(plan);
    let length = |planned: &Planned| planned.module.file(db).source(db).text().len();
    thread::scope(|scope| {
        let start_helpers = || {
            let mut helpers = Vec::new();
            for _ in 0..helpers_worth_starting(db, plan.iter().map(length).sum()) {
                let db = db.clone();
                let serve = move || queue.serve(&db, work, &|_| ());
                let thread = thread::Builder::new().stack_size(STACK_BYTES);
                // A thread that cannot be started only leaves more for the others.
                helpers.extend(thread.spawn_scoped(scope, serve));
            }
            helpers
        };
        let helpers = OnceCell::new();
        if start == Start::AtOnce {
            helpers.get_or_init(start_helpers);
        }
        let text_checked = Cell::new(0);
        queue.serve(db, work, &|position| {
            text_checked.update(|bytes| bytes + length(&plan[position]));
            if text_checked.get() > TEXT_FOR_ONE_THREAD {
                helpers.get_or_init(start_helpers);
            }
        });
        for helper in helpers.into_inner().unwrap_or_default() {
            helper
                .join()
                .unwrap_or_else(|payload| panic::resume_unwind(payload));
        }
    });
}

fn helpers_worth_starting(db: &Database, text_bytes: usize) -> usize {
    // However short the program, an installed library has files to be read.
    let for_library = usize::from(db.shared().library.as_installed().is_some());
    match text_bytes / TEXT_PER_HELPER + for_library {
        // Finding out how many cores there are takes longer than checking so little.
        0 => 0,
        wanted => wanted.min(db.shared().config.thread_limit() - 1),
    }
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
            inviting: Vec::new(),
            unprepared: 0..plan.len(),
            unfinished: plan.len(),
            idle_threads: 0,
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

    /// `on_offer` hears of each module that this thread has to infer.
    fn serve(&self, db: &Database, work: &dyn Work, on_offer: &dyn Fn(usize)) {
        let _closer = Closer(self);
        while let Some(task) = self.take() {
            match task {
                Task::Check(position) => {
                    work.check(db, position, &|units| {
                        if units >= FEWEST_SHARED_UNITS {
                            self.invite(position);
                        }
                        on_offer(position);
                    });
                    self.finish(position);
                }
                Task::Help(position) => {
                    speculate(|| work.help(db, position));
                    self.state().inviting.retain(|&it| it != position);
                }
                Task::Prepare(position) => speculate(|| work.prepare(db, position)),
            }
        }
    }

    /// Waits for a task. `None` if there will be no more.
    fn take(&self) -> Option<Task> {
        let mut state = self.state();
        while state.unfinished > 0 {
            if let Some(task) = state.next_task() {
                return Some(task);
            }
            state.idle_threads += 1;
            state = self
                .changed
                .wait(state)
                .unwrap_or_else(PoisonError::into_inner);
            state.idle_threads -= 1;
        }
        None
    }

    fn invite(&self, position: usize) {
        let mut state = self.state();
        state.inviting.push(position);
        self.wake_idle(state);
    }

    fn finish(&self, position: usize) {
        let mut state = self.state();
        // It is zero already if the build was given up.
        state.unfinished = state.unfinished.saturating_sub(1);
        state.inviting.retain(|&it| it != position);
        for &importer in &self.importers[position] {
            state.waiting_for[importer] -= 1;
            if state.waiting_for[importer] == 0 {
                state.ready.push(Reverse(importer));
            }
        }
        // The calling thread is about to take one itself.
        if state.ready.len() > 1 {
            self.wake_idle(state);
        }
    }

    /// Notifying is a system call even if nobody waits.
    fn wake_idle(&self, state: MutexGuard<'_, State>) {
        if state.idle_threads > 0 {
            drop(state);
            self.changed.notify_all();
        }
    }
}

impl State {
    fn next_task(&mut self) -> Option<Task> {
        if let Some(Reverse(position)) = self.ready.pop() {
            return Some(Task::Check(position));
        }
        if let Some(&position) = self.inviting.first() {
            return Some(Task::Help(position));
        }
        self.unprepared.next().map(Task::Prepare)
    }
}

/// A panic or a cancellation is dropped here, since the module's own check will meet it again.
fn speculate(work: impl FnOnce()) {
    _ = panic::catch_unwind(AssertUnwindSafe(work));
}

/// Sends the other threads home when one leaves, whether for lack of work or by unwinding.
struct Closer<'a>(&'a Queue);

impl Drop for Closer<'_> {
    fn drop(&mut self) {
        let mut state = self.0.state();
        state.unfinished = 0;
        self.0.wake_idle(state);
    }
}
