//! `dicta watch`: one session, told of each change to the folders that its last build looked in.

mod renewal;
mod running;
mod screen;

use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use dicta_driver::{Demand, LibraryChoice, Session};
use dicta_source::{SourceFile, Verdict};
use dicta_watch::{Change, QUIET, Watcher};

use self::renewal::Renewal;
use self::running::Running;
use self::screen::Screen;
use crate::context::Context;
use crate::status::{Outcome, Status};

/// How often a running program is asked whether it has ended.
const POLL: Duration = Duration::from_millis(50);

struct Watch<'a> {
    context: &'a Context,
    paths: &'a [PathBuf],
    /// The program's, if it is to be run.
    arguments: Option<Vec<OsString>>,
    session: &'static mut Session,
    watcher: Watcher,
    running: Option<Running>,
    /// What the last build was made from.
    sources: Vec<Arc<SourceFile>>,
}

pub(super) fn watch(
    mut context: Context,
    paths: &[PathBuf],
    arguments: Option<Vec<OsString>>,
) -> Outcome {
    // An interface from the cache has no binding groups to reuse, so the first edit would infer its
    // module whole.
    context.config.cache = None;
    if arguments.is_some() {
        context.config.library = LibraryChoice::Embedded;
        context.config.demand = context.config.demand.max(Demand::Core);
    }
    let (sender, changes) = mpsc::channel();
    let watcher = Watcher::new(move |change| drop(sender.send(change)));
    let mut watch = Watch {
        context: &context,
        paths,
        arguments,
        session: context.session(Demand::Diagnostics),
        watcher: watcher.map_err(|error| cannot_watch(&context, &error))?,
        running: None,
        sources: Vec::new(),
    };
    // Only at the very start is a missing file the user's mistake. Later it may come back.
    if let Err(status) = watch.build()
        && !Renewal::has_happened()
    {
        return Err(status);
    }
    let renewal = Renewal::plan();
    while watch.wait(&changes) {
        if renewal.is_due() {
            watch.running = None;
            Renewal::attempt();
        }
        _ = watch.build();
    }
    Ok(())
}

fn cannot_watch(context: &Context, error: &dicta_watch::Error) -> Status {
    let reason = format!("cannot watch for changes: {error}");
    context.format.fail(Status::Usage, reason)
}

impl Watch<'_> {
    fn build(&mut self) -> Outcome {
        let started = Instant::now();
        let context = self.context;
        let followed = self.watcher.follow(self.session, self.paths);
        followed.map_err(|error| cannot_watch(context, &error))?;
        if self.arguments.is_some() {
            let modules = self.session.snapshot().modules();
            let sources: Vec<_> = modules.map(|it| it.source().clone()).collect();
            // A program that makes a folder beside its source must not restart itself for ever.
            if self.running.is_some() && sources == self.sources {
                return Ok(());
            }
            self.sources = sources;
            self.running = None;
        }
        let screen = Screen::cleared(context.format);
        let build = context.build_quietly(self.session, self.paths, started)?;
        screen.show(&build)?;
        if let Some(arguments) = &self.arguments
            && build.verdict() == Verdict::Accepted
        {
            // A `main` may yet be written.
            self.running =
                Running::start(context, self.session.snapshot(), self.paths, arguments).ok();
        }
        Ok(())
    }

    /// Blocks until something that matters has changed. False if no change can come any more.
    fn wait(&mut self, changes: &Receiver<Change>) -> bool {
        loop {
            let patience = if self.running.is_some() {
                POLL
            } else {
                Duration::MAX
            };
            match changes.recv_timeout(patience) {
                Ok(change) => {
                    if self.watcher.pass_on(change, self.session) {
                        break;
                    }
                }
                Err(RecvTimeoutError::Timeout) => drop(self.running.take_if(Running::report_end)),
                Err(RecvTimeoutError::Disconnected) => return false,
            }
        }
        // A program that keeps writing files must not put the build off.
        let mut deadline = Instant::now() + QUIET;
        while let Some(patience) = deadline.checked_duration_since(Instant::now())
            && let Ok(change) = changes.recv_timeout(patience)
        {
            if self.watcher.pass_on(change, self.session) {
                deadline = Instant::now() + QUIET;
            }
        }
        true
    }
}
