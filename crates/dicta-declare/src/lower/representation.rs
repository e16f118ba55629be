//! The places that take a type of any kind `TYPE r`: either side of an arrow, a field, a signature.
//!
//! A variable in such a place gets the kind `TYPE r` for an unknown `r`, which a later use may fix.
//! Otherwise it is lifted:
//!
//! ```haskell
//! f :: a -> Proxy (a :: TYPE IntRep)
//! g :: a -> a                            -- a :: Type
//! ```

use dicta_base::{known, sym, with_stack_room};
use dicta_hir::{TypeExpr, TypeExprKind};
use dicta_source::Loc;
use dicta_types::{Flags, Meta, Shape, Type, Types, Visibility};

use super::application::is_application;
use super::{Lowerer, Stratum};
use crate::errors::KindError;
use crate::telescope::{FIRST_PLACEHOLDER, open_declared};

/// The `r` of each `TYPE r` that [`Lowerer::open_kind`] made, and that may still be unknown.
#[derive(Default)]
pub(super) struct OpenReps(Types);

impl Lowerer<'_, '_> {
    /// `TYPE r` for a new unknown.
    pub(crate) fn open_kind(&mut self) -> Type {
        let rep = self.solver.fresh_named_meta(sym!("r"), Type::runtime_rep());
        self.open_reps.0.push(rep);
        Type::of_rep(rep)
    }

    /// Lowers the type of a value.
    pub(crate) fn value_type(&mut self, expr: &TypeExpr) -> Type {
        if self.stratum == Stratum::Kind {
            return self.check(expr, Type::star());
        }
        with_stack_room(|| match &expr.kind {
            TypeExprKind::Forall(binders, body) => {
                let body = |this: &mut Self| this.value_type(body);
                let ty = self.forall(binders, Visibility::Specified, expr.loc, body);
                self.without_escaping_kind(ty, expr.loc)
            }
            TypeExprKind::Qualified(context, body) if context.is_empty() => self.value_type(body),
            TypeExprKind::Wildcard => {
                let kind = self.open_kind();
                self.check(expr, kind)
            }
            _ if is_application(expr) => self.applied_value_type(expr),
            _ => self.check(expr, Type::star()),
        })
    }

    /// Inferring the kind first spares `Int` and `Maybe a` an unknown representation.
    fn applied_value_type(&mut self, expr: &TypeExpr) -> Type {
        let (ty, kind) = self.instantiated(expr, 0);
        let expected = match self.solver.resolve(kind).shape() {
            Shape::Star => return ty,
            Shape::Con(con, [_]) if con.name == known().type_of_rep => return ty,
            Shape::Meta(_) | Shape::Family(..) | Shape::App(..) => self.open_kind(),
            _ => Type::star(),
        };
        self.expect_kind(ty, kind, expected, expr.loc)
    }

    /// Refuses `forall r (a :: TYPE r). a`, whose own kind would have to mention `r`.
    pub(crate) fn without_escaping_kind(&mut self, ty: Type, loc: Loc) -> Type {
        let mut body = ty;
        let mut binds_only_types = true;
        while let Shape::Forall(binder, inner) = body.shape() {
            binds_only_types &= binder.kind == Type::star();
            body = inner;
        }
        if binds_only_types || matches!(body.shape(), Shape::Fun(..) | Shape::Qualified(..)) {
            return ty;
        }
        let (vars, body) = open_declared(ty, FIRST_PLACEHOLDER);
        let kind = self.solver.kind_of(body);
        let kind = self.solver.zonk(kind);
        match vars.iter().find(|&&var| kind.mentions(var)) {
            Some(var) if kind.as_rep().is_some() => {
                self.fail(loc, KindError::EscapingKind(var.name, kind))
            }
            _ => ty,
        }
    }

    /// Takes to be lifted each open representation that belongs to a scope which has been left.
    pub(super) fn default_open_reps(&mut self) {
        if self.open_reps.0.is_empty() {
            return;
        }
        for meta in self.solver.generalisable_metas(&self.open_reps.0) {
            self.default_rep(meta);
        }
        let solver = &*self.solver;
        self.open_reps
            .0
            .retain(|rep| solver.resolve(*rep).has(Flags::META));
    }

    /// Takes an unknown representation or levity to be lifted, unless the source names it.
    pub(super) fn default_rep(&mut self, meta: Meta) -> bool {
        let kind = self.solver.resolve(meta.kind);
        let lifted = if kind.same(Type::runtime_rep()) {
            Type::lifted_rep()
        } else if kind.same(Type::levity()) {
            Type::lifted()
        } else {
            return false;
        };
        self.solver.try_unify(Type::meta(meta), lifted)
    }
}
