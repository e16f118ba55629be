//! `cargo xtask differential`: generated programs must get the same verdict and the same instances
//! as under GHC.

mod generate;
mod program;
mod runners;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use fastrand::Rng;
use tempfile::TempDir;

use self::program::Program;
use self::runners::{Answer, ask_dicta, ask_ghc};
use crate::project::{self, Dicta};

/// How many programs share one GHC process.
const BATCH: usize = 100;
/// How many other orders of its instances GHC is shown before a program counts as a disagreement.
const REORDERINGS: u64 = 12;

#[derive(clap::Args)]
pub(crate) struct Differential {
    /// How many programs to try
    #[arg(long, default_value_t = 2000)]
    count: u64,
    /// The seed of the first program
    #[arg(long, default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    dicta: Dicta,
}

#[derive(Default)]
struct Tally {
    accepted: usize,
    rejected: usize,
    order_dependent: usize,
    disagreements: usize,
}

impl Differential {
    pub(crate) fn run(&self) -> Result<()> {
        let dicta = self.dicta.executable()?;
        let seeds: Vec<u64> = (self.seed..).take(self.count as usize).collect();
        let mut tally = Tally::default();
        for (number, batch) in seeds.chunks(BATCH).enumerate() {
            compare(&dicta, batch, &mut tally)?;
            eprintln!("{} of {}", number * BATCH + batch.len(), self.count);
        }
        let Tally {
            accepted,
            rejected,
            order_dependent,
            disagreements,
        } = tally;
        println!("{accepted} accepted with the same output, {rejected} rejected by both");
        println!("{order_dependent} where GHC agrees only for another order of the instances");
        println!("{disagreements} disagreements");
        ensure!(disagreements == 0, "dicta and GHC disagree");
        Ok(())
    }
}

fn compare(dicta: &Path, seeds: &[u64], tally: &mut Tally) -> Result<()> {
    let programs: Vec<Program> = seeds.iter().map(|&seed| generate::program(seed)).collect();
    let (_scratch, folders) = write_all(&programs)?;
    for (index, expected) in ask_ghc(&folders)?.into_iter().enumerate() {
        let seed = seeds[index];
        let program = &programs[index];
        let answer = ask_dicta(dicta, &folders[index])?;
        match answer {
            Answer::Rejected if answer == expected => tally.rejected += 1,
            _ if answer == expected => tally.accepted += 1,
            _ if is_answer_in_another_order(program, &answer)? => tally.order_dependent += 1,
            _ => {
                tally.disagreements += 1;
                let kept = project::root().join(format!("target/differential/{seed}"));
                program.write(&kept)?;
                println!(
                    "{}\n  GHC:   {expected:?}\n  dicta: {answer:?}",
                    kept.display()
                );
            }
        }
    }
    Ok(())
}

/// GHC prunes the candidates one at a time, so with incoherent instances its answer can depend on
/// their order, which its documented rules and dicta's do not.
fn is_answer_in_another_order(program: &Program, answer: &Answer) -> Result<bool> {
    if !program.has_incoherent_instance() {
        return Ok(false);
    }
    let mut reorderings = Vec::new();
    for seed in 0..REORDERINGS {
        let mut reordered = program.clone();
        Rng::with_seed(seed).shuffle(&mut reordered.instances);
        reorderings.push(reordered);
    }
    let (_scratch, folders) = write_all(&reorderings)?;
    Ok(ask_ghc(&folders)?.contains(answer))
}

fn write_all(programs: &[Program]) -> Result<(TempDir, Vec<PathBuf>)> {
    let scratch = TempDir::new()?;
    let mut folders = Vec::new();
    for (number, program) in programs.iter().enumerate() {
        let folder = scratch.path().join(number.to_string());
        program.write(&folder)?;
        folders.push(folder);
    }
    Ok((scratch, folders))
}

impl Program {
    fn write(&self, folder: &Path) -> Result<()> {
        fs::create_dir_all(folder)?;
        for (name, text) in self.files() {
            fs::write(folder.join(name), text)?;
        }
        Ok(())
    }
}
