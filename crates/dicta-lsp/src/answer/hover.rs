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
        let signature = subject
            .named
            .as_ref()
            .and_then(signature)
            .map(|text| ("haskell", text));
        let blocks = signature
            .into_iter()
            .chain(subject.uses.iter().map(|it| ("text", solution(it))));
        let blocks = blocks.map(|(language, text)| match kind {
            MarkupKind::Markdown => fenced(language, &printable(&text)),
            MarkupKind::PlainText => printable(&text),
        });
        let value =
            Some(blocks.collect::<Vec<_>>().join("\n\n")).filter(|value| !value.is_empty())?;
        let range = self
            .places
            .document(self.module.source())?
            .lines
            .range(subject.span);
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

fn solution(
    Use {
        constraint,
        solution,
        instance,
        ..
    }: &Use,
) -> String {
    let place = instance
        .as_ref()
        .map(|place| format!("\n  at {}:{}", place.file.name(), place.start().line));
    format!("{constraint}\n  {solution}{}", place.unwrap_or_default())
}

/// All text goes in a fence that is too long for it to close, so nothing from the source is ever read as markup.
fn fenced(language: &str, text: &str) -> String {
    let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run.max(2) + 1);
    format!("{fence}{language}\n{text}\n{fence}")
}
