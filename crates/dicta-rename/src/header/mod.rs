//! Filling the top-level scope from the imports and the declared names, and reading the exports
//! out of it. All of this comes before any declaration is renamed.

mod definitions;
mod export_list;
mod exports;
mod imports;

pub(crate) use definitions::{
    collect_definitions, constructor_namespace, declared_notices, pattern_variables,
    variables_bound_by,
};
pub(crate) use exports::{EntryPoint, entry_point, exports};
pub(crate) use imports::{ImportedItems, bring_imports};
