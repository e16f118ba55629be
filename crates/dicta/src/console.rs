//! Standard output and standard error.

use std::env;
use std::fmt::Display;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use dicta_driver::Progress;
use dicta_source::{Colour, Diagnostic, Report, Severity, Span, Verdict, printable};

use crate::json;
use crate::status::{Outcome, Status};

/// A build that ends sooner than this shows no progress line.
const PATIENCE: Duration = Duration::from_millis(300);
const ERASE_LINE: &str = "\r\x1b[K";

#[derive(Clone, Copy)]
pub(crate) enum Format {
    /// On standard error.
    Text(Colour),
    /// On standard output.
    Json,
}

impl Format {
    pub(crate) fn text() -> Self {
        Self::Text(colour_of(&io::stderr()))
    }

    pub(crate) fn reports(self, reports: &[Report]) -> Outcome {
        match self {
            Self::Text(colour) => {
                for report in reports {
                    print_error(&report.render(colour));
                }
            }
            Self::Json => print(&reports.iter().map(json::report).collect::<String>())?,
        }
        Ok(())
    }

    /// Shows a diagnostic that concerns no file, whatever place it has.
    pub(crate) fn notice(self, diagnostic: &Diagnostic, verdict: Verdict) {
        match self {
            Self::Text(_) if verdict == Verdict::Accepted => {
                say(format_args!("warning: {}", diagnostic.message))
            }
            Self::Text(_) => say(format_args!("error: {}", diagnostic.message)),
            Self::Json => drop(print(&json::notice(diagnostic, verdict))),
        }
    }

    /// Says why a command cannot go on, and returns `status`. The reason reaches standard error in
    /// either format.
    pub(crate) fn fail(self, status: Status, reason: impl Display) -> Status {
        if let Self::Json = self {
            self.notice(
                &Diagnostic::new(Severity::Error, Span::default(), reason.to_string()),
                Verdict::Rejected,
            );
        }
        say(format_args!("error: {reason}"));
        status
    }
}

pub(crate) fn colour_of(stream: &impl IsTerminal) -> Colour {
    let is_refused = env::var_os("NO_COLOR").is_some_and(|setting| !setting.is_empty());
    if is_capable_terminal(stream) && !is_refused {
        Colour::Ansi
    } else {
        Colour::Plain
    }
}

pub(crate) fn is_capable_terminal(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && env::var_os("TERM").is_none_or(|term| term != "dumb")
}

/// Writes to standard output. A reader that has gone away, as `head` does, has simply seen enough.
pub(crate) fn print(text: &str) -> Outcome {
    let mut stdout = io::stdout().lock();
    match stdout
        .write_all(text.as_bytes())
        .and_then(|()| stdout.flush())
    {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            say(format_args!("error: cannot write the output: {error}"));
            Err(Status::Usage)
        }
        _ => Ok(()),
    }
}

/// Writes to standard error. If that fails, there is nowhere left to say so.
pub(crate) fn print_error(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

/// One line on standard error.
pub(crate) fn say(line: impl Display) {
    print_error(&printable(&format!("{line}\n")));
}

/// The line that counts modules during a long build on a terminal. Dropping it erases it.
pub(crate) struct ProgressLine {
    started: Instant,
    is_shown: AtomicBool,
}

impl ProgressLine {
    pub(crate) fn new() -> Self {
        Self {
            started: Instant::now(),
            is_shown: AtomicBool::new(false),
        }
    }

    pub(crate) fn update(&self, progress: Progress) {
        let Progress {
            done,
            total,
            module,
        } = progress;
        if self.started.elapsed() > PATIENCE && is_capable_terminal(&io::stderr()) {
            self.is_shown.store(true, Ordering::Relaxed);
            print_error(&format!("{ERASE_LINE}[{done}/{total}] {module:.60}"));
        }
    }
}

impl Drop for ProgressLine {
    fn drop(&mut self) {
        if *self.is_shown.get_mut() {
            print_error(ERASE_LINE);
        }
    }
}
