//! What `ghc --show-iface` says of a module.

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::{Result, ensure};

use super::Ghc;

/// One declaration to a line, with nothing left implicit but kind arguments.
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

/// One for each file, from one run of GHC.
pub(super) fn list(ghc: &Ghc, files: &[&Path]) -> Result<Vec<Listing>> {
    let mut arguments = Vec::from(FLAGS.map(Path::new));
    arguments.extend(files);
    let text = ghc.run_script("ShowInterfaces.hs", &arguments)?;
    let listings = Vec::from_iter(text.split_terminator("\x0c\n").map(parse));
    ensure!(listings.len() == files.len(), "GHC left out an interface");
    Ok(listings)
}

fn parse(text: &str) -> Listing {
    let mut listing = Listing::default();
    let mut heading = "";
    for line in text.lines().take_while(|&line| line != "docs:") {
        if line.starts_with(' ') {
            if heading == "exports:" {
                listing.exports.extend(exported_names(line.trim()));
            } else if is_fingerprint(heading)
                && let Some(declaration) = listing.declarations.last_mut()
            {
                add_line(declaration, line);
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
    listing
}

/// Members are indented by four. What is further in, or starts as a constructor does, continues a
/// line that was too long even so. But an axiom's branch is further in if it has no `forall`.
fn add_line(declaration: &mut Vec<String>, line: &str) {
    let text = line.trim();
    let continues = line.starts_with("     ") || text.starts_with("= ") || text.starts_with("| ");
    let starts_branch = match &declaration[..] {
        [first] => first.starts_with("axiom "),
        [first, .., last] => {
            first.starts_with("axiom ") && last.contains(" = ") && text.contains(" = ")
        }
        [] => false,
    };
    match declaration.last_mut() {
        Some(last) if continues && !starts_branch => last.push_str(&format!(" {text}")),
        _ => declaration.push(text.to_owned()),
    }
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
    // An unboxed sum is written `(# | #)`.
    names.map(|name| name.replace(' ', "")).collect()
}
