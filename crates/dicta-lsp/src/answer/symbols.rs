//! The outline of a document, and the search for a declaration by its name.

use dicta_driver::Snapshot;
use dicta_ide::{Item, Sort};
use dicta_source::printable;
use lsp_types::SymbolKind;
use serde_json::{Value, json};

use super::Answerer;
use crate::places::{Document, Places};

// These are written as JSON, since `lsp_types` has a deprecated field in each struct.

impl Answerer<'_> {
    pub(super) fn outline(&self) -> Vec<Value> {
        let items = dicta_ide::outline(self.module);
        if self.abilities.has_nested_outline {
            return items.iter().map(|it| nested(&self.document, it)).collect();
        }
        let mut symbols = Vec::new();
        for (item, holder) in dicta_ide::flatten(&items) {
            symbols.push(flat(&self.document, item, holder));
        }
        symbols
    }
}

pub(super) fn in_workspace(program: &Snapshot, query: &str, places: &mut Places<'_>) -> Vec<Value> {
    let mut symbols = Vec::new();
    for (module, item, holder) in dicta_ide::symbols(program, query) {
        if let Some(document) = places.document(module.source()) {
            symbols.push(flat(&document, &item, Some(&holder)));
        }
    }
    symbols
}

fn nested(document: &Document<'_>, item: &Item) -> Value {
    let members: Vec<Value> = item.members.iter().map(|it| nested(document, it)).collect();
    json!({
        "name": printable(&item.name),
        "detail": printable(item.detail.as_deref().unwrap_or("")),
        "kind": kind(item.sort),
        "range": document.lines.range(item.extent),
        "selectionRange": document.lines.range(item.name_span),
        "children": members,
    })
}

fn flat(document: &Document<'_>, item: &Item, holder: Option<&str>) -> Value {
    json!({
        "name": printable(&item.name),
        "kind": kind(item.sort),
        "location": { "uri": document.uri, "range": document.lines.range(item.name_span) },
        "containerName": printable(holder.unwrap_or("")),
    })
}

fn kind(sort: Sort) -> SymbolKind {
    match sort {
        Sort::Function => SymbolKind::FUNCTION,
        Sort::Local => SymbolKind::VARIABLE,
        Sort::Method => SymbolKind::METHOD,
        Sort::Field => SymbolKind::FIELD,
        Sort::Constructor => SymbolKind::CONSTRUCTOR,
        Sort::Type => SymbolKind::STRUCT,
        Sort::TypeVariable => SymbolKind::TYPE_PARAMETER,
        Sort::Class => SymbolKind::INTERFACE,
        Sort::Instance => SymbolKind::OBJECT,
        Sort::Module => SymbolKind::MODULE,
        Sort::Keyword => SymbolKind::KEY,
    }
}
