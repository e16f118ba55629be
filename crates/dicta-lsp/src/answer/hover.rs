//! The type of what is under the cursor, and how each of its constraints is solved.

use dicta_base::Namespace;
use dicta_explain::Use;
use dicta_source::{Place, printable};
use dicta_types::TypePrinter;
use lsp_types::{Hover, HoverContents, MarkupContent, MarkupKind};

use super::Answerer;
use super::subject::{Named, Subject};

const SHOWN_TYPE_BYTES: usize = 2000;

impl Answerer<'_> {
    pub(super) fn hover(&mut self, offset: u32, kind: MarkupKind) -> Option<Hover> {
        let subject = Subject::at(self.module, offset)?;
        let block = |language, text: String| match kind {
            MarkupKind::Markdown => fenced(language, &printable(&text)),
            MarkupKind::PlainText => printable(&text),
        };
        let mut blocks = Vec::new();
        if let Some(text) = subject.named.as_ref().and_then(signature) {
            blocks.push(block("haskell", text));
        }
        for constraint in &subject.uses {
            blocks.push(block("text", solution(constraint)));
        }
        if blocks.is_empty() {
            return None;
        }
        let value = blocks.join("\n\n");
        let written = self.module.location(subject.span);
        let document = self.places.document(&written.file)?;
        let range = document.lines.range(written.span);
        Some(Hover {
            contents: HoverContents::Markup(MarkupContent { kind, value }),
            range: Some(range),
        })
    }
}

fn signature(named: &Named) -> Option<String> {
    let is_type =
        matches!(named.definition, Place::Definition(name) if name.namespace() == Namespace::Type);
    let ty = TypePrinter::new()
        .limited_to(SHOWN_TYPE_BYTES)
        .print_signature(named.ty?);
    Some(format!(
        "{}{} :: {ty}",
        if is_type { "type " } else { "" },
        named.text.prefix_form()
    ))
}

fn solution(used: &Use) -> String {
    let mut text = format!("{}\n  {}", used.constraint, used.solution);
    if let Some(place) = &used.instance {
        text += &format!("\n  at {}:{}", place.file.name(), place.start().line);
    }
    text
}

/// All text goes in a fence that is too long for it to close, so nothing from the source is ever
/// read as markup.
fn fenced(language: &str, text: &str) -> String {
    let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run.max(2) + 1);
    format!("{fence}{language}\n{text}\n{fence}")
}
