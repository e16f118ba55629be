//! The requests that the compiler has to answer, as they are read from the editor.

use std::path::PathBuf;

use lsp_types::request::{
    CodeActionRequest, CodeLensRequest, Completion, DocumentHighlightRequest,
    DocumentSymbolRequest, ExecuteCommand, GotoDefinition, GotoImplementation, HoverRequest,
    InlayHintRequest, PrepareRenameRequest, References, Rename, Request as _,
    ResolveCompletionItem, WorkspaceSymbolRequest,
};
use lsp_types::{
    CodeActionKind, CompletionItem, Position, Range, ReferenceContext, TextDocumentIdentifier,
};
use serde::de::{DeserializeOwned, Error as _};
use serde_json::{Error, Value};

use crate::workspace::{Workspace, file_path};

pub(crate) struct Question {
    /// A real path. `None` if it is about no document, or one that is neither open nor a file.
    pub(crate) file: Option<PathBuf>,
    pub(crate) topic: Topic,
}

pub(crate) enum Topic {
    At(Position, Inquiry),
    /// With the kinds that are wanted, unless all are.
    Actions(Range, Option<Vec<CodeActionKind>>),
    Hints(Range),
    Lenses,
    Outline,
    Symbols(String),
    /// A completion that is about to be shown, with the position for which it was offered.
    Documentation(Position, Box<CompletionItem>),
}

/// What can be asked at a position.
pub(crate) enum Inquiry {
    Hover,
    Definition,
    Instances,
    Highlights,
    References(ReferenceContext),
    Completion,
    PrepareRename,
    Rename(String),
    Command(Command),
}

/// Each takes one argument, a document and a position.
#[derive(Clone, Copy)]
pub(crate) enum Command {
    Explain,
    ShowCore,
    AddSignature,
}

impl Command {
    pub(crate) const ALL: [Self; 3] = [Self::Explain, Self::ShowCore, Self::AddSignature];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Explain => "dicta.explain",
            Self::ShowCore => "dicta.showCore",
            Self::AddSignature => "dicta.addSignature",
        }
    }
}

impl Question {
    /// `None` if there is no such method.
    pub(crate) fn read(
        method: &str,
        params: &Value,
        workspace: &Workspace,
    ) -> Result<Option<Self>, Error> {
        let place = match method {
            ExecuteCommand::METHOD => &params["arguments"][0],
            ResolveCompletionItem::METHOD => &params["data"],
            _ => params,
        };
        let Some(topic) = topic(method, params, place)? else {
            return Ok(None);
        };
        let mut file = None;
        if !matches!(topic, Topic::Symbols(_)) {
            let TextDocumentIdentifier { uri } = field(place, "textDocument")?;
            let on_disk = || Some(workspace.real(&file_path(&uri)?));
            file = workspace.find(&uri).or_else(on_disk);
        }
        Ok(Some(Self { file, topic }))
    }

    /// Whether the answer may lie in a file that has nothing to do with the open ones.
    pub(crate) fn spans_workspace(&self) -> bool {
        matches!(
            self.topic,
            Topic::Symbols(_) | Topic::At(_, Inquiry::References(_) | Inquiry::Rename(_))
        )
    }
}

fn field<T: DeserializeOwned>(object: &Value, name: &str) -> Result<T, Error> {
    T::deserialize(&object[name]).map_err(|error| Error::custom(format!("`{name}`: {error}")))
}

/// `place` is the part of `params` that holds the document and the position.
fn topic(method: &str, params: &Value, place: &Value) -> Result<Option<Topic>, Error> {
    let at = |inquiry| field(place, "position").map(|position| Topic::At(position, inquiry));
    Ok(Some(match method {
        HoverRequest::METHOD => at(Inquiry::Hover)?,
        GotoDefinition::METHOD => at(Inquiry::Definition)?,
        GotoImplementation::METHOD => at(Inquiry::Instances)?,
        DocumentHighlightRequest::METHOD => at(Inquiry::Highlights)?,
        References::METHOD => at(Inquiry::References(field(params, "context")?))?,
        Completion::METHOD => at(Inquiry::Completion)?,
        PrepareRenameRequest::METHOD => at(Inquiry::PrepareRename)?,
        Rename::METHOD => at(Inquiry::Rename(field(params, "newName")?))?,
        ExecuteCommand::METHOD => {
            let name: String = field(params, "command")?;
            let command = Command::ALL.into_iter().find(|it| it.name() == name);
            let unknown = || Error::custom(format!("dicta has no command `{name}`"));
            at(Inquiry::Command(command.ok_or_else(unknown)?))?
        }
        CodeActionRequest::METHOD => {
            Topic::Actions(field(params, "range")?, field(&params["context"], "only")?)
        }
        InlayHintRequest::METHOD => Topic::Hints(field(params, "range")?),
        CodeLensRequest::METHOD => Topic::Lenses,
        DocumentSymbolRequest::METHOD => Topic::Outline,
        WorkspaceSymbolRequest::METHOD => Topic::Symbols(field(params, "query")?),
        ResolveCompletionItem::METHOD => {
            let item = serde_json::from_value(params.clone())?;
            Topic::Documentation(field(place, "position")?, item)
        }
        _ => return Ok(None),
    }))
}
