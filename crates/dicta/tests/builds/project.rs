//! A temporary folder of modules, and the ways to build it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use dicta_driver::{Build, Cache, Config, Session};
use dicta_iface::Library;
use dicta_source::{Colour, Verdict};
use tempfile::TempDir;

pub(crate) struct Project(TempDir);

pub(crate) fn library() -> Library {
    Library::embedded(dicta_stdlib::LIBRARY)
}

pub(crate) fn rendered(build: &Build) -> String {
    build
        .reports
        .iter()
        .map(|report| report.render(Colour::Plain))
        .collect()
}

#[track_caller]
pub(crate) fn accepted(build: Build) -> Build {
    assert_eq!(build.verdict(), Verdict::Accepted, "{}", rendered(&build));
    build
}

pub(crate) fn modules_checked(build: &Build) -> Vec<&'static str> {
    build
        .stats
        .modules_checked
        .iter()
        .map(|(module, _)| module.text.as_str())
        .collect()
}

/// Builds everything in the session's folder.
pub(crate) fn build(session: &mut Session) -> Build {
    session.load(&[".".into()]).unwrap().build(&|_| ())
}

impl Project {
    /// Each module of `fixture` begins at a `module` line, or at the pragmas before one, and goes
    /// to the file that its name calls for. Indentation common to all the lines is dropped.
    pub(crate) fn new(fixture: &str) -> Self {
        let project = Self(tempfile::tempdir().unwrap());
        fs::create_dir(project.path("")).unwrap();
        let lines = || fixture.lines().filter(|line| !line.trim().is_empty());
        let indent = lines()
            .map(|line| line.len() - line.trim_start().len())
            .min()
            .unwrap_or(0);
        let (mut name, mut text) = (None, String::new());
        for line in lines().map(|line| &line[indent..]).chain(["module End"]) {
            if (line.starts_with("module ") || line.starts_with("{-# LANGUAGE"))
                && let Some(name) = name.take()
            {
                project.write(&format!("{name}.hs"), std::mem::take(&mut text));
            }
            name = name.or(line
                .strip_prefix("module ")
                .and_then(|rest| rest.split(' ').next()));
            text.extend([line, "\n"]);
        }
        project
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join("src").join(name)
    }

    /// Outside the sources.
    pub(crate) fn scratch(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
    }

    #[track_caller]
    pub(crate) fn replace(&self, name: &str, old: &str, new: &str) {
        let text = fs::read_to_string(self.path(name)).unwrap();
        assert!(text.contains(old), "`{old}` is not in {name}");
        self.write(name, text.replacen(old, new, 1));
    }

    pub(crate) fn append(&self, name: &str, lines: &str) {
        self.write(
            name,
            fs::read_to_string(self.path(name)).unwrap() + lines + "\n",
        );
    }

    pub(crate) fn config(&self) -> Config {
        let mut config = Config::default();
        config.folder = self.path("");
        config
    }

    pub(crate) fn cached_config(&self) -> Config {
        let mut config = self.config();
        config.cache = Some(Cache::new(&self.scratch("cache")));
        config
    }

    pub(crate) fn session(&self) -> Session {
        Session::new(self.config(), library())
    }

    /// A build that knows of earlier ones only through the cache, as a new process would.
    pub(crate) fn build_with_cache(&self) -> Build {
        build(&mut Session::new(self.cached_config(), library()))
    }

    pub(crate) fn cache_files(&self) -> Vec<PathBuf> {
        let entries = fs::read_dir(self.scratch("cache/dicta-modules"))
            .into_iter()
            .flatten();
        entries.map(|entry| entry.unwrap().path()).collect()
    }

    /// The executable, in the sources' folder and with the project's cache.
    pub(crate) fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_dicta"));
        command
            .current_dir(self.path(""))
            .env_remove("PATH")
            .arg("--cache-dir")
            .arg(self.scratch("cache"))
            .args(arguments);
        command
    }

    pub(crate) fn dicta(&self, arguments: &[&str]) -> Ran {
        self.command(arguments).output().unwrap().into()
    }
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Ran {
    pub(crate) status: Option<i32>,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Ran {
    pub(crate) fn printing(stdout: &str) -> Self {
        Self {
            status: Some(0),
            stdout: stdout.to_owned(),
            stderr: String::new(),
        }
    }
}

impl From<Output> for Ran {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self {
            status: output.status.code(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }
}

pub(crate) fn json_lines(path: &Path) -> Vec<serde_json::Value> {
    let text = fs::read_to_string(path).unwrap_or_default();
    text.split_inclusive('\n')
        .filter(|line| line.ends_with('\n'))
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}
