//! Counts of the work that a build really did.

use std::collections::BTreeSet;
use std::sync::{Mutex, MutexGuard, PoisonError};

use dicta_base::{Map, ModuleName, Name, Set};
use dicta_types::Entity;

use crate::Reason;
use crate::db::Module;

/// Each list is sorted.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stats {
    /// The modules in which anything was inferred or validated anew, and why.
    pub modules_checked: Vec<(ModuleName, Reason)>,
    /// The binding groups, instance bodies and class defaults that were inferred.
    pub units_checked: Vec<Name>,
    /// The stored interfaces from which an export list, a declaration or an instance index was
    /// decoded.
    pub interfaces_opened: Vec<ModuleName>,
    pub instances_decoded: Vec<Name>,
}

/// Written by the queries as they run, so a result that is reused leaves no trace.
#[derive(Default)]
pub(crate) struct Activity(Mutex<Log>);

#[derive(Default)]
pub(crate) struct Log {
    /// The units inferred in each module. One that was only declared anew has none.
    pub(crate) checked: Map<Module, Vec<Name>>,
    pub(crate) opened: Set<ModuleName>,
    pub(crate) instances: BTreeSet<Name>,
}

impl Activity {
    fn log(&self) -> MutexGuard<'_, Log> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn checked(&self, module: Module, units: impl IntoIterator<Item = Name>) {
        self.log().checked.entry(module).or_default().extend(units);
    }

    pub(crate) fn opened(&self, module: ModuleName) {
        self.log().opened.insert(module);
    }

    /// Notes that the interface of `module` was asked for the entity `name`.
    pub(crate) fn decoded(&self, module: ModuleName, name: Name, entity: &Entity) {
        let mut log = self.log();
        log.opened.insert(module);
        if matches!(entity, Entity::Instance(_) | Entity::FamilyInstance(_)) {
            log.instances.insert(name);
        }
    }

    pub(crate) fn take(&self) -> Log {
        std::mem::take(&mut self.log())
    }
}
