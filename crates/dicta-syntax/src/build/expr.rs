//! Expressions.

use dicta_source::{Extension, Span};

use super::forms::{Mark, Parameter};
use super::unclaimed::LooseExpr;
use super::{Builder, tuple_name, unboxed_name};
use crate::ast::{
    Alternative, Chain, Clause, ExprId, ExprKind, Guarded, Literal, Notation, Operand, QName,
    Quote, Rhs, SumPosition, TypeId,
};
use crate::fault::{ExprFault, Feature};

/// One of the builder's methods that read a literal from its token.
pub(crate) type ReadLiteral<B> = fn(&mut B, Span) -> Option<Literal>;

impl Builder<'_> {
    fn loose_expr(&mut self, loose: LooseExpr, kind: ExprKind, span: Span) -> ExprId {
        let id = self.expr(kind, span);
        self.unclaimed.exprs.insert(id, loose);
        id
    }

    pub(crate) fn as_pattern(&mut self, name: QName, pattern: ExprId) -> ExprId {
        let span = name.span.to(self.expr_span(pattern));
        self.loose_expr(LooseExpr::As(name, pattern), ExprKind::Error, span)
    }

    pub(crate) fn marked_pattern(&mut self, mark: Mark, start: Span, pattern: ExprId) -> ExprId {
        let span = start.to(self.expr_span(pattern));
        self.loose_expr(LooseExpr::Marked(mark, pattern), ExprKind::Error, span)
    }

    pub(crate) fn view_pattern(&mut self, view: ExprId, pattern: ExprId) -> ExprId {
        let span = self.expr_span(view).to(self.expr_span(pattern));
        self.loose_expr(LooseExpr::View(view, pattern), ExprKind::Error, span)
    }

    pub(crate) fn reference(&mut self, name: QName) -> ExprId {
        let kind = if name.is_constructor() {
            ExprKind::Con(name)
        } else {
            ExprKind::Var(name)
        };
        self.expr(kind, name.span)
    }

    pub(crate) fn literal(&mut self, read: ReadLiteral<Self>, span: Span) -> ExprId {
        let Some(literal) = read(self, span) else {
            return self.expr(ExprKind::Error, span);
        };
        // No number is minus zero, so `-0.0` has to negate one.
        let is_minus_zero = self.source(span).starts_with('-') && literal.is_zero();
        let id = self.expr(ExprKind::Literal(literal), span);
        if is_minus_zero {
            return self.expr(ExprKind::Negate(id), span);
        }
        id
    }

    /// An expression that consists of a mark and an operand, such as `-x` or `$x`.
    pub(crate) fn prefixed(
        &mut self,
        kind: fn(ExprId) -> ExprKind,
        mark: Span,
        operand: ExprId,
    ) -> ExprId {
        self.expr(kind(operand), mark.to(self.expr_span(operand)))
    }

    pub(crate) fn apply(&mut self, function: ExprId, argument: ExprId) -> ExprId {
        self.check_block_argument(function);
        self.check_block_argument(argument);
        let span = self.expr_span(function).to(self.expr_span(argument));
        self.expr(ExprKind::Apply(function, argument), span)
    }

    fn check_block_argument(&mut self, id: ExprId) {
        let feature = match self.arenas[id].kind {
            ExprKind::Do(..) => Feature::BareDo,
            ExprKind::Case(..) => Feature::BareCase,
            ExprKind::Lambda(..) | ExprKind::LambdaCase(_) | ExprKind::LambdaCases(_) => {
                Feature::BareLambda
            }
            ExprKind::Let(..) => Feature::BareLet,
            ExprKind::If(..) => Feature::BareIf,
            _ => return,
        };
        self.require(feature, self.expr_span(id));
    }

    pub(crate) fn apply_to_type(&mut self, function: ExprId, argument: TypeId) -> ExprId {
        let span = self.expr_span(function).to(self.type_span(argument));
        let kind = ExprKind::TypeApply(function, argument);
        if self.has(Extension::TypeApplications) {
            return self.expr(kind, span);
        }
        self.loose_expr(LooseExpr::TypeApplication, kind, span)
    }

    pub(crate) fn cost_centre(&mut self, pragma: Span, operand: Operand) -> Operand {
        let label = self.source(pragma).split('"').nth(1);
        if label.is_some_and(|label| label.contains(' ')) {
            self.faults.report(ExprFault::SpaceInCostCentre, pragma);
        }
        self.unclaimed.cost_centres.insert(operand.expr, pragma);
        operand
    }

    /// For a chain that something follows. The pragma of `a / {-# SCC c #-} b / d` would seem to
    /// cover `b / d`.
    fn check_cost_centre(&mut self, chain: &Chain<Operand>) {
        if let Some((_, last)) = chain.rest.last()
            && let Some(&pragma) = self.unclaimed.cost_centres.get(&last.expr)
        {
            self.faults
                .report(ExprFault::CostCentreAmongOperators, pragma);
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
        let span = self.expr_span(subject).to(self.type_span(ty));
        self.expr(ExprKind::Annotated(subject, ty), span)
    }

    pub(crate) fn left_section(&mut self, operands: Chain<Operand>, operator: QName) -> ExprId {
        let operand = self.chain(operands);
        let span = self.expr_span(operand).to(operator.span);
        self.loose_expr(
            LooseExpr::Section,
            ExprKind::LeftSection(operand, operator),
            span,
        )
    }

    pub(crate) fn right_section(&mut self, operator: QName, operand: ExprId) -> ExprId {
        let span = operator.span.to(self.expr_span(operand));
        self.loose_expr(
            LooseExpr::Section,
            ExprKind::RightSection(operator, operand),
            span,
        )
    }

    pub(crate) fn parenthesised(&mut self, inner: ExprId, span: Span) -> ExprId {
        if !matches!(self.unclaimed.exprs.get(&inner), Some(LooseExpr::Section)) {
            return self.expr(ExprKind::Paren(inner), span);
        }
        self.unclaimed.exprs.remove(&inner);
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
            self.tuple_section(ExprKind::TupleSection(slots), span)
        }
    }

    pub(crate) fn unboxed_tuple(&mut self, slots: Vec<Option<ExprId>>, span: Span) -> ExprId {
        if slots.iter().all(Option::is_some) {
            self.expr(ExprKind::UnboxedTuple(slots), span)
        } else if slots.iter().all(Option::is_none) {
            self.reference(unboxed_name(",", slots.len() - 1, span))
        } else {
            self.tuple_section(ExprKind::UnboxedTuple(slots), span)
        }
    }

    fn tuple_section(&mut self, kind: ExprKind, span: Span) -> ExprId {
        if self.has(Extension::TupleSections) {
            return self.expr(kind, span);
        }
        self.loose_expr(LooseExpr::TupleSection, kind, span)
    }

    /// `bars` counts those before the value and those after it.
    pub(crate) fn unboxed_sum(&mut self, bars: [usize; 2], value: ExprId, span: Span) -> ExprId {
        let [before, after] = bars.map(|count| count as u32);
        let position = SumPosition {
            index: before,
            arity: before + 1 + after,
        };
        self.expr(ExprKind::UnboxedSum(position, value), span)
    }

    pub(crate) fn range(
        &mut self,
        first: &[ExprId],
        dots: Span,
        to: Option<ExprId>,
        span: Span,
    ) -> ExprId {
        if first.len() > 2 {
            self.faults.reject(ExprFault::RangeWithManyElements, dots);
        }
        let from = first[0];
        let then = first.get(1).copied();
        self.expr(ExprKind::Range { from, then, to }, span)
    }

    pub(crate) fn lambda(&mut self, start: Span, parameters: &[Parameter], body: ExprId) -> ExprId {
        let span = start.to(self.expr_span(body));
        if parameters.is_empty() {
            self.faults.reject(ExprFault::LambdaWithoutPatterns, span);
        }
        let patterns = self.parameters(parameters);
        self.expr(ExprKind::Lambda(patterns, body), span)
    }

    pub(crate) fn lambda_case(&mut self, arms: Vec<Alternative>, span: Span) -> ExprId {
        self.check_arms(&arms, span);
        self.require(Feature::LambdaCase, span);
        self.expr(ExprKind::LambdaCase(arms), span)
    }

    pub(crate) fn lambda_clause(
        &mut self,
        parameters: &[Parameter],
        rhs: Rhs,
        span: Span,
    ) -> Clause {
        Clause {
            notation: Notation::Prefix,
            patterns: self.parameters(parameters),
            rhs,
            span,
        }
    }

    pub(crate) fn lambda_cases(&mut self, clauses: Vec<Clause>, span: Span) -> ExprId {
        if clauses.is_empty() {
            self.faults
                .report_unless_cut_short(ExprFault::EmptyLambdaCases, span);
            return self.expr(ExprKind::Error, span);
        }
        self.expr(ExprKind::LambdaCases(clauses), span)
    }

    pub(crate) fn case(&mut self, subject: ExprId, arms: Vec<Alternative>, span: Span) -> ExprId {
        self.check_arms(&arms, span);
        self.expr(ExprKind::Case(subject, arms), span)
    }

    fn check_arms(&mut self, arms: &[Alternative], span: Span) {
        if arms.is_empty() && !self.has(Extension::EmptyCase) {
            self.faults
                .report_unless_cut_short(Feature::EmptyCase, span);
        }
    }

    /// `semicolon` is one that stands before `then` or `else`.
    pub(crate) fn conditional(
        &mut self,
        start: Span,
        [test, yes, no]: [ExprId; 3],
        semicolon: Option<Span>,
    ) -> ExprId {
        if let Some(semicolon) = semicolon {
            self.require(Feature::SemicolonInIf, semicolon);
        }
        self.expr(ExprKind::If(test, yes, no), start.to(self.expr_span(no)))
    }

    pub(crate) fn multi_way_if(&mut self, keyword: Span, arms: Vec<Guarded>, end: u32) -> ExprId {
        self.require(Feature::MultiWayIf, keyword);
        self.expr(ExprKind::MultiWayIf(arms), Span::new(keyword.start, end))
    }

    pub(crate) fn quoted_type_name(&mut self, tick: Span, name: QName) -> Quote {
        if !self.has(Extension::TemplateHaskellQuotes) {
            self.faults.reject(Feature::NameQuote, tick.to(name.span));
        }
        Quote::TypeName(name)
    }

    pub(crate) fn quoted_value_name(&mut self, tick: Span, name: QName) -> ExprId {
        let span = tick.to(name.span);
        if self.source(span).ends_with('\'') && !self.has(Extension::TemplateHaskellQuotes) {
            self.faults.reject(ExprFault::StringInSingleQuotes, span);
        } else if !self.has(Extension::TemplateHaskellQuotes) {
            self.faults.reject(Feature::NameQuote, span);
        }
        self.expr(ExprKind::Quote(Quote::ValueName(name)), span)
    }
}
