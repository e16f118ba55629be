//! What stands in for the `unix` module elsewhere. The terminal keeps its modes, reading blocks
//! every thread, and Ctrl-C ends the process.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::host::interface::{Access, Setting, Switch};

pub(super) fn path(bytes: &[u8]) -> PathBuf {
    String::from_utf8_lossy(bytes).into_owned().into()
}

pub(super) fn read_input(buffer: &mut [u8]) -> io::Result<usize> {
    io::stdin().read(buffer)
}

pub(super) fn identity(_: &Metadata) -> Option<(u64, u64)> {
    None
}

pub(super) fn permissions(metadata: &Metadata) -> u32 {
    if metadata.permissions().readonly() {
        0o555
    } else {
        0o777
    }
}

pub(super) fn set_permissions(path: &Path, permissions: u32) -> io::Result<()> {
    let mut current = fs::metadata(path)?.permissions();
    current.set_readonly(permissions & 0o200 == 0);
    fs::set_permissions(path, current)
}

pub(super) fn is_allowed(path: &Path, access: Access) -> bool {
    fs::metadata(path).is_ok_and(|found| access != Access::Write || !found.permissions().readonly())
}

pub(super) fn link(_: &Path, _: &Path) -> io::Result<()> {
    Err(ErrorKind::Unsupported.into())
}

pub(super) fn is_out_of_descriptors(_: &io::Error) -> bool {
    false
}

pub(super) fn processor_time() -> Option<Duration> {
    None
}

/// How much memory the process may have, which is not known here.
pub fn memory_available() -> Option<u64> {
    None
}

/// There are no signals here, so this returns.
pub fn end_by_signal(_: u8) {}

pub(super) struct Interrupts;

impl Interrupts {
    pub(super) fn install(_: super::Purpose) -> io::Result<Self> {
        Ok(Self)
    }

    pub(super) fn reset(&mut self) {}

    pub(super) fn take(&mut self) -> bool {
        false
    }
}

pub(super) fn wait(
    files: &[Option<&File>],
    _: Option<&Interrupts>,
    timeout: Option<Duration>,
) -> bool {
    if files.is_empty() {
        std::thread::sleep(timeout.unwrap_or_default());
    }
    !files.is_empty()
}

#[derive(Default)]
pub(super) struct Terminal;

impl Terminal {
    pub(super) fn get(&self, _: Setting) -> io::Result<Switch> {
        Ok(Switch::On)
    }

    pub(super) fn set(&mut self, _: Setting, _: Switch) -> io::Result<()> {
        Ok(())
    }
}
