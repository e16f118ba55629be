//! Imports and exports, and the names that the library has gained or lost.

use dicta_base::{Name, Namespace, Symbol};
use dicta_hir::Export;
use dicta_source::{Diagnostic, Edit, Extension, Place, Span};
use dicta_syntax::ast::QName;

use super::suggestion::{Suggestion, import_item, suggest};
use super::{Fault, codes};

pub(crate) enum ImportError {
    NotExported {
        module: Symbol,
        name: QName,
        suggestion: Option<Suggestion>,
    },
    MemberNotExported {
        module: Symbol,
        parent: Name,
        name: QName,
        suggestion: Option<Suggestion>,
    },
    /// The module exports this instead: a data constructor for a type, or a type for a variable.
    WrongNamespace(Export),
}

impl Fault for ImportError {
    fn describe(self, place: Place) -> Diagnostic {
        match self {
            Self::NotExported {
                module,
                name,
                suggestion,
            } => {
                let message = format!("`{module}` does not export `{name}`");
                let error = Diagnostic::error(codes::NOT_EXPORTED, place, message);
                suggest(error, suggestion)
            }
            Self::MemberNotExported {
                module,
                parent,
                name,
                suggestion,
            } => {
                let message =
                    format!("`{module}` does not export `{name}` as a part of `{parent}`");
                let error = Diagnostic::error(codes::MEMBER_NOT_EXPORTED, place, message);
                suggest(error, suggestion)
            }
            Self::WrongNamespace(meant) => {
                let (code, noun) = match meant.name.namespace() {
                    Namespace::Type => (codes::TYPE_OPERATOR_IMPORT, "a type"),
                    _ => (codes::BARE_CONSTRUCTOR_IMPORT, "a data constructor"),
                };
                let name = meant.name;
                let message = format!("`{name}` is {noun}, and cannot be imported like this");
                let item = import_item(meant);
                let title = format!("import it as `{item}`");
                Diagnostic::error(code, place, message)
                    .with_fix(title, vec![Edit::Replace(place, item)])
            }
        }
    }
}

pub(crate) enum ExportError {
    MainNotExported,
    MainNotDefined,
    Conflict {
        name: Name,
        other: Name,
        other_span: Span,
    },
    /// Two fields of one label, without `DuplicateRecordFields`.
    SharedLabel {
        label: Symbol,
        other_span: Span,
    },
    ConflictingNotices {
        name: Name,
        other_span: Span,
    },
    BareConstructor(QName, Export),
    WrongParent {
        parent: Name,
        name: QName,
        suggestion: Option<Suggestion>,
    },
    UnknownMember(QName, Option<Suggestion>),
    ModuleNotImported(Symbol),
}

impl Fault for ExportError {
    fn describe(self, place: Place) -> Diagnostic {
        let error = |code, message: &str| Diagnostic::error(code, place, message);
        match self {
            Self::MainNotExported => error(
                codes::MISSING_MAIN,
                "the module `Main` does not export `main`",
            ),
            Self::MainNotDefined => error(
                codes::MISSING_MAIN,
                "the module `Main` does not define `main`",
            )
            .with_hint("define `main`, or give the module another name with `module Name where`"),
            Self::Conflict {
                name,
                other,
                other_span,
            } => {
                let message = format!("two different `{name}`s are exported");
                error(codes::CONFLICTING_EXPORTS, &message)
                    .with_label(which_one(name))
                    .with_related(other_span, which_one(other))
            }
            Self::SharedLabel { label, other_span } => {
                let message = format!("two different fields called `{label}` are exported");
                error(codes::DUPLICATE_FIELD_EXPORT, &message)
                    .with_related(other_span, "this exports the other")
                    .needing(Extension::DuplicateRecordFields)
            }
            Self::ConflictingNotices { name, other_span } => {
                let message = format!("`{name}` is exported with two different warnings");
                error(codes::CONFLICTING_NOTICES, &message).with_related(other_span, "and here")
            }
            Self::BareConstructor(name, constructor) => {
                let message =
                    format!("`{name}` is a data constructor, and cannot be exported like this");
                error(codes::NOT_IN_SCOPE, &message)
                    .with_hint(format!("export it as `{}`", import_item(constructor)))
            }
            Self::WrongParent {
                parent,
                name,
                suggestion,
            } => {
                let message = format!("`{name}` does not belong to `{parent}`");
                suggest(error(codes::WRONG_PARENT, &message), suggestion)
            }
            Self::UnknownMember(name, suggestion) => {
                let message = format!("`{name}` is not in scope");
                suggest(error(codes::NOT_IN_SCOPE, &message), suggestion)
            }
            Self::ModuleNotImported(module) => {
                let message =
                    format!("no module is imported as `{module}`, so it cannot be exported");
                error(codes::MODULE_NOT_IMPORTED, &message)
            }
        }
    }
}

/// The library defines most things in modules that a program cannot import.
fn which_one(name: Name) -> String {
    let module = name.module();
    if module.in_library {
        "this exports the library's".to_owned()
    } else {
        format!("this exports the one defined in `{module}`")
    }
}

/// A use of the library that was right for GHC 9.0, and is wrong for GHC 9.10.
pub(crate) enum Legacy {
    /// `module` now exports `entity`, which clashes with what the program means by that name.
    Clash {
        module: Symbol,
        entity: Export,
        hiding: Option<Hiding>,
    },
    /// `module` no longer exports the name, which the suggestion brings from elsewhere.
    Gone {
        module: Symbol,
        name: Name,
        suggestion: Option<Suggestion>,
    },
    /// The same, for an item of an import list. `removal` covers the item and its comma.
    GoneItem {
        module: Symbol,
        entity: Export,
        home: Option<Symbol>,
        removal: Option<Span>,
    },
}

/// Where a name can be hidden.
#[derive(Clone, Copy)]
pub(crate) enum Hiding {
    ImplicitPrelude,
    /// At the end of an import that has no list.
    After(Span),
    /// Before the first item of a `hiding` list.
    Before(Span),
}

impl Fault for Legacy {
    fn describe(self, place: Place) -> Diagnostic {
        let gone = |code, module, name| {
            let message = format!("`{module}` no longer exports `{name}`");
            Diagnostic::error(code, place, message).into_legacy()
        };
        match self {
            Self::Clash {
                module,
                entity,
                hiding,
            } => clash(module, entity, hiding, place),
            Self::Gone {
                module,
                name,
                suggestion,
            } => {
                let code = match name.namespace() {
                    Namespace::Type => codes::NOT_IN_SCOPE,
                    Namespace::Value | Namespace::Constructor => codes::TERM_NOT_IN_SCOPE,
                };
                suggest(gone(code, module, name), suggestion)
            }
            Self::GoneItem {
                module,
                entity,
                home,
                removal,
            } => {
                let warning = gone(codes::NOT_EXPORTED, module, entity.name);
                let Some(home) = home else {
                    return warning;
                };
                let title = format!("import it from `{home}`");
                let Some(removal) = removal else {
                    return warning.with_hint(title);
                };
                let edits = vec![
                    Edit::Replace(removal.into(), String::new()),
                    Edit::AddImport(format!("import {home} ({})", import_item(entity))),
                ];
                warning.with_fix(title, edits)
            }
        }
    }
}

fn clash(module: Symbol, entity: Export, hiding: Option<Hiding>, place: Place) -> Diagnostic {
    let name = entity.name;
    let message = format!("`{name}` is ambiguous, now that `{module}` exports one too");
    let warning = Diagnostic::error(codes::AMBIGUOUS_NAME, place, message).into_legacy();
    let title = format!("hide the one from `{module}`");
    // A `hiding` list can name a data constructor by itself.
    let item = import_item(name.into());
    let edit = match hiding {
        Some(Hiding::ImplicitPrelude) => {
            Edit::AddImport(format!("import {module} hiding ({item})"))
        }
        Some(Hiding::After(import)) => {
            let end = Span::new(import.end, import.end);
            Edit::Replace(end.into(), format!(" hiding ({item})"))
        }
        Some(Hiding::Before(first)) => Edit::InsertBefore(first.into(), format!("{item}, ")),
        None => return warning.with_hint(title),
    };
    warning.with_fix(title, vec![edit])
}
