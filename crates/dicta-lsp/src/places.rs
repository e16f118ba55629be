//! From the compiler's locations to the editor's. A library module gets a file of its own when it
//! is first pointed at.

use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

use dicta_base::{Map, stable_hash};
use dicta_source::{Location, SourceFile};
use lsp_types::Uri;

use crate::buffer::Buffer;
use crate::copies::Copies;
use crate::lines::Lines;
use crate::workspace::{Workspace, file_uri};

/// How the name of each of the library's files begins.
const LIBRARY: &str = "<library>/";

/// One file, as the editor knows it.
pub(crate) struct Document<'a> {
    pub(crate) uri: Uri,
    pub(crate) lines: Lines,
    pub(crate) buffer: Option<&'a Buffer>,
}

/// It lasts for one answer or one build, during which no file changes.
pub(crate) struct Places<'a> {
    workspace: &'a Workspace,
    copies: &'a Copies,
    documents: Map<String, Option<Rc<Document<'a>>>>,
}

impl<'a> Places<'a> {
    pub(crate) fn new(workspace: &'a Workspace, copies: &'a Copies) -> Self {
        Self {
            workspace,
            copies,
            documents: Map::default(),
        }
    }

    /// `None` if the editor has no way to open the file.
    pub(crate) fn document(&mut self, file: &Arc<SourceFile>) -> Option<Rc<Document<'a>>> {
        if let Some(known) = self.documents.get(file.name()) {
            return known.clone();
        }
        let document = self.find(file).map(Rc::new);
        self.documents
            .insert(file.name().to_owned(), document.clone());
        document
    }

    fn find(&self, file: &Arc<SourceFile>) -> Option<Document<'a>> {
        let path = Path::new(file.name());
        let buffer = self.workspace.buffers.get(&self.workspace.real(path));
        let uri = match (buffer, file.name().strip_prefix(LIBRARY)) {
            (Some(buffer), _) => buffer.uri.clone(),
            (None, Some(name)) => file_uri(&self.copies.path(name, file.text()).ok()?)?,
            (None, None) => self.workspace.uri_on_disk(path)?,
        };
        let lines = Lines::new(file.clone(), buffer.map(|buffer| buffer.text.as_str()));
        Some(Document { uri, lines, buffer })
    }

    /// A read-only file of this name that holds `text`.
    pub(crate) fn exhibit(&self, name: &str, text: &str) -> Option<Uri> {
        let name = format!("{:08x}/{name}", stable_hash(&text) as u32);
        file_uri(&self.copies.path(&name, text).ok()?)
    }

    pub(crate) fn location(&mut self, location: &Location) -> Option<lsp_types::Location> {
        let document = self.document(&location.file)?;
        Some(lsp_types::Location::new(
            document.uri.clone(),
            document.lines.range(location.span),
        ))
    }
}
