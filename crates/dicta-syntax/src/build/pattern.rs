//! Turns what was parsed as an expression into a pattern.

use std::mem::replace;

use dicta_base::with_stack_room;
use dicta_source::{Extension, Span};

use super::Builder;
use super::forms::{Mark, Parameter};
use super::unclaimed::{LooseExpr, with_at_sign};
use crate::ast::{
    Chain, ExprId, ExprKind, Field, Fields, Literal, Node, Operand, PatternId, PatternKind,
    PrimitiveType, QName, TypeId,
};
use crate::fault::{ExprForm, Feature, PatternFault};

impl Builder<'_> {
    /// Empties the expression's node, which nothing else refers to.
    pub(crate) fn pattern(&mut self, id: ExprId) -> PatternId {
        let span = self.expr_span(id);
        let kind = with_stack_room(|| self.pattern_kind(id, span));
        self.alloc_pattern(kind, span)
    }

    fn patterns(&mut self, ids: &[ExprId]) -> Vec<PatternId> {
        ids.iter().map(|&id| self.pattern(id)).collect()
    }

    /// The patterns of a lambda or a clause.
    pub(super) fn parameters(&mut self, parameters: &[Parameter]) -> Vec<PatternId> {
        let mut patterns = Vec::with_capacity(parameters.len());
        for &parameter in parameters {
            patterns.push(match parameter {
                Parameter::Value(id) => self.pattern(id),
                Parameter::Type(ty) => {
                    self.require(Feature::TypeParameter, with_at_sign(self.type_span(ty)));
                    self.type_argument(ty)
                }
            });
        }
        patterns
    }

    /// If this is an application, moves its argument to the list and gives its function.
    pub(super) fn peel_argument(
        &mut self,
        id: ExprId,
        arguments: &mut Vec<Parameter>,
    ) -> Option<ExprId> {
        match self.arenas[id].kind {
            ExprKind::Apply(function, argument) => {
                arguments.push(Parameter::Value(argument));
                Some(function)
            }
            ExprKind::TypeApply(function, argument) => {
                self.unclaimed.exprs.remove(&id);
                arguments.push(Parameter::Type(argument));
                Some(function)
            }
            _ => None,
        }
    }

    fn type_argument(&mut self, ty: TypeId) -> PatternId {
        let span = with_at_sign(self.type_span(ty));
        self.alloc_pattern(Some(PatternKind::TypeArgument(ty)), span)
    }

    pub(super) fn alloc_pattern(&mut self, kind: Option<PatternKind>, span: Span) -> PatternId {
        let kind = kind.unwrap_or(PatternKind::Error);
        self.arenas.patterns.alloc(Node { kind, span })
    }

    fn pattern_kind(&mut self, id: ExprId, span: Span) -> Option<PatternKind> {
        if let ExprKind::Apply(..) | ExprKind::TypeApply(..) = self.arenas[id].kind {
            return self.constructor_pattern(id, span);
        }
        let kind = match replace(&mut self.arenas.exprs[id].kind, ExprKind::Error) {
            ExprKind::Hole => PatternKind::Wildcard,
            ExprKind::Var(name) => PatternKind::Var(self.declared(name)),
            ExprKind::Con(name) => PatternKind::Con(name, Vec::new()),
            ExprKind::Literal(Literal::Primitive(PrimitiveType::Addr, _)) => {
                return self.fail(PatternFault::PrimitiveString, span);
            }
            ExprKind::Literal(Literal::Primitive(
                PrimitiveType::Float | PrimitiveType::Double,
                _,
            )) => {
                return self.fail(PatternFault::PrimitiveFraction, span);
            }
            ExprKind::Literal(literal) => PatternKind::Literal(literal),
            ExprKind::Negate(number) => return self.negative_pattern(number, span),
            ExprKind::Chain(chain) => return self.chain_pattern(&chain, span),
            ExprKind::Paren(inner) => PatternKind::Paren(self.pattern(inner)),
            ExprKind::Tuple(components) => PatternKind::Tuple(self.patterns(&components)),
            ExprKind::UnboxedTuple(slots) if slots.iter().all(Option::is_some) => {
                let components: Vec<_> = slots.into_iter().flatten().collect();
                PatternKind::UnboxedTuple(self.patterns(&components))
            }
            ExprKind::UnboxedSum(position, inner) => {
                PatternKind::UnboxedSum(position, self.pattern(inner))
            }
            ExprKind::List(elements) => PatternKind::List(self.patterns(&elements)),
            ExprKind::Construct(name, fields) => {
                PatternKind::Record(name, Box::new(self.field_patterns(&fields)))
            }
            ExprKind::Annotated(subject, ty) => {
                self.require(Feature::PatternSignature, self.type_span(ty));
                PatternKind::Annotated(self.pattern(subject), ty)
            }
            ExprKind::Splice(code) => PatternKind::Splice(code),
            ExprKind::Error => return self.claim_pattern(id, span),
            other => return self.fail(PatternFault::Expression(form_of(&other)), span),
        };
        Some(kind)
    }

    fn claim_pattern(&mut self, id: ExprId, span: Span) -> Option<PatternKind> {
        let kind = match self.unclaimed.exprs.remove(&id)? {
            LooseExpr::As(name, inner) => PatternKind::As(self.variable(name), self.pattern(inner)),
            LooseExpr::Marked(Mark::Lazy, inner) => PatternKind::Lazy(self.pattern(inner)),
            LooseExpr::Marked(Mark::Strict, inner) => {
                self.require(Feature::BangPattern, span);
                PatternKind::Bang(self.pattern(inner))
            }
            LooseExpr::View(view, inner) => {
                self.require(Feature::ViewPattern, span);
                PatternKind::View(view, self.pattern(inner))
            }
            LooseExpr::Section | LooseExpr::TupleSection | LooseExpr::TypeApplication => {
                return None;
            }
        };
        Some(kind)
    }

    fn constructor_pattern(&mut self, whole: ExprId, span: Span) -> Option<PatternKind> {
        let mut head = whole;
        let mut arguments = Vec::new();
        while let Some(function) = self.peel_argument(head, &mut arguments) {
            head = function;
        }
        arguments.reverse();
        let ExprKind::Con(constructor) = self.arenas[head].kind else {
            let fault = match arguments[0] {
                Parameter::Type(_) => PatternFault::Expression(ExprForm::TypeApplication),
                Parameter::Value(_) => PatternFault::HeadIsNoConstructor,
            };
            return self.fail(fault, span);
        };
        let mut patterns = Vec::with_capacity(arguments.len());
        let mut has_values = false;
        for argument in arguments {
            has_values |= matches!(argument, Parameter::Value(_));
            patterns.push(match argument {
                Parameter::Value(id) => self.pattern(id),
                Parameter::Type(_) if has_values => {
                    return self.fail(PatternFault::TypeArgumentAfterValue, span);
                }
                Parameter::Type(ty) => self.constructor_type_argument(ty),
            });
        }
        Some(PatternKind::Con(constructor, patterns))
    }

    fn constructor_type_argument(&mut self, ty: TypeId) -> PatternId {
        // `Just @a x` is older than `TypeAbstractions`, and GHC still takes the two that it needed.
        if !self.has(Extension::TypeApplications) || !self.has(Extension::ScopedTypeVariables) {
            self.require(
                Feature::TypeArgumentOfConstructor,
                with_at_sign(self.type_span(ty)),
            );
        }
        self.type_argument(ty)
    }

    fn chain_pattern(&mut self, chain: &Chain<Operand>, span: Span) -> Option<PatternKind> {
        let (first, links) = match self.n_plus_k(chain) {
            Some(pattern) => (pattern, &chain.rest[1..]),
            None => (self.operand_pattern(chain.first), &chain.rest[..]),
        };
        if let Some(&(operator, _)) = links.iter().find(|(it, _)| !it.is_constructor()) {
            return self.fail(operator_fault(operator), span);
        }
        if links.is_empty() {
            return Some(replace(
                &mut self.arenas.patterns[first].kind,
                PatternKind::Error,
            ));
        }
        let mut rest = Vec::with_capacity(links.len());
        for &(operator, operand) in links {
            rest.push((operator, self.operand_pattern(operand)));
        }
        Some(PatternKind::Chain(Chain { first, rest }))
    }

    /// The first two operands as one pattern, if they are `n + k`.
    fn n_plus_k(&mut self, chain: &Chain<Operand>) -> Option<PatternId> {
        let n = chain.first;
        let &(plus, k) = chain.rest.first()?;
        let ExprKind::Var(name) = self.arenas[n.expr].kind else {
            return None;
        };
        let ExprKind::Literal(Literal::Integer(value)) = &self.arenas[k.expr].kind else {
            return None;
        };
        if plus.qualifier.is_some() || plus.text.as_str() != "+" || n.minus.or(k.minus).is_some() {
            return None;
        }
        let value = value.clone();
        let span = name.span.to(self.expr_span(k.expr));
        self.require(Feature::NPlusK, span);
        let kind = PatternKind::NPlusK(self.declared(name), value);
        Some(self.alloc_pattern(Some(kind), span))
    }

    fn operand_pattern(&mut self, operand: Operand) -> PatternId {
        if operand.minus.is_none() {
            return self.pattern(operand.expr);
        }
        let span = self.operand_span(operand);
        let kind = self.negative_pattern(operand.expr, span);
        self.alloc_pattern(kind, span)
    }

    fn negative_pattern(&mut self, number: ExprId, span: Span) -> Option<PatternKind> {
        match &self.arenas[number].kind {
            ExprKind::Literal(value @ (Literal::Integer(_) | Literal::Fractional { .. })) => {
                Some(PatternKind::Negative(value.clone()))
            }
            _ => self.fail(PatternFault::NegatedNonNumber, span),
        }
    }

    fn field_patterns(&mut self, written: &Fields<ExprId>) -> Fields<PatternId> {
        let mut fields = Vec::with_capacity(written.fields.len());
        for &Field { name, value, span } in &written.fields {
            let value = value.map(|value| self.pattern(value));
            fields.push(Field { name, value, span });
        }
        let wildcard = written.wildcard;
        Fields { fields, wildcard }
    }
}

fn operator_fault(operator: QName) -> PatternFault {
    if operator.text.as_str() == "@" {
        return PatternFault::SpacedAs;
    }
    PatternFault::Operator(operator.span)
}

fn form_of(kind: &ExprKind) -> ExprForm {
    match kind {
        ExprKind::Lambda(..) | ExprKind::LambdaCase(_) | ExprKind::LambdaCases(_) => {
            ExprForm::Lambda
        }
        ExprKind::Case(..) => ExprForm::Case,
        ExprKind::Let(..) => ExprForm::Let,
        ExprKind::If(..) | ExprKind::MultiWayIf(_) => ExprForm::If,
        ExprKind::Do(..) => ExprForm::Do,
        ExprKind::TupleSection(_) | ExprKind::UnboxedTuple(_) => ExprForm::TupleSection,
        ExprKind::RightSection(..) => ExprForm::RightSection,
        ExprKind::LeftSection(..) => ExprForm::LeftSection,
        ExprKind::Range { .. } => ExprForm::Range,
        ExprKind::Comprehension(..) => ExprForm::Comprehension,
        ExprKind::Update(..) => ExprForm::Update,
        _ => ExprForm::Other,
    }
}
