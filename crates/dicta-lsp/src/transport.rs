//! Messages as bytes. `lsp_server`'s own reader gives up at the first fault; this one finds the
//! next message.

use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

const LENGTH_HEADER: &str = "content-length:";

/// Input that is no message.
#[derive(Debug)]
pub(crate) struct Malformed {
    /// Null unless it can be told which request was meant.
    id: Value,
    code: ErrorCode,
    reason: String,
}

/// `None` at the end of the input.
pub(crate) fn read(input: &mut impl BufRead) -> Option<Result<Message, Malformed>> {
    let Some(length) = read_headers(input)? else {
        let reason = "the message has no valid Content-Length".to_owned();
        return Some(Err(Malformed {
            id: Value::Null,
            code: ErrorCode::ParseError,
            reason,
        }));
    };
    // The length is only a claim, so nothing is allocated on its word.
    let mut body = Vec::new();
    let is_whole = input.take(length).read_to_end(&mut body).ok()? as u64 == length;
    is_whole.then(|| parse(&String::from_utf8_lossy(&body)))
}

/// The length that the headers give, if they do. It may come in mid-line, after the remains of a
/// broken message.
fn read_headers(input: &mut impl BufRead) -> Option<Option<u64>> {
    let mut length = None;
    let mut has_begun = false;
    loop {
        let mut line = Vec::new();
        input
            .read_until(b'\n', &mut line)
            .ok()
            .filter(|&count| count > 0)?;
        let line = String::from_utf8_lossy(line.trim_ascii()).to_ascii_lowercase();
        if line.is_empty() && has_begun {
            return Some(length);
        }
        has_begun |= !line.is_empty();
        if let Some((_, value)) = line.rsplit_once(LENGTH_HEADER) {
            length = value.trim().parse().ok();
        }
    }
}

fn parse(body: &str) -> Result<Message, Malformed> {
    let malformed = |id, code, error: serde_json::Error| Malformed {
        id,
        code,
        reason: error.to_string(),
    };
    let value: Value = serde_json::from_str(body)
        .map_err(|error| malformed(Value::Null, ErrorCode::ParseError, error))?;
    let id = value.get("id").cloned();
    // Left to choose for itself, serde takes a request with a bad id for a notification, which gets
    // no answer.
    let message = match id {
        Some(_) if value.get("method").is_some() => {
            serde_json::from_value(value).map(Message::Request)
        }
        _ => serde_json::from_value(value),
    };
    let id = id
        .filter(|id| id.is_number() || id.is_string())
        .unwrap_or_default();
    message.map_err(|error| malformed(id, ErrorCode::InvalidRequest, error))
}

impl Malformed {
    /// An `lsp_server::Response` cannot have a null id.
    pub(crate) fn answer(self, output: &mut impl Write) -> io::Result<()> {
        let error = json!({ "code": self.code as i32, "message": self.reason });
        let body = json!({ "jsonrpc": "2.0", "id": self.id, "error": error }).to_string();
        write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
        output.flush()
    }
}
