//! A small editor, with a workspace folder and a server of its own.

use std::fs;
use std::io::{BufReader, Write};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use serde_json::{Value, json};
use tempfile::TempDir;

/// Only a test that is about to fail waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

/// The workspace's name needs escaping in a URI.
const FOLDER: (&str, &str) = ("my códe", "my%20c%C3%B3de");

pub(crate) struct Client {
    pub(crate) scratch: TempDir,
    server: Child,
    incoming: Receiver<Value>,
    /// What arrived while something else was awaited.
    unread: Vec<Value>,
    counter: i32,
}

pub(crate) fn frame(body: &str) -> String {
    format!("Content-Length: {}\r\n\r\n{body}", body.len())
}

/// The position of the first `word` in `text`, counted as the protocol does.
pub(crate) fn position(text: &str, word: &str) -> Value {
    let before = &text[..text.find(word).unwrap()];
    let line = before.rsplit('\n').next().unwrap();
    json!({ "line": before.matches('\n').count(), "character": line.encode_utf16().count() })
}

/// The range of the first `word` in `text`.
pub(crate) fn range(text: &str, word: &str) -> Value {
    let (start, mut end) = (position(text, word), position(text, word));
    end["character"] =
        json!(start["character"].as_u64().unwrap() + word.encode_utf16().count() as u64);
    json!({ "start": start, "end": end })
}

fn read_message(output: &mut impl std::io::BufRead) -> Option<Value> {
    let mut header = String::new();
    output.read_line(&mut header).ok()?;
    let mut body = vec![
        0;
        header
            .strip_prefix("Content-Length: ")?
            .trim()
            .parse::<usize>()
            .ok()?
            + "\r\n".len()
    ];
    output.read_exact(&mut body).ok()?;
    serde_json::from_slice(&body).ok()
}

impl Client {
    pub(crate) fn uninitialized(files: &[(&str, &str)]) -> Self {
        let scratch = tempfile::tempdir().unwrap();
        fs::create_dir(scratch.path().join(FOLDER.0)).unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_dicta"));
        command
            .args(["lsp", "--stats", "stats", "--cache-dir", "cache"])
            .current_dir(scratch.path())
            .env("TMPDIR", scratch.path());
        let mut server = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let (mut output, (sender, incoming)) = (
            BufReader::new(server.stdout.take().unwrap()),
            mpsc::channel(),
        );
        thread::spawn(move || {
            std::iter::from_fn(|| read_message(&mut output)).try_for_each(|it| sender.send(it))
        });
        let client = Self {
            scratch,
            server,
            incoming,
            unread: Vec::new(),
            counter: 0,
        };
        files
            .iter()
            .for_each(|(name, text)| client.write(name, text));
        client
    }

    pub(crate) fn start(files: &[(&str, &str)]) -> Self {
        let mut client = Self::uninitialized(files);
        let capabilities =
            json!({ "textDocument": { "hover": { "contentFormat": ["markdown", "plaintext"] } } });
        client.request(
            "initialize",
            json!({ "rootUri": client.uri(""), "capabilities": capabilities }),
        );
        client.notify("initialized", json!({}));
        client
    }

    /// Starts with one unsaved file, `Main.hs`.
    pub(crate) fn editing(text: &str) -> Self {
        let mut client = Self::start(&[]);
        client.open("Main.hs", text);
        client
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.scratch.path().join(FOLDER.0).join(name)
    }

    pub(crate) fn uri(&self, name: &str) -> String {
        match name.starts_with("untitled:") {
            true => name.to_owned(),
            false => format!(
                "file://{}/{}/{name}",
                self.scratch.path().display(),
                FOLDER.1
            ),
        }
    }

    pub(crate) fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    pub(crate) fn send_bytes(&mut self, bytes: impl AsRef<[u8]>) {
        self.server
            .stdin
            .as_mut()
            .unwrap()
            .write_all(bytes.as_ref())
            .unwrap();
    }

    pub(crate) fn notify(&mut self, method: &str, params: Value) {
        self.send_bytes(frame(
            &json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string(),
        ));
    }

    /// Sends a request without waiting, and returns its id.
    pub(crate) fn ask(&mut self, method: &str, params: Value) -> Value {
        self.counter += 1;
        let request =
            json!({ "jsonrpc": "2.0", "id": self.counter, "method": method, "params": params });
        self.send_bytes(frame(&request.to_string()));
        json!(self.counter)
    }

    #[track_caller]
    pub(crate) fn receive(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(found) = self.unread.iter().position(&is_wanted) {
                return self.unread.remove(found);
            }
            match self.incoming.recv_timeout(PATIENCE) {
                Ok(message) => self.unread.push(message),
                Err(error) => panic!("{error}, after {:#?}", self.unread),
            }
        }
    }

    #[track_caller]
    pub(crate) fn response(&mut self, id: &Value) -> Value {
        self.receive(|message| message.get("id") == Some(id))
    }

    #[track_caller]
    pub(crate) fn request(&mut self, method: &str, params: Value) -> Value {
        let id = self.ask(method, params);
        let response = self.response(&id);
        response
            .get("result")
            .unwrap_or_else(|| panic!("{response}"))
            .clone()
    }

    pub(crate) fn at(&self, name: &str, position: Value) -> Value {
        json!({ "textDocument": { "uri": self.uri(name) }, "position": position })
    }

    pub(crate) fn open(&mut self, name: &str, text: &str) {
        let document =
            json!({ "uri": self.uri(name), "languageId": "haskell", "version": 0, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    /// A null `range` means the whole text. Returns the new version.
    pub(crate) fn change(&mut self, name: &str, range: Value, text: &str) -> i32 {
        self.counter += 1;
        let document = json!({ "uri": self.uri(name), "version": self.counter });
        let changes = json!([{ "range": range, "text": text }]);
        self.notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": changes }),
        );
        self.counter
    }

    pub(crate) fn close(&mut self, name: &str) {
        self.notify(
            "textDocument/didClose",
            json!({ "textDocument": { "uri": self.uri(name) } }),
        );
    }

    /// The parameters of the next `publishDiagnostics` for this file.
    #[track_caller]
    pub(crate) fn publication(&mut self, name: &str) -> Value {
        let uri = self.uri(name);
        self.receive(|message| message["params"]["uri"] == uri)["params"].take()
    }

    #[track_caller]
    pub(crate) fn diagnostics(&mut self, name: &str) -> Vec<Value> {
        self.publication(name)["diagnostics"]
            .as_array()
            .unwrap()
            .clone()
    }

    /// Closes the server's input, and returns its exit status with every message that was not asked for.
    pub(crate) fn leave(&mut self) -> (Option<i32>, Vec<Value>) {
        drop(self.server.stdin.take());
        let status = self.server.wait().unwrap().code();
        (
            status,
            self.unread.drain(..).chain(&self.incoming).collect(),
        )
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}
