//! The table by which the renamer tells a name that the library lacks from a misspelt one.

use std::fmt::{self, Display, Formatter};

use super::listing::Listing;

pub(super) const PATH: &str = "crates/dicta-rename/src/scope/left_out.txt";

const HEADING: &str = "\
    # What GHC's modules export and the embedded library's lack. An indented line continues an\n\
    # entry. `cargo xtask exports --update` writes this file.";

const WIDTH: usize = 100;

/// Each module that lacks names, with those names.
pub(super) struct LeftOut<'a>(Vec<(&'a str, Vec<&'a str>)>);

impl<'a> LeftOut<'a> {
    pub(super) fn between(ours: &Listing, theirs: &'a Listing) -> Self {
        let mut modules = Vec::new();
        for (module, expected) in &theirs.modules {
            let mut names = Vec::new();
            for export in expected.keys() {
                if ours.exports(module, export) {
                    continue;
                }
                // A lone hash stands for all the names that end with one.
                let name = export.name();
                names.push(if export.is_primitive() { "#" } else { name });
            }
            names.sort_unstable();
            names.dedup();
            if !names.is_empty() {
                modules.push((module.as_str(), names));
            }
        }
        Self(modules)
    }
}

impl Display for LeftOut<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, "{HEADING}")?;
        for (module, names) in &self.0 {
            let mut line = format!("{module}:");
            for name in names {
                if line.len() + 1 + name.len() > WIDTH {
                    writeln!(f, "{line}")?;
                    line = "   ".to_owned();
                }
                line.push(' ');
                line.push_str(name);
            }
            writeln!(f, "{line}")?;
        }
        Ok(())
    }
}
