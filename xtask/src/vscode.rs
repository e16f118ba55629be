//! `cargo xtask vscode`: the extension for VS Code, as one file to install.

use std::fs;
use std::path::PathBuf;

use anyhow::Result;

use crate::npm::Package;
use crate::project::{root, run};

#[derive(clap::Args)]
pub(crate) struct Vscode {
    /// Where to write it [default: target/dicta.vsix]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

impl Vscode {
    pub(crate) fn run(&self) -> Result<()> {
        let out = match &self.out {
            Some(path) => std::path::absolute(path)?,
            None => root().join("target/dicta.vsix"),
        };
        out.parent().map_or(Ok(()), fs::create_dir_all)?;
        let package = Package::installed("crates/dicta-lsp/vscode")?;
        run(&mut package.script("lint"))?;
        run(package.script("package").arg("--out").arg(&out))?;
        println!(
            "install it with: code --install-extension {}",
            out.display()
        );
        Ok(())
    }
}
