//! The installed modules, as the rest of the compiler asks about them.

use std::path::PathBuf;
use std::sync::Arc;

use dicta_base::{ModuleName, Name, Namespace, Package, known};
use dicta_hir::{Exports, Fixity, Notice};
use dicta_host::Host;
use dicta_instenv::Index;
use dicta_types::{Annotations, Entities, Entity, Type, builtin};

use crate::exports::Pragmas;
use crate::hi::{AfterDeclarations, Declaration, NameRef, Safety};
use crate::interface::Interface;
use crate::memo::{Memo, locked};
use crate::store::{Failure, Outcome, Store};
use crate::translate::Translations;
use crate::{Error, Packages, exports, public};

/// The interfaces of all installed modules. A file is opened when it is first needed, and only what
/// is asked for is decoded.
///
/// What cannot be read is absent, and the reason is added to [`Interfaces::faults`].
pub struct Interfaces {
    translations: Translations,
    exports: Memo<ModuleName, Option<Arc<Exports>>>,
    indexes: Memo<(ModuleName, Name), Option<Arc<Index>>>,
    pragmas: Memo<ModuleName, Option<Arc<Pragmas>>>,
    below: Memo<ModuleName, Option<Below>>,
}

/// Modules that lie below one, or are that one.
#[derive(Clone)]
struct Below {
    with_orphans: Arc<[ModuleName]>,
    with_family_instances: Arc<[ModuleName]>,
}

/// How much has been read so far.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Statistics {
    pub opened: Vec<ModuleName>,
    pub declarations: usize,
    pub instances: Vec<Name>,
}

impl Interfaces {
    /// Fails only if this version of GHC is unknown.
    pub fn new(host: Arc<dyn Host>, packages: Arc<Packages>) -> Result<Self, Error> {
        Ok(Self {
            translations: Translations::new(Store::new(host, packages)?),
            exports: Memo::default(),
            indexes: Memo::default(),
            pragmas: Memo::default(),
            below: Memo::default(),
        })
    }

    pub fn packages(&self) -> &Arc<Packages> {
        &self.store().packages
    }

    /// What has been found wrong so far. If there is anything, no verdict can be trusted.
    pub fn faults(&self) -> Vec<Error> {
        self.store().faults()
    }

    /// Whether the name is in an installed package, or is a known name that GHC has too.
    pub fn declares(&self, name: Name) -> bool {
        self.store().names.native(name).is_some()
    }

    /// The module whose interface has the name, and the instances that it anchors.
    pub fn home(&self, name: Name) -> ModuleName {
        self.store().names.native(name).unwrap_or(name).module()
    }

    /// The type of a helper in the embedded library, with GHC's types in place of that library's.
    pub fn adopted(&self, ty: Type) -> Type {
        self.translations.adopted(ty)
    }

    /// The module from which a user would import the name.
    pub fn public_module(&self, name: Name) -> ModuleName {
        let names = &self.store().names;
        let public = names
            .native(name)
            .and_then(|native| names.public_module(native));
        if let Some(module) = public {
            return module;
        }
        let home = self.home(name);
        let unit = home.package().and_then(|id| self.packages().unit(id));
        let mut facades = unit
            .into_iter()
            .flat_map(|unit| public::facades(unit, home));
        let offers = |&module: &ModuleName| {
            let exports = self.exports(module);
            exports.is_some_and(|exports| exports.contains(name))
        };
        facades.find(offers).unwrap_or(home)
    }

    /// The module and the package that stand for a module, which may be hidden or internal.
    pub fn public_place(&self, module: ModuleName) -> Option<(ModuleName, String)> {
        let unit = self.packages().unit(module.package()?)?;
        let unit = public::front(self.packages(), unit);
        Some((public::nearest_facade(unit, module), unit.dependency_name()))
    }

    pub fn path(&self, module: ModuleName) -> Option<PathBuf> {
        self.store().path_of(module).ok()
    }

    /// Says where cabal builds a component of the user's project. No database has a program or a
    /// test suite, nor a library whose build stopped halfway.
    pub fn add_build_folder(&self, unit: Package, folder: PathBuf) {
        locked(&self.store().build_folders).insert(unit, folder);
    }

    /// Where the module's file is once cabal has built it. `None` if its unit has no build folder.
    pub fn built_file(&self, module: ModuleName) -> Option<PathBuf> {
        self.store().built_file(module)
    }

    pub fn exports(&self, module: ModuleName) -> Option<Arc<Exports>> {
        self.exports.get(module, || {
            let read = |interface: &Interface| exports::read(self.store(), interface);
            self.store().read(module, read).ok().map(Arc::new)
        })
    }

    /// What a `DEPRECATED` or `WARNING` pragma beside its declaration says.
    pub fn notice(&self, name: Name) -> Option<Notice> {
        let native = self.store().names.native(name)?;
        let read = || {
            self.store()
                .read(native.module(), Pragmas::read)
                .ok()
                .map(Arc::new)
        };
        self.pragmas.get(native.module(), read)?.of(native)
    }

    /// `None` if its module declares none.
    pub fn fixity(&self, name: Name) -> Option<Fixity> {
        let native = self.store().names.native(name)?;
        let find = |interface: &Interface| {
            let fixities = interface.file.fixities()?;
            Ok(fixities
                .iter()
                .find(|it| it.0.spells(native))
                .map(|it| it.1))
        };
        self.store().read(native.module(), find).ok()?
    }

    /// The module's instances of a class or a family, none of which this decodes.
    pub fn index(&self, module: ModuleName, owner: Name) -> Option<Arc<Index>> {
        module.package()?;
        self.indexes.get((module, owner), || {
            let build = |interface: &Interface| self.build_index(interface, owner);
            self.store().read(module, build).ok()?.map(Arc::new)
        })
    }

    /// Among the module and all that lie below it, those with an orphan instance of any owner.
    pub fn orphans_below(&self, module: ModuleName) -> Arc<[ModuleName]> {
        self.below(module)
            .map(|it| it.with_orphans)
            .unwrap_or_default()
    }

    /// Among the module and all that lie below it, those with an instance of any family.
    pub fn family_modules_below(&self, module: ModuleName) -> Arc<[ModuleName]> {
        self.below(module)
            .map(|it| it.with_family_instances)
            .unwrap_or_default()
    }

    /// Those that the module imports, and some more of those below it.
    pub fn imports(&self, module: ModuleName) -> Vec<ModuleName> {
        let read = |interface: &Interface| Ok(interface.modules(&interface.file.imports()?)?);
        self.store().read(module, read).unwrap_or_default()
    }

    pub fn safety(&self, module: ModuleName) -> Option<Safety> {
        self.store()
            .read(module, |it| Ok(self.after_declarations(it)?.safety))
            .ok()
    }

    /// The instances of classes and then those of families, all decoded.
    pub fn instances(&self, module: ModuleName) -> Vec<Entity> {
        let list = |interface: &Interface| {
            let entries = self.after_declarations(interface)?.instances.iter();
            entries
                .map(|it| self.translations.entity(interface.instance_name(it.name)?))
                .collect()
        };
        self.store().read(module, list).unwrap_or_default()
    }

    /// What the module both declares and exports, and then its instances.
    pub fn entities(&self, module: ModuleName) -> Vec<(Name, Entity)> {
        let mut entities = Vec::new();
        for name in self
            .exports(module)
            .iter()
            .flat_map(|exports| exports.names())
        {
            if self.home(name) == module {
                entities.extend(self.entity(name).map(|entity| (name, entity)));
            }
        }
        for instance in self.instances(module) {
            entities.extend(instance_name(&instance).map(|name| (name, instance)));
        }
        entities
    }

    /// Every name that the module's file declares, those that the optimiser made included.
    pub fn declared_names(&self, module: ModuleName) -> Vec<Name> {
        let list = |interface: &Interface| {
            let mut names = Vec::new();
            for &(name, at) in &interface.contents()?.declarations {
                // The other axioms repeat the equations of closed families.
                let is_axiom = matches!(interface.file.declaration(at)?, Declaration::Axiom(_));
                if interface.instance(name)?.is_some() {
                    names.push(interface.instance_name(name)?);
                } else if !is_axiom && interface.native(name)?.is_some() {
                    names.push(interface.name(name)?);
                }
            }
            Ok(names)
        };
        self.store().read(module, list).unwrap_or_default()
    }

    /// The modules whose files have been opened since this was last asked.
    pub fn take_opened(&self) -> Vec<ModuleName> {
        self.store().take_opened()
    }

    pub fn statistics(&self) -> Statistics {
        let decoded = self.translations.decoded();
        let mut instances: Vec<Name> = decoded.iter().filter_map(instance_name).collect();
        instances.sort_unstable();
        Statistics {
            opened: self.store().opened(),
            declarations: decoded.len() - instances.len(),
            instances,
        }
    }

    fn store(&self) -> &Store {
        &self.translations.store
    }

    fn below(&self, module: ModuleName) -> Option<Below> {
        let read = |interface: &Interface| {
            let file = &interface.file;
            let mut lists = file.dependencies()?;
            lists
                .orphans
                .extend(file.has_orphans.then_some(file.module));
            lists
                .family_modules
                .extend(file.has_family_instances.then_some(file.module));
            Ok(Below {
                with_orphans: interface.modules(&lists.orphans)?.into(),
                with_family_instances: interface.modules(&lists.family_modules)?.into(),
            })
        };
        self.below
            .get(module, || self.store().read(module, read).ok())
    }

    fn after_declarations<'i>(&self, interface: &'i Interface) -> Outcome<&'i AfterDeclarations> {
        let refuse = || {
            self.store()
                .record(Error::InterfaceWithCore(interface.path.clone()))
        };
        interface.contents()?.rest.as_ref().ok_or_else(refuse)
    }

    fn build_index(&self, interface: &Interface, owner: Name) -> Outcome<Option<Index>> {
        self.after_declarations(interface)?;
        let entries = interface.instances_of(owner)?;
        if entries.is_empty() {
            return Ok(None);
        }
        let (arities, fundeps) = match self.translations.entity(owner)? {
            Entity::Class(class) => (
                class.params.len()..=class.params.len(),
                class.fundeps.clone(),
            ),
            Entity::Family(_) => (0..=usize::MAX, Vec::new()),
            _ => return Err(Failure::Damaged),
        };
        let mut index = Index::default();
        for entry in entries {
            if !arities.contains(&entry.heads.len()) {
                return Err(Failure::Damaged);
            }
            let heads = entry
                .heads
                .iter()
                .map(|&head| self.rough_head(interface, head));
            let heads = heads.collect::<Outcome<Vec<_>>>()?;
            index.insert_rough(interface.instance_name(entry.name)?, &heads, &fundeps);
        }
        Ok(Some(index))
    }

    fn rough_head(&self, interface: &Interface, head: Option<NameRef>) -> Outcome<Option<Name>> {
        let Some(head) = head else { return Ok(None) };
        let name = interface.name(head)?;
        if name == self.store().names.primitives.arrow {
            return Ok(Some(known().arrow));
        }
        // `TYPE r` matches `Type`, which to dicta is no application of `TYPE`.
        let is_kind = name == known().type_of_rep || name == known().constraint_of_rep;
        Ok((!is_kind).then_some(name))
    }
}

impl Entities for Interfaces {
    fn entity(&self, name: Name) -> Option<Entity> {
        if name.module() == known().builtin {
            return builtin::entity(name);
        }
        self.store().names.native(name)?;
        self.translations.entity(name).ok()
    }

    fn annotations(&self, name: Name) -> Option<Arc<Annotations>> {
        if name.module() == known().builtin {
            return builtin::annotations(name);
        }
        let is_alias = self.store().names.aliased(name).is_some();
        if name.namespace() == Namespace::Value || is_alias || !self.declares(name) {
            return None;
        }
        let annotations = self.translations.annotations(name).ok()?;
        (annotations != Annotations::default()).then(|| Arc::new(annotations))
    }
}

fn instance_name(entity: &Entity) -> Option<Name> {
    match entity {
        Entity::Instance(instance) => Some(instance.name),
        Entity::FamilyInstance(instance) => Some(instance.name),
        _ => None,
    }
}
