//! The trait that a host implements. One without files, such as a browser, needs four methods.

use std::io::{self, ErrorKind, SeekFrom};
use std::time::Duration;

/// An open file or stream, as its host numbers it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Descriptor(pub u32);

impl Descriptor {
    pub const INPUT: Self = Self(0);
    pub const OUTPUT: Self = Self(1);
    pub const ERROR: Self = Self(2);

    pub fn is_standard(self) -> bool {
        self.0 <= Self::ERROR.0
    }
}

/// What a file is opened for. Any but the first creates it if need be, and none empties it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Read,
    Write,
    Append,
    ReadWrite,
    /// Like `ReadWrite`, for a file that must not exist yet.
    Create,
}

impl Mode {
    pub fn reads(self) -> bool {
        matches!(self, Self::Read | Self::ReadWrite | Self::Create)
    }

    pub fn writes(self) -> bool {
        self != Self::Read
    }
}

/// In the order of the library's `FileKind`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum FileKind {
    Regular,
    Directory,
    Link,
    /// A pipe, a terminal or another device.
    #[default]
    Stream,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct FileStatus {
    pub kind: FileKind,
    pub size: u64,
    /// Tells this file from every other, under whatever name.
    pub identity: Option<(u64, u64)>,
    /// As Unix writes them, such as `0o644`.
    pub permissions: u32,
    /// In nanoseconds since 1970.
    pub modified: i64,
    pub accessed: i64,
}

/// Whether a symbolic link stands for its target.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Links {
    Followed,
    Kept,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    Read,
    Write,
    Execute,
}

/// Something to do at a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileChange<'a> {
    CreateDirectory,
    RemoveDirectory,
    RemoveFile,
    /// Makes it the current directory.
    Enter,
    RenameTo(&'a [u8]),
    /// Creates a symbolic link with this target.
    LinkTo(&'a [u8]),
    SetPermissions(u32),
    /// In nanoseconds since 1970.
    SetModified(i64),
    SetAccessed(i64),
}

/// An advisory lock on a whole file, in the order of the library's `Lock`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lock {
    Shared,
    Exclusive,
    Released,
}

/// A mode of the terminal on standard input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    Echo,
    /// Keys are passed on only at the end of their line.
    WholeLines,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Switch {
    Off,
    On,
}

impl From<bool> for Switch {
    fn from(is_on: bool) -> Self {
        if is_on { Self::On } else { Self::Off }
    }
}

fn unsupported<T>() -> io::Result<T> {
    Err(ErrorKind::Unsupported.into())
}

/// The world as a program sees it. The evaluator does its own buffering. Paths are bytes, and on a
/// system whose paths are not, UTF-8.
#[allow(unused_variables)]
pub trait Host {
    /// Zero bytes mean the end of the input. It is called only once [`Host::has_input`] agrees.
    fn read(&mut self, from: Descriptor, buffer: &mut [u8]) -> io::Result<usize>;

    /// Writes all of the bytes.
    fn write(&mut self, to: Descriptor, bytes: &[u8]) -> io::Result<()>;

    /// The time since some fixed moment. It never goes back.
    fn monotonic_time(&mut self) -> Duration;

    /// Passes the time while every thread waits: until one of `inputs` has input, the user
    /// interrupts, or the timeout is over. Returning early does no harm.
    fn wait(&mut self, inputs: &[Descriptor], timeout: Option<Duration>);

    /// Whether reading would return at once.
    fn has_input(&mut self, from: Descriptor) -> bool {
        true
    }

    /// Called when a program starts, and before each later action of a prompt.
    fn listen_for_interrupt(&mut self) {}

    /// Whether the user has pressed Ctrl-C, or the like, since the last call.
    fn take_interrupt(&mut self) -> bool {
        false
    }

    /// The time since the start of 1970, in UTC.
    fn calendar_time(&mut self) -> Duration {
        self.monotonic_time()
    }

    fn processor_time(&mut self) -> Duration {
        self.monotonic_time()
    }

    /// A seed for random numbers.
    fn entropy(&mut self) -> u64 {
        self.calendar_time().as_nanos() as u64
    }

    /// The names and values of the environment variables.
    fn environment(&mut self) -> Vec<(Vec<u8>, Vec<u8>)> {
        Vec::new()
    }

    /// The path of the file that is running.
    fn executable(&mut self) -> io::Result<Vec<u8>> {
        unsupported()
    }

    fn is_terminal(&mut self, descriptor: Descriptor) -> bool {
        false
    }

    fn terminal_setting(&mut self, setting: Setting) -> io::Result<Switch> {
        Ok(Switch::On)
    }

    /// The host puts the terminal back as it was when the program has ended.
    fn set_terminal(&mut self, setting: Setting, switch: Switch) -> io::Result<()> {
        Ok(())
    }

    fn open(&mut self, path: &[u8], mode: Mode) -> io::Result<Descriptor> {
        unsupported()
    }

    /// Whether this failure to open a file might be cured by closing others.
    fn is_out_of_descriptors(&self, error: &io::Error) -> bool {
        false
    }

    /// Closing a standard stream has no effect.
    fn close(&mut self, descriptor: Descriptor) {}

    /// Another descriptor for an open file, with which it shares its position.
    fn duplicate(&mut self, descriptor: Descriptor) -> io::Result<Descriptor> {
        unsupported()
    }

    /// Tells whether the lock was granted, without waiting for it.
    fn lock(&mut self, descriptor: Descriptor, lock: Lock) -> io::Result<bool> {
        unsupported()
    }

    fn status(&mut self, descriptor: Descriptor) -> io::Result<FileStatus> {
        Ok(FileStatus::default())
    }

    /// Gives the new position.
    fn seek(&mut self, descriptor: Descriptor, position: SeekFrom) -> io::Result<u64> {
        unsupported()
    }

    fn set_size(&mut self, descriptor: Descriptor, size: u64) -> io::Result<()> {
        unsupported()
    }

    fn status_at(&mut self, path: &[u8], links: Links) -> io::Result<FileStatus> {
        unsupported()
    }

    fn is_allowed(&mut self, path: &[u8], access: Access) -> bool {
        false
    }

    /// The names in a directory, without `.` and `..`.
    fn list(&mut self, directory: &[u8]) -> io::Result<Vec<Vec<u8>>> {
        unsupported()
    }

    fn link_target(&mut self, path: &[u8]) -> io::Result<Vec<u8>> {
        unsupported()
    }

    /// The absolute path of a file that exists, free of links.
    fn real_path(&mut self, path: &[u8]) -> io::Result<Vec<u8>> {
        unsupported()
    }

    fn change(&mut self, path: &[u8], change: FileChange<'_>) -> io::Result<()> {
        unsupported()
    }
}
