//! Output on its way to the page, at a pace and of a size that a page can bear.

use std::io::{self, ErrorKind};
use std::rc::Rc;
use std::time::Duration;

/// Output that comes sooner than this after the last waits, and goes with the next.
const PACE: Duration = Duration::from_millis(30);

/// The most that one run may write.
const MAX_BYTES: usize = 2 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stream {
    Output,
    Error,
}

/// All that the engine needs of its surroundings.
pub trait Page {
    /// A piece may end inside a character.
    fn show(&self, stream: Stream, bytes: &[u8]);

    /// The time since the start of 1970. It never goes back.
    fn now(&self) -> Duration;
}

pub(crate) struct Console {
    page: Rc<dyn Page>,
    stream: Stream,
    waiting: Vec<u8>,
    last_shown: Duration,
    written: usize,
}

impl Console {
    pub(crate) fn new(page: Rc<dyn Page>) -> Self {
        Self {
            page,
            stream: Stream::Output,
            waiting: Vec::new(),
            last_shown: Duration::ZERO,
            written: 0,
        }
    }

    pub(crate) fn now(&self) -> Duration {
        self.page.now()
    }

    /// Past the limit, a program finds its reader gone, as it would when piped to `head`.
    pub(crate) fn write(&mut self, stream: Stream, bytes: &[u8]) -> io::Result<()> {
        if self.written > MAX_BYTES {
            return Err(ErrorKind::BrokenPipe.into());
        }
        self.written += bytes.len();
        self.add(stream, bytes);
        if self.written > MAX_BYTES {
            let notice = format!("\n(the output is cut off after {} MB)\n", MAX_BYTES >> 20);
            self.add(Stream::Error, notice.as_bytes());
        }
        self.flush_if_due();
        Ok(())
    }

    fn add(&mut self, stream: Stream, bytes: &[u8]) {
        if stream != self.stream {
            self.flush();
            self.stream = stream;
        }
        self.waiting.extend_from_slice(bytes);
    }

    pub(crate) fn flush_if_due(&mut self) {
        if !self.waiting.is_empty() && self.now() >= self.last_shown + PACE {
            self.flush();
        }
    }

    fn flush(&mut self) {
        if !self.waiting.is_empty() {
            self.page.show(self.stream, &self.waiting);
            self.waiting.clear();
            self.last_shown = self.now();
        }
    }

    /// Ends one run, so that the next starts afresh.
    pub(crate) fn finish(&mut self) {
        self.flush();
        self.written = 0;
    }
}
