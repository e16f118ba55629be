//! Turns what was parsed as an expression into a pattern.

use dicta_source::{Diagnostic, Extension, Span};

use super::expr::Unclaimed;
use super::{Builder, Mark};
use crate::ast::{
    Chain, ExprId, ExprKind, Field, Fields, Literal, Node, Operand, PatternId, PatternKind, QName,
};
use crate::codes;

impl Builder<'_> {
    /// Empties the expression's node, which nothing else refers to.
    pub(crate) fn pattern(&mut self, id: ExprId) -> PatternId {
        let span = self.expr_span(id);
        let kind = self.pattern_kind(id, span);
        self.alloc_pattern(kind, span)
    }

    pub(super) fn patterns(&mut self, ids: &[ExprId]) -> Vec<PatternId> {
        ids.iter().map(|&id| self.pattern(id)).collect()
    }

    fn alloc_pattern(&mut self, kind: Option<PatternKind>, span: Span) -> PatternId {
        self.arenas.patterns.alloc(Node {
            kind: kind.unwrap_or(PatternKind::Error),
            span,
        })
    }

    fn pattern_kind(&mut self, id: ExprId, span: Span) -> Option<PatternKind> {
        Some(
            match std::mem::replace(&mut self.arenas.exprs[id].kind, ExprKind::Error) {
                ExprKind::Hole => PatternKind::Wildcard,
                ExprKind::Var(name) => PatternKind::Var(self.declared(name)),
                ExprKind::Con(name) => PatternKind::Con(name, Vec::new()),
                ExprKind::Literal(literal) => PatternKind::Literal(literal),
                ExprKind::Apply(function, last) => {
                    return self.constructor_pattern(function, last, span);
                }
                ExprKind::Chain(chain) => return self.chain_pattern(&chain, span),
                ExprKind::Paren(inner) => PatternKind::Paren(self.pattern(inner)),
                ExprKind::Tuple(components) => PatternKind::Tuple(self.patterns(&components)),
                ExprKind::List(elements) => PatternKind::List(self.patterns(&elements)),
                ExprKind::Construct(name, fields) => {
                    PatternKind::Record(name, Box::new(self.field_patterns(&fields)))
                }
                ExprKind::Annotated(subject, ty) => {
                    let feature = "a type signature in a pattern";
                    self.require(
                        Extension::ScopedTypeVariables,
                        codes::PATTERN_SIGNATURE_OFF,
                        self.type_span(ty),
                        feature,
                    );
                    PatternKind::Annotated(self.pattern(subject), ty)
                }
                ExprKind::Error => return self.claim_pattern(id, span),
                other => {
                    self.unclaimed_exprs.remove(&id);
                    return self.fail_with(not_a_pattern(&other, span));
                }
            },
        )
    }

    fn claim_pattern(&mut self, id: ExprId, span: Span) -> Option<PatternKind> {
        Some(match self.unclaimed_exprs.remove(&id)? {
            Unclaimed::As(name, inner) => PatternKind::As(self.variable(name), self.pattern(inner)),
            Unclaimed::Marked(Mark::Lazy, inner) => PatternKind::Lazy(self.pattern(inner)),
            Unclaimed::Marked(Mark::Strict, inner) => {
                self.require(
                    Extension::BangPatterns,
                    codes::BANG_PATTERNS_OFF,
                    span,
                    "a bang pattern",
                );
                PatternKind::Bang(self.pattern(inner))
            }
            Unclaimed::View(view, inner) => {
                self.require(
                    Extension::ViewPatterns,
                    codes::VIEW_PATTERNS_OFF,
                    span,
                    "a view pattern",
                );
                PatternKind::View(view, self.pattern(inner))
            }
            Unclaimed::Section | Unclaimed::TupleSection => return None,
        })
    }

    fn constructor_pattern(
        &mut self,
        mut head: ExprId,
        last: ExprId,
        span: Span,
    ) -> Option<PatternKind> {
        let mut arguments = vec![last];
        while let ExprKind::Apply(function, argument) = self.arenas[head].kind {
            arguments.push(argument);
            head = function;
        }
        let ExprKind::Con(constructor) = self.arenas[head].kind else {
            let error = match self.arenas[head].kind {
                ExprKind::TypeApply(..) => not_a_pattern(&self.arenas[head].kind, span),
                _ => Diagnostic::error(
                    codes::INVALID_PATTERN,
                    span,
                    "only a constructor can take arguments in a pattern",
                ),
            };
            return self.fail_with(error);
        };
        arguments.reverse();
        Some(PatternKind::Con(constructor, self.patterns(&arguments)))
    }

    fn chain_pattern(&mut self, chain: &Chain<Operand>, span: Span) -> Option<PatternKind> {
        let (first, rest) = match self.n_plus_k(chain) {
            Some(pattern) => (pattern, &chain.rest[1..]),
            None => (self.operand_pattern(chain.first), &chain.rest[..]),
        };
        if let Some(&(operator, _)) = rest.iter().find(|(operator, _)| !operator.is_constructor()) {
            return self.fail_with(operator_in_pattern(operator, span));
        }
        if rest.is_empty() {
            return Some(std::mem::replace(
                &mut self.arenas.patterns[first].kind,
                PatternKind::Error,
            ));
        }
        let rest = rest
            .iter()
            .map(|&(operator, operand)| (operator, self.operand_pattern(operand)))
            .collect();
        Some(PatternKind::Chain(Chain { first, rest }))
    }

    /// The first two operands as one pattern, if they are `n + k`.
    fn n_plus_k(&mut self, chain: &Chain<Operand>) -> Option<PatternId> {
        let (n, &(plus, k)) = (chain.first, chain.rest.first()?);
        let (ExprKind::Var(name), ExprKind::Literal(Literal::Integer(value))) =
            (&self.arenas[n.expr].kind, &self.arenas[k.expr].kind)
        else {
            return None;
        };
        if plus.qualifier.is_some() || plus.text.as_str() != "+" || n.minus.or(k.minus).is_some() {
            return None;
        }
        let (name, value, span) = (*name, value.clone(), name.span.to(self.expr_span(k.expr)));
        self.require(
            Extension::NPlusKPatterns,
            codes::INVALID_PATTERN,
            span,
            "an `n + k` pattern",
        );
        let kind = PatternKind::NPlusK(self.declared(name), value);
        Some(self.alloc_pattern(Some(kind), span))
    }

    fn operand_pattern(&mut self, operand: Operand) -> PatternId {
        if operand.minus.is_none() {
            return self.pattern(operand.expr);
        }
        let span = self.operand_span(operand);
        let kind = match &self.arenas[operand.expr].kind {
            ExprKind::Literal(number @ (Literal::Integer(_) | Literal::Fractional { .. })) => {
                Some(PatternKind::Negative(number.clone()))
            }
            _ => self.fail(
                codes::INVALID_PATTERN,
                span,
                "only a number can be negated in a pattern",
            ),
        };
        self.alloc_pattern(kind, span)
    }

    fn field_patterns(&mut self, fields: &Fields<ExprId>) -> Fields<PatternId> {
        let convert = |&Field { name, value, span }| Field {
            name,
            value: value.map(|value| self.pattern(value)),
            span,
        };
        Fields {
            fields: fields.fields.iter().map(convert).collect(),
            wildcard: fields.wildcard,
        }
    }
}

fn operator_in_pattern(operator: QName, span: Span) -> Diagnostic {
    if operator.text.as_str() == "@" {
        return Diagnostic::error(
            codes::SPACED_AS_PATTERN,
            span,
            "an as-pattern cannot have spaces around its `@`",
        );
    }
    Diagnostic::error(
        codes::INVALID_PATTERN,
        span,
        format!("`{operator}` is not a constructor, so a pattern cannot use it"),
    )
}

fn not_a_pattern(kind: &ExprKind, span: Span) -> Diagnostic {
    let (code, what) = match kind {
        ExprKind::Lambda(..) | ExprKind::LambdaCase(_) => (codes::LAMBDA_IN_PATTERN, "a lambda"),
        ExprKind::Case(..) => (codes::CASE_IN_PATTERN, "a `case`"),
        ExprKind::Let(..) => (codes::LET_IN_PATTERN, "a `let`"),
        ExprKind::If(..) | ExprKind::MultiWayIf(_) => (codes::IF_IN_PATTERN, "an `if`"),
        ExprKind::Do(..) => (codes::DO_IN_PATTERN, "a `do` block"),
        ExprKind::TupleSection(_) => (codes::TUPLE_SECTION_IN_PATTERN, "a tuple section"),
        ExprKind::RightSection(..) => (codes::RIGHT_SECTION_IN_PATTERN, "a section"),
        ExprKind::LeftSection(..) => (codes::INVALID_PATTERN, "a section"),
        ExprKind::Range { .. } => (codes::INVALID_PATTERN, "a range"),
        ExprKind::Comprehension(..) => (codes::INVALID_PATTERN, "a comprehension"),
        ExprKind::Update(..) => (codes::INVALID_PATTERN, "a record update"),
        ExprKind::TypeApply(..) => (codes::INVALID_PATTERN, "a type application"),
        _ => (codes::INVALID_PATTERN, "this expression"),
    };
    Diagnostic::error(code, span, format!("{what} cannot be a pattern"))
}
