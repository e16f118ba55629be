//! What an unknown name may have been meant to be.

use dicta_base::{Name, Namespace, Symbol};
use dicta_hir::Export;
use dicta_source::{Diagnostic, Edit, Lookalike};
use dicta_syntax::ast::QName;

pub(crate) enum Suggestion {
    Respell {
        written: QName,
        meant: QName,
    },
    /// The name holds a character that only looks like one of Haskell's.
    Lookalike(Lookalike),
    UnknownQualifier(Symbol),
    /// A type has this name, where a data constructor is wanted.
    IsType,
    /// A field has this name, but was declared under `NoFieldSelectors`.
    HasNoSelector,
    HiddenByImport {
        module: Symbol,
    },
    ExtendImport {
        module: Symbol,
        entity: Export,
    },
    Import {
        module: Symbol,
        name: Name,
    },
    ImportQualified {
        module: Symbol,
        qualifier: Symbol,
    },
    ImportMembers {
        module: Symbol,
        parent: Name,
    },
}

pub(super) fn suggest(
    mut error: Diagnostic,
    suggestions: impl IntoIterator<Item = Suggestion>,
) -> Diagnostic {
    for suggestion in suggestions {
        error = suggestion.add_to(error);
    }
    error
}

impl Suggestion {
    fn add_to(self, error: Diagnostic) -> Diagnostic {
        match self {
            Self::Respell { written, meant } => respell(error, written, meant),
            Self::Lookalike(lookalike) => error
                .with_label(lookalike.describe())
                .with_hint(lookalike.advice()),
            Self::UnknownQualifier(qualifier) => {
                error.with_label(format!("no module is imported as `{qualifier}`"))
            }
            Self::IsType => error.with_label("this is a type or a class, not a data constructor"),
            Self::HasNoSelector => error.with_note(
                "a field has this name, but `NoFieldSelectors` leaves it without a function",
            ),
            Self::HiddenByImport { module } => {
                error.with_hint(format!("the import of `{module}` hides it"))
            }
            Self::ExtendImport { module, entity } => {
                let item = import_item(entity);
                error.with_hint(format!("add `{item}` to the import of `{module}`"))
            }
            // A data constructor can be listed only under its type.
            Self::Import { module, name } if name.namespace() == Namespace::Constructor => {
                add_import(error, format!("import {module}"))
            }
            Self::Import { module, name } => {
                let item = import_item(name.into());
                add_import(error, format!("import {module} ({item})"))
            }
            Self::ImportQualified { module, qualifier } if module == qualifier => {
                add_import(error, format!("import qualified {module}"))
            }
            Self::ImportQualified { module, qualifier } => {
                add_import(error, format!("import qualified {module} as {qualifier}"))
            }
            Self::ImportMembers { module, parent } => {
                let item = import_item(parent.into());
                error.with_hint(format!(
                    "it is not in scope: import `{item}(..)` from `{module}`"
                ))
            }
        }
    }
}

fn add_import(error: Diagnostic, import: String) -> Diagnostic {
    error.with_fix(format!("add `{import}`"), vec![Edit::AddImport(import)])
}

fn respell(error: Diagnostic, written: QName, meant: QName) -> Diagnostic {
    let title = format!("did you mean `{meant}`?");
    // The span covers any parentheses or backticks, which the replacement has to repeat.
    let bare_length = written.to_string().len();
    let replacement = match written.span.range().len().saturating_sub(bare_length) {
        0 => meant.to_string(),
        2 if written.text.is_operator() => format!("({meant})"),
        2 => format!("`{meant}`"),
        _ => return error.with_hint(title),
    };
    error.with_fix(title, vec![Edit::Replace(written.span.into(), replacement)])
}

/// The entity as an import list names it.
pub(super) fn import_item(entity: Export) -> String {
    let text = entity.name.text();
    match entity.parent {
        Some(parent)
            if entity.name.namespace() == Namespace::Constructor || entity.lacks_selector() =>
        {
            format!("{}({})", import_item(parent.into()), text.prefix_form())
        }
        _ if entity.name.namespace() == Namespace::Type
            && text.is_operator()
            && !text.as_str().starts_with(':') =>
        {
            format!("type ({text})")
        }
        _ => text.prefix_form(),
    }
}
