//! The coverage condition (rule D1): the left of each functional dependency really fixes its right.

use dicta_base::known;
use dicta_types::{Class, Entities, Instance, TyVar, Type};

use super::Permissions;
use crate::fundep::{determined_vars, vars_of};
use crate::index::select;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CoverageFault {
    /// The position of the dependency among the class's.
    pub dependency: usize,
    /// The variables on its right that its left does not fix.
    pub undetermined: Vec<TyVar>,
    /// Whether the context fixes them, so that UndecidableInstances would admit the instance.
    pub liberal_would_pass: bool,
}

pub(super) fn check(
    entities: &dyn Entities,
    class: &Class,
    instance: &Instance,
    permissions: &Permissions,
) -> Result<(), CoverageFault> {
    // `instance Unsatisfiable (Text "no") => C a b` can never be used, so it determines nothing
    // wrongly.
    let is_unsatisfiable =
        |constraint: &Type| constraint.head_name() == Some(known().unsatisfiable);
    if instance.context.iter().any(is_unsatisfiable) {
        return Ok(());
    }
    for (dependency, fundep) in class.fundeps.iter().enumerate() {
        let left = vars_of(&select(&fundep.from, &instance.args));
        let mut undetermined = vars_of(&select(&fundep.to, &instance.args));
        undetermined.retain(|var| !left.contains(var));
        if undetermined.is_empty() {
            continue;
        }
        let closure = determined_vars(entities, &instance.context, left);
        let liberal_would_pass = undetermined.iter().all(|var| closure.contains(var));
        if permissions.undecidable_instances {
            undetermined.retain(|var| !closure.contains(var));
        }
        if !undetermined.is_empty() {
            return Err(CoverageFault {
                dependency,
                undetermined,
                liberal_would_pass,
            });
        }
    }
    Ok(())
}
