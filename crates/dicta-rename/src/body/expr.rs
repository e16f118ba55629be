//! Expressions.

use dicta_base::sym;
use dicta_hir::{Argument, Expr, ExprId, ExprKind, Fixity, Fraction, Literal, Var};
use dicta_source::Span;
use dicta_syntax::ast::{self, Chain, ExprKind as Written, Operand, QName};

use super::locals::unknown_fields;
use crate::operators::{Grouping, Operator, Side, Tree};
use crate::renamer::Renamer;
use crate::scope::Sort;
use crate::types::Site;

pub(super) fn literal(literal: &ast::Literal) -> Literal {
    match literal {
        ast::Literal::Integer(value) => Literal::Integer(value.clone()),
        ast::Literal::Fractional { mantissa, exponent } => Literal::Fraction(Box::new(Fraction {
            mantissa: mantissa.clone(),
            base: 10,
            exponent: (*exponent).into(),
        })),
        ast::Literal::Primitive(_, value) => self::literal(value),
        ast::Literal::Char(point) => Literal::Char(*point),
        ast::Literal::String(points) => Literal::String(points[..].into()),
    }
}

impl Tree for ExprId {
    /// `None` is negation.
    type Function = Option<ExprId>;

    fn apply(
        renamer: &mut Renamer<'_>,
        function: Option<ExprId>,
        left: Option<Self>,
        right: Self,
        span: Span,
    ) -> Self {
        let kind = match function.zip(left) {
            Some((function, left)) => ExprKind::App(
                function,
                vec![Argument::Value(left), Argument::Value(right)],
            ),
            None => ExprKind::Negate(right),
        };
        renamer.alloc_expr(kind, span)
    }

    fn faulty(renamer: &mut Renamer<'_>, _: Self, span: Span) -> Self {
        renamer.alloc_expr(ExprKind::Error, span)
    }
}

impl Renamer<'_> {
    pub(super) fn alloc_expr(&mut self, kind: ExprKind, span: Span) -> ExprId {
        let loc = self.loc(span);
        self.body.exprs.alloc(Expr { kind, loc })
    }

    pub(super) fn expr(&mut self, id: ast::ExprId) -> ExprId {
        let ast::Expr { ref kind, span } = self.syntax[id];
        let kind = match *kind {
            Written::Var(name) => self.variable(name),
            Written::Con(name) => self.constructor(name),
            Written::Literal(ast::Literal::Primitive(..)) => {
                self.unsupported_expr(span, "primitive literals")
            }
            Written::Literal(ref value) => ExprKind::Lit(literal(value)),
            Written::Hole => ExprKind::Hole(sym!("_")),
            Written::Apply(..) | Written::TypeApply(..) => self.application(id),
            Written::Chain(ref chain) => return self.chain(chain).0,
            Written::LeftSection(operand, operator) => {
                self.section(operator, operand, Side::Left, span)
            }
            Written::RightSection(operator, operand) => {
                self.section(operator, operand, Side::Right, span)
            }
            Written::Paren(inner) => return self.expr(inner),
            Written::Tuple(ref parts) => self.tuple(parts.iter().copied().map(Some), span),
            Written::TupleSection(ref parts) => self.tuple(parts.iter().copied(), span),
            Written::List(ref elements) => {
                ExprKind::List(elements.iter().map(|&element| self.expr(element)).collect())
            }
            Written::Range { from, then, to } => ExprKind::Range {
                from: self.expr(from),
                then: then.map(|then| self.expr(then)),
                to: to.map(|to| self.expr(to)),
            },
            Written::Comprehension(result, ref statements) => {
                let (statements, result) = self.statements(statements, result);
                ExprKind::Comprehension(result, statements)
            }
            Written::Lambda(ref patterns, body) => {
                ExprKind::Lambda(Box::new(self.lambda(patterns, body, span)))
            }
            Written::LambdaCase(ref alternatives) => {
                ExprKind::LambdaCase(self.alternatives(alternatives))
            }
            Written::Let(ref decls, body) => {
                self.scoped(|this| ExprKind::Let(this.local_bindings(decls), this.expr(body)))
            }
            Written::If(condition, yes, no) => {
                ExprKind::If(self.expr(condition), self.expr(yes), self.expr(no))
            }
            Written::MultiWayIf(ref alternatives) => ExprKind::MultiIf(self.guarded(alternatives)),
            Written::Case(subject, ref alternatives) => {
                ExprKind::Case(self.expr(subject), self.alternatives(alternatives))
            }
            Written::Do(keyword, ..) if keyword.qualifier.is_some() => {
                self.unsupported_expr(span, "a qualified `do`")
            }
            Written::Do(keyword, ..) if keyword.is_recursive => {
                self.unsupported_expr(span, "`mdo`")
            }
            Written::Do(_, ref statements, last) => {
                let (statements, last) = self.statements(statements, last);
                ExprKind::Do(statements, last)
            }
            Written::Construct(constructor, ref fields) => self.construction(constructor, fields),
            Written::Update(record, ref fields) => self.update(record, fields),
            Written::Annotated(inner, ty) => {
                let signature = Box::new(self.signature(ty, Site::Signature));
                ExprKind::Typed(
                    self.under_signature(Some(ty), |this| this.expr(inner)),
                    signature,
                )
            }
            Written::Negate(operand) => ExprKind::Negate(self.expr(operand)),
            Written::Label(_) => self.unsupported_expr(span, "overloaded labels"),
            Written::ImplicitParam(_) => self.unsupported_expr(span, "implicit parameters"),
            Written::UnboxedTuple(_) => self.unsupported_expr(span, "unboxed tuples"),
            Written::UnboxedSum(..) => self.unsupported_expr(span, "unboxed sums"),
            Written::LambdaCases(_) => self.unsupported_expr(span, "`\\cases`"),
            Written::GetField(..) | Written::Projection(_) => {
                self.unsupported_expr(span, "record dot syntax")
            }
            Written::Quote(_) | Written::Splice(_) | Written::TypedSplice(_) => {
                self.unsupported_expr(span, "Template Haskell quotes")
            }
            Written::Error => ExprKind::Error,
        };
        self.alloc_expr(kind, span)
    }

    fn unsupported_expr(&mut self, span: Span, feature: &str) -> ExprKind {
        self.unsupported(span, feature);
        ExprKind::Error
    }

    pub(super) fn variable(&mut self, name: QName) -> ExprKind {
        let is_plain = name.qualifier.is_none();
        if is_plain && let Some(local) = self.use_local(name.text) {
            return ExprKind::Var(Var::Local(local));
        }
        if is_plain && self.locals.scope.get(unknown_fields()).is_some() {
            return ExprKind::Error;
        }
        match self.try_lookup(Sort::Variable, name) {
            Some(Some(entity)) => return ExprKind::Var(self.use_global(entity.name)),
            Some(None) => {}
            None if is_plain && name.text.as_str().starts_with('_') => {
                return ExprKind::Hole(name.text);
            }
            None => self.report_unknown(Sort::Variable, name),
        }
        ExprKind::Error
    }

    fn constructor(&mut self, name: QName) -> ExprKind {
        self.lookup(Sort::Constructor, name)
            .map_or(ExprKind::Error, |entity| ExprKind::Con(entity.name))
    }

    fn application(&mut self, mut id: ast::ExprId) -> ExprKind {
        let mut arguments = Vec::new();
        loop {
            let (function, argument) = match self.syntax[id].kind {
                Written::Apply(function, value) => (function, Argument::Value(self.expr(value))),
                Written::TypeApply(function, ty) => (
                    function,
                    Argument::Type(Box::new(self.at_site(Site::Argument, |this| this.ty(ty)))),
                ),
                _ => break,
            };
            arguments.push(argument);
            id = function;
        }
        arguments.reverse();
        ExprKind::App(self.expr(id), arguments)
    }

    fn tuple(&mut self, parts: impl Iterator<Item = Option<ast::ExprId>>, span: Span) -> ExprKind {
        let parts: Vec<_> = parts.map(|part| part.map(|part| self.expr(part))).collect();
        if self.is_tuple_size(parts.len(), span) {
            ExprKind::Tuple(parts)
        } else {
            ExprKind::Error
        }
    }

    fn operator(&mut self, name: QName) -> (Operator, ExprId) {
        let kind = if name.is_constructor() {
            self.constructor(name)
        } else {
            self.variable(name)
        };
        let fixity = match kind {
            ExprKind::Var(Var::Local(local)) => Some(self.locals.variables[local].fixity),
            ExprKind::Var(Var::Global(name)) | ExprKind::Con(name) => Some(self.scope.fixity(name)),
            ExprKind::Hole(_) => Some(Fixity::default()),
            _ => None,
        };
        (
            Operator::new(name, fixity),
            self.alloc_expr(kind, name.span),
        )
    }

    fn chain(&mut self, chain: &Chain<Operand>) -> (ExprId, Option<Operator>) {
        let mut grouping = Grouping::new();
        let mut operand = self.operand(chain.first, &mut grouping);
        for &(name, next) in &chain.rest {
            let (operator, function) = self.operator(name);
            grouping.push(self, operand, (operator, Some(function)));
            operand = self.operand(next, &mut grouping);
        }
        grouping.finish(self, operand)
    }

    fn operand(
        &mut self,
        Operand { minus, expr }: Operand,
        grouping: &mut Grouping<ExprId>,
    ) -> (ExprId, Span) {
        if let Some(sign) = minus {
            grouping.negate(self, None, sign);
        }
        (self.expr(expr), self.syntax[expr].span)
    }

    /// `side` is where the operand stands.
    fn section(&mut self, name: QName, operand: ast::ExprId, side: Side, span: Span) -> ExprKind {
        let (section, operator) = self.operator(name);
        let (operand, root) = match &self.syntax[operand].kind {
            Written::Chain(chain) => self.chain(chain),
            _ => (self.expr(operand), None),
        };
        match side {
            _ if root.is_some_and(|root| !self.check_section(section, root, side, span)) => {
                ExprKind::Error
            }
            Side::Left => ExprKind::LeftSection { operand, operator },
            Side::Right => ExprKind::RightSection { operator, operand },
        }
    }
}
