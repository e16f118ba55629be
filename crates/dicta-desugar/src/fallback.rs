//! What happens when a pattern or a guard fails: the next thing is tried.

use dicta_base::sym;
use dicta_core::{Expr, Local};
use dicta_types::Type;

use crate::build;
use crate::desugarer::Desugarer;

/// What to do when a match fails. It is always small enough to write out again.
#[derive(Clone, Copy)]
pub(crate) enum Fallback {
    /// A join point: a variable that occurs only where a match has failed.
    Jump(Local),
    /// The loop of a comprehension, on the rest of its list.
    Call(Local, Local),
    /// The empty list of this element type.
    Nil(Type),
}

/// Generates what follows a successful match.
pub(crate) type Success<'s, 'a> = &'s mut dyn FnMut(&mut Desugarer<'a>) -> Expr;

impl Desugarer<'_> {
    pub(crate) fn fall_back(&mut self, fallback: Fallback) -> Expr {
        match fallback {
            Fallback::Jump(label) => self.locals.mention(label),
            Fallback::Call(go, rest) => {
                build::call(self.locals.mention(go), [self.locals.mention(rest)])
            }
            Fallback::Nil(element) => Expr::List(element, Vec::new()),
        }
    }

    /// Generates `attempt`, and `otherwise` too if the attempt can fail.
    pub(crate) fn or_else(
        &mut self,
        result: Type,
        attempt: impl FnOnce(&mut Self, Fallback) -> Expr,
        otherwise: impl FnOnce(&mut Self) -> Expr,
    ) -> Expr {
        let label = self.locals.fresh(sym!("fallback"), result);
        let code = attempt(self, Fallback::Jump(label.local));
        if !self.locals.is_used(label.local) {
            return code;
        }
        let otherwise = otherwise(self);
        self.locals.bind_temporary(label, otherwise, code)
    }

    /// Tries each item when those before it have failed. One that cannot be reached gets no code.
    pub(crate) fn first_of<T>(
        &mut self,
        mut items: impl ExactSizeIterator<Item = T>,
        result: Type,
        fallback: Fallback,
        mut attempt: impl FnMut(&mut Self, T, Fallback) -> Expr,
    ) -> Expr {
        let mut earlier = Vec::new();
        let mut rest = loop {
            let Some(item) = items.next() else {
                break self.fall_back(fallback);
            };
            if items.len() == 0 {
                break attempt(self, item, fallback);
            }
            let label = self.locals.fresh(sym!("fallback"), result);
            let code = attempt(self, item, Fallback::Jump(label.local));
            if !self.locals.is_used(label.local) {
                break code;
            }
            earlier.push((label, code));
        };
        for (label, code) in earlier.into_iter().rev() {
            rest = self.locals.bind_temporary(label, rest, code);
        }
        rest
    }
}
