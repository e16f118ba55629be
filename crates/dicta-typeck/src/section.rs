//! Applications with gaps: `(x +)`, `(+ y)` and `(, y)`.

use dicta_base::sym;
use dicta_hir::{self as hir, ExprKind};
use dicta_solver::{Cause, Origin};
use dicta_source::{Extension, Loc};
use dicta_types::{Type, Types};

use crate::build::Typed;
use crate::checker::Checker;
use crate::operand::{Operand, Operands};
use crate::typed::{Binding, Expr, Var};

impl Checker<'_> {
    pub(crate) fn left_section(
        &mut self,
        operand: hir::ExprId,
        operator: hir::ExprId,
        expected: Option<Type>,
        loc: Loc,
    ) -> Typed {
        let (head, origin) = self.head(operator);
        let operands = [Operand::Source(operand)];
        // `(n !)` need not be a function.
        if self.has(Extension::PostfixOperators) {
            return self.call(head, origin, operands, expected, loc);
        }
        let mut section = self.call(head, origin, operands, None, loc);
        if section.ty != Type::error() {
            let origin = Origin::new(loc, Cause::Application { taken: 1 });
            let arrow = self.split_function(section.ty, origin);
            section = self.out.cast_if(arrow.unified, section.expr, arrow.ty());
        }
        self.fit(section, expected, Origin::new(loc, Cause::Expression))
    }

    /// A function of the empty slots. Operands are named first, so that its calls share them:
    ///
    /// ```text
    /// (+ fib 30)    becomes    let y = fib 30 in \x -> x + y
    /// ```
    pub(crate) fn section(
        &mut self,
        head: Typed,
        origin: Origin,
        slots: &[Option<hir::ExprId>],
        expected: Option<Type>,
        loc: Loc,
    ) -> Typed {
        let mut operands = Operands::new();
        let mut gaps = Vec::new();
        let mut named = Vec::new();
        // The call gives each of these variables its type.
        for &slot in slots {
            operands.push(match slot {
                Some(operand) if self.is_atom(operand) => Operand::Source(operand),
                Some(operand) => {
                    let local = self.out.new_local(sym!("y"), Type::error());
                    named.push((local, operand));
                    Operand::Parameter(local)
                }
                None => {
                    let local = self.out.new_local(sym!("x"), Type::error());
                    gaps.push(local);
                    Operand::Parameter(local)
                }
            });
        }
        let body = self.call(head, origin, operands, None, loc);
        let params: Types = gaps.iter().map(|&gap| self.out.locals[gap].ty).collect();
        let function = Typed {
            expr: self.out.lambda(&gaps, body, loc),
            ty: Type::funs(&params, body.ty),
        };
        let function = self.fit(function, expected, Origin::new(loc, Cause::Expression));
        if named.is_empty() {
            return function;
        }

        let mut shared = Vec::new();
        for (local, operand) in named {
            let ty = self.out.locals[local].ty;
            let value = self.check(operand, ty);
            shared.push(Binding::lazy(Var::Local(local), ty, value));
        }
        let section = Expr::Let(shared, function.expr);
        self.out.typed(section, function.ty)
    }

    fn is_atom(&self, expr: hir::ExprId) -> bool {
        matches!(
            self.source.exprs[expr].kind,
            ExprKind::Var(_) | ExprKind::Con(_) | ExprKind::Lit(_)
        )
    }
}
