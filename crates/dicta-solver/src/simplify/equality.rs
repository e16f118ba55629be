//! Solving wanted equalities: unification again, once both sides are in normal form.

use dicta_instenv::evidence::Purpose;
use dicta_types::{Flags, Predicate, Shape, Type};

use super::pass::Pass;
use crate::notice::Notice;
use crate::unify::{Obstacle, obstacle, unify};
use crate::wanted::{Equality, EqualitySource, Goal, Obligation};

impl Pass<'_, '_> {
    pub(super) fn solve_equality(&mut self, equality: Equality) {
        let origin = equality.origin;
        let actual = self.normalise(equality.actual, origin);
        let expected = self.normalise(equality.expected, origin);
        let limits = &mut self.store.limits;
        if !limits.may_work_on(actual, origin) || !limits.may_work_on(expected, origin) {
            return;
        }
        // A quantified given may state the whole equality, though none of its parts:
        //     forall x. f x ~ g x
        if let EqualitySource::Constraint(_) = equality.source
            && self.by_quantified_given(Equality {
                actual,
                expected,
                ..equality
            })
        {
            return;
        }
        let stage = self.givens.equalities.stage();
        for part in unify(&mut self.store.table, actual, expected, stage) {
            let source = match equality.source {
                EqualitySource::Program if part.in_kind => EqualitySource::Kinds,
                source => source,
            };
            let actual = self.store.table.zonk(part.actual);
            let expected = self.store.table.zonk(part.expected);
            if let (Shape::Forall(..), Shape::Forall(..)) = (actual.shape(), expected.shape()) {
                let notice = Notice::Visibility { actual, expected };
                self.store.notices.push((notice, origin));
                continue;
            }
            let rest = Equality {
                actual,
                expected,
                source,
                ..equality
            };
            if !self.is_given(rest) && !self.break_cycle(rest) && !self.by_quantified_given(rest) {
                self.stuck.goals.push(Goal::Equal(rest));
            }
        }
    }

    /// Even a given that cannot hold, like `Int ~ Bool`, proves itself.
    fn is_given(&self, equality: Equality) -> bool {
        let is_pair = |a: Type, b: Type| a.same(equality.actual) && b.same(equality.expected);
        let mut inert = self.givens.equalities.inert.iter();
        inert.any(|&(a, b)| is_pair(a, b) || is_pair(b, a))
    }

    /// Splits `α ~ [F α]` into `α := [β]` and `F α ~ β`, which may then reduce.
    fn break_cycle(&mut self, equality: Equality) -> bool {
        let (meta, ty) = match (equality.actual.as_meta(), equality.expected.as_meta()) {
            (Some(meta), None) => (meta, equality.expected),
            (None, Some(meta)) => (meta, equality.actual),
            _ => return false,
        };
        let stage = self.givens.equalities.stage();
        if matches!(ty.shape(), Shape::Family(..))
            || obstacle(&mut self.store.table, meta, ty, stage) != Some(Obstacle::OccursUnderFamily)
        {
            return false;
        }
        let flat = self.name_families(ty, equality);
        self.pending.push(Goal::Equal(Equality {
            actual: Type::meta(meta),
            expected: flat,
            ..equality
        }));
        true
    }

    fn name_families(&mut self, ty: Type, equality: Equality) -> Type {
        if !ty.has(Flags::FAMILY) {
            return ty;
        }
        if !matches!(ty.shape(), Shape::Family(..)) {
            return ty
                .without_synonym()
                .map_children(|child| self.name_families(child, equality));
        }
        let kind = self.store.table.kind_of(ty);
        let name = self.store.within(self.scope).fresh_meta(None, kind);
        self.pending.push(Goal::Equal(Equality {
            actual: ty,
            expected: name,
            ..equality
        }));
        name
    }

    /// Tries the quantified givens whose head is an equality, either way round. The sides are
    /// zonked.
    fn by_quantified_given(&mut self, equality: Equality) -> bool {
        let Equality {
            actual, expected, ..
        } = equality;
        let mut heads = self
            .givens
            .classes
            .quantified
            .iter()
            .map(|given| given.head);
        if !heads.any(|head| matches!(head.predicate(), Predicate::Equality(..)))
            || actual.has(Flags::META)
            || expected.has(Flags::META)
        {
            return false;
        }
        for (left, right) in [(actual, expected), (expected, actual)] {
            let ty = self.store.table.equality(left, right);
            let selector = self.selector(Purpose::Other);
            let Some(found) = selector.quantified(&mut self.store.within(self.scope), ty) else {
                continue;
            };
            let graph = &mut self.store.graph;
            let mut goal = Obligation::new(
                graph.add_goal(ty, self.scope, equality.origin),
                Purpose::Other,
            );
            if let EqualitySource::Constraint(parent) = equality.source {
                graph.evidence[goal.evidence].parent = Some(parent);
                goal.depth = graph.ancestry(parent).count() as u32;
            }
            self.apply_quantified(goal, ty, &found);
            return true;
        }
        false
    }
}
