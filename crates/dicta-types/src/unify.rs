//! Pure unification: whether some choice of variables makes two types equal. Nothing is recorded in
//! the types.

use dicta_base::{Map, Set, with_stack_room};

use crate::{Flags, Shape, Type, VarId};

/// How two types relate, from the closest to the most distant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Unification {
    Unifiable,
    /// Only an infinite type would do, as for `a` and `[a]`. A family that loops can stand for one.
    Infinite,
    Apart,
}

/// Something that may yet become another type. A family application may become anything, but equal
/// ones alike.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Unknown {
    Var(VarId),
    Meta(u32),
    Family(Type),
}

impl Unknown {
    fn of(ty: Type) -> Option<Self> {
        match ty.shape() {
            Shape::Var(var) => Some(Self::Var(var.id)),
            Shape::Meta(meta) => Some(Self::Meta(meta.index)),
            Shape::Family(..) => Some(Self::Family(ty.canonical())),
            _ => None,
        }
    }
}

/// A most general unifier under construction. The two sides share one set of variables.
pub struct Unifier<'a> {
    can_bind: &'a dyn Fn(Type) -> bool,
    bound: Map<Unknown, Type>,
    /// Pairs already unified, without which shared subterms would cost exponential time.
    done: Set<(Type, Type)>,
    steps: u32,
}

/// So many steps cost less than remembering them would.
const FORGETFUL_STEPS: u32 = 64;

impl<'a> Unifier<'a> {
    /// `can_bind` is asked about variables, unification variables and family applications.
    pub fn new(can_bind: &'a dyn Fn(Type) -> bool) -> Self {
        Self {
            can_bind,
            bound: Map::default(),
            done: Set::default(),
            steps: 0,
        }
    }

    /// Unifies two argument lists of one class or family.
    pub fn unify_all(&mut self, left: &[Type], right: &[Type]) -> Unification {
        if left.len() != right.len() {
            return Unification::Apart;
        }
        let mut result = Unification::Unifiable;
        for (&left, &right) in left.iter().zip(right) {
            // `C a Int` and `C [a] Bool` are apart, although the first pair is only infinite.
            result = result.max(self.unify(left, right));
            if result == Unification::Apart {
                break;
            }
        }
        result
    }

    /// The two must have the same kind. Of two variables, the left one is bound.
    pub fn unify(&mut self, left: Type, right: Type) -> Unification {
        let left = self.follow(left);
        let right = self.follow(right);
        if left.same(right) || self.was_done(left, right) {
            return Unification::Unifiable;
        }
        if !left.has(Flags::UNKNOWN) && !right.has(Flags::UNKNOWN) {
            return Unification::Apart;
        }
        match (Unknown::of(left), Unknown::of(right)) {
            (Some(a), Some(b)) if a == b => Unification::Unifiable,
            (Some(unknown), _) if (self.can_bind)(left) => self.bind(unknown, right),
            (_, Some(unknown)) if (self.can_bind)(right) => self.bind(unknown, left),
            _ => with_stack_room(|| self.decompose(left, right)),
        }
    }

    /// Size is no guide here: `(a, a)` is small, but `a` may be bound to `(b, b)`, and so on.
    fn was_done(&mut self, left: Type, right: Type) -> bool {
        self.steps += 1;
        self.steps > FORGETFUL_STEPS && !self.done.insert((left, right))
    }

    /// Replaces whatever has been bound, throughout.
    pub fn apply(&self, ty: Type) -> Type {
        let mut resolved = Map::default();
        ty.rewrite(|part| {
            self.value_of(part, &mut resolved)
                .or((!part.has(Flags::UNKNOWN)).then_some(part))
        })
    }

    /// What `ty` is bound to, with replacements throughout but not under a family, where
    /// `a := [F a]` would never end.
    fn value_of(&self, ty: Type, resolved: &mut Map<Unknown, Type>) -> Option<Type> {
        let unknown = Unknown::of(ty)?;
        if let Some(&value) = resolved.get(&unknown) {
            return Some(value);
        }
        let bound = self.bound.get(&unknown)?;
        let value = with_stack_room(|| {
            bound.rewrite(|part| {
                let is_final =
                    !part.has(Flags::UNKNOWN) || matches!(part.shape(), Shape::Family(..));
                self.value_of(part, resolved).or(is_final.then_some(part))
            })
        });
        resolved.insert(unknown, value);
        Some(value)
    }

    fn decompose(&mut self, left: Type, right: Type) -> Unification {
        match (left.unfolded(), right.unfolded()) {
            (Shape::Con(a, left), Shape::Con(b, right)) if a.name == b.name => {
                self.unify_all(left, right)
            }
            (Shape::Fun(a, b), Shape::Fun(c, d))
            | (Shape::Qualified(a, b), Shape::Qualified(c, d)) => self.unify_all(&[a, b], &[c, d]),
            (Shape::Forall(a, left), Shape::Forall(b, right)) => {
                self.unify_all(&[a.kind, left], &[b.kind, right])
            }
            (Shape::App(..), _) | (_, Shape::App(..)) => self.decompose_applications(left, right),
            _ => Unification::Apart,
        }
    }

    /// `f a` unifies with `Either Int Bool`. With `Fix Maybe` it does only if `a` may have that
    /// kind.
    fn decompose_applications(&mut self, left: Type, right: Type) -> Unification {
        let (Some((f, a)), Some((g, b))) = (left.split_app(), right.split_app()) else {
            return Unification::Apart;
        };
        if a.is_locally_closed() && b.is_locally_closed() {
            self.unify_all(&[a.kind(), f, a], &[b.kind(), g, b])
        } else {
            self.unify_all(&[f, a], &[g, b])
        }
    }

    fn follow(&self, mut ty: Type) -> Type {
        while let Some(&value) = Unknown::of(ty).and_then(|unknown| self.bound.get(&unknown)) {
            ty = value;
        }
        ty
    }

    fn bind(&mut self, unknown: Unknown, ty: Type) -> Unification {
        // No `b` makes `forall a. a -> b` equal to `forall a. a -> a`.
        if !ty.is_locally_closed() {
            return Unification::Apart;
        }
        if self.occurs(unknown, ty, &mut Set::default()) {
            return Unification::Infinite;
        }
        // An argument that a synonym drops escapes the occurs check, and could close a cycle.
        let value = if ty.has(Flags::UNKNOWN) {
            ty.canonical()
        } else {
            ty
        };
        self.bound.insert(unknown, value);
        Unification::Unifiable
    }

    fn occurs(&self, unknown: Unknown, ty: Type, searched: &mut Set<Type>) -> bool {
        let ty = self.follow(ty);
        if let Some(other) = Unknown::of(ty) {
            return other == unknown;
        }
        let mut found = false;
        if ty.has(Flags::UNKNOWN) && searched.insert(ty) {
            // Bindings make a type deeper than it looks.
            with_stack_room(|| {
                ty.for_each_child(|child| found = found || self.occurs(unknown, child, searched))
            });
        }
        found
    }
}

#[cfg(test)]
mod tests {
    use dicta_base::{known, sym};

    use super::*;
    use crate::{TyCon, TyVar, builtin};

    fn var(index: u32) -> Type {
        TyVar::declared(index, sym!("a"), Type::star()).ty()
    }

    fn unify(left: &[Type], right: &[Type]) -> Unification {
        Unifier::new(&|_| true).unify_all(left, right)
    }

    #[test]
    fn a_clash_outweighs_an_infinite_type() {
        let (a, list) = (var(0), Type::list(var(0)));
        assert_eq!(unify(&[a], &[list]), Unification::Infinite);
        assert_eq!(
            unify(&[a, Type::int()], &[list, Type::bool()]),
            Unification::Apart
        );
    }

    #[test]
    fn equal_family_applications_become_the_same_type() {
        let family = |arg| {
            Type::family(
                TyCon {
                    name: known().nat_log2,
                    kind: builtin::list().kind,
                },
                &[arg],
            )
        };
        let concrete = [Type::int(), Type::bool()];
        assert_eq!(
            unify(&[family(var(0)), family(var(1))], &concrete),
            Unification::Unifiable
        );
        assert_eq!(
            unify(&[family(var(0)), family(var(0))], &concrete),
            Unification::Apart
        );
    }

    #[test]
    fn shared_parts_are_compared_once() {
        let doubled = |leaf| (0..60).fold(leaf, |ty, _| Type::tuple(&[ty, ty]));
        assert_eq!(
            unify(&[doubled(var(0))], &[doubled(var(1))]),
            Unification::Unifiable
        );
    }
}
