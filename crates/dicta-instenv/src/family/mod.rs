//! Type families: reducing an application by one step (rules F1 and F2), and checking equations.

mod builtin;
mod compatibility;
mod validity;

use std::sync::Arc;

use dicta_base::Name;
use dicta_types::{Entity, Equation, FamilyFlavour, FamilyInstance, Matcher, Type};

pub use self::builtin::invert_builtin;
use self::compatibility::{are_compatible, is_apart};
pub use self::compatibility::{conflicting_family_instance, inaccessible_equations};
pub use self::validity::{FamilyFault, check_equation};
use crate::index::{Instances, Probe, Relation};

/// One step of reduction. The result may hold further applications.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reduction {
    pub rule: ReductionRule,
    pub result: Type,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReductionRule {
    /// The [`FamilyInstance`] of this name.
    Instance(Name),
    /// The equation at this position in a closed family.
    Equation(usize),
    /// Arithmetic on type-level literals.
    BuiltIn,
}

/// Reduces `family args`, or returns `None` if it is stuck. The arguments are taken as they are, unreduced.
pub fn reduce(source: &dyn Instances, family: Name, args: &[Type]) -> Option<Reduction> {
    if let Some(result) = builtin::reduce(family, args) {
        return Some(Reduction {
            rule: ReductionRule::BuiltIn,
            result,
        });
    }
    match &source.family(family)?.flavour {
        FamilyFlavour::Open => {
            let (instance, result) = matching_instance(source, family, args)?;
            Some(Reduction {
                rule: ReductionRule::Instance(instance.name),
                result,
            })
        }
        FamilyFlavour::Closed(equations) => reduce_closed(equations, args),
        FamilyFlavour::Data => None,
    }
}

/// The instance of a data family that covers `family args`, and its generated data type at those arguments.
pub fn data_instance(
    source: &dyn Instances,
    family: Name,
    args: &[Type],
) -> Option<(Arc<FamilyInstance>, Type)> {
    matches!(source.family(family)?.flavour, FamilyFlavour::Data)
        .then(|| matching_instance(source, family, args))?
}

/// Rule F1. Instances that overlap agree, so the first match will do.
fn matching_instance(
    source: &dyn Instances,
    family: Name,
    args: &[Type],
) -> Option<(Arc<FamilyInstance>, Type)> {
    instances(source, Probe::new(family, args, Relation::Matches))
        .find_map(|instance| apply(&instance.equation, args).map(|result| (instance, result)))
}

/// Rule F2.
fn reduce_closed(equations: &[Equation], args: &[Type]) -> Option<Reduction> {
    equations
        .iter()
        .enumerate()
        .find_map(|(position, equation)| {
            let result = apply(equation, args)?;
            let cannot_interfere =
                |earlier| is_apart(earlier, args) || are_compatible(earlier, equation);
            let rule = ReductionRule::Equation(position);
            equations[..position]
                .iter()
                .all(cannot_interfere)
                .then_some(Reduction { rule, result })
        })
}

fn apply(equation: &Equation, args: &[Type]) -> Option<Type> {
    Some(
        Matcher::run(&equation.vars, &equation.args, args)?
            .subst()
            .apply(equation.rhs),
    )
}

fn instances<'a>(
    source: &'a dyn Instances,
    probe: Probe<'_>,
) -> impl Iterator<Item = Arc<FamilyInstance>> + use<'a> {
    probe
        .run(source)
        .into_iter()
        .filter_map(|name| match source.entity(name)? {
            Entity::FamilyInstance(instance) => Some(instance),
            _ => None,
        })
}
