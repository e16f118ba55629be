//! The consistency of family instances from modules that do not import each other.
//!
//! Each instance is compared with all that its own module can see. Two that were declared apart first meet in a
//! module that imports both, and that module has to compare them, or it could prove `Int ~ Bool`.

use dicta_base::{Name, Set};
use dicta_instenv::conflicting_family_instance;
use dicta_solver::Env;
use dicta_source::Diagnostic;
use dicta_types::{Entity, FamilyInstance, Type};

use crate::instance::{Placements, between};
use crate::wording::show;
use crate::{Declared, codes};

impl Declared {
    /// The families of which the module has an *exposed* instance: one that could overlap an instance from an
    /// unrelated module. Of any two such rivals at least one is exposed, and few instances are.
    pub fn exposed_families(&self) -> Vec<Name> {
        let as_exposed = |entity: &Entity| match entity {
            Entity::FamilyInstance(instance) if is_exposed(instance) => Some(instance.family.name),
            _ => None,
        };
        let mut families: Vec<_> = self.entities.values().filter_map(as_exposed).collect();
        families.sort_unstable();
        families.dedup();
        families
    }
}

/// An unrelated module cannot name this one's types, so it reaches `F Local` only with a variable in that place.
fn is_exposed(instance: &FamilyInstance) -> bool {
    let module = instance.name.module();
    let heads = || instance.equation.args.iter().map(|arg| arg.head_name());
    let is_sheltered =
        heads().all(|head| head.is_some()) && heads().flatten().any(|head| head.module() == module);
    instance.family.name.module() != module && !is_sheltered
}

/// Compares each of these imported family instances with all the others that `env` can see.
pub fn check_imported_instances(env: &dyn Env, exposed: &[Name]) -> Vec<Diagnostic> {
    let mut reported = Set::default();
    let conflict = |&name: &Name| {
        let Entity::FamilyInstance(instance) = env.entity(name)? else {
            return None;
        };
        let other = conflicting_family_instance(env, &instance)?;
        let error = describe_conflict(&Placements::default(), &instance, &other);
        let is_new = reported.insert((name.min(other.name), name.max(other.name)));
        is_new.then(|| error.with_note(format!("both are visible in `{}`", env.module())))
    };
    exposed.iter().filter_map(conflict).collect()
}

pub(super) fn describe_conflict(
    placements: &Placements,
    one: &FamilyInstance,
    other: &FamilyInstance,
) -> Diagnostic {
    let party = |instance: &FamilyInstance| {
        (
            instance.name,
            format!(
                "`{}`",
                show(Type::con(instance.family, &instance.equation.args))
            ),
        )
    };
    let message = format!(
        "two instances of `{}` overlap and disagree",
        one.family.name
    );
    between(
        placements,
        codes::CONFLICTING_EQUATIONS,
        message,
        [party(one), party(other)],
    )
}
