//! Running the example programs with dicta and with `runghc`.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};
use dicta_source::{Extension, Options};

use super::compare;
use super::measure::typical_in_turn;
use crate::project;

const RUNS: usize = 3;

/// An example joins in by a line `-- benchmark: ARGUMENTS`, which scales it up to take seconds.
pub(super) fn run_table(dicta: &Path) -> Result<()> {
    println!("| program | runghc | dicta | times faster |\n|---|---|---|---|");
    let folder = project::root().join("examples/programs");
    let mut files = fs::read_dir(&folder)?
        .map(|entry| Ok(entry?.path()))
        .collect::<Result<Vec<_>>>()?;
    files.retain(|file| file.extension().is_some_and(|extension| extension == "hs"));
    files.sort();
    let mut ratios = Vec::new();
    for file in files {
        let text = fs::read_to_string(&file)?;
        let Some(arguments) = text
            .lines()
            .find_map(|line| line.strip_prefix("-- benchmark:"))
        else {
            continue;
        };
        let name = file.file_stem().unwrap_or_default().display();
        let (mut runghc, mut run) = (Command::new("runghc"), Command::new(dicta));
        runghc
            .args(default_edition())
            .arg(&file)
            .args(arguments.split_whitespace());
        run.args(["run", "--no-cache"])
            .arg(&file)
            .arg("--")
            .args(arguments.split_whitespace());
        ensure!(
            project::output(&mut runghc)? == project::output(&mut run)?,
            "`{name}` prints something else under GHC"
        );
        let (theirs, ours) = typical_in_turn(RUNS, &mut runghc, &mut run)?;
        compare(&format!("`{name}`"), theirs, ours);
        ratios.push(theirs.seconds / ours.seconds);
    }
    let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
    println!("| geometric mean | | | {mean:.1} |");
    Ok(())
}

/// `GHC2021` as flags, for a GHC that is older than it.
fn default_edition() -> impl Iterator<Item = String> {
    let enabled = Extension::ALL
        .iter()
        .filter(|&&extension| Options::default().has(extension));
    enabled.map(|extension| format!("-X{extension}"))
}
