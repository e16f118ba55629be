//! A module as its importers see it: through its stored interface if that is fresh, and otherwise
//! through its source.
//!
//! Each query is about one name, so that a change reaches only those who use that name, and so that
//! nothing else is decoded. The library cannot change, and needs no queries.

use std::sync::Arc;

use dicta_base::{ModuleName, Name, with_stack_room};
use dicta_hir::{Exports, Fixity};
use dicta_iface::Interface;
use dicta_instenv::Index;
use dicta_rename::Imports;
use dicta_types::{Annotations, Entity};

use super::{freshness, own_annotations, own_entity, own_fixity, own_index, renamed};
use crate::db::{Db, Key, Module};
use crate::imports::ImportedModules;

#[salsa::tracked(returns(clone))]
pub(crate) fn entity<'db>(db: &'db dyn Db, key: Key<'db>) -> Option<Entity> {
    match freshness(db, key.module(db)) {
        Ok(stored) => decode_entity(db, &stored.interface, key.name(db)),
        Err(_) => own_entity(db, key),
    }
}

#[salsa::tracked(returns(clone))]
pub(crate) fn annotations<'db>(db: &'db dyn Db, key: Key<'db>) -> Option<Arc<Annotations>> {
    match freshness(db, key.module(db)) {
        Ok(stored) => stored.interface.annotations(key.name(db)),
        Err(_) => own_annotations(db, key),
    }
}

#[salsa::tracked(returns(clone))]
pub(crate) fn index<'db>(db: &'db dyn Db, key: Key<'db>) -> Option<Arc<Index>> {
    let module = key.module(db);
    match freshness(db, module) {
        Ok(stored) => decode_index(db, &stored.interface, module.name(db), key.name(db)),
        Err(_) => own_index(db, key).clone(),
    }
}

#[salsa::tracked(returns(copy))]
pub(crate) fn fixity<'db>(db: &'db dyn Db, key: Key<'db>) -> Option<Fixity> {
    match freshness(db, key.module(db)) {
        Ok(stored) => stored.interface.fixity(key.name(db)),
        Err(_) => own_fixity(db, key),
    }
}

/// The whole list at once, since its only reader is renaming, which is cheap and stops what it need
/// not pass on.
#[salsa::tracked]
pub(crate) fn exports(db: &dyn Db, module: Module) -> Arc<Exports> {
    match freshness(db, module) {
        Ok(stored) => decode_exports(db, &stored.interface, module),
        Err(_) => renamed(db, module).exports.clone(),
    }
}

fn decode_entity(db: &dyn Db, interface: &Interface, name: Name) -> Option<Entity> {
    let entity = interface.entity(name)?;
    db.shared().activity.decoded(name.module(), name, &entity);
    Some(entity)
}

fn decode_index(
    db: &dyn Db,
    interface: &Interface,
    module: ModuleName,
    owner: Name,
) -> Option<Arc<Index>> {
    db.shared().activity.opened(module);
    interface.index(owner).map(Arc::new)
}

fn decode_exports(db: &dyn Db, interface: &Interface, module: Module) -> Arc<Exports> {
    db.shared().activity.opened(module.name(db));
    let mut exports = interface.exports();
    if let Some(base) = exports.base()
        && let Some(inherited) = with_stack_room(|| ImportedModules::new(db, module).exports(base))
    {
        exports.inherit(base, &inherited);
    }
    Arc::new(exports)
}
