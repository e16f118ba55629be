//! Runs the transcripts under `tests/`, the programs under `examples/` and the commands in the
//! docs. See `tests/README.md`.

mod example;
mod fixes;
mod help;
mod page;
#[cfg(unix)]
#[path = "../terminal/pty.rs"]
mod pty;
mod session;
mod transcript;

use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::{env, fs};

use libtest_mimic::{Arguments, Failed, Trial};

const UPDATE_VARIABLE: &str = "DICTA_UPDATE";

fn main() -> ExitCode {
    let files = |folder: &str, extensions: &[&str]| {
        let mut files = files_under(&root().join(folder));
        files.retain(|file| {
            extensions
                .iter()
                .any(|extension| file.extension() == Some(extension.as_ref()))
        });
        files
    };
    let mut pages = [vec![root().join("README.md")], files("docs", &["md"])].concat();
    pages.retain(|page| page::has_commands(page));
    let all = trials(files("tests", &["case"]), transcript::run)
        .chain(trials(files("examples", &["hs", "lhs"]), example::run))
        .chain(trials(pages, page::run))
        .chain(help::trials());
    libtest_mimic::run(&Arguments::from_args(), all.collect()).exit_code()
}

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn trials(
    files: Vec<PathBuf>,
    run: fn(&Path) -> Result<(), Failed>,
) -> impl Iterator<Item = Trial> {
    let name = |file: &Path| {
        file.strip_prefix(root())
            .unwrap()
            .with_extension("")
            .display()
            .to_string()
    };
    files
        .into_iter()
        .map(move |file| Trial::test(name(&file), move || run(&file)))
}

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<PathBuf> = fs::read_dir(folder)
        .into_iter()
        .flatten()
        .map(|entry| entry.unwrap().path())
        .collect();
    paths.sort();
    paths
        .into_iter()
        .flat_map(|path| {
            if path.is_dir() {
                files_under(&path)
            } else {
                vec![path]
            }
        })
        .collect()
}

fn dicta(folder: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_dicta"));
    command.current_dir(folder).env_remove("RUST_BACKTRACE");
    command
}

/// Passes if `file` holds `actual`, or is to be updated.
fn expect_contents(file: &Path, actual: &str) -> Result<(), Failed> {
    let expected = fs::read_to_string(file)?;
    if expected == actual {
        return Ok(());
    }
    if env::var_os(UPDATE_VARIABLE).is_some() {
        return Ok(fs::write(file, actual)?);
    }
    Err(format!(
        "{}\nTo accept the new output, run again with {UPDATE_VARIABLE}=1.",
        difference(&expected, actual)
    )
    .into())
}

/// The lines between those that the two texts share at the start and at the end.
fn difference(expected: &str, actual: &str) -> String {
    let (expected, actual): (Vec<_>, Vec<_>) =
        (expected.split('\n').collect(), actual.split('\n').collect());
    let start = expected
        .iter()
        .zip(&actual)
        .take_while(|(a, b)| a == b)
        .count();
    let end = expected[start..]
        .iter()
        .rev()
        .zip(actual[start..].iter().rev())
        .take_while(|(a, b)| a == b)
        .count();
    let marked = |mark: char, lines: &[&str]| -> String {
        lines[start..lines.len() - end]
            .iter()
            .map(|line| format!("{mark} {line}\n"))
            .collect()
    };
    format!(
        "from line {} (- expected, + actual):\n{}{}",
        start + 1,
        marked('-', &expected),
        marked('+', &actual)
    )
}
