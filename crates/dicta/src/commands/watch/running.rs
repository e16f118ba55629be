//! One run of the program under `dicta watch --run`. It is a process of its own, so that it can be
//! stopped whatever it is doing.

use std::env;
use std::ffi::OsString;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::{Child, Command};

use dicta_driver::Snapshot;
use tempfile::NamedTempFile;

use crate::bundle::Bundle;
use crate::commands::program;
use crate::console::say;
use crate::context::Context;
use crate::status::{Outcome, Status};

/// Dropping it stops the program.
pub(super) struct Running {
    process: Child,
    /// Removed here if the process was stopped before it could do that itself.
    _bundle: NamedTempFile,
}

impl Running {
    pub(super) fn start(
        context: &Context,
        snapshot: &Snapshot,
        paths: &[PathBuf],
        arguments: &[OsString],
    ) -> Outcome<Self> {
        let (module, _) = program::main_of(context, snapshot, paths)?;
        let bundle = Bundle::write(snapshot, module).ok_or(Status::Internal)?;
        Self::spawn(&bundle, module.source().name(), arguments).map_err(|error| {
            let reason = format!("cannot start the program: {error}");
            context.format.fail(Status::Usage, reason)
        })
    }

    fn spawn(bundle: &[u8], name: &str, arguments: &[OsString]) -> io::Result<Self> {
        let mut file = NamedTempFile::new()?;
        file.write_all(bundle)?;
        let mut command = Command::new(env::current_exe()?);
        command
            .args(["run-bundle", "--"])
            .arg(file.path())
            .arg(name)
            .args(arguments);
        Ok(Self {
            process: command.spawn()?,
            _bundle: file,
        })
    }

    /// Says how the program ended, and tells whether it has.
    pub(super) fn report_end(&mut self) -> bool {
        let Ok(Some(status)) = self.process.try_wait() else {
            return false;
        };
        match status.code() {
            Some(0) => say("the program has finished"),
            Some(code) => say(format_args!("the program ended with status {code}")),
            None => say("the program was ended by a signal"),
        }
        true
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}
