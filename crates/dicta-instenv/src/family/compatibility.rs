//! When two equations of a family can never give different answers (rule F3).

use std::sync::Arc;

use dicta_types::{Equation, FamilyInstance, Matcher, Type, Unification, Unifier};

use crate::apart::{renamed, renaming};
use crate::index::{Instances, Probe, Relation};

/// Whether `equation` could not match `args` whatever their variables and family applications became.
pub(super) fn is_apart(equation: &Equation, args: &[Type]) -> bool {
    Unifier::new(&|_| true).unify_all(&renamed(&equation.vars, &equation.args), args)
        == Unification::Apart
}

pub(super) fn are_compatible(left: &Equation, right: &Equation) -> bool {
    let renaming = renaming(&left.vars);
    let mut unifier = Unifier::new(&|_| true);
    match unifier.unify_all(&renaming.apply_all::<Vec<_>>(&left.args), &right.args) {
        Unification::Apart => true,
        Unification::Infinite => false,
        Unification::Unifiable => unifier
            .apply(renaming.apply(left.rhs))
            .same(unifier.apply(right.rhs)),
    }
}

/// An instance of `source`, other than `instance` itself, that is incompatible with it. Instances of a data family
/// have different right sides, so any overlap between them is a conflict.
pub fn conflicting_family_instance(
    source: &dyn Instances,
    instance: &FamilyInstance,
) -> Option<Arc<FamilyInstance>> {
    super::instances(
        source,
        Probe::new(
            instance.family.name,
            &instance.equation.args,
            Relation::Unifies,
        ),
    )
    .find(|other| {
        other.name != instance.name && !are_compatible(&other.equation, &instance.equation)
    })
}

/// The positions of the equations of a closed family that an earlier equation covers entirely.
pub fn inaccessible_equations(equations: &[Equation]) -> impl Iterator<Item = usize> {
    (0..equations.len()).filter(|&position| {
        let args = &equations[position].args;
        equations[..position]
            .iter()
            .any(|earlier| Matcher::run(&earlier.vars, &earlier.args, args).is_some())
    })
}
