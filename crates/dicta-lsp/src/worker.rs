//! Threads that can run the compiler, and work that may be interrupted.

use std::io;
use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::{self, Sender};
use std::thread;

use dicta_driver::cancellable;

pub(crate) fn spawn(work: impl FnOnce() + Send + 'static) -> io::Result<()> {
    thread::Builder::new().spawn(work).map(drop)
}

/// Does its jobs in order.
pub(crate) struct Worker(Sender<Box<dyn FnOnce() + Send>>);

impl Worker {
    pub(crate) fn start() -> io::Result<Self> {
        let (sender, jobs) = mpsc::channel::<Box<dyn FnOnce() + Send>>();
        spawn(move || {
            for job in jobs {
                job();
            }
        })?;
        Ok(Self(sender))
    }

    pub(crate) fn give(&self, job: impl FnOnce() + Send + 'static) {
        _ = self.0.send(Box::new(job));
    }
}

pub(crate) enum Failure {
    /// The session moved on.
    Interrupted,
    /// dicta has a bug, which the panic hook has described on standard error.
    Crashed,
}

pub(crate) fn attempt<T>(work: impl FnOnce() -> T) -> Result<T, Failure> {
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| cancellable(work)));
    outcome
        .map_err(|_| Failure::Crashed)?
        .ok_or(Failure::Interrupted)
}
