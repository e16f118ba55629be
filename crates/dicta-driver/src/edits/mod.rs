//! From what a suggested fix means to the text that it changes.

mod declarations;
mod header;

use std::sync::Arc;

use dicta_source::{Edit, Location, Place, SourceFile, Span};
use dicta_syntax::ast;

use crate::db::{Db, Module};
use crate::locate::locate;
use crate::queries::{home, parsed};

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

pub(crate) fn resolve(db: &dyn Db, module: Module, edit: &Edit) -> Option<TextEdit> {
    let open = |module: Module| {
        let file = module.file(db);
        Document {
            file: file.source(db),
            syntax: &parsed(db, file).module,
        }
    };
    let find = |place: Place| {
        let owner = match place {
            Place::Definition(name) => home(db, module, name.module())?,
            Place::Span(_) | Place::Loc(_) => module,
        };
        Some((open(owner), locate(db, module, place)?.span))
    };
    match edit {
        Edit::InsertBefore(place, text) => {
            let (document, span) = find(*place)?;
            Some(document.insert(span.start, text))
        }
        Edit::Replace(place, text) => {
            let (document, span) = find(*place)?;
            Some(document.replace(span, text))
        }
        Edit::Enable(extension) => Some(open(module).enable(*extension)),
        Edit::AddImport(import) => open(module).add_import(import),
        Edit::AddConstraint(place, text) => {
            let (document, span) = find(*place)?;
            document.constrain(span, text)
        }
        Edit::AddSignature(place, text) => {
            let (document, span) = find(*place)?;
            document.sign(span, text)
        }
        Edit::Derive(data, classes) => {
            let (document, span) = find((*data).into())?;
            document.derive(span, classes)
        }
        Edit::SetPragma(instance, mode) => {
            let (document, span) = find((*instance).into())?;
            document.set_pragma(span, *mode)
        }
    }
}

impl<'a> Document<'a> {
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
