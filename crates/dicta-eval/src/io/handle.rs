//! One handle: its state, its buffers and its position.

use std::io::SeekFrom;

use super::problem::{Problem, Result};
use crate::host::{Descriptor, FileKind, FileStatus, Host, Lock, Mode, Setting, Switch};

/// How many bytes are read or written at a time.
pub(super) const BLOCK: usize = 8192;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum State {
    Open,
    /// Being read lazily, and good for nothing else.
    SemiClosed,
    Closed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Buffering {
    None,
    Lines,
    Blocks(Option<u64>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Encoding {
    Utf8,
    Bytes,
}

/// What lies behind a handle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Device {
    /// Has a position, and never makes a reader wait.
    File,
    Pipe,
    Terminal,
}

pub(crate) struct Handle {
    pub(crate) name: Vec<u8>,
    pub(crate) state: State,
    pub(crate) encoding: Encoding,
    pub(super) descriptor: Descriptor,
    pub(super) device: Device,
    pub(super) mode: Mode,
    pub(super) buffering: Buffering,
    /// The file that it has locked.
    pub(super) identity: Option<(u64, u64)>,
    /// Read from the device, and used as far as `consumed`. This or `unwritten` is always empty.
    pub(super) read_ahead: Vec<u8>,
    pub(super) consumed: usize,
    /// How many of the bytes after `consumed` are known to hold no newline.
    pub(super) searched: usize,
    pub(super) unwritten: Vec<u8>,
}

impl Handle {
    pub(super) fn new(name: &[u8], descriptor: Descriptor, device: Device, mode: Mode) -> Self {
        let buffering = match device {
            _ if descriptor == Descriptor::ERROR => Buffering::None,
            Device::Terminal => Buffering::Lines,
            Device::File | Device::Pipe => Buffering::Blocks(None),
        };
        Self {
            name: name.to_vec(),
            state: State::Open,
            encoding: Encoding::Utf8,
            descriptor,
            device,
            mode,
            buffering,
            identity: None,
            read_ahead: Vec::new(),
            consumed: 0,
            searched: 0,
            unwritten: Vec::new(),
        }
    }

    /// What has been read from the device, and not yet by the program.
    pub(crate) fn available(&self) -> &[u8] {
        &self.read_ahead[self.consumed..]
    }
}

/// A handle together with its host, for one operation.
pub(crate) struct Stream<'a> {
    pub(crate) handle: &'a mut Handle,
    pub(super) host: &'a mut dyn Host,
}

impl Stream<'_> {
    /// Fails unless the handle is open.
    pub(crate) fn mode(&self) -> Result<Mode> {
        match self.handle.state {
            State::Open => Ok(self.handle.mode),
            State::SemiClosed => Err(Problem::SemiClosed.into()),
            State::Closed => Err(Problem::Closed.into()),
        }
    }

    fn check_not_closed(&self) -> Result<()> {
        if self.handle.state == State::Closed {
            return Err(Problem::Closed.into());
        }
        Ok(())
    }

    pub(crate) fn close(&mut self) -> Result<()> {
        if self.handle.state == State::Closed {
            return Ok(());
        }
        let drained = self.drain();
        self.host.close(self.handle.descriptor);
        self.handle.state = State::Closed;
        self.handle.read_ahead = Vec::new();
        self.handle.consumed = 0;
        self.handle.unwritten = Vec::new();
        drained
    }

    /// A new handle on the same open file.
    pub(super) fn duplicate(&mut self) -> Result<Handle> {
        if self.handle.state == State::Closed {
            return Err(Problem::BadDescriptor.into());
        }
        self.drain()?;
        self.unread()?;
        let original = &*self.handle;
        let mut descriptor = original.descriptor;
        if !descriptor.is_standard() {
            descriptor = self.host.duplicate(descriptor)?;
        }
        let mut copy = Handle::new(&original.name, descriptor, original.device, original.mode);
        copy.state = original.state;
        copy.encoding = original.encoding;
        Ok(copy)
    }

    pub(crate) fn lock(&mut self, lock: Lock) -> Result<bool> {
        let is_allowed = match lock {
            Lock::Shared => self.handle.mode.reads(),
            Lock::Exclusive => self.handle.mode.writes(),
            Lock::Released => true,
        };
        if !is_allowed || self.handle.state == State::Closed {
            return Err(Problem::BadDescriptor.into());
        }
        Ok(self.host.lock(self.handle.descriptor, lock)?)
    }

    /// Passes the buffered output on. After a failure it is still there, so the failure recurs.
    pub(super) fn drain(&mut self) -> Result<()> {
        if !self.handle.unwritten.is_empty() {
            self.host
                .write(self.handle.descriptor, &self.handle.unwritten)?;
            self.handle.unwritten.clear();
        }
        Ok(())
    }

    /// Gives back to a file what has been read ahead.
    pub(super) fn unread(&mut self) -> Result<()> {
        if self.handle.device == Device::File && !self.handle.read_ahead.is_empty() {
            let back = SeekFrom::Current(-(self.handle.available().len() as i64));
            self.host.seek(self.handle.descriptor, back)?;
            self.handle.read_ahead.clear();
            self.handle.consumed = 0;
            self.handle.searched = 0;
        }
        Ok(())
    }

    pub(crate) fn is_terminal(&self) -> Result<bool> {
        self.mode()?;
        Ok(self.handle.device == Device::Terminal)
    }

    fn is_keyboard(&self) -> bool {
        self.handle.device == Device::Terminal && self.handle.descriptor == Descriptor::INPUT
    }

    pub(crate) fn buffering(&self) -> Result<Buffering> {
        self.check_not_closed()?;
        Ok(self.handle.buffering)
    }

    pub(crate) fn set_buffering(&mut self, buffering: Buffering) -> Result<()> {
        self.check_not_closed()?;
        self.handle.buffering = buffering;
        // A game that says `hSetBuffering stdin NoBuffering` wants each key as it is pressed.
        if self.is_keyboard() {
            self.host
                .set_terminal(Setting::WholeLines, (buffering != Buffering::None).into())?;
        }
        self.drain()
    }

    pub(crate) fn echoes(&mut self) -> Result<bool> {
        if self.is_terminal()? && self.is_keyboard() {
            return Ok(self.host.terminal_setting(Setting::Echo)? == Switch::On);
        }
        self.is_terminal()
    }

    pub(crate) fn set_echo(&mut self, echo: Switch) -> Result<()> {
        self.mode()?;
        if self.is_keyboard() {
            self.host.set_terminal(Setting::Echo, echo)?;
        }
        Ok(())
    }

    pub(crate) fn is_seekable(&self) -> Result<bool> {
        Ok(self.mode()? != Mode::Append && self.handle.device == Device::File)
    }

    /// Puts the file at the position that the program sees.
    fn settle(&mut self) -> Result<()> {
        self.mode()?;
        self.drain()?;
        self.unread()
    }

    fn regular_file(&mut self) -> Result<FileStatus> {
        self.settle()?;
        let status = self.host.status(self.handle.descriptor)?;
        if status.kind != FileKind::Regular {
            return Err(Problem::NotRegular.into());
        }
        Ok(status)
    }

    pub(crate) fn size(&mut self) -> Result<u64> {
        Ok(self.regular_file()?.size)
    }

    pub(crate) fn set_size(&mut self, size: u64) -> Result<()> {
        self.regular_file()?;
        Ok(self.host.set_size(self.handle.descriptor, size)?)
    }

    /// Gives the new position.
    pub(crate) fn seek(&mut self, position: SeekFrom) -> Result<u64> {
        if !self.is_seekable()? {
            return Err(Problem::NotSeekable.into());
        }
        self.settle()?;
        Ok(self.host.seek(self.handle.descriptor, position)?)
    }
}
