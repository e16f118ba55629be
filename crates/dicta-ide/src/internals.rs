//! The compiler's own work at the cursor: a derivation, and Core. Where there is nothing to show,
//! the error is a sentence that says why.

use dicta_core::Detail;
use dicta_driver::ModuleView;
use dicta_explain::{CoreStyle, DerivedCode, Refusal, Spans, core_text, core_text_in};
use dicta_source::{Colour, Span};
use dicta_syntax::ast::{DeclKind, ValueDeclKind};

use crate::subject;
use crate::text::declaration_at;

pub fn has_constraints_at(module: ModuleView<'_>, offset: u32) -> bool {
    module.code_offset(offset).is_some_and(|offset| {
        let name = subject::occurrence_at(module, offset);
        !subject::constraints(module, offset, name).is_empty()
    })
}

/// What `dicta explain` prints for this place.
pub fn explain_at(module: ModuleView<'_>, offset: u32) -> Result<String, String> {
    // A cursor at the end of a name is on that name.
    let name = module.code_offset(offset).and_then(|it| module.name_at(it));
    let offset = name.map_or(offset, |name| module.location(name.span).span.start);
    let explanation = dicta_explain::explain(module, &module.source().position(offset).to_string());
    Ok(explanation.map_err(reason)?.to_text(Colour::Plain))
}

fn reason(refusal: Refusal) -> String {
    match refusal {
        Refusal::BadQuestion { reason, .. } | Refusal::Unsupported(reason) => reason,
        Refusal::BrokenModule => "this module, or one that it imports, has errors".to_owned(),
    }
}

/// Whether the cursor is in a declaration that has code.
pub fn has_core_at(module: ModuleView<'_>, offset: u32) -> bool {
    code_at(module, offset).is_some()
}

/// What `dicta core` prints for the declaration at the cursor, or for the module if there is none.
pub fn core_at(module: ModuleView<'_>, offset: u32) -> Result<String, String> {
    let style = |derived| CoreStyle {
        detail: Detail::Plain,
        derived,
        spans: Spans::Without,
    };
    let core = match code_at(module, offset) {
        Some(code) => core_text_in(
            module,
            module.location(code).span,
            style(DerivedCode::Bodies),
        ),
        None => core_text(module, None, style(DerivedCode::Signatures)),
    };
    Ok(core.map_err(reason)?.text)
}

/// The declaration at the cursor. A signature stands for its binding.
fn code_at(module: ModuleView<'_>, offset: u32) -> Option<Span> {
    let decls = &module.syntax().decls;
    let decl = declaration_at(decls, module.code_offset(offset)?)?;
    match &decl.kind {
        DeclKind::Value(ValueDeclKind::Signature(signature)) => {
            let is_signed = |kind: &DeclKind| {
                matches!(kind, DeclKind::Value(ValueDeclKind::Function(function))
                    if function.name.text == signature.names[0].text)
            };
            Some(decls.iter().find(|it| is_signed(&it.kind))?.span)
        }
        DeclKind::Data(data) if data.body.deriving.is_empty() => None,
        DeclKind::Value(ValueDeclKind::Function(_) | ValueDeclKind::Pattern(..))
        | DeclKind::Data(_)
        | DeclKind::Class(_)
        | DeclKind::Instance(_)
        | DeclKind::Deriving(..) => Some(decl.span),
        _ => None,
    }
}
