//! The `$ fix FILE` of a transcript: every suggested fix is applied by itself, and must cure its
//! diagnostic.

use std::collections::BTreeMap;
use std::path::Path;

use dicta_driver::{Config, Session, TextEdit};
use dicta_iface::Library;
use dicta_source::Verdict;
use libtest_mimic::Failed;

/// Each fix's title with the lines that it changes.
pub(crate) fn apply_each(folder: &Path, file: &str) -> Result<String, Failed> {
    try_each(folder, Path::new(file))
}

fn session_in(folder: &Path) -> Session {
    let mut config = Config::default();
    config.folder = folder.to_owned();
    Session::new(config, Library::embedded(dicta_stdlib::LIBRARY))
}

fn try_each(folder: &Path, file: &Path) -> Result<String, Failed> {
    let mut session = session_in(folder);
    let module = session
        .load(&[file.to_owned()])?
        .module(file)
        .ok_or("there is no such module")?;
    let reports = module.reports();
    let mut shown = String::new();
    for fix in reports.iter().flat_map(|report| &report.diagnostic.fixes) {
        shown += &format!("{}\n", fix.title);
        let mut fixed = session_in(folder);
        for (name, (before, after)) in edited(
            module
                .text_edits(fix)
                .ok_or("the fix has no place in the source")?,
        ) {
            shown += &changed_lines(&before, &after);
            fixed.set_overlay(Path::new(&name), Some(&after));
        }
        let mut left = fixed.load(&[file.to_owned()])?.build(&|_| ()).reports;
        let had_errors = reports
            .iter()
            .any(|report| report.verdict != Verdict::Accepted);
        left.retain(|report| !had_errors || report.verdict != Verdict::Accepted);
        if let Some(report) = left.first() {
            return Err(format!("{shown}leaves this: {}", report.diagnostic.message).into());
        }
    }
    if shown.is_empty() {
        Err("no fix was suggested".into())
    } else {
        Ok(shown)
    }
}

/// The text of each file before and after.
fn edited(mut edits: Vec<TextEdit>) -> BTreeMap<String, (String, String)> {
    edits.sort_by_key(|edit| edit.location.span);
    let mut files = BTreeMap::new();
    for TextEdit { location, text } in edits.into_iter().rev() {
        let original = || {
            (
                location.file.text().to_owned(),
                location.file.text().to_owned(),
            )
        };
        files
            .entry(location.file.name().to_owned())
            .or_insert_with(original)
            .1
            .replace_range(location.span.range(), &text);
    }
    files
}

fn changed_lines(before: &str, after: &str) -> String {
    let only_in = |mark: char, text: &str, other: &str| -> String {
        let lines = text
            .lines()
            .filter(|line| !line.is_empty() && !other.lines().any(|kept| kept == *line));
        lines.map(|line| format!("  {mark} {line}\n")).collect()
    };
    only_in('-', before, after) + &only_in('+', after, before)
}
