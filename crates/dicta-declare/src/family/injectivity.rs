//! Whether equations keep the promise of `type family F a = r | r -> a`: that equal results come
//! only from equal arguments. The solver relies on it when it finds `a` from `F a ~ Int`.

use dicta_base::{Map, Name, Symbol, with_stack_room};
use dicta_instenv::all_instances;
use dicta_solver::Env;
use dicta_source::{Extension, Loc};
use dicta_types::{
    Entities, Entity, Equation, FamilyInstance, Flags, Matcher, Shape, Subst, TyCon, TyVar, Type,
    Types, Unification, Unifier,
};

use crate::context::Context;
use crate::errors::{ClashError, FamilyError, InjectivityFault, Rival, Verdict, refuse};
use crate::kinds::Head;
use crate::telescope::{FIRST_PLACEHOLDER, vars_of};

/// The parameters with these names, and those of their kinds.
pub(super) fn positions(head: &Head, names: &[Symbol]) -> Vec<usize> {
    let named: Types = head
        .positions(names)
        .iter()
        .map(|&at| head.params[at].ty())
        .collect();
    let mut positions: Vec<_> = vars_of(&named)
        .iter()
        .map(|it| it.id.index as usize)
        .collect();
    positions.sort_unstable();
    positions
}

fn injective(entities: &dyn Entities, family: Name) -> Vec<usize> {
    let annotations = entities.annotations(family);
    annotations.map_or(Vec::new(), |it| it.injective.clone())
}

fn injective_args(entities: &dyn Entities, family: Name, args: &[Type]) -> Types {
    let positions = injective(entities, family);
    positions
        .iter()
        .filter_map(|&at| args.get(at).copied())
        .collect()
}

/// The rules for one equation by itself.
pub(super) fn check_alone(env: &dyn Env, family: Name, equation: &Equation) -> Verdict {
    let promised = injective_args(env, family, &equation.args);
    if promised.is_empty() || equation.rhs.has(Flags::ERROR) {
        return Ok(());
    }
    let broken = |fault| refuse(FamilyError::NotInjective(family, fault));
    match equation.rhs.shape() {
        Shape::Family(..) => return broken(InjectivityFault::FamilyOnRight),
        // With `F [a] = a`, the result `F b` would come both from `b` and from `[F b]`.
        Shape::Var(_) => {
            if let Some(&arg) = equation.args.iter().find(|arg| arg.as_var().is_none()) {
                return broken(InjectivityFault::BareVariable(arg));
            }
        }
        _ => {}
    }
    let mut direct = Vec::new();
    let mut indirect = Vec::new();
    collect_recoverable(None, equation.rhs, &mut direct);
    collect_recoverable(Some(env), equation.rhs, &mut indirect);
    // The last is the one that the user wrote, if a kind variable is missing with it.
    for var in vars_of(&promised).into_iter().rev() {
        if !indirect.contains(&var) {
            return broken(InjectivityFault::Undetermined(var.name));
        }
        if !direct.contains(&var) && !env.options().has(Extension::UndecidableInstances) {
            return broken(InjectivityFault::DeterminedIndirectly(var.name));
        }
    }
    Ok(())
}

/// The variables that knowing `ty` determines. With `entities`, injective families are inverted.
fn collect_recoverable(entities: Option<&dyn Entities>, ty: Type, found: &mut Vec<TyVar>) {
    if !ty.has(Flags::FAMILY) {
        return ty.collect_vars(found);
    }
    let Shape::Family(family, args) = ty.shape() else {
        return ty.for_each_child(|child| collect_recoverable(entities, child, found));
    };
    if let Some(known) = entities {
        for arg in injective_args(known, family.name, args) {
            with_stack_room(|| collect_recoverable(entities, arg, found));
        }
    }
}

/// Compares each equation of a closed family with itself and with those before it.
pub(super) fn check_closed(cx: &mut Context, family: TyCon, equations: &[Equation], locs: &[Loc]) {
    if injective(&cx.env, family.name).is_empty() {
        return;
    }
    for (position, equation) in equations.iter().enumerate() {
        let verdict = check_alone(&cx.env, family.name, equation);
        if cx.accept(locs[position], verdict).is_none() {
            continue;
        }
        let earlier = &equations[..position];
        let clashes = |other: &Equation| {
            // An earlier equation may take every argument at which the two would clash:
            //     F Int = Bool;  F Bool = Int;  F a = a
            counterexample(&cx.env, family.name, equation, other).is_some_and(|args| {
                !earlier
                    .iter()
                    .any(|it| Matcher::run(&it.vars, &it.args, &args).is_some())
            })
        };
        if let Some(other) = equations[..=position].iter().position(clashes) {
            let rivals = [position, other].map(|at| Rival {
                head: Type::con(family, &equations[at].args),
                place: locs[at].into(),
            });
            cx.report(
                locs[position],
                ClashError::NotInjective(rivals, family.name),
            );
        }
    }
}

/// An instance of an open family, perhaps `instance` itself, that can have the same result.
pub(super) fn rival(env: &dyn Env, instance: &FamilyInstance) -> Option<FamilyInstance> {
    let family = instance.family.name;
    if injective(env, family).is_empty() {
        return None;
    }
    let clashes = |other: &FamilyInstance| {
        counterexample(env, family, &instance.equation, &other.equation).is_some()
    };
    for name in all_instances(env, family) {
        if let Some(Entity::FamilyInstance(other)) = env.entity(name)
            && clashes(&other)
        {
            return Some(FamilyInstance::clone(&other));
        }
    }
    clashes(instance).then(|| instance.clone())
}

/// The arguments at which `own` may give a result that `other` gives for different ones.
fn counterexample(
    entities: &dyn Entities,
    family: Name,
    own: &Equation,
    other: &Equation,
) -> Option<Types> {
    if own.rhs.has(Flags::ERROR) || other.rhs.has(Flags::ERROR) {
        return None;
    }
    let mut apart = Subst::default();
    for (index, &var) in (FIRST_PLACEHOLDER as u32..).zip(&other.vars) {
        apart.insert(
            var,
            TyVar::declared(index, var.name, apart.apply(var.kind)).ty(),
        );
    }
    let other_rhs = apart.apply(other.rhs);
    let mut results = Results {
        entities,
        unifier: Unifier::new(&|ty| ty.as_var().is_some()),
        compared: Map::default(),
    };
    if !results.may_be_equal(own.rhs.kind(), other_rhs.kind())
        || !results.may_be_equal(own.rhs, other_rhs)
    {
        return None;
    }
    let unified =
        |args: &[Type]| -> Types { args.iter().map(|&it| results.unifier.apply(it)).collect() };
    let own_args = unified(&own.args);
    let other_args = unified(&apart.apply_all::<Types>(&other.args));
    let differ_at = |&at: &usize| !own_args[at].same(other_args[at]);
    injective(entities, family)
        .iter()
        .any(differ_at)
        .then_some(own_args)
}

/// Unification of two right sides, in which a family application may turn out to be anything.
struct Results<'a> {
    entities: &'a dyn Entities,
    unifier: Unifier<'a>,
    compared: Map<(Type, Type), bool>,
}

impl Results<'_> {
    fn may_be_equal(&mut self, left: Type, right: Type) -> bool {
        let left = self.unifier.apply(left);
        let right = self.unifier.apply(right);
        if let Some(&known) = self.compared.get(&(left, right)) {
            return known;
        }
        // `a` against `[F a]` comes back to the same pair.
        self.compared.insert((left, right), true);
        let result = with_stack_room(|| self.decompose(left, right));
        self.compared.insert((left, right), result);
        result
    }

    fn decompose(&mut self, left: Type, right: Type) -> bool {
        match (left.shape(), right.shape()) {
            (Shape::Var(_), _) | (_, Shape::Var(_)) => {}
            (Shape::Family(a, lefts), Shape::Family(b, rights)) if a.name == b.name => {
                let positions = injective(self.entities, a.name);
                return positions
                    .iter()
                    .all(|&at| self.may_be_equal(lefts[at], rights[at]));
            }
            (Shape::Family(..), _) | (_, Shape::Family(..)) => return true,
            _ if left.has(Flags::FAMILY) || right.has(Flags::FAMILY) => {
                let (Some((f, a)), Some((g, b))) = (left.split_app(), right.split_app()) else {
                    return false;
                };
                return self.may_be_equal(f, g) && self.may_be_equal(a, b);
            }
            _ => {}
        }
        self.unifier
            .unify_all(&[left.kind(), left], &[right.kind(), right])
            != Unification::Apart
    }
}
