//! Kinds that say how values are represented: `TYPE r` and `CONSTRAINT r`.
//!
//! `TYPE (BoxedRep Lifted)` is always [`Shape::Star`], and `CONSTRAINT (BoxedRep Lifted)` always
//! [`Shape::Constraint`], however they were built. So lifted code never meets a representation, and
//! `==` needs no special case. Code that takes two types apart side by side must use
//! [`Type::unfolded`], since `TYPE r` unifies with `Type`.

use std::sync::LazyLock;

use dicta_base::{Name, known};

use crate::build::constant;
use crate::{Flags, Shape, TyCon, Type, Types, builtin};

impl Type {
    /// The kind `RuntimeRep`.
    pub fn runtime_rep() -> Type {
        constant!(Type::simple(known().runtime_rep))
    }

    /// The kind `Levity`.
    pub fn levity() -> Type {
        constant!(Type::simple(known().levity))
    }

    /// `Lifted`, the default for a variable of kind `Levity`.
    pub fn lifted() -> Type {
        constant!(promoted(known().lifted, &[]))
    }

    /// `BoxedRep Lifted`, the default for a variable of kind `RuntimeRep`.
    pub fn lifted_rep() -> Type {
        constant!(Type::boxed_rep(Type::lifted()))
    }

    /// `BoxedRep Unlifted`.
    pub fn unlifted_rep() -> Type {
        constant!(Type::boxed_rep(promoted(known().unlifted, &[])))
    }

    pub fn boxed_rep(levity: Type) -> Type {
        promoted(known().boxed_rep, &[levity])
    }

    pub fn tuple_rep(reps: &[Type]) -> Type {
        let reps = Type::promoted_list(Type::runtime_rep(), reps);
        promoted(known().tuple_rep, &[reps])
    }

    pub fn sum_rep(reps: &[Type]) -> Type {
        let reps = Type::promoted_list(Type::runtime_rep(), reps);
        promoted(known().sum_rep, &[reps])
    }

    /// The kind `TYPE rep`.
    pub fn of_rep(rep: Type) -> Type {
        Type::con(builtin::type_of_rep(), &[rep])
    }

    /// `(# a, b #)`, where each of `components` has kind `TYPE` of its partner in `reps`.
    pub fn unboxed_tuple(reps: &[Type], components: &[Type]) -> Type {
        debug_assert_eq!(reps.len(), components.len());
        let args: Types = reps.iter().chain(components).copied().collect();
        Type::con(builtin::unboxed_tuple(reps.len()), &args)
    }

    /// `(# a | b #)`, with `reps` as for [`Type::unboxed_tuple`].
    pub fn unboxed_sum(reps: &[Type], components: &[Type]) -> Type {
        debug_assert_eq!(reps.len(), components.len());
        let args: Types = reps.iter().chain(components).copied().collect();
        Type::con(builtin::unboxed_sum(reps.len()), &args)
    }

    /// `Int#` for [`Known::unboxed_int`](dicta_base::Known::unboxed_int), and so on. Any other name
    /// gives an error type.
    pub fn unboxed(name: Name) -> Type {
        builtin::unboxed_primitive(name).map_or(Type::error(), |con| Type::con(con, &[]))
    }

    /// The `r` of the kind `TYPE r`, which for `Type` is `BoxedRep Lifted`.
    pub fn as_rep(self) -> Option<Type> {
        match self.unfolded() {
            Shape::Con(con, &[rep]) if con.name == known().type_of_rep => Some(rep),
            _ => None,
        }
    }

    /// The `r` of the kind `CONSTRAINT r`.
    pub fn as_constraint_rep(self) -> Option<Type> {
        match self.unfolded() {
            Shape::Con(con, &[rep]) if con.name == known().constraint_of_rep => Some(rep),
            _ => None,
        }
    }

    /// Whether a representation is fixed: made of constructors alone, so that a compiler would know
    /// which registers hold the value.
    pub fn is_concrete(self) -> bool {
        !self.canonical().has(Flags::UNKNOWN)
    }

    /// As [`Type::shape`], but `Type` and `Constraint` are applications of `TYPE` and `CONSTRAINT`.
    #[inline]
    pub fn unfolded(self) -> Shape<'static> {
        static LIFTED: LazyLock<[Type; 1]> = LazyLock::new(|| [Type::lifted_rep()]);
        match self.shape() {
            Shape::Star => Shape::Con(builtin::type_of_rep(), &*LIFTED),
            Shape::Constraint => Shape::Con(builtin::constraint_of_rep(), &*LIFTED),
            shape => shape,
        }
    }
}

/// `Type` or `Constraint`, if that is what `con` applied to `arg` is.
#[inline]
pub(crate) fn folded(con: TyCon, arg: Type) -> Option<Type> {
    let known = known();
    let kind = if con.name == known.type_of_rep {
        Type::star()
    } else if con.name == known.constraint_of_rep {
        Type::constraint()
    } else {
        return None;
    };
    arg.same(Type::lifted_rep()).then_some(kind)
}

fn promoted(constructor: Name, args: &[Type]) -> Type {
    Type::con(builtin::promoted(constructor), args)
}

#[cfg(test)]
mod tests {
    use dicta_base::sym;

    use super::*;
    use crate::{Matcher, Subst, TyVar, Unification, Unifier};

    fn levity_var() -> TyVar {
        TyVar::declared(0, sym!("l"), Type::levity())
    }

    fn boxed_kind() -> Type {
        Type::of_rep(Type::boxed_rep(levity_var().ty()))
    }

    #[test]
    fn the_lifted_kind_has_one_form() {
        let lifted = Subst::new(&[levity_var()], &[Type::lifted()]);
        assert_eq!(lifted.apply(boxed_kind()), Type::star());
        let (head, rep) = Type::star().split_app().unwrap();
        assert_eq!(head.app(rep), Type::star());
    }

    #[test]
    fn matching_and_unification_see_through_it() {
        let vars = [levity_var()];
        let matcher = Matcher::run(&vars, &[boxed_kind()], &[Type::star()]).unwrap();
        assert_eq!(matcher.into_types()[..], [Some(Type::lifted())]);
        let unify = |kind| Unifier::new(&|_| true).unify(kind, boxed_kind());
        assert_eq!(unify(Type::star()), Unification::Unifiable);
        assert_eq!(unify(Type::constraint()), Unification::Apart);
    }

    #[test]
    fn an_unboxed_tuple_has_the_representations_of_its_components() {
        let int = Type::unboxed(known().unboxed_int);
        let reps = [int.kind().as_rep().unwrap(), Type::lifted_rep()];
        let pair = Type::unboxed_tuple(&reps, &[int, Type::bool()]);
        assert_eq!(pair.to_string(), "(# Int#, Bool #)");
        assert_eq!(pair.kind(), Type::of_rep(Type::tuple_rep(&reps)));
    }
}
