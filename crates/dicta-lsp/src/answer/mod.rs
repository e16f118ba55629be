//! The requests that are about a place in a document, and their answers.

mod definition;
mod fixes;
mod hover;
mod subject;

use std::path::PathBuf;

use dicta_driver::ModuleView;
use dicta_iface::Library;
use lsp_types::request::{
    CodeActionRequest, GotoDefinition, GotoImplementation, HoverRequest, Request as _,
};
use lsp_types::{CodeActionParams, MarkupKind, Position, TextDocumentPositionParams, Uri};
use serde_json::{Value, from_value, to_value};

use crate::places::Places;
use crate::workspace::{Workspace, file_path};

pub(crate) struct Question {
    /// A real path. `None` if the document is neither open nor a file.
    pub(crate) file: Option<PathBuf>,
    pub(crate) topic: Topic,
}

pub(crate) enum Topic {
    Hover(Position, MarkupKind),
    Definition(Position),
    Instances(Position),
    Fixes(Box<CodeActionParams>),
}

impl Question {
    /// `None` if there is no such method.
    pub(crate) fn read(
        method: &str,
        params: Value,
        workspace: &Workspace,
        markup: MarkupKind,
    ) -> Option<serde_json::Result<Self>> {
        let at_position = |params, topic: &dyn Fn(Position) -> Topic| {
            from_value(params)
                .map(|at: TextDocumentPositionParams| (at.text_document.uri, topic(at.position)))
        };
        let read = match method {
            HoverRequest::METHOD => {
                at_position(params, &|position| Topic::Hover(position, markup.clone()))
            }
            GotoDefinition::METHOD => at_position(params, &Topic::Definition),
            GotoImplementation::METHOD => at_position(params, &Topic::Instances),
            CodeActionRequest::METHOD => from_value(params).map(|params: CodeActionParams| {
                (
                    params.text_document.uri.clone(),
                    Topic::Fixes(params.into()),
                )
            }),
            _ => return None,
        };
        let file = |uri: &Uri| {
            workspace
                .find(uri)
                .or_else(|| Some(workspace.real(&file_path(uri)?)))
        };
        Some(read.map(|(uri, topic)| Self {
            file: file(&uri),
            topic,
        }))
    }
}

pub(crate) struct Answerer<'a> {
    pub(crate) module: ModuleView<'a>,
    pub(crate) places: Places<'a>,
    pub(crate) library: &'a Library,
}

impl Answerer<'_> {
    /// `None` if there is nothing to say.
    pub(crate) fn answer(&mut self, topic: &Topic) -> Option<Value> {
        let lines = &self.places.document(self.module.source())?.lines;
        let module = self.module;
        let offset = |position| module.code_offset(lines.offset(position)?);
        let answer = match topic {
            Topic::Hover(position, markup) => {
                to_value(self.hover(offset(*position)?, markup.clone())?)
            }
            Topic::Definition(position) => to_value(self.definitions(offset(*position)?)),
            Topic::Instances(position) => to_value(self.instances(offset(*position)?)),
            Topic::Fixes(params) => to_value(self.fixes(params, lines)),
        };
        answer.ok()
    }
}
