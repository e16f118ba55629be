//! From the places in diagnostics to spans in files.

use dicta_source::{Diagnostic, Location, Place, Report, Span, Verdict};

use crate::db::{Db, Module};
use crate::queries::{freshness, home, location, options, renamed};

/// The diagnostics that the module's flags let through, in order of position.
pub(crate) fn reports(db: &dyn Db, module: Module, diagnostics: &[Diagnostic]) -> Vec<Report> {
    let mut reports: Vec<Report> = diagnostics
        .iter()
        .filter_map(|diagnostic| report(db, module, diagnostic))
        .collect();
    reports.sort_by_key(|report| report.location.span.start);
    reports.dedup();
    reports
}

pub(crate) fn report(db: &dyn Db, module: Module, diagnostic: &Diagnostic) -> Option<Report> {
    let verdict = Verdict::of(diagnostic, options(db, module))?;
    let start_of_file = || Location {
        file: module.file(db).source(db).clone(),
        span: Default::default(),
    };
    let related = diagnostic.secondary.iter();
    Some(Report {
        diagnostic: diagnostic.clone(),
        verdict,
        location: locate(db, module, diagnostic.primary.place).unwrap_or_else(start_of_file),
        related: related
            .filter_map(|label| Some((locate(db, module, label.place)?, label.message.clone())))
            .collect(),
    })
}

pub(crate) fn locate(db: &dyn Db, module: Module, place: Place) -> Option<Location> {
    if let Place::Definition(name) = place
        && home(db, module, name.module()).is_none()
    {
        return db.shared().library.definition(name);
    }
    let (owner, span) = span_in_code(db, module, place)?;
    Some(location(db, owner.file(db), span))
}

/// The module of the project that a place lies in, and its span in that module's code.
pub(crate) fn span_in_code(db: &dyn Db, viewer: Module, place: Place) -> Option<(Module, Span)> {
    let name = match place {
        Place::Span(span) => return Some((viewer, span)),
        Place::Loc(loc) => return Some((viewer, renamed(db, viewer).spans.span(loc)?)),
        Place::Definition(name) => name,
    };
    let module = home(db, viewer, name.module())?;
    let span = match freshness(db, module) {
        Ok(stored) => stored.interface.definition(name)?,
        Err(_) => *renamed(db, module).spans.definitions.get(&name)?,
    };
    Some((module, span))
}

/// The diagnostic with spans for its `Loc`s, so that it can be shown again without renaming the
/// module.
pub(crate) fn pinned(db: &dyn Db, module: Module, mut diagnostic: Diagnostic) -> Diagnostic {
    let spans = &renamed(db, module).spans;
    for place in diagnostic.places_mut() {
        if let Place::Loc(loc) = *place {
            *place = Place::Span(spans.span(loc).unwrap_or_default());
        }
    }
    diagnostic
}
