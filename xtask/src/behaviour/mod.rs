//! `cargo xtask behaviour`: the library's functions must give the results, errors and laziness of
//! an installed GHC's.
//!
//! `calls` picks types for each exported function, as `choices` says. The Haskell modules under
//! `samples` make up arguments and write down what comes back. Both compilers run one program.
//! It writes a line for each call of a pure function, and for each episode of actions.

mod choices;

mod calls;

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};

use self::calls::Call;
use self::choices::Choices;
use crate::library;
use crate::project::{self, Dicta};

const SAMPLES: &str = "xtask/src/behaviour/samples";

/// How many differences are shown for one function.
const EXAMPLES: usize = 2;

#[derive(clap::Args)]
pub(crate) struct Behaviour {
    /// The modules whose names start with one of these, as in `Data.Map`
    #[arg(required = true)]
    modules: Vec<String>,
    /// How often to call each function
    #[arg(long, default_value_t = 20)]
    count: u32,
    /// Leave parts of the arguments undefined, to compare laziness
    #[arg(long)]
    partial: bool,
    /// Also list the functions for whose types there are no samples
    #[arg(long)]
    untried: bool,
    #[command(flatten)]
    dicta: Dicta,
}

impl Behaviour {
    pub(crate) fn run(&self) -> Result<()> {
        let dicta = self.dicta.executable()?;
        // The program and its reports are kept, for finding a call that does not end.
        let folder = &project::root().join("target/behaviour");
        fs::create_dir_all(folder)?;
        let choices = Choices::read()?;
        let (mut calls, modules) = calls::of_modules(&library::compile()?, &self.modules, &choices);
        let untried = self.drop_ill_typed(&dicta, folder, &mut calls)?;
        if self.untried {
            println!("untried: {}", untried.join(" "));
        }
        let called: HashSet<_> = calls.iter().map(|call| call.function).collect();
        let (covered, uncovered): (Vec<_>, Vec<_>) = modules
            .iter()
            .partition(|module| module.functions.iter().any(|name| called.contains(name)));
        for module in uncovered {
            println!("no function of {} is called", module.name);
        }

        project::output(dicta_on(&dicta, "run", folder).arg("Main.hs"))?;
        let ours = take_report(folder, "dicta")?;
        let search_paths = [folder.to_owned(), project::root().join(SAMPLES)];
        let flags = search_paths.map(|path| format!("-i{}", path.display()));
        // The samples are compiled, without optimisation, and the calls are interpreted.
        let objects = format!("-outputdir={}", folder.join("objects").display());
        let script = format!(":load *{}\nMain.main\n", folder.join("Main.hs").display());
        // A call that GHC finds ill-typed then shows up as a difference.
        let flags = [
            &flags[0],
            &flags[1],
            "-w",
            "-fdefer-type-errors",
            "-fobject-code",
            &objects,
        ];
        project::ask_ghci(&flags, &script)?;
        let theirs = take_report(folder, "ghc")?;

        let (differing, explained) = report(&ours, &theirs, &choices)?;
        println!(
            "{} functions of {} modules called {} times each, {} untried, \
             {explained} differ as explained, and {differing} otherwise",
            called.len(),
            covered.len(),
            self.count,
            untried.len()
        );
        ensure!(differing == 0, "the library behaves differently");
        Ok(())
    }

    /// Writes the program, less the calls that have no samples, and gives their names.
    fn drop_ill_typed(
        &self,
        dicta: &Path,
        folder: &Path,
        calls: &mut Vec<Call>,
    ) -> Result<Vec<String>> {
        let mut dropped = Vec::new();
        loop {
            fs::write(folder.join("Main.hs"), self.program(folder, calls)?)?;
            let checked = dicta_on(dicta, "check", folder).arg("Main.hs").output()?;
            if checked.status.success() {
                return Ok(dropped);
            }
            let errors = String::from_utf8_lossy(&checked.stderr);
            let faulty = calls_named_in(&errors);
            if faulty.is_empty() {
                bail!("the generated program has errors:\n{errors}");
            }
            for &index in faulty.iter().rev() {
                dropped.push(calls.remove(index).label());
            }
        }
    }

    fn program(&self, folder: &Path, calls: &[Call]) -> Result<String> {
        let mut text = String::from("module Main (main) where\nimport Samples\n");
        for module in BTreeSet::from_iter(calls.iter().map(|call| &call.module)) {
            writeln!(text, "import qualified {module}")?;
        }
        let definedness = if self.partial { "Partial" } else { "Total" };
        writeln!(text, "main :: IO ()")?;
        writeln!(
            text,
            "main = playAll {folder:?} {definedness} {} $",
            self.count
        )?;
        for index in 0..calls.len() {
            writeln!(text, "  call{index} :")?;
        }
        writeln!(text, "  []")?;
        for (index, call) in calls.iter().enumerate() {
            writeln!(text, "call{index} = {call}")?;
        }
        Ok(text)
    }
}

/// Reads what the program wrote, and keeps it under this compiler's name.
fn take_report(folder: &Path, compiler: &str) -> Result<String> {
    let kept = folder.join(format!("report.{compiler}"));
    fs::rename(folder.join("report"), &kept).with_context(|| {
        format!(
            "{compiler} could not load the program in {}",
            folder.display()
        )
    })?;
    Ok(fs::read_to_string(kept)?)
}

fn dicta_on(dicta: &Path, verb: &str, folder: &Path) -> Command {
    let mut command = Command::new(dicta);
    let samples = format!("-i{}", project::root().join(SAMPLES).display());
    command.current_dir(folder);
    command.args([verb, "--no-cache", "--library=embedded", "-w", &samples]);
    command
}

/// The numbers of the lines `callN = ...` that dicta's errors quote.
fn calls_named_in(errors: &str) -> BTreeSet<usize> {
    let mut numbers = BTreeSet::new();
    for quoted in errors.split("│ call").skip(1) {
        let digits = quoted.split_once(" = ").map(|(digits, _)| digits);
        numbers.extend(digits.and_then(|digits| digits.parse::<usize>().ok()));
    }
    numbers
}

/// A line's first step that differs.
struct Difference<'a> {
    earlier: Vec<&'a str>,
    own: &'a str,
    expected: &'a str,
}

impl<'a> Difference<'a> {
    fn between(ours: &'a str, theirs: &'a str) -> Option<Self> {
        let mut earlier = Vec::new();
        for (own, expected) in ours.split('\t').zip(theirs.split('\t')) {
            if own != expected {
                return Some(Self {
                    earlier,
                    own,
                    expected,
                });
            }
            earlier.push(own);
        }
        None
    }
}

/// Shows the steps that differ, each of which starts with its function. Counts those functions, and
/// then the ones that are known to differ.
fn report(ours: &str, theirs: &str, choices: &Choices) -> Result<(usize, usize)> {
    ensure!(
        ours.lines().count() == theirs.lines().count(),
        "the programs stopped at different calls:\n  dicta: {:?}\n  GHC:   {:?}",
        ours.lines().last(),
        theirs.lines().last()
    );
    let mut differences: BTreeMap<&str, Vec<Difference<'_>>> = BTreeMap::new();
    for (own, expected) in ours.lines().zip(theirs.lines()) {
        if let Some(difference) = Difference::between(own, expected) {
            let function = difference.own.split(' ').next().unwrap_or(own);
            differences.entry(function).or_default().push(difference);
        }
    }
    let all = differences.len();
    differences.retain(|function, _| choices.for_module("differs", function).is_none());
    for (function, lines) in &mut differences {
        println!("{function}: {} calls differ", lines.len());
        lines.sort_by_key(|line| (line.earlier.len(), line.own.len() + line.expected.len()));
        for Difference {
            earlier,
            own,
            expected,
        } in lines.iter().take(EXAMPLES)
        {
            for step in earlier {
                println!("  after: {step}");
            }
            println!("  dicta:{}", own.trim_start_matches(function));
            println!("  GHC:  {}", expected.trim_start_matches(function));
        }
    }
    Ok((differences.len(), all - differences.len()))
}

#[cfg(test)]
mod tests {
    #[test]
    fn finds_the_calls_that_errors_quote() {
        let errors = "12 │ call3 = check\n   │ call of `f`\n40 │ call31 = check\n";
        assert_eq!(Vec::from_iter(super::calls_named_in(errors)), [3, 31]);
    }

    #[test]
    fn an_episode_differs_at_its_first_unequal_step() {
        let difference = super::Difference::between("f 1\tg 2\th 3", "f 1\tg 4\th 5").unwrap();
        assert_eq!(difference.earlier, ["f 1"]);
        assert_eq!((difference.own, difference.expected), ("g 2", "g 4"));
    }
}
