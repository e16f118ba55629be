//! Keeps a [`Session`] in step with the disk, by watching the folders that its last load looked in.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::time::Duration;

use dicta_driver::Session;
pub use notify::Error;
use notify::{Event, EventKind, RecommendedWatcher, RecursiveMode, Watcher as _};

/// One save is several changes. A build should start once there has been none for this long.
pub const QUIET: Duration = Duration::from_millis(25);

/// Something happened on the disk. Give it to [`Watcher::pass_on`].
pub struct Change(notify::Result<Event>);

pub struct Watcher {
    notifier: RecommendedWatcher,
    folders: BTreeSet<PathBuf>,
}

impl Watcher {
    /// `on_change` is called on another thread.
    pub fn new(on_change: impl Fn(Change) + Send + 'static) -> Result<Self, Error> {
        let notifier = notify::recommended_watcher(move |event| {
            if !matches!(
                event,
                Ok(Event {
                    kind: EventKind::Access(_),
                    ..
                })
            ) {
                on_change(Change(event));
            }
        })?;
        Ok(Self {
            notifier,
            folders: BTreeSet::new(),
        })
    }

    /// Watches every folder that loading `paths` looks in. A folder may change between being read and being watched,
    /// so a new one is read again.
    pub fn follow(&mut self, session: &mut Session, paths: &[PathBuf]) -> Result<(), Error> {
        loop {
            // The caller's own load reports any failure.
            let _ = session.load(paths);
            if !self.catch_up(session)? {
                return Ok(());
            }
        }
    }

    /// Watches the folders of the session's last load. True if any is new, and the session must then load again.
    pub fn catch_up(&mut self, session: &mut Session) -> Result<bool, Error> {
        let new: Vec<PathBuf> = session
            .folders()
            .difference(&self.folders)
            .cloned()
            .collect();
        if new.is_empty() {
            return Ok(false);
        }
        for folder in new {
            match self.notifier.watch(&folder, RecursiveMode::NonRecursive) {
                Err(error) if matches!(error.kind, notify::ErrorKind::MaxFilesWatch) => {
                    return Err(error);
                }
                _ => self.folders.insert(folder),
            };
        }
        session.forget_files();
        Ok(true)
    }

    /// Tells the session of a change. False if it cannot affect the next build.
    pub fn pass_on(&mut self, Change(event): Change, session: &mut Session) -> bool {
        match event {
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
