//! Typed Core for a back end, in the format of `docs/core-json.md`.
//!
//! Programs read what is written here, so a change that could mislead one takes a new [`VERSION`].
//! That is why nothing is derived from the compiler's own types.

mod declarations;
mod expressions;
mod types;

use dicta_driver::ModuleView;
use dicta_source::Location;
use serde_json::{Value, json};

use self::expressions::Expressions;
use self::types::Tables;
use super::choice::choose;
use super::contents::{Source, Spans};
use crate::Refusal;

const VERSION: u32 = 1;

/// The Core of a module that has no errors, or of what `binding` names in its scope.
pub fn core_json(module: ModuleView<'_>, binding: Option<&str>) -> Result<Value, Refusal> {
    let items = choose(module, binding, Spans::With)?;
    let mut tables = Tables::default();
    let mut bindings = Vec::new();
    for item in &items {
        bindings.push(json!({
            "name": tables.name(item.binding.name),
            "type": tables.ty(item.binding.ty),
            "origin": match item.source {
                Source::Written => "written",
                Source::Selector => "selector",
                Source::DerivedInstance | Source::DerivedMethod => "derived",
            },
            "span": item.location.as_ref().map(span),
            "expressions": Expressions::of(module, &item.binding.value, &mut tables),
        }));
    }
    let declarations = declarations::of_mentioned(module, &mut tables);
    Ok(json!({
        "core": VERSION,
        "module": module.name().to_string(),
        "bindings": bindings,
        "declarations": declarations,
        "types": tables.into_types(),
    }))
}

/// In the form that a diagnostic has.
fn span(location: &Location) -> Value {
    let start = location.start();
    let end = location.end();
    json!({
        "file": location.file.name(),
        "start": { "line": start.line, "column": start.column },
        "end": { "line": end.line, "column": end.column },
    })
}
