//! From the compiler's locations to the editor's. A library module gets a file of its own when it
//! is first pointed at.

use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::{Arc, Mutex, PoisonError};
use std::{fs, io};

use dicta_base::Map;
use dicta_source::{Location, SourceFile};
use lsp_types::Uri;
use tempfile::TempDir;

use crate::buffer::Buffer;
use crate::lines::Lines;
use crate::workspace::{Workspace, file_uri};

/// How the name of each of the library's files begins.
const LIBRARY: &str = "<library>/";
const COPIES: &str = "dicta-library-";

pub(crate) fn is_library_copy(path: &Path) -> bool {
    path.iter()
        .any(|part| part.to_string_lossy().starts_with(COPIES))
        && path.starts_with(std::env::temp_dir())
}

/// Read-only copies of the library's sources, which otherwise exist only inside the executable.
#[derive(Default)]
pub(crate) struct LibraryCopies(Mutex<Option<TempDir>>);

impl LibraryCopies {
    fn path(&self, name: &str, text: &str) -> io::Result<PathBuf> {
        let mut guard = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let folder = guard
            .take()
            .map_or_else(|| TempDir::with_prefix(COPIES), Ok)?;
        let path = guard.insert(folder).path().join(name);
        if !path.exists() {
            path.parent().map_or(Ok(()), fs::create_dir_all)?;
            fs::write(&path, text)?;
            let mut permissions = fs::metadata(&path)?.permissions();
            permissions.set_readonly(true);
            fs::set_permissions(&path, permissions)?;
        }
        Ok(path)
    }

    /// Threads that share this may outlive the server, so being dropped is not enough.
    pub(crate) fn remove(&self) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).take();
    }
}

/// One file, as the editor knows it.
pub(crate) struct Document<'a> {
    pub(crate) uri: Uri,
    pub(crate) lines: Lines,
    pub(crate) buffer: Option<&'a Buffer>,
}

/// It lasts for one answer or one build, during which no file changes.
pub(crate) struct Places<'a> {
    workspace: &'a Workspace,
    copies: &'a LibraryCopies,
    documents: Map<String, Option<Rc<Document<'a>>>>,
}

impl<'a> Places<'a> {
    pub(crate) fn new(workspace: &'a Workspace, copies: &'a LibraryCopies) -> Self {
        Self {
            workspace,
            copies,
            documents: Map::default(),
        }
    }

    /// `None` if the editor has no way to open the file.
    pub(crate) fn document(&mut self, file: &Arc<SourceFile>) -> Option<Rc<Document<'a>>> {
        let Self {
            workspace,
            copies,
            documents,
        } = self;
        let find = || {
            let path = Path::new(file.name());
            let buffer = workspace.buffers.get(&workspace.real(path));
            let uri = match (buffer, file.name().strip_prefix(LIBRARY)) {
                (Some(buffer), _) => buffer.uri.clone(),
                (None, Some(name)) => file_uri(&copies.path(name, file.text()).ok()?)?,
                (None, None) => workspace.uri_on_disk(path)?,
            };
            let lines = Lines::new(file.clone(), buffer.map(|buffer| buffer.text.as_str()));
            Some(Rc::new(Document { uri, lines, buffer }))
        };
        documents
            .entry(file.name().to_owned())
            .or_insert_with(find)
            .clone()
    }

    pub(crate) fn location(&mut self, location: &Location) -> Option<lsp_types::Location> {
        let document = self.document(&location.file)?;
        Some(lsp_types::Location::new(
            document.uri.clone(),
            document.lines.range(location.span),
        ))
    }
}
