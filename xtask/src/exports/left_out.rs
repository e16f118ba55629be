//! The table by which the renamer tells a name that the library lacks from a misspelt one.

use std::fmt::{self, Display, Formatter};

use super::listing::Listing;

pub(super) const PATH: &str = "crates/dicta-rename/src/scope/left_out.txt";

const WIDTH: usize = 100;

/// Each module that lacks names, with those names.
pub(super) struct LeftOut<'a>(Vec<(&'a str, Vec<&'a str>)>);

impl<'a> LeftOut<'a> {
    pub(super) fn between(ours: &Listing, theirs: &'a Listing) -> Self {
        let mut modules = Vec::new();
        for (module, expected) in &theirs.modules {
            let mut names = Vec::new();
            for export in expected.keys() {
                if !ours.exports(module, export) && !export.is_primitive() {
                    names.push(export.name());
                }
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

/// Every line is a module and some of its names.
impl Display for LeftOut<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for (module, names) in &self.0 {
            let mut line = module.to_string();
            for name in names {
                if line.len() + 1 + name.len() > WIDTH {
                    writeln!(f, "{line}")?;
                    line.truncate(module.len());
                }
                line.push(' ');
                line.push_str(name);
            }
            writeln!(f, "{line}")?;
        }
        Ok(())
    }
}
