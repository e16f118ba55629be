//! The program's handles: the standard streams, and the files that it has opened.

mod handle;
mod keyboard;
mod problem;

use std::fs::{self, OpenOptions};
use std::path::PathBuf;

use self::handle::Device;
pub(crate) use self::handle::{Buffering, Encoding, Handle, Mode, State};
use self::problem::ProblemKind;
pub(crate) use self::problem::{IoFault, Problem};
use crate::Streams;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct HandleId(pub(crate) usize);

impl HandleId {
    const INPUT: Self = Self(0);
    const OUTPUT: Self = Self(1);
    const ERROR: Self = Self(2);
}

pub(crate) struct Handles<'a> {
    table: Vec<Handle<'a>>,
    /// The regular files that were open when last looked at, by canonical path.
    locks: Vec<(PathBuf, HandleId)>,
}

impl<'a> Handles<'a> {
    pub(crate) fn new(streams: Streams<'a>) -> Self {
        let Streams {
            input,
            output,
            error,
            terminals: [input_terminal, output_terminal, error_terminal],
        } = streams;
        let input = Handle::new(
            "<stdin>".into(),
            Device::Input(input),
            Mode::Read,
            input_terminal,
        );
        let output = Handle::new(
            "<stdout>".into(),
            Device::Output(output),
            Mode::Write,
            output_terminal,
        );
        let mut error = Handle::new(
            "<stderr>".into(),
            Device::Output(error),
            Mode::Write,
            error_terminal,
        );
        error.buffering = Buffering::None;
        Self {
            table: vec![input, output, error],
            locks: Vec::new(),
        }
    }

    pub(crate) fn perform<T>(
        &mut self,
        id: HandleId,
        operation: &'static str,
        perform: impl FnOnce(&mut Handle<'a>) -> Result<T, Problem>,
    ) -> Result<T, IoFault> {
        // So that a prompt shows before the program waits, and messages show in order. A failure will recur.
        if id == HandleId::ERROR || id == HandleId::INPUT && self.table[id.0].may_wait() {
            _ = self.table[HandleId::OUTPUT.0].drain();
        }
        let handle = &mut self.table[id.0];
        perform(handle).map_err(|problem| IoFault {
            problem,
            operation,
            name: handle.name.clone(),
            handle: Some(id),
        })
    }

    pub(crate) fn open(&mut self, path: String, mode: Mode) -> Result<HandleId, IoFault> {
        self.try_open(&path, mode).map_err(|problem| IoFault {
            problem,
            operation: "openFile",
            name: path,
            handle: None,
        })
    }

    fn try_open(&mut self, path: &str, mode: Mode) -> Result<HandleId, Problem> {
        let mut options = OpenOptions::new();
        options
            .read(mode.reads())
            .write(mode.writes())
            .create(mode.writes())
            .append(mode == Mode::Append);
        let file = options.create_new(mode == Mode::Create).open(path)?;
        let (id, metadata) = (HandleId(self.table.len()), file.metadata()?);
        if metadata.is_dir() {
            return Err(Problem::new(
                ProblemKind::InappropriateType,
                "is a directory",
            ));
        }
        if metadata.is_file() {
            let canonical = fs::canonicalize(path)?;
            self.check_unlocked(&canonical, mode)?;
            // Only now, so that a locked file keeps its contents.
            if mode == Mode::Write {
                file.set_len(0)?;
            }
            self.locks.push((canonical, id));
        }
        let terminal = std::io::IsTerminal::is_terminal(&file);
        self.table.push(Handle::new(
            path.to_owned(),
            Device::File(file),
            mode,
            terminal,
        ));
        Ok(id)
    }

    fn check_unlocked(&mut self, canonical: &PathBuf, mode: Mode) -> Result<(), Problem> {
        self.locks
            .retain(|(_, id)| self.table[id.0].state != State::Closed);
        let mut holders = self.locks.iter().filter(|(path, _)| path == canonical);
        if holders.any(|(_, id)| mode.writes() || self.table[id.0].mode.writes()) {
            return Err(Problem::new(ProblemKind::ResourceBusy, "file is locked"));
        }
        Ok(())
    }

    /// Writes to standard error, if it can.
    pub(crate) fn complain(&mut self, text: &str) {
        _ = self.perform(HandleId::ERROR, "hPutStr", |handle| {
            handle.write(text.chars().map(u32::from))
        });
    }

    /// Gives a message for each handle whose output was lost.
    pub(crate) fn flush_all(&mut self) -> Vec<String> {
        let faults = (0..self.table.len())
            .filter_map(|id| self.perform(HandleId(id), "hFlush", Handle::drain).err());
        let lost = faults.filter(|fault| !fault.is_closed_output());
        lost.map(|fault| {
            format!(
                "{}: {}: {}",
                fault.name, fault.operation, fault.problem.description
            )
        })
        .collect()
    }
}
