//! A module that dicta cannot check, such as one with a splice, as cabal last built it. Its
//! importers can then be checked all the same.

use std::sync::Arc;

use dicta_base::{Map, ModuleName, Name, Set};
use dicta_ghc::Interfaces;
use dicta_hir::{Exports, Fixity};
use dicta_iface::{Contents, Interface, Record, with_modules_renamed};
use dicta_instenv::Index;
use dicta_source::{Diagnostic, Severity};
use dicta_types::{Annotations, Entities, Entity};
use serde::{Deserialize, Serialize};

use super::fresh::import_names;
use super::gather::has_sound_imports;
use super::graph::modules_below;
use super::orphans::orphan_indexes;
use super::parsed;
use crate::cache::Stored;
use crate::db::{Db, Module};
use crate::env::{ModuleEnv, Visible};

/// All that GHC's interface says of a module.
#[derive(Default, Serialize, Deserialize)]
struct Declarations {
    exports: Exports,
    entities: Vec<(Name, Entity)>,
    annotations: Vec<(Name, Arc<Annotations>)>,
    fixities: Vec<(Name, Fixity)>,
}

/// `None` unless the module uses syntax that dicta lacks, and cabal has built it.
pub(super) fn built_by_cabal(db: &dyn Db, module: Module) -> Option<Stored> {
    let interfaces = &db.shared().library.as_installed()?.interfaces;
    let name = module.name(db);
    let built = ModuleName {
        in_library: true,
        ..name
    };
    let file = interfaces.built_file(built)?;
    let mut unsupported: Vec<Diagnostic> = parsed(db, module.file(db)).diagnostics.clone();
    unsupported.retain(|diagnostic| diagnostic.severity == Severity::Unsupported);
    if unsupported.is_empty() || !db.shared().ghc.sources.note(&file) {
        return None;
    }
    if !has_sound_imports(db, module) {
        return None;
    }
    unsupported.truncate(1);
    unsupported[0]
        .notes
        .push("its importers are checked against what cabal last built of it".into());

    // To GHC's files the project's other modules are installed ones, but here they have source.
    let below = modules_below(db, module);
    let from_source = |installed: ModuleName| {
        let own = ModuleName {
            in_library: false,
            ..installed
        };
        if own == name || below.contains_key(&own) {
            own
        } else {
            installed
        }
    };
    let declarations = with_modules_renamed(&read(interfaces, built)?, from_source)?;
    let interface = write(db, module, declarations, &unsupported)?;
    Some(Stored {
        interface: Arc::new(interface),
        core: None,
    })
}

fn read(interfaces: &Interfaces, module: ModuleName) -> Option<Declarations> {
    let exports = Exports::clone(&*interfaces.exports(module)?);
    let mut pending = interfaces.declared_names(module);
    pending.extend(exports.names().filter(|name| name.module() == module));
    let mut found = Declarations {
        exports,
        ..Declarations::default()
    };
    let mut seen = Set::default();
    while let Some(name) = pending.pop() {
        if !seen.insert(name) {
            continue;
        }
        let Some(entity) = interfaces.entity(name) else {
            continue;
        };
        match &entity {
            Entity::Data(data) => pending.extend(&data.constructors),
            Entity::Class(class) => {
                pending.extend(class.methods.iter().map(|method| method.name));
                pending.extend(&class.families);
            }
            _ => {}
        }
        found
            .annotations
            .extend(interfaces.annotations(name).map(|it| (name, it)));
        found
            .fixities
            .extend(interfaces.fixity(name).map(|it| (name, it)));
        found.entities.push((name, entity));
    }
    Some(found)
}

fn indexes(entities: &[(Name, Entity)], imports: &dyn Entities) -> Map<Name, Arc<Index>> {
    let own: Map<Name, &Entity> = entities
        .iter()
        .map(|(name, entity)| (*name, entity))
        .collect();
    let mut indexes: Map<Name, Index> = Map::default();
    for (name, entity) in entities {
        let (owner, args) = match entity {
            Entity::Instance(instance) => (instance.class.name, &instance.args),
            Entity::FamilyInstance(instance) => (instance.family.name, &instance.equation.args),
            _ => continue,
        };
        let declaration = own
            .get(&owner)
            .map(|&it| it.clone())
            .or_else(|| imports.entity(owner));
        let fundeps = match &declaration {
            Some(Entity::Class(class)) => &class.fundeps[..],
            _ => &[],
        };
        indexes
            .entry(owner)
            .or_default()
            .insert(*name, owner, args, fundeps);
    }
    indexes
        .into_iter()
        .map(|(owner, index)| (owner, Arc::new(index)))
        .collect()
}

fn write(
    db: &dyn Db,
    module: Module,
    declarations: Declarations,
    reports: &[Diagnostic],
) -> Option<Interface> {
    let name = module.name(db);
    let imports = ModuleEnv::new(db, module, Visible::Imports).unrecorded();
    let indexes = indexes(&declarations.entities, &imports);
    let contents = Contents {
        name,
        imports: &import_names(db, module),
        exports: &declarations.exports,
        entities: &declarations.entities,
        annotations: &declarations.annotations.into_iter().collect(),
        fixities: &declarations.fixities.into_iter().collect(),
        indexes: &indexes,
        orphan_indexes: &orphan_indexes(name, &indexes),
        // GHC has checked that they agree with all others.
        exposed_families: &[],
    };
    let record = Record {
        definitions: &Map::default(),
        entry_point: None,
        warnings: reports,
        provenance: &(),
        usage: &(),
    };
    Interface::write(db.shared().library.fingerprint(), &contents, &record)
}
