//! `cargo xtask playground`: the page and its engine, as static files.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;

use crate::engine;
use crate::npm::Package;
use crate::project::{Dicta, root, run};

#[derive(clap::Args)]
pub(crate) struct Playground {
    /// Only write the files, into this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Lint the page and test it in headless Chromium, instead of serving it
    #[arg(long)]
    test: bool,
    /// The port on localhost to serve it at
    #[arg(long, default_value_t = 8080, conflicts_with_all = ["out", "test"])]
    port: u16,
    #[command(flatten)]
    native: Dicta,
}

impl Playground {
    pub(crate) fn run(&self) -> Result<()> {
        let site = match &self.out {
            Some(folder) => std::path::absolute(folder)?,
            None => root().join("target/playground"),
        };
        let package = Package::installed("crates/dicta-playground/web")?;
        run(package.script("bundle").arg(&site))?;
        engine::build(&site)?;
        if self.test {
            return self.test(&package, &site);
        }
        if self.out.is_some() {
            return Ok(());
        }
        run(package
            .script("serve")
            .arg(&site)
            .arg(self.port.to_string()))
    }

    fn test(&self, package: &Package, site: &Path) -> Result<()> {
        let screenshots = root().join("target/screenshots");
        fs::create_dir_all(&screenshots)?;
        run(&mut package.script("lint"))?;
        run(package
            .script("test")
            .env("SITE", site)
            .env("DICTA", self.native.executable()?)
            .env("SCREENSHOTS", &screenshots))?;
        println!("the screenshots are in {}", screenshots.display());
        Ok(())
    }
}
