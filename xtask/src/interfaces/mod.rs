//! `cargo xtask interfaces`: the data, the fixtures and the checks of `dicta-ghc` that need a GHC.

mod compare;
mod fixtures;
mod listing;
mod soundness;
mod words;

use std::fs;
use std::path::PathBuf;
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
    let installation = ghc.installation()?;
    let folder = series_folder("data", &installation)?;
    let arguments = format!(":main {:?} {folder:?}", installation.library_folder);
    let mut command = ghc.command();
    command.args(["-package", "ghc", "-e", &arguments]);
    project::output(command.arg(project::root().join("xtask/src/interfaces/WiredIn.hs")))?;
    println!("wrote {}", folder.display());
    Ok(())
}
