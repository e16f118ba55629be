//! What functional dependencies imply: equations between types (rules D3 and D4), and which
//! variables fix which.

use std::sync::Arc;

use dicta_base::{Name, Set, with_stack_room};
use dicta_types::{
    Class, Entities, Flags, FunDep, Instance, Matcher, Predicate, Shape, Subst, TyVar, Type, Types,
};

use crate::index::{Instances, Probe, Relation, select};
use crate::lookup::Match;

/// Rule D3: the equations that must hold for two constraints of `class` to hold together, each as
/// the position of the dependency, the type in `left` and the type in `right`.
pub fn improve_pair(class: &Class, left: &[Type], right: &[Type]) -> Vec<(usize, Type, Type)> {
    let agree = |position: usize| left[position].same(right[position]);
    let mut equations = Vec::new();
    for (dependency, fundep) in class.fundeps.iter().enumerate() {
        if !fundep.from.iter().all(|&position| agree(position)) {
            continue;
        }
        for &position in &fundep.to {
            if !agree(position) {
                equations.push((dependency, left[position], right[position]));
            }
        }
    }
    equations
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
    /// Pairs of a type in the goal and what the instance needs it to be. `fresh` is as for
    /// [`Match::instantiate`].
    pub fn equations(&self, fresh: impl FnMut(TyVar) -> Type) -> Vec<(Type, Type)> {
        let types = self.matched.instantiate(fresh);
        let subst = Subst::new(&self.matched.instance.vars, &types);
        let needed = self.patterns.iter().map(|&pattern| subst.apply(pattern));
        self.targets.iter().copied().zip(needed).collect()
    }
}

/// Rule D4. An instance whose right side matches already teaches nothing and is left out, so
/// improvement ends.
pub fn improve_from_instances(
    source: &dyn Instances,
    class: &Class,
    args: &[Type],
) -> Vec<Improvement> {
    let mut improvements = Vec::new();
    for (dependency, fundep) in class.fundeps.iter().enumerate() {
        let left = select(&fundep.from, args);
        let probe = Probe::new(class.con.name, &left, Relation::Matches).on_dependency(dependency);
        for name in probe.run(source) {
            let instance = source.instance(name);
            improvements.extend(instance.and_then(|it| improvement(class, dependency, it, args)));
        }
    }
    improvements
}

fn improvement(
    class: &Class,
    dependency: usize,
    instance: Arc<Instance>,
    args: &[Type],
) -> Option<Improvement> {
    let FunDep { from, to } = &class.fundeps[dependency];
    let determining = side(class, from, &instance.args);
    let matcher = Matcher::run(&instance.vars, &determining, &side(class, from, args))?;
    let patterns = side(class, to, &instance.args);
    let targets = side(class, to, args);
    if matcher.clone().matches_all(&patterns, &targets) {
        return None;
    }
    let types = matcher.into_types();
    Some(Improvement {
        matched: Match { instance, types },
        dependency,
        patterns,
        targets,
    })
}

/// The arguments on one side of a dependency, after their kinds if those can vary from one
/// constraint to the next.
pub(crate) fn side(class: &Class, positions: &[usize], args: &[Type]) -> Types {
    let mut types = Types::new();
    for &position in positions {
        // In `class C (a :: j) (b :: k) | a -> b`, fixing `b` fixes `k` too.
        let kind = class.params[position].kind;
        if kind.has(Flags::VAR) {
            types.push(Subst::new(&class.params, args).apply(kind));
        }
    }
    types.extend(select(positions, args));
    types
}

/// `known`, and every variable that follows from it by the dependencies and equalities of `context`
/// and of its superclasses.
pub fn determined_vars(
    entities: &dyn Entities,
    context: &[Type],
    mut known: Vec<TyVar>,
) -> Vec<TyVar> {
    let mut collector = DependencyCollector {
        entities,
        subclasses: Vec::new(),
        seen: Set::default(),
        found: Vec::new(),
    };
    for &constraint in context {
        collector.visit(constraint);
    }
    loop {
        let count = known.len();
        for Dependency { from, to } in &collector.found {
            if from.iter().all(|var| known.contains(var)) {
                for &ty in to {
                    collect_injective_vars(ty, &mut known);
                }
            }
        }
        if known.len() == count {
            return known;
        }
    }
}

/// Knowing the variables fixes the types.
struct Dependency {
    from: Vec<TyVar>,
    to: Types,
}

struct DependencyCollector<'a> {
    entities: &'a dyn Entities,
    /// The classes on the way from the context to the current constraint.
    subclasses: Vec<Name>,
    seen: Set<Type>,
    found: Vec<Dependency>,
}

impl DependencyCollector<'_> {
    fn visit(&mut self, constraint: Type) {
        if !self.seen.insert(constraint) {
            return;
        }
        with_stack_room(|| match constraint.predicate() {
            Predicate::Equality(left, right) => {
                self.add(&[left], &[right]);
                self.add(&[right], &[left]);
            }
            Predicate::Class(con, components) if con.name.constraint_tuple_arity().is_some() => {
                for &component in components {
                    self.visit(component);
                }
            }
            // With UndecidableSuperClasses a class can be its own superclass, at ever larger
            // arguments.
            Predicate::Class(con, args) if !self.subclasses.contains(&con.name) => {
                self.visit_class(con.name, args)
            }
            _ => {}
        });
    }

    fn visit_class(&mut self, name: Name, args: &[Type]) {
        let Some(class) = self.entities.class(name) else {
            return;
        };
        for fundep in &class.fundeps {
            self.add(&select(&fundep.from, args), &select(&fundep.to, args));
        }
        self.subclasses.push(name);
        for superclass in class.superclasses_at(args) {
            self.visit(superclass);
        }
        self.subclasses.pop();
    }

    fn add(&mut self, from: &[Type], to: &[Type]) {
        self.found.push(Dependency {
            from: vars_of(from),
            to: to.into(),
        });
    }
}

pub(crate) fn vars_of(types: &[Type]) -> Vec<TyVar> {
    let mut vars = Vec::new();
    for ty in types {
        ty.collect_vars(&mut vars);
    }
    vars
}

/// Knowing `F a` says nothing about `a`.
fn collect_injective_vars(ty: Type, found: &mut Vec<TyVar>) {
    match ty.shape() {
        _ if !ty.has(Flags::FAMILY) => ty.collect_vars(found),
        Shape::Family(..) => {}
        _ => with_stack_room(|| ty.for_each_child(|child| collect_injective_vars(child, found))),
    }
}

/// Why a dependency, or a part of it, says nothing. Variables are positions among the class's
/// parameters.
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
    if fundep.to.is_empty() {
        return Some(RedundantFunDep::DeterminesNothing);
    }
    if let Some(&var) = fundep.to.iter().find(|var| fundep.from.contains(var)) {
        return Some(RedundantFunDep::DeterminesItself(var));
    }
    let repeated = first_repeat(&fundep.from).or(first_repeat(&fundep.to));
    repeated.map(RedundantFunDep::Repeats)
}

fn first_repeat(side: &[usize]) -> Option<usize> {
    let at = (0..side.len()).find(|&at| side[..at].contains(&side[at]))?;
    Some(side[at])
}
