//! What the other threads tell the server's.

use lsp_server::{Message, RequestId};

use crate::answer::Answer;
use crate::diagnostics::Findings;
use crate::transport::Malformed;
use crate::worker::Failure;

pub(crate) enum Event {
    Received(Result<Message, Malformed>),
    EndOfInput,
    /// A build of the workspace at this revision ended. It has no findings if it crashed.
    Built(u64, Option<Findings>),
    Answered(RequestId, Result<Answer, Failure>),
    /// Something that the user should be able to find in the editor's log.
    Trouble(String),
}
