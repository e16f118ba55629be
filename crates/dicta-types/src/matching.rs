//! One-way matching: finding types for a pattern's variables that make it equal to a target.

use smallvec::{SmallVec, smallvec};

use crate::{Flags, Shape, Subst, TyVar, Type, VisitedPairs};

/// The types found so far for a pattern's variables. A target's variables are constants, even if
/// they are the same.
#[derive(Clone, Debug)]
pub struct Matcher<'a> {
    vars: &'a [TyVar],
    found: SmallVec<[Option<Type>; 4]>,
    matched: VisitedPairs,
}

impl<'a> Matcher<'a> {
    pub fn new(vars: &'a [TyVar]) -> Self {
        Self {
            vars,
            found: smallvec![None; vars.len()],
            matched: VisitedPairs::default(),
        }
    }

    /// Matches two argument lists of one class or family.
    pub fn run(vars: &'a [TyVar], patterns: &[Type], targets: &[Type]) -> Option<Self> {
        let mut matcher = Self::new(vars);
        matcher.matches_all(patterns, targets).then_some(matcher)
    }

    /// For each variable its type, or `None` if no pattern mentioned it.
    pub fn into_types(self) -> SmallVec<[Option<Type>; 4]> {
        self.found
    }

    pub fn subst(&self) -> Subst {
        self.vars
            .iter()
            .zip(&self.found)
            .filter_map(|(&var, &ty)| Some((var, ty?)))
            .collect()
    }

    pub fn matches_all(&mut self, patterns: &[Type], targets: &[Type]) -> bool {
        patterns.len() == targets.len()
            && patterns
                .iter()
                .zip(targets)
                .all(|(&pattern, &target)| self.matches(pattern, target))
    }

    /// The two must have the same kind under what has been matched so far. After a failure the
    /// matcher is spoilt.
    pub fn matches(&mut self, pattern: Type, target: Type) -> bool {
        if !pattern.has(Flags::VAR) {
            return pattern.same(target);
        }
        let is_new = self
            .matched
            .enter(pattern.without_synonym(), target.without_synonym());
        !is_new || pattern.descend(|| self.decompose(pattern, target))
    }

    fn decompose(&mut self, pattern: Type, target: Type) -> bool {
        match (pattern.shape(), target.unfolded()) {
            (Shape::Var(var), _) => self.bind(var, target),
            (Shape::Con(a, patterns), Shape::Con(b, targets))
            | (Shape::Family(a, patterns), Shape::Family(b, targets)) => {
                a.name == b.name && self.matches_all(patterns, targets)
            }
            (Shape::Fun(a, b), Shape::Fun(c, d)) => {
                self.matches_operand(a, c) && self.matches_operand(b, d)
            }
            (Shape::Qualified(a, b), Shape::Qualified(c, d)) => {
                self.matches(a, c) && self.matches(b, d)
            }
            (Shape::Forall(a, pattern), Shape::Forall(b, target)) => {
                self.matches(a.kind, b.kind) && self.matches(pattern, target)
            }
            // A constructor's kind fixes those of its arguments. Only here may they differ: `f a`
            // and `Fix Maybe`.
            (Shape::App(function, argument), _) => {
                target.split_app().is_some_and(|(applied, last)| {
                    self.matches_kinds(argument, last)
                        && self.matches(function, applied)
                        && self.matches(argument, last)
                })
            }
            _ => pattern.same(target),
        }
    }

    /// An arrow has no kind arguments, so only the kind of `b` has the `r` of
    /// `Arity (a -> (b :: TYPE r)) = 1 + Arity @(TYPE r) b`.
    fn matches_operand(&mut self, pattern: Type, target: Type) -> bool {
        let has_open_kind = pattern.as_var().is_some_and(|it| it.kind.has(Flags::VAR));
        (!has_open_kind || self.matches_kinds(pattern, target)) && self.matches(pattern, target)
    }

    fn matches_kinds(&mut self, pattern: Type, target: Type) -> bool {
        // The kind of a bound variable is not at hand, and was compared at its binder.
        !pattern.is_locally_closed()
            || !target.is_locally_closed()
            || self.matches(pattern.kind(), target.kind())
    }

    fn bind(&mut self, var: TyVar, target: Type) -> bool {
        let Some(position) = self.vars.iter().position(|&own| own == var) else {
            return target.as_var() == Some(var);
        };
        // The `b` of `forall a. a -> b` cannot stand for that `a`.
        if !target.is_locally_closed() {
            return false;
        }
        // `instance Same a a` needs both arguments to be one type.
        self.found[position].get_or_insert(target).same(target)
    }
}

#[cfg(test)]
mod tests {
    use dicta_base::sym;

    use super::*;
    use crate::{TyCon, builtin};

    #[test]
    fn a_repeated_variable_needs_equal_types_up_to_synonyms() {
        let vars = [TyVar::declared(0, sym!("a"), Type::star())];
        let twice = [vars[0].ty(); 2];
        assert!(Matcher::run(&vars, &twice, &[Type::string(), Type::list(Type::char())]).is_some());
        assert!(Matcher::run(&vars, &twice, &[Type::string(), Type::char()]).is_none());
    }

    #[test]
    fn the_variables_of_the_target_are_constants() {
        let vars = [TyVar::declared(0, sym!("a"), Type::star())];
        let list = Type::list(vars[0].ty());
        assert_eq!(
            Matcher::run(&vars, &[vars[0].ty()], &[list])
                .unwrap()
                .into_types()[..],
            [Some(list)]
        );
        assert!(Matcher::run(&vars, &[list], &[vars[0].ty()]).is_none());
    }

    #[test]
    fn an_application_matches_only_at_its_own_kinds() {
        let unary = builtin::list().kind;
        let vars = [
            TyVar::declared(0, sym!("f"), unary),
            TyVar::declared(1, sym!("a"), Type::star()),
        ];
        let pattern = [vars[0].ty().app(vars[1].ty())];
        let higher = TyCon {
            name: dicta_base::known().io,
            kind: Type::fun(unary, Type::star()),
        };
        assert!(Matcher::run(&vars, &pattern, &[Type::fun(Type::int(), Type::bool())]).is_some());
        assert!(
            Matcher::run(
                &vars,
                &pattern,
                &[Type::con(higher, &[Type::con(builtin::list(), &[])])]
            )
            .is_none()
        );
    }
}
