//! Lending a module that has errors to `dicta-advice`.

use std::sync::Arc;

use dicta_advice::{Failure, Program, Splice};
use dicta_source::{Diagnostic, Edit, SourceFile};
use dicta_syntax::Origin;

use super::check::{inferences, inferred_with, inspect};
use super::syntax::{code, tokens};
use super::{parsed, renamed};
use crate::db::{Db, Module};
use crate::edits;
use crate::env::{ModuleEnv, Visible};
use crate::imports::ImportedModules;

/// The module must be fit to be checked. It has errors and so is never stored, which is why nothing
/// that is asked here needs recording.
pub(super) fn review(db: &dyn Db, module: Module, diagnostics: &mut Vec<Diagnostic>) {
    if db.shared().origin == Origin::Library || module.file(db).flags(db).is_boot {
        return;
    }
    let mut failures = Vec::new();
    for (unit, inference) in inferences(db, module) {
        if inference.diagnostics.iter().any(Diagnostic::is_error) && !inference.gave_up {
            let units = inferred_with(db, unit).into_iter();
            failures.push(Failure {
                units: units.map(|it| &**it.unit(db)).collect(),
                checked: inspect(db, unit),
            });
        }
    }
    let file = module.file(db);
    let code = code(db, file);
    let document = Arc::new(SourceFile::new(String::new(), code.to_owned()));
    let carry_out = |edit: &Edit| {
        let edit = edits::resolve_in_code(db, module, &document, edit)?;
        Some(Splice {
            span: edit.location.span,
            text: edit.text,
        })
    };
    let program = Program {
        code,
        tokens: tokens(db, file),
        syntax: &parsed(db, file).module,
        renamed: renamed(db, module),
        failures,
        imports: &ImportedModules::new(db, module).with_whole_library(),
        imported: &ModuleEnv::new(db, module, Visible::Imports).unrecorded(),
        env: &ModuleEnv::new(db, module, Visible::Everything).unrecorded(),
        carry_out: &carry_out,
    };
    dicta_advice::review(&program, diagnostics);
}
