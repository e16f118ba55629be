//! Whether two types have the same representation.

use dicta_base::{Set, known, with_stack_room};
use dicta_types::{FamilyFlavour, Predicate, Representation, Role, Shape, Subst, TyCon, Type};

use super::equality::Theory;

/// A recursive newtype can be unwrapped for ever, so the search has these bounds.
const STEP_LIMIT: u32 = 200_000;
const DEPTH_LIMIT: usize = 500;

pub(super) fn is_coercible(theory: &mut Theory<'_>, from: Type, to: Type) -> bool {
    let mut search = Search {
        theory,
        givens: Vec::new(),
        open: Set::default(),
        proved: Set::default(),
        steps: 0,
    };
    for (left, right) in search.theory.coercions.clone() {
        search.assume(left, right);
    }
    search.steps = 0;
    search.coercible(from, to)
}

struct Search<'t, 'a> {
    theory: &'t mut Theory<'a>,
    /// In normal form, and each in both directions.
    givens: Vec<(Type, Type)>,
    /// The goals on the way to the current one.
    open: Set<(Type, Type)>,
    proved: Set<(Type, Type)>,
    steps: u32,
}

impl Search<'_, '_> {
    /// Records an assumption, with what unwrapping it and taking it apart reveal.
    fn assume(&mut self, left: Type, right: Type) {
        let left = self.theory.normalise(left);
        let right = self.theory.normalise(right);
        self.steps += 1;
        if left == right
            || self.steps as usize > DEPTH_LIMIT
            || self.givens.contains(&(left, right))
        {
            return;
        }
        self.givens.extend([(left, right), (right, left)]);
        with_stack_room(|| self.assume_parts(left, right));
    }

    fn assume_parts(&mut self, left: Type, right: Type) {
        if let Some(inner) = self.unwrapped(left) {
            self.assume(inner, right);
        } else if let Some(inner) = self.unwrapped(right) {
            self.assume(left, inner);
        } else {
            for (role, left, right) in self.parts(left, right).unwrap_or_default() {
                if role != Role::Phantom {
                    self.assume(left, right);
                }
            }
        }
    }

    fn coercible(&mut self, from: Type, to: Type) -> bool {
        let goal = (self.theory.normalise(from), self.theory.normalise(to));
        if self.proved.contains(&goal) || self.theory.equal(goal.0, goal.1) {
            return true;
        }
        self.steps += 1;
        if self.steps > STEP_LIMIT || self.open.len() > DEPTH_LIMIT || !self.open.insert(goal) {
            return false;
        }
        let (from, to) = goal;
        let holds = with_stack_room(|| {
            self.givens.contains(&goal)
                || self.by_parts(from, to)
                || self.by_assumption(from, to)
                || self.by_unwrapping(from, to)
        });
        self.open.remove(&goal);
        if holds {
            self.proved.insert(goal);
        }
        holds
    }

    fn by_parts(&mut self, from: Type, to: Type) -> bool {
        self.parts(from, to).is_some_and(|parts| {
            parts.into_iter().all(|(role, from, to)| match role {
                Role::Phantom => true,
                Role::Representational => self.coercible(from, to),
                Role::Nominal => self.theory.equal(from, to),
            })
        })
    }

    fn by_unwrapping(&mut self, from: Type, to: Type) -> bool {
        match (
            self.unwrapped(from),
            self.unwrapped(to),
            from.kind().shape(),
        ) {
            (Some(left), Some(right), _) => {
                self.coercible(left, right)
                    || self.coercible(left, to)
                    || self.coercible(from, right)
            }
            (Some(left), None, _) => self.coercible(left, to),
            (None, Some(right), _) => self.coercible(from, right),
            // A newtype that lacks its last arguments is unwrapped at arbitrary ones.
            (None, None, Shape::Fun(kind, _)) => {
                let argument = self.theory.fresh_var(kind).ty();
                self.coercible(from.app(argument), to.app(argument))
            }
            (None, None, _) => false,
        }
    }

    fn by_assumption(&mut self, from: Type, to: Type) -> bool {
        for (from, to) in [(from, to), (to, from)] {
            for next in self.rewritten(from) {
                if self.coercible(next, to) {
                    return true;
                }
            }
            let goal = Type::coercible(from.kind(), from, to);
            for premises in self.theory.instances_of(goal) {
                if premises.iter().all(|&premise| self.premise_holds(premise)) {
                    return true;
                }
            }
        }
        false
    }

    /// What the assumptions turn the type into, or the head of it: `Coercible f g` takes `f a` to
    /// `g a`.
    fn rewritten(&self, ty: Type) -> Vec<Type> {
        let mut found = Vec::new();
        for &(from, to) in &self.givens {
            if from == ty {
                found.push(to);
            }
        }
        if let Shape::App(function, argument) = ty.shape() {
            for function in with_stack_room(|| self.rewritten(function)) {
                found.push(function.app(argument));
            }
        }
        found
    }

    fn premise_holds(&mut self, premise: Type) -> bool {
        match premise.predicate() {
            Predicate::Equality(left, right) => self.theory.equal(left, right),
            Predicate::Class(class, &[_, from, to]) if class.name == known().coercible => {
                self.coercible(from, to)
            }
            _ => true,
        }
    }

    /// The corresponding parts of two types of the same form, each with the role at which it is
    /// compared.
    fn parts(&mut self, from: Type, to: Type) -> Option<Vec<(Role, Type, Type)>> {
        Some(match (from.shape(), to.shape()) {
            (Shape::Con(a, left), Shape::Con(b, right)) => {
                if a.name != b.name || left.len() != right.len() {
                    return None;
                }
                let data = self.theory.env.data_type(a.name);
                let roles = data.as_ref().map_or(&[][..], |data| &data.roles);
                let role = |at: usize| roles.get(at).copied().unwrap_or(Role::Nominal);
                let part = |at| (role(at), left[at], right[at]);
                (0..left.len()).map(part).collect()
            }
            (Shape::Fun(a, b), Shape::Fun(c, d))
            | (Shape::Qualified(a, b), Shape::Qualified(c, d)) => {
                vec![
                    (Role::Representational, a, c),
                    (Role::Representational, b, d),
                ]
            }
            (Shape::Forall(a, _), Shape::Forall(b, _)) => {
                let var = [self.theory.fresh_var(a.kind).ty()];
                let bodies = (
                    Role::Representational,
                    from.instantiate(&var),
                    to.instantiate(&var),
                );
                vec![(Role::Nominal, a.kind, b.kind), bodies]
            }
            _ => {
                let (f, a) = from.split_app()?;
                let (g, b) = to.split_app()?;
                vec![(Role::Nominal, a, b), (Role::Representational, f, g)]
            }
        })
    }

    /// The field of a saturated newtype, or of a `newtype instance`.
    fn unwrapped(&self, ty: Type) -> Option<Type> {
        let env = self.theory.env;
        let (con, args) = ty.as_con()?;
        let (con, args) = if self.is_data_family(con) {
            env.reduce(con, args)?.as_con()?
        } else {
            (con, args)
        };
        let data = env.data_type(con.name)?;
        if data.representation != Representation::Newtype || args.len() != data.params.len() {
            return None;
        }
        let constructor = env.constructor(*data.constructors.first()?)?;
        let field = constructor.fields.first()?;
        Some(Subst::new(&constructor.universals, args).apply(field.ty))
    }

    fn is_data_family(&self, con: TyCon) -> bool {
        let family = self.theory.env.family(con.name);
        family.is_some_and(|family| family.flavour == FamilyFlavour::Data)
    }
}
