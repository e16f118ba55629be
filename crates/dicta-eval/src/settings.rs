//! What a program is run with, and how it ends.

/// Names and arguments are bytes, since a system need not give UTF-8.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// What `getProgName` gives.
    pub program_name: Vec<u8>,
    pub arguments: Vec<Vec<u8>>,
    pub limits: Limits,
}

/// Past these, the program gets a `StackOverflow` or a `HeapOverflow` exception.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// For each thread.
    pub stack_bytes: u64,
    /// The most live data, up to 8 GiB. The heap may take two and a half times as much memory.
    pub heap_bytes: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            stack_bytes: 1 << 30,
            heap_bytes: 2 << 30,
        }
    }
}

impl Limits {
    /// The default limits, lowered so that a program that reaches both still fits in this memory.
    pub fn fitting(memory_bytes: u64) -> Self {
        let default = Self::default();
        Self {
            stack_bytes: default.stack_bytes.min(memory_bytes / 16),
            heap_bytes: default.heap_bytes.min(memory_bytes / 4),
        }
    }
}

/// How a program wants its process to end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Status(u8),
    /// As if by this signal: after Ctrl-C, or `exitWith (ExitFailure (-2))`.
    Signal(u8),
}

impl Ending {
    pub const SUCCESS: Self = Self::Status(0);
    pub const FAILURE: Self = Self::Status(1);
}
