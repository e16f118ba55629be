//! A checked module in the form in which it is stored.

use dicta_base::{Name, Namespace, known, sym};
use dicta_hir::UnitKind;
use dicta_iface::{Contents, CoreFile, Interface, Record};
use dicta_source::Diagnostic;
use dicta_types::Entity;

use super::check::inferences;
use super::core::desugared;
use super::declare::declared;
use super::fresh::{Provenance, import_names};
use super::gather::{is_error_free, source_diagnostics};
use super::graph::strays;
use super::rename::renaming;
use super::{freshness, own_entity, renamed};
use crate::cache::Stored;
use crate::db::{Db, Key, Module};
use crate::locate::pinned;
use crate::usage::Usage;

/// The module's interface, from the cache or from its source. `None` if it or a module below has errors.
pub(crate) fn interface(db: &dyn Db, module: Module) -> Option<&Interface> {
    match freshness(db, module) {
        _ if !is_error_free(db, module) => None,
        Ok(stored) => Some(&stored.interface),
        Err(_) => new_interface(db, module).as_ref(),
    }
}

/// The same for its Core.
pub(crate) fn core_file(db: &dyn Db, module: Module) -> Option<&CoreFile> {
    match freshness(db, module) {
        _ if !is_error_free(db, module) => None,
        Ok(Stored {
            core: Some(core), ..
        }) => Some(core),
        _ => desugared(db, module).file.as_ref(),
    }
}

/// A whole module at a time, as it is one file.
#[salsa::tracked]
fn new_interface(db: &dyn Db, module: Module) -> Option<Interface> {
    let core = core_file(db, module).filter(|_| desugared(db, module).diagnostics.is_empty())?;
    let renamed = renamed(db, module);
    let contents = Contents {
        name: module.name(db),
        imports: &import_names(db, module),
        exports: &renamed.exports,
        entities: &entities(db, module),
        annotations: &declared(db, module).annotations,
        fixities: &renamed.fixities,
        indexes: &declared(db, module).indexes,
        strays: strays(db, module),
    };
    let pin = |warning: &Diagnostic| pinned(db, module, warning.clone());
    let record = Record {
        definitions: &renamed.spans.definitions,
        entry_point: entry_point(db, module, core),
        warnings: &source_diagnostics(db, module)
            .iter()
            .map(pin)
            .collect::<Vec<_>>(),
        provenance: &Provenance::of(db, module, core.checksum()),
        usage: &usage(db, module),
    };
    Interface::write(db.shared().library.compiler(), &contents, &record)
}

fn entities(db: &dyn Db, module: Module) -> Vec<(Name, Entity)> {
    let declared = &declared(db, module).entities;
    let variables = renamed(db, module)
        .module
        .units
        .iter()
        .flat_map(|unit| &unit.binds);
    let mut unsigned: Vec<Name> = variables
        .copied()
        .filter(|name| !declared.contains_key(name))
        .collect();
    // The order of units follows their bodies, which must not show in the public fingerprint.
    unsigned.sort_unstable();
    let inferred = unsigned
        .into_iter()
        .filter_map(|name| Some((name, own_entity(db, Key::new(db, module, name))?)));
    declared
        .iter()
        .map(|(&name, entity)| (name, entity.clone()))
        .chain(inferred)
        .collect()
}

/// The check of an overloaded `main` yields a binding that applies it to its dictionaries. A module that is not `Main`
/// has no such check, but can still be run if its `main` is plainly an action.
fn entry_point(db: &dyn Db, module: Module, core: &CoreFile) -> Option<Name> {
    let checked_main = renamed(db, module)
        .module
        .units
        .iter()
        .find_map(|unit| match unit.kind {
            UnitKind::Main(main) => Some(if core.binding(unit.name).is_some() {
                unit.name
            } else {
                main
            }),
            _ => None,
        });
    checked_main.or_else(|| {
        let main = Name::new(module.name(db), Namespace::Value, sym!("main"));
        let Entity::Value(value) = own_entity(db, Key::new(db, module, main))? else {
            return None;
        };
        value.ty.args_of(known().io).map(|_| main)
    })
}

fn usage(db: &dyn Db, module: Module) -> Usage {
    let of_units = inferences(db, module).flat_map(|(_, inference)| &inference.questions);
    let questions = renaming(db, module)
        .questions
        .iter()
        .chain(&declared(db, module).questions)
        .chain(of_units);
    Usage::record(
        db,
        module,
        &renamed(db, module).lookups,
        questions.chain(&desugared(db, module).questions),
    )
}
