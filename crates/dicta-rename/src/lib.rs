//! Name resolution: from a module's syntax tree to its [`dicta_hir`] form.
//!
//! [`rename`] first builds the top-level `scope` from the imports and the declared names, and works out the exports.
//! It then renames each declaration (`decl`), with the types (`types`) and the code (`body`) in it, and orders them by
//! their dependencies. An import is never unpacked into a table: each spelling that the module uses is put to it as a
//! question, and the questions are the record of what the result depends on.

mod body;
mod codes;
mod decl;
mod graph;
mod operators;
mod query;
mod renamer;
mod scope;
mod shadowing;
mod spans;
mod types;

use std::sync::Arc;

use dicta_base::{Map, ModuleName, Name, Namespace, Symbol};
use dicta_hir::{self as hir, Exports, Fixity, Lookups};
use dicta_source::{Diagnostic, Options, SpanMap};
use dicta_syntax::ast;

use crate::renamer::Renamer;
pub use crate::scope::TopScope;

/// What renaming needs to know of other modules.
pub trait Imports {
    /// The exports of the module that an import names, asked for when a name might first come from it.
    /// `None` if it is missing or faulty: then no name that it might have brought is reported as unknown.
    fn exports(&self, module: Symbol) -> Option<Arc<Exports>>;

    /// The declared fixity of another module's entity.
    fn fixity(&self, name: Name) -> Option<Fixity>;

    /// The field labels of another module's constructor, in order. Asked only for `C {..}`.
    fn fields(&self, constructor: Name) -> Vec<Name>;

    /// The public library modules that export this, the likeliest first. Asked only for a name that is not in scope.
    fn exporters(&self, namespace: Namespace, text: Symbol) -> Vec<Symbol>;
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Renamed {
    pub module: hir::Module,
    pub spans: SpanMap,
    pub exports: Arc<Exports>,
    /// False if a fault may have cost the module an export, which importers would then miss.
    pub has_usable_exports: bool,
    /// Those declared for the module's own entities.
    pub fixities: Map<Name, Fixity>,
    pub scope: Arc<TopScope>,
    /// All that was read from [`Imports::exports`], misses included.
    pub lookups: Vec<Lookups>,
    pub diagnostics: Vec<Diagnostic>,
}

pub fn rename(
    module: &ast::Module,
    name: ModuleName,
    options: &Options,
    imports: &dyn Imports,
) -> Renamed {
    let mut renamer = Renamer::new(&module.arenas, TopScope::new(name), options, imports);
    let import_items = renamer.bring_imports(&module.imports);
    renamer.collect_definitions(&module.decls);
    let (exports, entry_point) = renamer.exports(module);
    let has_usable_exports =
        !renamer.diagnostics.iter().any(Diagnostic::is_error) && renamer.scope.is_whole();
    let (declarations, units) = renamer.declarations(&module.decls, entry_point);
    renamer.warn_of_unused_definitions(&exports, &units);
    renamer.warn_of_unused_imports(&module.imports, &import_items);

    let Renamer {
        scope,
        spans,
        diagnostics,
        ..
    } = renamer;
    let (scope, lookups) = scope.finish();
    Renamed {
        module: hir::Module {
            name,
            declarations: Arc::new(declarations),
            units: units.units,
        },
        spans: spans.finish(),
        exports: Arc::new(exports),
        has_usable_exports,
        fixities: scope.fixities.clone(),
        scope: Arc::new(scope),
        lookups,
        diagnostics,
    }
}
