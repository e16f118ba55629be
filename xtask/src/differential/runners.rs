//! Asking each compiler what a program does.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use tempfile::NamedTempFile;

use crate::project::output;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Answer {
    Rejected,
    Printed(String),
    /// Neither a verdict nor a clean run.
    Failed(String),
}

const SEPARATOR: &str = "-- next program";

/// Loads the programs one after another into a single GHCi, since starting GHC costs more than checking one.
pub(super) fn ask_ghc(folders: &[PathBuf]) -> Result<Vec<Answer>> {
    let commands = folders.iter().map(|folder| {
        let (path, main) = (format!("-i{}", folder.display()), folder.join("Main.hs"));
        format!(":set -i {path:?}\n:load {main:?}\nMain.main\nSystem.IO.putStrLn {SEPARATOR:?}\n")
    });
    let script = NamedTempFile::new()?;
    fs::write(&script, commands.collect::<String>())?;
    let printed = output(
        Command::new("ghc")
            .args(["--interactive", "-v0", "-ignore-dot-ghci"])
            .stdin(script.reopen()?),
    )?;
    // Every program prints something, so silence means that it did not load.
    let answer = |text: &str| {
        if text.is_empty() {
            Answer::Rejected
        } else {
            Answer::Printed(text.into())
        }
    };
    let answers: Vec<Answer> = printed
        .split_terminator(&format!("{SEPARATOR}\n"))
        .map(answer)
        .collect();
    ensure!(
        answers.len() == folders.len(),
        "GHC answered for {} of {} programs",
        answers.len(),
        folders.len()
    );
    Ok(answers)
}

pub(super) fn ask_dicta(dicta: &Path, folder: &Path) -> Result<Answer> {
    let mut command = Command::new(dicta);
    command
        .current_dir(folder)
        .args(["run", "--no-cache", "--lint", "Main.hs"]);
    let output = command
        .output()
        .with_context(|| format!("could not start {command:?}"))?;
    let (printed, errors) = (
        String::from_utf8_lossy(&output.stdout),
        String::from_utf8_lossy(&output.stderr),
    );
    Ok(match output.status.code() {
        Some(0) => Answer::Printed(printed.into()),
        Some(1) if printed.is_empty() && errors.contains(".hs:") => Answer::Rejected,
        _ => Answer::Failed(format!("{}: {errors}", output.status)),
    })
}
