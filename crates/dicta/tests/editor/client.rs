//! A small editor, with a workspace folder and a server of its own.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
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
    position_at(text, text.find(word).unwrap())
}

fn position_at(text: &str, offset: usize) -> Value {
    let before = &text[..offset];
    let line = before.rsplit('\n').next().unwrap();
    json!({ "line": before.matches('\n').count(), "character": line.encode_utf16().count() })
}

/// The range of the first `word` in `text`.
pub(crate) fn range(text: &str, word: &str) -> Value {
    json!({ "start": position(text, word), "end": after(text, word) })
}

/// The position just after the first `word` in `text`.
pub(crate) fn after(text: &str, word: &str) -> Value {
    position_at(text, text.find(word).unwrap() + word.len())
}

/// `text` after a list of the protocol's edits. It has to be ASCII.
pub(crate) fn edited(text: &str, edits: &Value) -> String {
    let offset = |position: &Value| {
        let lines = text
            .split_inclusive('\n')
            .take(position["line"].as_u64().unwrap() as usize);
        lines.map(str::len).sum::<usize>() + position["character"].as_u64().unwrap() as usize
    };
    let mut edits: Vec<&Value> = edits.as_array().into_iter().flatten().collect();
    edits.sort_by_key(|edit| offset(&edit["range"]["start"]));
    let mut result = text.to_owned();
    for edit in edits.into_iter().rev() {
        let range = offset(&edit["range"]["start"])..offset(&edit["range"]["end"]);
        result.replace_range(range, edit["newText"].as_str().unwrap());
    }
    result
}

/// One field of each object in a list.
pub(crate) fn each<'a>(list: &'a Value, field: &str) -> Vec<&'a str> {
    let items = list.as_array().into_iter().flatten();
    items.map(|item| item[field].as_str().unwrap()).collect()
}

fn read_message(output: &mut impl BufRead) -> Option<Value> {
    let mut header = String::new();
    output.read_line(&mut header).ok()?;
    let length: usize = header
        .strip_prefix("Content-Length: ")?
        .trim()
        .parse()
        .ok()?;
    let mut body = vec![0; "\r\n".len() + length];
    output.read_exact(&mut body).ok()?;
    serde_json::from_slice(&body).ok()
}

fn spawn_server(scratch: &Path) -> (Child, Receiver<Value>) {
    let mut server = Command::new(env!("CARGO_BIN_EXE_dicta"))
        .args([
            "lsp",
            "--stats",
            "stats",
            "--cache-dir",
            "cache",
            "--library=embedded",
        ])
        .current_dir(scratch)
        .env("TMPDIR", scratch)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut output = BufReader::new(server.stdout.take().unwrap());
    let (sender, incoming) = mpsc::channel();
    thread::spawn(move || {
        while let Some(message) = read_message(&mut output) {
            _ = sender.send(message);
        }
    });
    (server, incoming)
}

impl Client {
    pub(crate) fn uninitialized(files: &[(&str, &str)]) -> Self {
        let scratch = tempfile::tempdir().unwrap();
        fs::create_dir(scratch.path().join(FOLDER.0)).unwrap();
        let (server, incoming) = spawn_server(scratch.path());
        let client = Self {
            scratch,
            server,
            incoming,
            unread: Vec::new(),
            counter: 0,
        };
        for (name, text) in files {
            client.write(name, text);
        }
        client
    }

    pub(crate) fn start(files: &[(&str, &str)]) -> Self {
        let mut client = Self::uninitialized(files);
        client.initialize();
        client
    }

    fn initialize(&mut self) {
        let capabilities = json!({
            "textDocument": {
                "hover": { "contentFormat": ["markdown", "plaintext"] },
                "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
            },
            "window": { "showDocument": { "support": true } },
        });
        let params = json!({ "rootUri": self.uri(""), "capabilities": capabilities });
        self.request("initialize", params);
        self.notify("initialized", json!({}));
    }

    /// Ends the server, and starts another on the same files and the same cache.
    pub(crate) fn restart(&mut self) {
        self.request("shutdown", Value::Null);
        self.leave();
        (self.server, self.incoming) = spawn_server(self.scratch.path());
        self.initialize();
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

    /// Asks about the first `word` in the text of a file.
    pub(crate) fn about(&mut self, method: &str, name: &str, text: &str, word: &str) -> Value {
        let params = self.at(name, position(text, word));
        self.request(&format!("textDocument/{method}"), params)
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

    /// Closes the server's input, and returns its exit status with every message that was not
    /// asked for.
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
