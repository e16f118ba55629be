//! Checks and lints the Haskell library from its source.

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use dicta_driver::{Config, Demand, compile_library};
use dicta_iface::Fingerprint;
use dicta_source::{Colour, Verdict};

use crate::project;

#[derive(clap::Args)]
pub(crate) struct Library {
    /// Only these modules and what they import, as in `Data.List`
    modules: Vec<String>,
    /// Apply one of GHC's flags, as in `--flag=-Wall`
    #[arg(long)]
    flag: Vec<String>,
}

impl Library {
    pub(crate) fn run(self) -> Result<()> {
        let mut config = Config::default();
        config.folder = project::library_folder();
        config.demand = Demand::LintedCore;
        for flag in &self.flag {
            config.options.apply_flag(flag)?;
        }
        let mut paths: Vec<PathBuf> = self
            .modules
            .iter()
            .map(|name| (name.replace('.', "/") + ".hs").into())
            .collect();
        if paths.is_empty() {
            paths.push(".".into());
        }
        let (_, build) = compile_library(config, &paths, Fingerprint::default())?;
        for report in &build.reports {
            print!("{}", report.render(Colour::Plain));
        }
        let checked = build.stats.modules_checked.len();
        ensure!(
            build.verdict() == Verdict::Accepted,
            "the library has errors ({checked} modules were reached)"
        );
        println!("{checked} modules check and lint");
        Ok(())
    }
}

/// The library, from its sources as they are now.
pub(crate) fn compile() -> Result<dicta_iface::Library> {
    let mut config = Config::default();
    config.folder = project::library_folder();
    let (bytes, _) = compile_library(config, &[".".into()], Fingerprint::default())?;
    let bytes = bytes.context("the library has errors: run `cargo xtask library`")?;
    Ok(dicta_iface::Library::embedded(bytes.leak()))
}
