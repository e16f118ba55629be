//! Keeps a [`Session`] in step with the disk, by watching the folders that its last load looked in.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::time::Duration;

use dicta_driver::Session;
pub use notify::Error;
use notify::{Event, RecommendedWatcher, RecursiveMode, Watcher as _};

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
        let notifier = notify::recommended_watcher(move |event: notify::Result<Event>| {
            if !event.as_ref().is_ok_and(|event| event.kind.is_access()) {
                on_change(Change(event));
            }
        })?;
        Ok(Self {
            notifier,
            folders: BTreeSet::new(),
        })
    }

    /// Watches every folder that loading `paths` looks in. A folder may change between being read
    /// and being watched, so a new one is read again.
    pub fn follow(&mut self, session: &mut Session, paths: &[PathBuf]) -> Result<(), Error> {
        loop {
            // The caller's own load reports any failure.
            let _ = session.load(paths);
            if !self.catch_up(session)? {
                return Ok(());
            }
        }
    }

    /// Watches the folders of the session's last load. True if any is new, and the session must
    /// then load again.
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
        let paths = match event {
            Ok(event) if !event.need_rescan() => event.paths,
            // Events were lost. One of them may have been that a folder was replaced, which ends
            // its watch, so every folder is watched afresh.
            _ => {
                self.folders.clear();
                session.forget_files();
                return true;
            }
        };
        let mut matters = false;
        for path in &paths {
            // A folder that is deleted or moved takes its watch with it.
            if self.folders.contains(path) {
                self.folders.retain(|folder| !folder.starts_with(path));
            }
            matters |= session.path_changed(path);
        }
        matters
    }
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::sync::mpsc;

    use dicta_driver::Config;
    use notify::EventKind;
    use notify::event::Flag;

    use super::*;

    #[test]
    fn a_folder_that_was_replaced_while_events_were_lost_is_watched_again() {
        let root = tempfile::tempdir().unwrap();
        let folder = root.path().join("src");
        let fill = || {
            fs::create_dir(&folder).unwrap();
            fs::write(folder.join("A.hs"), "module A where").unwrap();
        };
        fill();
        let (sender, changes) = mpsc::channel();
        let mut watcher = Watcher::new(move |change| drop(sender.send(change))).unwrap();
        let mut session = Session::for_library(Config::default(), Default::default());
        let paths = [folder.clone()];
        watcher.follow(&mut session, &paths).unwrap();

        fs::remove_dir_all(&folder).unwrap();
        fill();
        let overflow = Event::new(EventKind::Other).set_flag(Flag::Rescan);
        assert!(watcher.pass_on(Change(Ok(overflow)), &mut session));
        watcher.follow(&mut session, &paths).unwrap();

        fs::write(folder.join("B.hs"), "module B where").unwrap();
        let is_of_new_file = |event: Event| event.paths.iter().any(|path| path.ends_with("B.hs"));
        let patience = Duration::from_secs(60);
        let mut later = std::iter::from_fn(|| changes.recv_timeout(patience).ok());
        assert!(later.any(|Change(event)| event.is_ok_and(is_of_new_file)));
    }
}
