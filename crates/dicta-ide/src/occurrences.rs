//! Each name in a module's code, with what it refers to.

use dicta_base::{Set, Symbol};
use dicta_driver::ModuleView;
use dicta_instenv::{Builtin, Rule};
use dicta_rename::{Reference, Referent, Survey};
use dicta_source::{Extension, Span};
use dicta_syntax::Tokens;
use dicta_syntax::ast::QName;

use crate::evidence::proofs;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Occurrence {
    /// The name without its qualifier, or a `..`.
    pub(crate) span: Span,
    /// With any qualifier, brackets or backticks.
    pub(crate) extent: Span,
    pub(crate) form: Form,
    pub(crate) referent: Referent,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// With its qualifier.
    Named(Option<Symbol>),
    /// A field or a variable that the `..` of a record stands for.
    Wildcard,
    /// The field of `record.field`.
    Selection,
}

/// Those that are spelled `text`, in order. There are none if the module cannot be checked.
pub(crate) fn spelled(module: ModuleView<'_>, text: Symbol) -> Vec<Occurrence> {
    let Some(imports) = module.imported() else {
        return Vec::new();
    };
    let options = module.options();
    let survey = dicta_rename::survey(module.syntax(), module.name(), options, &imports, None);
    let mut found = from_survey(&survey, module.code(), module.tokens(), text);
    if options.has(Extension::OverloadedRecordDot) {
        found.extend(selections(module, text));
        found.sort_by_key(|occurrence| occurrence.span);
    }
    found
}

pub(crate) fn from_survey(
    survey: &Survey,
    code: &str,
    tokens: &Tokens,
    text: Symbol,
) -> Vec<Occurrence> {
    let names: Vec<QName> = tokens.names(code).collect();
    let mut seen = Set::default();
    let mut found = Vec::new();
    for &reference in &survey.references {
        if reference.referent.text() == text
            && let Some(occurrence) = written(reference, code, &names)
            && seen.insert((occurrence.span, occurrence.referent))
        {
            found.push(occurrence);
        }
    }
    found.sort_by_key(|occurrence| occurrence.span);
    found
}

/// `None` for a name that only stands behind some syntax, as `>>=` does behind a `do`.
fn written(reference: Reference, code: &str, names: &[QName]) -> Option<Occurrence> {
    let extent = reference.span;
    let occurrence = |span, form| Occurrence {
        span,
        extent,
        form,
        referent: reference.referent,
    };
    if code.get(extent.range())? == ".." {
        return Some(occurrence(extent, Form::Wildcard));
    }
    let name = names.get(names.partition_point(|name| name.span.start < extent.start))?;
    if name.span.end > extent.end || name.text != reference.referent.text() {
        return None;
    }
    let start = name.span.end - name.text.as_str().len() as u32;
    let span = Span::new(start, name.span.end);
    Some(occurrence(span, Form::Named(name.qualifier)))
}

/// Only types tell which field `record.field` means.
fn selections(module: ModuleView<'_>, label: Symbol) -> Vec<Occurrence> {
    let code = module.code();
    let mut found = Vec::new();
    for name in module.tokens().names(code) {
        if name.text != label || !code[..name.span.start as usize].ends_with('.') {
            continue;
        }
        for proof in proofs(module, name.span) {
            if let Rule::Builtin(Builtin::Field { selector, .. }) = proof.rule
                && selector.text() == label
            {
                found.push(Occurrence {
                    span: name.span,
                    extent: name.span,
                    form: Form::Selection,
                    referent: Referent::Entity(selector),
                });
            }
        }
    }
    found
}
