//! What the cursor is on: a name, and the constraints that arise there.

use dicta_driver::ModuleView;
use dicta_explain::{Use, constraints_at};
use dicta_rename::Referent;
use dicta_source::{Location, Place, Span};
use dicta_syntax::ast::Import;

use crate::occurrences::{self, Occurrence};

/// A pun is both a field and a variable, and counts as the variable.
pub(crate) fn occurrence_at(module: ModuleView<'_>, offset: u32) -> Option<Occurrence> {
    let name = module.name_at(offset)?;
    let mut here = occurrences::spelled(module, name.text);
    here.retain(|occurrence| occurrence.span.end == name.span.end);
    let is_local = |it: &&Occurrence| matches!(it.referent, Referent::Local(_));
    here.iter().find(is_local).or(here.first()).copied()
}

pub(crate) fn definition(module: ModuleView<'_>, referent: Referent) -> Option<Location> {
    module.locate(match referent {
        Referent::Entity(name) => Place::Definition(name),
        Referent::Local(binder) => Place::Span(binder.span),
    })
}

/// The constraints of the name at the cursor, or else of a literal or a statement on its line.
pub(crate) fn constraints(
    module: ModuleView<'_>,
    offset: u32,
    name: Option<Occurrence>,
) -> Vec<Use> {
    if let Some(name) = name {
        let mut uses = constraints_at(module, name.span.start);
        uses.retain(|it| name.extent.to(it.span) == name.extent);
        return uses;
    }
    if module.name_at(offset).is_some() {
        return Vec::new();
    }
    let line = |offset| module.location(Span::new(offset, offset)).start().line;
    let mut uses = constraints_at(module, offset);
    // The code that needs a constraint may be pages long, and most of it has nothing to do with
    // that.
    uses.retain(|it| line(it.span.start) == line(offset));
    uses
}

/// The import whose module is named at the cursor, with the start of that module's source.
pub(crate) fn import_at(module: ModuleView<'_>, offset: u32) -> Option<(&Import, Location)> {
    let mut imports = module.syntax().imports.iter();
    let import = imports.find(|import| import.module.span.contains(offset))?;
    let start = Location {
        file: module.source_of(import.module.text)?.clone(),
        span: Span::default(),
    };
    Some((import, start))
}
