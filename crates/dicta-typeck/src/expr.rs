//! Expressions. Each is checked against the type that its context expects, or has one inferred if
//! there is none.

use dicta_base::{Name, Namespace, known, with_stack_room};
use dicta_hir::{self as hir, ExprKind};
use dicta_solver::{Cause, Origin};
use dicta_source::Loc;
use dicta_types::Type;
use dicta_types::builtin::Unboxed;

use crate::build::Typed;
use crate::checker::Checker;
use crate::error::TypeError;
use crate::operand::Operand;
use crate::typed::{Expr, ExprId, MatchSite};

impl Checker<'_> {
    /// Checks an expression against a type that may be polymorphic.
    pub(crate) fn check(&mut self, id: hir::ExprId, expected: Type) -> ExprId {
        let origin = Origin::new(self.source.exprs[id].loc, Cause::Expected);
        self.under_quantifiers(expected, origin, |this, expected| {
            this.check_rho(id, expected)
        })
    }

    /// Checks an expression against a type whose leading quantifiers have been skolemised.
    pub(crate) fn check_rho(&mut self, id: hir::ExprId, expected: Type) -> ExprId {
        let loc = self.source.exprs[id].loc;
        self.under_deep_quantifiers(expected, loc, |this, expected| {
            this.expr(id, Some(expected)).expr
        })
    }

    /// Both `expected` and the type that comes back are rho types.
    pub(crate) fn expr(&mut self, id: hir::ExprId, expected: Option<Type>) -> Typed {
        debug_assert!(!expected.is_some_and(Type::is_quantified));
        let typed = with_stack_room(|| self.expr_by_form(id, expected));
        self.out.place(typed.expr, self.source.exprs[id].loc);
        typed
    }

    fn expr_by_form(&mut self, id: hir::ExprId, expected: Option<Type>) -> Typed {
        let hir::Expr { ref kind, loc } = self.source.exprs[id];
        if !matches!(kind, ExprKind::Lambda(_) | ExprKind::LambdaCases(_)) {
            self.type_parameters.clear();
        }
        match *kind {
            ExprKind::Error
            | ExprKind::Var(_)
            | ExprKind::Con(_)
            | ExprKind::App(..)
            | ExprKind::Typed(..) => self.application(id, expected),
            ExprKind::ImplicitParam(name) => self.implicit_parameter(name, expected, loc),
            ExprKind::Hole(name) => {
                let ty = expected.unwrap_or_else(|| self.solver.fresh_open_meta());
                self.solver.note_hole(loc, ty);
                let hole = TypeError::Hole { name, ty };
                self.findings.postponed.push((loc, hole));
                Typed { ty, ..self.error() }
            }
            ExprKind::Lit(ref literal) => self.literal(literal, expected, loc),
            ExprKind::Negate(operand) => {
                let origin = Origin::new(loc, Cause::Negation);
                self.call_known(known().negate, [Operand::Source(operand)], expected, origin)
            }
            ExprKind::Range { from, then, to } => self.range(from, then, to, expected, loc),
            ExprKind::LeftSection { operand, operator } => {
                self.left_section(operand, operator, expected, loc)
            }
            ExprKind::RightSection { operator, operand } => {
                let (head, origin) = self.head(operator);
                self.section(head, origin, &[None, Some(operand)], expected, loc)
            }
            ExprKind::Tuple(ref components) => {
                let name = Name::tuple(Namespace::Constructor, components.len());
                self.tuple(name, components, expected, loc)
            }
            ExprKind::UnboxedTuple(ref components) => {
                let arity = components.len();
                let name = Unboxed::TupleConstructor { arity }.name();
                self.tuple(name, components, expected, loc)
            }
            ExprKind::List(ref items) => self.in_list(expected, loc, |this, element| {
                let items = items.iter().map(|&item| this.check(item, element));
                let items = items.collect();
                Expr::List { element, items }
            }),
            ExprKind::Comprehension(item, ref qualifiers) => {
                self.in_list(expected, loc, |this, element| {
                    this.comprehension(item, qualifiers, element)
                })
            }
            ExprKind::Lambda(ref clause) => {
                let clauses = std::slice::from_ref(&**clause);
                self.function(MatchSite::Lambda, clauses, expected, loc)
            }
            ExprKind::LambdaCase(ref clauses) => {
                self.function(MatchSite::LambdaCase, clauses, expected, loc)
            }
            ExprKind::LambdaCases(ref clauses) => {
                self.function(MatchSite::LambdaCases, clauses, expected, loc)
            }
            ExprKind::Case(scrutinee, ref clauses) => self.case(scrutinee, clauses, expected, loc),
            ExprKind::MultiIf(ref alternatives) => self.multi_if(alternatives, expected, loc),
            ExprKind::If(condition, then, otherwise) => {
                self.conditional(condition, then, otherwise, expected)
            }
            ExprKind::Let(ref bindings, body) => {
                let depth = self.solver.depth();
                let bindings = self.local_bindings(bindings);
                let body = self.expr(body, expected);
                self.leave_implicit_scopes(depth, body.ty);
                self.out.typed(Expr::Let(bindings, body.expr), body.ty)
            }
            ExprKind::Do(ref statements, last) => self.do_block(statements, last, expected),
            ExprKind::Record(constructor, ref fields) => {
                self.record(constructor, fields, expected, loc)
            }
            ExprKind::Update(record, ref fields) => self.update(record, fields, expected, loc),
            ExprKind::AmbiguousUpdate(ref update) => self.ambiguous_update(update, expected, loc),
            ExprKind::Continuation(continuation) => self.continuation(continuation, expected, loc),
        }
    }

    fn conditional(
        &mut self,
        condition: hir::ExprId,
        then: hir::ExprId,
        otherwise: hir::ExprId,
        expected: Option<Type>,
    ) -> Typed {
        let condition = self.check(condition, Type::bool());
        let Typed { expr: then, ty } = self.expr(then, expected);
        let otherwise = self.check(otherwise, ty);
        let conditional = Expr::If {
            condition,
            then,
            otherwise,
            ty,
        };
        self.out.typed(conditional, ty)
    }

    /// `[from, then .. to]`.
    fn range(
        &mut self,
        from: hir::ExprId,
        then: Option<hir::ExprId>,
        to: Option<hir::ExprId>,
        expected: Option<Type>,
        loc: Loc,
    ) -> Typed {
        let method = match (then, to) {
            (None, None) => known().enum_from,
            (Some(_), None) => known().enum_from_then,
            (None, Some(_)) => known().enum_from_to,
            (Some(_), Some(_)) => known().enum_from_then_to,
        };
        let bounds = [Some(from), then, to].into_iter().flatten();
        let origin = Origin::new(loc, Cause::Range);
        self.call_known(method, bounds.map(Operand::Source), expected, origin)
    }

    /// The element type of a list type. A fresh one, unless `ty` is known to be a list already.
    pub(crate) fn element_of(&mut self, ty: Option<Type>) -> Type {
        match ty.and_then(|ty| self.solver.resolve(ty).args_of(known().list)) {
            Some(&[element]) => element,
            _ => self.fresh_type(),
        }
    }

    /// Checks an expression that is a list by its syntax. `build` is given the element type.
    fn in_list(
        &mut self,
        expected: Option<Type>,
        loc: Loc,
        build: impl FnOnce(&mut Self, Type) -> Expr,
    ) -> Typed {
        let element = self.element_of(expected);
        let list = Type::list(element);
        let ty = expected.unwrap_or(list);
        let origin = Origin::new(loc, Cause::Expression);
        let unified = self.solver.unify(list, ty, origin);
        let expr = build(self, element);
        let expr = self.out.expr(expr);
        self.out.cast_if(unified, expr, ty)
    }

    fn tuple(
        &mut self,
        name: Name,
        components: &[Option<hir::ExprId>],
        expected: Option<Type>,
        loc: Loc,
    ) -> Typed {
        let Some(ty) = self.env.type_of(name) else {
            return self.error();
        };
        let head = self.out.typed(Expr::Con(name), ty);
        let origin = Origin::new(loc, Cause::Expression);
        if components.contains(&None) {
            return self.section(head, origin, components, expected, loc);
        }
        let operands = components.iter().flatten().copied().map(Operand::Source);
        self.call(head, origin, operands, expected, loc)
    }
}
