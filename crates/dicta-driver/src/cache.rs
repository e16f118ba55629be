//! The folder of stored modules. Nothing in it is trusted: a file that is not exactly right means
//! a rebuild.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;
use std::{fmt, io};

use dicta_base::Package;
use dicta_host::{Host, UNFINISHED};
use dicta_iface::{CoreFile, Fingerprint, Interface};

use crate::{Demand, Reason};

const INTERFACE: &str = "iface";
const CORE: &str = "core";

const DEFAULT_CAPACITY: u64 = 256 << 20;

/// Measuring the folder means visiting every file, so only one new entry in this many sets it off.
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
        let Self {
            action,
            folder,
            cause,
        } = self;
        write!(
            f,
            "cannot {action} the cache in `{}`: {cause}",
            folder.display()
        )
    }
}

impl std::error::Error for CacheError {}

/// A module as the cache holds it, whether or not it is still fresh.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Stored {
    pub(crate) interface: Arc<Interface>,
    /// Read only when the build demands Core.
    pub(crate) core: Option<Arc<CoreFile>>,
}

/// A stored module, or why the module has to be checked.
pub(crate) type CacheEntry = Result<Stored, Reason>;

/// A module has one place in the cache, which each new version of it overwrites.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Slot(Fingerprint);

impl Slot {
    /// A file has a place for each component that it is in, and for each library, so that `check`
    /// with GHC's and `run` with the embedded one do not undo each other's work.
    pub(crate) fn of(real_path: &Path, package: Option<Package>, uses_ghc: bool) -> Self {
        let path = Fingerprint::of_bytes(real_path.as_os_str().as_encoded_bytes());
        Self(Fingerprint::combine([
            path,
            Fingerprint::of_hashed(&(package, uses_ghc)),
        ]))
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
    pub fn of_user(host: &dyn Host) -> Option<Self> {
        let named_by = |variable| {
            let folder = PathBuf::from(host.variable(variable)?);
            folder.is_absolute().then_some(folder)
        };
        let caches = if let Some(folder) = named_by("XDG_CACHE_HOME") {
            folder
        } else if cfg!(windows) {
            named_by("LOCALAPPDATA")?
        } else if cfg!(target_os = "macos") {
            named_by("HOME")?.join("Library/Caches")
        } else {
            named_by("HOME")?.join(".cache")
        };
        Some(Self::new(&caches.join("dicta")))
    }

    /// The size in bytes beyond which the oldest entries are removed.
    pub fn with_capacity(self, capacity: u64) -> Self {
        Self { capacity, ..self }
    }

    /// Removes the files that dicta wrote, and no others.
    pub fn clean(&self, host: &dyn Host) -> Result<(), CacheError> {
        let is_gone = |cause: &io::Error| cause.kind() == io::ErrorKind::NotFound;
        let files = match self.own_files(host) {
            Ok(files) => files,
            Err(cause) if is_gone(&cause) => return Ok(()),
            Err(cause) => return Err(self.error("clean", cause)),
        };
        for file in files {
            if let Err(cause) = host.remove(&file)
                && !is_gone(&cause)
            {
                return Err(self.error("clean", cause));
            }
        }
        // This fails, as it should, if somebody else's files are in it.
        _ = host.remove(&self.folder);
        Ok(())
    }

    pub(crate) fn read(
        &self,
        host: &dyn Host,
        slot: Slot,
        compiler: Fingerprint,
        demand: Demand,
    ) -> CacheEntry {
        let bytes = host
            .read(&self.path(slot, INTERFACE))
            .map_err(|_| Reason::NotStored)?;
        let interface = Arc::new(Interface::read(bytes, compiler)?);
        if demand < Demand::Core {
            return Ok(Stored {
                interface,
                core: None,
            });
        }
        let bytes = host
            .read(&self.path(slot, CORE))
            .map_err(|_| Reason::NoCore)?;
        let core = Arc::new(CoreFile::read(bytes, compiler)?);
        Ok(Stored {
            interface,
            core: Some(core),
        })
    }

    /// Another process may write the same slot meanwhile. The interface names its Core, so a mixed
    /// pair is noticed.
    pub(crate) fn write(
        &self,
        host: &dyn Host,
        slot: Slot,
        interface: &Interface,
        core: Option<&CoreFile>,
    ) -> Result<(), CacheError> {
        let write = |extension, bytes| {
            let path = self.path(slot, extension);
            // ext4 waits for the disk if a file is renamed over another, which a cache does not
            // need.
            _ = host.remove(&path);
            host.write(&path, bytes)
                .map_err(|cause| self.error("write", cause))
        };
        if let Some(core) = core {
            write(CORE, core.bytes())?;
        }
        write(INTERFACE, interface.bytes())
    }

    /// Keeps the newest files that fit the capacity. Failing to remove one harms no build.
    pub(crate) fn prune(&self, host: &dyn Host) {
        let now = host.now();
        let mut files = Vec::new();
        for file in self.own_files(host).unwrap_or_default() {
            if let Ok(metadata) = host.metadata(&file) {
                let age = now.duration_since(metadata.modified).unwrap_or_default();
                files.push((age, metadata.bytes, file));
            }
        }
        files.sort();
        let mut total = 0;
        for (age, bytes, file) in files {
            total += bytes;
            let is_surplus = if file.extension() == Some(UNFINISHED.as_ref()) {
                age > ABANDONED_AFTER
            } else {
                total > self.capacity
            };
            if is_surplus {
                _ = host.remove(&file);
            }
        }
    }

    fn path(&self, slot: Slot, extension: &str) -> PathBuf {
        self.folder.join(format!("{}.{extension}", slot.0))
    }

    fn own_files(&self, host: &dyn Host) -> io::Result<Vec<PathBuf>> {
        let mut files = Vec::new();
        for entry in host.list(&self.folder)? {
            if entry.name.to_str().is_some_and(is_own_name) {
                files.push(self.folder.join(entry.name));
            }
        }
        Ok(files)
    }

    fn error(&self, action: &'static str, cause: io::Error) -> CacheError {
        CacheError {
            action,
            folder: self.folder.clone(),
            cause,
        }
    }
}

fn is_own_name(name: &str) -> bool {
    let slot = name.split('.').next().unwrap_or("");
    let extension = name.rsplit('.').next().unwrap_or("");
    slot.len() == 16
        && slot.bytes().all(|digit| digit.is_ascii_hexdigit())
        && [INTERFACE, CORE, UNFINISHED].contains(&extension)
}

#[cfg(test)]
mod tests {
    use dicta_host::Memory;

    use super::*;

    #[test]
    #[cfg(target_os = "linux")]
    fn another_systems_variable_does_not_move_the_cache() {
        let host = Memory::default()
            .with_variable("HOME", "/home/u")
            .with_variable("LOCALAPPDATA", "/mnt/c");
        let cache = Cache::of_user(&host).unwrap();
        assert_eq!(
            cache.folder,
            Path::new("/home/u/.cache/dicta/dicta-modules")
        );
    }
}
