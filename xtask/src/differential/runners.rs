//! Asking each compiler what a program does.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::project::ask_ghci;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Answer {
    Rejected,
    Printed(String),
    /// Neither a verdict nor a clean run.
    Failed(String),
}

const SEPARATOR: &str = "-- next program";

/// Loads the programs one after another into a single GHCi, since starting GHC costs more than
/// checking one.
pub(super) fn ask_ghc(folders: &[PathBuf]) -> Result<Vec<Answer>> {
    let mut script = String::new();
    for folder in folders {
        writeln!(script, ":set -i {:?}", format!("-i{}", folder.display()))?;
        writeln!(script, ":load {:?}", folder.join("Main.hs"))?;
        writeln!(script, "Main.main\nSystem.IO.putStrLn {SEPARATOR:?}")?;
    }
    let printed = ask_ghci(&[], &script)?;
    let mut answers = Vec::new();
    for text in printed.split_terminator(&format!("{SEPARATOR}\n")) {
        // Every program prints something, so silence means that it did not load.
        answers.push(if text.is_empty() {
            Answer::Rejected
        } else {
            Answer::Printed(text.into())
        });
    }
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
        .args(["run", "--no-cache", "--lint", "-Werror=legacy", "Main.hs"]);
    let output = command
        .output()
        .with_context(|| format!("could not start {command:?}"))?;
    let printed = String::from_utf8_lossy(&output.stdout);
    let errors = String::from_utf8_lossy(&output.stderr);
    Ok(match output.status.code() {
        Some(0) => Answer::Printed(printed.into()),
        Some(1) if printed.is_empty() && errors.contains(".hs:") => Answer::Rejected,
        _ => Answer::Failed(format!("{}: {errors}", output.status)),
    })
}
