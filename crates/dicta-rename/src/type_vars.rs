//! The type variables that are in scope.

use dicta_base::Symbol;
use dicta_source::Span;
use dicta_syntax::ast::Ident;

use crate::shadowing::{Depth, Shadowing};

#[derive(Clone, Copy)]
struct TypeVar {
    span: Span,
    is_used: bool,
    /// Its place in the order of binding.
    number: u32,
}

#[derive(Default)]
pub(crate) struct TypeVars {
    scope: Shadowing<TypeVar>,
    /// How many binders there have been.
    count: u32,
    /// The earliest variable that has been used since the innermost [`Watch`] began.
    earliest_used: Option<u32>,
}

/// Notices the use of a variable that was in scope when it began.
pub(crate) struct Watch {
    count: u32,
    outer_use: Option<u32>,
}

impl TypeVars {
    pub(crate) fn depth(&self) -> Depth {
        self.scope.depth()
    }

    /// Ends the scope of the variables that have been bound since.
    pub(crate) fn leave(&mut self, depth: Depth) {
        self.scope.truncate(depth);
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = Symbol> {
        self.scope.names()
    }

    pub(crate) fn contains(&self, name: Symbol) -> bool {
        self.scope.get(name).is_some()
    }

    /// Binds a variable that has a binder of its own.
    pub(crate) fn bind(&mut self, name: Ident) {
        let variable = TypeVar {
            span: name.span,
            is_used: false,
            number: self.count,
        };
        self.count += 1;
        self.scope.push(name.text, variable);
    }

    /// Brings variables into scope that are bound elsewhere, or by a mention.
    pub(crate) fn extend(&mut self, names: impl IntoIterator<Item = Symbol>) {
        let variable = TypeVar {
            span: Span::default(),
            is_used: true,
            number: self.count,
        };
        self.count += 1;
        for name in names {
            self.scope.push(name, variable);
        }
    }

    /// Where a variable of this name has been bound since the scope had this depth.
    pub(crate) fn binder_since(&self, depth: Depth, name: Symbol) -> Option<Span> {
        Some(self.scope.get_above(depth, name)?.span)
    }

    /// Counts a use, and tells whether the variable is in scope.
    pub(crate) fn mark_used(&mut self, name: Symbol) -> bool {
        let Some(variable) = self.scope.get_mut(name) else {
            return false;
        };
        variable.is_used = true;
        self.earliest_used = self
            .earliest_used
            .into_iter()
            .chain([variable.number])
            .min();
        true
    }

    pub(crate) fn watch(&mut self) -> Watch {
        Watch {
            count: self.count,
            outer_use: self.earliest_used.take(),
        }
    }

    /// Whether a variable from before the watch has been used during it.
    pub(crate) fn end_watch(&mut self, watch: Watch) -> bool {
        let inner_use = self.earliest_used;
        self.earliest_used = inner_use.into_iter().chain(watch.outer_use).min();
        inner_use.is_some_and(|number| number < watch.count)
    }

    pub(crate) fn is_unused(&self, name: Symbol) -> bool {
        self.scope
            .get(name)
            .is_some_and(|variable| !variable.is_used)
    }
}
