//! The type variables that are in scope.

use dicta_base::Symbol;
use dicta_source::Span;
use dicta_syntax::ast::Ident;

use crate::shadowing::{Depth, Shadowing};

#[derive(Clone, Copy)]
struct TypeVar {
    span: Span,
    is_used: bool,
}

#[derive(Default)]
pub(crate) struct TypeVars(Shadowing<TypeVar>);

impl TypeVars {
    pub(crate) fn depth(&self) -> Depth {
        self.0.depth()
    }

    /// Ends the scope of the variables that have been bound since.
    pub(crate) fn leave(&mut self, depth: Depth) {
        self.0.truncate(depth);
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = Symbol> {
        self.0.names()
    }

    pub(crate) fn contains(&self, name: Symbol) -> bool {
        self.0.get(name).is_some()
    }

    /// Binds a variable that has a binder of its own.
    pub(crate) fn bind(&mut self, name: Ident) {
        let variable = TypeVar {
            span: name.span,
            is_used: false,
        };
        self.0.push(name.text, variable);
    }

    /// Brings variables into scope that are bound elsewhere, or by a mention.
    pub(crate) fn extend(&mut self, names: impl IntoIterator<Item = Symbol>) {
        let variable = TypeVar {
            span: Span::default(),
            is_used: true,
        };
        for name in names {
            self.0.push(name, variable);
        }
    }

    /// Where a variable of this name has been bound since the scope had this depth.
    pub(crate) fn binder_since(&self, depth: Depth, name: Symbol) -> Option<Span> {
        Some(self.0.get_above(depth, name)?.span)
    }

    /// Counts a use, and tells whether the variable is in scope.
    pub(crate) fn mark_used(&mut self, name: Symbol) -> bool {
        let Some(variable) = self.0.get_mut(name) else {
            return false;
        };
        variable.is_used = true;
        true
    }

    pub(crate) fn is_unused(&self, name: Symbol) -> bool {
        self.0.get(name).is_some_and(|variable| !variable.is_used)
    }
}
