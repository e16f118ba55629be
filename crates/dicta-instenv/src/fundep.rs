//! What functional dependencies imply: equations between types (rules D3 and D4), and which variables fix which.

use dicta_base::Set;
use dicta_types::{
    Class, Entities, Flags, FunDep, Matcher, Predicate, Shape, Subst, TyVar, Type, Types,
};

use crate::index::{Instances, Probe, Relation, select};
use crate::lookup::Match;

/// Rule D3: the equations that must hold for two constraints of `class` to hold together, each as the position of
/// the dependency, the type in `left` and the type in `right`.
pub fn improve_pair(class: &Class, left: &[Type], right: &[Type]) -> Vec<(usize, Type, Type)> {
    let agree = |&position: &usize| left[position].same(right[position]);
    let applicable = class
        .fundeps
        .iter()
        .enumerate()
        .filter(|(_, fundep)| fundep.from.iter().all(agree));
    applicable
        .flat_map(|(dependency, fundep)| {
            fundep
                .to
                .iter()
                .filter(|at| !agree(at))
                .map(move |&at| (dependency, left[at], right[at]))
        })
        .collect()
}

/// An instance that matches a goal on the left of a dependency, and so dictates its right.
#[derive(Clone, Debug)]
pub struct Improvement {
    /// Its open variables are those that the left of the dependency does not mention.
    pub matched: Match,
    /// The position of the dependency among the class's.
    pub dependency: usize,
    patterns: Types,
    targets: Types,
}

impl Improvement {
    /// Pairs of a type in the goal and what the instance needs it to be. `fresh` is as for [`Match::instantiate`].
    pub fn equations(&self, fresh: impl FnMut(TyVar) -> Type) -> Vec<(Type, Type)> {
        let subst = Subst::new(
            &self.matched.instance.vars,
            &self.matched.instantiate(fresh),
        );
        self.targets
            .iter()
            .zip(&self.patterns)
            .map(|(&target, &pattern)| (target, subst.apply(pattern)))
            .collect()
    }
}

/// Rule D4. An instance whose right side matches already teaches nothing and is left out, so improvement ends.
pub fn improve_from_instances(
    source: &dyn Instances,
    class: &Class,
    args: &[Type],
) -> Vec<Improvement> {
    let mut improvements = Vec::new();
    for (dependency, fundep) in class.fundeps.iter().enumerate() {
        let left = select(&fundep.from, args);
        let probe = Probe::new(class.con.name, &left, Relation::Matches).on_dependency(dependency);
        for instance in probe
            .run(source)
            .into_iter()
            .filter_map(|name| source.instance(name))
        {
            let sides = |positions| {
                (
                    side(class, positions, &instance.args),
                    side(class, positions, args),
                )
            };
            let ((from_patterns, from_targets), (patterns, targets)) =
                (sides(&fundep.from), sides(&fundep.to));
            let Some(matcher) = Matcher::run(&instance.vars, &from_patterns, &from_targets) else {
                continue;
            };
            if !matcher.clone().matches_all(&patterns, &targets) {
                let types = matcher.into_types();
                improvements.push(Improvement {
                    matched: Match { instance, types },
                    dependency,
                    patterns,
                    targets,
                });
            }
        }
    }
    improvements
}

/// The arguments on one side of a dependency, after their kinds if those can vary from one constraint to the next.
pub(crate) fn side(class: &Class, positions: &[usize], args: &[Type]) -> Types {
    let kinds = positions
        .iter()
        .map(|&position| class.params[position].kind)
        .filter(|kind| kind.has(Flags::VAR));
    kinds
        .map(|kind| Subst::new(&class.params, args).apply(kind))
        .chain(select(positions, args))
        .collect()
}

/// `known`, and every variable that follows from it by the dependencies and equalities of `context` and of its
/// superclasses.
pub fn determined_vars(
    entities: &dyn Entities,
    context: &[Type],
    mut known: Vec<TyVar>,
) -> Vec<TyVar> {
    let mut steps = Vec::new();
    let mut seen = Set::default();
    for &constraint in context {
        collect_steps(entities, constraint, &mut Vec::new(), &mut seen, &mut steps);
    }
    loop {
        let count = known.len();
        for (from, to) in &steps {
            if from.iter().all(|var| known.contains(var)) {
                to.iter()
                    .for_each(|&ty| collect_injective_vars(ty, &mut known));
            }
        }
        if known.len() == count {
            return known;
        }
    }
}

/// Knowing the variables fixes the types.
type Step = (Vec<TyVar>, Types);

fn collect_steps(
    entities: &dyn Entities,
    constraint: Type,
    subclasses: &mut Vec<dicta_base::Name>,
    seen: &mut Set<Type>,
    steps: &mut Vec<Step>,
) {
    if !seen.insert(constraint) {
        return;
    }
    match constraint.predicate() {
        Predicate::Equality(left, right) => {
            steps.extend(
                [(left, right), (right, left)]
                    .map(|(from, to)| (from.free_vars(), Types::from_elem(to, 1))),
            );
        }
        Predicate::Class(con, args) if con.name.constraint_tuple_arity().is_some() => {
            args.iter()
                .for_each(|&component| collect_steps(entities, component, subclasses, seen, steps));
        }
        // With UndecidableSuperClasses a class can be its own superclass, at ever larger arguments.
        Predicate::Class(con, args) if !subclasses.contains(&con.name) => {
            let Some(class) = entities.class(con.name) else {
                return;
            };
            let step = |fundep: &FunDep| {
                (
                    vars_of(&select(&fundep.from, args)),
                    select(&fundep.to, args),
                )
            };
            steps.extend(class.fundeps.iter().map(step));
            subclasses.push(con.name);
            for superclass in class.superclasses_at(args) {
                collect_steps(entities, superclass, subclasses, seen, steps);
            }
            subclasses.pop();
        }
        _ => {}
    }
}

pub(crate) fn vars_of(types: &[Type]) -> Vec<TyVar> {
    let mut vars = Vec::new();
    types.iter().for_each(|ty| ty.collect_vars(&mut vars));
    vars
}

/// Knowing `F a` says nothing about `a`.
fn collect_injective_vars(ty: Type, found: &mut Vec<TyVar>) {
    match ty.shape() {
        _ if !ty.has(Flags::FAMILY) => ty.collect_vars(found),
        Shape::Family(..) => {}
        _ => ty.for_each_child(|child| collect_injective_vars(child, found)),
    }
}

/// Why a dependency, or a part of it, says nothing. Variables are positions among the class's parameters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RedundantFunDep {
    /// `a ->`.
    DeterminesNothing,
    /// `a -> a`.
    DeterminesItself(usize),
    /// `a -> b b`, or `a a -> b`.
    Repeats(usize),
}

/// Rule D5. A dependency that merely follows from the others is not redundant in this sense.
pub fn redundant_fundep(fundep: &FunDep) -> Option<RedundantFunDep> {
    let repeated = |side: &[usize]| {
        side.iter()
            .enumerate()
            .find(|&(at, var)| side[..at].contains(var))
            .map(|(_, &v)| v)
    };
    if fundep.to.is_empty() {
        Some(RedundantFunDep::DeterminesNothing)
    } else if let Some(&var) = fundep.to.iter().find(|var| fundep.from.contains(var)) {
        Some(RedundantFunDep::DeterminesItself(var))
    } else {
        repeated(&fundep.from)
            .or_else(|| repeated(&fundep.to))
            .map(RedundantFunDep::Repeats)
    }
}
