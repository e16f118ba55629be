//! What can go wrong with a handle, in the terms of Haskell's `IOError`.

use std::io::{self, ErrorKind};

use super::HandleId;

/// In the order of the library's `IOFailure`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ProblemKind {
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
    Otherwise,
}

#[derive(Debug)]
pub(crate) struct Problem {
    pub(crate) kind: ProblemKind,
    pub(crate) description: String,
}

impl Problem {
    pub(super) fn new(kind: ProblemKind, description: &str) -> Self {
        Self {
            kind,
            description: description.to_owned(),
        }
    }

    pub(super) fn illegal(description: &str) -> Self {
        Self::new(ProblemKind::IllegalOperation, description)
    }
}

impl From<io::Error> for Problem {
    fn from(error: io::Error) -> Self {
        let kind = match error.kind() {
            ErrorKind::AlreadyExists => ProblemKind::AlreadyExists,
            ErrorKind::NotFound => ProblemKind::NoSuchThing,
            ErrorKind::ResourceBusy | ErrorKind::ExecutableFileBusy => ProblemKind::ResourceBusy,
            ErrorKind::StorageFull | ErrorKind::OutOfMemory | ErrorKind::WouldBlock => {
                ProblemKind::ResourceExhausted
            }
            ErrorKind::NotSeekable => ProblemKind::IllegalOperation,
            ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => {
                ProblemKind::PermissionDenied
            }
            ErrorKind::InvalidInput | ErrorKind::InvalidFilename => ProblemKind::InvalidArgument,
            ErrorKind::IsADirectory | ErrorKind::NotADirectory => ProblemKind::InappropriateType,
            ErrorKind::BrokenPipe | ErrorKind::ConnectionReset => ProblemKind::ResourceVanished,
            _ => ProblemKind::Otherwise,
        };
        let text = error.to_string();
        Self::new(
            kind,
            text.split_once(" (os error")
                .map_or(&text, |(description, _)| description),
        )
    }
}

/// A problem, and where it arose.
#[derive(Debug)]
pub(crate) struct IoFault {
    pub(crate) problem: Problem,
    pub(crate) operation: &'static str,
    /// The name of the file or handle.
    pub(crate) name: String,
    pub(crate) handle: Option<HandleId>,
}

impl IoFault {
    /// Whether the reader of standard output has gone, as `head` does. That is no error.
    pub(crate) fn is_closed_output(&self) -> bool {
        self.handle == Some(HandleId::OUTPUT) && self.problem.kind == ProblemKind::ResourceVanished
    }
}
