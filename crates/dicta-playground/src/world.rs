//! What a running program sees: its input, the console, its own files and a clock.

use std::cell::RefCell;
use std::io::{self, Cursor, Read, SeekFrom};
use std::rc::Rc;
use std::time::Duration;

use dicta_eval::{Descriptor, FileChange, FileStatus, Host, Links, Mode};

use crate::console::{Console, Stream};
use crate::files::Files;

pub(crate) struct World {
    console: Rc<RefCell<Console>>,
    input: Cursor<String>,
    files: Files,
    started: Duration,
}

impl World {
    pub(crate) fn new(console: Rc<RefCell<Console>>, input: String) -> Self {
        let started = console.borrow().now();
        Self {
            console,
            input: Cursor::new(input),
            files: Files::default(),
            started,
        }
    }
}

impl Host for World {
    fn read(&mut self, from: Descriptor, buffer: &mut [u8]) -> io::Result<usize> {
        match from {
            Descriptor::INPUT => self.input.read(buffer),
            _ => self.files.get(from)?.read(buffer),
        }
    }

    fn write(&mut self, to: Descriptor, bytes: &[u8]) -> io::Result<()> {
        match to {
            Descriptor::OUTPUT => self.console.borrow_mut().write(Stream::Output, bytes),
            Descriptor::ERROR => self.console.borrow_mut().write(Stream::Error, bytes),
            _ => self.files.get(to)?.write(bytes),
        }
    }

    fn monotonic_time(&mut self) -> Duration {
        self.calendar_time().saturating_sub(self.started)
    }

    fn calendar_time(&mut self) -> Duration {
        self.console.borrow().now()
    }

    /// A worker has no way to sleep, so this returns at once and is called again.
    fn wait(&mut self, _: &[Descriptor], _: Option<Duration>) {
        self.console.borrow_mut().flush_if_due();
    }

    /// A program is stopped by ending its worker. But this is asked even in an endless loop, and so
    /// is the time to show what came before one.
    fn take_interrupt(&mut self) -> bool {
        self.console.borrow_mut().flush_if_due();
        false
    }

    /// So that each line is shown as it is written.
    fn is_terminal(&mut self, descriptor: Descriptor) -> bool {
        descriptor == Descriptor::OUTPUT
    }

    fn open(&mut self, path: &[u8], mode: Mode) -> io::Result<Descriptor> {
        self.files.open(path, mode)
    }

    fn close(&mut self, descriptor: Descriptor) {
        self.files.close(descriptor);
    }

    fn status(&mut self, descriptor: Descriptor) -> io::Result<FileStatus> {
        let file = self.files.get(descriptor);
        Ok(file.map(|file| file.status()).unwrap_or_default())
    }

    fn seek(&mut self, descriptor: Descriptor, position: SeekFrom) -> io::Result<u64> {
        self.files.get(descriptor)?.seek(position)
    }

    fn set_size(&mut self, descriptor: Descriptor, size: u64) -> io::Result<()> {
        self.files.get(descriptor)?.set_size(size)
    }

    fn status_at(&mut self, path: &[u8], _: Links) -> io::Result<FileStatus> {
        self.files.status_at(path)
    }

    fn change(&mut self, path: &[u8], change: FileChange<'_>) -> io::Result<()> {
        self.files.change(path, change)
    }
}
