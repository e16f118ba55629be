//! The `initialize` request. Only the fields that matter are read, so an oddity in another does no
//! harm.

use std::path::PathBuf;

use lsp_types::{
    CodeActionKind, CodeActionOptions, InitializeResult, MarkupKind, OneOf, PositionEncodingKind,
    ServerCapabilities, ServerInfo, TextDocumentSyncKind, TextDocumentSyncOptions,
    WorkspaceFoldersServerCapabilities, WorkspaceServerCapabilities,
};
use serde_json::Value;

use crate::workspace::file_path;

pub(super) fn folders(params: &Value) -> Vec<PathBuf> {
    let path = |uri: &Value| file_path(&uri.as_str()?.parse().ok()?);
    let listed = params["workspaceFolders"].as_array().into_iter().flatten();
    let folders: Vec<PathBuf> = listed.filter_map(|folder| path(&folder["uri"])).collect();
    if folders.is_empty() {
        path(&params["rootUri"]).into_iter().collect()
    } else {
        folders
    }
}

/// The format in which the editor prefers its hovers.
pub(super) fn markup(params: &Value) -> MarkupKind {
    let preferred = &params["capabilities"]["textDocument"]["hover"]["contentFormat"][0];
    if preferred == "markdown" {
        MarkupKind::Markdown
    } else {
        MarkupKind::PlainText
    }
}

pub(super) fn offer() -> InitializeResult {
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::INCREMENTAL),
        save: Some(true.into()),
        ..Default::default()
    };
    let actions = CodeActionOptions {
        code_action_kinds: Some(vec![CodeActionKind::QUICKFIX]),
        ..Default::default()
    };
    let folders = WorkspaceFoldersServerCapabilities {
        supported: Some(true),
        change_notifications: Some(OneOf::Left(true)),
    };
    InitializeResult {
        capabilities: ServerCapabilities {
            position_encoding: Some(PositionEncodingKind::UTF16),
            text_document_sync: Some(sync.into()),
            hover_provider: Some(true.into()),
            definition_provider: Some(OneOf::Left(true)),
            implementation_provider: Some(true.into()),
            code_action_provider: Some(actions.into()),
            workspace: Some(WorkspaceServerCapabilities {
                workspace_folders: Some(folders),
                file_operations: None,
            }),
            ..Default::default()
        },
        server_info: Some(ServerInfo {
            name: "dicta".to_owned(),
            version: Some(env!("CARGO_PKG_VERSION").to_owned()),
        }),
    }
}
