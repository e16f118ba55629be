//! `dicta watch`: one session, told of each change to the folders that its last build looked in.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use dicta_driver::{Build, Demand, Session};
use dicta_source::Verdict;
use notify::{Event, EventKind, RecommendedWatcher, RecursiveMode, Watcher as _};

use crate::console::say;
use crate::context::Context;
use crate::status::{Outcome, Status};

/// One save is several events. A build starts once there has been none for this long.
const QUIET: Duration = Duration::from_millis(25);

pub(super) fn watch(mut context: Context, paths: &[PathBuf]) -> Outcome {
    // An interface from the cache has no binding groups to reuse, so the first edit would infer its module whole.
    context.config.cache = None;
    let session = context.session(Demand::Diagnostics);
    let cannot_watch = |error| context.format.fail(Status::Usage, format_args!("cannot watch for changes: {error}"));
    let mut watcher = Watcher::new().map_err(cannot_watch)?;
    let build = |watcher: &mut Watcher, session: &mut Session| {
        let started = Instant::now();
        watcher.follow(session, paths).map_err(cannot_watch)?;
        context.build(session, paths, started).map(|build| summarise(&build))
    };
    build(&mut watcher, session)?;
    while watcher.wait(session) {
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
    let warnings = build.reports.iter().filter(|report| report.verdict == Verdict::Accepted).count();
    let errors = count(build.reports.len() - warnings, "error");
    let checked = count(build.stats.modules_checked.len(), "module");
    say(format_args!("{errors}, {} ({checked} checked); watching for changes", count(warnings, "warning")));
}

struct Watcher {
    notifier: RecommendedWatcher,
    events: Receiver<notify::Result<Event>>,
    folders: BTreeSet<PathBuf>,
}

impl Watcher {
    fn new() -> notify::Result<Self> {
        let (sender, events) = mpsc::channel();
        Ok(Self { notifier: notify::recommended_watcher(sender)?, events, folders: BTreeSet::new() })
    }

    /// Watches every folder that loading `paths` looks in. A folder may change between being read and being watched,
    /// so a new one is read again.
    fn follow(&mut self, session: &mut Session, paths: &[PathBuf]) -> notify::Result<()> {
        loop {
            // The build that follows reports any failure.
            let _ = session.load(paths);
            let new: Vec<PathBuf> = session.folders().difference(&self.folders).cloned().collect();
            if new.is_empty() {
                return Ok(());
            }
            for folder in new {
                match self.notifier.watch(&folder, RecursiveMode::NonRecursive) {
                    Err(error) if matches!(error.kind, notify::ErrorKind::MaxFilesWatch) => return Err(error),
                    _ => self.folders.insert(folder),
                };
            }
            session.forget_files();
        }
    }

    /// Blocks until something that matters has changed. False if no event can come any more.
    fn wait(&mut self, session: &mut Session) -> bool {
        loop {
            let Ok(event) = self.events.recv() else { return false };
            if self.pass_on(event, session) {
                break;
            }
        }
        while let Ok(event) = self.events.recv_timeout(QUIET) {
            self.pass_on(event, session);
        }
        true
    }

    /// Whether the event could change the next build.
    fn pass_on(&mut self, event: notify::Result<Event>, session: &mut Session) -> bool {
        match event {
            Ok(event) if matches!(event.kind, EventKind::Access(_)) => false,
            Ok(event) if !event.need_rescan() => event.paths.iter().fold(false, |matters, path| {
                // A folder that is deleted or moved takes its watch with it.
                if self.folders.contains(path) {
                    self.folders.retain(|folder| !folder.starts_with(path));
                }
                session.path_changed(path) || matters
            }),
            _ => {
                session.forget_files();
                true
            }
        }
    }
}
