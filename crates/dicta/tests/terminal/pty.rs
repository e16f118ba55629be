//! dicta on a pseudo-terminal.

use std::io::{Read, Write};
use std::path::Path;
use std::process::Child;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use pty_process::Size;
use pty_process::blocking::{Command, Pty};
use tempfile::TempDir;

const PATIENCE: Duration = Duration::from_secs(120);

pub(crate) struct Terminal {
    pty: Arc<Pty>,
    pub(crate) process: Child,
    arriving: Receiver<Vec<u8>>,
    unread: Vec<u8>,
    _home: TempDir,
}

impl Terminal {
    /// `kind` is the value of `TERM`. A history is kept only if `folder` has a `state` folder.
    pub(crate) fn start(folder: &Path, kind: &str, arguments: &[&str]) -> Self {
        let home = TempDir::new().unwrap();
        let state = Some(folder.join("state")).filter(|it| it.is_dir());
        let (pty, pts) = pty_process::blocking::open().unwrap();
        pty.resize(Size::new(24, 100)).unwrap();
        let command = Command::new(env!("CARGO_BIN_EXE_dicta"))
            .args(arguments)
            .current_dir(folder)
            .env_clear()
            .env("TERM", kind)
            .env("HOME", home.path())
            .envs(state.map(|it| ("XDG_STATE_HOME", it)));
        let process = command.spawn(pts).unwrap();
        let pty = Arc::new(pty);
        let reader = pty.clone();
        let (sender, arriving) = mpsc::channel();
        thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(count @ 1..) = (&*reader).read(&mut buffer)
                && sender.send(buffer[..count].to_vec()).is_ok()
            {}
        });
        Self {
            pty,
            process,
            arriving,
            unread: Vec::new(),
            _home: home,
        }
    }

    pub(crate) fn press(&mut self, keys: &str) {
        (&*self.pty).write_all(keys.as_bytes()).unwrap();
    }

    /// All that is shown from the last wait up to the end of one of these texts.
    pub(crate) fn wait_for_any(&mut self, texts: &[&str]) -> String {
        loop {
            let ends = texts.iter().filter_map(|text| {
                let mut windows = self.unread.windows(text.len());
                Some(windows.position(|it| it == text.as_bytes())? + text.len())
            });
            if let Some(end) = ends.min() {
                let shown: Vec<u8> = self.unread.drain(..end).collect();
                return String::from_utf8_lossy(&shown).replace("\r\n", "\n");
            }
            match self.arriving.recv_timeout(PATIENCE) {
                Ok(bytes) => self.unread.extend(bytes),
                Err(_) => panic!(
                    "no {texts:?} in {:?}",
                    String::from_utf8_lossy(&self.unread)
                ),
            }
        }
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}
