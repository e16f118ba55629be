//! A host whose files are a table, with one thread and a clock that stands still.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::io;
use std::num::NonZeroUsize;
use std::path::{Component, Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::SystemTime;

use crate::{Entry, FileKind, Host, Metadata};

/// Its current folder is `/`. A folder exists for as long as it holds a file.
#[derive(Debug, Default)]
pub struct Memory {
    files: Mutex<BTreeMap<PathBuf, Vec<u8>>>,
    variables: BTreeMap<String, OsString>,
}

impl Memory {
    pub fn with_file(self, path: impl AsRef<Path>, bytes: impl Into<Vec<u8>>) -> Self {
        self.files()
            .insert(self.real_path(path.as_ref()), bytes.into());
        self
    }

    pub fn with_variable(mut self, name: &str, value: impl Into<OsString>) -> Self {
        self.variables.insert(name.to_owned(), value.into());
        self
    }

    fn files(&self) -> MutexGuard<'_, BTreeMap<PathBuf, Vec<u8>>> {
        self.files.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Host for Memory {
    fn read(&self, file: &Path) -> io::Result<Vec<u8>> {
        let bytes = self.files().get(&self.real_path(file)).cloned();
        bytes.ok_or(io::ErrorKind::NotFound.into())
    }

    fn metadata(&self, path: &Path) -> io::Result<Metadata> {
        let length = self.files().get(&self.real_path(path)).map(Vec::len);
        let (kind, bytes) = match length {
            Some(length) => (FileKind::File, length as u64),
            None => self.list(path).map(|_| (FileKind::Folder, 0))?,
        };
        Ok(Metadata {
            kind,
            bytes,
            modified: self.now(),
        })
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<Entry>> {
        let folder = self.real_path(folder);
        let mut entries = Vec::new();
        for file in self.files().keys() {
            let Ok(below) = file.strip_prefix(&folder) else {
                continue;
            };
            let mut parts = below.iter();
            let Some(name) = parts.next() else { continue };
            let kind = if parts.next().is_some() {
                FileKind::Folder
            } else {
                FileKind::File
            };
            entries.push(Entry {
                name: name.to_owned(),
                kind,
            });
        }
        entries.dedup();
        if entries.is_empty() && folder.parent().is_some() {
            return Err(io::ErrorKind::NotFound.into());
        }
        Ok(entries)
    }

    fn real_path(&self, path: &Path) -> PathBuf {
        let mut real = PathBuf::from("/");
        for component in path.components() {
            match component {
                Component::Normal(name) => real.push(name),
                Component::ParentDir => _ = real.pop(),
                Component::CurDir | Component::RootDir | Component::Prefix(_) => {}
            }
        }
        real
    }

    fn write(&self, file: &Path, bytes: &[u8]) -> io::Result<()> {
        self.files().insert(self.real_path(file), bytes.to_vec());
        Ok(())
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        let removed = self.files().remove(&self.real_path(path));
        removed.map(drop).ok_or(io::ErrorKind::NotFound.into())
    }

    fn variable(&self, name: &str) -> Option<OsString> {
        self.variables.get(name).cloned()
    }

    fn now(&self) -> SystemTime {
        SystemTime::UNIX_EPOCH
    }

    fn cores(&self) -> NonZeroUsize {
        NonZeroUsize::MIN
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn folders_are_implied_by_their_files() {
        let host = Memory::default()
            .with_file("src/A.hs", "a")
            .with_file("src/B/C.hs", "c");
        let listed = host.list("src".as_ref()).unwrap();
        let kinds: Vec<_> = listed.iter().map(|entry| entry.kind).collect();
        assert_eq!(kinds, [FileKind::File, FileKind::Folder]);
        assert_eq!(host.read("./src/B/../A.hs".as_ref()).unwrap(), b"a");
        assert!(host.is_folder("/src/B".as_ref()));
        host.remove("src/B/C.hs".as_ref()).unwrap();
        assert!(!host.is_folder("/src/B".as_ref()));
    }
}
