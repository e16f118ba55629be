//! The consistency of the instances of an open family.
//!
//! Each instance is compared with all that its own module can see. Two that were declared apart
//! first meet in a module that imports both, and that module has to compare them, or it could prove
//! `Int ~ Bool`.

use std::sync::Arc;

use dicta_base::{Name, Set};
use dicta_instenv::{conflicting_family_instance, is_orphan};
use dicta_solver::Env;
use dicta_source::{Diagnostic, Loc};
use dicta_types::{Entity, Equation, FamilyInstance, TyCon, Type};

use super::injectivity;
use crate::context::Context;
use crate::errors::ClashError;
use crate::placement::Placements;

/// Makes an instance visible, unless it contradicts another.
pub(crate) fn add_instance(
    cx: &mut Context,
    name: Name,
    family: TyCon,
    equation: Equation,
    loc: Loc,
) {
    let orphan = is_orphan(cx.env.module(), family.name, &equation.args, &[]);
    let instance = FamilyInstance {
        name,
        family,
        equation,
        orphan,
    };
    cx.placements.push(name, loc);
    if let Some(other) = conflicting_family_instance(&cx.env, &instance) {
        let rivals = cx.placements.by_blame([head(&instance), head(&other)]);
        let error = ClashError::Conflicting(rivals, family.name);
        if other.name.module() == cx.env.module() {
            cx.report(loc, error);
        } else {
            cx.reporter.push(error.met_in(cx.env.module()));
        }
    } else {
        let verdict = injectivity::check_alone(&cx.env, family.name, &instance.equation);
        if cx.accept(loc, verdict).is_some()
            && let Some(other) = injectivity::rival(&cx.env, &instance)
        {
            let rivals = [&instance, &other].map(|it| cx.placements.rival(head(it)));
            cx.report(loc, ClashError::NotInjective(rivals, family.name));
        }
        cx.env
            .index(name, family.name, &instance.equation.args, &[]);
    }
    cx.env
        .define(name, Entity::FamilyInstance(Arc::new(instance)));
}

/// An unrelated module cannot name this one's types, so it reaches `F Local` only with a variable
/// in that place.
pub(crate) fn is_exposed(instance: &FamilyInstance) -> bool {
    let module = instance.name.module();
    let heads = || instance.equation.args.iter().map(|arg| arg.head_name());
    let is_sheltered =
        heads().all(|head| head.is_some()) && heads().flatten().any(|head| head.module() == module);
    instance.family.name.module() != module && !is_sheltered
}

/// Compares each of these imported family instances with all the others that `env` can see.
pub fn check_imported_instances(env: &dyn Env, exposed: &[Name]) -> Vec<Diagnostic> {
    let mut diagnostics = Vec::new();
    let mut reported = Set::default();
    for &name in exposed {
        let Some(Entity::FamilyInstance(instance)) = env.entity(name) else {
            continue;
        };
        let family = instance.family.name;
        let rivals = |other| Placements::default().by_blame([head(&instance), other]);
        let (other, error) = if let Some(other) = conflicting_family_instance(env, &instance) {
            (
                other.name,
                ClashError::Conflicting(rivals(head(&other)), family),
            )
        } else if let Some(other) = injectivity::rival(env, &instance) {
            (
                other.name,
                ClashError::NotInjective(rivals(head(&other)), family),
            )
        } else {
            continue;
        };
        if reported.insert((name.min(other), name.max(other))) {
            diagnostics.push(error.met_in(env.module()));
        }
    }
    diagnostics
}

fn head(instance: &FamilyInstance) -> (Name, Type) {
    (
        instance.name,
        Type::con(instance.family, &instance.equation.args),
    )
}
