//! The host that gives a program this process's own streams, files and clocks.

#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(not(unix), path = "portable.rs")]
mod platform;

use std::env;
use std::ffi::OsString;
use std::fs::{self, File, FileTimes, Metadata, OpenOptions, TryLockError};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, ErrorKind, IsTerminal, Read, Seek, SeekFrom, Write};
use std::time::{Duration, Instant, SystemTime, UNIX_EPOCH};

use self::platform::{Interrupts, Terminal};
pub use self::platform::{end_by_signal, memory_available};
use super::interface::{
    Access, Descriptor, FileChange, FileKind, FileStatus, Host, Links, Lock, Mode, Setting, Switch,
};

const FIRST_FILE: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    Program,
    Prompt,
}

pub struct ProcessHost {
    /// By descriptor. The standard streams' places stay empty.
    files: Vec<Option<File>>,
    vacant: Vec<Descriptor>,
    started: Instant,
    terminal: Terminal,
    interrupts: Option<Interrupts>,
    purpose: Purpose,
}

impl Default for ProcessHost {
    fn default() -> Self {
        Self {
            files: (0..FIRST_FILE).map(|_| None).collect(),
            vacant: Vec::new(),
            started: Instant::now(),
            terminal: Terminal::default(),
            interrupts: None,
            purpose: Purpose::Program,
        }
    }
}

/// A path or an argument, in the form that a [`Host`] and the settings take.
pub fn system_bytes(text: impl Into<OsString>) -> Vec<u8> {
    text.into().into_encoded_bytes()
}

impl ProcessHost {
    /// No number of Ctrl-Cs ends the process, and standard input is read no further than a program
    /// asks, since the rest is the prompt's.
    pub fn for_prompt() -> Self {
        Self {
            purpose: Purpose::Prompt,
            ..Self::default()
        }
    }

    fn keep(&mut self, file: File) -> Descriptor {
        let descriptor = self.vacant.pop().unwrap_or_else(|| {
            self.files.push(None);
            Descriptor(self.files.len() as u32 - 1)
        });
        self.files[descriptor.0 as usize] = Some(file);
        descriptor
    }

    fn file(&self, descriptor: Descriptor) -> io::Result<&File> {
        let file = self
            .files
            .get(descriptor.0 as usize)
            .and_then(Option::as_ref);
        file.ok_or_else(|| ErrorKind::NotSeekable.into())
    }
}

impl Host for ProcessHost {
    fn read(&mut self, from: Descriptor, buffer: &mut [u8]) -> io::Result<usize> {
        match from {
            Descriptor::INPUT if self.purpose == Purpose::Prompt && !buffer.is_empty() => {
                platform::read_input(&mut buffer[..1])
            }
            Descriptor::INPUT => platform::read_input(buffer),
            _ => self.file(from)?.read(buffer),
        }
    }

    fn write(&mut self, to: Descriptor, bytes: &[u8]) -> io::Result<()> {
        match to {
            Descriptor::OUTPUT => {
                let mut output = io::stdout().lock();
                output.write_all(bytes)?;
                output.flush()
            }
            Descriptor::ERROR => io::stderr().write_all(bytes),
            _ => self.file(to)?.write_all(bytes),
        }
    }

    fn monotonic_time(&mut self) -> Duration {
        self.started.elapsed()
    }

    fn wait(&mut self, inputs: &[Descriptor], timeout: Option<Duration>) {
        let files: Vec<_> = inputs.iter().map(|&input| self.file(input).ok()).collect();
        platform::wait(&files, self.interrupts.as_ref(), timeout);
    }

    fn has_input(&mut self, from: Descriptor) -> bool {
        platform::wait(&[self.file(from).ok()], None, Some(Duration::ZERO))
    }

    fn listen_for_interrupt(&mut self) {
        match &mut self.interrupts {
            Some(interrupts) => interrupts.reset(),
            None => self.interrupts = Interrupts::install(self.purpose).ok(),
        }
    }

    fn take_interrupt(&mut self) -> bool {
        self.interrupts.as_mut().is_some_and(Interrupts::take)
    }

    fn calendar_time(&mut self) -> Duration {
        UNIX_EPOCH.elapsed().unwrap_or_default()
    }

    fn processor_time(&mut self) -> Duration {
        platform::processor_time().unwrap_or_else(|| self.started.elapsed())
    }

    fn entropy(&mut self) -> u64 {
        // The standard library draws these keys from the system, and varies them for each use.
        RandomState::new().hash_one(())
    }

    fn environment(&mut self) -> Vec<(Vec<u8>, Vec<u8>)> {
        env::vars_os()
            .map(|(name, value)| (system_bytes(name), system_bytes(value)))
            .collect()
    }

    fn executable(&mut self) -> io::Result<Vec<u8>> {
        let path = std::env::current_exe()?;
        Ok(path.into_os_string().into_encoded_bytes())
    }

    fn is_terminal(&mut self, descriptor: Descriptor) -> bool {
        match descriptor {
            Descriptor::INPUT => io::stdin().is_terminal(),
            Descriptor::OUTPUT => io::stdout().is_terminal(),
            Descriptor::ERROR => io::stderr().is_terminal(),
            _ => self.file(descriptor).is_ok_and(File::is_terminal),
        }
    }

    fn terminal_setting(&mut self, setting: Setting) -> io::Result<Switch> {
        self.terminal.get(setting)
    }

    fn set_terminal(&mut self, setting: Setting, switch: Switch) -> io::Result<()> {
        self.terminal.set(setting, switch)
    }

    fn open(&mut self, path: &[u8], mode: Mode) -> io::Result<Descriptor> {
        let file = OpenOptions::new()
            .read(mode.reads())
            .write(mode.writes())
            .create(mode.writes())
            .append(mode == Mode::Append)
            .create_new(mode == Mode::Create)
            .open(platform::path(path))?;
        Ok(self.keep(file))
    }

    fn is_out_of_descriptors(&self, error: &io::Error) -> bool {
        platform::is_out_of_descriptors(error)
    }

    fn close(&mut self, descriptor: Descriptor) {
        if self.files[descriptor.0 as usize].take().is_some() {
            self.vacant.push(descriptor);
        }
    }

    fn duplicate(&mut self, descriptor: Descriptor) -> io::Result<Descriptor> {
        let file = self.file(descriptor)?.try_clone()?;
        Ok(self.keep(file))
    }

    fn lock(&mut self, descriptor: Descriptor, lock: Lock) -> io::Result<bool> {
        let file = self.file(descriptor)?;
        let attempt = match lock {
            Lock::Shared => file.try_lock_shared(),
            Lock::Exclusive => file.try_lock(),
            Lock::Released => file.unlock().map_err(TryLockError::Error),
        };
        match attempt {
            Ok(()) => Ok(true),
            Err(TryLockError::WouldBlock) => Ok(false),
            Err(TryLockError::Error(error)) => Err(error),
        }
    }

    fn status(&mut self, descriptor: Descriptor) -> io::Result<FileStatus> {
        match self.file(descriptor) {
            Ok(file) => Ok(status_of(&file.metadata()?)),
            Err(_) => Ok(FileStatus::default()),
        }
    }

    fn seek(&mut self, descriptor: Descriptor, position: SeekFrom) -> io::Result<u64> {
        self.file(descriptor)?.seek(position)
    }

    fn set_size(&mut self, descriptor: Descriptor, size: u64) -> io::Result<()> {
        self.file(descriptor)?.set_len(size)
    }

    fn status_at(&mut self, path: &[u8], links: Links) -> io::Result<FileStatus> {
        let metadata = match links {
            Links::Followed => fs::metadata(platform::path(path))?,
            Links::Kept => fs::symlink_metadata(platform::path(path))?,
        };
        Ok(status_of(&metadata))
    }

    fn is_allowed(&mut self, path: &[u8], access: Access) -> bool {
        platform::is_allowed(&platform::path(path), access)
    }

    fn list(&mut self, directory: &[u8]) -> io::Result<Vec<Vec<u8>>> {
        let entries = fs::read_dir(platform::path(directory))?;
        entries
            .map(|entry| Ok(system_bytes(entry?.file_name())))
            .collect()
    }

    fn link_target(&mut self, path: &[u8]) -> io::Result<Vec<u8>> {
        fs::read_link(platform::path(path)).map(system_bytes)
    }

    fn real_path(&mut self, path: &[u8]) -> io::Result<Vec<u8>> {
        fs::canonicalize(platform::path(path)).map(system_bytes)
    }

    fn change(&mut self, path: &[u8], change: FileChange<'_>) -> io::Result<()> {
        let path = platform::path(path);
        match change {
            FileChange::CreateDirectory => fs::create_dir(path),
            FileChange::RemoveDirectory => fs::remove_dir(path),
            FileChange::RemoveFile => fs::remove_file(path),
            FileChange::Enter => env::set_current_dir(path),
            FileChange::RenameTo(new) => fs::rename(path, platform::path(new)),
            FileChange::LinkTo(target) => platform::link(&platform::path(target), &path),
            FileChange::SetPermissions(bits) => platform::set_permissions(&path, bits),
            FileChange::SetModified(time) => {
                File::open(path)?.set_times(FileTimes::new().set_modified(moment(time)))
            }
            FileChange::SetAccessed(time) => {
                File::open(path)?.set_times(FileTimes::new().set_accessed(moment(time)))
            }
        }
    }
}

fn status_of(metadata: &Metadata) -> FileStatus {
    let kind = if metadata.is_file() {
        FileKind::Regular
    } else if metadata.is_dir() {
        FileKind::Directory
    } else if metadata.is_symlink() {
        FileKind::Link
    } else {
        FileKind::Stream
    };
    FileStatus {
        kind,
        size: metadata.len(),
        identity: platform::identity(metadata),
        permissions: platform::permissions(metadata),
        modified: metadata.modified().map_or(0, nanoseconds),
        accessed: metadata.accessed().map_or(0, nanoseconds),
    }
}

fn nanoseconds(moment: SystemTime) -> i64 {
    match moment.duration_since(UNIX_EPOCH) {
        Ok(after) => after.as_nanos() as i64,
        Err(before) => -(before.duration().as_nanos() as i64),
    }
}

fn moment(nanoseconds: i64) -> SystemTime {
    let distance = Duration::from_nanos(nanoseconds.unsigned_abs());
    if nanoseconds < 0 {
        UNIX_EPOCH - distance
    } else {
        UNIX_EPOCH + distance
    }
}
