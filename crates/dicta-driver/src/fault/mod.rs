//! The faults that the driver itself finds, and their wording.

mod import;
mod project;

use std::path::Path;

use dicta_base::{ModuleName, Symbol};
use dicta_core::LintError;
use dicta_source::{Code, Diagnostic, Severity, Span};

pub(crate) use self::import::{Absence, Remedy};
pub(crate) use self::project::ProjectFault;

const DUPLICATE_MODULE: Code = Code(29235);
const FILE_NAME_MISMATCH: Code = Code(28623);
const IMPORT_CYCLE: Code = Code(92213);
const SELF_IMPORT: Code = Code(43281);

pub(crate) enum Fault<'a> {
    MissingModule {
        name: Symbol,
        import: Span,
        absence: Absence,
    },
    /// The header of the file that an import leads to gives another name.
    MisnamedModule {
        imported: Symbol,
        declared: ModuleName,
        header: Span,
        importer: &'a Path,
    },
    /// `first` imports the first of `rest`, each of those the next, and the last `first` again.
    ImportCycle {
        first: ModuleName,
        rest: Vec<ModuleName>,
        import: Span,
    },
    /// The module depends on another of the same name.
    NameTaken {
        name: ModuleName,
        header: Span,
        other: &'a Path,
    },
    Crash {
        module: ModuleName,
        cause: Option<&'a str>,
    },
    IllTypedCore(&'a LintError),
    UnsolvedTypeInCore,
}

impl From<Fault<'_>> for Diagnostic {
    fn from(fault: Fault<'_>) -> Self {
        match fault {
            Fault::MissingModule {
                name,
                import,
                absence,
            } => absence.worded(name, import),
            Fault::MisnamedModule {
                imported,
                declared,
                header,
                importer,
            } => {
                let message = format!(
                    "this file is imported as `{imported}`, but its module is named `{declared}`"
                );
                Diagnostic::error(FILE_NAME_MISMATCH, header, message)
                    .with_note(format!("`{}` imports it", importer.display()))
                    .with_hint(format!(
                        "begin the file with `module {imported} where`, or move it"
                    ))
            }
            Fault::ImportCycle {
                first,
                rest,
                import,
            } => import_cycle(first, &rest, import),
            Fault::NameTaken {
                name,
                header,
                other,
            } => {
                let other = other.display();
                let message = format!(
                    "this module is named `{name}`, and so is `{other}`, which it depends on"
                );
                Diagnostic::error(DUPLICATE_MODULE, header, message)
            }
            Fault::Crash { module, cause } => {
                let message = format!("dicta failed while checking `{module}`");
                Diagnostic::new(Severity::Internal, Span::default(), message)
                    .with_note(cause.unwrap_or("no cause was given"))
            }
            Fault::IllTypedCore(error) => {
                Diagnostic::new(Severity::Internal, error.binding, error.to_string())
            }
            Fault::UnsolvedTypeInCore => {
                let message = "an unsolved type is left in the Core";
                Diagnostic::new(Severity::Internal, Span::default(), message)
            }
        }
    }
}

fn import_cycle(first: ModuleName, rest: &[ModuleName], import: Span) -> Diagnostic {
    if rest.is_empty() {
        let message = format!("the module `{first}` imports itself");
        return Diagnostic::error(SELF_IMPORT, import, message);
    }
    let chain: Vec<String> = rest
        .iter()
        .chain([&first])
        .map(|module| format!("`{module}`"))
        .collect();
    Diagnostic::error(IMPORT_CYCLE, import, "the imports form a cycle")
        .with_note(format!(
            "`{first}` imports {}",
            chain.join(", which imports ")
        ))
        .with_hint("move what these modules share into one that each of them imports")
}
