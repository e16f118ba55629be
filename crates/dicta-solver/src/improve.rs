//! Learning about types from goals that cannot be solved yet: through functional dependencies, superclass
//! equalities, and stuck family applications. Improvement only unifies; it never makes evidence.

use dicta_base::Map;
use dicta_instenv::{improve_from_instances, improve_pair, invert_builtin};
use dicta_types::{Flags, Predicate, Shape, Type, Types};

use crate::constraint::{Equality, EqualitySource, Goal, Obligation};
use crate::equality::is_absurd;
use crate::solve::Run;
use crate::{EvidenceId, Party, Step};

impl Run<'_, '_> {
    /// Compares a goal and its superclasses with the givens and the instances. Returns whether it learnt anything.
    pub(crate) fn improve(&mut self, goal: Obligation, ty: Type) -> bool {
        let (mark, older) = (
            self.solver.table.trail.len(),
            self.solver.table.metas.len() as u32,
        );
        for constraint in self.improving_constraints(goal.evidence, ty) {
            if let Predicate::Equality(left, right) = constraint.predicate() {
                self.equate(goal.evidence, Party::Constraint(goal.evidence), left, right);
            }
            let Some((con, args)) = constraint.as_con() else {
                continue;
            };
            let Some(class) = self
                .solver
                .class(con.name)
                .filter(|class| !class.fundeps.is_empty())
            else {
                continue;
            };
            for fact in &self.givens.facts {
                let Some(given) = self.solver.zonk(fact.ty).args_of(con.name) else {
                    continue;
                };
                for (_, own, other) in improve_pair(&class, args, given) {
                    self.equate(goal.evidence, Party::Constraint(fact.evidence), own, other);
                }
            }
            for improvement in improve_from_instances(self.solver.env, &class, args) {
                for (own, other) in improvement.equations(|var| self.fresh_meta(var.kind)) {
                    self.equate(
                        goal.evidence,
                        Party::Instance(improvement.matched.instance.name),
                        own,
                        other,
                    );
                }
            }
        }
        let changed = self.solver.table.trail[mark..]
            .iter()
            .any(|&meta| meta < older);
        if !changed {
            // Only the instances' fresh variables were solved, which is no progress.
            self.solver.table.trail.truncate(mark);
        }
        changed
    }

    fn improving_constraints(&mut self, goal: EvidenceId, ty: Type) -> Vec<Type> {
        if !self.solver.may_improve(ty) {
            return Vec::new();
        }
        let origin = self.solver.evidence[goal].origin;
        let ty = self.normalise(ty, origin);
        self.solver
            .implied_by(ty)
            .into_iter()
            .map(|constraint| self.normalise(constraint, origin))
            .collect()
    }

    /// Compares the stuck goals with each other. Those that agree on what determines the rest meet in a table.
    pub(crate) fn improve_stuck(&mut self) {
        let mut determined: Map<(dicta_base::Name, usize, Types), (EvidenceId, &[Type])> =
            Map::default();
        let mut equalities = Vec::new();
        for position in 0..self.stuck.goals.len() {
            let goal = match self.stuck.goals[position] {
                Goal::Holds(goal) => goal.evidence,
                Goal::Equal(equality) => {
                    equalities.push((equality.actual, equality.expected));
                    continue;
                }
            };
            for constraint in self.improving_constraints(goal, self.solver.evidence[goal].ty) {
                if let Predicate::Equality(left, right) = constraint.predicate() {
                    equalities.push((left, right));
                }
                let Some((con, args)) = constraint.as_con() else {
                    continue;
                };
                let Some(class) = self.solver.class(con.name) else {
                    continue;
                };
                for (number, fundep) in class.fundeps.iter().enumerate() {
                    let key = (
                        con.name,
                        number,
                        fundep.from.iter().map(|&at| args[at].canonical()).collect(),
                    );
                    let (other, other_args) = *determined.entry(key).or_insert((goal, args));
                    for &at in &fundep.to {
                        self.equate(goal, Party::Constraint(other), args[at], other_args[at]);
                    }
                }
            }
        }
        self.improve_families(equalities);
    }

    /// Supposes the stuck equalities, and solves the variables that they would then determine.
    /// From `F α ~ Int` and `G (F α) ~ β`, where `G Int` is `Bool`, it learns that `β` is `Bool`.
    fn improve_families(&mut self, equalities: Vec<(Type, Type)>) {
        let mut equalities: Vec<_> = equalities
            .into_iter()
            .map(|(left, right)| (self.solver.zonk(left), self.solver.zonk(right)))
            .collect();
        equalities.retain(|(left, right)| left.has(Flags::FAMILY) || right.has(Flags::FAMILY));
        if !equalities
            .iter()
            .any(|(left, right)| left.has(Flags::META) || right.has(Flags::META))
        {
            return;
        }
        let supposed = self.solver.supposing(self.scope, self.givens, equalities);
        for &(lhs, rhs) in supposed
            .rewrites
            .iter()
            .filter(|rewrite| !self.givens.rewrites.contains(rewrite))
        {
            let mut consequences = vec![(lhs, rhs)];
            if let Shape::Family(family, args) = lhs.shape() {
                consequences.extend(invert_builtin(family.name, args, rhs));
            }
            consequences
                .into_iter()
                .for_each(|(a, b)| _ = self.solver.unify_parts(a, b, self.givens.stage()));
        }
    }

    /// Unifies what it can. Only what can never hold is a fault: anything else may be settled later, and
    /// otherwise leaves the goal unsolved.
    fn equate(&mut self, goal: EvidenceId, by: Party, own: Type, other: Type) {
        let origin = self.solver.evidence[goal].origin;
        let (own, other) = (self.normalise(own, origin), self.normalise(other, origin));
        if own.same(other) {
            return;
        }
        let leftovers = self.solver.unify_parts(own, other, self.givens.stage());
        if leftovers.is_empty() {
            self.solver.record(|| Step::Improved {
                goal,
                by,
                from: own,
                to: other,
            });
        }
        let source = EqualitySource::Dependency(goal, by);
        let clash = leftovers.iter().find(|part| {
            is_absurd(
                self.solver.zonk(part.actual),
                self.solver.zonk(part.expected),
            )
        });
        if let Some(part) = clash
            && self.solver.clashes.insert(goal)
        {
            self.solver.record(|| Step::Contradicted {
                goal,
                by,
                from: own,
                to: other,
            });
            let equality = Equality {
                actual: part.actual,
                expected: part.expected,
                whole: (own, other),
                origin,
                source,
            };
            self.stuck.goals.push(Goal::Equal(equality));
        }
    }
}
