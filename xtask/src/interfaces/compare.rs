//! Decodes every declaration and instance of the installed modules, and holds each against what
//! `ghc --show-iface` prints.

use anyhow::{Context, Result, ensure};
use dicta_base::{ModuleName, known};
use dicta_ghc::{Interfaces, Visibility};
use dicta_types::Entities;

use super::decoded::Decoded;
use super::roughly::Expansions;
use super::tally::Tally;
use super::{Ghc, listing, soundness};

/// How many files one run of GHC shows. Their paths have to fit in one argument.
const BATCH: usize = 400;

#[derive(clap::Args)]
pub(crate) struct Compare {
    #[command(flatten)]
    ghc: Ghc,
    /// Ask GHC about only one module in this many. All are decoded
    #[arg(long, value_name = "N", default_value_t = 1)]
    sample: usize,
    /// The packages to read; by default all
    packages: Vec<String>,
}

impl Compare {
    pub(super) fn run(self) -> Result<()> {
        let interfaces = self.ghc.interfaces()?;
        let mut tally = Tally::default();
        let modules = self.modules(&interfaces);
        for &module in &modules {
            check_soundness(&interfaces, module, &mut tally);
        }
        let expansions = Expansions::new(&interfaces);
        let mut files = Vec::new();
        for &module in modules.iter().step_by(self.sample.max(1)) {
            let file = interfaces.path(module).context("a unit has no folder")?;
            // `GHC.Prim` has no file.
            if file.exists() {
                files.push((module, file));
            }
        }
        for batch in files.chunks(BATCH) {
            let paths = Vec::from_iter(batch.iter().map(|(_, file)| file.as_path()));
            for (&(module, _), listing) in batch.iter().zip(listing::list(&self.ghc, &paths)?) {
                Decoded::new(&interfaces, module, &expansions, &mut tally).compare(&listing);
            }
        }
        for fault in interfaces.faults() {
            tally.differences += 1;
            println!("{fault}");
        }
        println!("{tally}");
        ensure!(tally.differences == 0, "{} differences", tally.differences);
        Ok(())
    }

    fn modules(&self, interfaces: &Interfaces) -> Vec<ModuleName> {
        let mut modules = Vec::new();
        for unit in interfaces.packages().units() {
            if self.packages.is_empty() || self.packages.contains(&unit.name) {
                let own = unit.modules.iter();
                let own = own.filter(|it| !matches!(it.visibility, Visibility::Reexported(_)));
                modules.extend(own.map(|module| unit.original(module)));
            }
        }
        modules
    }
}

fn check_soundness(interfaces: &Interfaces, module: ModuleName, tally: &mut Tally) {
    tally.modules += 1;
    interfaces.imports(module);
    interfaces.orphans_below(module);
    for name in interfaces.exports(module).unwrap_or_default().names() {
        if interfaces.entity(name).is_none() {
            tally.report(module, format!("the export `{name:?}` has no declaration"));
        }
    }
    for name in interfaces.declared_names(module) {
        let Some(entity) = interfaces.entity(name) else {
            tally.report(module, format!("`{name}` cannot be decoded"));
            continue;
        };
        tally.entities += 1;
        interfaces.annotations(name);
        if name.module() != known().builtin
            && let Some(fault) = soundness::fault(interfaces, module, &entity)
        {
            tally.report(module, format!("`{name}`: {fault}"));
        }
    }
}
