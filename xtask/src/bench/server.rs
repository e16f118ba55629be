//! Timing `dicta lsp` as an editor meets it: from sending a message to reading the answer.

use std::fs;
use std::io::{BufRead, BufReader, Read};
use std::path::Path;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

use super::measure::median;

/// `server` starts one in `folder`, which holds a `project`. `Main` imports all of it.
pub(super) fn table(server: impl Fn() -> Command, folder: &Path, runs: usize) -> Result<()> {
    println!("| in the editor, on `project 100` | time |\n|---|---|");
    let row = |work: &str, seconds: f64| println!("| {work} | {:.1} ms |", seconds * 1000.0);
    for work in ["with an empty cache", "from the cache"] {
        let started = Instant::now();
        Editor::open(server(), &folder.join("Main.hs"))?;
        let work = format!("from the start to the diagnostics of `Main`, {work}");
        row(&work, started.elapsed().as_secs_f64());
    }
    for module in ["M1", "M50", "Main"] {
        let mut editor = Editor::open(server(), &folder.join(format!("{module}.hs")))?;
        let mut typical = |act: fn(&mut Editor) -> Result<f64>| {
            let times: Result<_> = (0..runs.max(1)).map(|_| act(&mut editor)).collect();
            times.map(median)
        };
        let checked = typical(Editor::edit_and_wait)?;
        row(
            &format!("from an edit in `{module}` to its diagnostics"),
            checked,
        );
        let completed = typical(Editor::edit_and_complete)?;
        row(
            &format!("from an edit in `{module}` to its completions"),
            completed,
        );
    }
    println!();
    Ok(())
}

/// It has one file open, and retypes a line that it has added at the end.
struct Editor {
    server: Child,
    input: ChildStdin,
    output: BufReader<ChildStdout>,
    uri: String,
    text: String,
    version: i32,
    /// When the last message had been read in full. Parsing it here, unoptimised, can take longer
    /// than the server took.
    arrival: Instant,
}

impl Editor {
    fn open(mut command: Command, file: &Path) -> Result<Self> {
        let mut server = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()?;
        let mut editor = Self {
            input: server.stdin.take().context("the server has no input")?,
            output: BufReader::new(server.stdout.take().context("the server has no output")?),
            server,
            uri: format!("file://{}", file.display()),
            text: fs::read_to_string(file)?,
            version: 0,
            arrival: Instant::now(),
        };
        let root = format!("file://{}", file.parent().unwrap_or(file).display());
        editor.request("initialize", json!({ "rootUri": root, "capabilities": {} }))?;
        let document = json!({
            "uri": editor.uri,
            "languageId": "haskell",
            "version": 0,
            "text": editor.text,
        });
        editor.notify("textDocument/didOpen", json!({ "textDocument": document }))?;
        editor.diagnostics()?;
        Ok(editor)
    }

    fn edit_and_wait(&mut self) -> Result<f64> {
        let started = Instant::now();
        self.edit("argument")?;
        ensure!(self.diagnostics()? == json!([]), "the edit was refused");
        Ok((self.arrival - started).as_secs_f64())
    }

    /// The request comes right behind the edit, so it competes with the build that the edit starts.
    fn edit_and_complete(&mut self) -> Result<f64> {
        let started = Instant::now();
        let position = self.edit("s")?;
        let place = json!({ "textDocument": { "uri": self.uri }, "position": position });
        let found = self.request("textDocument/completion", place)?;
        ensure!(found["items"][0].is_object(), "nothing was offered");
        Ok((self.arrival - started).as_secs_f64())
    }

    /// Returns the position at the end of `word`.
    fn edit(&mut self, word: &str) -> Result<Value> {
        self.version += 1;
        let line = format!("typed argument = {} + {word}", self.version);
        let text = format!("{}\ntyped :: Int -> Int\n{line}", self.text);
        let position = json!({ "line": text.lines().count() - 1, "character": line.len() });
        let document = json!({ "uri": self.uri, "version": self.version });
        let change = json!({ "textDocument": document, "contentChanges": [{ "text": text }] });
        self.notify("textDocument/didChange", change)?;
        Ok(position)
    }

    fn diagnostics(&mut self) -> Result<Value> {
        loop {
            if let Message::Notification(Notification { mut params, .. }) = self.read()?
                && params["uri"] == self.uri
                && params["version"] == self.version
            {
                return Ok(params["diagnostics"].take());
            }
        }
    }

    fn request(&mut self, method: &str, params: Value) -> Result<Value> {
        let request = Request::new(self.version.into(), method.to_owned(), params);
        Message::from(request).write(&mut self.input)?;
        loop {
            if let Message::Response(response) = self.read()? {
                return Ok(json!(response)["result"].take());
            }
        }
    }

    fn notify(&mut self, method: &str, params: Value) -> Result<()> {
        let notification = Notification::new(method.to_owned(), params);
        Ok(Message::from(notification).write(&mut self.input)?)
    }

    fn read(&mut self) -> Result<Message> {
        let mut header = String::new();
        while !header.ends_with("\r\n\r\n") {
            ensure!(
                self.output.read_line(&mut header)? > 0,
                "the server has ended"
            );
        }
        let length = header
            .lines()
            .find_map(|it| it.strip_prefix("Content-Length: "));
        let mut body = vec![0; length.context("a message has no length")?.parse()?];
        self.output.read_exact(&mut body)?;
        self.arrival = Instant::now();
        Ok(serde_json::from_slice(&body)?)
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        _ = self.server.kill();
        _ = self.server.wait();
    }
}
