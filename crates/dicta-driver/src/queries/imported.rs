//! A module as its importers see it: through its stored interface if that is fresh, and otherwise
//! through its source.
//!
//! Each query is about one name, so that a change reaches only those who use that name, and so that
//! nothing else is decoded. The library cannot change, and needs no queries.

use std::sync::Arc;

use dicta_base::{ModuleName, Name, known};
use dicta_hir::{Export, Exports, Fixity};
use dicta_iface::Interface;
use dicta_instenv::Index;
use dicta_types::{Annotations, Entity, builtin};

use super::{freshness, own_annotations, own_entity, own_fixity, own_index, renamed};
use crate::db::{Db, Key, Module};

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
        Err(_) => own_index(db, key),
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
        Ok(stored) => decode_exports(db, &stored.interface, module.name(db)),
        Err(_) => renamed(db, module).exports.clone(),
    }
}

pub(crate) fn library_entity(db: &dyn Db, name: Name) -> Option<Entity> {
    let decode = || match name.module() == known().builtin {
        true => builtin::entity(name),
        false => decode_entity(db, db.shared().library.interface(name.module())?, name),
    };
    db.library_memo()
        .entities
        .borrow_mut()
        .entry(name)
        .or_insert_with(decode)
        .clone()
}

pub(crate) fn library_annotations(db: &dyn Db, name: Name) -> Option<Arc<Annotations>> {
    let decode = || {
        if name.module() == known().builtin {
            return builtin::annotations(name);
        }
        db.shared()
            .library
            .interface(name.module())?
            .annotations(name)
    };
    let mut memo = db.library_memo().annotations.borrow_mut();
    memo.entry(name).or_insert_with(decode).clone()
}

pub(crate) fn library_index(db: &dyn Db, module: ModuleName, owner: Name) -> Option<Arc<Index>> {
    let decode = || decode_index(db, db.shared().library.interface(module)?, module, owner);
    db.library_memo()
        .indexes
        .borrow_mut()
        .entry((module, owner))
        .or_insert_with(decode)
        .clone()
}

pub(crate) fn library_fixity(db: &dyn Db, name: Name) -> Option<Fixity> {
    let decode = || match name.module() == known().builtin {
        true => Fixity::of_builtin(name),
        false => db.shared().library.interface(name.module())?.fixity(name),
    };
    *db.library_memo()
        .fixities
        .borrow_mut()
        .entry(name)
        .or_insert_with(decode)
}

pub(crate) fn library_exports(db: &dyn Db, module: ModuleName) -> Option<Arc<Exports>> {
    let decode = || match module == known().builtin {
        true => {
            let export = |(name, parent)| Export {
                parent,
                ..Export::from(name)
            };
            Some(Arc::new(
                builtin::exports().into_iter().map(export).collect(),
            ))
        }
        false => Some(decode_exports(
            db,
            db.shared().library.interface(module)?,
            module,
        )),
    };
    db.library_memo()
        .exports
        .borrow_mut()
        .entry(module)
        .or_insert_with(decode)
        .clone()
}

fn decode_entity(db: &dyn Db, interface: &Interface, name: Name) -> Option<Entity> {
    let entity = interface.entity(name)?;
    db.shared().activity.opened(name.module());
    if matches!(entity, Entity::Instance(_) | Entity::FamilyInstance(_)) {
        db.shared().activity.decoded_instance(name);
    }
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

fn decode_exports(db: &dyn Db, interface: &Interface, module: ModuleName) -> Arc<Exports> {
    db.shared().activity.opened(module);
    Arc::new(interface.exports())
}
