//! An environment in which the derived instances have the contexts found so far.

use std::cell::RefCell;
use std::sync::Arc;

use dicta_base::{Map, ModuleName, Name};
use dicta_hir::Fixity;
use dicta_instenv::{Instances, Probe};
use dicta_solver::Env;
use dicta_source::Options;
use dicta_types::{Annotations, Entities, Entity, Instance, Type};

pub(super) struct Guesses<'a> {
    env: &'a dyn Env,
    positions: Map<Name, usize>,
    instances: Vec<Arc<Instance>>,
    used: RefCell<Vec<usize>>,
}

impl<'a> Guesses<'a> {
    pub(super) fn new(env: &'a dyn Env, instances: Vec<Arc<Instance>>) -> Self {
        Self {
            env,
            positions: instances
                .iter()
                .map(|instance| instance.name)
                .zip(0..)
                .collect(),
            instances,
            used: RefCell::default(),
        }
    }

    pub(super) fn revise(&mut self, position: usize, instance: Instance) {
        self.instances[position] = Arc::new(instance);
    }

    /// The positions of the guesses that have been read since the last call.
    pub(super) fn take_used(&self) -> Vec<usize> {
        self.used.take()
    }
}

impl Entities for Guesses<'_> {
    fn entity(&self, name: Name) -> Option<Entity> {
        let Some(&position) = self.positions.get(&name) else {
            return self.env.entity(name);
        };
        self.used.borrow_mut().push(position);
        Some(Entity::Instance(self.instances[position].clone()))
    }

    fn annotations(&self, name: Name) -> Option<Arc<Annotations>> {
        self.env.annotations(name)
    }
}

impl Instances for Guesses<'_> {
    fn candidates(&self, probe: &Probe<'_>, found: &mut Vec<Name>) {
        self.env.candidates(probe, found);
    }
}

impl Env for Guesses<'_> {
    fn module(&self) -> ModuleName {
        self.env.module()
    }

    fn options(&self) -> &Options {
        self.env.options()
    }

    fn default_types(&self) -> Option<Arc<[Type]>> {
        self.env.default_types()
    }

    fn is_in_scope(&self, constructor: Name) -> bool {
        self.env.is_in_scope(constructor)
    }

    fn fixity(&self, name: Name) -> Fixity {
        self.env.fixity(name)
    }

    fn public_module(&self, name: Name) -> ModuleName {
        self.env.public_module(name)
    }

    fn is_imported_indirectly(&self, module: ModuleName) -> bool {
        self.env.is_imported_indirectly(module)
    }
}
