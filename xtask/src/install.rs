//! `cargo xtask install`: proves that an installed dicta needs neither its sources nor a home
//! folder.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result};
use tempfile::TempDir;

use crate::project::{self, cargo, run};
use crate::trial::try_out;

#[derive(clap::Args)]
pub(crate) struct Install {
    /// Build without optimisation, which is quicker
    #[arg(long)]
    debug: bool,
}

impl Install {
    pub(crate) fn run(&self) -> Result<()> {
        // One folder for both, so that the crates of other projects are built once.
        let target = TempDir::new()?;
        let from_packages = self.install_packages(target.path())?;
        let from_git = self.install_from_git(target.path())?;
        target.close()?;
        for (source, root) in [("packages", from_packages), ("a git URL", from_git)] {
            try_out(root.path()).with_context(|| format!("as installed from {source}"))?;
            println!("installed from {source}: it checks, explains, runs and builds");
        }
        Ok(())
    }

    fn install(&self, root: &Path, target: &Path) -> Command {
        let mut command = cargo();
        command.current_dir(root).arg("install");
        command.arg("--root").arg(root);
        command.arg("--target-dir").arg(target);
        command.args(self.debug.then_some("--debug"));
        command
    }

    /// The packages depend on each other through the registry, so each is patched to its unpacked
    /// copy.
    fn install_packages(&self, target: &Path) -> Result<TempDir> {
        let root = TempDir::new()?;
        let sources = TempDir::new()?;
        run(cargo()
            .args(["package", "--workspace", "--no-verify", "--allow-dirty"])
            .args(["--exclude", "xtask", "--exclude", "dicta-playground"])
            .arg("--target-dir")
            .arg(sources.path()))?;
        let suffix = format!("-{}", env!("CARGO_PKG_VERSION"));
        let mut install = self.install(root.path(), target);
        for archive in entries(&sources.path().join("package"))? {
            let Some(stem) = name_of(&archive).strip_suffix(".crate") else {
                continue;
            };
            let mut tar = Command::new("tar");
            run(tar.arg("-xzf").arg(&archive).current_dir(sources.path()))?;
            let folder = sources.path().join(stem);
            match stem.trim_end_matches(&suffix) {
                "dicta" => install.arg("--path").arg(folder),
                name => install
                    .arg("--config")
                    .arg(format!("patch.crates-io.{name}.path={folder:?}")),
            };
        }
        run(&mut install)?;
        Ok(root)
    }

    /// Installs the last commit, without any later edits.
    fn install_from_git(&self, target: &Path) -> Result<TempDir> {
        let root = TempDir::new()?;
        let clone = TempDir::with_prefix("dicta-install")?;
        run(Command::new("git")
            .args(["clone", "--quiet"])
            .arg(project::root())
            .arg(clone.path()))?;
        let url = format!("file://{}", clone.path().display());
        let mut install = self.install(root.path(), target);
        let installed = run(install.args(["--locked", "--git", &url, "dicta"]));
        remove_cargos_copies(name_of(clone.path()))?;
        installed.map(|()| root)
    }
}

/// Cargo keeps a git repository that it has installed from, under that name and a hash.
fn remove_cargos_copies(repository: &str) -> Result<()> {
    let home = env::var_os("CARGO_HOME").context("run this task through cargo")?;
    let prefix = repository.to_lowercase();
    for folder in ["git/checkouts", "git/db"] {
        for copy in entries(&Path::new(&home).join(folder)).unwrap_or_default() {
            if name_of(&copy).to_lowercase().starts_with(&prefix) {
                fs::remove_dir_all(copy)?;
            }
        }
    }
    Ok(())
}

fn entries(folder: &Path) -> Result<Vec<PathBuf>> {
    fs::read_dir(folder)?
        .map(|entry| Ok(entry?.path()))
        .collect()
}

fn name_of(path: &Path) -> &str {
    let name = path.file_name().and_then(|name| name.to_str());
    name.unwrap_or_default()
}
