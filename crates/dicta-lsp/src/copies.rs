//! Read-only files for what otherwise exists only inside the server: the library's sources, and the
//! texts that commands show.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{fs, io};

use tempfile::TempDir;

const PREFIX: &str = "dicta-library-";

pub(crate) fn is_copy(path: &Path) -> bool {
    let mut parts = path.iter();
    path.starts_with(std::env::temp_dir())
        && parts.any(|it| it.to_string_lossy().starts_with(PREFIX))
}

#[derive(Default)]
pub(crate) struct Copies(Mutex<Option<TempDir>>);

impl Copies {
    /// A name has the same text for as long as the server runs.
    pub(crate) fn path(&self, name: &str, text: &str) -> io::Result<PathBuf> {
        let mut guard = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let folder = match guard.take() {
            Some(folder) => folder,
            None => TempDir::with_prefix(PREFIX)?,
        };
        let path = guard.insert(folder).path().join(name);
        if !path.exists() {
            path.parent().map_or(Ok(()), fs::create_dir_all)?;
            fs::write(&path, text)?;
            let mut permissions = fs::metadata(&path)?.permissions();
            permissions.set_readonly(true);
            fs::set_permissions(&path, permissions)?;
        }
        Ok(path)
    }

    /// Threads that share this may outlive the server, so being dropped is not enough.
    pub(crate) fn remove(&self) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).take();
    }
}
