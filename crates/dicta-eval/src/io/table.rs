//! The table of handles: opening and locking files, and closing those that the program abandons.

use std::mem;

use super::handle::{Device, Handle, State, Stream};
use super::problem::{Problem, Result, Setback};
use crate::host::{Descriptor, FileKind, Host, Mode};
use crate::slots::Slots;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct HandleId(pub(crate) u32);

impl HandleId {
    const INPUT: Self = Self(0);
    pub(crate) const OUTPUT: Self = Self(1);
    pub(crate) const ERROR: Self = Self(2);
}

pub(crate) struct Handles {
    table: Slots<Handle>,
    /// The handles on regular files that were open when last looked at.
    locking: Vec<HandleId>,
    /// Whether a file was opened since the abandoned ones were last closed.
    has_opened: bool,
}

impl Handles {
    pub(crate) fn new(host: &mut dyn Host) -> Self {
        let mut table = Slots::default();
        for (name, descriptor, mode) in [
            ("<stdin>", Descriptor::INPUT, Mode::Read),
            ("<stdout>", Descriptor::OUTPUT, Mode::Write),
            ("<stderr>", Descriptor::ERROR, Mode::Write),
        ] {
            let device = stream_device(host, descriptor);
            table.insert(Handle::new(name.as_bytes(), descriptor, device, mode));
        }
        Self {
            table,
            locking: Vec::new(),
            has_opened: false,
        }
    }

    pub(crate) fn name(&self, id: HandleId) -> &[u8] {
        &self.table[id.0].name
    }

    pub(crate) fn stream<'a>(&'a mut self, id: HandleId, host: &'a mut dyn Host) -> Stream<'a> {
        // So that messages show in order, and a prompt before the program waits for its answer:
        //     putStr "name? " >> getLine
        let may_wait = |input: &Handle| memchr::memchr(b'\n', input.available()).is_none();
        let has_output = !self.table[HandleId::OUTPUT.0].unwritten.is_empty();
        if has_output
            && (id == HandleId::ERROR || id == HandleId::INPUT && may_wait(&self.table[id.0]))
        {
            self.flush_output(host);
        }
        Stream {
            handle: &mut self.table[id.0],
            host,
        }
    }

    /// A failure is ignored, since it will recur.
    pub(crate) fn flush_output(&mut self, host: &mut dyn Host) {
        _ = Stream {
            handle: &mut self.table[HandleId::OUTPUT.0],
            host,
        }
        .drain();
    }

    pub(crate) fn open(
        &mut self,
        host: &mut dyn Host,
        path: &[u8],
        mode: Mode,
    ) -> Result<HandleId> {
        let descriptor = match host.open(path, mode) {
            Ok(descriptor) => descriptor,
            Err(error) if !host.is_out_of_descriptors(&error) => return Err(error.into()),
            Err(_) if mem::take(&mut self.has_opened) => return Err(Setback::NeedsDescriptor),
            Err(_) => return Err(Problem::TooManyHandles.into()),
        };
        let adopted = self.adopt(host, path, descriptor, mode);
        if adopted.is_err() {
            host.close(descriptor);
        }
        adopted
    }

    fn adopt(
        &mut self,
        host: &mut dyn Host,
        path: &[u8],
        descriptor: Descriptor,
        mode: Mode,
    ) -> Result<HandleId> {
        let status = host.status(descriptor)?;
        let device = match status.kind {
            FileKind::Directory => return Err(Problem::IsDirectory.into()),
            FileKind::Regular => Device::File,
            FileKind::Link | FileKind::Stream => stream_device(host, descriptor),
        };
        let mut handle = Handle::new(path, descriptor, device, mode);
        if device == Device::File {
            handle.identity = status.identity;
            self.check_unlocked(&handle)?;
            // Only now, so that a locked file keeps its contents.
            if mode == Mode::Write {
                host.set_size(descriptor, 0)?;
            }
        }
        let id = HandleId(self.table.insert(handle).ok_or(Problem::TooManyHandles)?);
        if device == Device::File {
            self.locking.push(id);
        }
        self.has_opened = true;
        Ok(id)
    }

    pub(crate) fn duplicate(&mut self, host: &mut dyn Host, id: HandleId) -> Result<HandleId> {
        let copy = self.stream(id, host).duplicate()?;
        self.has_opened = true;
        let index = self.table.insert(copy).ok_or(Problem::TooManyHandles)?;
        Ok(HandleId(index))
    }

    /// Closes `target`, and makes it a duplicate that keeps its own name:
    ///
    /// ```haskell
    /// withFile "log" WriteMode (`hDuplicateTo` stdout)
    /// ```
    pub(crate) fn redirect(
        &mut self,
        host: &mut dyn Host,
        id: HandleId,
        target: HandleId,
    ) -> Result<()> {
        let mut copy = self.stream(id, host).duplicate()?;
        _ = self.stream(target, host).close();
        self.locking.retain(|&holder| holder != target);
        copy.name = mem::take(&mut self.table[target.0].name);
        self.table[target.0] = copy;
        Ok(())
    }

    /// A file may have many readers or one writer, which stops this from emptying its own input:
    ///
    /// ```haskell
    /// readFile path >>= writeFile path . map toUpper
    /// ```
    fn check_unlocked(&mut self, new: &Handle) -> Result<()> {
        self.locking
            .retain(|id| self.table[id.0].state != State::Closed);
        for id in &self.locking {
            let holder = &self.table[id.0];
            let is_same_file = match new.identity {
                Some(_) => holder.identity == new.identity,
                None => holder.name == new.name,
            };
            if is_same_file && (new.mode.writes() || holder.mode.writes()) {
                return Err(Problem::Locked.into());
            }
        }
        Ok(())
    }

    /// Notes that a full collection has met the handle.
    pub(crate) fn mark(&mut self, id: HandleId) {
        self.table.mark(id.0);
    }

    /// Closes the handles that a full collection did not meet. One whose output cannot be written
    /// is kept, so that the loss is reported when the program ends.
    pub(crate) fn close_abandoned(&mut self, host: &mut dyn Host) {
        for index in self.table.indices() {
            let is_standard = index <= HandleId::ERROR.0;
            if self.table.is_marked(index) {
                continue;
            }
            if is_standard || self.stream(HandleId(index), host).drain().is_err() {
                self.table.mark(index);
            }
        }
        self.locking.retain(|id| self.table.is_marked(id.0));
        for mut handle in self.table.sweep() {
            _ = Stream {
                handle: &mut handle,
                host,
            }
            .close();
        }
        self.has_opened = false;
    }

    /// Gives the handles whose output was lost, and why.
    pub(crate) fn flush_all(&mut self, host: &mut dyn Host) -> Vec<(HandleId, Problem)> {
        let mut losses = Vec::new();
        for id in self.table.indices().into_iter().map(HandleId) {
            if let Err(Setback::Failed(problem)) = self.stream(id, host).drain()
                && !(id == HandleId::OUTPUT && problem.is_broken_pipe())
            {
                losses.push((id, problem));
            }
        }
        losses
    }
}

fn stream_device(host: &mut dyn Host, descriptor: Descriptor) -> Device {
    if host.is_terminal(descriptor) {
        Device::Terminal
    } else {
        Device::Pipe
    }
}
