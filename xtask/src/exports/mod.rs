//! `cargo xtask exports`: the library must offer what an installed GHC's modules of the same names
//! do, except where the library's page of the manual says otherwise.
//!
//! Read `listing`, then `own` and `ghc`, which each make one, then `compare` and `left_out`.

mod compare;
mod ghc;
mod left_out;
mod listing;
mod own;

use std::collections::BTreeSet;
use std::fs;

use anyhow::{Result, ensure};

use self::left_out::LeftOut;
use crate::project;

const MANUAL: &str = "docs/library.md";

#[derive(clap::Args)]
pub(crate) struct Exports {
    /// Also show the differences that the manual explains
    #[arg(long)]
    all: bool,
    /// Rewrite the renamer's table of the names that are left out
    #[arg(long)]
    update: bool,
}

impl Exports {
    pub(crate) fn run(self) -> Result<()> {
        let ours = own::list()?;
        let theirs = ghc::list(&ours)?;
        let manual = fs::read_to_string(project::root().join(MANUAL))?;
        let excused = excused_subjects(&manual);

        let mut explained = 0;
        let mut unexplained = 0;
        for difference in compare::differences(&ours, &theirs) {
            if !difference.is_excused_by(&excused) {
                unexplained += 1;
                println!("{difference}");
                continue;
            }
            explained += 1;
            if self.all {
                println!("explained: {difference}");
            }
        }
        println!("{} compared", ours.summary());
        println!("{explained} differences that {MANUAL} explains, and {unexplained} others");

        let table = LeftOut::between(&ours, &theirs).to_string();
        let path = project::root().join(left_out::PATH);
        if self.update {
            fs::write(&path, &table)?;
        }
        ensure!(unexplained == 0, "the library differs from GHC's");
        ensure!(
            fs::read_to_string(&path)? == table,
            "{} is out of date: run this again with `--update`",
            left_out::PATH
        );
        Ok(())
    }
}

/// The code spans in the sections on what is left out and on what differs.
fn excused_subjects(manual: &str) -> BTreeSet<String> {
    let mut subjects = BTreeSet::new();
    for section in manual.split("\n## ") {
        if !section.starts_with("What ") {
            continue;
        }
        for span in section.split('`').skip(1).step_by(2) {
            subjects.insert(span.replace("\\|", "|"));
        }
    }
    subjects
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_the_sections_on_departures_excuse_a_name() {
        let manual = "# `a`\n## Modules\n`b`\n## What is left out\n`c`, `d'`\n\
                      ## What differs\n`e`\n## Layout\n`f`";
        let excused = super::excused_subjects(manual);
        assert_eq!(Vec::from_iter(excused), ["c", "d'", "e"]);
    }
}
