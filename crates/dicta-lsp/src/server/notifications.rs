//! What the editor tells the server, and expects no answer to.

use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;

use lsp_server::{ErrorCode, Notification, RequestId};
use lsp_types::notification::{
    Cancel, DidChangeTextDocument, DidChangeWatchedFiles, DidChangeWorkspaceFolders,
    DidCloseTextDocument, DidOpenTextDocument, DidSaveTextDocument, Exit, Notification as _,
};
use lsp_types::{
    CancelParams, DidChangeTextDocumentParams, DidChangeWatchedFilesParams,
    DidChangeWorkspaceFoldersParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams,
    DidSaveTextDocumentParams, NumberOrString, Uri, WorkspaceFolder,
};
use serde::de::DeserializeOwned;

use super::{Phase, Server};
use crate::compiler::Order;
use crate::question::Question;
use crate::workspace::file_path;

impl<W: Write> Server<W> {
    pub(super) fn notification(&mut self, notification: Notification) -> io::Result<()> {
        match notification.method.as_str() {
            Exit::METHOD => {
                self.has_editor_left = true;
                Ok(())
            }
            _ if !matches!(self.phase, Phase::Serving(_)) => Ok(()),
            Cancel::METHOD => self.on(notification, Self::cancel),
            DidOpenTextDocument::METHOD => self.on(notification, Self::opened),
            DidChangeTextDocument::METHOD => self.on(notification, Self::edited),
            DidCloseTextDocument::METHOD => self.on(notification, Self::closed),
            DidSaveTextDocument::METHOD => self.on(notification, Self::saved),
            DidChangeWatchedFiles::METHOD => self.on(notification, Self::changed_on_disk),
            DidChangeWorkspaceFolders::METHOD => self.on(notification, Self::folders_changed),
            _ => Ok(()),
        }
    }

    fn on<P: DeserializeOwned>(
        &mut self,
        notification: Notification,
        act: fn(&mut Self, P) -> io::Result<()>,
    ) -> io::Result<()> {
        let Notification { method, mut params } = notification;
        self.spellings.receive(&mut params);
        match serde_json::from_value(params) {
            Ok(params) => act(self, params),
            Err(error) => self.log(format!("ignored a malformed {method}: {error}")),
        }
    }

    fn cancel(&mut self, params: CancelParams) -> io::Result<()> {
        let cancelled: RequestId = match params.id {
            NumberOrString::Number(id) => id.into(),
            NumberOrString::String(id) => id.into(),
        };
        let is_meant = |id: &RequestId, _: &Question| *id == cancelled;
        self.abandon(
            is_meant,
            ErrorCode::RequestCanceled,
            "the request was cancelled",
        )
    }

    fn opened(&mut self, params: DidOpenTextDocumentParams) -> io::Result<()> {
        self.workspace.open(params.text_document);
        self.workspace_changed();
        Ok(())
    }

    fn edited(&mut self, params: DidChangeTextDocumentParams) -> io::Result<()> {
        let Some((real, buffer)) = self.workspace.bring_forward(&params.text_document.uri) else {
            return Ok(());
        };
        buffer.version = params.text_document.version;
        for change in params.content_changes {
            buffer.apply(change);
        }
        self.text_changed(&real)
    }

    fn closed(&mut self, params: DidCloseTextDocumentParams) -> io::Result<()> {
        self.published.note_closed(&params.text_document.uri);
        match self.workspace.close(&params.text_document.uri) {
            Some(real) => self.text_changed(&real),
            None => Ok(()),
        }
    }

    fn saved(&mut self, params: DidSaveTextDocumentParams) -> io::Result<()> {
        let uri = &params.text_document.uri;
        if let Some((_, buffer)) = self.workspace.bring_forward(uri) {
            buffer.is_edited = false;
            self.workspace_changed();
        }
        self.reread(uri);
        Ok(())
    }

    fn changed_on_disk(&mut self, params: DidChangeWatchedFilesParams) -> io::Result<()> {
        for change in params.changes {
            self.reread(&change.uri);
        }
        Ok(())
    }

    fn folders_changed(&mut self, params: DidChangeWorkspaceFoldersParams) -> io::Result<()> {
        let path = |folder: &WorkspaceFolder| file_path(&folder.uri);
        let removed: Vec<_> = params.event.removed.iter().filter_map(path).collect();
        let folders = &mut self.workspace.folders;
        folders.retain(|folder| !removed.contains(folder));
        folders.extend(params.event.added.iter().filter_map(path));
        self.workspace_changed();
        Ok(())
    }

    /// A change to a document makes nonsense of the positions in any question about it.
    fn text_changed(&mut self, real: &Path) -> io::Result<()> {
        self.workspace_changed();
        let is_stale = |_: &RequestId, question: &Question| question.file.as_deref() == Some(real);
        self.abandon(
            is_stale,
            ErrorCode::ContentModified,
            "the document has changed",
        )
    }

    fn workspace_changed(&mut self) {
        self.workspace.revision += 1;
        self.order(Order::Follow(Arc::new(self.workspace.clone())));
    }

    fn reread(&self, uri: &Uri) {
        if let Some(path) = file_path(uri) {
            self.order(Order::Reread(path));
        }
    }
}
