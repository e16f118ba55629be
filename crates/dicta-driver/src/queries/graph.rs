//! What lies below a module in the import graph.

use dicta_base::{Map, ModuleName, Name, Set};
use dicta_iface::{Anchored, Interface};
use dicta_instenv::Anchor;
use dicta_types::Entity;

use super::declare::declared;
use super::{freshness, index};
use crate::db::{Db, Home, Key, Module, Project};

/// The modules that every lookup of one class has to consider, besides those that its goal names.
#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct Providers {
    pub(crate) nested: Vec<ModuleName>,
    pub(crate) orphan: Vec<ModuleName>,
}

pub(super) fn project_imports(db: &dyn Db, module: Module) -> impl Iterator<Item = Module> {
    module
        .imports(db)
        .iter()
        .filter_map(|import| match import.home {
            Home::Project(module) => Some(module),
            Home::Library => None,
        })
}

/// Kept for good, as a [`Key`] is.
#[salsa::interned(revisions = usize::MAX)]
struct ModuleKey<'db> {
    #[returns(copy)]
    project: Project,
    #[returns(copy)]
    name: ModuleName,
}

/// A projection, so that adding a module to a project infers nothing again.
#[salsa::tracked(returns(copy))]
fn find_module<'db>(db: &'db dyn Db, key: ModuleKey<'db>) -> Option<Module> {
    key.project(db).modules(db).get(&key.name(db)).copied()
}

/// The module with source that a name means to `viewer`, which may be `viewer` itself.
pub(crate) fn home(db: &dyn Db, viewer: Module, name: ModuleName) -> Option<Module> {
    if name == viewer.name(db) {
        Some(viewer)
    } else {
        find_module(db, ModuleKey::new(db, viewer.project(db), name))
    }
}

/// All that a module imports, directly or not. Most modules never need it, which keeps a build
/// linear.
#[salsa::tracked]
pub(crate) fn modules_below(db: &dyn Db, module: Module) -> Map<ModuleName, Home> {
    let mut below = Map::default();
    let mut pending: Vec<_> = module
        .imports(db)
        .iter()
        .map(|import| (import.name, import.home))
        .collect();
    while let Some((name, home)) = pending.pop() {
        if below.insert(name, home).is_some() {
            continue;
        }
        match home {
            Home::Project(import) => pending.extend(
                import
                    .imports(db)
                    .iter()
                    .map(|import| (import.name, import.home)),
            ),
            Home::Library => {
                let imports = db
                    .shared()
                    .library
                    .interface(name)
                    .into_iter()
                    .flat_map(|library| library.imports());
                pending.extend(imports.map(|name| (name, Home::Library)));
            }
        }
    }
    below
}

/// The instances of a module and of all below it. No query asks for this, since it opens every
/// interface.
pub(crate) fn visible_instances(db: &dyn Db, module: Module) -> Vec<Entity> {
    let stored = |interface: &Interface| {
        interface
            .entities()
            .into_iter()
            .map(|(_, entity)| entity)
            .collect()
    };
    let entities = |(&name, &home): (&ModuleName, &Home)| -> Vec<Entity> {
        match home {
            Home::Library => db
                .shared()
                .library
                .interface(name)
                .map_or_else(Vec::new, |library| stored(library)),
            Home::Project(module) => match freshness(db, module) {
                Ok(fresh) => stored(&fresh.interface),
                Err(_) => declared(db, module).entities.values().cloned().collect(),
            },
        }
    };
    let own = entities((&module.name(db), &Home::Project(module)));
    let all = modules_below(db, module)
        .iter()
        .flat_map(entities)
        .chain(own);
    all.filter(|entity| matches!(entity, Entity::Instance(_) | Entity::FamilyInstance(_)))
        .collect()
}

/// The orphan and nested indexes of all modules below, and under [`Anchor::Head`] those with
/// exposed family instances. They are few, so each module keeps the whole list.
#[salsa::tracked]
fn imported_strays(db: &dyn Db, module: Module) -> Vec<Anchored> {
    let mut found = Vec::new();
    for import in module.imports(db) {
        match import.home {
            Home::Project(import) => found.extend(strays(db, import)),
            Home::Library => found.extend(
                db.shared()
                    .library
                    .interface(import.name)
                    .iter()
                    .flat_map(|it| it.strays()),
            ),
        }
    }
    found.sort_unstable();
    found.dedup();
    found
}

/// The same with the module's own. A projection of its declarations.
#[salsa::tracked]
pub(crate) fn strays(db: &dyn Db, module: Module) -> Vec<Anchored> {
    let name = module.name(db);
    let mut found: Vec<Anchored> = match freshness(db, module) {
        Ok(stored) => stored
            .interface
            .strays()
            .into_iter()
            .filter(|stray| stray.module == name)
            .collect(),
        Err(_) => {
            let indexes = declared(db, module).indexes.iter();
            let anchors = indexes.flat_map(|(&owner, index)| {
                index.anchors().iter().map(move |&anchor| (owner, anchor))
            });
            let strays = anchors.filter(|&(_, anchor)| anchor != Anchor::Head);
            let exposed = declared(db, module)
                .exposed_families
                .iter()
                .map(|&family| (family, Anchor::Head));
            strays
                .chain(exposed)
                .map(|(owner, anchor)| Anchored {
                    owner,
                    anchor,
                    module: name,
                })
                .collect()
        }
    };
    found.extend(imported_strays(db, module));
    found.sort_unstable();
    found
}

/// A projection for each class, so that a new orphan reaches only the units that asked about its
/// class. The module itself is not included.
#[salsa::tracked]
pub(crate) fn stray_providers<'db>(db: &'db dyn Db, key: Key<'db>) -> Providers {
    let (strays, owner) = (imported_strays(db, key.module(db)), key.name(db));
    let with = |anchor| {
        let matching = strays
            .iter()
            .filter(|stray| stray.owner == owner && stray.anchor == anchor);
        matching.map(|stray| stray.module).collect()
    };
    Providers {
        nested: with(Anchor::Nested),
        orphan: with(Anchor::Orphan),
    }
}

/// The imported family instances that may meet a rival for the first time here. A projection that
/// is mostly empty.
#[salsa::tracked]
pub(crate) fn exposed_instances(db: &dyn Db, module: Module) -> Vec<Name> {
    if project_imports(db, module).nth(1).is_none() {
        return Vec::new();
    }
    let exposed = imported_strays(db, module)
        .iter()
        .filter(|stray| stray.anchor == Anchor::Head);
    let indexes = exposed.filter_map(|stray| {
        index(
            db,
            Key::new(db, home(db, module, stray.module)?, stray.owner),
        )
    });
    indexes
        .flat_map(|index| index.instances().to_vec())
        .collect()
}

/// The modules below with an instance of the class at one of their own types. For each class, and
/// only on demand: the list is long, and only a goal with a bare variable needs it.
#[salsa::tracked]
pub(crate) fn head_providers<'db>(db: &'db dyn Db, key: Key<'db>) -> Vec<ModuleName> {
    let owner = key.name(db);
    let provides = |name: ModuleName, home: Home| match home {
        Home::Library => db
            .shared()
            .library
            .interface(name)
            .is_some_and(|library| library.has_head_anchor(owner)),
        Home::Project(module) => match freshness(db, module) {
            Ok(stored) => stored.interface.has_head_anchor(owner),
            Err(_) => head_owners(db, module).contains(&owner),
        },
    };
    let below = modules_below(db, key.module(db)).iter();
    let mut providers: Vec<_> = below
        .filter(|&(&name, &home)| provides(name, home))
        .map(|(&name, _)| name)
        .collect();
    providers.sort_unstable();
    providers
}

/// A projection of a module's declarations that seldom changes.
#[salsa::tracked]
fn head_owners(db: &dyn Db, module: Module) -> Set<Name> {
    let indexes = declared(db, module).indexes.iter();
    indexes
        .filter(|(_, index)| index.anchors().contains(&Anchor::Head))
        .map(|(&owner, _)| owner)
        .collect()
}
