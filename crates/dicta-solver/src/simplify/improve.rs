//! Learning about types from goals that cannot be solved yet: through functional dependencies,
//! superclass equalities, and stuck family applications. Improvement only unifies; it never makes
//! evidence.

use std::sync::Arc;

use dicta_base::{Map, Name, known};
use dicta_instenv::evidence::Selection;
use dicta_instenv::{improve_from_equations, improve_from_instances, improve_pair, invert_builtin};
use dicta_types::{Class, Flags, Predicate, Shape, Type, Types, VarFlavour};

use super::pass::Pass;
use crate::assume::supposing;
use crate::evidence::EvidenceId;
use crate::givens::Equalities;
use crate::journal::Event;
use crate::normalise::normalise;
use crate::table::Level;
use crate::unify::{is_absurd, unify};
use crate::wanted::{Equality, EqualitySource, Goal, Improver, Obligation};

/// How far one equation is followed through injective families, which may call each other for ever.
const MAX_INVERSIONS: usize = 64;

/// A class, the position of one of its dependencies, and the arguments on that one's left.
type Determinant = (Name, usize, Types);

impl Pass<'_, '_> {
    /// Compares a goal and its superclasses with the givens and the instances. Returns whether it
    /// learnt anything.
    pub(super) fn improve(&mut self, goal: Obligation, ty: Type) -> bool {
        let goal = goal.evidence;
        let mark = self.store.table.mark();
        for constraint in self.improving_constraints(goal, ty) {
            // `class F a ~ b => C a b` is a dependency in all but name.
            if let Predicate::Equality(left, right) = constraint.predicate() {
                self.equate(goal, Improver::Constraint(goal), left, right);
            }
            if let Some((left, right)) = self.quantified_equality(constraint) {
                unify(
                    &mut self.store.table,
                    left,
                    right,
                    self.givens.equalities.stage(),
                );
            }
            if let Some((class, args)) = self.class_with_dependencies(constraint) {
                self.improve_by_givens(goal, &class, args);
                self.improve_by_instances(goal, &class, args);
            }
        }
        self.store.table.confirm_progress_since(mark)
    }

    /// The sides of a superclass such as `forall f. f a ~ f b`, at skolems that no variable can
    /// take.
    fn quantified_equality(&mut self, constraint: Type) -> Option<(Type, Type)> {
        if !constraint.is_quantified() {
            return None;
        }
        let table = &mut self.store.table;
        let body = constraint.open_with(|binder| {
            let flavour = VarFlavour::Skolem;
            Some(
                table
                    .new_var(binder.name, binder.kind, flavour, Level::INNERMOST)
                    .ty(),
            )
        });
        match body.predicate() {
            Predicate::Equality(left, right) => Some((left, right)),
            _ => None,
        }
    }

    fn improving_constraints(&mut self, goal: EvidenceId, ty: Type) -> Vec<Type> {
        if !self.store.classes.may_improve(self.store.table.resolve(ty)) {
            return Vec::new();
        }
        let origin = self.store.origin(goal);
        let ty = self.normalise(ty, origin);
        let mut implied = self.store.classes.implied_by(ty);
        for constraint in &mut implied {
            *constraint = self.normalise(*constraint, origin);
        }
        implied
    }

    fn class_with_dependencies(
        &mut self,
        constraint: Type,
    ) -> Option<(Arc<Class>, &'static [Type])> {
        let (con, args) = constraint.as_con()?;
        let class = self.store.classes.get(con.name)?;
        (!class.fundeps.is_empty()).then_some((class, args))
    }

    /// Rule D3: beside a given `MonadState Int m`, a wanted `MonadState α m` must have `α` be
    /// `Int`.
    fn improve_by_givens(&mut self, goal: EvidenceId, class: &Class, args: &[Type]) {
        for given in &self.givens.classes.dictionaries {
            let Some(given_args) = self.store.table.zonk(given.ty).args_of(class.con.name) else {
                continue;
            };
            for (_, own, other) in improve_pair(class, args, given_args) {
                self.equate(goal, Improver::Constraint(given.evidence), own, other);
            }
        }
    }

    /// Rule D4.
    fn improve_by_instances(&mut self, goal: EvidenceId, class: &Class, args: &[Type]) {
        for improvement in improve_from_instances(self.store.env, class, args) {
            let by = Improver::Instance(improvement.matched.instance.name);
            let mut within = self.store.within(self.scope);
            for (own, other) in improvement.equations(|var| within.fresh_meta(None, var.kind)) {
                self.equate(goal, by, own, other);
            }
        }
    }

    /// Compares the stuck goals with each other. Those that agree on what determines the rest meet
    /// in a table, so that many goals do not cost their square.
    pub(super) fn improve_stuck(&mut self) {
        let mut first_with: Map<Determinant, (EvidenceId, &[Type])> = Map::default();
        let mut equalities = Vec::new();
        for position in 0..self.stuck.goals.len() {
            let goal = match self.stuck.goals[position] {
                Goal::Holds(goal) => goal.evidence,
                Goal::Equal(equality) => {
                    equalities.push((equality.actual, equality.expected));
                    continue;
                }
            };
            for constraint in self.improving_constraints(goal, self.store.graph.evidence[goal].ty) {
                if let Predicate::Equality(left, right) = constraint.predicate() {
                    equalities.push((left, right));
                }
                let Some((class, args)) = self.class_with_dependencies(constraint) else {
                    continue;
                };
                for (number, fundep) in class.fundeps.iter().enumerate() {
                    let left = fundep.from.iter().map(|&at| args[at].canonical()).collect();
                    let key = (class.con.name, number, left);
                    let (other, other_args) = *first_with.entry(key).or_insert((goal, args));
                    for &at in &fundep.to {
                        self.equate(goal, Improver::Constraint(other), args[at], other_args[at]);
                    }
                }
            }
        }
        self.improve_families(equalities);
    }

    /// Supposes the stuck equalities, and solves the variables that they would then determine.
    /// From `F α ~ Int` and `G (F α) ~ β`, where `G Int` is `Bool`, it learns that `β` is `Bool`.
    fn improve_families(&mut self, mut equalities: Vec<(Type, Type)>) {
        for (left, right) in &mut equalities {
            *left = self.store.table.zonk(*left);
            *right = self.store.table.zonk(*right);
        }
        let has = |(left, right): &(Type, Type), flags| left.has(flags) || right.has(flags);
        equalities.retain(|equality| has(equality, Flags::FAMILY));
        if !equalities.iter().any(|equality| has(equality, Flags::META)) {
            return;
        }
        let given = &self.givens.equalities;
        let supposed = supposing(self.store, self.scope, given, equalities);
        for &(lhs, rhs) in &supposed.rewrites {
            // Supposing `α ~ [F α]` names `F α` by a variable that nothing could ever solve.
            if given.rewrites.contains(&(lhs, rhs))
                || lhs.as_meta().is_some() && self.has_cycle_breaker(rhs)
            {
                continue;
            }
            unify(&mut self.store.table, lhs, rhs, given.stage());
            let mark = self.store.table.mark();
            self.improve_injective(lhs, rhs, &supposed.rewrites);
            self.store.table.confirm_progress_since(mark);
        }
        self.improve_coercions(&supposed);
    }

    fn has_cycle_breaker(&self, ty: Type) -> bool {
        let breakers = &self.store.cycle_breakers;
        ty.contains(Flags::META, &mut |part| {
            breakers.values().any(|&breaker| breaker == part)
        })
    }

    /// Follows injectivity inwards: `F (F α) ~ F (F Int)` gives `F α ~ F Int`, and that `α ~ Int`.
    fn improve_injective(&mut self, application: Type, result: Type, rewrites: &[(Type, Type)]) {
        let stage = self.givens.equalities.stage();
        let mut pending = vec![(application, result)];
        for _ in 0..MAX_INVERSIONS {
            let Some((application, result)) = pending.pop() else {
                return;
            };
            for (argument, value) in self.invert(application, result, rewrites) {
                for part in unify(&mut self.store.table, argument, value, stage) {
                    let left = self.store.table.zonk(part.actual);
                    let right = self.store.table.zonk(part.expected);
                    pending.push(match left.shape() {
                        Shape::Family(..) => (left, right),
                        _ => (right, left),
                    });
                }
            }
        }
    }

    /// Beside `F α ~ Set α`, a stuck `Coercible (F α) (Set a)` needs `α ~ a`, by the role of `Set`.
    fn improve_coercions(&mut self, supposed: &Equalities) {
        for position in 0..self.stuck.goals.len() {
            let Goal::Holds(goal) = self.stuck.goals[position] else {
                continue;
            };
            let constraint = self.store.constraint(goal.evidence);
            if constraint.head_name() != Some(known().coercible) {
                continue;
            }
            let origin = self.store.origin(goal.evidence);
            let rewritten = normalise(self.store, constraint, supposed, origin);
            let selector = self.selector(goal.purpose);
            let within = &mut self.store.within(self.scope);
            let Selection::Builtin(inference) = selector.select(within, self.solved, rewritten)
            else {
                continue;
            };
            for premise in inference.premises {
                if let Predicate::Equality(left, right) = premise.predicate() {
                    unify(
                        &mut self.store.table,
                        left,
                        right,
                        self.givens.equalities.stage(),
                    );
                }
            }
        }
    }

    /// Rule F6: what `application ~ result` says about the arguments, if the family is injective.
    fn invert(
        &mut self,
        application: Type,
        result: Type,
        rewrites: &[(Type, Type)],
    ) -> Vec<(Type, Type)> {
        let Shape::Family(family, args) = application.shape() else {
            return Vec::new();
        };
        let env = self.store.env;
        let mut equations = invert_builtin(family.name, args, result);
        let with_same_result = rewrites.iter().filter(|(_, other)| other.same(result));
        // Beside a given `m + 1 ~ n`, a wanted `α + 1 ~ n` gives `α ~ m`.
        for &(other, _) in with_same_result.clone() {
            equations.extend(invert_builtin(family.name, args, other));
        }
        let Some(annotations) = env.annotations(family.name) else {
            return equations;
        };
        // `F α ~ F Int` gives `α ~ Int`, and so do `F α ~ r` and `F Int ~ r` together.
        for other in with_same_result.map(|&(other, _)| other).chain([result]) {
            if let Shape::Family(other_family, other_args) = other.shape()
                && other_family.name == family.name
            {
                let pairs = annotations
                    .injective
                    .iter()
                    .map(|&at| (args[at], other_args[at]));
                equations.extend(pairs);
            }
        }
        let mut within = self.store.within(self.scope);
        for improvement in improve_from_equations(env, family.name, args, result) {
            equations.extend(improvement.equations(|var| within.fresh_meta(None, var.kind)));
        }
        equations
    }

    /// Unifies what it can. Only what can never hold is a fault: anything else may be settled
    /// later, and otherwise leaves the goal unsolved.
    fn equate(&mut self, goal: EvidenceId, by: Improver, own: Type, other: Type) {
        let origin = self.store.origin(goal);
        let from = self.normalise(own, origin);
        let to = self.normalise(other, origin);
        if from.same(to) {
            return;
        }
        let table = &mut self.store.table;
        let leftovers = unify(table, from, to, self.givens.equalities.stage());
        if leftovers.is_empty() {
            self.store
                .journal
                .record(|| Event::Improved { goal, by, from, to });
        }
        let clash = leftovers
            .iter()
            .find(|part| is_absurd(table.zonk(part.actual), table.zonk(part.expected)));
        if let Some(part) = clash
            && self.store.contradicted.insert(goal)
        {
            self.store
                .journal
                .record(|| Event::Contradicted { goal, by, from, to });
            self.stuck.goals.push(Goal::Equal(Equality {
                actual: part.actual,
                expected: part.expected,
                whole: (from, to),
                origin,
                source: EqualitySource::Dependency(goal, by),
            }));
        }
    }
}
