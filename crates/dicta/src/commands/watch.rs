//! `dicta watch`: one session, told of each change to the folders that its last build looked in.

use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver};
use std::time::Instant;

use dicta_driver::{Build, Demand, Session};
use dicta_source::Verdict;
use dicta_watch::{Change, QUIET, Watcher};

use crate::console::say;
use crate::context::Context;
use crate::status::{Outcome, Status};

pub(super) fn watch(mut context: Context, paths: &[PathBuf]) -> Outcome {
    // An interface from the cache has no binding groups to reuse, so the first edit would infer its module whole.
    context.config.cache = None;
    let session = context.session(Demand::Diagnostics);
    let cannot_watch = |error| {
        context.format.fail(
            Status::Usage,
            format_args!("cannot watch for changes: {error}"),
        )
    };
    let (sender, changes) = mpsc::channel();
    let mut watcher =
        Watcher::new(move |change| drop(sender.send(change))).map_err(cannot_watch)?;
    let build = |watcher: &mut Watcher, session: &mut Session| {
        let started = Instant::now();
        watcher.follow(session, paths).map_err(cannot_watch)?;
        context
            .build(session, paths, started)
            .map(|build| summarise(&build))
    };
    build(&mut watcher, session)?;
    while wait(&changes, &mut watcher, session) {
        // A failure has been reported, and a file that has gone missing may come back.
        let _ = build(&mut watcher, session);
    }
    Ok(())
}

fn summarise(build: &Build) {
    let count = |number: usize, noun: &str| match number {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{number} {noun}s"),
    };
    let warnings = build
        .reports
        .iter()
        .filter(|report| report.verdict == Verdict::Accepted)
        .count();
    let errors = count(build.reports.len() - warnings, "error");
    let checked = count(build.stats.modules_checked.len(), "module");
    say(format_args!(
        "{errors}, {} ({checked} checked); watching for changes",
        count(warnings, "warning")
    ));
}

/// Blocks until something that matters has changed. False if no change can come any more.
fn wait(changes: &Receiver<Change>, watcher: &mut Watcher, session: &mut Session) -> bool {
    if !changes
        .iter()
        .any(|change| watcher.pass_on(change, session))
    {
        return false;
    }
    while let Ok(change) = changes.recv_timeout(QUIET) {
        watcher.pass_on(change, session);
    }
    true
}
