//! `dicta repl` and `dicta eval`: a [`Repl`] on this process's streams.

mod editor;

use std::cell::RefCell;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::process::Command;

use dicta_eval::{Descriptor, Host, ProcessHost};
use dicta_iface::Library;
use dicta_repl::{Exceptions, Output, Repl};

use self::editor::Editor;
use super::run;
use crate::arguments::MemoryLimits;
use crate::console::{Format, colour_of, print, say};
use crate::context::Context;
use crate::status::{Outcome, Status};

/// What `getProgName` gives, as in GHCi.
const PROGRAM_NAME: &str = "<interactive>";

const BANNER: &str = concat!(
    "dicta ",
    env!("CARGO_PKG_VERSION"),
    ": :help for help, :quit to leave"
);

pub(super) fn repl(context: &Context, files: Vec<PathBuf>, limits: MemoryLimits) -> Outcome {
    let mut host = ProcessHost::for_prompt();
    // Ctrl-C must not end the session even while nothing is being evaluated.
    host.listen_for_interrupt();
    let mut repl = start(context, &mut host, limits, Exceptions::Shown);
    let sink = &mut |output| show(context.format, output);
    let is_interactive = io::stdin().is_terminal();
    if is_interactive {
        say(BANNER);
    }
    // A file with errors can be mended and reloaded, but one that is not there was a slip.
    if repl.load(files, sink) == dicta_repl::Outcome::Misused {
        return Err(Status::Usage);
    }
    if !is_interactive {
        while let Some(line) = piped_line()
            && repl.enter(&line, sink) != dicta_repl::Outcome::Quit
        {}
        if repl.abandon_block() {
            say("error: the input ended before the `:}` of a block");
        }
        return Ok(());
    }
    let repl = RefCell::new(repl);
    let cannot_read = |error| {
        context.format.fail(
            Status::Usage,
            format_args!("cannot read the terminal: {error}"),
        )
    };
    let mut editor = Editor::new(&repl).map_err(cannot_read)?;
    while let Some(text) = editor.read().map_err(cannot_read)?
        && repl.borrow_mut().enter(&text, sink) != dicta_repl::Outcome::Quit
    {}
    Ok(())
}

/// Stops at the first input that fails, with its status.
pub(super) fn eval(
    context: &Context,
    files: Vec<PathBuf>,
    inputs: &[String],
    limits: MemoryLimits,
) -> Outcome {
    let mut host = ProcessHost::default();
    let mut repl = start(context, &mut host, limits, Exceptions::Fatal);
    let sink = &mut |output| show(context.format, output);
    let mut outcome = repl.load(files, sink);
    for input in inputs {
        if outcome == dicta_repl::Outcome::Done {
            outcome = repl.enter(input, sink);
        }
    }
    // Dropping the host puts the terminal back, before a signal can end the process.
    drop(repl);
    drop(host);
    match outcome {
        dicta_repl::Outcome::Done | dicta_repl::Outcome::Quit => Ok(()),
        dicta_repl::Outcome::Refused(verdict) => Status::require(verdict),
        dicta_repl::Outcome::Misused => Err(Status::Usage),
        dicta_repl::Outcome::Ended(ending) => run::end(ending),
    }
}

fn start<'h>(
    context: &Context,
    host: &'h mut ProcessHost,
    limits: MemoryLimits,
    exceptions: Exceptions,
) -> Repl<'h> {
    let library = Library::embedded(dicta_stdlib::LIBRARY);
    let settings = run::settings(Path::new(PROGRAM_NAME), Vec::new(), limits);
    let mut repl = Repl::new(context.config.clone(), library, host, settings, exceptions);
    repl.set_colour(colour_of(&io::stdout()));
    repl
}

/// A failure to write is reported, and the session goes on.
fn show(format: Format, output: Output) {
    match output {
        Output::Answer(text) => _ = print(&text),
        Output::Report(report) => _ = format.reports(&[*report]),
        Output::Remark(line) => say(line),
        Output::Shell(line) => {
            let (shell, option) = if cfg!(windows) {
                ("cmd", "/C")
            } else {
                ("sh", "-c")
            };
            if let Err(error) = Command::new(shell).args([option, &line]).status() {
                say(format_args!("error: cannot start `{shell}`: {error}"));
            }
        }
    }
}

/// Reads no further than the end of the line, since the next may be meant for a `getLine`.
fn piped_line() -> Option<String> {
    let mut host = ProcessHost::default();
    let mut line = Vec::new();
    let mut byte = [0];
    loop {
        match host.read(Descriptor::INPUT, &mut byte) {
            Ok(1) if byte == *b"\n" => break,
            Ok(1) => line.extend(byte),
            _ if line.is_empty() => return None,
            _ => break,
        }
    }
    Some(dicta_source::decode(&line))
}
