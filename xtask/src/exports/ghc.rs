//! Asks an installed GHC what its modules of the same names offer.

use std::fs;
use std::process::Command;

use anyhow::Result;

use super::listing::{Export, InstanceHead, Listing, Signature, tokens};
use crate::project;

/// Starts the line that comes before the answers about a module.
const MODULE_MARK: &str = "## ";

/// Every declaration on one line, with its variables in order and without qualifiers.
const FLAGS: &[&str] = &[
    "-v0",
    "-ignore-dot-ghci",
    "-dppr-cols=10000",
    "-fprint-explicit-foralls",
    "-dsuppress-module-prefixes",
];

pub(super) fn list(ours: &Listing) -> Result<Listing> {
    let browse = ours
        .modules
        .keys()
        .map(|module| format!("putStrLn \"{MODULE_MARK}{module}\"\n:browse! {module}\n"));
    let ask =
        |(module, class)| format!("putStrLn \"{MODULE_MARK}{module}\"\n:info! {module}.{class}\n");
    let classes = ours.classes.iter().cloned().map(ask);
    let script = tempfile::NamedTempFile::new()?;
    // Browsing loads a module's instances, so it must come first.
    fs::write(&script, browse.chain(classes).collect::<String>())?;
    Ok(parse(&project::output(
        Command::new("ghci").args(FLAGS).stdin(script.reopen()?),
    )?))
}

fn parse(answers: &str) -> Listing {
    let mut listing = Listing::default();
    let mut module = "";
    for line in answers.lines() {
        if let Some(name) = line.strip_prefix(MODULE_MARK) {
            module = name;
            listing.modules.entry(name.to_owned()).or_default();
        } else if let Some(instance) = line.strip_prefix("instance ") {
            listing.instances.insert(instance_head(instance));
        } else if let Some((export, signature)) = declaration(line) {
            listing
                .modules
                .entry(module.to_owned())
                .or_default()
                .insert(export, signature);
        }
    }
    listing
}

fn instance_head(instance: &str) -> InstanceHead {
    let instance = instance
        .split("--")
        .next()
        .unwrap_or(instance)
        .trim_start_matches("[safe] ");
    let (_, body) = split_forall(instance);
    InstanceHead::new(body.rsplit("=> ").next().unwrap_or(body))
}

/// Reads `name :: type` or `type Name :: kind`.
fn declaration(line: &str) -> Option<(Export, Option<Signature>)> {
    let (left, ty) = line.split_once(" :: ")?;
    let bare = |name: &str| {
        name.trim_start_matches('(')
            .trim_end_matches(')')
            .to_owned()
    };
    match left.split(' ').collect::<Vec<_>>()[..] {
        ["type", name] => Some((Export::Type(bare(name)), None)),
        ["pattern", name] | [name] => {
            let (specified, body) = split_forall(ty);
            Some((
                Export::Value(bare(name)),
                Some(Signature {
                    specified,
                    body: body.to_owned(),
                }),
            ))
        }
        _ => None,
    }
}

/// The specified variables of `forall {k} (a :: k) b. body`, and the body.
fn split_forall(ty: &str) -> (Vec<String>, &str) {
    let Some((binders, body)) = ty
        .strip_prefix("forall ")
        .and_then(|rest| rest.split_once(". "))
    else {
        return (Vec::new(), ty);
    };
    let (mut specified, mut depth, mut previous) = (Vec::new(), 0, "");
    for token in tokens(binders) {
        match token {
            "(" | "{" => depth += 1,
            ")" | "}" => depth -= 1,
            _ if depth == 0 || (depth == 1 && previous == "(") => specified.push(token.to_owned()),
            _ => {}
        }
        previous = token;
    }
    (specified, body)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_what_ghci_prints() {
        let listing = parse(
            "## M\n(<?>) :: forall {k} (f :: (k -> *) -> *) a. f a\ntype role T phantom\ntype T :: * -> *\n\
             \x20 method :: Int\ninstance [safe] forall a. Eq a => Eq (T a) -- Defined in M\n",
        );
        let exports = listing.modules["M"].iter();
        let shown = exports.map(|(export, signature)| {
            (export.name(), signature.as_ref().map(ToString::to_string))
        });
        assert_eq!(
            Vec::from_iter(shown),
            [("T", None), ("<?>", Some("forall f a. f a".to_owned()))]
        );
        assert_eq!(
            Vec::from_iter(listing.instances.iter().map(ToString::to_string)),
            ["Eq T"]
        );
    }
}
