//! The rule that a synonym cannot be partly applied.

use dicta_base::with_stack_room;
use dicta_hir::{TypeExpr, TypeExprKind};
use dicta_source::{Extension, Options};

use super::Synonyms;
use crate::errors::{Reporter, TypeError};

impl Synonyms<'_> {
    /// Reports each synonym in `ty` that lacks arguments, and leaves an error in its place.
    pub(crate) fn check_arity(
        &mut self,
        ty: &mut TypeExpr,
        options: &Options,
        errors: &mut Reporter,
    ) {
        if !self.is_spared(ty) {
            self.check_whole(ty, options, errors);
        }
    }

    /// GHC gathers the quantifiers in front of a type through synonyms, and never looks at those
    /// synonyms again. So this needs no extension, where `Simple Lens Pair Int` does:
    ///
    /// ```haskell
    /// first :: Simple Lens (a, b) a      -- type Simple f s a = f s s a a
    /// ```
    fn is_spared(&mut self, ty: &TypeExpr) -> bool {
        let mut body = ty;
        while let TypeExprKind::Forall(_, inner) | TypeExprKind::Qualified(_, inner) = &body.kind {
            body = inner;
        }
        if !self.is_saturated(body) || self.first_partial(body).is_none() {
            return false;
        }
        let mut is_quantified = !std::ptr::eq(body, ty);
        body.walk(&mut |part| is_quantified |= matches!(part.kind, TypeExprKind::Var(_)));
        let has_quantifier = |it: &TypeExpr| {
            matches!(
                it.kind,
                TypeExprKind::Forall(..) | TypeExprKind::Qualified(..)
            )
        };
        is_quantified
            && self.expand(body).is_some_and(|it| has_quantifier(&it))
            && self
                .expand(ty)
                .is_some_and(|it| self.first_partial(&it).is_none())
    }

    fn check_whole(&mut self, ty: &mut TypeExpr, options: &Options, errors: &mut Reporter) {
        // Under this extension the rule applies only once the enclosing synonyms are expanded. What
        // is too large for that here is left to `dicta-declare`.
        let is_liberal = options.has(Extension::LiberalTypeSynonyms) && self.is_saturated(ty);
        let fault = if is_liberal {
            self.expand(ty).and_then(|it| self.first_partial(&it))
        } else {
            self.partial(ty)
        };
        if let Some(error) = fault {
            errors.report(ty.loc, error);
            ty.kind = TypeExprKind::Error;
        } else if !is_liberal {
            let check = |part: &mut TypeExpr| self.check_whole(part, options, errors);
            with_stack_room(|| for_each_whole_part(ty, check));
        }
    }

    /// The fault of this application, if its head is a synonym that needs more arguments.
    fn partial(&mut self, mut ty: &TypeExpr) -> Option<TypeError> {
        let mut given = 0;
        let synonym = loop {
            match &ty.kind {
                TypeExprKind::App(function, _) => {
                    given += 1;
                    ty = function;
                }
                TypeExprKind::KindApp(function, _) => ty = function,
                TypeExprKind::Con(name) => break *name,
                _ => return None,
            }
        };
        let needed = self.arity(synonym)?;
        (given < needed).then_some(TypeError::UnsaturatedSynonym {
            synonym,
            needed,
            given,
        })
    }

    fn first_partial(&mut self, ty: &TypeExpr) -> Option<TypeError> {
        let mut pending = vec![(ty, Position::Whole)];
        while let Some((part, position)) = pending.pop() {
            if position == Position::Whole
                && let Some(error) = self.partial(part)
            {
                return Some(error);
            }
            match &part.kind {
                TypeExprKind::App(function, argument)
                | TypeExprKind::KindApp(function, argument) => {
                    pending.push((argument, Position::Whole));
                    pending.push((function, Position::Applied));
                }
                _ => part.for_each_child(|child| pending.push((child, Position::Whole))),
            }
        }
        None
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    Whole,
    /// More arguments follow.
    Applied,
}

/// Visits the largest types inside this one that are not applied to anything.
fn for_each_whole_part(mut ty: &mut TypeExpr, mut visit: impl FnMut(&mut TypeExpr)) {
    while matches!(ty.kind, TypeExprKind::App(..) | TypeExprKind::KindApp(..)) {
        let (TypeExprKind::App(function, argument) | TypeExprKind::KindApp(function, argument)) =
            &mut ty.kind
        else {
            return;
        };
        visit(argument);
        ty = function;
    }
    ty.for_each_child_mut(visit);
}
