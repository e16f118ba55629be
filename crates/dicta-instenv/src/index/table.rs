//! Instances held in memory: a whole small program, or the module that is being declared.

use std::sync::Arc;

use dicta_base::{Map, Name};
use dicta_types::{Entities, Entity, FamilyInstance, FunDep, Instance};

use super::{Index, Instances, Probe};

#[derive(Clone, Debug, Default)]
pub struct InstanceTable {
    indexes: Map<Name, Index>,
    entities: Map<Name, Entity>,
}

impl InstanceTable {
    /// `fundeps` are those of the instance's class.
    pub fn add_instance(&mut self, instance: Arc<Instance>, fundeps: &[FunDep]) {
        let class = instance.class.name;
        let index = self.indexes.entry(class).or_default();
        index.insert(instance.name, class, &instance.args, fundeps);
        self.define(instance.name, Entity::Instance(instance));
    }

    pub fn add_family_instance(&mut self, instance: Arc<FamilyInstance>) {
        let family = instance.family.name;
        let index = self.indexes.entry(family).or_default();
        index.insert(instance.name, family, &instance.equation.args, &[]);
        self.define(instance.name, Entity::FamilyInstance(instance));
    }

    /// Records a class or a family, or replaces an instance by one with the same head.
    pub fn define(&mut self, name: Name, entity: Entity) {
        self.entities.insert(name, entity);
    }
}

impl Entities for InstanceTable {
    fn entity(&self, name: Name) -> Option<Entity> {
        self.entities.get(&name).cloned()
    }
}

impl Instances for InstanceTable {
    fn candidates(&self, probe: &Probe<'_>, found: &mut Vec<Name>) {
        if let Some(index) = self.indexes.get(&probe.owner()) {
            index.search(probe, found);
        }
    }
}
