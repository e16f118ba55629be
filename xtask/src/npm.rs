//! The two packages that are written in TypeScript, and the tools that npm installs for them.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result};

use crate::project::{root, run};

pub(crate) struct Package {
    pub(crate) folder: PathBuf,
}

impl Package {
    /// Installs what the lock file lists, unless that has been done since it last changed.
    pub(crate) fn installed(folder: &str) -> Result<Self> {
        let package = Self {
            folder: root().join(folder),
        };
        let modified = |file| fs::metadata(package.folder.join(file)).and_then(|it| it.modified());
        let locked = modified("package-lock.json")?;
        if !modified("node_modules/.package-lock.json").is_ok_and(|it| it >= locked) {
            let flags = [
                "--ignore-scripts",
                "--no-audit",
                "--no-fund",
                "--loglevel=error",
            ];
            run(package.npm().arg("ci").args(flags)).context("this needs Node.js 20 and npm")?;
        }
        Ok(package)
    }

    /// One of the scripts of its `package.json`. Further arguments are the script's.
    pub(crate) fn script(&self, name: &str) -> Command {
        let mut command = self.npm();
        command.args(["run", "--silent", name, "--"]);
        command
    }

    fn npm(&self) -> Command {
        let mut command = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" });
        command.current_dir(&self.folder);
        command
    }
}
