//! What the editor tells the server, and expects no answer to.

use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;

use lsp_server::{ErrorCode, Notification, RequestId};
use lsp_types::notification::{
    Cancel, DidChangeTextDocument, DidChangeWatchedFiles, DidChangeWorkspaceFolders,
    DidCloseTextDocument, DidOpenTextDocument, DidSaveTextDocument, Exit, Notification as Kind,
};
use lsp_types::{NumberOrString, Uri, WorkspaceFolder};
use serde_json::Value;

use super::{Phase, Server};
use crate::answer::Question;
use crate::compiler::Order;
use crate::workspace::{Workspace, file_path};

impl<W: Write> Server<W> {
    pub(super) fn notification(
        &mut self,
        Notification { method, params }: Notification,
    ) -> io::Result<()> {
        match method.as_str() {
            Exit::METHOD => {
                self.has_editor_left = true;
                Ok(())
            }
            _ if !matches!(self.phase, Phase::Serving(_)) => Ok(()),
            Cancel::METHOD => self.on::<Cancel>(params, |server, params| {
                let cancelled: RequestId = match params.id {
                    NumberOrString::Number(id) => id.into(),
                    NumberOrString::String(id) => id.into(),
                };
                server.abandon(
                    |id, _| *id == cancelled,
                    ErrorCode::RequestCanceled,
                    "the request was cancelled",
                )
            }),
            DidOpenTextDocument::METHOD => {
                self.on::<DidOpenTextDocument>(params, |server, params| {
                    server.workspace.open(params.text_document);
                    server.workspace_changed();
                    Ok(())
                })
            }
            DidChangeTextDocument::METHOD => {
                self.on::<DidChangeTextDocument>(params, |server, params| {
                    server.edit(&params.text_document.uri, |workspace, real| {
                        let Some(buffer) = workspace.buffers.get_mut(real) else {
                            return;
                        };
                        buffer.version = params.text_document.version;
                        params
                            .content_changes
                            .into_iter()
                            .for_each(|change| buffer.apply(change));
                    })
                })
            }
            DidCloseTextDocument::METHOD => {
                self.on::<DidCloseTextDocument>(params, |server, params| {
                    server.published.note_closed(&params.text_document.uri);
                    server.edit(&params.text_document.uri, |workspace, real| {
                        _ = workspace.buffers.remove(real)
                    })
                })
            }
            DidSaveTextDocument::METHOD => {
                self.on::<DidSaveTextDocument>(params, |server, params| {
                    server.reread([params.text_document.uri]);
                    Ok(())
                })
            }
            DidChangeWatchedFiles::METHOD => {
                self.on::<DidChangeWatchedFiles>(params, |server, params| {
                    server.reread(params.changes.into_iter().map(|change| change.uri));
                    Ok(())
                })
            }
            DidChangeWorkspaceFolders::METHOD => {
                self.on::<DidChangeWorkspaceFolders>(params, |server, params| {
                    let path = |folder: &WorkspaceFolder| file_path(&folder.uri);
                    let removed: Vec<_> = params.event.removed.iter().filter_map(path).collect();
                    server
                        .workspace
                        .folders
                        .retain(|folder| !removed.contains(folder));
                    server
                        .workspace
                        .folders
                        .extend(params.event.added.iter().filter_map(path));
                    server.workspace_changed();
                    Ok(())
                })
            }
            _ => Ok(()),
        }
    }

    fn on<N: Kind>(
        &mut self,
        params: Value,
        act: impl FnOnce(&mut Self, N::Params) -> io::Result<()>,
    ) -> io::Result<()> {
        match serde_json::from_value(params) {
            Ok(params) => act(self, params),
            Err(error) => self.log(format!("ignored a malformed {}: {error}", N::METHOD)),
        }
    }

    /// Changes an open document, which makes nonsense of the positions in any question about it.
    fn edit(&mut self, uri: &Uri, change: impl FnOnce(&mut Workspace, &Path)) -> io::Result<()> {
        let Some(real) = self.workspace.find(uri) else {
            return Ok(());
        };
        change(&mut self.workspace, &real);
        self.workspace_changed();
        let is_stale = |_: &RequestId, question: &Question| question.file.as_ref() == Some(&real);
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

    fn reread(&self, uris: impl IntoIterator<Item = Uri>) {
        uris.into_iter()
            .filter_map(|uri| file_path(&uri))
            .for_each(|path| self.order(Order::Reread(path)));
    }
}
