//! Name resolution: from a module's syntax tree to its [`dicta_hir`] form.
//!
//! [`rename`] first builds the top-level scope from the imports and the declared names, and works
//! out the exports. It then renames each declaration, with the types and the code in it, and orders
//! them by their dependencies. An import is never unpacked into a table: each spelling that the
//! module uses is put to it as a question, and the questions are the record of what the result
//! depends on.
//!
//! Each module uses only those in the rows above it.
//!
//! | modules | job |
//! |---|---|
//! | `graph`, `shadowing`, `spans`, `wildcards` | dependency order, nested scopes, locations |
//! | `survey` | what each written name refers to, for an editor |
//! | `errors` | the faults as data, and their wording |
//! | `scope`, `type_vars`, `operators` | the names in scope, and grouping by fixity |
//! | `synonyms` | what type synonyms expand to, and their arity |
//! | `context` | those parts together, as they are lent to the rest |
//! | `notices`, `lookup`, `fields`, `annotations` | finding a name, or the binding that a signature is for |
//! | `header`, `types` | imports, declared names and exports; types and kinds |
//! | `body` | expressions, patterns and local bindings |
//! | `decl` | top-level declarations, and their groups |
//! | `unused`, `query`, `prompt`, `dump` | what is asked once everything is renamed |

mod annotations;
mod body;
mod context;
mod decl;
mod dump;
mod errors;
mod fields;
mod graph;
mod header;
mod lookup;
mod notices;
mod operators;
mod prompt;
mod query;
mod scope;
mod shadowing;
mod spans;
mod survey;
mod synonyms;
mod type_vars;
mod types;
mod unused;
mod wildcards;

use std::sync::Arc;

use dicta_base::{Map, ModuleName, Name};
use dicta_hir::{self as hir, Exports, Fixity, Lookups};
use dicta_source::{Diagnostic, Options, SpanMap};
use dicta_syntax::ast;

use crate::context::Context;
pub use crate::dump::dump;
use crate::errors::Mark;
use crate::header::ImportedItems;
pub use crate::scope::{Imports, Route, TopScope, Writing};
use crate::survey::Surveyor;
pub use crate::survey::{Reference, Referent, Survey};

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

/// Renames a module only to learn what its names refer to. `cursor` is where a name starts.
pub fn survey(
    module: &ast::Module,
    name: ModuleName,
    options: &Options,
    imports: &dyn Imports,
    cursor: Option<u32>,
) -> Survey {
    let mut cx = Context::new(&module.arenas, TopScope::new(name), options, imports);
    cx.surveyor = Some(Surveyor::new(cursor));
    header::bring_imports(&mut cx, &module.imports);
    header::collect_definitions(&mut cx, &module.decls);
    header::exports(&mut cx, module, &Map::default());
    decl::declarations(&mut cx, &module.decls, None);
    let finish = |it: Surveyor| it.finish(&module.arenas, &module.decls, &cx.spans.definitions);
    cx.surveyor.take().map(finish).unwrap_or_default()
}

pub fn rename(
    module: &ast::Module,
    name: ModuleName,
    options: &Options,
    imports: &dyn Imports,
) -> Renamed {
    let mut cx = Context::new(&module.arenas, TopScope::new(name), options, imports);
    let imported = header::bring_imports(&mut cx, &module.imports);
    rename_body(cx, module, &imported)
}

/// Renames what was typed at a prompt, in a scope from [`TopScope::of_prompt`]. It exports all that
/// it declares.
pub fn rename_input(
    module: &ast::Module,
    scope: &TopScope,
    options: &Options,
    imports: &dyn Imports,
) -> Renamed {
    debug_assert!(module.imports.is_empty() && !options.needs_main);
    let cx = Context::new(&module.arenas, scope.clone(), options, imports);
    rename_body(cx, module, &[])
}

fn rename_body(mut cx: Context<'_>, module: &ast::Module, imported: &[ImportedItems]) -> Renamed {
    let name = cx.module();
    header::collect_definitions(&mut cx, &module.decls);
    let notices = header::declared_notices(&mut cx, &module.decls);
    let before_exports = cx.errors.mark();
    let exports = header::exports(&mut cx, module, &notices);
    let entry_point = header::entry_point(&mut cx, module, &exports, before_exports);
    let has_usable_exports = !cx.errors.has_error_since(Mark::default()) && cx.scope.is_whole();

    let (declarations, units) = decl::declarations(&mut cx, &module.decls, entry_point);
    unused::warn_of_definitions(&mut cx, &exports, &units);
    unused::warn_of_imports(&mut cx, &module.imports, imported);
    for (import, brought) in module.imports.iter().zip(imported) {
        cx.warn_of_import(brought.id, import.module);
    }

    let (scope, lookups) = cx.scope.finish();
    Renamed {
        module: hir::Module {
            name,
            declarations: Arc::new(declarations),
            units: units.units,
        },
        spans: cx.spans.finish(),
        exports: Arc::new(exports),
        has_usable_exports,
        fixities: scope.fixities.clone(),
        scope: Arc::new(scope),
        lookups,
        diagnostics: cx.errors.finish(),
    }
}
