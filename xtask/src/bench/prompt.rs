//! Timing `dicta repl` and `ghci` through pipes: the wait for the first prompt, and a `:reload`.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};

use super::editor::Editor;
use super::measure::median;

/// What is asked in order to learn that a prompt is ready, and its answer.
const PROBE: &str = ":type ()";
const ANSWER: &str = "() :: ()";

struct Prompt {
    process: Child,
    output: BufReader<ChildStdout>,
}

impl Prompt {
    fn start(command: &mut Command) -> Result<Self> {
        let spawned = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn();
        let mut process = spawned.with_context(|| format!("could not start {command:?}"))?;
        let output = BufReader::new(process.stdout.take().context("there is no pipe")?);
        let mut prompt = Self { process, output };
        prompt.enter("")?;
        Ok(prompt)
    }

    /// Returns once the line, and the probe after it, have been carried out.
    fn enter(&mut self, line: &str) -> Result<()> {
        let input = self.process.stdin.as_mut().context("there is no pipe")?;
        input.write_all(format!("{line}\n{PROBE}\n").as_bytes())?;
        let mut answer = String::new();
        self.output.read_line(&mut answer)?;
        ensure!(answer.trim() == ANSWER, "a prompt answered {answer:?}");
        Ok(())
    }
}

impl Drop for Prompt {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}

fn seconds(
    runs: usize,
    mut prepare: impl FnMut() -> Result<()>,
    mut work: impl FnMut() -> Result<()>,
) -> Result<f64> {
    let mut times = Vec::new();
    for _ in 0..runs.max(1) {
        prepare()?;
        let start = Instant::now();
        work()?;
        times.push(start.elapsed().as_secs_f64());
    }
    Ok(median(times))
}

fn first_prompt(command: &mut Command, runs: usize) -> Result<f64> {
    // Ending a process is no part of the wait.
    let mut started = Vec::new();
    seconds(
        runs,
        || Ok(()),
        || Prompt::start(command).map(|prompt| started.push(prompt)),
    )
}

fn reload(command: &mut Command, editor: &mut Editor, runs: usize) -> Result<f64> {
    let mut prompt = Prompt::start(command)?;
    seconds(runs, || editor.edit(), || prompt.enter(":reload"))
}

/// `project` holds a `Main.hs` and an `M1.hs`.
pub(super) fn table(dicta: &Path, project: &Path, runs: usize, ghc_runs: usize) -> Result<()> {
    let prompts = |files: &[&str]| {
        let mut theirs = Command::new("ghci");
        theirs
            .args(["-v0", "-ignore-dot-ghci", "-j2"])
            .args(files)
            .current_dir(project);
        let mut ours = Command::new(dicta);
        ours.arg("repl").args(files).current_dir(project);
        (theirs, ours)
    };
    let row = |work: &str, theirs: f64, ours: f64| {
        println!(
            "| {work} | {:.1} ms | {:.1} ms | {:.1} |",
            theirs * 1000.0,
            ours * 1000.0,
            theirs / ours
        );
    };
    println!("| work | GHCi | dicta | times faster |\n|---|---|---|---|");
    let (mut theirs, mut ours) = prompts(&[]);
    row(
        "the first prompt, with no file",
        first_prompt(&mut theirs, runs)?,
        first_prompt(&mut ours, runs)?,
    );
    let (mut theirs, mut ours) = prompts(&["Main.hs"]);
    row(
        "the first prompt, with `project 100`",
        first_prompt(&mut theirs, ghc_runs)?,
        first_prompt(&mut ours, runs)?,
    );
    let mut editor = Editor::new(&project.join("M1.hs"))?;
    row(
        "the same, `:reload` with one body edited in `M1`",
        reload(&mut theirs, &mut editor, runs)?,
        reload(&mut ours, &mut editor, runs)?,
    );
    println!();
    Ok(())
}
