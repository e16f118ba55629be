//! Solving `Coercible`: unwrap the newtypes that are in scope, and otherwise go into types as their roles allow.

use dicta_base::{Set, known};
use dicta_types::{Representation, Role, Shape, Subst, Type, VarFlavour};

use crate::constraint::Obligation;
use crate::solve::Run;
use crate::{Proof, Solver};

/// How many givens are followed from one type, in looking for all that it can be coerced to.
const MAX_GIVEN_CHAIN: usize = 32;

/// More newtypes than this, each directly around the next, are taken to be a loop.
const MAX_WRAPPERS: usize = 200;

impl Run<'_, '_> {
    pub(crate) fn solve_coercible(
        &mut self,
        goal: Obligation,
        ty: Type,
        from: Type,
        to: Type,
    ) -> bool {
        let Some(needed) = self.coercion_steps(from, to) else {
            return false;
        };
        // Equal fields would double the work at each level. Nothing is remembered beyond this step, though: unwrapping
        // `newtype A = A [A]` can lead back to the same goal, and that proves nothing.
        let mut seen = Set::default();
        self.prove(goal, ty, Proof::Witness);
        self.require(goal, needed.into_iter().filter(|&step| seen.insert(step)));
        true
    }

    /// The simpler constraints from which the coercion follows.
    fn coercion_steps(&mut self, from: Type, to: Type) -> Option<Vec<Type>> {
        if from.same(to) {
            return Some(Vec::new());
        }
        let given = self.given_coercions();
        let (sources, targets) = (reachable(from, &given), reachable(to, &given));
        if sources.iter().any(|source| source.same(to)) {
            return Some(Vec::new());
        }
        match (
            self.solver.unwrap_newtype(from),
            self.solver.unwrap_newtype(to),
        ) {
            (None, None) => {}
            (left, right) => {
                return Some(vec![
                    self.coercible(left.unwrap_or(from), right.unwrap_or(to)),
                ]);
            }
        }
        // A variable that a given relates to a constructed type is as good as that type.
        let constructed = |types: &[Type]| {
            types
                .iter()
                .copied()
                .find(|ty| ty.head_name().is_some())
                .unwrap_or(types[0])
        };
        match (constructed(&sources), constructed(&targets)) {
            (source, target) if source == from && target == to => self.decompose_coercion(from, to),
            (source, target) => Some(vec![self.coercible(source, target)]),
        }
    }

    fn coercible(&self, from: Type, to: Type) -> Type {
        Type::coercible(self.solver.kind_of(from), from, to)
    }

    fn equal(&self, left: Type, right: Type) -> Type {
        Type::equality(self.solver.kind_of(left), left, right)
    }

    fn decompose_coercion(&mut self, from: Type, to: Type) -> Option<Vec<Type>> {
        match (from.shape(), to.shape()) {
            (Shape::Fun(a, b), Shape::Fun(c, d)) => {
                Some(vec![self.coercible(a, c), self.coercible(b, d)])
            }
            (Shape::Qualified(a, b), Shape::Qualified(c, d)) => {
                Some(vec![self.equal(a, c), self.coercible(b, d)])
            }
            (Shape::Forall(left, _), Shape::Forall(right, _)) => {
                let var = self
                    .solver
                    .fresh_var(left.name, left.kind, VarFlavour::Declared);
                let bodies =
                    self.coercible(from.instantiate(&[var.ty()]), to.instantiate(&[var.ty()]));
                Some(vec![
                    self.equal(left.kind, right.kind),
                    Type::forall(&[var], bodies),
                ])
            }
            (Shape::Con(left, lefts), Shape::Con(right, rights))
                if left.name == right.name && lefts.len() == rights.len() =>
            {
                let roles = self
                    .solver
                    .env
                    .data_type(left.name)
                    .map(|data| data.roles.clone())
                    .unwrap_or_default();
                let roles = roles.into_iter().chain(std::iter::repeat(Role::Nominal));
                let steps =
                    lefts
                        .iter()
                        .zip(rights)
                        .zip(roles)
                        .filter_map(|((&left, &right), role)| match role {
                            Role::Phantom => None,
                            Role::Representational => Some(self.coercible(left, right)),
                            Role::Nominal => Some(self.equal(left, right)),
                        });
                Some(steps.collect())
            }
            // The head may turn out to be a newtype, so only equal arguments are safe to peel off.
            (Shape::App(..), _) | (_, Shape::App(..)) => {
                let ((f, a), (g, b)) = (from.split_app()?, to.split_app()?);
                a.same(b).then(|| vec![self.coercible(f, g)])
            }
            _ => None,
        }
    }

    /// The pairs of types that the givens relate, taken apart as far as is sound.
    fn given_coercions(&mut self) -> Vec<(Type, Type)> {
        let mut pairs = Vec::new();
        let mut pending: Vec<Type> = self.givens.facts.iter().map(|fact| fact.ty).collect();
        while let Some(constraint) = pending.pop().filter(|_| pairs.len() < MAX_GIVEN_CHAIN) {
            let Some(&[_, from, to]) = self.solver.zonk(constraint).args_of(known().coercible)
            else {
                continue;
            };
            pairs.push((from, to));
            match (
                self.solver.unwrap_newtype(from),
                self.solver.unwrap_newtype(to),
            ) {
                (None, None) if self.is_injective(from) => {
                    pending.extend(self.decompose_coercion(from, to).into_iter().flatten())
                }
                (None, None) => {}
                (left, right) => {
                    pending.push(self.coercible(left.unwrap_or(from), right.unwrap_or(to)))
                }
            }
        }
        pairs
    }

    fn is_injective(&self, ty: Type) -> bool {
        let data = ty
            .head_name()
            .and_then(|name| self.solver.env.data_type(name));
        data.is_some_and(|data| data.representation == Representation::Data)
    }
}

/// `start`, and then every type that the pairs connect it to.
fn reachable(start: Type, pairs: &[(Type, Type)]) -> Vec<Type> {
    let mut found = vec![start];
    let mut visited = 0;
    while let Some(&ty) = found.get(visited) {
        for (here, there) in pairs.iter().flat_map(|&(a, b)| [(a, b), (b, a)]) {
            if here.same(ty) && !found.iter().any(|seen| seen.same(there)) {
                found.push(there);
            }
        }
        visited += 1;
    }
    found
}

impl Solver<'_> {
    /// The type that a newtype wraps, unless unwrapping would go on for ever, as for `newtype A = A A`.
    fn unwrap_newtype(&self, ty: Type) -> Option<Type> {
        let wrapped = self.wrapped_by(ty)?;
        std::iter::successors(Some(wrapped), |&ty| self.wrapped_by(ty))
            .nth(MAX_WRAPPERS)
            .is_none()
            .then_some(wrapped)
    }

    /// The field of a newtype whose constructor is in scope. Missing last arguments are eta-reduced away.
    fn wrapped_by(&self, ty: Type) -> Option<Type> {
        let (con, args) = ty.as_con()?;
        let instance = dicta_instenv::data_instance(self.env, con.name, args);
        let (con, args) = instance
            .map_or(ty, |(_, representation)| representation)
            .as_con()?;
        let data = self
            .env
            .data_type(con.name)
            .filter(|data| data.representation == Representation::Newtype)?;
        let name = *data.constructors.first()?;
        let constructor = self
            .env
            .constructor(name)
            .filter(|_| self.env.is_in_scope(name))?;
        let mut wrapped = constructor.fields.first()?.ty;
        for &param in constructor.universals.get(args.len()..)?.iter().rev() {
            let (function, last) = wrapped.split_app()?;
            if last.as_var() != Some(param) || function.mentions(param) {
                return None;
            }
            wrapped = function;
        }
        Some(Subst::new(&constructor.universals, args).apply(wrapped))
    }
}
