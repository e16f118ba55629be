//! `cargo xtask bench`: dicta and GHC on the same programs, in one run, as Markdown tables.

mod editor;
mod examples;
mod measure;
mod prompt;
mod server;
mod watch;
mod workload;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::thread;
use std::time::Duration;

use anyhow::Result;
use tempfile::TempDir;

use self::editor::Editor;
use self::measure::{Cost, measure, typical, typical_in_turn};
use self::workload::Shape;
use crate::project::{self, Dicta};

/// A GHC run takes hundreds of times longer, and varies less, so fewer are made.
const GHC_RUNS: usize = 3;

/// People run a compiler now and then, by when the machine has let its caches and memory go.
const IDLE_SPELL: Duration = Duration::from_secs(6);
const IDLE_RUNS: usize = 5;

#[derive(clap::Args)]
pub(crate) struct Bench {
    /// The tables to print [default: all]
    tables: Vec<Table>,
    #[command(flatten)]
    dicta: Dicta,
    /// How many times dicta checks each program
    #[arg(long, default_value_t = 11)]
    runs: usize,
    /// Write the programs with `COMMAND SHAPE SIZE FOLDER` instead of the built-in generator
    #[arg(long, value_name = "COMMAND")]
    generator: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Table {
    /// Checking and rebuilding, against `ghc -fno-code`
    Check,
    /// Diagnostics and completion in the language server
    Editor,
    /// Time and memory at ten times the size
    Growth,
    /// The first prompt and `:reload`, against `ghci`
    Prompt,
    /// The examples, against `runghc`
    Run,
}

struct Session<'b> {
    bench: &'b Bench,
    dicta: PathBuf,
}

impl Bench {
    pub(crate) fn run(&self) -> Result<()> {
        let session = Session {
            bench: self,
            dicta: self.dicta.executable()?,
        };
        let wants = |table| self.tables.is_empty() || self.tables.contains(&table);
        if wants(Table::Check) {
            session.check_table()?;
        }
        if wants(Table::Editor) {
            let project = session.workload(Shape::Project, 100)?;
            let server = || session.dicta(project.path(), &["lsp", "--cache-dir", "cache"]);
            server::table(server, project.path(), self.runs)?;
        }
        if wants(Table::Growth) {
            session.growth_table()?;
        }
        if wants(Table::Prompt) {
            let project = session.workload(Shape::Project, 100)?;
            prompt::table(&session.dicta, project.path(), self.runs, GHC_RUNS)?;
        }
        if wants(Table::Run) {
            examples::run_table(&session.dicta)?;
        }
        Ok(())
    }
}

impl Session<'_> {
    fn workload(&self, shape: Shape, size: usize) -> Result<TempDir> {
        let folder = TempDir::new()?;
        if let Some(generator) = &self.bench.generator {
            let mut command = Command::new(generator);
            command
                .args([shape.name(), &size.to_string()])
                .arg(folder.path());
            if project::output(&mut command).is_ok() {
                return Ok(folder);
            }
            eprintln!(
                "the generator has no `{}`, so the built-in one is used",
                shape.name()
            );
        }
        shape.write(size, folder.path())?;
        Ok(folder)
    }

    fn dicta(&self, folder: &Path, args: &[&str]) -> Command {
        let mut command = Command::new(&self.dicta);
        command.current_dir(folder).args(args);
        command
    }

    fn uncached(&self, folder: &Path) -> Command {
        self.dicta(folder, &["check", "--no-cache", "Main.hs"])
    }

    fn compare_uncached(&self, work: &str, folder: &Path, ghc_runs: usize) -> Result<()> {
        let theirs = typical(ghc_runs, || measure(&mut ghc(folder)))?;
        compare(
            work,
            theirs,
            typical(self.bench.runs, || measure(&mut self.uncached(folder)))?,
        );
        Ok(())
    }

    fn check_table(&self) -> Result<()> {
        println!("| work | GHC | dicta | times faster |\n|---|---|---|---|");
        let hello = TempDir::new()?;
        fs::write(
            hello.path().join("Main.hs"),
            "main :: IO ()\nmain = putStrLn \"hello\"\n",
        )?;
        self.compare_uncached("hello world, no cache", hello.path(), self.bench.runs)?;
        let rested = |mut command: Command| {
            typical(IDLE_RUNS, || {
                thread::sleep(IDLE_SPELL);
                measure(&mut command)
            })
        };
        compare(
            "the same, after six idle seconds",
            rested(ghc(hello.path()))?,
            rested(self.uncached(hello.path()))?,
        );

        let project = self.workload(Shape::Project, 100)?;
        let folder = project.path();
        self.compare_uncached("`project 100`, no cache", folder, GHC_RUNS)?;
        let ghc_again = || measure(ghc(folder).arg("-fwrite-interface"));
        let dicta_again =
            || measure(&mut self.dicta(folder, &["check", "--cache-dir", "cache", "Main.hs"]));
        let dicta_anew = || {
            _ = fs::remove_dir_all(folder.join("cache"));
            dicta_again()
        };
        let ghc_anew = || measure(ghc(folder).args(["-fwrite-interface", "-fforce-recomp"]));
        compare(
            "the same, writing the cache",
            typical(GHC_RUNS, ghc_anew)?,
            typical(self.bench.runs, dicta_anew)?,
        );
        compare(
            "the same, nothing changed",
            typical(self.bench.runs, ghc_again)?,
            typical(self.bench.runs, dicta_again)?,
        );
        let mut editor = Editor::new(&folder.join("M1.hs"))?;
        let ghc_edited = typical(self.bench.runs, || editor.edit().and_then(|()| ghc_again()))?;
        compare(
            "the same, one body edited in `M1`",
            ghc_edited,
            typical(self.bench.runs, || {
                editor.edit().and_then(|()| dicta_again())
            })?,
        );
        let watched = watch::rebuild_seconds(
            self.dicta(folder, &["watch", "--no-cache", "Main.hs"]),
            &mut editor,
            self.bench.runs,
        )?;
        println!(
            "| the same, inside `watch` | {ghc_edited} | {:.1} ms | {:.0} |",
            watched * 1000.0,
            ghc_edited.seconds / watched
        );

        let nested = self.workload(Shape::Nested, 4000)?;
        self.compare_uncached("`nested 4000`", nested.path(), 1)?;
        println!();
        Ok(())
    }

    fn growth_table(&self) -> Result<()> {
        println!("| shape | sizes | small | large | time | memory |\n|---|---|---|---|---|---|");
        let shapes = [
            (Shape::Flat, 2000),
            (Shape::Nested, 2000),
            (Shape::Wide, 2000),
            (Shape::Peano, 200),
            (Shape::Diamond, 200),
            (Shape::Project, 50),
            (Shape::Orphans, 200),
            (Shape::Reexports, 200),
            (Shape::Wildcards, 200),
            (Shape::Updates, 50),
            (Shape::Equations, 200),
        ];
        for (shape, size) in shapes {
            let folders = [
                self.workload(shape, size)?,
                self.workload(shape, size * 10)?,
            ];
            let mut checks = folders
                .each_ref()
                .map(|folder| self.uncached(folder.path()));
            let [small, large] = typical_in_turn(self.bench.runs, checks.each_mut())?;
            let time = large.seconds / small.seconds;
            let memory = large.megabytes / small.megabytes;
            println!(
                "| `{}` | {size} to {} | {small} | {large} | ×{time:.1} | ×{memory:.1} |",
                shape.name(),
                size * 10
            );
        }
        println!();
        Ok(())
    }
}

fn ghc(folder: &Path) -> Command {
    let mut command = Command::new("ghc");
    command
        .current_dir(folder)
        .args(["-fno-code", "-j2", "Main.hs"]);
    command
}

fn compare(work: &str, theirs: Cost, ours: Cost) {
    println!(
        "| {work} | {theirs} | {ours} | {:.1} |",
        theirs.seconds / ours.seconds
    );
}
