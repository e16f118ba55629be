//! Type inference, one unit at a time.
//!
//! The monomorphism restriction can leave part of a top-level type for the rest of the module to
//! decide. Such a unit is *open*, and so is any that uses one of its variables. The open units of a
//! module are inferred together.

use std::sync::Arc;

use dicta_base::{Map, Name, with_stack_room};
use dicta_hir::Unit;
use dicta_source::Diagnostic;
use dicta_typeck::{Checked, typed};
use dicta_types::{Entity, Value, ValueRole};

use super::declare::declared;
use super::{declared_entity, renamed};
use crate::db::{Db, Key, Module};
use crate::env::{ModuleEnv, Visible};
use crate::usage::Question;

/// A unit under an identity that survives edits.
#[salsa::tracked]
pub(crate) struct TrackedUnit<'db> {
    #[returns(copy)]
    module: Module,
    #[returns(copy)]
    pub(crate) name: Name,
    #[tracked]
    pub(crate) unit: Arc<Unit>,
}

#[derive(PartialEq, salsa::SalsaValue)]
pub(crate) struct Units<'db> {
    /// The written ones in dependency order, and then the derived ones that need checking.
    pub(crate) all: Vec<TrackedUnit<'db>>,
    /// The position of the unit that binds each variable.
    binders: Map<Name, usize>,
}

pub(crate) struct Inference {
    entities: Map<Name, Entity>,
    pub(super) diagnostics: Vec<Diagnostic>,
    /// The largest result of all, so it is kept only when Core will be made from it.
    pub(super) body: Option<Box<typed::Body>>,
    pub(super) questions: Vec<Question>,
    /// Whether a limit stopped the solver, which is then not worth running again.
    pub(super) gave_up: bool,
}

/// What is known of a pattern synonym, or of a variable that has no signature.
#[derive(Clone, PartialEq, Eq)]
enum Inferred {
    Closed(Entity),
    Open,
    Unbound,
}

/// Splits a module into the pieces that are inferred separately. A unit that compares equal counts
/// as unchanged.
#[salsa::tracked]
pub(crate) fn units<'db>(db: &'db dyn Db, module: Module) -> Units<'db> {
    // In a boot file, `instance Eq T` only says that there will be one.
    let has_code = !module.file(db).flags(db).is_boot;
    let written = if has_code {
        &renamed(db, module).module.units[..]
    } else {
        &[]
    };
    let mut all = Vec::new();
    let mut binders = Map::default();
    for unit in written
        .iter()
        .chain(&declared(db, module).derived.unchecked)
    {
        for &name in &unit.binds {
            binders.insert(name, all.len());
        }
        all.push(TrackedUnit::new(db, module, unit.name, unit.clone()));
    }
    Units { all, binders }
}

/// The derived instances that cannot be ill-typed. Apart from [`units`], since a check has no use
/// for them, and they are often a third of a module's code.
#[salsa::tracked]
fn well_typed_units<'db>(db: &'db dyn Db, module: Module) -> Vec<TrackedUnit<'db>> {
    // The methods depend on nothing imported that the instance's declaration has not asked about.
    let env = ModuleEnv::new(db, module, Visible::Declarations).unrecorded();
    let mut units = Vec::new();
    for plan in &declared(db, module).derived.well_typed {
        if let Some(unit) = plan.unit(&env) {
            units.push(TrackedUnit::new(db, module, unit.name, Arc::new(unit)));
        }
    }
    units
}

/// The units that the module's Core is made from.
pub(crate) fn all_units(db: &dyn Db, module: Module) -> impl Iterator<Item = TrackedUnit<'_>> {
    let checked = units(db, module).all.iter();
    checked.chain(well_typed_units(db, module)).copied()
}

/// One unit, the least that inference can take alone, so that editing a body infers only that body.
/// `None` if it is open. Others read the result through [`inferred`].
#[salsa::tracked(no_eq)]
pub(super) fn check_unit<'db>(db: &'db dyn Db, tracked: TrackedUnit<'db>) -> Option<Inference> {
    let module = tracked.module(db);
    let unit = tracked.unit(db);
    let env = ModuleEnv::new(db, module, Visible::Declarations);
    let uses_open = assume_uses(db, module, unit, &env);
    if uses_open {
        return None;
    }
    let checked = dicta_typeck::check_alone(unit, &env)?;
    db.shared().activity.checked(module, [unit.name]);
    Some(conclude(db, checked, env))
}

/// Has a unit inferred now, for whoever needs the result later.
pub(crate) fn infer<'db>(db: &'db dyn Db, unit: TrackedUnit<'db>) {
    check_unit(db, unit);
}

/// The units, once `env` has been told what they use.
fn prepare<'db>(
    db: &'db dyn Db,
    units: &[TrackedUnit<'db>],
    env: &ModuleEnv<'_>,
) -> Vec<&'db Unit> {
    for tracked in units {
        assume_uses(db, tracked.module(db), tracked.unit(db), env);
    }
    units.iter().map(|tracked| &**tracked.unit(db)).collect()
}

/// Tells `env` the types of the variables without signatures that the unit uses, and returns
/// whether any is open. No other such variable is visible to it, so inference cannot come back to a
/// unit that is still being inferred.
fn assume_uses(db: &dyn Db, module: Module, unit: &Unit, env: &ModuleEnv<'_>) -> bool {
    let mut uses_open = false;
    for &name in &unit.uses {
        match with_stack_room(|| inferred(db, Key::new(db, module, name))) {
            Inferred::Closed(entity) => {
                env.assume(name, entity.clone());
                // An update of a pattern synonym's field matches the synonym without naming it.
                if let Entity::Value(Value {
                    role: ValueRole::Field { parent, .. },
                    ..
                }) = *entity
                    && let Inferred::Closed(synonym) = inferred(db, Key::new(db, module, parent))
                {
                    env.assume(parent, synonym.clone());
                }
            }
            Inferred::Open => uses_open = true,
            Inferred::Unbound => {}
        }
    }
    uses_open
}

fn conclude(db: &dyn Db, checked: Checked, env: ModuleEnv<'_>) -> Inference {
    let Checked {
        entities,
        mut diagnostics,
        body,
        ..
    } = checked;
    if !diagnostics.iter().any(Diagnostic::is_error) {
        diagnostics.extend(dicta_desugar::pattern_warnings(&body, &env));
    }
    let gave_up = body.solution.gave_up;
    let body = db.shared().config.makes_core().then(|| Box::new(body));
    Inference {
        entities: entities.into_iter().collect(),
        diagnostics,
        body,
        questions: env.into_questions(),
        gave_up,
    }
}

/// A projection, so that inferring a unit again goes no further if its types come out the same.
#[salsa::tracked]
fn inferred<'db>(db: &'db dyn Db, key: Key<'db>) -> Inferred {
    let units = units(db, key.module(db));
    let name = key.name(db);
    let Some(&position) = units.binders.get(&name) else {
        return Inferred::Unbound;
    };
    match check_unit(db, units.all[position]) {
        Some(inference) => inference
            .entities
            .get(&name)
            .cloned()
            .map_or(Inferred::Unbound, Inferred::Closed),
        None => Inferred::Open,
    }
}

/// A projection, so that editing a closed unit leaves the open ones alone.
#[salsa::tracked]
fn open_units<'db>(db: &'db dyn Db, module: Module) -> Vec<TrackedUnit<'db>> {
    units(db, module)
        .all
        .iter()
        .copied()
        .filter(|&unit| check_unit(db, unit).is_none())
        .collect()
}

/// All the open units at once, since any of them may decide a type for any other. `None` if there
/// are none.
#[salsa::tracked(no_eq)]
pub(super) fn check_open(db: &dyn Db, module: Module) -> Option<Inference> {
    let open = open_units(db, module);
    if open.is_empty() {
        return None;
    }
    let env = ModuleEnv::new(db, module, Visible::Declarations);
    let checked = dicta_typeck::check_together(&prepare(db, open, &env), &env);
    db.shared()
        .activity
        .checked(module, open.iter().map(|unit| unit.name(db)));
    Some(conclude(db, checked, env))
}

/// Every result of inference that the build needs of the module, with a unit that it covers.
pub(super) fn inferences(db: &dyn Db, module: Module) -> Vec<(TrackedUnit<'_>, &Inference)> {
    if db.shared().config.makes_core() {
        all_inferences(db, module)
    } else {
        inferences_of(db, module, units(db, module).all.iter().copied())
    }
}

/// The same for [`all_units`], whatever the build needs.
pub(crate) fn all_inferences(db: &dyn Db, module: Module) -> Vec<(TrackedUnit<'_>, &Inference)> {
    inferences_of(db, module, all_units(db, module))
}

fn inferences_of<'db>(
    db: &'db dyn Db,
    module: Module,
    units: impl Iterator<Item = TrackedUnit<'db>>,
) -> Vec<(TrackedUnit<'db>, &'db Inference)> {
    let mut found = Vec::new();
    for unit in units {
        if let Some(closed) = check_unit(db, unit) {
            found.push((unit, closed));
        }
    }
    let first_open = open_units(db, module).first().copied();
    found.extend(first_open.zip(check_open(db, module).as_ref()));
    found
}

/// Infers a unit again for all that a query does not keep. An open unit comes with all the other
/// open ones.
pub(crate) fn inspect<'db>(db: &'db dyn Db, unit: TrackedUnit<'db>) -> Checked {
    let module = unit.module(db);
    let env = ModuleEnv::new(db, module, Visible::Declarations);
    dicta_typeck::inspect(&prepare(db, &inferred_with(db, unit), &env), &env)
}

/// The unit, and all the others that are inferred together with it.
pub(super) fn inferred_with<'db>(db: &'db dyn Db, unit: TrackedUnit<'db>) -> Vec<TrackedUnit<'db>> {
    match check_unit(db, unit) {
        Some(_) => vec![unit],
        None => open_units(db, unit.module(db)).clone(),
    }
}

/// Any entity of a module that is being checked from its source, inferring it if need be.
pub(crate) fn own_entity<'db>(db: &'db dyn Db, key: Key<'db>) -> Option<Entity> {
    if let Some(entity) = declared_entity(db, key) {
        return Some(entity);
    }
    match inferred(db, key) {
        Inferred::Closed(entity) => Some(entity.clone()),
        Inferred::Open => {
            let open = check_open(db, key.module(db)).as_ref()?;
            open.entities.get(&key.name(db)).cloned()
        }
        Inferred::Unbound => None,
    }
}

/// The module's entities that no declaration gives a type. They are sorted, since the order of
/// units follows their bodies, which must not show to an importer.
pub(super) fn inferred_entities(db: &dyn Db, module: Module) -> Vec<(Name, Entity)> {
    let declared = &declared(db, module).entities;
    let mut entities = Vec::new();
    for unit in &renamed(db, module).module.units {
        for &name in &unit.binds {
            if !declared.contains_key(&name)
                && let Some(entity) = own_entity(db, Key::new(db, module, name))
            {
                entities.push((name, entity));
            }
        }
    }
    entities.sort_unstable_by_key(|&(name, _)| name);
    entities
}
