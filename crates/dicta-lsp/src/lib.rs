//! The language server. [`dicta_ide`] works out the answers, and this crate speaks the protocol and
//! keeps one [`dicta_driver::Session`] in step with the editor and the disk.
//!
//! ```text
//! transport ─messages→ server ─orders→ compiler ─snapshots→ one worker that builds, one that answers
//!                        ↑──────────────────────results─────────────────┘
//! ```
//!
//! Each of these has a thread. The `server` speaks the protocol and never waits for the compiler,
//! so it can always cancel a request or leave. The `compiler` owns the session, and each change to
//! it interrupts both workers.
//!
//! Each module uses only those in the rows above it.
//!
//! | modules | job |
//! |---|---|
//! | `transport`, `worker`, `copies` | messages as bytes; threads; read-only files |
//! | `lines`, `buffer`, `workspace`, `spellings` | positions, open documents and their URIs |
//! | `markup`, `abilities`, `question` | what the editor can show, and what it asks |
//! | `places`, `diagnostics`, `answer` | the compiler's results in the editor's terms |
//! | `importers`, `event`, `compiler` | which files to load, and the thread that loads them |
//! | `server` | the protocol's life cycle |

mod abilities;
mod answer;
mod buffer;
mod compiler;
mod copies;
mod diagnostics;
mod event;
mod importers;
mod lines;
mod markup;
mod places;
mod question;
mod server;
mod spellings;
mod transport;
mod worker;
mod workspace;

use std::io::{self, BufRead, Write};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use dicta_driver::{Config, Stats};
use dicta_iface::Library;

use crate::event::Event;
use crate::server::Server;

pub struct Settings {
    /// Its folder gives way to the editor's workspace.
    pub config: Config,
    pub library: Library,
    pub on_build: Box<OnBuild>,
}

/// Called after each build that runs to its end, with the time that it took.
pub type OnBuild = dyn Fn(&Stats, Duration) + Send + Sync;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// The editor asked for `shutdown` before it left.
    Orderly,
    Abrupt,
}

/// Serves one editor until it leaves. A thread that is blocked on `input`, or busy compiling, is
/// not waited for.
pub fn serve(
    settings: Settings,
    mut input: impl BufRead + Send + 'static,
    output: impl Write,
) -> io::Result<Ending> {
    let (sender, events) = mpsc::channel();
    let server = Server::new(settings, output, sender.clone());
    thread::Builder::new().spawn(move || {
        while let Some(received) = transport::read(&mut input) {
            _ = sender.send(Event::Received(received));
        }
        _ = sender.send(Event::EndOfInput);
    })?;
    match server.run(&events) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(Ending::Abrupt),
        ending => ending,
    }
}
