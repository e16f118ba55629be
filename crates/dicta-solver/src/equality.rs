//! Solving wanted equalities: unification again, once both sides are in normal form.

use dicta_types::{Flags, Shape, TyVar, Type, Visited};

use crate::constraint::{Equality, EqualitySource, Goal};
use crate::solve::Run;
use crate::table::MetaFlavour;
use crate::unify::Obstacle;

impl Run<'_, '_> {
    pub(crate) fn solve_equality(&mut self, equality: Equality) {
        let actual = self.normalise(equality.actual, equality.origin);
        let expected = self.normalise(equality.expected, equality.origin);
        if !self.solver.may_work_on(actual, equality.origin)
            || !self.solver.may_work_on(expected, equality.origin)
        {
            return;
        }
        // A quantified given may state the whole equality, though none of its parts.
        if matches!(equality.source, EqualitySource::Constraint(_))
            && self.solve_equality_by_rule(Equality {
                actual,
                expected,
                ..equality
            })
        {
            return;
        }
        for part in self
            .solver
            .unify_parts(actual, expected, self.givens.stage())
        {
            let source = match equality.source {
                EqualitySource::Program if part.in_kind => EqualitySource::Kinds,
                source => source,
            };
            let remainder = Equality {
                actual: part.actual,
                expected: part.expected,
                source,
                ..equality
            };
            if !self.is_given(remainder)
                && !self.unknot(remainder)
                && !self.solve_equality_by_rule(remainder)
            {
                self.stuck.goals.push(Goal::Equal(remainder));
            }
        }
    }

    /// A given that cannot hold, like `Int ~ Bool`, can be passed on as it is, but converts no value.
    fn is_given(&mut self, equality: Equality) -> bool {
        let (left, right) = (
            self.solver.zonk(equality.actual),
            self.solver.zonk(equality.expected),
        );
        let is_pair =
            |&(a, b): &(Type, Type)| a.same(left) && b.same(right) || a.same(right) && b.same(left);
        self.givens.inert_equalities.iter().any(is_pair)
            && (matches!(equality.source, EqualitySource::Constraint(_)) || !is_absurd(left, right))
    }

    /// Splits `α ~ [F α]` into `α := [β]` and `F α ~ β`, which may then reduce.
    fn unknot(&mut self, equality: Equality) -> bool {
        let (left, right) = (
            self.solver.zonk(equality.actual),
            self.solver.zonk(equality.expected),
        );
        let (meta, ty) = match (left.as_meta(), right.as_meta()) {
            (Some(meta), None) => (meta, right),
            (None, Some(meta)) => (meta, left),
            _ => return false,
        };
        if matches!(ty.shape(), Shape::Family(..))
            || self.solver.obstacle(meta, ty, self.givens.stage())
                != Some(Obstacle::OccursUnderFamily)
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
        match ty.shape() {
            _ if !ty.has(Flags::FAMILY) => ty,
            Shape::Family(..) => {
                let name = self.fresh_meta(self.solver.kind_of(ty));
                self.pending.push(Goal::Equal(Equality {
                    actual: ty,
                    expected: name,
                    ..equality
                }));
                name
            }
            _ => ty
                .without_synonym()
                .map_children(|child| self.name_families(child, equality)),
        }
    }

    pub(crate) fn fresh_meta(&mut self, kind: Type) -> Type {
        self.solver
            .fresh_meta_at(self.solver.scopes[self.scope].level, kind)
    }

    /// A unification variable for a variable of an instance that matching left open.
    pub(crate) fn fresh_named_meta(&mut self, var: TyVar) -> Type {
        let level = self.solver.scopes[self.scope].level;
        self.solver
            .table
            .new_meta(var.kind, level, MetaFlavour::Monotype, var.name)
    }
}

/// Whether two types that unification left apart differ whatever the families in them reduce to.
pub(crate) fn is_absurd(left: Type, right: Type) -> bool {
    let is_rigid = |ty: Type| {
        !matches!(
            ty.shape(),
            Shape::Var(_) | Shape::Meta(_) | Shape::Family(..)
        ) && !ty.is_quantified()
    };
    is_rigid(left) && (is_rigid(right) || is_rigid_part(right, left))
        || is_rigid(right) && is_rigid_part(left, right)
}

/// Whether `part` occurs in `whole` outside the arguments of every family.
fn is_rigid_part(part: Type, whole: Type) -> bool {
    let (mut pending, mut visited) = (vec![whole], Visited::default());
    while let Some(ty) = pending.pop() {
        if ty.same(part) {
            return true;
        }
        if !matches!(ty.shape(), Shape::Family(..)) && visited.enter(ty) {
            ty.without_synonym()
                .for_each_child(|child| pending.push(child));
        }
    }
    false
}
