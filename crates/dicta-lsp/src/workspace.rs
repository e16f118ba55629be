//! What the editor has open, and how its URIs correspond to the compiler's paths.

use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};

use dicta_host::{Host, Native};
use lsp_types::{TextDocumentItem, Uri};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use crate::buffer::Buffer;
use crate::copies::is_copy;

pub(crate) const ESCAPED_IN_PATHS: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'/')
    .remove(b'.')
    .remove(b'-')
    .remove(b'_')
    .remove(b'~');

/// A clone is cheap, and is the editor's state at one moment.
#[derive(Clone, Default)]
pub(crate) struct Workspace {
    /// What relative paths start from. It is absolute.
    pub(crate) base: PathBuf,
    /// Where importers are looked for.
    pub(crate) folders: Vec<PathBuf>,
    /// By their real paths.
    pub(crate) buffers: BTreeMap<PathBuf, Buffer>,
    /// When a file is open both by its name and through a link, `buffers` has the one that was
    /// edited last, and this has the others.
    pub(crate) duplicates: Vec<(PathBuf, Buffer)>,
    /// Counts the changes so far.
    pub(crate) revision: u64,
}

impl Workspace {
    /// `fallback` is the base if the editor has no folder open.
    pub(crate) fn new(folders: Vec<PathBuf>, fallback: &Path) -> Self {
        let base = folders
            .first()
            .cloned()
            .unwrap_or_else(|| Native.real_path(fallback));
        Self {
            base,
            folders,
            ..Self::default()
        }
    }

    /// Documents that are not the user's source, such as a diff or a copy of a library module, are
    /// passed over.
    pub(crate) fn open(&mut self, document: TextDocumentItem) {
        let TextDocumentItem {
            uri, version, text, ..
        } = document;
        let path = match uri.as_str().strip_prefix("untitled:") {
            Some(name) => Some(format!("untitled {}", name.replace('/', " ")).into()),
            None => file_path(&uri).filter(|path| !is_copy(path) && !path.is_dir()),
        };
        let Some(path) = path else {
            return;
        };
        self.close(&uri);
        let path = self.relative(&path);
        let real = self.real(&path);
        let buffer = Buffer {
            uri,
            path,
            version,
            text: text.into(),
            is_edited: false,
        };
        self.put_first(real, buffer);
    }

    fn put_first(&mut self, real: PathBuf, buffer: Buffer) {
        if let Some(earlier) = self.buffers.insert(real.clone(), buffer) {
            self.duplicates.push((real, earlier));
        }
    }

    /// Makes an open document the one that is compiled for its file, whose real path comes with it.
    pub(crate) fn bring_forward(&mut self, uri: &Uri) -> Option<(PathBuf, &mut Buffer)> {
        if let Some(position) = self.duplicates.iter().position(|(_, it)| it.uri == *uri) {
            let (real, buffer) = self.duplicates.remove(position);
            self.put_first(real, buffer);
        }
        let (real, buffer) = self.buffers.iter_mut().find(|(_, it)| it.uri == *uri)?;
        Some((real.clone(), buffer))
    }

    /// Returns its real path, if it was open.
    pub(crate) fn close(&mut self, uri: &Uri) -> Option<PathBuf> {
        let (real, _) = self.bring_forward(uri)?;
        self.buffers.remove(&real);
        if let Some(position) = self.duplicates.iter().rposition(|(path, _)| *path == real) {
            self.buffers
                .insert(real.clone(), self.duplicates.remove(position).1);
        }
        Some(real)
    }

    /// The real path of an open document.
    pub(crate) fn find(&self, uri: &Uri) -> Option<PathBuf> {
        let duplicates = self.duplicates.iter().map(|(real, buffer)| (real, buffer));
        let (real, _) = self
            .buffers
            .iter()
            .chain(duplicates)
            .find(|(_, it)| it.uri == *uri)?;
        Some(real.clone())
    }

    pub(crate) fn real(&self, path: &Path) -> PathBuf {
        Native.real_path(&self.base.join(path))
    }

    /// Messages name files as `dicta check` would in the base folder.
    pub(crate) fn relative(&self, path: &Path) -> PathBuf {
        path.strip_prefix(&self.base).unwrap_or(path).to_owned()
    }

    /// The URI of a file that is not open. It keeps the links in the workspace's own path, as the
    /// editor does.
    pub(crate) fn uri_on_disk(&self, path: &Path) -> Option<Uri> {
        let climbs = path
            .components()
            .any(|component| component == Component::ParentDir);
        file_uri(&if climbs {
            self.real(path)
        } else {
            self.base.join(path)
        })
    }
}

pub(crate) fn file_path(uri: &Uri) -> Option<PathBuf> {
    uri.scheme().filter(|scheme| scheme.eq_lowercase("file"))?;
    let path = percent_decode_str(uri.path().as_str()).decode_utf8().ok()?;
    if path.contains('\0') {
        return None;
    }
    // `file:///C:/src`
    let path = if cfg!(windows) {
        path.trim_start_matches('/')
    } else {
        &path
    };
    Some(path.into())
}

pub(crate) fn file_uri(path: &Path) -> Option<Uri> {
    let path = path.to_str()?.replace(std::path::MAIN_SEPARATOR, "/");
    let escaped = utf8_percent_encode(path.trim_start_matches('/'), ESCAPED_IN_PATHS);
    format!("file:///{escaped}").parse().ok()
}
