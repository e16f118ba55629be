//! Finding the checkout, building dicta, and running commands: what every task needs.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

pub(crate) fn root() -> PathBuf {
    let xtask = Path::new(env!("CARGO_MANIFEST_DIR"));
    xtask.parent().unwrap_or(xtask).to_owned()
}

pub(crate) fn library_folder() -> PathBuf {
    root().join("crates/dicta-stdlib/haskell")
}

pub(crate) fn cargo() -> Command {
    let mut command = Command::new(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    command.current_dir(root());
    command
}

/// The dicta that a task runs.
#[derive(clap::Args)]
pub(crate) struct Dicta {
    /// Use this executable instead of building a release one
    #[arg(long, value_name = "FILE")]
    dicta: Option<PathBuf>,
}

impl Dicta {
    pub(crate) fn executable(&self) -> Result<PathBuf> {
        if let Some(path) = &self.dicta {
            return path
                .canonicalize()
                .with_context(|| format!("no executable at {}", path.display()));
        }
        run(cargo().args(["build", "--release", "--package", "dicta"]))?;
        let target = std::env::var_os("CARGO_TARGET_DIR").unwrap_or_else(|| "target".into());
        Ok(root().join(target).join("release/dicta"))
    }
}

/// Runs a command in view of the user, and fails if it does.
pub(crate) fn run(command: &mut Command) -> Result<()> {
    let status = command
        .status()
        .with_context(|| format!("could not start {command:?}"))?;
    ensure!(status.success(), "{command:?} ended with {status}");
    Ok(())
}

/// Runs a command for its standard output, and fails if it does.
pub(crate) fn output(command: &mut Command) -> Result<String> {
    let output = command
        .output()
        .with_context(|| format!("could not start {command:?}"))?;
    let errors = String::from_utf8_lossy(&output.stderr);
    ensure!(
        output.status.success(),
        "{command:?} ended with {}:\n{errors}",
        output.status
    );
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

/// The version of GHC whose language and library dicta follows.
const GHC_VERSION: &str = "9.10.";

/// The packages whose modules the library has. The others are hidden, since some reuse their names.
const PACKAGES: &str = "array base bytestring containers deepseq directory exceptions filepath mtl \
                        parsec pretty random stm text time transformers";

/// Plays a script to the GHCi on the `PATH`, and gives its standard output.
pub(crate) fn ask_ghci(flags: &[&str], script: &str) -> Result<String> {
    let version = output(Command::new("ghc").arg("--numeric-version"))?;
    ensure!(
        version.starts_with(GHC_VERSION),
        "this needs GHC {GHC_VERSION}x on the PATH, and found {}",
        version.trim()
    );
    let input = tempfile::NamedTempFile::new()?;
    std::fs::write(&input, script)?;
    let mut ghci = Command::new("ghc");
    ghci.args([
        "--interactive",
        "-v0",
        "-ignore-dot-ghci",
        "-hide-all-packages",
    ]);
    for package in PACKAGES.split(' ') {
        ghci.args(["-package", package]);
    }
    output(ghci.args(flags).stdin(input.reopen()?))
}
