//! What is allowed, but probably not meant.

use dicta_base::{Name, Namespace, Symbol};
use dicta_hir::{Notice, NoticeKind};
use dicta_source::{Diagnostic, Edit, Place, Span, Warning};
use dicta_syntax::ast::QName;

use super::{Fault, codes};

pub(crate) enum Lint {
    ExportedTwice {
        name: Name,
        first: Span,
    },
    ModuleExportedTwice(Symbol),
    UnusedImport(Symbol),
    UnusedImportItem {
        module: Symbol,
        name: QName,
    },
    UnusedDeclaration(Name),
    /// A variable of a pattern, under the flag that covers that pattern.
    UnusedPatternVariable(Warning, Symbol),
    /// A variable that an underscore cannot simply be put before, such as a pun or a function.
    UnusedVariable(Warning, Symbol),
    UnusedTypeVariable(Symbol),
    Shadowing(Symbol, Shadowed),
    Notice(Noticed, Notice),
}

/// What a `DEPRECATED` or `WARNING` pragma is for.
pub(crate) enum Noticed {
    Module(Symbol),
    Entity(Name),
    /// The entity, as this module exports it.
    Export(Symbol, Name),
}

pub(crate) enum Shadowed {
    Local(Span),
    TopLevel(Span),
    Imported,
}

impl Fault for Lint {
    fn describe(self, place: Place) -> Diagnostic {
        let warning = |flag, message: String| Diagnostic::warning(flag, place, message);
        let never_used = |flag, name| warning(flag, format!("`{name}` is never used"));
        match self {
            Self::ExportedTwice { name, first } => {
                let message = format!("`{name}` is exported twice");
                warning(Warning::DuplicateExports, message).with_related(first, "first here")
            }
            Self::ModuleExportedTwice(module) => {
                let message = format!("`module {module}` is exported twice");
                warning(Warning::DuplicateExports, message).with_code(codes::MODULE_EXPORTED_TWICE)
            }
            Self::UnusedImport(module) => {
                let message = format!("the import of `{module}` is not needed");
                warning(Warning::UnusedImports, message)
                    .with_note(format!("`import {module} ()` brings its instances alone"))
                    .with_fix("remove it", vec![Edit::Replace(place, String::new())])
            }
            Self::UnusedImportItem { module, name } => {
                let message = format!("the import of `{name}` from `{module}` is not needed");
                warning(Warning::UnusedImports, message).with_code(codes::UNUSED_IMPORT_ITEM)
            }
            Self::UnusedDeclaration(name) => {
                let noun = match name.namespace() {
                    Namespace::Value => "",
                    Namespace::Constructor => "the data constructor ",
                    Namespace::Type => "the type or class ",
                };
                let message = format!("{noun}`{name}` is neither used nor exported");
                warning(Warning::UnusedTopBinds, message)
            }
            Self::UnusedPatternVariable(flag, name) => never_used(flag, name).with_fix(
                format!("call it `_{name}`"),
                vec![Edit::InsertBefore(place, "_".into())],
            ),
            Self::UnusedVariable(flag, name) => never_used(flag, name),
            Self::UnusedTypeVariable(name) => {
                let message = format!("the type variable `{name}` is quantified but not used");
                warning(Warning::UnusedForalls, message)
            }
            Self::Notice(subject, notice) => noticed(subject, notice, place),
            Self::Shadowing(name, other) => {
                let message = format!("this `{name}` hides another");
                let warning = warning(Warning::NameShadowing, message);
                match other {
                    Shadowed::Local(span) => warning.with_related(span, "the other is bound here"),
                    Shadowed::TopLevel(span) => {
                        warning.with_related(span, "the other is defined here")
                    }
                    Shadowed::Imported => warning.with_label("the other is imported"),
                }
            }
        }
    }
}

fn noticed(subject: Noticed, notice: Notice, place: Place) -> Diagnostic {
    let is_module = matches!(subject, Noticed::Module(_));
    let subject = match subject {
        Noticed::Module(module) => format!("the module `{module}`"),
        Noticed::Entity(name) => format!("`{name}`"),
        Noticed::Export(module, name) => format!("importing `{name}` from `{module}`"),
    };
    let mut warning = match notice.kind {
        NoticeKind::Deprecated => {
            let message = format!("{subject} is deprecated");
            Diagnostic::warning(Warning::Deprecations, place, message)
        }
        NoticeKind::Warning => {
            let message = format!("{subject} comes with a warning");
            Diagnostic::warning(Warning::Deprecations, place, message).with_code(codes::WARNED)
        }
        NoticeKind::Categorised(category) => {
            let message = format!("{subject} comes with a warning of the category `{category}`");
            Diagnostic::warning(Warning::ExtendedWarnings, place, message)
        }
    };
    if is_module {
        warning = warning.with_code(codes::DEPRECATED_MODULE);
    }
    warning.with_note(notice.text.as_str())
}
