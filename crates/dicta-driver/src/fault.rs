//! The faults that the driver itself finds, and their wording.

use std::path::{Path, PathBuf};

use dicta_base::{ModuleName, Symbol};
use dicta_core::LintError;
use dicta_source::{Code, Diagnostic, Edit, Severity, Span};

const DUPLICATE_MODULE: Code = Code(29235);
const FILE_NAME_MISMATCH: Code = Code(28623);
const IMPORT_CYCLE: Code = Code(92213);
const MODULE_NOT_FOUND: Code = Code(87110);
const SELF_IMPORT: Code = Code(43281);

pub(crate) enum Fault<'a> {
    MissingModule {
        name: Symbol,
        import: Span,
        tried: Vec<PathBuf>,
        /// A module that does exist, and is spelled much the same.
        similar: Option<&'a str>,
    },
    /// GHC has the module, and the embedded library does not.
    UnsupportedModule {
        name: Symbol,
        import: Span,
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
                tried,
                similar,
            } => missing_module(name, import, &tried, similar),
            Fault::UnsupportedModule { name, import } => {
                Diagnostic::unsupported(import, &format!("the library module `{name}`"))
            }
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

fn missing_module(
    name: Symbol,
    import: Span,
    tried: &[PathBuf],
    similar: Option<&str>,
) -> Diagnostic {
    let tried: Vec<String> = tried
        .iter()
        .map(|path| format!("`{}`", path.display()))
        .collect();
    let message = format!("there is no module named `{name}`");
    let diagnostic = Diagnostic::error(MODULE_NOT_FOUND, import, message).with_note(format!(
        "it is not in the library, nor at {}",
        tried.join(" or ")
    ));
    match similar {
        Some(similar) => {
            let edit = Edit::Replace(import.into(), similar.to_owned());
            diagnostic.with_fix(format!("did you mean `{similar}`?"), vec![edit])
        }
        None => {
            diagnostic.with_hint("if it is under another folder, name that folder with `-iFOLDER`")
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
