//! Hovers, references, inlay hints, and the texts that commands show.

use dicta_source::printable;
use lsp_types::{
    DocumentHighlight, Hover, HoverContents, InlayHint, InlayHintLabelPart, InlayHintTooltip,
    Range, ReferenceContext, ShowDocumentParams,
};

use super::{Answer, Answerer, Effect};
use crate::abilities::Viewer;

impl Answerer<'_> {
    pub(super) fn hover(&self, offset: u32) -> Option<Hover> {
        let hover = dicta_ide::hover(self.module, offset)?;
        Some(Hover {
            contents: HoverContents::Markup(self.abilities.hover_markup.render(&hover.blocks)),
            range: self.range(&hover.location),
        })
    }

    pub(super) fn highlights(&self, offset: u32) -> Vec<DocumentHighlight> {
        let found = dicta_ide::highlights(self.module, offset);
        let ranges = found.iter().filter_map(|location| self.range(location));
        ranges
            .map(|range| DocumentHighlight { range, kind: None })
            .collect()
    }

    pub(super) fn references(&mut self, offset: u32, context: ReferenceContext) -> Answer {
        let mut found = dicta_ide::references(self.program, self.module, offset);
        if !context.include_declaration
            && let Some(definition) = dicta_ide::definitions(self.module, offset).first()
        {
            found.retain(|it| {
                it.file != definition.file || !definition.span.contains(it.span.start)
            });
        }
        self.places_of(found)
    }

    pub(super) fn hints(&mut self, range: Range) -> Vec<InlayHint> {
        let mut hints = Vec::new();
        for hint in dicta_ide::instance_hints(self.module, self.span(range)) {
            let label = InlayHintLabelPart {
                value: format!("{{{}}}", printable(&hint.label)),
                location: hint.declaration.and_then(|it| self.places.location(&it)),
                ..InlayHintLabelPart::default()
            };
            hints.push(InlayHint {
                position: self.document.lines.range(hint.location.span).end,
                label: vec![label].into(),
                kind: None,
                text_edits: None,
                tooltip: Some(InlayHintTooltip::String(printable(&hint.detail))),
                padding_left: Some(true),
                padding_right: None,
                data: None,
            });
        }
        hints
    }

    /// The text is the command's result, whatever else is done to show it.
    pub(super) fn show(&self, file_name: &str, text: Result<String, String>) -> Answer {
        let text = match text {
            Ok(text) => printable(&text),
            Err(reason) => return Answer::refusal(reason),
        };
        let open = |uri| {
            Effect::Open(ShowDocumentParams {
                uri,
                external: None,
                take_focus: Some(true),
                selection: None,
            })
        };
        let tell = || Effect::Tell(text.clone());
        let effect = match self.abilities.viewer {
            Viewer::Own => None,
            Viewer::Document => Some(
                self.places
                    .exhibit(file_name, &text)
                    .map_or_else(tell, open),
            ),
            Viewer::Message => Some(tell()),
        };
        Answer {
            effect,
            ..Answer::of(text)
        }
    }
}
