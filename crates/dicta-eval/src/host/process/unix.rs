//! What the process's host does differently on Unix: signals, polling, terminals and permissions.

use std::ffi::OsStr;
use std::fs::{self, File, Metadata};
use std::io::{self, Read};
use std::os::fd::{AsFd, BorrowedFd};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::os::unix::net::UnixStream;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use rustix::event::{PollFd, PollFlags, poll};
use rustix::process::{Resource, getrlimit};
use rustix::termios::{
    LocalModes, OptionalActions, SpecialCodeIndex, Termios, tcgetattr, tcsetattr,
};
use rustix::time::{ClockId, clock_gettime};
use signal_hook::consts::SIGINT;

use super::Purpose;
use crate::host::interface::{Access, Setting, Switch};

pub(super) fn path(bytes: &[u8]) -> PathBuf {
    OsStr::from_bytes(bytes).into()
}

/// Bypasses Rust's own buffer, whose contents polling would not see.
pub(super) fn read_input(buffer: &mut [u8]) -> io::Result<usize> {
    Ok(rustix::io::read(io::stdin(), buffer)?)
}

pub(super) fn identity(metadata: &Metadata) -> Option<(u64, u64)> {
    Some((metadata.dev(), metadata.ino()))
}

pub(super) fn permissions(metadata: &Metadata) -> u32 {
    metadata.mode() & 0o7777
}

pub(super) fn set_permissions(path: &Path, permissions: u32) -> io::Result<()> {
    fs::set_permissions(path, fs::Permissions::from_mode(permissions))
}

pub(super) fn is_allowed(path: &Path, access: Access) -> bool {
    let access = match access {
        Access::Read => rustix::fs::Access::READ_OK,
        Access::Write => rustix::fs::Access::WRITE_OK,
        Access::Execute => rustix::fs::Access::EXEC_OK,
    };
    rustix::fs::access(path, access).is_ok()
}

pub(super) fn link(target: &Path, path: &Path) -> io::Result<()> {
    std::os::unix::fs::symlink(target, path)
}

pub(super) fn is_out_of_descriptors(error: &io::Error) -> bool {
    use rustix::io::Errno;
    matches!(
        Errno::from_io_error(error),
        Some(Errno::MFILE | Errno::NFILE)
    )
}

pub(super) fn processor_time() -> Option<Duration> {
    clock_gettime(ClockId::ProcessCPUTime).try_into().ok()
}

/// The least of the limits on this process, on its container and on the machine.
pub fn memory_available() -> Option<u64> {
    /// An allocator reserves so much at a time, which counts against `ulimit` whether used or not.
    const RESERVED: u64 = 1 << 30;
    let usable = |resource| {
        let limit = getrlimit(resource).current?;
        Some(limit - RESERVED.min(limit / 2))
    };
    let mut limits = vec![usable(Resource::Data), usable(Resource::As)];
    #[cfg(target_os = "linux")]
    {
        let machine = rustix::system::sysinfo();
        limits.push(Some(machine.totalram as u64 * u64::from(machine.mem_unit)));
        limits.push(control_group_limit());
    }
    limits.into_iter().flatten().min()
}

#[cfg(target_os = "linux")]
fn control_group_limit() -> Option<u64> {
    let groups = fs::read_to_string("/proc/self/cgroup").ok()?;
    let mut limits = Vec::new();
    for line in groups.lines() {
        let (root, file, group) = match line.split_once(':')?.1.split_once(':')? {
            ("", group) => ("/sys/fs/cgroup", "memory.max", group),
            ("memory", group) => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes", group),
            _ => continue,
        };
        // A group is also bound by the limits of those around it.
        for folder in Path::new(group.trim_start_matches('/')).ancestors() {
            let text = fs::read_to_string(Path::new(root).join(folder).join(file));
            limits.extend(text.ok().and_then(|text| text.trim().parse::<u64>().ok()));
        }
    }
    limits.into_iter().min()
}

/// Ends the process as this signal would. It returns if the signal is one that ends none.
pub fn end_by_signal(signal: u8) {
    _ = signal_hook::low_level::emulate_default_handler(signal.into());
}

/// Catches the first Ctrl-C, and lets a second end the process, unless that is a prompt.
pub(super) struct Interrupts {
    pressed: Arc<AtomicBool>,
    reported: bool,
    purpose: Purpose,
    /// Becomes readable at Ctrl-C, whichever of the process's threads gets the signal.
    alarm: UnixStream,
}

impl Interrupts {
    pub(super) fn install(purpose: Purpose) -> io::Result<Self> {
        let pressed = Arc::new(AtomicBool::new(false));
        let (alarm, sender) = UnixStream::pair()?;
        alarm.set_nonblocking(true)?;
        if purpose == Purpose::Program {
            signal_hook::flag::register_conditional_default(SIGINT, pressed.clone())?;
        }
        signal_hook::flag::register(SIGINT, pressed.clone())?;
        signal_hook::low_level::pipe::register(SIGINT, sender)?;
        Ok(Self {
            pressed,
            reported: false,
            purpose,
            alarm,
        })
    }

    pub(super) fn reset(&mut self) {
        self.pressed.store(false, Ordering::SeqCst);
        self.reported = false;
    }

    pub(super) fn take(&mut self) -> bool {
        if self.purpose == Purpose::Prompt {
            return self.pressed.swap(false, Ordering::SeqCst);
        }
        let is_new = !self.reported && self.pressed.load(Ordering::SeqCst);
        self.reported |= is_new;
        is_new
    }
}

/// Tells whether any of the files has input within the time. `None` stands for standard input.
pub(super) fn wait(
    files: &[Option<&File>],
    interrupts: Option<&Interrupts>,
    timeout: Option<Duration>,
) -> bool {
    let input = io::stdin();
    let mut sources: Vec<BorrowedFd<'_>> = Vec::new();
    for file in files {
        sources.push(file.map_or(input.as_fd(), AsFd::as_fd));
    }
    sources.extend(interrupts.map(|interrupts| interrupts.alarm.as_fd()));
    let mut polled: Vec<_> = sources
        .iter()
        .map(|source| PollFd::new(source, PollFlags::IN))
        .collect();
    let timeout = timeout.and_then(|timeout| timeout.try_into().ok());
    let outcome = poll(&mut polled, timeout.as_ref());
    if let Some(interrupts) = interrupts {
        _ = (&interrupts.alarm).read(&mut [0; 16]);
    }
    outcome.is_ok_and(|count| count > 0)
}

/// The terminal on standard input. Dropping this puts its modes back.
#[derive(Default)]
pub(super) struct Terminal {
    original: Option<Termios>,
}

fn local_mode(setting: Setting) -> LocalModes {
    match setting {
        Setting::Echo => LocalModes::ECHO,
        Setting::WholeLines => LocalModes::ICANON,
    }
}

impl Terminal {
    pub(super) fn get(&self, setting: Setting) -> io::Result<Switch> {
        let modes = tcgetattr(io::stdin())?;
        Ok(modes.local_modes.contains(local_mode(setting)).into())
    }

    pub(super) fn set(&mut self, setting: Setting, switch: Switch) -> io::Result<()> {
        let mut modes = tcgetattr(io::stdin())?;
        self.original.get_or_insert_with(|| modes.clone());
        modes
            .local_modes
            .set(local_mode(setting), switch == Switch::On);
        if !modes.local_modes.contains(LocalModes::ICANON) {
            modes.special_codes[SpecialCodeIndex::VMIN] = 1;
            modes.special_codes[SpecialCodeIndex::VTIME] = 0;
        }
        Ok(tcsetattr(io::stdin(), OptionalActions::Now, &modes)?)
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        if let Some(original) = &self.original {
            _ = tcsetattr(io::stdin(), OptionalActions::Now, original);
        }
    }
}
