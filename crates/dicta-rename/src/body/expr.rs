//! Expressions.

use dicta_base::{sym, with_stack_room};
use dicta_hir::{Argument, ExprId, ExprKind, Fixity, Fraction, Literal, Var};
use dicta_source::Span;
use dicta_syntax::ast::{self, Chain, ExprKind as Written, QName, TypeId};

use super::BodyRenamer;
use super::unboxed::{primitive_type, sum_constructor};
use crate::errors::{FixityError, Operator, Reporter, Sort};
use crate::operators::{Builder, Grouped, Grouping, Operand, Side, fits_section};
use crate::types::{self, Site, TypeRenamer};

pub(super) fn literal(written: &ast::Literal) -> Literal {
    match written {
        ast::Literal::Integer(value) => Literal::Integer(value.clone()),
        ast::Literal::Fractional { mantissa, exponent } => Literal::Fraction(Box::new(Fraction {
            mantissa: mantissa.clone(),
            base: 10,
            exponent: (*exponent).into(),
        })),
        ast::Literal::Primitive(ty, value) => {
            Literal::Unboxed(primitive_type(*ty), Box::new(literal(value)))
        }
        ast::Literal::Char(point) => Literal::Char(*point),
        ast::Literal::String(points) => Literal::String(points[..].into()),
    }
}

/// What stands between two operands, or before one.
#[derive(Clone, Copy)]
pub(crate) enum Function {
    Operator(ExprId),
    Negation,
}

impl Builder<ExprId> for BodyRenamer<'_, '_> {
    type Function = Function;

    fn apply(
        &mut self,
        function: Function,
        left: Option<ExprId>,
        right: ExprId,
        span: Span,
    ) -> ExprId {
        let kind = match function {
            Function::Operator(operator) => {
                let operands = left.into_iter().chain([right]);
                ExprKind::App(operator, operands.map(Argument::Value).collect())
            }
            Function::Negation => ExprKind::Negate(right),
        };
        self.written_expr(kind, span)
    }

    fn faulty(&mut self, _: ExprId, span: Span) -> ExprId {
        self.alloc_expr(ExprKind::Error, span)
    }

    fn errors(&mut self) -> &mut Reporter {
        &mut self.cx.errors
    }
}

impl BodyRenamer<'_, '_> {
    pub(crate) fn expr(&mut self, id: ast::ExprId) -> ExprId {
        with_stack_room(|| self.expr_node(id))
    }

    /// These forms are most of a program, and nest the deepest, so they have a small frame.
    fn expr_node(&mut self, id: ast::ExprId) -> ExprId {
        let ast::Expr { ref kind, span } = self.cx.syntax[id];
        let kind = match *kind {
            Written::Var(name) => self.variable(name),
            Written::Con(name) => self.constructor(name),
            Written::Apply(..) | Written::TypeApply(..) => self.application(id),
            Written::Paren(inner) => return self.expr(inner),
            _ => return self.other_node(id),
        };
        self.written_expr(kind, span)
    }

    #[inline(never)]
    fn other_node(&mut self, id: ast::ExprId) -> ExprId {
        let ast::Expr { ref kind, span } = self.cx.syntax[id];
        let kind = match *kind {
            Written::Var(_)
            | Written::Con(_)
            | Written::Apply(..)
            | Written::TypeApply(..)
            | Written::Paren(_) => return self.expr_node(id),
            Written::Literal(ref value) => ExprKind::Lit(literal(value)),
            Written::Hole => ExprKind::Hole(sym!("_")),
            Written::Negate(operand) => ExprKind::Negate(self.expr(operand)),
            Written::Chain(ref chain) => return self.chain(chain).tree,
            Written::LeftSection(operand, operator) => {
                self.section(operator, operand, Side::Left, span)
            }
            Written::RightSection(operator, operand) => {
                self.section(operator, operand, Side::Right, span)
            }
            Written::Tuple(ref parts) => {
                self.tuple(parts.iter().copied().map(Some), span, ExprKind::Tuple)
            }
            Written::TupleSection(ref parts) => {
                self.tuple(parts.iter().copied(), span, ExprKind::Tuple)
            }
            Written::List(ref elements) => {
                ExprKind::List(elements.iter().map(|&element| self.expr(element)).collect())
            }
            Written::Range { from, then, to } => ExprKind::Range {
                from: self.expr(from),
                then: then.map(|then| self.expr(then)),
                to: to.map(|to| self.expr(to)),
            },
            Written::Comprehension(result, ref statements) => {
                return self.comprehension(result, statements, span);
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
            Written::Do(keyword, ref statements, last) => {
                return self.do_block(keyword, statements, last, span);
            }
            Written::Construct(constructor, ref fields) => self.construction(constructor, fields),
            Written::Update(record, ref fields) => self.update(record, fields),
            Written::GetField(record, label) => {
                let record = self.expr(record);
                self.get_field(record, label)
            }
            Written::Projection(ref labels) => return self.projection(labels, span),
            Written::Annotated(inner, ty) => self.annotated(inner, ty),
            Written::Label(label) => self.label(label.text, span),
            Written::ImplicitParam(name) => ExprKind::ImplicitParam(name.text),
            Written::UnboxedTuple(ref parts) => {
                self.tuple(parts.iter().copied(), span, ExprKind::UnboxedTuple)
            }
            Written::UnboxedSum(position, value) => {
                let constructor = self.alloc_expr(ExprKind::Con(sum_constructor(position)), span);
                ExprKind::App(constructor, vec![Argument::Value(self.expr(value))])
            }
            Written::LambdaCases(ref clauses) => ExprKind::LambdaCases(self.lambda_cases(clauses)),
            Written::Quote(ref quote) => self.quote(quote, span),
            Written::Splice(code) => self.splice(code, span),
            Written::TypedSplice(code) => self.typed_splice(code, span),
            Written::Error => ExprKind::Error,
        };
        self.written_expr(kind, span)
    }

    /// Allocates a node that the program has written, and that extensions may overload.
    fn written_expr(&mut self, kind: ExprKind, span: Span) -> ExprId {
        if self.overloads_syntax() {
            return self.overloaded_expr(kind, span);
        }
        self.alloc_expr(kind, span)
    }

    fn constructor(&mut self, name: QName) -> ExprKind {
        if self.may_be_unbound(name) {
            self.cx.try_lookup(Sort::Constructor, name);
            return ExprKind::Error;
        }
        match self.cx.lookup(Sort::Constructor, name) {
            Some(entity) => ExprKind::Con(entity.name),
            None => ExprKind::Error,
        }
    }

    fn application(&mut self, mut id: ast::ExprId) -> ExprKind {
        let mut arguments = Vec::new();
        loop {
            match self.cx.syntax[id].kind {
                Written::Apply(function, value) => {
                    arguments.push(Argument::Value(self.expr(value)));
                    id = function;
                }
                Written::TypeApply(function, ty) => {
                    let ty = TypeRenamer::new(self.cx, Site::Argument).ty(ty);
                    arguments.push(Argument::Type(Box::new(ty)));
                    id = function;
                }
                _ => break,
            }
        }
        arguments.reverse();
        ExprKind::App(self.expr(id), arguments)
    }

    fn annotated(&mut self, inner: ast::ExprId, ty: TypeId) -> ExprKind {
        let signature = types::signature(self.cx, ty, Site::Partial);
        self.refuse_locals_in(&signature);
        let inner = self.scoped(|this| {
            types::bind_scoped_variables(this.cx, ty);
            this.expr(inner)
        });
        ExprKind::Typed(inner, Box::new(signature))
    }

    fn tuple(
        &mut self,
        parts: impl Iterator<Item = Option<ast::ExprId>>,
        span: Span,
        form: fn(Vec<Option<ExprId>>) -> ExprKind,
    ) -> ExprKind {
        let parts: Vec<_> = parts.map(|part| Some(self.expr(part?))).collect();
        if !self.cx.is_tuple_size(parts.len(), span) {
            return ExprKind::Error;
        }
        form(parts)
    }

    fn operator(&mut self, name: QName) -> (Operator, ExprId) {
        let kind = if name.is_constructor() {
            self.constructor(name)
        } else {
            self.variable(name)
        };
        let fixity = match kind {
            ExprKind::Var(Var::Local(local)) => Some(self.locals[local].fixity),
            ExprKind::Var(Var::Global(name)) | ExprKind::Con(name) => {
                Some(self.cx.scope.fixity(name))
            }
            ExprKind::Hole(_) => Some(Fixity::default()),
            _ => None,
        };
        let function = self.alloc_expr(kind, name.span);
        (Operator::new(name, fixity), function)
    }

    fn chain(&mut self, chain: &Chain<ast::Operand>) -> Grouped<ExprId> {
        let mut grouping = Grouping::new();
        let mut operand = self.operand(chain.first, &mut grouping);
        for &(name, next) in &chain.rest {
            let (operator, function) = self.operator(name);
            grouping.push(self, operand, operator, Function::Operator(function));
            operand = self.operand(next, &mut grouping);
        }
        grouping.finish(self, operand)
    }

    fn operand(
        &mut self,
        written: ast::Operand,
        grouping: &mut Grouping<ExprId, Function>,
    ) -> Operand<ExprId> {
        if let Some(sign) = written.minus {
            grouping.negate(&mut self.cx.errors, Function::Negation, sign);
        }
        Operand {
            tree: self.expr(written.expr),
            span: self.cx.syntax[written.expr].span,
        }
    }

    /// `side` is where the operand stands.
    fn section(&mut self, name: QName, operand: ast::ExprId, side: Side, span: Span) -> ExprKind {
        let (section, operator) = self.operator(name);
        let operand = match &self.cx.syntax[operand].kind {
            Written::Chain(chain) => {
                let Grouped { tree, root } = self.chain(chain);
                if let Some(inner) = root
                    && !fits_section(inner, side, section)
                {
                    let error = FixityError::LooseInSection { section, inner };
                    self.cx.report(span, error);
                    return ExprKind::Error;
                }
                tree
            }
            _ => self.expr(operand),
        };
        match side {
            Side::Left => ExprKind::LeftSection { operand, operator },
            Side::Right => ExprKind::RightSection { operator, operand },
        }
    }
}
