//! From what a suggested fix means to the text that it changes.

mod declarations;
mod header;

use std::sync::Arc;

use dicta_source::{Edit, Location, Place, SourceFile, Span};
use dicta_syntax::ast;

use crate::db::{Db, Module};
use crate::locate::span_in_code;
use crate::queries::{parsed, preprocessed};

/// The text at `location`, which is empty for an insertion, is to be replaced by `text`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TextEdit {
    pub location: Location,
    pub text: String,
}

/// The module that is being edited.
#[derive(Clone, Copy)]
struct Document<'a> {
    file: &'a Arc<SourceFile>,
    syntax: &'a ast::Module,
}

fn place_of(edit: &Edit) -> Place {
    match *edit {
        Edit::InsertBefore(place, _)
        | Edit::Replace(place, _)
        | Edit::AddConstraint(place, _)
        | Edit::AddSignature(place, _) => place,
        Edit::Derive(name, _) | Edit::SetPragma(name, _) => Place::Definition(name),
        Edit::Enable(_) | Edit::AddImport(_) => Place::Span(Span::default()),
    }
}

/// An edit to the module itself, as a change to `code`, which is the text that was lexed.
pub(crate) fn resolve_in_code(
    db: &dyn Db,
    module: Module,
    code: &Arc<SourceFile>,
    edit: &Edit,
) -> Option<TextEdit> {
    let (owner, span) = span_in_code(db, module, place_of(edit))?;
    let syntax = &parsed(db, module.file(db)).module;
    (owner == module).then(|| Document { file: code, syntax }.carry_out(edit, span))?
}

pub(crate) fn resolve(db: &dyn Db, module: Module, edit: &Edit) -> Option<TextEdit> {
    let (owner, span) = span_in_code(db, module, place_of(edit))?;
    let file = owner.file(db);
    let source = file.source(db);
    let syntax = &parsed(db, file).module;
    let Some(preprocessed) = preprocessed(db, file) else {
        return Document {
            file: source,
            syntax,
        }
        .carry_out(edit, span);
    };
    // The tree's spans lie in the preprocessor's output, which has lost a literate file's tracks.
    if source.is_literate() {
        return None;
    }
    let document = Document {
        file: &preprocessed.code,
        syntax,
    };
    let TextEdit { location, text } = document.carry_out(edit, span)?;
    let location = Location {
        file: source.clone(),
        span: preprocessed.map.written(location.span)?,
    };
    Some(TextEdit { location, text })
}

impl<'a> Document<'a> {
    /// `span` is that of the edit's place.
    fn carry_out(self, edit: &Edit, span: Span) -> Option<TextEdit> {
        match edit {
            Edit::InsertBefore(_, text) => Some(self.insert(span.start, text)),
            Edit::Replace(_, text) => Some(self.replace(span, text)),
            Edit::Enable(extension) => Some(self.enable(*extension)),
            Edit::AddImport(import) => self.add_import(import),
            Edit::AddConstraint(_, text) => self.constrain(span, text),
            Edit::AddSignature(_, text) => self.sign(span, text),
            Edit::Derive(_, classes) => self.derive(span, classes),
            Edit::SetPragma(_, mode) => self.set_pragma(span, *mode),
        }
    }

    fn replace(self, span: Span, text: impl Into<String>) -> TextEdit {
        TextEdit {
            location: Location {
                file: self.file.clone(),
                span,
            },
            text: text.into(),
        }
    }

    fn insert(self, offset: u32, text: impl Into<String>) -> TextEdit {
        self.replace(Span::new(offset, offset), text)
    }

    fn text(self, span: Span) -> &'a str {
        &self.file.text()[span.range()]
    }

    /// The line that holds this offset, without its line feed.
    fn line(self, offset: u32) -> Span {
        let range = self
            .file
            .line_range(self.file.line_index(offset))
            .unwrap_or_default();
        Span::new(range.start as u32, range.end as u32)
    }

    /// What a new line must start with in order to reach the column of `offset`, a literate file's
    /// `>` included.
    fn margin(self, offset: u32) -> String {
        let before = self.text(Span::new(self.line(offset).start, offset));
        let blank = |(at, c)| match (at, c) {
            (_, '\t') | (0, '>') => c,
            _ => ' ',
        };
        before.char_indices().map(blank).collect()
    }

    fn starts_line(self, offset: u32) -> bool {
        self.text(Span::new(self.line(offset).start, offset)) == self.margin(offset)
    }
}
