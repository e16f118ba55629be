//! The program as one module sees it. Every answer comes from a query, which is how salsa learns
//! what a result depends on, and is noted as a [`Question`], which is how a later process does.

use std::cell::{Cell, RefCell};
use std::sync::Arc;

use dicta_base::{Map, ModuleName, Name, known};
use dicta_core::LintEnv;
use dicta_hir::{Exports, Fixity};
use dicta_instenv::{Anchor, Index, Instances, Modules, OrphanIndex, Probe, search_modules};
use dicta_solver::Env;
use dicta_source::Options;
use dicta_syntax::Origin;
use dicta_types::{Annotations, Entities, Entity, TyCon, Type};

use crate::db::{Db, Key, Module};
use crate::homes;
use crate::queries::{self, OrphanProviders};
use crate::usage::Question;

/// Of each sort, in one unit. Starting with room for them saves growing a table several times.
const TYPICAL_QUESTIONS: usize = 14;

/// What a phase can see: only what the phases before it produced.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Visible {
    Imports,
    /// And the module's own, but for the variables without signatures. See [`ModuleEnv::assume`].
    Declarations,
    Everything,
}

#[derive(Clone, Copy)]
enum Whereabouts {
    Here,
    Project(Module),
    Library,
}

pub(crate) struct ModuleEnv<'db> {
    db: &'db dyn Db,
    module: Module,
    name: ModuleName,
    options: &'db Options,
    visible: Visible,
    /// When set, the only other modules that may be looked at.
    confines: Option<&'db Map<ModuleName, Module>>,
    memo: RefCell<Memo<'db>>,
    /// One search asks for the same ones several times running.
    last_providers: Cell<Option<(Name, Providers<'db>)>>,
    /// `None` when the module will not be stored.
    questions: Option<RefCell<Vec<Question>>>,
}

/// A lookup here is several times quicker than a query, and a unit asks the same things again and
/// again.
#[derive(Default)]
struct Memo<'db> {
    homes: Map<ModuleName, Option<Module>>,
    entities: Map<Name, Option<Entity>>,
    annotations: Map<Name, Option<Arc<Annotations>>>,
    fixities: Map<Name, Option<Fixity>>,
    indexes: Map<(ModuleName, Name), Option<Arc<Index>>>,
    providers: Map<Name, Providers<'db>>,
}

/// Where a class or a family has instances that no goal leads to. Every search asks for these.
#[derive(Clone, Copy)]
struct Providers<'db> {
    imported: &'db OrphanProviders,
    /// The lists on which the module itself belongs.
    own_anchors: &'db [Anchor],
}

impl<'db> ModuleEnv<'db> {
    pub(crate) fn new(db: &'db dyn Db, module: Module, visible: Visible) -> Self {
        let env = Self {
            db,
            module,
            name: module.name(db),
            options: queries::options(db, module),
            visible,
            confines: None,
            memo: RefCell::default(),
            last_providers: Cell::new(None),
            questions: db.shared().config.cache.is_some().then(RefCell::default),
        };
        // The compiler mentions some of the library's names unbidden, even in the modules below
        // their own.
        if db.shared().origin == Origin::Library {
            env.confined()
        } else {
            env
        }
    }

    /// For when a name may come from a module that is not below this one, and so may be waiting for
    /// it.
    pub(crate) fn confined(self) -> Self {
        Self {
            confines: Some(queries::modules_below(self.db, self.module)),
            ..self
        }
    }

    pub(crate) fn unrecorded(self) -> Self {
        Self {
            questions: None,
            ..self
        }
    }

    /// Makes one of the module's variables visible.
    pub(crate) fn assume(&self, name: Name, entity: Entity) {
        self.memo.borrow_mut().entities.insert(name, Some(entity));
    }

    pub(crate) fn into_questions(self) -> Vec<Question> {
        self.questions.map(RefCell::into_inner).unwrap_or_default()
    }

    fn note(&self, question: impl FnOnce() -> Question) {
        if let Some(questions) = &self.questions {
            questions.borrow_mut().push(question());
        }
    }

    fn key(&self, module: Module, name: Name) -> Key<'db> {
        Key::new(self.db, module, name)
    }

    fn memoised<K: Eq + std::hash::Hash, V: Clone>(
        &self,
        table: impl for<'m> Fn(&'m mut Memo<'db>) -> &'m mut Map<K, V>,
        key: K,
        compute: impl FnOnce() -> V,
    ) -> V {
        if let Some(known) = table(&mut self.memo.borrow_mut()).get(&key) {
            return known.clone();
        }
        let value = compute();
        let mut memo = self.memo.borrow_mut();
        let table = table(&mut memo);
        if table.is_empty() {
            table.reserve(TYPICAL_QUESTIONS);
        }
        table.insert(key, value.clone());
        value
    }

    fn whereabouts(&self, name: ModuleName) -> Option<Whereabouts> {
        if name.in_library && !self.name.in_library || name == known().builtin {
            Some(Whereabouts::Library)
        } else if name == self.name {
            (self.visible != Visible::Imports).then_some(Whereabouts::Here)
        } else if self
            .confines
            .is_some_and(|below| !below.contains_key(&name))
        {
            None
        } else {
            let home = || queries::home(self.db, self.module, name);
            self.memoised(|memo| &mut memo.homes, name, home)
                .map(Whereabouts::Project)
        }
    }

    fn providers_of(&self, owner: Name) -> Providers<'db> {
        if let Some((last, providers)) = self.last_providers.get()
            && last == owner
        {
            return providers;
        }
        let ask = || {
            let key = self.key(self.module, owner);
            let own = (self.visible != Visible::Imports).then(|| queries::own_index(self.db, key));
            Providers {
                imported: queries::orphan_providers(self.db, key),
                own_anchors: own.and_then(Option::as_deref).map_or(&[], Index::anchors),
            }
        };
        let providers = self.memoised(|memo| &mut memo.providers, owner, ask);
        self.last_providers.set(Some((owner, providers)));
        providers
    }

    /// That of another module's entity.
    pub(crate) fn declared_fixity(&self, name: Name) -> Option<Fixity> {
        match self.whereabouts(name.module())? {
            Whereabouts::Here => None,
            Whereabouts::Project(home) => {
                let ask = || {
                    self.note(|| Question::Fixity(name));
                    queries::fixity(self.db, self.key(home, name))
                };
                self.memoised(|memo| &mut memo.fixities, name, ask)
            }
            Whereabouts::Library => self.db.library().fixity(name),
        }
    }

    /// The imported family instances whose consistency this module has to check.
    pub(crate) fn exposed_instances(&self) -> &'db [Name] {
        self.note(|| Question::ExposedInstances);
        queries::exposed_instances(self.db, self.module)
    }

    pub(crate) fn exports(&self, module: ModuleName) -> Option<Arc<Exports>> {
        match self.whereabouts(module)? {
            Whereabouts::Here => None,
            Whereabouts::Project(home) => Some(queries::exports(self.db, home).clone()),
            Whereabouts::Library => self.db.library().exports(module),
        }
    }
}

impl Entities for ModuleEnv<'_> {
    fn entity(&self, name: Name) -> Option<Entity> {
        let memoised =
            |compute: &dyn Fn() -> _| self.memoised(|memo| &mut memo.entities, name, compute);
        match self.whereabouts(name.module())? {
            Whereabouts::Library => self.db.library().entity(name),
            Whereabouts::Here if self.visible == Visible::Everything => {
                memoised(&|| queries::own_entity(self.db, self.key(self.module, name)))
            }
            Whereabouts::Here => {
                memoised(&|| queries::declared_entity(self.db, self.key(self.module, name)))
            }
            Whereabouts::Project(home) => memoised(&|| {
                self.note(|| Question::Entity(name));
                queries::entity(self.db, self.key(home, name))
            }),
        }
    }

    fn annotations(&self, name: Name) -> Option<Arc<Annotations>> {
        let memoised =
            |compute: &dyn Fn() -> _| self.memoised(|memo| &mut memo.annotations, name, compute);
        match self.whereabouts(name.module())? {
            Whereabouts::Library => self.db.library().annotations(name),
            Whereabouts::Here => {
                memoised(&|| queries::own_annotations(self.db, self.key(self.module, name)))
            }
            Whereabouts::Project(home) => memoised(&|| {
                self.note(|| Question::Annotations(name));
                queries::annotations(self.db, self.key(home, name))
            }),
        }
    }
}

impl Modules for ModuleEnv<'_> {
    fn index(&self, module: ModuleName, owner: Name) -> Option<Arc<Index>> {
        let memoised = |compute: &dyn Fn() -> _| {
            self.memoised(|memo| &mut memo.indexes, (module, owner), compute)
        };
        match self.whereabouts(module)? {
            Whereabouts::Library => self.db.library().index(module, owner),
            Whereabouts::Here => {
                memoised(&|| queries::own_index(self.db, self.key(self.module, owner)).clone())
            }
            Whereabouts::Project(home) => {
                memoised(&|| queries::index(self.db, self.key(home, owner)))
            }
        }
    }

    fn providers(&self, owner: Name, anchor: Anchor, visit: &mut dyn FnMut(ModuleName)) {
        if anchor == Anchor::Head {
            for &module in queries::head_providers(self.db, self.key(self.module, owner)) {
                visit(module);
            }
        }
        let providers = self.providers_of(owner);
        for &(listed, module) in &providers.imported.listed {
            if listed == anchor {
                visit(module);
            }
        }
        if providers.own_anchors.contains(&anchor) {
            visit(self.name);
        }
    }

    fn orphans(&self, owner: Name) -> Option<&OrphanIndex> {
        self.providers_of(owner).imported.indexed.as_ref()
    }

    fn home(&self, name: Name) -> ModuleName {
        self.db.library().home(name)
    }

    fn has_unlisted_anchors(&self) -> bool {
        self.db.shared().library.as_installed().is_some()
    }
}

impl Instances for ModuleEnv<'_> {
    fn candidates(&self, probe: &Probe<'_>, found: &mut Vec<Name>) {
        // No module below can have an instance of a class that is declared here.
        if probe.owner().module() != self.name {
            self.note(|| Question::Instances(probe.save()));
        }
        search_modules(self, probe, found);
    }
}

impl Env for ModuleEnv<'_> {
    fn module(&self) -> ModuleName {
        self.name
    }

    fn options(&self) -> &Options {
        self.options
    }

    fn default_types(&self) -> Option<Arc<[Type]>> {
        (self.visible != Visible::Imports).then(|| queries::default_types(self.db, self.module))?
    }

    fn is_in_scope(&self, constructor: Name) -> bool {
        if constructor.module() != self.name {
            self.note(|| Question::InScope(constructor));
        }
        queries::is_in_scope(self.db, self.key(self.module, constructor))
    }

    fn fixity(&self, name: Name) -> Fixity {
        if name.module() == self.name {
            return queries::own_fixity(self.db, self.key(self.module, name)).unwrap_or_default();
        }
        self.declared_fixity(name).unwrap_or_default()
    }

    fn public_module(&self, name: Name) -> ModuleName {
        homes::public_module(self.db, name)
    }

    fn is_imported_indirectly(&self, module: ModuleName) -> bool {
        // A library may keep its orphans in a hidden module, which its public ones bring.
        let library = &self.db.shared().library;
        let brings = |import: ModuleName| {
            let mut below = library.orphans_below(import).into_iter();
            import == module || below.any(|orphans| orphans.module() == module)
        };
        module != self.name
            && !self
                .module
                .imports(self.db)
                .iter()
                .any(|it| brings(it.name))
    }
}

impl LintEnv for ModuleEnv<'_> {
    fn reduce(&self, family: TyCon, args: &[Type]) -> Option<Type> {
        let of_data_family =
            || dicta_instenv::data_instance(self, family.name, args).map(|(_, ty)| ty);
        dicta_instenv::reduce(self, family.name, args)
            .map(|reduction| reduction.result)
            .or_else(of_data_family)
    }
}
