//! The fixes that diagnostics suggest, as code actions.

use std::collections::HashMap;

use dicta_source::{Fix, printable};
use lsp_types::{CodeAction, CodeActionKind, CodeActionParams, TextEdit, WorkspaceEdit};

use super::Answerer;
use crate::diagnostics::convert;
use crate::lines::Lines;

impl Answerer<'_> {
    /// The fixes for every diagnostic that touches the lines asked about, so the cursor need not be
    /// on the very word.
    pub(super) fn fixes(&mut self, params: &CodeActionParams, lines: &Lines) -> Vec<CodeAction> {
        let mut actions = Vec::new();
        if let Some(kinds) = &params.context.only
            && !kinds.contains(&CodeActionKind::QUICKFIX)
        {
            return actions;
        }
        let asked = params.range;
        for report in self.module.reports() {
            let range = lines.range(report.location.span);
            if range.end.line < asked.start.line || asked.end.line < range.start.line {
                continue;
            }
            for fix in &report.diagnostic.fixes {
                let edit = self.edit(fix);
                // Two errors often ask for the same extension.
                if edit.is_none() || actions.iter().any(|earlier| earlier.edit == edit) {
                    continue;
                }
                let diagnostic = convert(&report, &mut self.places);
                actions.push(CodeAction {
                    title: printable(&fix.title),
                    kind: Some(CodeActionKind::QUICKFIX),
                    diagnostics: diagnostic.map(|(_, diagnostic)| vec![diagnostic]),
                    edit,
                    is_preferred: Some(report.diagnostic.fixes.len() == 1),
                    ..CodeAction::default()
                });
            }
        }
        actions
    }

    fn edit(&mut self, fix: &Fix) -> Option<WorkspaceEdit> {
        let mut changes: HashMap<_, Vec<TextEdit>> = HashMap::new();
        for edit in self.module.text_edits(fix)? {
            let document = self.places.document(&edit.location.file)?;
            let text = document.buffer.map_or_else(
                || edit.text.clone(),
                |buffer| buffer.in_own_style(&edit.text),
            );
            let change = TextEdit::new(document.lines.range(edit.location.span), text);
            changes
                .entry(document.uri.clone())
                .or_default()
                .push(change);
        }
        Some(WorkspaceEdit::new(changes))
    }
}
