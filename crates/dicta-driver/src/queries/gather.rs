//! Which phases a module reaches, and which of their diagnostics are worth showing.

use dicta_base::with_stack_room;
use dicta_source::{Diagnostic, Severity};

use super::advice::review;
use super::check::inferences;
use super::core::desugared;
use super::declare::declared;
use super::graph::project_imports;
use super::syntax::unliterated;
use super::{freshness, header, options, parsed, renamed};
use crate::db::{Db, Module};

fn has_errors(diagnostics: &[Diagnostic]) -> bool {
    diagnostics.iter().any(Diagnostic::is_error)
}

fn is_unsupported(diagnostic: &Diagnostic) -> bool {
    diagnostic.severity == Severity::Unsupported
}

/// A misspelt extension would make nonsense of the parser's complaints, so an error in the header
/// ends the list.
fn syntax_diagnostics(db: &dyn Db, module: Module) -> impl Iterator<Item = &Diagnostic> {
    let file = module.file(db);
    let literate = unliterated(db, file)
        .iter()
        .flat_map(|code| &code.diagnostics);
    let header = &header(db, file).diagnostics;
    let body = (!has_errors(header)).then(|| &parsed(db, file).diagnostics);
    literate.chain(header).chain(body.into_iter().flatten())
}

/// Whether every import was found, and can be relied on.
#[salsa::tracked(returns(copy))]
pub(super) fn has_sound_imports(db: &dyn Db, module: Module) -> bool {
    module.import_faults(db).is_empty()
        && project_imports(db, module).all(|it| with_stack_room(|| can_be_imported(db, it)))
}

/// Whether renaming and inference have enough to go on.
#[salsa::tracked(returns(copy))]
pub(crate) fn can_be_checked(db: &dyn Db, module: Module) -> bool {
    has_sound_imports(db, module)
        && !has_errors(&header(db, module.file(db)).diagnostics)
        && parsed(db, module.file(db)).is_usable
        && !syntax_diagnostics(db, module).any(is_unsupported)
}

/// A fault in a body leaves a module's exports and declarations whole. Any other may have lost one,
/// which would show up in an importer as an error that is not there.
#[salsa::tracked(returns(copy))]
pub(super) fn can_be_imported(db: &dyn Db, module: Module) -> bool {
    freshness(db, module).is_ok()
        || can_be_checked(db, module)
            && !syntax_diagnostics(db, module).any(Diagnostic::is_error)
            && renamed(db, module).has_usable_exports
            && !has_errors(&declared(db, module).diagnostics)
}

/// What the phases up to inference have to say. A whole module at a time, as it only gathers.
#[salsa::tracked]
pub(super) fn source_diagnostics(db: &dyn Db, module: Module) -> Vec<Diagnostic> {
    let mut found: Vec<Diagnostic> = syntax_diagnostics(db, module)
        .chain(module.import_faults(db))
        .cloned()
        .collect();
    if can_be_checked(db, module) {
        found.extend_from_slice(&renamed(db, module).diagnostics);
        found.extend_from_slice(&declared(db, module).diagnostics);
        for (_, inference) in inferences(db, module) {
            found.extend_from_slice(&inference.diagnostics);
        }
    }
    if found.iter().any(is_unsupported) {
        // What dicta lacks may well be the cause of the errors, and a valid program must not be
        // called wrong.
        found.retain(|diagnostic| {
            matches!(
                diagnostic.severity,
                Severity::Unsupported | Severity::Internal
            )
        });
    } else if has_errors(&found) {
        if can_be_checked(db, module) {
            review(db, module, &mut found);
        }
        // What an error hides often looks unused or missing.
        let fatal = options(db, module).fatal_warnings;
        found.retain(|diagnostic| match diagnostic.severity {
            Severity::Warning(warning) => fatal.has(warning),
            _ => true,
        });
    }
    found
}

/// Whether neither the module nor any below it has an error, so that Core can be made for it.
#[salsa::tracked(returns(copy))]
pub(super) fn is_error_free(db: &dyn Db, module: Module) -> bool {
    has_sound_imports(db, module)
        && project_imports(db, module).all(|it| with_stack_room(|| is_error_free(db, it)))
        && (freshness(db, module).is_ok()
            || can_be_checked(db, module) && !has_errors(source_diagnostics(db, module)))
}

/// All that a build has to say about a module, before the warning flags are applied. Asking does
/// all its work.
#[salsa::tracked]
pub(crate) fn findings(db: &dyn Db, module: Module) -> Vec<Diagnostic> {
    if let Ok(stored) = freshness(db, module) {
        return stored.interface.warnings();
    }
    let mut found = source_diagnostics(db, module).clone();
    if db.shared().config.makes_core() && is_error_free(db, module) {
        found.extend_from_slice(&desugared(db, module).diagnostics);
    }
    found
}
