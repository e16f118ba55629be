//! The heads of applications, whose types are known before any argument is looked at.

use dicta_base::Name;
use dicta_declare::lower_signature;
use dicta_hir::{self as hir, ExprKind};
use dicta_solver::{Cause, Origin};
use dicta_source::Loc;
use dicta_types::{ConLike, Direction, ValueRole};

use crate::build::Typed;
use crate::checker::Checker;
use crate::error::TypeError;
use crate::typed::{Expr, Var};

impl Checker<'_> {
    /// The head with its type not yet instantiated, and the origin of that type's constraints.
    pub(crate) fn head(&mut self, id: hir::ExprId) -> (Typed, Origin) {
        let hir::Expr { ref kind, loc } = self.source.exprs[id];
        let (head, cause) = match *kind {
            ExprKind::Var(var) => (self.variable(var, loc), Cause::Use(self.name_of(var))),
            ExprKind::Con(name) => (self.constructor(name, loc), Cause::Use(name.text())),
            ExprKind::Typed(inner, ref signature) => {
                (self.annotated(inner, signature), Cause::Annotation)
            }
            ExprKind::Error => (self.error(), Cause::Expression),
            _ => (self.expr(id, None), Cause::Expression),
        };
        self.out.place(head.expr, loc);
        (head, Origin::new(loc, cause))
    }

    pub(crate) fn variable(&mut self, source: hir::Var, loc: Loc) -> Typed {
        let value = match (self.variables.get(source), source) {
            (Some(variable), _) => Typed {
                expr: self.use_var(variable.var),
                ty: variable.ty,
            },
            (None, hir::Var::Global(name)) => self.global(name, loc),
            (None, hir::Var::Local(_)) => self.error(),
        };
        self.mention(loc, source, value.ty);
        value
    }

    /// A top-level variable whose type is settled: an imported one, or one with a signature.
    pub(crate) fn global(&mut self, name: Name, loc: Loc) -> Typed {
        let Some(value) = self.env.value(name) else {
            return self.error();
        };
        // data Box = forall a. Box { contents :: a }
        if let ValueRole::Field { escapes: true, .. } = value.role {
            self.report(loc, TypeError::EscapingSelector(name));
            return self.error();
        }
        // The library's `error` and its kin are mostly used at lifted types, and need no care else.
        if !name.module().in_library {
            self.notice_representations_in(value.ty);
        }
        self.out.typed(Expr::Var(Var::Global(name)), value.ty)
    }

    pub(crate) fn constructor(&mut self, name: Name, loc: Loc) -> Typed {
        let Some(constructor) = self.con_like(name) else {
            return self.error();
        };
        self.mention(loc, hir::Var::Global(name), constructor.ty);
        let expr = match constructor.con_like() {
            ConLike::Synonym(Direction::Bidirectional) => Expr::Var(Var::Global(name)),
            ConLike::Synonym(Direction::Unidirectional) => {
                self.report(loc, TypeError::NotBidirectional(name));
                return self.error();
            }
            _ => Expr::Con(name),
        };
        self.out.typed(expr, constructor.ty)
    }

    /// `inner :: signature`.
    fn annotated(&mut self, inner: hir::ExprId, signature: &hir::Signature) -> Typed {
        if signature.is_partial(self.env.options()) {
            return self.partially_annotated(inner, signature);
        }
        let ty = lower_signature(&mut self.solver, &mut self.type_vars, signature);
        self.notice_representations_in_signature(ty);
        let origin = Origin::new(signature.ty.loc, Cause::Annotation);
        let expr = self.under_signature(ty, origin, |this, ty| this.check_rho(inner, ty));
        Typed { expr, ty }
    }
}
