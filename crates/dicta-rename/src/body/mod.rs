//! The code of one unit: expressions, patterns and local bindings.
//!
//! `locals` holds the state. The other files follow the grammar, and so call one another.

mod bindings;
mod clause;
mod expr;
mod locals;
mod overloading;
mod pattern;
mod record;
mod variables;

use dicta_hir::{Body, Expr, ExprId, ExprKind, Pat, PatId, PatKind};
use dicta_source::Span;

use crate::context::Context;
use locals::Locals;
pub(crate) use variables::Binders;

pub(crate) struct BodyRenamer<'c, 'a> {
    pub(crate) cx: &'c mut Context<'a>,
    locals: Locals,
    body: Body,
}

impl<'c, 'a> BodyRenamer<'c, 'a> {
    pub(crate) fn new(cx: &'c mut Context<'a>) -> Self {
        Self {
            cx,
            locals: Locals::default(),
            body: Body::default(),
        }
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
