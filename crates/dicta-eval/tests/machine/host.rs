//! A host with no files and a clock that moves only while the program waits.

use std::io::{self, ErrorKind, Read};
use std::time::Duration;

use dicta_eval::{Descriptor, Host};

#[derive(Default)]
pub(crate) struct Simulated {
    input: &'static [u8],
    input_arrives: Duration,
    output: Vec<u8>,
    has_no_reader: bool,
    is_interrupted: bool,
    now: Duration,
}

impl Simulated {
    pub(crate) fn with_input(input: &'static str, after_milliseconds: u64) -> Self {
        let input_arrives = Duration::from_millis(after_milliseconds);
        Self {
            input: input.as_bytes(),
            input_arrives,
            ..Self::default()
        }
    }

    pub(crate) fn without_reader() -> Self {
        Self {
            has_no_reader: true,
            ..Self::default()
        }
    }

    pub(crate) fn interrupted_once() -> Self {
        Self {
            is_interrupted: true,
            ..Self::default()
        }
    }

    pub(crate) fn printed(&self) -> &str {
        str::from_utf8(&self.output).unwrap().trim_end()
    }
}

impl Host for Simulated {
    fn read(&mut self, _: Descriptor, buffer: &mut [u8]) -> io::Result<usize> {
        self.input.read(buffer)
    }

    fn write(&mut self, _: Descriptor, bytes: &[u8]) -> io::Result<()> {
        if self.has_no_reader {
            return Err(ErrorKind::BrokenPipe.into());
        }
        self.output.extend(bytes);
        Ok(())
    }

    fn monotonic_time(&mut self) -> Duration {
        self.now
    }

    fn wait(&mut self, _: &[Descriptor], _: Option<Duration>) {
        self.now += Duration::from_millis(1);
    }

    fn has_input(&mut self, _: Descriptor) -> bool {
        self.now >= self.input_arrives
    }

    fn take_interrupt(&mut self) -> bool {
        std::mem::take(&mut self.is_interrupted)
    }
}
