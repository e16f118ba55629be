//! What can go wrong with a handle or a file, in the terms of Haskell's `IOError`.

use std::io::{self, ErrorKind};

use crate::host::Descriptor;

/// Why an operation did not finish.
#[derive(Debug)]
pub(crate) enum Setback {
    Failed(Problem),
    /// It has consumed nothing, and is to be tried again when this has more input.
    NeedsInput(Descriptor),
    /// It is to be tried again once the abandoned handles have been closed.
    NeedsDescriptor,
}

#[derive(Debug)]
pub(crate) enum Problem {
    System(io::Error),
    EndOfFile,
    Closed,
    SemiClosed,
    ClosedWhileReadLazily,
    NotReadable,
    NotWritable,
    NotSeekable,
    NotRegular,
    /// It is closed, or not open in the mode that a lock needs.
    BadDescriptor,
    IsDirectory,
    Locked,
    TooManyHandles,
    /// Holds the first byte of the sequence.
    Undecodable(u8),
    /// Holds the code point.
    Unencodable(u32),
}

/// In the order of the library's `IOFailure`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Failure {
    AlreadyExists,
    NoSuchThing,
    ResourceBusy,
    ResourceExhausted,
    EndOfFile,
    IllegalOperation,
    PermissionDenied,
    InvalidArgument,
    InappropriateType,
    ResourceVanished,
    UnsatisfiedConstraints,
    UnsupportedOperation,
    Otherwise,
}

impl Problem {
    pub(crate) fn failure(&self) -> Failure {
        match self {
            Self::System(error) => failure_of(error),
            Self::EndOfFile => Failure::EndOfFile,
            Self::Closed
            | Self::SemiClosed
            | Self::ClosedWhileReadLazily
            | Self::NotReadable
            | Self::NotWritable
            | Self::NotSeekable => Failure::IllegalOperation,
            Self::NotRegular | Self::IsDirectory => Failure::InappropriateType,
            Self::Locked => Failure::ResourceBusy,
            Self::TooManyHandles => Failure::ResourceExhausted,
            Self::BadDescriptor | Self::Undecodable(_) | Self::Unencodable(_) => {
                Failure::InvalidArgument
            }
        }
    }

    /// In GHC's words, since programs print these.
    pub(crate) fn description(&self) -> String {
        match self {
            Self::System(error) => {
                let mut text = error.to_string();
                text.truncate(text.find(" (os error").unwrap_or(text.len()));
                text
            }
            Self::EndOfFile => String::new(),
            Self::Closed => "handle is closed".into(),
            Self::SemiClosed => "handle is semi-closed".into(),
            Self::ClosedWhileReadLazily => "delayed read on closed handle".into(),
            Self::NotReadable => "handle is not open for reading".into(),
            Self::NotWritable => "handle is not open for writing".into(),
            Self::NotSeekable => "handle is not seekable".into(),
            Self::NotRegular => "not a regular file".into(),
            Self::BadDescriptor => "Bad file descriptor".into(),
            Self::IsDirectory => "is a directory".into(),
            Self::Locked => "file is locked".into(),
            Self::TooManyHandles => "Too many open files".into(),
            Self::Undecodable(byte) => format!("cannot decode byte sequence starting from {byte}"),
            Self::Unencodable(code) => format!("cannot encode character '\\{code}'"),
        }
    }

    /// The `errno`, if it was the system that refused.
    pub(crate) fn system_code(&self) -> Option<i32> {
        match self {
            Self::System(error) => error.raw_os_error(),
            _ => None,
        }
    }

    /// Whether the reader has gone, as `head` does.
    pub(crate) fn is_broken_pipe(&self) -> bool {
        self.failure() == Failure::ResourceVanished
    }
}

fn failure_of(error: &io::Error) -> Failure {
    match error.kind() {
        ErrorKind::AlreadyExists => Failure::AlreadyExists,
        ErrorKind::NotFound => Failure::NoSuchThing,
        ErrorKind::ResourceBusy | ErrorKind::ExecutableFileBusy => Failure::ResourceBusy,
        ErrorKind::StorageFull | ErrorKind::OutOfMemory | ErrorKind::WouldBlock => {
            Failure::ResourceExhausted
        }
        ErrorKind::NotSeekable => Failure::IllegalOperation,
        ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => Failure::PermissionDenied,
        ErrorKind::InvalidInput | ErrorKind::InvalidFilename => Failure::InvalidArgument,
        ErrorKind::IsADirectory | ErrorKind::NotADirectory => Failure::InappropriateType,
        ErrorKind::BrokenPipe | ErrorKind::ConnectionReset => Failure::ResourceVanished,
        ErrorKind::DirectoryNotEmpty => Failure::UnsatisfiedConstraints,
        ErrorKind::Unsupported | ErrorKind::CrossesDevices => Failure::UnsupportedOperation,
        _ => Failure::Otherwise,
    }
}

impl From<io::Error> for Problem {
    fn from(error: io::Error) -> Self {
        Self::System(error)
    }
}

impl<P: Into<Problem>> From<P> for Setback {
    fn from(problem: P) -> Self {
        Self::Failed(problem.into())
    }
}

pub(super) type Result<T> = std::result::Result<T, Setback>;
