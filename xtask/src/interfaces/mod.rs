//! `cargo xtask interfaces`: the data, the fixtures and the checks of `dicta-ghc` that need a GHC.

mod compare;
mod decoded;
mod fixtures;
mod listing;
mod roughly;
mod soundness;
mod tally;
mod words;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Arc;

use anyhow::Result;
use dicta_ghc::{Installation, Interfaces, PackageFlags, Packages};
use dicta_host::Native;

use crate::project;

#[derive(clap::Subcommand)]
pub(crate) enum Task {
    /// Write the names and declarations that GHC's files take for granted
    Tables(Ghc),
    /// Write the tiny installation that the tests read
    Fixtures(Ghc),
    /// Decode installed interfaces, and compare them with `ghc --show-iface`
    Compare(compare::Compare),
}

#[derive(clap::Args)]
pub(crate) struct Ghc {
    /// The GHC to ask
    #[arg(long, value_name = "PATH", default_value = "ghc")]
    ghc: PathBuf,
}

impl Task {
    pub(crate) fn run(self) -> Result<()> {
        match self {
            Self::Tables(ghc) => write_tables(&ghc),
            Self::Fixtures(ghc) => fixtures::write(&ghc),
            Self::Compare(compare) => compare.run(),
        }
    }
}

impl Ghc {
    fn command(&self) -> Command {
        Command::new(&self.ghc)
    }

    fn installation(&self) -> Result<Installation> {
        Ok(Installation::at(&Native, &self.ghc)?)
    }

    /// Runs a program of this folder against GHC's own library, and gives its output. Its first
    /// argument is GHC's library folder.
    fn run_script(&self, script: &str, arguments: &[&Path]) -> Result<String> {
        let mut call = format!(":main {:?}", self.installation()?.library_folder);
        for argument in arguments {
            call.push_str(&format!(" {argument:?}"));
        }
        let script = project::root().join("xtask/src/interfaces").join(script);
        project::output(
            self.command()
                .args(["-package", "ghc", "-e", &call])
                .arg(script),
        )
    }

    fn interfaces(&self) -> Result<Interfaces> {
        let packages = Packages::load(&Native, self.installation()?, &PackageFlags::default())?;
        Ok(Interfaces::new(Arc::new(Native), Arc::new(packages))?)
    }
}

/// The folder of `dicta-ghc` under `parent` that is for this GHC, such as `data/9.10`.
fn series_folder(parent: &str, installation: &Installation) -> Result<PathBuf> {
    let version = &installation.version;
    let series = format!("{}.{}", version.part(0), version.part(1));
    let folder = project::root()
        .join("crates/dicta-ghc")
        .join(parent)
        .join(series);
    fs::create_dir_all(&folder)?;
    Ok(folder)
}

fn write_tables(ghc: &Ghc) -> Result<()> {
    let folder = series_folder("data", &ghc.installation()?)?;
    ghc.run_script("WiredIn.hs", &[&folder])?;
    println!("wrote {}", folder.display());
    Ok(())
}
