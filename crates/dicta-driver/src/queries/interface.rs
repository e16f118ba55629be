//! A checked module in the form in which it is stored.

use dicta_base::{Name, Namespace, known, sym};
use dicta_hir::UnitKind;
use dicta_iface::{Contents, CoreFile, Interface, Record};
use dicta_source::Diagnostic;
use dicta_types::Entity;

use super::check::{inferences, inferred_entities};
use super::core::{Desugared, desugared};
use super::declare::declared;
use super::fresh::{Provenance, import_names};
use super::gather::{can_be_checked, is_error_free, source_diagnostics};
use super::orphans::stored_orphan_indexes;
use super::rename::renaming;
use super::{freshness, own_entity, renamed};
use crate::cache::Stored;
use crate::db::{Db, Key, Module};
use crate::locate::pinned;
use crate::usage::Usage;

/// The module's interface, from the cache or from its source. `None` if it or a module below has
/// errors.
pub(crate) fn interface(db: &dyn Db, module: Module) -> Option<&Interface> {
    if !is_error_free(db, module) {
        return None;
    }
    match freshness(db, module) {
        Ok(stored) => Some(&stored.interface),
        Err(_) => new_interface(db, module).as_ref(),
    }
}

/// The same for its Core.
pub(crate) fn core_file(db: &dyn Db, module: Module) -> Option<&CoreFile> {
    if !is_error_free(db, module) {
        return None;
    }
    match freshness(db, module) {
        Ok(Stored {
            core: Some(core), ..
        }) => Some(core),
        // What cabal built has no Core, and its source cannot give any.
        _ => can_be_checked(db, module).then(|| desugared(db, module).file.as_ref())?,
    }
}

/// A whole module at a time, as it is one file.
#[salsa::tracked]
fn new_interface(db: &dyn Db, module: Module) -> Option<Interface> {
    // A check has no use for Core, and making it would take a third of its time.
    let desugared = db
        .shared()
        .config
        .makes_core()
        .then(|| desugared(db, module));
    let core = match desugared {
        Some(desugared) if !desugared.diagnostics.is_empty() => return None,
        Some(desugared) => desugared.file.as_ref(),
        None => None,
    };
    let renamed = renamed(db, module);
    let contents = Contents {
        name: module.name(db),
        imports: &import_names(db, module),
        exports: &renamed.exports,
        entities: &entities(db, module),
        annotations: &declared(db, module).annotations,
        fixities: &renamed.fixities,
        indexes: &declared(db, module).indexes,
        orphan_indexes: &stored_orphan_indexes(db, module),
        exposed_families: &declared(db, module).exposed_families,
    };
    let pin = |warning: &Diagnostic| pinned(db, module, warning.clone());
    let warnings: Vec<Diagnostic> = source_diagnostics(db, module).iter().map(pin).collect();
    let record = Record {
        definitions: &renamed.spans.definitions,
        entry_point: core.and_then(|core| entry_point(db, module, core)),
        warnings: &warnings,
        provenance: &Provenance::of(db, module, core.map(CoreFile::checksum)),
        usage: &usage(db, module, desugared),
    };
    Interface::write(db.shared().library.fingerprint(), &contents, &record)
}

fn entities(db: &dyn Db, module: Module) -> Vec<(Name, Entity)> {
    let declared = &declared(db, module).entities;
    let declared = declared
        .iter()
        .map(|(&name, entity)| (name, entity.clone()));
    declared.chain(inferred_entities(db, module)).collect()
}

/// The check of an overloaded `main` yields a binding that applies it to its dictionaries. A module
/// that is not `Main` has no such check, but can still be run if its `main` is plainly an action.
fn entry_point(db: &dyn Db, module: Module, core: &CoreFile) -> Option<Name> {
    for unit in &renamed(db, module).module.units {
        if let UnitKind::Main(main) = unit.kind {
            let is_overloaded = core.binding(unit.name).is_some();
            return Some(if is_overloaded { unit.name } else { main });
        }
    }
    let main = Name::new(module.name(db), Namespace::Value, sym!("main"));
    let Entity::Value(value) = own_entity(db, Key::new(db, module, main))? else {
        return None;
    };
    value.ty.args_of(known().io).map(|_| main)
}

fn usage(db: &dyn Db, module: Module, desugared: Option<&Desugared>) -> Usage {
    let mut by_phase = vec![
        &renaming(db, module).questions,
        &declared(db, module).questions,
    ];
    for (_, inference) in inferences(db, module) {
        by_phase.push(&inference.questions);
    }
    by_phase.extend(desugared.map(|desugared| &desugared.questions));
    let lookups = &renamed(db, module).lookups;
    Usage::record(db, module, lookups, by_phase.into_iter().flatten())
}
