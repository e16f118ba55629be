//! What an editor says that it can do. Only the fields that matter are read, so an oddity in
//! another does no harm.

use serde_json::Value;

use crate::markup::Markup;

#[derive(Clone, Copy, Default)]
pub(crate) struct Abilities {
    pub(crate) hover_markup: Markup,
    pub(crate) completion_markup: Markup,
    pub(crate) has_nested_outline: bool,
    pub(crate) refreshes_hints: bool,
    pub(crate) refreshes_lenses: bool,
    pub(crate) viewer: Viewer,
}

/// How the text that a command gives is put before the user.
#[derive(Clone, Copy, Default)]
pub(crate) enum Viewer {
    /// The editor shows the command's result by itself.
    Own,
    /// It can be asked to open a file.
    Document,
    #[default]
    Message,
}

impl Abilities {
    /// `params` are those of `initialize`.
    pub(crate) fn read(params: &Value) -> Self {
        let document = &params["capabilities"]["textDocument"];
        let workspace = &params["capabilities"]["workspace"];
        let markup = |formats: &Value| match formats[0].as_str() {
            Some("markdown") => Markup::Markdown,
            _ => Markup::Plain,
        };
        // Helix does without saying so, and shows only one line of a message.
        let opens_documents = params["capabilities"]["window"]["showDocument"]["support"] == true
            || params["clientInfo"]["name"] == "helix";
        let viewer = if params["initializationOptions"]["showsResults"] == true {
            Viewer::Own
        } else if opens_documents {
            Viewer::Document
        } else {
            Viewer::Message
        };
        let completion = &document["completion"]["completionItem"];
        Self {
            hover_markup: markup(&document["hover"]["contentFormat"]),
            completion_markup: markup(&completion["documentationFormat"]),
            has_nested_outline: document["documentSymbol"]["hierarchicalDocumentSymbolSupport"]
                == true,
            refreshes_hints: workspace["inlayHint"]["refreshSupport"] == true,
            refreshes_lenses: workspace["codeLens"]["refreshSupport"] == true,
            viewer,
        }
    }
}
