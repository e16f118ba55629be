//! Expressions and statements.

use dicta_source::{Diagnostic, Extension, Span};

use super::{Builder, Mark, tuple_name};
use crate::ast::{
    Alternative, Chain, ExprId, ExprKind, Field, Fields, Guarded, Literal, Node, Operand, QName,
    Statement, StatementKind, TypeId,
};
use crate::codes;

/// What a node is, as long as its surroundings have not said that it may be there.
pub(super) enum Unclaimed {
    As(QName, ExprId),
    Marked(Mark, ExprId),
    View(ExprId, ExprId),
    /// Claimed by the parentheses around it.
    Section,
    /// Claimed by a pattern, whose error is the better one. Otherwise it needs its extension.
    TupleSection,
}

impl Builder<'_> {
    fn unclaimed_expr(&mut self, unclaimed: Unclaimed, kind: ExprKind, span: Span) -> ExprId {
        let id = self.expr(kind, span);
        self.unclaimed_exprs.insert(id, unclaimed);
        id
    }

    pub(super) fn refuse_expr(&mut self, id: ExprId, unclaimed: &Unclaimed) {
        let span = self.expr_span(id);
        let (code, message, hint) = match unclaimed {
            Unclaimed::TupleSection => {
                return self.require(
                    Extension::TupleSections,
                    codes::TUPLE_SECTIONS_OFF,
                    span,
                    "a tuple section",
                );
            }
            _ if self.has_failed => return,
            Unclaimed::As(..) => (
                codes::AS_PATTERN_IN_EXPRESSION,
                "an as-pattern cannot be an expression",
                "a type application needs a space before the `@`",
            ),
            Unclaimed::Marked(Mark::Strict, _) => (
                codes::BANG_PATTERN_IN_EXPRESSION,
                "a bang pattern cannot be an expression",
                "for the operator, put a space after the `!`",
            ),
            Unclaimed::Marked(Mark::Lazy, _) => (
                codes::LAZY_PATTERN_IN_EXPRESSION,
                "a lazy pattern cannot be an expression",
                "for the operator, put a space after the `~`",
            ),
            Unclaimed::View(..) => (
                codes::VIEW_PATTERN_IN_EXPRESSION,
                "a view pattern cannot be an expression",
                "a lambda starts with a backslash",
            ),
            Unclaimed::Section => (
                codes::BARE_SECTION,
                "an operator lacks an operand here",
                "a section needs parentheses of its own",
            ),
        };
        self.fail_with::<()>(Diagnostic::error(code, span, message).with_hint(hint));
    }

    pub(crate) fn as_pattern(&mut self, name: QName, pattern: ExprId) -> ExprId {
        self.unclaimed_expr(
            Unclaimed::As(name, pattern),
            ExprKind::Error,
            name.span.to(self.expr_span(pattern)),
        )
    }

    pub(crate) fn marked_pattern(&mut self, mark: Mark, start: Span, pattern: ExprId) -> ExprId {
        self.unclaimed_expr(
            Unclaimed::Marked(mark, pattern),
            ExprKind::Error,
            start.to(self.expr_span(pattern)),
        )
    }

    pub(crate) fn view_pattern(&mut self, view: ExprId, pattern: ExprId) -> ExprId {
        let span = self.expr_span(view).to(self.expr_span(pattern));
        self.unclaimed_expr(Unclaimed::View(view, pattern), ExprKind::Error, span)
    }

    pub(crate) fn reference(&mut self, name: QName) -> ExprId {
        self.expr(
            if name.is_constructor() {
                ExprKind::Con(name)
            } else {
                ExprKind::Var(name)
            },
            name.span,
        )
    }

    pub(crate) fn literal(
        &mut self,
        read: fn(&mut Self, Span) -> Option<Literal>,
        span: Span,
    ) -> ExprId {
        let kind = read(self, span).map_or(ExprKind::Error, ExprKind::Literal);
        self.expr(kind, span)
    }

    pub(crate) fn apply(&mut self, function: ExprId, argument: ExprId) -> ExprId {
        self.check_block_argument(function);
        self.check_block_argument(argument);
        self.expr(
            ExprKind::Apply(function, argument),
            self.expr_span(function).to(self.expr_span(argument)),
        )
    }

    fn check_block_argument(&mut self, id: ExprId) {
        let (code, feature) = match self.arenas[id].kind {
            ExprKind::Do(..) => (
                codes::DO_AS_ARGUMENT,
                "applying to or with a bare `do` block",
            ),
            ExprKind::Case(..) => (codes::CASE_AS_ARGUMENT, "applying to or with a bare `case`"),
            ExprKind::Lambda(..) | ExprKind::LambdaCase(_) => {
                (codes::LAMBDA_AS_ARGUMENT, "a bare lambda as an argument")
            }
            ExprKind::Let(..) => (codes::LET_AS_ARGUMENT, "a bare `let` as an argument"),
            ExprKind::If(..) => (codes::IF_AS_ARGUMENT, "a bare `if` as an argument"),
            _ => return,
        };
        self.require(Extension::BlockArguments, code, self.expr_span(id), feature);
    }

    pub(crate) fn apply_to_type(&mut self, function: ExprId, at: Span, argument: TypeId) -> ExprId {
        let span = at.to(self.type_span(argument));
        self.require(
            Extension::TypeApplications,
            codes::TYPE_APPLICATIONS_OFF,
            span,
            "a type application",
        );
        self.expr(
            ExprKind::TypeApply(function, argument),
            self.expr_span(function).to(span),
        )
    }

    pub(crate) fn cost_centre(&mut self, pragma: Span, operand: Operand) -> Operand {
        if self
            .source(pragma)
            .split('"')
            .nth(1)
            .is_some_and(|label| label.contains(' '))
        {
            self.report(
                codes::SPACE_IN_COST_CENTRE,
                pragma,
                "the name of a cost centre cannot hold a space",
            );
        }
        self.cost_centres.insert(operand.expr, pragma);
        operand
    }

    /// For a chain that something follows, which a pragma before its last operand would seem to cover.
    fn check_cost_centre(&mut self, chain: &Chain<Operand>) {
        if let Some(&pragma) = chain
            .rest
            .last()
            .and_then(|(_, last)| self.cost_centres.get(&last.expr))
        {
            let message = "this pragma could change how the operators around it group, so it needs parentheses";
            self.report(codes::MISPLACED_COST_CENTRE, pragma, message);
        }
    }

    pub(crate) fn extend_chain(
        &mut self,
        mut chain: Chain<Operand>,
        operator: QName,
        operand: Operand,
    ) -> Chain<Operand> {
        self.check_cost_centre(&chain);
        chain.rest.push((operator, operand));
        chain
    }

    #[inline]
    pub(crate) fn chain(&mut self, chain: Chain<Operand>) -> ExprId {
        if chain.rest.is_empty() && chain.first.minus.is_none() {
            return chain.first.expr;
        }
        let last = chain.rest.last().map_or(chain.first, |&(_, last)| last);
        let span = self.operand_span(chain.first).to(self.expr_span(last.expr));
        self.expr(ExprKind::Chain(chain), span)
    }

    pub(super) fn operand_span(&self, operand: Operand) -> Span {
        let span = self.expr_span(operand.expr);
        operand.minus.map_or(span, |minus| minus.to(span))
    }

    pub(crate) fn annotated(&mut self, operands: Chain<Operand>, ty: TypeId) -> ExprId {
        self.check_cost_centre(&operands);
        let subject = self.chain(operands);
        self.expr(
            ExprKind::Annotated(subject, ty),
            self.expr_span(subject).to(self.type_span(ty)),
        )
    }

    pub(crate) fn left_section(&mut self, operands: Chain<Operand>, operator: QName) -> ExprId {
        let operand = self.chain(operands);
        let span = self.expr_span(operand).to(operator.span);
        self.unclaimed_expr(
            Unclaimed::Section,
            ExprKind::LeftSection(operand, operator),
            span,
        )
    }

    pub(crate) fn right_section(&mut self, operator: QName, operand: ExprId) -> ExprId {
        let span = operator.span.to(self.expr_span(operand));
        self.unclaimed_expr(
            Unclaimed::Section,
            ExprKind::RightSection(operator, operand),
            span,
        )
    }

    pub(crate) fn parenthesised(&mut self, inner: ExprId, span: Span) -> ExprId {
        if !matches!(self.unclaimed_exprs.get(&inner), Some(Unclaimed::Section)) {
            return self.expr(ExprKind::Paren(inner), span);
        }
        self.unclaimed_exprs.remove(&inner);
        self.arenas.exprs[inner].span = span;
        inner
    }

    pub(crate) fn tuple(&mut self, slots: Vec<Option<ExprId>>, span: Span) -> ExprId {
        let present: Vec<_> = slots.iter().flatten().copied().collect();
        if present.len() == slots.len() {
            self.expr(ExprKind::Tuple(present), span)
        } else if present.is_empty() {
            self.reference(tuple_name(slots.len(), span))
        } else {
            self.unclaimed_expr(Unclaimed::TupleSection, ExprKind::TupleSection(slots), span)
        }
    }

    pub(crate) fn range(
        &mut self,
        first: Vec<ExprId>,
        dots: Span,
        to: Option<ExprId>,
        span: Span,
    ) -> ExprId {
        if first.len() > 2 {
            self.reject(
                codes::PARSE_ERROR,
                dots,
                "at most two elements can come before `..`",
            );
        }
        self.expr(
            ExprKind::Range {
                from: first[0],
                then: first.get(1).copied(),
                to,
            },
            span,
        )
    }

    pub(crate) fn comprehension(
        &mut self,
        head: ExprId,
        qualifiers: Vec<Statement>,
        second_bar: Option<Span>,
        span: Span,
    ) -> ExprId {
        if let Some(bar) = second_bar {
            let feature = "a second `|` in a comprehension";
            self.out_of_scope::<()>(
                Extension::ParallelListComp,
                codes::UNEXPECTED_STATEMENT,
                bar,
                feature,
            );
        }
        self.expr(ExprKind::Comprehension(head, qualifiers), span)
    }

    pub(crate) fn field(&mut self, name: QName, value: Option<ExprId>) -> Field<ExprId> {
        if name.is_constructor() {
            self.reject(
                codes::PARSE_ERROR,
                name.span,
                format!("expected a field, but `{name}` is a constructor"),
            );
        } else if value.is_none() {
            self.require(
                Extension::NamedFieldPuns,
                codes::PUNS_OFF,
                name.span,
                "a field with no `=`",
            );
        }
        Field {
            name,
            value,
            span: value.map_or(name.span, |value| name.span.to(self.expr_span(value))),
        }
    }

    pub(crate) fn record(
        &mut self,
        subject: ExprId,
        fields: Fields<ExprId>,
        close: Span,
    ) -> ExprId {
        let span = self.expr_span(subject).to(close);
        self.require(
            Extension::TraditionalRecordSyntax,
            codes::RECORD_SYNTAX_OFF,
            span,
            "record syntax",
        );
        if let ExprKind::Con(constructor) = self.arenas[subject].kind {
            if let Some(dots) = fields.wildcard {
                self.require(
                    Extension::RecordWildCards,
                    codes::RECORD_WILDCARDS_OFF,
                    dots,
                    "`..` in a record",
                );
            }
            return self.expr(ExprKind::Construct(constructor, Box::new(fields)), span);
        }
        if let Some(dots) = fields.wildcard {
            self.reject(
                codes::WILDCARD_IN_UPDATE,
                dots,
                "a record update cannot use `..`",
            );
        } else if fields.fields.is_empty() {
            self.reject(
                codes::EMPTY_UPDATE,
                span,
                "this record update has no fields",
            );
        }
        self.expr(ExprKind::Update(subject, fields.fields), span)
    }

    pub(crate) fn lambda(&mut self, start: Span, parameters: Vec<ExprId>, body: ExprId) -> ExprId {
        let patterns = self.patterns(&parameters);
        self.expr(
            ExprKind::Lambda(patterns, body),
            start.to(self.expr_span(body)),
        )
    }

    /// `semicolon` is one that stands before `then` or `else`.
    pub(crate) fn conditional(
        &mut self,
        start: Span,
        [test, yes, no]: [ExprId; 3],
        semicolon: Option<Span>,
    ) -> ExprId {
        if let Some(semicolon) = semicolon {
            let feature = "starting a statement with `then` or `else`";
            self.require(
                Extension::DoAndIfThenElse,
                codes::SEMICOLON_IN_CONDITIONAL,
                semicolon,
                feature,
            );
        }
        self.expr(ExprKind::If(test, yes, no), start.to(self.expr_span(no)))
    }

    pub(crate) fn multi_way_if(&mut self, arms: Vec<Guarded>, span: Span) -> ExprId {
        self.require(
            Extension::MultiWayIf,
            codes::MULTI_WAY_IF_OFF,
            Span::new(span.start, span.start + 2),
            "`if |`",
        );
        self.expr(ExprKind::MultiWayIf(arms), span)
    }

    /// With no subject, it is `\case`.
    pub(crate) fn case(
        &mut self,
        subject: Option<ExprId>,
        arms: Vec<Alternative>,
        span: Span,
    ) -> ExprId {
        if arms.is_empty() && !self.options.has(Extension::EmptyCase) {
            let message = "a `case` with no alternatives needs the EmptyCase extension";
            self.unless_cut_short.push(
                Diagnostic::error(codes::EMPTY_CASE_OFF, span, message)
                    .needing(Extension::EmptyCase),
            );
        }
        let Some(subject) = subject else {
            self.require(
                Extension::LambdaCase,
                codes::LAMBDA_CASE_OFF,
                span,
                "`\\case`",
            );
            return self.expr(ExprKind::LambdaCase(arms), span);
        };
        self.expr(ExprKind::Case(subject, arms), span)
    }

    pub(crate) fn bind_statement(&mut self, pattern: ExprId, value: ExprId) -> Statement {
        let span = self.expr_span(pattern).to(self.expr_span(value));
        Node {
            kind: StatementKind::Bind(self.pattern(pattern), value),
            span,
        }
    }

    pub(crate) fn do_block(&mut self, mut statements: Vec<Statement>, span: Span) -> ExprId {
        let keyword = crate::ast::DoKeyword {
            qualifier: None,
            is_recursive: false,
        };
        let error = match statements.last() {
            Some(&Node {
                kind: StatementKind::Expr(last),
                ..
            }) => {
                statements.pop();
                return self.expr(ExprKind::Do(keyword, statements, last), span);
            }
            Some(last) => Diagnostic::error(
                codes::LAST_STATEMENT,
                last.span,
                "a `do` block must end with an expression",
            ),
            None => Diagnostic::error(codes::EMPTY_DO, span, "this `do` block is empty"),
        };
        self.unless_cut_short.push(error);
        let missing = self.expr(ExprKind::Error, span);
        self.expr(ExprKind::Do(keyword, statements, missing), span)
    }
}
