//! From a goal and its givens to a derivation, where no type is left to be found.
//!
//! This is dicta's solver without unification variables: the same rules in the same order, with
//! recursion in place of a work list, since no goal can be waiting for another.

use std::sync::Arc;

use dicta_base::{Name, OverlapRule, Symbol, with_stack_room};
use dicta_types::{
    Class, Entities, Flags, MAX_TYPE_SIZE, Predicate, Shape, TyVar, Type, VarFlavour, VarId,
};

use crate::derivation::{Derivation, Obstacle, WithBuiltins};
use crate::evidence::{
    Admit, Context, EvidenceId, Givens, Graph, Inference, Policy, Premises, Purpose, ScopeId,
    Selection, Selector, Solved, by_instance, is_call_stack,
};
use crate::family::reduce;
use crate::index::Instances;
use crate::lookup::{Detail, Outcome};
use crate::rule::{Builtin, Rule};

/// Rule L9: how many instances may lead one to the next, and how many reductions.
const MAX_DEPTH: u32 = 200;

/// Bounds the work for a goal that doubles at every step, and the superclasses of its givens.
const MAX_STEPS: usize = 1_000_000;
const MAX_GIVENS: usize = 10_000;

/// Finds how `goal` follows from `givens` and the instances of `source`.
///
/// Free variables stand for any type, and every constructor and field counts as in scope. What
/// takes unification is not attempted: a given equality solves only itself, and a functional
/// dependency finds no type.
pub fn resolve(
    source: &dyn Instances,
    givens: &[Type],
    goal: Type,
    overlap: OverlapRule,
) -> Derivation {
    let (mut graph, scope) = Graph::new(());
    for &given in givens {
        graph.add_given(given, scope);
    }
    let root = graph.add_goal(goal, scope, ());
    let vars = Type::qualified(givens, goal).free_vars();
    let first_unused = vars.iter().map(|var| var.id.index + 1).max().unwrap_or(0);
    graph.scopes[scope].skolems = vars;
    let mut resolver = Resolver {
        place: Place {
            source,
            graph,
            scope,
            next_var: first_unused,
            steps: 0,
        },
        policy: Policy {
            overlap,
            detail: Detail::Full,
            waits_for_givens: true,
            allows_legacy: false,
        },
        solved: Solved::default(),
        obstacles: Vec::new(),
    };
    resolver.solve_in_own_scope(root, &Givens::default(), Purpose::Other, 0);
    Derivation::new(resolver.place.graph, root, resolver.obstacles)
}

struct Resolver<'s> {
    place: Place<'s>,
    policy: Policy,
    solved: Solved<()>,
    obstacles: Vec<(EvidenceId<()>, Obstacle)>,
}

impl Resolver<'_> {
    fn solve_in_own_scope(
        &mut self,
        goal: EvidenceId<()>,
        outer: &Givens<()>,
        purpose: Purpose,
        depth: u32,
    ) {
        let scope = self.place.graph.evidence[goal].scope;
        let outer_scope = std::mem::replace(&mut self.place.scope, scope);
        let mut givens = outer.clone();
        for given in self.place.graph.scopes[scope].givens.clone() {
            givens.assume(&mut self.place, given);
        }
        let mark = self.solved.mark();
        self.solve(goal, &givens, purpose, depth);
        self.solved.forget_since(mark);
        self.place.scope = outer_scope;
    }

    fn solve(&mut self, goal: EvidenceId<()>, givens: &Givens<()>, purpose: Purpose, depth: u32) {
        let written = self.place.graph.evidence[goal].ty;
        let Some(ty) = self.place.normalise(written, depth) else {
            return self.obstacles.push((goal, Obstacle::Endless));
        };
        let mut normal = goal;
        if !ty.same(written) {
            normal = self.place.graph.add_subgoal(goal, ty, self.place.scope);
            self.place.graph.prove(goal, Rule::Cast, [normal]);
        }
        let selector = Selector {
            givens,
            purpose,
            policy: self.policy,
        };
        if let Err(obstacle) = with_stack_room(|| self.solve_normal(normal, ty, &selector, depth)) {
            self.obstacles.push((normal, obstacle));
        }
    }

    fn solve_normal(
        &mut self,
        goal: EvidenceId<()>,
        ty: Type,
        selector: &Selector<'_, ()>,
        depth: u32,
    ) -> Result<(), Obstacle> {
        if ty.is_quantified() {
            let Place {
                graph,
                scope,
                next_var,
                ..
            } = &mut self.place;
            let conclusion = graph.abstract_over(goal, ty, *scope, |_, binder| {
                fresh_skolem(next_var, binder.name, binder.kind)
            });
            self.solve_in_own_scope(conclusion, selector.givens, Purpose::Conclusion, depth);
            return Ok(());
        }
        if matches!(ty.predicate(), Predicate::Equality(left, right) if left.same(right)) {
            self.place.graph.prove(goal, Rule::Witness, []);
            return Ok(());
        }
        let premises = match selector.select(&mut self.place, &self.solved, ty) {
            Selection::Same(other) => {
                self.place.graph.prove(goal, Rule::Same, [other]);
                return Ok(());
            }
            Selection::Quantified(found) => found
                .apply(&mut self.place, goal)
                .ok_or(Obstacle::NeedsUnification)?,
            Selection::Builtin(inference) => self.infer(goal, ty, inference),
            Selection::Lookup(lookup) => {
                let Outcome::Chosen(chosen) = &lookup.outcome else {
                    return Err(Obstacle::Lookup(lookup));
                };
                let inference =
                    by_instance(&mut self.place, chosen).ok_or(Obstacle::NeedsUnification)?;
                self.infer(goal, ty, inference)
            }
            Selection::Stuck if is_call_stack(ty) => {
                self.infer(goal, ty, Inference::builtin(Builtin::EmptyCallStack, []))
            }
            Selection::Stuck => return Err(Obstacle::NoRule),
            Selection::HeldBack(_) => return Err(Obstacle::NeedsUnification),
        };
        for premise in premises {
            self.solve(premise, selector.givens, Purpose::Other, depth + 1);
        }
        Ok(())
    }

    fn infer(&mut self, goal: EvidenceId<()>, ty: Type, inference: Inference) -> Premises<()> {
        self.solved.remember(ty, &inference.rule, goal);
        self.place.graph.infer(goal, inference, self.place.scope)
    }
}

struct Place<'s> {
    source: &'s dyn Instances,
    graph: Graph<()>,
    scope: ScopeId<()>,
    next_var: u32,
    steps: usize,
}

impl Place<'_> {
    /// Reduces every family application that can be. `None` if a limit is passed.
    fn normalise(&mut self, ty: Type, depth: u32) -> Option<Type> {
        self.steps += 1;
        if depth > MAX_DEPTH || self.steps > MAX_STEPS || ty.size() > MAX_TYPE_SIZE {
            return None;
        }
        if !ty.has(Flags::FAMILY) {
            return Some(ty);
        }
        // An equation is tried before the arguments are, since it may discard one that never ends.
        if let Some(result) = self.reduce(ty) {
            return self.normalise(result, depth + 1);
        }
        let mut is_within_limits = true;
        let rebuilt = ty.without_synonym().map_children(|child| {
            let normal = self.normalise(child, depth);
            is_within_limits &= normal.is_some();
            normal.unwrap_or(child)
        });
        match self.reduce(rebuilt) {
            _ if !is_within_limits => None,
            Some(result) => self.normalise(result, depth + 1),
            None => Some(rebuilt),
        }
    }

    fn reduce(&self, ty: Type) -> Option<Type> {
        match ty.shape() {
            Shape::Family(family, args) if ty.is_locally_closed() => {
                Some(reduce(self.source, family.name, args)?.result)
            }
            _ => None,
        }
    }
}

fn fresh_skolem(next_var: &mut u32, name: Symbol, kind: Type) -> TyVar {
    let id = VarId {
        flavour: VarFlavour::Skolem,
        index: *next_var,
    };
    *next_var += 1;
    TyVar { id, name, kind }
}

impl Context for Place<'_> {
    type Origin = ();

    fn source(&self) -> &dyn Instances {
        self.source
    }

    fn graph(&mut self) -> &mut Graph<()> {
        &mut self.graph
    }

    fn scope(&self) -> ScopeId<()> {
        self.scope
    }

    fn class(&mut self, name: Name) -> Option<Arc<Class>> {
        WithBuiltins(self.source).class(name)
    }

    fn is_in_scope(&self, _: Name) -> bool {
        true
    }

    fn zonk(&mut self, ty: Type) -> Type {
        ty
    }

    fn fresh_var(&mut self, name: Symbol, kind: Type) -> TyVar {
        fresh_skolem(&mut self.next_var, name, kind)
    }

    fn fresh_unknown(&mut self, _: TyVar) -> Option<Type> {
        None
    }
}

impl Admit for Place<'_> {
    type Origin = ();

    fn context(&mut self) -> &mut impl Context<Origin = ()> {
        self
    }

    fn admit(&mut self, given: EvidenceId<()>) -> Option<(Type, EvidenceId<()>)> {
        let written = self.graph.evidence[given].ty;
        let ty = self.normalise(written, 0)?;
        if ty.same(written) {
            return Some((ty, given));
        }
        Some((
            ty,
            self.graph
                .add_consequence(ty, Rule::Cast, given, self.scope),
        ))
    }

    fn has_room_for(&mut self, _: Type, count: usize) -> bool {
        count < MAX_GIVENS
    }
}
