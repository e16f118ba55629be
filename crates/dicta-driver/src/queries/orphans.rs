//! The modules that a lookup must consider besides those that its goal names. `dicta-instenv`
//! decides which of them to open.

use std::sync::Arc;

use dicta_base::{Map, ModuleName, Name, Set, with_stack_room};
use dicta_iface::Anchored;
use dicta_instenv::{Anchor, Index, OrphanIndex, Orphans};
use dicta_syntax::Origin;

use super::declare::declared;
use super::graph::{home, library_imports, modules_below, project_imports};
use super::{freshness, index};
use crate::db::{Db, Home, Key, Module};
use crate::library::OrphanModule;

/// Where the orphan and nested instances of one class or family are, below some module.
#[derive(Default, PartialEq, Eq)]
pub(crate) struct OrphanProviders {
    /// The project's orphans, of which there may be thousands.
    pub(crate) indexed: Option<OrphanIndex>,
    pub(crate) listed: Vec<(Anchor, ModuleName)>,
}

/// What a module's imports bring, short of the orphans themselves. It is little, so each module
/// keeps all of it.
#[derive(Default, PartialEq, Eq)]
struct Below {
    /// The classes and families of which the project has orphans.
    orphan_owners: Vec<Name>,
    /// The library's orphans, and the nested instances of both.
    listed: Vec<OrphanModule>,
}

/// The module's own indexes that have an orphan or a nested instance. A projection.
#[salsa::tracked]
pub(crate) fn own_orphan_indexes(db: &dyn Db, module: Module) -> Vec<Anchored> {
    if let Ok(stored) = freshness(db, module) {
        let mut listed = stored.interface.orphan_indexes();
        listed.retain(|anchored| anchored.module == module.name(db));
        return listed;
    }
    orphan_indexes(module.name(db), &declared(db, module).indexes)
}

pub(super) fn orphan_indexes(module: ModuleName, indexes: &Map<Name, Arc<Index>>) -> Vec<Anchored> {
    let mut listed = Vec::new();
    for (&owner, index) in indexes {
        for &anchor in index.anchors() {
            if anchor != Anchor::Head {
                listed.push(Anchored {
                    owner,
                    anchor,
                    module,
                });
            }
        }
    }
    listed.sort_unstable();
    listed
}

/// What the interface lists. One of the library's lists those below it too, so that a program that
/// imports it need not open them to find out.
pub(super) fn stored_orphan_indexes(db: &dyn Db, module: Module) -> Vec<Anchored> {
    let mut listed = own_orphan_indexes(db, module).clone();
    if db.shared().origin == Origin::Library {
        for &below in modules_below(db, module).values() {
            listed.extend(own_orphan_indexes(db, below));
        }
        listed.sort_unstable();
    }
    listed
}

/// A whole module at a time, as it only merges.
#[salsa::tracked]
fn below(db: &dyn Db, module: Module) -> Below {
    let mut found = Below::default();
    for import in module.imports(db) {
        let Home::Project(import) = import.home else {
            found
                .listed
                .extend(db.shared().library.orphans_below(import.name));
            continue;
        };
        let further = with_stack_room(|| below(db, import));
        found.orphan_owners.extend(&further.orphan_owners);
        found.listed.extend(&further.listed);
        for &own in own_orphan_indexes(db, import) {
            match own.anchor {
                Anchor::Orphan => found.orphan_owners.push(own.owner),
                _ => found.listed.push(OrphanModule::Of(own)),
            }
        }
    }
    found.orphan_owners.sort_unstable();
    found.orphan_owners.dedup();
    found.listed.sort_unstable();
    found.listed.dedup();
    found
}

/// Those of one class in the project's modules below, so that no other class's index is opened.
/// They share their structure from module to module.
#[salsa::tracked]
fn imported_orphans<'db>(db: &'db dyn Db, key: Key<'db>) -> Orphans {
    let owner = key.name(db);
    let mut orphans = Orphans::default();
    for import in project_imports(db, key.module(db)) {
        let key = || Key::new(db, import, owner);
        if below(db, import)
            .orphan_owners
            .binary_search(&owner)
            .is_ok()
        {
            orphans.inherit(with_stack_room(|| imported_orphans(db, key())));
        }
        let module = import.name(db);
        if own_orphan_indexes(db, import).contains(&Anchored {
            owner,
            anchor: Anchor::Orphan,
            module,
        }) && let Some(index) = index(db, key())
        {
            orphans.add(module, owner, &index);
        }
    }
    orphans
}

/// A projection for each class, so that a new orphan reaches only the units that asked about its
/// class. The module itself is not included.
#[salsa::tracked]
pub(crate) fn orphan_providers<'db>(db: &'db dyn Db, key: Key<'db>) -> OrphanProviders {
    let below = below(db, key.module(db));
    let owner = key.name(db);
    let mut providers = OrphanProviders::default();
    if below.orphan_owners.binary_search(&owner).is_ok() {
        providers.indexed = imported_orphans(db, key).of(owner).cloned();
    }
    for &orphan in &below.listed {
        match orphan {
            OrphanModule::Of(it) if it.owner == owner => {
                providers.listed.push((it.anchor, it.module))
            }
            OrphanModule::OfAny(module) if db.library().index(module, owner).is_some() => {
                providers.listed.push((Anchor::Orphan, module));
            }
            _ => {}
        }
    }
    providers
}

/// The modules below with an instance of the class at one of their own types. For each class, and
/// only on demand: the list is long, and only a goal with a bare variable needs it.
#[salsa::tracked]
pub(crate) fn head_providers<'db>(db: &'db dyn Db, key: Key<'db>) -> Vec<ModuleName> {
    let owner = key.name(db);
    let mut providers = Vec::new();
    if owner.module().in_library {
        let imported = library_imports(db, key.module(db));
        providers = db.shared().library.head_providers(imported, owner);
    }
    for (&name, &module) in modules_below(db, key.module(db)) {
        let provides = match freshness(db, module) {
            Ok(stored) => stored.interface.has_head_anchor(owner),
            Err(_) => head_owners(db, module).contains(&owner),
        };
        if provides {
            providers.push(name);
        }
    }
    providers.sort_unstable();
    providers.dedup();
    providers
}

/// A projection of a module's declarations that seldom changes.
#[salsa::tracked]
fn head_owners(db: &dyn Db, module: Module) -> Set<Name> {
    let indexes = declared(db, module).indexes.iter();
    let anchored = indexes.filter(|(_, index)| index.anchors().contains(&Anchor::Head));
    anchored.map(|(&owner, _)| owner).collect()
}

/// The families of which a module at or below this one has an instance that an unrelated module's
/// could overlap, each with that module. Nearly always there are none.
#[salsa::tracked]
fn exposed_families(db: &dyn Db, module: Module) -> Vec<(Name, ModuleName)> {
    let own = match freshness(db, module) {
        Ok(stored) => stored.interface.exposed_families(),
        Err(_) => declared(db, module).exposed_families.clone(),
    };
    let mut found = imported_exposed_families(db, module);
    found.extend(own.into_iter().map(|family| (family, module.name(db))));
    found
}

fn imported_exposed_families(db: &dyn Db, module: Module) -> Vec<(Name, ModuleName)> {
    let mut found = Vec::new();
    for import in project_imports(db, module) {
        found.extend(with_stack_room(|| exposed_families(db, import)));
    }
    found.sort_unstable();
    found.dedup();
    found
}

/// The imported family instances that may meet a rival for the first time here. A projection that
/// is mostly empty.
#[salsa::tracked]
pub(crate) fn exposed_instances(db: &dyn Db, module: Module) -> Vec<Name> {
    // What comes through a single import has been checked there.
    if project_imports(db, module).nth(1).is_none() {
        return Vec::new();
    }
    let mut instances = Vec::new();
    for (family, declarer) in imported_exposed_families(db, module) {
        if let Some(declarer) = home(db, module, declarer)
            && let Some(index) = index(db, Key::new(db, declarer, family))
        {
            instances.extend_from_slice(index.instances());
        }
    }
    instances
}
