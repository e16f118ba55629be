//! Impredicative instantiation, by Quick Look.
//!
//! Unification never makes a variable polymorphic. Under `ImpredicativeTypes`, a call first takes
//! a quick look at its arguments and at its expected type, and whatever that proves about its own
//! *instantiation variables* is put in, `forall`s and all:
//!
//! ```haskell
//! ids :: [forall a. a -> a]
//! length ids    -- `[κ]` meets `[forall a. a -> a]`, so `κ` is `forall a. a -> a`
//! ```
//!
//! A quick look emits no constraint. The call is checked as usual afterwards.

use dicta_base::with_stack_room;
use dicta_declare::{lower_signature, lower_type_argument};
use dicta_hir::{self as hir, ExprKind};
use dicta_source::Extension;
use dicta_types::{Flags, Meta, Shape, Type, Visibility};

use crate::checker::Checker;
use crate::operand::{Operand, split_application};

/// Each enclosing call looks into nested arguments again, which this keeps from being quadratic.
const MAX_DEPTH: u32 = 64;

/// The instantiation variables of a call: all the unification variables made since it began.
#[derive(Clone, Copy)]
pub(crate) struct QuickLook {
    first: u32,
    depth: u32,
}

impl QuickLook {
    fn owns(self, meta: Meta) -> bool {
        meta.index >= self.first
    }
}

impl Checker<'_> {
    /// `None` unless `ImpredicativeTypes` is on.
    pub(crate) fn start_quick_look(&mut self) -> Option<QuickLook> {
        if !self.has(Extension::ImpredicativeTypes) {
            return None;
        }
        let first = self.fresh_type().as_meta()?.index;
        Some(QuickLook { first, depth: 0 })
    }

    /// Learns what it can from an argument that stands where `parameter` is expected.
    pub(crate) fn quick_look(&mut self, look: QuickLook, argument: Operand<'_>, parameter: Type) {
        if look.depth > MAX_DEPTH || self.solver.resolve(parameter).is_quantified() {
            return;
        }
        let actual = match argument {
            Operand::Source(expr) => with_stack_room(|| self.glance(look, expr)),
            Operand::Checked(value) => Some(self.open_quietly(value.ty)),
            Operand::Type(_) | Operand::Parameter(_) | Operand::Missing(_) => None,
        };
        let Some(actual) = actual else {
            return;
        };
        // In `single id`, a bare `κ` could be `a -> a` or `forall a. a -> a`, so nothing is
        // learned. Under a constructor, or from a type with no variables of ours, it is certain.
        let is_guarded = parameter.split_app().is_some();
        let mut is_ours = |part: Type| part.as_meta().is_some_and(|meta| look.owns(meta));
        if is_guarded || !self.solver.zonk(actual).contains(Flags::META, &mut is_ours) {
            self.quick_unify(look, actual, parameter);
        }
    }

    /// The rho type of an application whose head has an evident type.
    fn glance(&mut self, look: QuickLook, expr: hir::ExprId) -> Option<Type> {
        let (head, operands) = split_application(self.source, expr);
        let mut ty = match self.source.exprs[head].kind {
            ExprKind::Var(var) => match (self.variables.get(var), var) {
                (Some(variable), _) => variable.ty,
                (None, hir::Var::Global(name)) => self.env.type_of(name)?,
                (None, hir::Var::Local(_)) => return None,
            },
            ExprKind::Con(name) => self.env.type_of(name)?,
            ExprKind::Typed(_, ref signature) if !signature.is_partial(self.env.options()) => {
                lower_signature(&mut self.solver, &mut self.type_vars, signature)
            }
            _ => return None,
        };
        let inner = QuickLook {
            depth: look.depth + 1,
            ..look
        };
        for operand in operands {
            if let Operand::Type(argument) = operand {
                ty = self.apply_type_quietly(ty, argument)?;
                continue;
            }
            let Shape::Fun(parameter, result) = self.open_quietly(ty).shape() else {
                return None;
            };
            self.quick_look(inner, operand, parameter);
            ty = result;
        }
        Some(self.open_quietly(ty))
    }

    /// Instantiates a type without asking for its context.
    fn open_quietly(&mut self, ty: Type) -> Type {
        let mut ty = self.solver.resolve(ty);
        while ty.is_quantified() {
            let opened = ty.open_with(|var| Some(self.solver.fresh_named_meta(var.name, var.kind)));
            ty = opened.split_context().1;
        }
        ty
    }

    fn apply_type_quietly(&mut self, mut ty: Type, argument: &hir::TypeExpr) -> Option<Type> {
        loop {
            ty = self.solver.resolve(ty).split_context().1;
            let Shape::Forall(binder, _) = ty.shape() else {
                return None;
            };
            if binder.visibility != Visibility::Inferred {
                let scope = &mut self.type_vars;
                let given = lower_type_argument(&mut self.solver, scope, argument, binder.kind);
                return Some(ty.instantiate(&[given]));
            }
            ty = ty.instantiate(&[self.solver.fresh_meta(binder.kind)]);
        }
    }

    /// Solves instantiation variables so that the two types agree. Where they do not, ordinary
    /// unification will say so later.
    pub(crate) fn quick_unify(&mut self, look: QuickLook, left: Type, right: Type) {
        let left = self.solver.resolve(left);
        let right = self.solver.resolve(right);
        if left == right || !(left.has(Flags::META) || right.has(Flags::META)) {
            return;
        }
        match (left.as_meta(), right.as_meta()) {
            (Some(meta), _) if look.owns(meta) => self.instantiate_with(meta, right),
            (_, Some(meta)) if look.owns(meta) => self.instantiate_with(meta, left),
            _ => {
                if let (Some(left), Some(right)) = (left.head_name(), right.head_name())
                    && left != right
                {
                    return;
                }
                if let (Some((f, a)), Some((g, b))) = (left.split_app(), right.split_app()) {
                    with_stack_room(|| self.quick_unify(look, f, g));
                    with_stack_room(|| self.quick_unify(look, a, b));
                }
            }
        }
    }

    fn instantiate_with(&mut self, meta: Meta, ty: Type) {
        let ty = self.solver.zonk(ty);
        let mut is_itself = |part: Type| {
            part.as_meta()
                .is_some_and(|other| other.index == meta.index)
        };
        if ty.contains(Flags::META, &mut is_itself) {
            return;
        }
        if self.solver.try_unify(self.solver.kind_of(ty), meta.kind) {
            self.solver.assign(meta, ty);
        }
    }
}
