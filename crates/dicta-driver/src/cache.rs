//! The folder of stored modules. Nothing in it is trusted: a file that is not exactly right means a rebuild.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, SystemTime};
use std::{env, fmt, fs, io, process};

use dicta_iface::{CoreFile, Fingerprint, Interface, Unreadable};

use crate::{Demand, Reason};

const INTERFACE: &str = "iface";
const CORE: &str = "core";
const UNFINISHED: &str = "tmp";

const DEFAULT_CAPACITY: u64 = 256 << 20;
/// Measuring the folder means visiting every file, so only about one new entry in this many sets it off.
const PRUNE_INTERVAL: u8 = 16;
/// A file that has been unfinished for this long belonged to a process that was killed.
const ABANDONED_AFTER: Duration = Duration::from_secs(3600);

#[derive(Clone, Debug)]
pub struct Cache {
    folder: PathBuf,
    capacity: u64,
}

#[derive(Debug)]
pub struct CacheError {
    action: &'static str,
    folder: PathBuf,
    cause: io::Error,
}

impl fmt::Display for CacheError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "cannot {} the cache in `{}`: {}",
            self.action,
            self.folder.display(),
            self.cause
        )
    }
}

impl std::error::Error for CacheError {}

/// A module as the cache holds it, whether or not it is still fresh.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Stored {
    pub(crate) interface: Arc<Interface>,
    /// From the cache, it is read only when the build demands Core.
    pub(crate) core: Option<Arc<CoreFile>>,
}

pub(crate) type Entry = Result<Stored, Reason>;

/// A source file has one place in the cache, which each new version of it overwrites.
#[derive(Clone, Copy)]
pub(crate) struct Slot(Fingerprint);

impl Slot {
    pub(crate) fn of(canonical_path: &Path) -> Self {
        Self(Fingerprint::of_bytes(
            canonical_path.as_os_str().as_encoded_bytes(),
        ))
    }

    pub(crate) fn calls_for_pruning(self) -> bool {
        self.0.to_bytes()[0].is_multiple_of(PRUNE_INTERVAL)
    }
}

impl Cache {
    /// dicta keeps to a subfolder, so `folder` may hold other things.
    pub fn new(folder: &Path) -> Self {
        Self {
            folder: folder.join("dicta-modules"),
            capacity: DEFAULT_CAPACITY,
        }
    }

    /// The one in the user's cache folder, if the environment names such a folder.
    pub fn of_user() -> Option<Self> {
        let folder = |variable| {
            env::var_os(variable)
                .map(PathBuf::from)
                .filter(|path| path.is_absolute())
        };
        let in_home = if cfg!(target_os = "macos") {
            "Library/Caches"
        } else {
            ".cache"
        };
        let caches = folder("XDG_CACHE_HOME").or_else(|| folder("LOCALAPPDATA"));
        Some(Self::new(
            &caches
                .or_else(|| Some(folder("HOME")?.join(in_home)))?
                .join("dicta"),
        ))
    }

    /// The size in bytes beyond which the oldest entries are removed.
    pub fn with_capacity(self, capacity: u64) -> Self {
        Self { capacity, ..self }
    }

    /// Removes the files that dicta wrote, and no others.
    pub fn clean(&self) -> Result<(), CacheError> {
        let unless_gone = |result: io::Result<()>| match result {
            Err(cause) if cause.kind() != io::ErrorKind::NotFound => {
                Err(self.error("clean", cause))
            }
            _ => Ok(()),
        };
        unless_gone(fs::read_dir(&self.folder).map(drop))?;
        self.own_files()
            .try_for_each(|file| unless_gone(fs::remove_file(file.path())))?;
        // This fails, as it should, if somebody else's files are in it.
        let _ = fs::remove_dir(&self.folder);
        Ok(())
    }

    fn error(&self, action: &'static str, cause: io::Error) -> CacheError {
        CacheError {
            action,
            folder: self.folder.clone(),
            cause,
        }
    }

    fn path(&self, slot: Slot, extension: &str) -> PathBuf {
        self.folder.join(format!("{}.{extension}", slot.0))
    }

    fn own_files(&self) -> impl Iterator<Item = fs::DirEntry> {
        let is_own = |name: &str| {
            let (slot, extension) = (
                name.split('.').next().unwrap_or(""),
                name.rsplit('.').next().unwrap_or(""),
            );
            slot.len() == 16
                && slot.bytes().all(|digit| digit.is_ascii_hexdigit())
                && [INTERFACE, CORE, UNFINISHED].contains(&extension)
        };
        let files = fs::read_dir(&self.folder).into_iter().flatten().flatten();
        files.filter(move |file| file.file_name().to_str().is_some_and(is_own))
    }

    pub(crate) fn read(&self, slot: Slot, compiler: Fingerprint, demand: Demand) -> Entry {
        let reason = |unreadable| match unreadable {
            Unreadable::Damaged => Reason::Damaged,
            Unreadable::OtherVersion => Reason::OtherVersion,
        };
        let bytes = fs::read(self.path(slot, INTERFACE)).map_err(|_| Reason::NotStored)?;
        let interface = Arc::new(Interface::read(bytes, compiler).map_err(reason)?);
        let read_core = || {
            let bytes = fs::read(self.path(slot, CORE)).map_err(|_| Reason::Damaged)?;
            CoreFile::read(bytes, compiler)
                .map(Arc::new)
                .map_err(reason)
        };
        Ok(Stored {
            interface,
            core: (demand >= Demand::Core).then(read_core).transpose()?,
        })
    }

    /// Another process may write the same slot meanwhile. The interface names its Core, so a mixed pair is noticed.
    pub(crate) fn write_core(&self, slot: Slot, core: &CoreFile) -> Result<(), CacheError> {
        self.replace(slot, CORE, core.bytes())
    }

    pub(crate) fn write_interface(
        &self,
        slot: Slot,
        interface: &Interface,
    ) -> Result<(), CacheError> {
        self.replace(slot, INTERFACE, interface.bytes())
    }

    /// A reader sees the old file or the new one, never a part of either.
    fn replace(&self, slot: Slot, extension: &str, bytes: &[u8]) -> Result<(), CacheError> {
        static WRITES: AtomicU64 = AtomicU64::new(0);
        let serial = WRITES.fetch_add(1, Ordering::Relaxed);
        let unfinished = self.path(slot, &format!("{}-{serial}.{UNFINISHED}", process::id()));
        let write = || fs::write(&unfinished, bytes);
        let written = write().or_else(|_| fs::create_dir_all(&self.folder).and_then(|()| write()));
        written
            .and_then(|()| fs::rename(&unfinished, self.path(slot, extension)))
            .map_err(|cause| {
                let _ = fs::remove_file(&unfinished);
                self.error("write", cause)
            })
    }

    /// Keeps the newest files that fit the capacity. Failing to remove one harms no build.
    pub(crate) fn prune(&self) {
        let now = SystemTime::now();
        let described = self.own_files().filter_map(|file| {
            let metadata = file.metadata().ok()?;
            Some((
                now.duration_since(metadata.modified().ok()?)
                    .unwrap_or_default(),
                metadata.len(),
                file.path(),
            ))
        });
        let mut files: Vec<_> = described.collect();
        files.sort();
        let mut total = 0;
        for (age, size, path) in files {
            total += size;
            let is_unfinished = path
                .extension()
                .is_some_and(|extension| extension == UNFINISHED);
            let is_surplus = if is_unfinished {
                age > ABANDONED_AFTER
            } else {
                total > self.capacity
            };
            if is_surplus {
                let _ = fs::remove_file(path);
            }
        }
    }
}
