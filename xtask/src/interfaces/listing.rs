//! What `ghc --show-iface` says of a module.

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::Result;

use super::Ghc;
use crate::project;

/// One declaration to a line, without what only the optimiser reads.
const FLAGS: [&str; 6] = [
    "-dppr-cols=10000000",
    "-dsuppress-module-prefixes",
    "-dsuppress-idinfo",
    "-dsuppress-unfoldings",
    "-fprint-explicit-foralls",
    "-fprint-explicit-runtime-reps",
];

#[derive(Default)]
pub(super) struct Listing {
    pub(super) exports: BTreeSet<String>,
    /// Such as `infixr 5 :|`.
    pub(super) fixities: Vec<String>,
    /// The lines of each.
    pub(super) declarations: Vec<Vec<String>>,
    /// Such as `instance [overlappable] Show [Maybe] = $fShowMaybe`.
    pub(super) instances: Vec<String>,
}

pub(super) fn list(ghc: &Ghc, file: &Path) -> Result<Listing> {
    let text = project::output(ghc.command().args(FLAGS).arg("--show-iface").arg(file))?;
    let mut listing = Listing::default();
    let mut heading = "";
    for line in text.lines().take_while(|&line| line != "docs:") {
        if line.starts_with(' ') {
            if heading == "exports:" {
                listing.exports.extend(exported_names(line.trim()));
            } else if is_fingerprint(heading)
                && let Some(declaration) = listing.declarations.last_mut()
            {
                // Members are indented by four. What is further in, or starts as a constructor
                // does, continues a line that was too long even so.
                let text = line.trim();
                let continues =
                    line.starts_with("     ") || text.starts_with("= ") || text.starts_with("| ");
                match declaration.last_mut() {
                    Some(last) if continues => last.push_str(&format!(" {text}")),
                    _ => declaration.push(text.to_owned()),
                }
            }
            continue;
        }
        heading = line;
        if is_fingerprint(line) {
            listing.declarations.push(Vec::new());
        } else if let Some(fixities) = line.strip_prefix("fixities ") {
            listing
                .fixities
                .extend(fixities.split(", ").map(str::to_owned));
        } else if line.starts_with("instance ") || line.starts_with("family instance ") {
            listing
                .instances
                .extend(line.contains(" = ").then(|| line.to_owned()));
        }
    }
    Ok(listing)
}

fn is_fingerprint(line: &str) -> bool {
    line.len() == 32 && line.bytes().all(|byte| byte.is_ascii_hexdigit())
}

/// `f`, `T{A B}`, or `T|{A B}` where `T` itself is not exported.
fn exported_names(entry: &str) -> Vec<String> {
    let (parent, children) = entry.split_once('{').unwrap_or((entry, ""));
    let is_parent_exported = children.is_empty() || !parent.ends_with('|');
    let children = children.trim_end_matches('}').split_whitespace();
    let names = children.chain(is_parent_exported.then_some(parent));
    names.map(str::to_owned).collect()
}
