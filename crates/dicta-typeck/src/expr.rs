//! Expressions. Each is checked against the type that its context expects, or has one inferred if there is none.

use dicta_base::{Name, Namespace, known, sym};
use dicta_hir::{self as hir, ExprKind};
use dicta_solver::{Cause, Origin};
use dicta_source::{Extension, Loc};
use dicta_types::Type;

use crate::application::Operand;
use crate::checker::{Checker, Typed};
use crate::typed::{Binding, Expr, ExprId, LocalId, MatchSite, Var};
use crate::unit::Hole;

impl<'a> Checker<'a> {
    /// Checks an expression against a type that may be polymorphic.
    pub(crate) fn check(&mut self, id: hir::ExprId, expected: Type) -> ExprId {
        let origin = Origin::new(self.source.exprs[id].loc, Cause::Expected);
        self.under_quantifiers(expected, origin, |this, expected| {
            this.expr(id, Some(expected)).0
        })
    }

    /// Neither `expected` nor the type returned has quantifiers at its front.
    pub(crate) fn expr(&mut self, id: hir::ExprId, expected: Option<Type>) -> Typed {
        let hir::Expr { ref kind, loc } = self.source.exprs[id];
        let known = known();
        match *kind {
            ExprKind::Error
            | ExprKind::Var(_)
            | ExprKind::Con(_)
            | ExprKind::App(..)
            | ExprKind::Typed(..) => self.application(id, expected),
            ExprKind::Hole(name) => {
                let ty = expected.unwrap_or_else(|| self.fresh_type());
                self.holes.push(Hole { name, ty, loc });
                (self.error().0, ty)
            }
            ExprKind::Lit(ref literal) => self.literal(literal, expected, loc),
            ExprKind::Negate(operand) => self.call_known(
                known.negate,
                [Operand::Source(operand)],
                expected,
                Origin::new(loc, Cause::Negation),
            ),
            ExprKind::Range { from, then, to } => {
                let method = match (then, to) {
                    (None, None) => known.enum_from,
                    (Some(_), None) => known.enum_from_then,
                    (None, Some(_)) => known.enum_from_to,
                    (Some(_), Some(_)) => known.enum_from_then_to,
                };
                let operands = [Some(from), then, to]
                    .into_iter()
                    .flatten()
                    .map(Operand::Source);
                self.call_known(method, operands, expected, Origin::new(loc, Cause::Range))
            }
            ExprKind::LeftSection { operand, operator } => {
                self.left_section(operand, operator, expected, loc)
            }
            ExprKind::RightSection { operator, operand } => {
                let (head, origin) = self.head(operator);
                self.section(head, origin, &[None, Some(operand)], expected, loc)
            }
            ExprKind::Tuple(ref components) => self.tuple(components, expected, loc),
            ExprKind::List(ref items) => self.in_list(expected, loc, |this, element| Expr::List {
                element,
                items: items
                    .iter()
                    .map(|&item| this.check(item, element))
                    .collect(),
            }),
            ExprKind::Comprehension(item, ref qualifiers) => {
                self.in_list(expected, loc, |this, element| {
                    this.comprehension(item, qualifiers, element)
                })
            }
            ExprKind::Lambda(ref clause) => self.function(
                MatchSite::Lambda,
                std::slice::from_ref(clause),
                expected,
                loc,
            ),
            ExprKind::LambdaCase(ref clauses) => {
                self.function(MatchSite::LambdaCase, clauses, expected, loc)
            }
            ExprKind::Case(scrutinee, ref clauses) => self.case(scrutinee, clauses, expected, loc),
            ExprKind::MultiIf(ref alternatives) => self.multi_if(alternatives, expected, loc),
            ExprKind::If(condition, then, otherwise) => {
                let condition = self.check(condition, Type::bool());
                let (then, ty) = self.expr(then, expected);
                let otherwise = self.check(otherwise, ty);
                (
                    self.alloc(Expr::If {
                        condition,
                        then,
                        otherwise,
                        ty,
                    }),
                    ty,
                )
            }
            ExprKind::Let(ref bindings, body) => {
                let bindings = self.local_bindings(bindings);
                let (body, ty) = self.expr(body, expected);
                (self.alloc(Expr::Let(bindings, body)), ty)
            }
            ExprKind::Do(ref statements, last) => self.do_block(statements, last, expected),
            ExprKind::Record(constructor, ref fields) => {
                self.record(constructor, fields, expected, loc)
            }
            ExprKind::Update(record, ref fields) => self.update(record, fields, expected, loc),
        }
    }

    /// The element type of a list type. A fresh one, unless `ty` is known to be a list already.
    pub(crate) fn element_of(&mut self, ty: Option<Type>) -> Type {
        match ty.and_then(|ty| self.solver.resolve(ty).args_of(known().list)) {
            Some(&[element]) => element,
            _ => self.fresh_type(),
        }
    }

    fn in_list(
        &mut self,
        expected: Option<Type>,
        loc: Loc,
        build: impl FnOnce(&mut Self, Type) -> Expr,
    ) -> Typed {
        let element = self.element_of(expected);
        let list = Type::list(element);
        let ty = expected.unwrap_or(list);
        let unified = self
            .solver
            .unify(list, ty, Origin::new(loc, Cause::Expression));
        let expr = build(self, element);
        let expr = self.alloc(expr);
        (self.cast_if(unified, expr, ty), ty)
    }

    fn tuple(
        &mut self,
        components: &[Option<hir::ExprId>],
        expected: Option<Type>,
        loc: Loc,
    ) -> Typed {
        let name = Name::tuple(Namespace::Constructor, components.len());
        let Some(ty) = self.env.type_of(name) else {
            return self.error();
        };
        let head = (self.alloc(Expr::Con(name)), ty);
        let origin = Origin::new(loc, Cause::Expression);
        if components.contains(&None) {
            return self.section(head, origin, components, expected, loc);
        }
        self.call(
            head,
            origin,
            components.iter().flatten().copied().map(Operand::Source),
            expected,
            loc,
        )
    }

    fn left_section(
        &mut self,
        operand: hir::ExprId,
        operator: hir::ExprId,
        expected: Option<Type>,
        loc: Loc,
    ) -> Typed {
        let (head, origin) = self.head(operator);
        if self.has(Extension::PostfixOperators) {
            return self.call(head, origin, [Operand::Source(operand)], expected, loc);
        }
        let (partial, ty) = self.call(head, origin, [Operand::Source(operand)], None, loc);
        let (argument, result, unified) =
            self.split_function(ty, Origin::new(loc, Cause::Application { taken: 1 }));
        let function = if ty == Type::error() {
            ty
        } else {
            Type::fun(argument, result)
        };
        let section = self.cast_if(unified, partial, function);
        self.fit(
            (section, function),
            expected,
            Origin::new(loc, Cause::Expression),
        )
    }

    /// An application with gaps, as a function of them. The operands are named first, so that calls share them.
    fn section(
        &mut self,
        head: Typed,
        origin: Origin,
        slots: &[Option<hir::ExprId>],
        expected: Option<Type>,
        loc: Loc,
    ) -> Typed {
        let names: Vec<LocalId> = slots
            .iter()
            .map(|slot| {
                self.new_local(
                    if slot.is_some() { sym!("y") } else { sym!("x") },
                    Type::error(),
                )
            })
            .collect();
        let is_atom = |operand: hir::ExprId| {
            matches!(
                self.source.exprs[operand].kind,
                ExprKind::Var(_) | ExprKind::Con(_) | ExprKind::Lit(_)
            )
        };
        let inline: Vec<Option<hir::ExprId>> = slots
            .iter()
            .map(|slot| slot.filter(|&operand| is_atom(operand)))
            .collect();
        let operands = inline
            .iter()
            .zip(&names)
            .map(|(atom, &name)| atom.map_or(Operand::Parameter(name), Operand::Source));
        let (body, result) = self.call(head, origin, operands, None, loc);
        let gaps: Vec<LocalId> = slots
            .iter()
            .zip(&names)
            .filter(|(slot, _)| slot.is_none())
            .map(|(_, &name)| name)
            .collect();
        let ty = gaps.iter().rfold(result, |result, &gap| {
            Type::fun(self.out.locals[gap].ty, result)
        });
        let function = self.lambda(&gaps, body, result, loc);
        let (function, ty) = self.fit(
            (function, ty),
            expected,
            Origin::new(loc, Cause::Expression),
        );
        let mut shared = Vec::new();
        for ((&slot, atom), &name) in slots.iter().zip(&inline).zip(&names) {
            if let (Some(operand), None) = (slot, atom) {
                let ty = self.out.locals[name].ty;
                shared.push(Binding {
                    var: Var::Local(name),
                    ty,
                    value: self.check(operand, ty),
                    strict: false,
                });
            }
        }
        (
            if shared.is_empty() {
                function
            } else {
                self.alloc(Expr::Let(shared, function))
            },
            ty,
        )
    }
}
