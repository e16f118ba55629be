//! From a syntax tree to the renamed tree.

use std::sync::Arc;

use dicta_hir::Fixity;
use dicta_rename::{Renamed, TopScope};

use super::{options, parsed};
use crate::db::{Db, Key, Module};
use crate::imports::ImportedModules;
use crate::usage::Question;

pub(super) struct Renaming {
    renamed: Renamed,
    pub(super) questions: Vec<Question>,
}

/// A whole module at a time, since any declaration can change what a name means in any other. The
/// spans in the result change with nearly every edit, so it is the parts that are compared, by the
/// projections that read them.
#[salsa::tracked(no_eq)]
pub(super) fn renaming(db: &dyn Db, module: Module) -> Renaming {
    let imports = ImportedModules::new(db, module);
    let syntax = &parsed(db, module.file(db)).module;
    let renamed = dicta_rename::rename(syntax, module.name(db), options(db, module), &imports);
    Renaming {
        renamed,
        questions: imports.into_questions(),
    }
}

pub(crate) fn renamed(db: &dyn Db, module: Module) -> &Renamed {
    &renaming(db, module).renamed
}

/// A projection for each name.
#[salsa::tracked(returns(copy))]
pub(crate) fn own_fixity<'db>(db: &'db dyn Db, key: Key<'db>) -> Option<Fixity> {
    renamed(db, key.module(db))
        .fixities
        .get(&key.name(db))
        .copied()
}

/// A projection that holds no spans.
#[salsa::tracked]
fn scope(db: &dyn Db, module: Module) -> Arc<TopScope> {
    renamed(db, module).scope.clone()
}

/// For each constructor, so that a new name in scope infers nothing again.
#[salsa::tracked(returns(copy))]
pub(crate) fn is_in_scope<'db>(db: &'db dyn Db, key: Key<'db>) -> bool {
    let module = key.module(db);
    scope(db, module).contains(key.name(db), &ImportedModules::new(db, module))
}
