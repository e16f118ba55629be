//! The code of one unit: expressions, patterns and local bindings.
//!
//! `locals` holds the state. The other files follow the grammar, and so call one another.

mod bindings;
mod clause;
mod expr;
mod locals;
mod overloading;
mod pattern;
mod pattern_synonym;
mod pragmas;
mod quote;
mod quoted_declarations;
mod record;
mod unboxed;
mod variables;

use dicta_base::Name;
use dicta_hir::{Body, Expr, ExprId, ExprKind, Pat, PatId, PatKind, Var};
use dicta_source::Span;
use dicta_syntax::ast::{Ident, TypeId};

use crate::context::Context;
use crate::types::{self, Site};
use locals::Locals;
use variables::Binders;

pub(crate) struct BodyRenamer<'c, 'a> {
    pub(crate) cx: &'c mut Context<'a>,
    locals: Locals,
    body: Body,
    /// The top-level function or method that is being renamed.
    outermost_function: Option<Span>,
    /// The outermost comes first.
    brackets: Vec<quote::Bracket>,
    /// The type variables that the `@t` patterns of the current match have bound so far.
    type_binders: Vec<Ident>,
}

impl<'c, 'a> BodyRenamer<'c, 'a> {
    pub(crate) fn new(cx: &'c mut Context<'a>) -> Self {
        Self {
            cx,
            locals: Locals::default(),
            body: Body::default(),
            outermost_function: None,
            brackets: Vec::new(),
            type_binders: Vec::new(),
        }
    }

    /// Gives a top-level variable of this unit its partial signature.
    pub(crate) fn add_partial_signature(&mut self, name: Name, written: TypeId) {
        let signature = types::signature(self.cx, written, Site::Partial);
        self.body
            .partial_signatures
            .push((Var::Global(name), signature));
    }

    pub(crate) fn finish(self) -> Body {
        debug_assert!(self.locals.names().next().is_none());
        self.body
    }

    fn alloc_expr(&mut self, kind: ExprKind, span: Span) -> ExprId {
        let loc = self.cx.loc(span);
        self.body.exprs.alloc(Expr { kind, loc })
    }

    fn alloc_pattern(&mut self, kind: PatKind, span: Span) -> PatId {
        let loc = self.cx.loc(span);
        self.body.pats.alloc(Pat { kind, loc })
    }
}
