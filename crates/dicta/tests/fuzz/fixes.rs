//! In a program that is broken at random, each fix on offer makes its error go away. This is asked
//! of a fresh session, which shares nothing with the trials that the compiler makes itself.

use std::num::NonZeroUsize;

use dicta_driver::{Config, Session, TextEdit};
use dicta_iface::Library;
use dicta_source::{Colour, Report, Verdict};

use crate::campaign::{Campaign, Depth, Finding};
use crate::corpus::{Specimen, specimens};
use crate::mutation::{mutated, slipped};

/// Each costs a build.
const MAX_FIXES: usize = 4;

#[test]
fn fixes() {
    let specimens = specimens();
    Campaign {
        name: "fixes",
        quick_rounds: 300,
    }
    .run(|round| {
        let [specimen, donor] = [(); 2].map(|()| round.random.choice(&specimens).unwrap());
        let text = match round.random.u8(..3) {
            0 => mutated(&specimen.text, &donor.text, &mut round.random),
            _ => slipped(&specimen.text, &mut round.random),
        };
        round.keep(&text);
        try_fixes(specimen, &text)
    });
}

fn session(specimen: &Specimen, text: &str) -> Session {
    let mut config = Config::default();
    config.threads = Some(NonZeroUsize::MIN);
    let mut session = Session::new(config, Library::embedded(dicta_stdlib::LIBRARY));
    for (path, text) in &specimen.beside {
        session.set_overlay(path, Some(text));
    }
    session.set_overlay(&specimen.path, Some(text));
    session
}

/// An input counts as accepted if it had a fix to try.
fn try_fixes(specimen: &Specimen, text: &str) -> Finding {
    let mut session = session(specimen, text);
    let Ok(snapshot) = session.load(std::slice::from_ref(&specimen.path)) else {
        return Ok(Depth::Refused);
    };
    let module = snapshot
        .module(&specimen.path)
        .ok_or("the module is not in the build")?;
    let mut reports = module.reports();
    reports.retain(|report| report.verdict == Verdict::Rejected);
    let offers = reports.iter().flat_map(|report| {
        let fixes = report.diagnostic.fixes.iter();
        fixes.map(move |fix| (report, fix))
    });
    let mut depth = Depth::Refused;
    for (report, fix) in offers.take(MAX_FIXES) {
        // Without a place in the source, a fix is only a hint, and no editor offers it.
        let Some(edits) = module.text_edits(fix) else {
            continue;
        };
        if edits
            .iter()
            .any(|it| it.location.file != report.location.file)
        {
            continue;
        }
        depth = Depth::Accepted;
        if is_left(specimen, report, edits)? {
            let rendered = report.render(Colour::Plain);
            return Err(format!("this does not help: {}\n{rendered}", fix.title));
        }
    }
    Ok(depth)
}

/// Whether the same error is in the same place after the edits.
fn is_left(specimen: &Specimen, report: &Report, mut edits: Vec<TextEdit>) -> Result<bool, String> {
    let mut text = report.location.file.text().to_owned();
    let mut start = report.location.span.start as usize;
    edits.sort_by_key(|edit| edit.location.span);
    for edit in edits.into_iter().rev() {
        let old = edit.location.span.range();
        if old.end <= start {
            start = start + edit.text.len() - old.len();
        }
        text.replace_range(old, &edit.text);
    }
    let mut session = session(specimen, &text);
    let snapshot = session
        .load(std::slice::from_ref(&specimen.path))
        .map_err(|error| error.to_string())?;
    let module = snapshot
        .module(&specimen.path)
        .ok_or("the module is not in the build")?;
    Ok(module.reports().iter().any(|left| {
        // `PartialTypeSignatures` leaves the same words as a warning.
        left.verdict == Verdict::Rejected
            && left.location.span.start as usize == start
            && left.diagnostic.message == report.diagnostic.message
    }))
}
