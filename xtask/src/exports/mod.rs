//! `cargo xtask exports`: the library's names, types and instances must be those of an installed GHC, except where
//! the library's page of the manual says otherwise.

mod ghc;
mod listing;
mod own;

use std::collections::BTreeSet;
use std::fs;

use anyhow::{Result, ensure};

use self::listing::{Export, InstanceHead, Listing};
use crate::project;

const MANUAL: &str = "docs/library.md";

/// Offers only the few names that the manual lists, so what it lacks is not news.
const PARTIAL_MODULE: &str = "GHC.Exts";

/// Is about another type of that name, the one in `Type.Reflection`.
const NAMESAKE_INSTANCE: &str = "TestEquality TypeRep";

#[derive(clap::Args)]
pub(crate) struct Exports {
    /// Also show the differences that the manual explains
    #[arg(long)]
    all: bool,
}

struct Difference {
    /// What the manual must mention, in backticks, for this to count as explained.
    subject: String,
    description: String,
}

impl Exports {
    pub(crate) fn run(self) -> Result<()> {
        let ours = own::list()?;
        let theirs = ghc::list(&ours)?;
        let manual = fs::read_to_string(project::root().join(MANUAL))?;
        let exceptions = exceptions(&manual);
        let mut differences = export_differences(&ours, &theirs);
        differences.extend(missing_instances(&ours, &theirs));
        let (explained, unexplained): (Vec<_>, Vec<_>) = differences
            .iter()
            .partition(|difference| exceptions.contains(difference.subject.as_str()));
        if self.all {
            explained
                .iter()
                .for_each(|difference| println!("explained: {}", difference.description));
        }
        unexplained
            .iter()
            .for_each(|difference| println!("{}", difference.description));
        let exports: usize = ours.modules.values().map(|exports| exports.len()).sum();
        println!(
            "{} modules, {exports} exports and {} instances compared",
            ours.modules.len(),
            ours.instances.len()
        );
        println!(
            "{} differences that {MANUAL} explains, and {} that it does not",
            explained.len(),
            unexplained.len()
        );
        ensure!(unexplained.is_empty(), "the library differs from GHC's");
        Ok(())
    }
}

/// The code spans in the sections on what is left out and on what differs.
fn exceptions(manual: &str) -> BTreeSet<String> {
    let sections = manual
        .split("\n## ")
        .filter(|section| section.starts_with("What "));
    sections
        .flat_map(|section| section.split('`').skip(1).step_by(2))
        .map(|span| span.replace("\\|", "|"))
        .collect()
}

fn export_differences(ours: &Listing, theirs: &Listing) -> Vec<Difference> {
    let mut differences = Vec::new();
    for ((module, own), expected) in ours.modules.iter().zip(theirs.modules.values()) {
        let mut report = |export: &Export, problem: String| {
            let description = format!("{module}: {export} {problem}");
            differences.push(Difference {
                subject: export.name().to_owned(),
                description,
            });
        };
        for (export, signature) in own {
            match (signature, expected.get(export)) {
                (_, None) => report(export, "is not in GHC's module".to_owned()),
                (Some(own), Some(Some(expected))) if !own.agrees_with(expected) => {
                    report(
                        export,
                        format!("has another type\n  dicta: {own}\n  GHC:   {expected}"),
                    );
                }
                _ => {}
            }
        }
        if module != PARTIAL_MODULE {
            let missing = expected.keys().filter(|export| !own.contains_key(export));
            missing.for_each(|export| report(export, "is missing".to_owned()));
        }
    }
    differences
}

/// An instance is due only if the library has every type that it mentions.
fn missing_instances(ours: &Listing, theirs: &Listing) -> Vec<Difference> {
    let exports = ours.modules.values().flat_map(|exports| exports.keys());
    let types: BTreeSet<&str> = exports
        .filter(|export| matches!(export, Export::Type(_)))
        .map(Export::name)
        .collect();
    let is_due = |head: &&InstanceHead| head.type_names().all(|name| types.contains(name));
    let missing = theirs
        .instances
        .difference(&ours.instances)
        .filter(is_due)
        .filter(|head| head.to_string() != NAMESAKE_INSTANCE);
    missing
        .map(|head| Difference {
            subject: head.to_string(),
            description: format!("no instance {head}"),
        })
        .collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_the_sections_on_departures_excuse_a_name() {
        let manual = "# `a`\n## Modules\n`b`\n## What is left out\n`c`, `d'`\n## What differs\n`e`\n## Layout\n`f`";
        assert_eq!(Vec::from_iter(super::exceptions(manual)), ["c", "d'", "e"]);
    }
}
