//! The example of each page of `dicta help` does what the page says, and no code or rule lacks a
//! page.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

use dicta_help::{Page, Subject};
use libtest_mimic::{Failed, Trial};
use serde_json::Value;

use crate::transcript::words;
use crate::{dicta, files_under, root};

const FIRST_FILE: &str = "Example.hs";

pub(crate) fn trials() -> Vec<Trial> {
    let mut trials = vec![
        Trial::test("help/every-code", || have_pages(codes_in_source())),
        Trial::test("help/every-rule", || have_pages(rules_in_manual())),
    ];
    let has_ghc = has_supported_ghc();
    for page in dicta_help::pages() {
        let is_ignored = Example::of(&page).needs_ghc && !has_ghc;
        let trial = Trial::test(format!("help/{}", page.subject), move || run(&page));
        trials.push(trial.with_ignored_flag(is_ignored));
    }
    trials
}

/// Tests need no GHC, so the few examples that do are ignored without one.
fn has_supported_ghc() -> bool {
    let version = Command::new("ghc").arg("--numeric-version").output();
    version.is_ok_and(|output| output.stdout.starts_with(b"9.10."))
}

#[derive(Default)]
struct Example {
    /// Names and contents.
    files: Vec<(&'static str, String)>,
    flags: Vec<&'static str>,
    /// Lines of the first file.
    refused: BTreeSet<u64>,
    prints: Option<&'static str>,
    needs_ghc: bool,
}

impl Example {
    fn of(page: &Page) -> Self {
        let mut example = Self::default();
        example.files.push((FIRST_FILE, String::new()));
        for (number, line) in (1..).zip(page.example_lines()) {
            let comment = line.rsplit_once("-- ").map_or("", |(_, comment)| comment);
            if let Some(flags) = comment.strip_prefix("dicta check ") {
                example.flags = words(flags);
            } else if comment == "This example needs an installed GHC." {
                example.needs_ghc = true;
            } else if let Some(output) = comment.strip_prefix("prints ") {
                example.prints = Some(output);
            } else if comment == "refused" {
                example.refused.insert(number);
            } else if comment.ends_with(".hs") || comment.ends_with(".hs-boot") {
                example.files.push((comment, String::new()));
            }
            // A page does not hold a character that would garble it.
            let line = line.replace("<U+202E>", "\u{202E}");
            example.files.last_mut().unwrap().1 += &format!("{line}\n");
        }
        let first = &mut example.files[0].1;
        if !first
            .lines()
            .any(|line| line.starts_with("module ") || line.starts_with("main "))
        {
            *first += "main :: IO ()\nmain = pure ()\n";
        }
        example
    }
}

fn run(page: &Page) -> Result<(), Failed> {
    let example = Example::of(page);
    let folder = tempfile::tempdir()?;
    for (name, text) in &example.files {
        fs::write(folder.path().join(name), text)?;
    }
    let library = if example.needs_ghc {
        "--library=ghc"
    } else {
        "--library=embedded"
    };
    let start = |command| {
        let mut dicta = dicta(folder.path());
        dicta.args([command, "--no-cache", library, FIRST_FILE]);
        dicta
    };
    let output = start("check").arg("--json").args(&example.flags).output()?;
    let printed = String::from_utf8(output.stdout)?;
    let reports: Vec<Value> = printed
        .lines()
        .map(serde_json::from_str)
        .collect::<Result<_, _>>()?;
    let is_as_told = match page.subject {
        Subject::Code(code) => reports.iter().any(|report| report["code"] == code),
        Subject::Rule(_) => {
            let errors = reports
                .iter()
                .filter(|report| report["severity"] == "Error");
            let lines = errors.map(|error| error["span"]["start"]["line"].as_u64().unwrap_or(0));
            lines.collect::<BTreeSet<_>>() == example.refused
        }
    };
    if !is_as_told {
        return Err(format!("the example gives\n{printed}").into());
    }
    if let Some(expected) = example.prints {
        let printed = String::from_utf8(start("run").output()?.stdout)?;
        if printed.trim_end() != expected {
            return Err(format!("the example prints\n{printed}").into());
        }
    }
    Ok(())
}

fn have_pages(mut subjects: Vec<Subject>) -> Result<(), Failed> {
    assert!(!subjects.is_empty());
    subjects.retain(|subject| dicta_help::page(subject).is_none());
    if subjects.is_empty() {
        return Ok(());
    }
    let names: BTreeSet<String> = subjects.iter().map(Subject::to_string).collect();
    Err(format!("crates/dicta-help/pages has nothing on {names:?}").into())
}

/// A rule is stated in a row that starts with its number, or in a paragraph that does so in bold.
fn rules_in_manual() -> Vec<Subject> {
    let manual = fs::read_to_string(root().join("docs/instances.md")).unwrap();
    let mut rules = Vec::new();
    for line in manual.lines().filter(|line| line.starts_with(['|', '*'])) {
        let first = line
            .split(['|', '*', '.', ' '])
            .find(|word| !word.is_empty());
        rules.extend(first.and_then(Subject::parse));
    }
    rules
}

fn codes_in_source() -> Vec<Subject> {
    let mut codes = Vec::new();
    for package in fs::read_dir(root().join("crates")).unwrap() {
        for file in files_under(&package.unwrap().path().join("src")) {
            codes.extend(codes_in(&file).into_iter().map(Subject::Code));
        }
    }
    codes
}

/// In a file that words errors or names their codes, a number of three to five digits is a code,
/// unless it is a size.
fn codes_in(file: &Path) -> Vec<u32> {
    let source = fs::read_to_string(file).unwrap();
    let source = source.split("#[cfg(test)]").next().unwrap();
    let makes_codes = source.contains("dicta_source") && source.contains(" Code(")
        || source.contains("(Code(")
        || source.contains("map(Code)");
    if !makes_codes && !file.iter().any(|part| part == "wording") {
        return Vec::new();
    }
    let mut codes = Vec::new();
    for line in source.lines().filter(|line| !line.contains("usize")) {
        let code = line.split("//").next().unwrap();
        for outside_strings in code.split('"').step_by(2) {
            let words = outside_strings.split(|c: char| !c.is_alphanumeric() && !"_\\".contains(c));
            let numbers = words.filter_map(|word| word.parse::<u32>().ok());
            codes.extend(numbers.filter(|number| (100..100_000).contains(number)));
        }
    }
    codes
}
