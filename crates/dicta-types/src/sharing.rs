//! Walking a type in time that follows the number of its distinct parts, not its size when written
//! out.
//!
//! `dup (dup (dup x))` has a type of four nodes and eight leaves. A walk multiplies only at a
//! *fork*, a node with several large children, so only forks are remembered, and everyday types
//! never touch a table.

use dicta_base::{Map, Set};

use crate::Type;

/// The forks that one search has been through.
#[derive(Default)]
pub struct Visited(Set<Type>);

impl Visited {
    /// Whether the search has to go into `ty`. It may be sent into a cheap part again.
    #[inline]
    pub fn enter(&mut self, ty: Type) -> bool {
        !ty.is_fork() || self.0.insert(ty)
    }
}

/// The same for a walk over two types side by side.
#[derive(Clone, Debug, Default)]
pub struct VisitedPairs(Set<(Type, Type)>);

impl VisitedPairs {
    #[inline]
    pub fn enter(&mut self, left: Type, right: Type) -> bool {
        !(left.is_fork() || right.is_fork()) || self.0.insert((left, right))
    }
}

impl Type {
    /// Replaces each outermost part for which `replace` has an answer, and rebuilds the type around
    /// those. A synonym's arguments and its expansion are both parts. A shared part may be offered
    /// only once.
    pub fn rewrite(self, mut replace: impl FnMut(Type) -> Option<Type>) -> Type {
        self.rewrite_under(|part, _| replace(part))
    }

    /// As [`Type::rewrite`], where `replace` also learns how many `forall`s the part is under.
    #[inline]
    pub(crate) fn rewrite_under(self, replace: impl FnMut(Type, u32) -> Option<Type>) -> Type {
        Rewriter {
            replace,
            forks: Map::default(),
        }
        .rewrite(self, 0)
    }
}

struct Rewriter<F> {
    replace: F,
    forks: Map<(Type, u32), Type>,
}

impl<F: FnMut(Type, u32) -> Option<Type>> Rewriter<F> {
    /// Most parts end here, and then cost no call.
    #[inline(always)]
    fn rewrite(&mut self, ty: Type, binders: u32) -> Type {
        match (self.replace)(ty, binders) {
            Some(replacement) => replacement,
            None => self.rebuild(ty, binders),
        }
    }

    fn rebuild(&mut self, ty: Type, binders: u32) -> Type {
        if ty.is_fork()
            && let Some(&done) = self.forks.get(&(ty, binders))
        {
            return done;
        }
        let rewritten = ty.map_at_depth(binders, |child, binders| self.rewrite(child, binders));
        if ty.is_fork() {
            self.forks.insert((ty, binders), rewritten);
        }
        rewritten
    }
}

#[cfg(test)]
mod tests {
    use dicta_base::{known, sym};

    use crate::{Subst, TyCon, TyVar, Type, builtin};

    fn var() -> TyVar {
        TyVar::declared(0, sym!("a"), Type::star())
    }

    #[test]
    fn a_type_that_doubles_sixty_times_is_walked_once() {
        let doubled = |leaf| (0..60).fold(leaf, |ty, _| Type::tuple(&[ty, ty]));
        let (open, closed) = (doubled(var().ty()), doubled(Type::int()));
        assert_eq!(open.free_vars(), [var()]);
        assert_eq!(Subst::new(&[var()], &[Type::int()]).apply(open), closed);
        assert_eq!(
            Type::forall(&[var()], open).instantiate(&[Type::int()]),
            closed
        );
    }

    #[test]
    fn a_synonym_and_its_expansion_are_not_counted_twice() {
        let synonym = TyCon {
            name: known().string,
            kind: builtin::list().kind,
        };
        let nested =
            |leaf| (0..60).fold(leaf, |ty, _| Type::synonym(synonym, &[ty], Type::list(ty)));
        assert_eq!(nested(var().ty()).size(), 61);
        assert_eq!(
            Subst::new(&[var()], &[Type::int()]).apply(nested(var().ty())),
            nested(Type::int())
        );
    }
}
