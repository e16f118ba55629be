//! All that the compiler asks of the world outside it.
//!
//! Whatever needs a file, the time or a variable of the environment takes a [`Host`]. On a computer
//! that is [`Native`]. In a browser or a test it is [`Memory`].

mod memory;
mod native;

use std::ffi::OsString;
use std::fmt::Debug;
use std::io;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

pub use memory::Memory;
pub use native::Native;

/// The most that [`Host::read`] gives. Offsets have 32 bits, and `/dev/zero` has no end.
pub const MAX_FILE_BYTES: u64 = 256 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    File,
    Folder,
    Link,
    /// A pipe, a socket or a device. Reading one may never end.
    Special,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Metadata {
    pub kind: FileKind,
    pub bytes: u64,
    pub modified: SystemTime,
}

/// Something in a folder.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    pub name: OsString,
    /// A link is not followed.
    pub kind: FileKind,
}

/// A relative path starts from the host's current folder, which the empty path stands for.
pub trait Host: Debug + Send + Sync {
    fn read(&self, file: &Path) -> io::Result<Vec<u8>>;

    /// Follows links, so the kind is never [`FileKind::Link`].
    fn metadata(&self, path: &Path) -> io::Result<Metadata>;

    /// Sorted by name.
    fn list(&self, folder: &Path) -> io::Result<Vec<Entry>>;

    /// The path that is absolute and free of links. For a file that does not exist, it is the one
    /// that it would have.
    fn real_path(&self, path: &Path) -> PathBuf;

    /// Writes a whole file, with any folders that it needs, which only this user may enter. Nobody
    /// sees it half written: it is first given a name that ends in [`UNFINISHED`].
    fn write(&self, file: &Path, bytes: &[u8]) -> io::Result<()>;

    /// Removes a file, or a folder that is empty.
    fn remove(&self, path: &Path) -> io::Result<()>;

    fn variable(&self, name: &str) -> Option<OsString>;

    fn now(&self) -> SystemTime;

    /// How many threads are worth running. With one, the compiler starts none.
    fn cores(&self) -> NonZeroUsize;

    fn is_file(&self, path: &Path) -> bool {
        self.metadata(path)
            .is_ok_and(|it| it.kind == FileKind::File)
    }

    fn is_folder(&self, path: &Path) -> bool {
        self.metadata(path)
            .is_ok_and(|it| it.kind == FileKind::Folder)
    }

    /// Whether the last part of the path is a link.
    fn is_link(&self, _path: &Path) -> bool {
        false
    }
}

/// The extension of a file that [`Host::write`] has begun. A killed process may leave one behind.
pub const UNFINISHED: &str = "tmp";
