//! When two equations of a family can never give different answers (rule F3).

use std::sync::Arc;

use dicta_types::{Equation, FamilyInstance, Unification, Unifier};

use crate::apart::renaming;
use crate::index::{Instances, Probe, Relation};

pub(super) fn are_compatible(left: &Equation, right: &Equation) -> bool {
    let renaming = renaming(&left.vars);
    let mut unifier = Unifier::new(&|_| true);
    match unifier.unify_all(&renaming.apply_all::<Vec<_>>(&left.args), &right.args) {
        Unification::Apart => true,
        // `F a a` and `F b [b]` meet at an infinite type, for which a looping family can stand.
        Unification::Infinite => false,
        Unification::Unifiable => {
            let left_result = unifier.apply(renaming.apply(left.rhs));
            left_result.same(unifier.apply(right.rhs))
        }
    }
}

/// An instance of `source`, other than `instance` itself, that is incompatible with it. Instances
/// of a data family have different right sides, so any overlap between them is a conflict.
pub fn conflicting_family_instance(
    source: &dyn Instances,
    instance: &FamilyInstance,
) -> Option<Arc<FamilyInstance>> {
    let probe = Probe::new(
        instance.family.name,
        &instance.equation.args,
        Relation::Unifies,
    );
    super::instances(source, probe).find(|other| {
        other.name != instance.name && !are_compatible(&other.equation, &instance.equation)
    })
}
