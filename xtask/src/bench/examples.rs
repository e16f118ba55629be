//! Running the example programs with dicta, with `runghc`, and as `ghc -O0` compiles them.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};
use tempfile::TempDir;

use super::measure::typical_in_turn;
use crate::project;

const RUNS: usize = 3;

/// An example joins in by a line `-- benchmark: ARGUMENTS`, which scales it up to take seconds.
pub(super) fn run_table(dicta: &Path) -> Result<()> {
    println!("| program | runghc | ghc -O0 | dicta | times faster than runghc | than ghc -O0 |");
    println!("|---|---|---|---|---|---|");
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
        let built = TempDir::new()?;
        let mut runghc = Command::new("runghc");
        let mut compiled = compile(&file, built.path())?;
        let mut run = Command::new(dicta);
        runghc.arg(&file);
        run.args(["run", "--no-cache"]).arg(&file).arg("--");
        for command in [&mut runghc, &mut compiled, &mut run] {
            command.args(arguments.split_whitespace());
        }
        ensure!(
            project::output(&mut compiled)? == project::output(&mut run)?,
            "`{name}` prints something else under GHC"
        );
        let [interpreted, native, ours] =
            typical_in_turn(RUNS, [&mut runghc, &mut compiled, &mut run])?;
        let ratio = [interpreted, native].map(|theirs| theirs.seconds / ours.seconds);
        println!(
            "| `{name}` | {interpreted} | {native} | {ours} | {:.1} | {:.2} |",
            ratio[0], ratio[1]
        );
        ratios.push(ratio);
    }
    let mean = |column: usize| {
        let logarithms: f64 = ratios.iter().map(|ratio| ratio[column].ln()).sum();
        (logarithms / ratios.len() as f64).exp()
    };
    println!("| geometric mean | | | | {:.1} | {:.2} |", mean(0), mean(1));
    Ok(())
}

fn compile(file: &Path, folder: &Path) -> Result<Command> {
    let executable = folder.join("program");
    let mut ghc = Command::new("ghc");
    ghc.args(["-O0", "-outputdir"])
        .arg(folder)
        .arg("-o")
        .arg(&executable);
    project::output(ghc.arg(file))?;
    Ok(Command::new(executable))
}
