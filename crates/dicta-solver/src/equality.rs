//! Solving wanted equalities: unification again, once both sides are in normal form.

use dicta_types::{Flags, Shape, TyVar, Type};

use crate::constraint::{Equality, EqualitySource, Goal};
use crate::solve::Run;
use crate::table::MetaFlavour;
use crate::unify::Obstacle;

impl Run<'_, '_> {
    pub(crate) fn solve_equality(&mut self, equality: Equality) {
        let actual = self.normalise(equality.actual, equality.origin);
        let expected = self.normalise(equality.expected, equality.origin);
        if !self.solver.may_work_on(actual, equality.origin) || !self.solver.may_work_on(expected, equality.origin) {
            return;
        }
        for part in self.solver.unify_parts(actual, expected, self.givens.stage()) {
            let source = match equality.source {
                EqualitySource::Program if part.in_kind => EqualitySource::Kinds,
                source => source,
            };
            let remainder = Equality { actual: part.actual, expected: part.expected, source, ..equality };
            if !self.is_given(part.actual, part.expected)
                && !self.unknot(remainder)
                && !self.solve_equality_by_rule(remainder)
            {
                self.stuck.goals.push(Goal::Equal(remainder));
            }
        }
    }

    fn is_given(&mut self, left: Type, right: Type) -> bool {
        let (left, right) = (self.solver.zonk(left), self.solver.zonk(right));
        let is_pair = |&(a, b): &(Type, Type)| a.same(left) && b.same(right) || a.same(right) && b.same(left);
        self.givens.inert_equalities.iter().any(is_pair)
    }

    /// Splits `α ~ [F α]` into `α := [β]` and `F α ~ β`, which may then reduce.
    fn unknot(&mut self, equality: Equality) -> bool {
        let (left, right) = (self.solver.zonk(equality.actual), self.solver.zonk(equality.expected));
        let (meta, ty) = match (left.as_meta(), right.as_meta()) {
            (Some(meta), None) => (meta, right),
            (None, Some(meta)) => (meta, left),
            _ => return false,
        };
        if matches!(ty.shape(), Shape::Family(..))
            || self.solver.obstacle(meta, ty, self.givens.stage()) != Some(Obstacle::OccursUnderFamily)
        {
            return false;
        }
        let flat = self.name_families(ty, equality);
        self.pending.push(Goal::Equal(Equality { actual: Type::meta(meta), expected: flat, ..equality }));
        true
    }

    fn name_families(&mut self, ty: Type, equality: Equality) -> Type {
        match ty.shape() {
            _ if !ty.has(Flags::FAMILY) => ty,
            Shape::Family(..) => {
                let name = self.fresh_meta(self.solver.kind_of(ty));
                self.pending.push(Goal::Equal(Equality { actual: ty, expected: name, ..equality }));
                name
            }
            _ => ty.without_synonym().map_children(|child| self.name_families(child, equality)),
        }
    }

    pub(crate) fn fresh_meta(&mut self, kind: Type) -> Type {
        self.solver.fresh_meta_at(self.solver.scopes[self.scope].level, kind)
    }

    /// A unification variable for a variable of an instance that matching left open.
    pub(crate) fn fresh_named_meta(&mut self, var: TyVar) -> Type {
        let level = self.solver.scopes[self.scope].level;
        self.solver.table.new_meta(var.kind, level, MetaFlavour::Monotype, var.name)
    }
}
