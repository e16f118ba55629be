//! A document that the editor has open.

use std::path::PathBuf;
use std::sync::Arc;

use lsp_types::{TextDocumentContentChangeEvent, Uri};

use crate::lines::offset_in_buffer;

#[derive(Clone)]
pub(crate) struct Buffer {
    pub(crate) uri: Uri,
    /// What the compiler calls it.
    pub(crate) path: PathBuf,
    pub(crate) version: i32,
    /// Exactly as the editor has it.
    pub(crate) text: Arc<String>,
    /// Since it was opened or saved.
    pub(crate) is_edited: bool,
}

impl Buffer {
    pub(crate) fn apply(&mut self, change: TextDocumentContentChangeEvent) {
        self.is_edited = true;
        let Some(range) = change.range else {
            self.text = Arc::new(change.text);
            return;
        };
        let start = offset_in_buffer(&self.text, range.start);
        let end = offset_in_buffer(&self.text, range.end);
        Arc::make_mut(&mut self.text).replace_range(start.min(end)..start.max(end), &change.text);
    }

    /// New text for this buffer, with the line ends that it already uses.
    pub(crate) fn in_own_style(&self, text: &str) -> String {
        if self.text.contains("\r\n") {
            text.replace('\n', "\r\n")
        } else {
            text.to_owned()
        }
    }
}
