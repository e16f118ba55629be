//! Template Haskell's quotes, and the splices inside them.
//!
//! A program that has one is checked but never run, so a quote expands to no more than decides its
//! type. What an untyped quote says is renamed and then dropped. Only its *holes* are kept: the
//! splices, and the variables from outside it, whose values have to be lifted.
//!
//! ```haskell
//! power n = [| \x -> x * $(power (n - 1)) + n |]
//! power n = quotedExpr [exprHole (power (n - 1)), liftedHole n]
//! ```

use dicta_base::{Name, known};
use dicta_hir::{Argument, ExprId, ExprKind, Literal, LocalId, PatKind, Var};
use dicta_source::Span;
use dicta_syntax::ast::{self, QName, Quote};

use super::BodyRenamer;
use crate::errors::{QuoteError, Sort, Unsupported};
use crate::shadowing::Depth;
use crate::types::{Site, TypeRenamer};

/// A quote, or a splice in one, that encloses the code being renamed. The two alternate.
pub(super) struct Bracket {
    /// How many locals had been made when it opened. Any later one in scope is bound inside it.
    first_local: usize,
    /// For a typed quote, a variable whose type tells its splices which monad they are in.
    monad: Option<LocalId>,
    holes: Vec<ExprId>,
}

const SPLICES: &str = "Template Haskell splices";

impl BodyRenamer<'_, '_> {
    pub(super) fn quote(&mut self, quote: &Quote, span: Span) -> ExprKind {
        let known = known();
        if !self.cx.scope.has_template_haskell() {
            let feature = "Template Haskell quotes without an installed GHC";
            self.cx.report(span, Unsupported(feature));
            return ExprKind::Error;
        }
        match *quote {
            Quote::ValueName(name) => self.value_name(name),
            Quote::TypeName(name) => self.type_name(name),
            _ if self.is_in_quote() => {
                self.cx.report(span, QuoteError::Nested);
                ExprKind::Error
            }
            Quote::TypedExpr(expr) => self.typed_quote(expr, span),
            Quote::Expr(expr) => {
                self.untyped_quote(known.quoted_expr, span, |it| _ = it.expr(expr))
            }
            Quote::Pattern(pattern) => self.untyped_quote(known.quoted_pattern, span, |this| {
                let outer = this.locals.scope.depth();
                this.match_pattern(pattern);
                this.count_as_used(outer);
            }),
            Quote::Type(ty) => self.untyped_quote(known.quoted_type, span, |this| {
                TypeRenamer::new(this.cx, Site::Argument).ty(ty);
            }),
            Quote::Decls(ref decls) => self.untyped_quote(known.quoted_declarations, span, |it| {
                it.quoted_declarations(decls)
            }),
        }
    }

    /// `$code` where an expression stands.
    pub(super) fn splice(&mut self, code: ast::ExprId, span: Span) -> ExprKind {
        self.fill_hole(known().expr_hole, code, span);
        ExprKind::Error
    }

    pub(super) fn pattern_splice(&mut self, code: ast::ExprId, span: Span) -> PatKind {
        self.fill_hole(known().pattern_hole, code, span);
        PatKind::Wildcard
    }

    /// `$$code`.
    pub(super) fn typed_splice(&mut self, code: ast::ExprId, span: Span) -> ExprKind {
        let Some(quote) = self.enclosing_quote(span) else {
            return ExprKind::Error;
        };
        let Some(monad) = quote.monad else {
            self.cx.report(span, QuoteError::TypedSpliceInUntypedQuote);
            return ExprKind::Error;
        };
        let monad = self.alloc_expr(ExprKind::Var(Var::Local(monad)), span);
        let (code, _) = self.in_bracket(None, |this| this.expr(code));
        self.helper(known().typed_splice, [monad, code], span)
    }

    /// An untyped quote may mention a name that is in scope only where it is spliced.
    pub(super) fn may_be_unbound(&self, name: QName) -> bool {
        let is_untyped = self.brackets.last().is_some_and(|it| it.monad.is_none());
        self.is_in_quote() && is_untyped && name.qualifier.is_none()
    }

    /// Checks the use of a local against the stage at which it is bound.
    pub(super) fn check_stage(&mut self, local: LocalId, name: QName) {
        match (self.is_quoted(local), self.is_in_quote()) {
            // `[| \x -> $x |]` runs `x` before it has a value.
            (true, false) => self.cx.report(name.span, QuoteError::TooEarly(name.text)),
            (false, true) => {
                let value = self.alloc_expr(ExprKind::Var(Var::Local(local)), name.span);
                self.add_hole(known().lifted_hole, value, name.span);
            }
            _ => {}
        }
    }

    fn is_in_quote(&self) -> bool {
        self.brackets.len() % 2 == 1
    }

    fn is_quoted(&self, local: LocalId) -> bool {
        let number = local.into_raw().into_u32() as usize;
        self.brackets.partition_point(|it| it.first_local <= number) % 2 == 1
    }

    fn enclosing_quote(&mut self, splice: Span) -> Option<&Bracket> {
        if !self.is_in_quote() {
            self.cx.report(splice, Unsupported(SPLICES));
            return None;
        }
        self.brackets.last()
    }

    fn untyped_quote(
        &mut self,
        helper: Name,
        span: Span,
        rename: impl FnOnce(&mut Self),
    ) -> ExprKind {
        let ((), holes) = self.in_bracket(None, |this| {
            let outer_names = this.cx.quoted_names.len();
            this.cx.type_splices = Some(Vec::new());
            this.scoped(rename);
            for code in this.cx.type_splices.take().unwrap_or_default() {
                this.fill_hole(known().type_hole, code, this.cx.syntax[code].span);
            }
            this.cx.quoted_names.truncate(outer_names);
        });
        let holes = self.alloc_expr(ExprKind::List(holes), span);
        self.helper(helper, [holes], span)
    }

    /// Its body is checked like any other code.
    fn typed_quote(&mut self, expr: ast::ExprId, span: Span) -> ExprKind {
        let monad = self.fresh_local(span);
        let (body, holes) = self.in_bracket(Some(monad), |this| this.expr(expr));
        let parameter = self.local_pattern(monad, span);
        let body = self.abstraction(vec![parameter], body, span);
        let holes = self.alloc_expr(ExprKind::List(holes), span);
        self.helper(known().typed_quote, [holes, body], span)
    }

    fn in_bracket<T>(
        &mut self,
        monad: Option<LocalId>,
        rename: impl FnOnce(&mut Self) -> T,
    ) -> (T, Vec<ExprId>) {
        let outer_splices = self.cx.type_splices.take();
        self.brackets.push(Bracket {
            first_local: self.body.locals.len(),
            monad,
            holes: Vec::new(),
        });
        let result = rename(self);
        self.cx.type_splices = outer_splices;
        (
            result,
            self.brackets.pop().map(|it| it.holes).unwrap_or_default(),
        )
    }

    pub(super) fn fill_hole(&mut self, helper: Name, code: ast::ExprId, span: Span) {
        let Some(quote) = self.enclosing_quote(span) else {
            return;
        };
        if quote.monad.is_some() {
            return self.cx.report(span, QuoteError::UntypedSpliceInTypedQuote);
        }
        let (code, _) = self.in_bracket(None, |this| this.expr(code));
        self.add_hole(helper, code, span);
    }

    fn add_hole(&mut self, helper: Name, argument: ExprId, span: Span) {
        let hole = self.helper(helper, [argument], span);
        let hole = self.alloc_expr(hole, span);
        if let Some(quote) = self.brackets.last_mut() {
            quote.holes.push(hole);
        }
    }

    /// What a quoted pattern or declaration binds is for the code around its splice.
    pub(super) fn count_as_used(&mut self, outer: Depth) {
        for local in self.locals.bound_since(outer) {
            self.locals.record_use(local);
        }
    }

    /// `'f` or `'Just`.
    fn value_name(&mut self, name: QName) -> ExprKind {
        let local = self
            .locals
            .scope
            .get(name.text)
            .filter(|_| name.qualifier.is_none());
        match local {
            Some(local) => self.locals.record_use(local),
            None if name.is_constructor() => self.look_up_name(Sort::Constructor, name),
            None => self.look_up_name(Sort::Variable, name),
        }
        self.quoted_name(name)
    }

    /// `''T` or `''a`.
    fn type_name(&mut self, name: QName) -> ExprKind {
        if name.qualifier.is_some() || !self.cx.type_vars.mark_used(name.text) {
            self.look_up_name(Sort::Type, name);
        }
        self.quoted_name(name)
    }

    /// A splice may name what the quote around it declares: `[d| data T = A; x = $(conE 'A) |]`.
    fn look_up_name(&mut self, sort: Sort, name: QName) {
        if !self.cx.is_declared_by_quote(sort.namespace(), name) {
            self.cx.lookup(sort, name);
        }
    }

    fn quoted_name(&mut self, name: QName) -> ExprKind {
        let text = name.text.as_str().chars().map(u32::from).collect();
        let text = self.alloc_expr(ExprKind::Lit(Literal::String(text)), name.span);
        self.helper(known().quoted_name, [text], name.span)
    }

    fn helper<const N: usize>(
        &mut self,
        name: Name,
        arguments: [ExprId; N],
        span: Span,
    ) -> ExprKind {
        let function = self.alloc_expr(ExprKind::Var(Var::Global(name)), span);
        ExprKind::App(function, arguments.map(Argument::Value).into())
    }
}
