//! The operating system as a host.

use std::ffi::OsString;
use std::io::{self, Read};
use std::num::NonZeroUsize;
use std::path::{self, Path, PathBuf};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::SystemTime;
use std::{env, fs, process, thread};

use crate::{Entry, FileKind, Host, MAX_FILE_BYTES, Metadata, UNFINISHED};

#[derive(Clone, Copy, Debug, Default)]
pub struct Native;

impl Host for Native {
    fn read(&self, file: &Path) -> io::Result<Vec<u8>> {
        let mut file = fs::File::open(file)?;
        let metadata = file.metadata()?;
        let expected = metadata.len().min(MAX_FILE_BYTES - 1) as usize;
        // A read that is offered one byte more, and leaves it, has reached the end of a plain file.
        let mut bytes = vec![0; expected + 1];
        let count = file.read(&mut bytes)?;
        bytes.truncate(count);
        let has_ended = count == 0 || count == expected && metadata.is_file();
        if !has_ended {
            let allowance = MAX_FILE_BYTES - count as u64;
            file.take(allowance).read_to_end(&mut bytes)?;
        }
        if bytes.len() as u64 == MAX_FILE_BYTES {
            return Err(io::Error::other("it is too large"));
        }
        Ok(bytes)
    }

    fn metadata(&self, path: &Path) -> io::Result<Metadata> {
        let metadata = fs::metadata(or_current(path))?;
        Ok(Metadata {
            kind: kind_of(metadata.file_type()),
            bytes: metadata.len(),
            modified: metadata.modified().unwrap_or(SystemTime::UNIX_EPOCH),
        })
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<Entry>> {
        let mut entries = Vec::new();
        for entry in fs::read_dir(or_current(folder))? {
            let entry = entry?;
            // It may have been deleted since the folder was read.
            if let Ok(file_type) = entry.file_type() {
                entries.push(Entry {
                    name: entry.file_name(),
                    kind: kind_of(file_type),
                });
            }
        }
        entries.sort_unstable_by(|a, b| a.name.cmp(&b.name));
        Ok(entries)
    }

    fn real_path(&self, path: &Path) -> PathBuf {
        let absolute = path::absolute(or_current(path)).unwrap_or_else(|_| path.to_owned());
        for ancestor in absolute.ancestors() {
            if let Ok(real) = fs::canonicalize(ancestor)
                && let Ok(rest) = absolute.strip_prefix(ancestor)
            {
                return real.components().chain(rest.components()).collect();
            }
        }
        absolute
    }

    fn write(&self, file: &Path, bytes: &[u8]) -> io::Result<()> {
        static WRITES: AtomicU64 = AtomicU64::new(0);
        let number = WRITES.fetch_add(1, Ordering::Relaxed);
        let unfinished = file.with_extension(format!("{}-{number}.{UNFINISHED}", process::id()));
        let mut written = fs::write(&unfinished, bytes);
        if let Err(error) = &written
            && error.kind() == io::ErrorKind::NotFound
            && let Some(folder) = file.parent()
        {
            create_private_folders(folder)?;
            written = fs::write(&unfinished, bytes);
        }
        let result = written.and_then(|()| fs::rename(&unfinished, file));
        if result.is_err() {
            _ = fs::remove_file(&unfinished);
        }
        result
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        if fs::symlink_metadata(path)?.is_dir() {
            fs::remove_dir(path)
        } else {
            fs::remove_file(path)
        }
    }

    fn variable(&self, name: &str) -> Option<OsString> {
        env::var_os(name)
    }

    fn now(&self) -> SystemTime {
        SystemTime::now()
    }

    fn cores(&self) -> NonZeroUsize {
        // Finding this out reads several files.
        static CORES: LazyLock<NonZeroUsize> =
            LazyLock::new(|| thread::available_parallelism().unwrap_or(NonZeroUsize::MIN));
        *CORES
    }

    fn is_link(&self, path: &Path) -> bool {
        path.is_symlink()
    }
}

/// The system does not take the empty path for the current folder.
fn or_current(path: &Path) -> &Path {
    if path.as_os_str().is_empty() {
        Path::new(".")
    } else {
        path
    }
}

fn kind_of(file_type: fs::FileType) -> FileKind {
    if file_type.is_file() {
        FileKind::File
    } else if file_type.is_dir() {
        FileKind::Folder
    } else if file_type.is_symlink() {
        FileKind::Link
    } else {
        FileKind::Special
    }
}

fn create_private_folders(folder: &Path) -> io::Result<()> {
    let mut builder = fs::DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(folder)
}

#[cfg(all(test, unix))]
mod tests {
    use std::os::unix::fs::{PermissionsExt, symlink};

    use super::*;

    #[test]
    fn a_written_file_gets_folders_that_others_cannot_enter() {
        let root = tempfile::tempdir().unwrap();
        let file = root.path().join("a/b/file");
        Native.write(&file, b"text").unwrap();
        assert_eq!(Native.read(&file).unwrap(), b"text");
        assert_eq!(Native.list(&root.path().join("a/b")).unwrap().len(), 1);
        let mode = fs::metadata(root.path().join("a"))
            .unwrap()
            .permissions()
            .mode();
        assert_eq!(mode & 0o077, 0);
    }

    #[test]
    fn a_missing_file_has_the_real_path_that_it_would_have() {
        let root = tempfile::tempdir().unwrap();
        let root = Native.real_path(root.path());
        fs::create_dir(root.join("real")).unwrap();
        symlink("real", root.join("link")).unwrap();
        assert_eq!(
            Native.real_path(&root.join("link/New.hs")),
            root.join("real/New.hs")
        );
    }
}
