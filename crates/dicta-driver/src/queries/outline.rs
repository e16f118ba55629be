//! All that a module's importers can learn of it, as one value to compare.

use std::sync::Arc;

use dicta_base::{Map, Name};
use dicta_hir::{Declarations, Exports, Fixity};
use dicta_source::Options;
use dicta_types::Entity;

use super::check::inferred_entities;
use super::gather::{can_be_imported, is_error_free};
use super::{freshness, options, renamed};
use crate::db::{Db, Module};

/// While this and the outlines below stay the same, so does every answer of [`super::imported`]
/// and [`super::orphans`].
#[derive(PartialEq)]
pub(crate) struct Outline {
    is_error_free: bool,
    contents: Contents,
}

#[derive(PartialEq)]
enum Contents {
    /// A session reads a module's stored form only once.
    Stored,
    Unusable,
    Source {
        options: Options,
        declarations: Arc<Declarations>,
        exports: Arc<Exports>,
        fixities: Map<Name, Fixity>,
        inferred: Vec<(Name, Entity)>,
    },
}

impl Outline {
    pub(crate) fn of(db: &dyn Db, module: Module) -> Self {
        let contents = if freshness(db, module).is_ok() {
            Contents::Stored
        } else if can_be_imported(db, module) {
            let renamed = renamed(db, module);
            Contents::Source {
                options: *options(db, module),
                declarations: renamed.module.declarations.clone(),
                exports: renamed.exports.clone(),
                fixities: renamed.fixities.clone(),
                inferred: inferred_entities(db, module),
            }
        } else {
            Contents::Unusable
        };
        Self {
            is_error_free: is_error_free(db, module),
            contents,
        }
    }
}
