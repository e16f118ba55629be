//! What a program is run with.

use std::io::{self, IsTerminal, Read, Write};

pub struct Settings<'a> {
    /// What `getProgName` gives.
    pub program_name: String,
    pub arguments: Vec<String>,
    pub limits: Limits,
    pub streams: Streams<'a>,
}

/// Past these, the program gets a `StackOverflow` or a `HeapOverflow` exception.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    pub stack_bytes: usize,
    /// The most live data, up to 8 GiB. A collection needs as much again while it runs.
    pub heap_bytes: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            stack_bytes: 1 << 30,
            heap_bytes: 2 << 30,
        }
    }
}

/// The program's standard input, output and error. The evaluator does its own buffering.
pub struct Streams<'a> {
    pub(crate) input: Box<dyn Read + 'a>,
    pub(crate) output: Box<dyn Write + 'a>,
    pub(crate) error: Box<dyn Write + 'a>,
    /// Which of the three are terminals.
    pub(crate) terminals: [bool; 3],
}

impl<'a> Streams<'a> {
    pub fn new(input: impl Read + 'a, output: impl Write + 'a, error: impl Write + 'a) -> Self {
        Self {
            input: Box::new(input),
            output: Box::new(output),
            error: Box::new(error),
            terminals: [false; 3],
        }
    }

    /// The streams of this process.
    pub fn process() -> Self {
        let (input, output, error) = (io::stdin(), io::stdout(), io::stderr());
        let terminals = [
            input.is_terminal(),
            output.is_terminal(),
            error.is_terminal(),
        ];
        Self {
            terminals,
            ..Self::new(input, output, error)
        }
    }
}
