//! `cargo xtask install`: proves that an installed dicta needs neither its sources nor a home
//! folder.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use tempfile::TempDir;

use crate::project::{self, cargo, output, run};

const PROGRAM: &str = "\
import qualified Data.Map as Map
main :: IO ()
main = print (Map.toList (Map.fromListWith (+) (zip \"aba\" [1 :: Int ..])))
";

#[derive(clap::Args)]
pub(crate) struct Install {
    /// Build without optimisation, which is quicker
    #[arg(long)]
    debug: bool,
}

impl Install {
    pub(crate) fn run(&self) -> Result<()> {
        try_out(self.install_packages()?.path())?;
        println!("installed from packages: it checks, explains, runs and builds");
        try_out(self.install_from_git()?.path())?;
        println!("installed from a git URL: it checks, explains, runs and builds");
        Ok(())
    }

    fn install(&self, root: &Path) -> Command {
        let mut command = cargo();
        command
            .current_dir(root)
            .arg("install")
            .arg("--root")
            .arg(root)
            .args(self.debug.then_some("--debug"));
        command
    }

    /// The packages depend on each other through the registry, so each is patched to its unpacked
    /// copy.
    fn install_packages(&self) -> Result<TempDir> {
        let (root, sources) = (TempDir::new()?, TempDir::new()?);
        let flags = [
            "package",
            "--workspace",
            "--exclude",
            "xtask",
            "--no-verify",
            "--allow-dirty",
            "--target-dir",
        ];
        run(cargo().args(flags).arg(sources.path()))?;
        let suffix = format!("-{}", env!("CARGO_PKG_VERSION"));
        let mut install = self.install(root.path());
        for archive in entries(&sources.path().join("package"))? {
            let Some(stem) = archive
                .file_name()
                .and_then(|name| name.to_str()?.strip_suffix(".crate"))
            else {
                continue;
            };
            run(Command::new("tar")
                .arg("-xzf")
                .arg(&archive)
                .arg("-C")
                .arg(sources.path()))?;
            let (name, folder) = (stem.trim_end_matches(&suffix), sources.path().join(stem));
            match name {
                "dicta" => install.arg("--path").arg(folder),
                _ => install
                    .arg("--config")
                    .arg(format!("patch.crates-io.{name}.path={folder:?}")),
            };
        }
        run(&mut install)?;
        Ok(root)
    }

    fn install_from_git(&self) -> Result<TempDir> {
        let (root, clone) = (TempDir::new()?, TempDir::with_prefix("dicta-install")?);
        run(Command::new("git")
            .args(["clone", "--quiet"])
            .arg(project::root())
            .arg(clone.path()))?;
        run(self.install(root.path()).args([
            "--locked",
            "--git",
            &format!("file://{}", clone.path().display()),
            "dicta",
        ]))?;
        // Cargo keeps copies of the repository, which have to go too.
        let name = clone
            .path()
            .file_name()
            .context("the clone has no name")?
            .to_string_lossy();
        let home = std::env::var_os("CARGO_HOME")
            .map(PathBuf::from)
            .context("run this task through cargo")?;
        for copy in [
            entries(&home.join("git/checkouts"))?,
            entries(&home.join("git/db"))?,
        ]
        .concat()
        {
            if copy.file_name().is_some_and(|copy| {
                copy.to_string_lossy()
                    .to_lowercase()
                    .starts_with(&name.to_lowercase())
            }) {
                fs::remove_dir_all(copy)?;
            }
        }
        Ok(root)
    }
}

fn entries(folder: &Path) -> Result<Vec<PathBuf>> {
    fs::read_dir(folder)?
        .map(|entry| Ok(entry?.path()))
        .collect()
}

/// Tries the dicta in `root/bin` on the README's first example, and on a program of its own.
pub(crate) fn try_out(root: &Path) -> Result<()> {
    let program = root.join("Main.hs");
    fs::write(&program, PROGRAM)?;
    // Nothing can be created below a plain file, not even by the superuser.
    let home = program.join("home");
    let dicta = |args: &[&str]| {
        output(
            Command::new(root.join("bin/dicta"))
                .current_dir(root)
                .env_clear()
                .env("HOME", &home)
                .args(args),
        )
    };
    dicta(&["check", "--lint", "Main.hs"])?;
    let explanation = dicta(&["explain", "Main.hs", "Show [Int]"])?;
    ensure!(
        explanation.contains("$fShowList $fShowInt"),
        "the explanation lacks the dictionary:\n{explanation}"
    );
    fs::copy(
        project::root().join("examples/Render.hs"),
        root.join("Render.hs"),
    )?;
    let core = dicta(&["core", "Render.hs"])?;
    ensure!(
        core.contains("$fRenderChar"),
        "the Core lacks a dictionary:\n{core}"
    );
    dicta(&["build", "Main.hs", "-o", "built"])?;
    for printed in [
        dicta(&["run", "Main.hs"])?,
        dicta(&["eval", "Main.hs", "-e", "main"])?,
        output(Command::new(root.join("built")).env_clear())?,
    ] {
        ensure!(
            printed == "[('a',4),('b',2)]\n",
            "the program printed {printed:?}"
        );
    }
    Ok(())
}
