//! Completion, renaming, code actions and lenses.

use std::collections::HashMap;

use dicta_ide::{Block, Sort};
use dicta_source::printable;
use lsp_types::{
    ApplyWorkspaceEditParams, CodeAction, CodeActionKind, CodeLens, CompletionItem,
    CompletionItemKind, CompletionList, Documentation, Position, Range, TextEdit, WorkspaceEdit,
};

use super::{Answer, Answerer, Effect};
use crate::diagnostics::convert;
use crate::question::Command;

impl Answerer<'_> {
    pub(super) fn completions(&self, offset: u32) -> Option<CompletionList> {
        let found = dicta_ide::complete(self.module, offset)?;
        let range = self.range(&found.replaced)?;
        let bookmark = self.bookmark(range.end);
        let mut items = Vec::new();
        for (rank, completion) in found.items.into_iter().enumerate() {
            items.push(CompletionItem {
                kind: Some(kind(completion.sort)),
                detail: completion.detail.as_deref().map(printable),
                sort_text: Some(format!("{rank:04}")),
                text_edit: Some(TextEdit::new(range, completion.label.clone()).into()),
                data: Some(bookmark.clone()),
                label: completion.label,
                ..CompletionItem::default()
            });
        }
        Some(CompletionList {
            is_incomplete: found.has_more,
            items,
        })
    }

    /// A comment costs a parse of its file, so it waits until the editor asks about one item.
    pub(super) fn documented(&self, position: Position, item: &CompletionItem) -> CompletionItem {
        let comment = || {
            let found = dicta_ide::complete(self.module, self.document.lines.offset(position)?)?;
            let entity = found
                .items
                .iter()
                .find(|it| it.label == item.label)?
                .entity?;
            dicta_ide::documentation(&self.module.locate(entity.into())?)
        };
        let markup = self.abilities.completion_markup;
        let render = |text| markup.render(&[Block::Documentation(text)]);
        CompletionItem {
            documentation: comment().map(render).map(Documentation::MarkupContent),
            ..item.clone()
        }
    }

    pub(super) fn rename(&mut self, offset: u32, new_name: &str) -> Answer {
        match dicta_ide::rename(self.program, self.module, offset, new_name) {
            Ok(edits) => Answer::of(self.workspace_edit(&edits)),
            Err(error) => Answer::refusal(error),
        }
    }

    pub(super) fn actions(
        &mut self,
        range: Range,
        kinds: Option<&[CodeActionKind]>,
    ) -> Vec<CodeAction> {
        let selection = self.span(range);
        let mut actions = Vec::new();
        if kinds.is_none_or(|kinds| kinds.contains(&CodeActionKind::QUICKFIX)) {
            for action in dicta_ide::actions(self.module, selection) {
                actions.extend(self.quick_fix(action));
            }
        }
        if kinds.is_some() {
            return actions;
        }
        let mut offer = |title: &str, command| {
            actions.push(CodeAction {
                title: title.to_owned(),
                command: Some(self.command(title.to_owned(), command, range.start)),
                ..CodeAction::default()
            });
        };
        if dicta_ide::has_constraints_at(self.module, selection.start) {
            offer("Explain", Command::Explain);
        }
        if dicta_ide::has_core_at(self.module, selection.start) {
            offer("Show Core", Command::ShowCore);
        }
        actions
    }

    fn quick_fix(&mut self, action: dicta_ide::Action) -> Option<CodeAction> {
        let report = action.report.as_ref();
        let diagnostic = report.and_then(|report| convert(report, &mut self.places));
        Some(CodeAction {
            title: printable(&action.title),
            kind: Some(CodeActionKind::QUICKFIX),
            diagnostics: diagnostic.map(|(_, diagnostic)| vec![diagnostic]),
            edit: Some(self.workspace_edit(&action.edits)?),
            is_preferred: report.map(|report| report.diagnostic.fixes.len() == 1),
            ..CodeAction::default()
        })
    }

    pub(super) fn lenses(&self) -> Vec<CodeLens> {
        let mut lenses = Vec::new();
        for missing in dicta_ide::missing_signatures(self.module) {
            let range = self.document.lines.range(missing.location.span);
            let title = printable(&missing.signature);
            lenses.push(CodeLens {
                range,
                command: Some(self.command(title, Command::AddSignature, range.start)),
                data: None,
            });
        }
        lenses
    }

    /// The edit is worked out anew, since the text may have changed under the lens.
    pub(super) fn add_signature(&mut self, offset: u32) -> Answer {
        let mut missing = dicta_ide::missing_signatures(self.module).into_iter();
        let meant = missing.find(|it| it.location.span.contains(offset));
        let Some(edit) = meant.and_then(|it| self.workspace_edit(&it.edits)) else {
            return Answer::refusal("no binding here lacks a signature");
        };
        let label = Some("Add signature".to_owned());
        Answer {
            effect: Some(Effect::Edit(ApplyWorkspaceEditParams { label, edit })),
            ..Answer::of(())
        }
    }

    /// `None` if the editor has no way to open one of the files.
    fn workspace_edit(&mut self, edits: &[dicta_driver::TextEdit]) -> Option<WorkspaceEdit> {
        let mut changes: HashMap<_, Vec<TextEdit>> = HashMap::new();
        for edit in edits {
            let document = self.places.document(&edit.location.file)?;
            let text = match document.buffer {
                Some(buffer) => buffer.in_own_style(&edit.text),
                None => edit.text.clone(),
            };
            let change = TextEdit::new(document.lines.range(edit.location.span), text);
            changes
                .entry(document.uri.clone())
                .or_default()
                .push(change);
        }
        Some(WorkspaceEdit::new(changes))
    }
}

fn kind(sort: Sort) -> CompletionItemKind {
    match sort {
        Sort::Function => CompletionItemKind::FUNCTION,
        Sort::Local => CompletionItemKind::VARIABLE,
        Sort::Method => CompletionItemKind::METHOD,
        Sort::Field => CompletionItemKind::FIELD,
        Sort::Constructor => CompletionItemKind::CONSTRUCTOR,
        Sort::Type => CompletionItemKind::STRUCT,
        Sort::TypeVariable => CompletionItemKind::TYPE_PARAMETER,
        Sort::Class | Sort::Instance => CompletionItemKind::INTERFACE,
        Sort::Module => CompletionItemKind::MODULE,
        Sort::Keyword => CompletionItemKind::KEYWORD,
    }
}
