//! The files on which an installed library rests, so that a long session can tell when an upgrade
//! or a `cabal build` has changed it.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use dicta_base::Map;
use dicta_host::{Host, Metadata};

pub(crate) struct Sources {
    host: Arc<dyn Host>,
    /// Each as it was when it was first noted. `None` if there was no such file.
    files: Mutex<Map<PathBuf, Option<Metadata>>>,
}

impl Sources {
    pub(super) fn new(host: Arc<dyn Host>) -> Self {
        Self {
            host,
            files: Mutex::default(),
        }
    }

    /// Tells whether the file exists.
    pub(crate) fn note(&self, file: &Path) -> bool {
        let now = self.host.metadata(file).ok();
        self.files().entry(file.to_owned()).or_insert(now).is_some()
    }

    pub(crate) fn have_changed(&self) -> bool {
        let files = self.files();
        let mut files = files.iter();
        files.any(|(file, &noted)| self.host.metadata(file).ok() != noted)
    }

    /// The real folders of those that exist.
    pub(crate) fn folders(&self) -> Vec<PathBuf> {
        let mut folders = Vec::new();
        for (file, noted) in self.files().iter() {
            if let (Some(folder), Some(_)) = (file.parent(), noted) {
                folders.push(self.host.real_path(folder));
            }
        }
        folders
    }

    fn files(&self) -> MutexGuard<'_, Map<PathBuf, Option<Metadata>>> {
        self.files.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
