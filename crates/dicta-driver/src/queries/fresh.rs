//! Whether a module in the cache is what checking it again would give.
//!
//! Its text and its flags must be the same. After that, either nothing public has changed anywhere
//! below it, which one fingerprint tells, or each question that it asked of other modules must
//! still have the same answer.

use dicta_base::{ModuleName, with_stack_room};
use dicta_iface::{Fingerprint, Interface};
use dicta_source::{Options, SourceFile};
use serde::{Deserialize, Serialize};

use super::built::built_by_cabal;
use super::gather::has_sound_imports;
use super::{interface, options, preprocessed};
use crate::cache::{CacheEntry, Stored};
use crate::db::{Db, Home, Module, Shared};
use crate::usage::Usage;
use crate::{Demand, Reason};

/// The circumstances in which a module was checked.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct Provenance {
    source: Fingerprint,
    options: Options,
    /// Of the public parts of all modules below.
    below: Option<Fingerprint>,
    path: String,
    /// `None` if only a check stored it.
    core: Option<Fingerprint>,
    is_linted: bool,
}

impl Provenance {
    pub(super) fn of(db: &dyn Db, module: Module, core: Option<Fingerprint>) -> Self {
        let config = &db.shared().config;
        let source = module.file(db).source(db);
        Self {
            source: text_fingerprint(db, module),
            options: *options(db, module),
            below: config
                .cache
                .as_ref()
                .and_then(|_| fingerprint_below(db, module)),
            path: source.name().to_owned(),
            core,
            is_linted: config.demand == Demand::LintedCore,
        }
    }
}

/// The preprocessor's output stands for all the macros and included files that went into it.
fn text_fingerprint(db: &dyn Db, module: Module) -> Fingerprint {
    let file = module.file(db);
    let of = |source: &SourceFile| Fingerprint::of_bytes(source.text().as_bytes());
    match preprocessed(db, file) {
        Some(preprocessed) => Fingerprint::combine([of(file.source(db)), of(&preprocessed.code)]),
        None => of(file.source(db)),
    }
}

pub(super) fn import_names(db: &dyn Db, module: Module) -> Vec<ModuleName> {
    module
        .imports(db)
        .iter()
        .map(|import| import.name)
        .collect()
}

/// What the cache held when the session first looked. Nothing that this depends on ever changes, so
/// it is read once, and by whichever thread comes to the module.
#[salsa::tracked]
pub(crate) fn cached(db: &dyn Db, module: Module) -> CacheEntry {
    let Shared {
        config, library, ..
    } = db.shared();
    let cache = config.cache.as_ref().ok_or(Reason::NoCache)?;
    let compiler = library.fingerprint();
    cache.read(&*config.host, module.slot(db), compiler, config.demand)
}

#[salsa::tracked]
fn stored_provenance(db: &dyn Db, module: Module) -> Option<Provenance> {
    cached(db, module).as_ref().ok()?.interface.provenance()
}

/// Whether the cache holds the module as it is now written, which takes no import to find out.
#[salsa::tracked(returns(copy))]
pub(crate) fn has_stored_text(db: &dyn Db, module: Module) -> bool {
    let stored = stored_provenance(db, module).as_ref();
    stored.is_some_and(|it| it.source == text_fingerprint(db, module))
}

/// The stored module if it is fresh. A whole module at a time, as that is what the cache holds.
#[salsa::tracked]
pub(crate) fn freshness(db: &dyn Db, module: Module) -> CacheEntry {
    cached_if_fresh(db, module).or_else(|reason| built_by_cabal(db, module).ok_or(reason))
}

fn cached_if_fresh(db: &dyn Db, module: Module) -> CacheEntry {
    let stored = cached(db, module).clone()?;
    let provenance = stored_provenance(db, module).as_ref();
    let provenance = provenance.ok_or(Reason::Damaged)?;
    check_inputs(db, module, &stored, provenance)?;
    if provenance.below.is_none() || provenance.below != fingerprint_below(db, module) {
        let usage: Usage = stored.interface.usage().ok_or(Reason::Damaged)?;
        usage.check(db, module)?;
    }
    Ok(stored)
}

/// The interface of a module that was found fresh the slow way, amended so that the next build can
/// take the quick one.
pub(crate) fn reconfirmed(db: &dyn Db, module: Module) -> Option<Interface> {
    let interface = &freshness(db, module).as_ref().ok()?.interface;
    let provenance = stored_provenance(db, module).as_ref()?;
    // What cabal built is fresh too, but is not the cache's.
    if cached(db, module).as_ref().ok()?.interface != *interface {
        return None;
    }
    let below = fingerprint_below(db, module).filter(|&below| Some(below) != provenance.below)?;
    interface.with_provenance(&Provenance {
        below: Some(below),
        ..provenance.clone()
    })
}

fn check_inputs(
    db: &dyn Db,
    module: Module,
    stored: &Stored,
    provenance: &Provenance,
) -> Result<(), Reason> {
    let source = module.file(db).source(db);
    if !has_stored_text(db, module) {
        return Err(Reason::SourceChanged);
    }
    if provenance.options != *options(db, module) {
        return Err(Reason::FlagsChanged);
    }
    if !has_sound_imports(db, module) {
        return Err(Reason::DependencyChanged);
    }
    if stored.interface.imports() != import_names(db, module) {
        return Err(Reason::ImportsChanged);
    }
    if !provenance.is_linted && db.shared().config.demand == Demand::LintedCore {
        return Err(Reason::NotLinted);
    }
    let Some(core) = &stored.core else {
        return Ok(());
    };
    if provenance.core != Some(core.checksum()) {
        return Err(Reason::NoCore);
    }
    if provenance.path != source.name() {
        return Err(Reason::PathChanged);
    }
    Ok(())
}

/// `None` if a module below has errors, and so no interface. The library is part of the compiler's
/// own fingerprint.
#[salsa::tracked(returns(copy))]
fn fingerprint_below(db: &dyn Db, module: Module) -> Option<Fingerprint> {
    let mut parts = Vec::new();
    for import in module.imports(db) {
        if let Home::Project(import) = import.home {
            parts.extend([
                interface(db, import)?.public_fingerprint()?,
                with_stack_room(|| fingerprint_below(db, import))?,
            ]);
        }
    }
    Some(Fingerprint::combine(parts))
}
