//! Type families: reducing an application by one step (rules F1 and F2), and checking equations.

mod builtin;
mod closed;
mod compatibility;
mod injectivity;
mod text;
mod validity;

use std::sync::Arc;

use dicta_base::Name;
use dicta_types::{Entity, Equation, FamilyFlavour, FamilyInstance, Matcher, Type};

pub use self::builtin::invert_builtin;
use self::closed::Choice;
pub use self::closed::inaccessible_equations;
pub use self::compatibility::conflicting_family_instance;
pub use self::injectivity::{InjectiveImprovement, improve_from_equations};
pub use self::validity::{FamilyFault, check_equation};
use crate::apart::{instantiation, renamed};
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

/// Reduces `family args`, or returns `None` if it is stuck. The arguments are taken as they are,
/// unreduced.
pub fn reduce(source: &dyn Instances, family: Name, args: &[Type]) -> Option<Reduction> {
    if let Some(result) = builtin::reduce(family, args) {
        return Some(Reduction {
            rule: ReductionRule::BuiltIn,
            result,
        });
    }
    let declaration = source.family(family)?;
    match &declaration.flavour {
        FamilyFlavour::Open => {
            let (instance, result) = matching_instance(source, family, args)?;
            Some(Reduction {
                rule: ReductionRule::Instance(instance.name),
                result,
            })
        }
        FamilyFlavour::Closed(equations) => match closed::choose(&declaration, equations, args) {
            Choice::Reduces(position, result) => Some(Reduction {
                rule: ReductionRule::Equation(position),
                result,
            }),
            Choice::HeldUp(_) | Choice::NoMatch => None,
        },
        FamilyFlavour::Data => None,
    }
}

/// The instance of a data family that covers `family args`, and its generated data type at those
/// arguments.
pub fn data_instance(
    source: &dyn Instances,
    family: Name,
    args: &[Type],
) -> Option<(Arc<FamilyInstance>, Type)> {
    match source.family(family)?.flavour {
        FamilyFlavour::Data => matching_instance(source, family, args),
        _ => None,
    }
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

/// An equation of a closed family that keeps a later one, which matches, from being used.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct HoldUp {
    pub position: usize,
    /// The family applied to the equation's patterns.
    pub left_side: Type,
    /// The unknowns of the application, with what they would have to be for the equation to match.
    /// Empty if only infinite types would do.
    pub instantiation: Vec<(Type, Type)>,
}

/// Rule F2: why `family args` is stuck although an equation matches it.
pub fn hold_up(source: &dyn Instances, family: Name, args: &[Type]) -> Option<HoldUp> {
    let declaration = source.family(family)?;
    let FamilyFlavour::Closed(equations) = &declaration.flavour else {
        return None;
    };
    let Choice::HeldUp(position) = closed::choose(&declaration, equations, args) else {
        return None;
    };
    let patterns = renamed(&equations[position].vars, &equations[position].args);
    Some(HoldUp {
        position,
        left_side: Type::family(declaration.con, &patterns),
        instantiation: instantiation(&patterns, args, &|_| true).unwrap_or_default(),
    })
}

fn apply(equation: &Equation, args: &[Type]) -> Option<Type> {
    let matcher = Matcher::run(&equation.vars, &equation.args, args)?;
    Some(matcher.subst().apply(equation.rhs))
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
