//! What lies below a module in the import graph.

use dicta_base::{Map, ModuleName, Set, with_stack_room};
use dicta_types::Entity;

use super::declare::declared;
use super::freshness;
use crate::db::{Db, Home, Module, Project};
use crate::library;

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
    let stand_in = viewer
        .stand_ins(db)
        .iter()
        .find(|boot| boot.name(db) == name);
    stand_in.copied().or_else(|| real_home(db, viewer, name))
}

/// The same, but never another module's `hs-boot` file, which has no code.
pub(crate) fn real_home(db: &dyn Db, viewer: Module, name: ModuleName) -> Option<Module> {
    if name == viewer.name(db) {
        return Some(viewer);
    }
    find_module(db, ModuleKey::new(db, viewer.project(db), name))
}

/// The project's modules that a module imports, directly or not. Most modules never need this,
/// which keeps a build linear.
#[salsa::tracked]
pub(crate) fn modules_below(db: &dyn Db, module: Module) -> Map<ModuleName, Module> {
    let mut below = Map::default();
    let mut seen = Set::default();
    let mut pending: Vec<Module> = project_imports(db, module).collect();
    while let Some(import) = pending.pop() {
        if !seen.insert(import) {
            continue;
        }
        pending.extend(project_imports(db, import));
        // A boot file counts only until its module is reached.
        if !import.file(db).flags(db).is_boot || module.stand_ins(db).contains(&import) {
            below.insert(import.name(db), import);
        }
    }
    below
}

/// The library modules that a module imports, or one of the project's below it does.
#[salsa::tracked]
pub(super) fn library_imports(db: &dyn Db, module: Module) -> Vec<ModuleName> {
    let mut names = Vec::new();
    for import in module.imports(db) {
        match import.home {
            Home::Project(import) => names.extend(with_stack_room(|| library_imports(db, import))),
            Home::Library => names.push(import.name),
        }
    }
    names.sort_unstable();
    names.dedup();
    names
}

/// The instances of a module and of all below it. No query asks for this, since it opens every
/// interface.
pub(crate) fn visible_instances(db: &dyn Db, module: Module) -> Vec<Entity> {
    let library = &*db.shared().library;
    let mut instances = Vec::new();
    for name in library::closure(library, library_imports(db, module)) {
        instances.extend(library.instances(name));
    }
    for &module in modules_below(db, module).values().chain([&module]) {
        instances.extend(own_instances(db, module));
    }
    instances
}

pub(super) fn own_instances(db: &dyn Db, module: Module) -> Vec<Entity> {
    if let Ok(stored) = freshness(db, module) {
        return stored.interface.instances();
    }
    let is_instance = |it: &&Entity| matches!(it, Entity::Instance(_) | Entity::FamilyInstance(_));
    let entities = declared(db, module).entities.values();
    entities.filter(is_instance).cloned().collect()
}
