//! A whole program's Core, decoded one binding at a time.

use std::sync::Arc;

use dicta_base::Name;
use dicta_core::TopBinding;
use dicta_types::{Annotations, DataCon, Entities, Entity};

use crate::db::{Db, Key, Module};
use crate::queries;

/// Unlike a module's environment, this takes even that module from the cache if it can.
pub struct Program<'a> {
    db: &'a dyn Db,
    root: Module,
}

impl<'a> Program<'a> {
    pub(crate) fn new(db: &'a dyn Db, root: Module) -> Self {
        Self { db, root }
    }

    fn home(&self, name: Name) -> Option<Module> {
        queries::real_home(self.db, self.root, name.module())
    }
}

impl Entities for Program<'_> {
    fn entity(&self, name: Name) -> Option<Entity> {
        match self.home(name) {
            Some(module) => queries::entity(self.db, Key::new(self.db, module, name)),
            None => self.db.library().entity(name),
        }
    }

    fn annotations(&self, name: Name) -> Option<Arc<Annotations>> {
        match self.home(name) {
            Some(module) => queries::annotations(self.db, Key::new(self.db, module, name)),
            None => self.db.library().annotations(name),
        }
    }
}

impl dicta_core::Program for Program<'_> {
    fn binding(&self, name: Name) -> Option<Arc<TopBinding>> {
        let core = match self.home(name) {
            Some(module) => queries::core_file(self.db, module)?,
            None => self.db.shared().embedded.core(name.module())?,
        };
        core.binding(name).map(Arc::new)
    }

    fn constructor(&self, name: Name) -> Option<Arc<DataCon>> {
        Entities::constructor(self, name)
    }
}
