//! Applications of types, in which the kind of the head says where invisible arguments go.

use dicta_hir::{TypeExpr, TypeExprKind};
use dicta_source::{Diagnostic, Loc};
use dicta_types::{Predicate, Shape, Type, Types, Visibility};
use smallvec::SmallVec;

use super::Lowerer;
use super::names::Callee;
use crate::codes;
use crate::validity::Site;

#[derive(Clone, Copy)]
enum Argument<'x> {
    Visible(&'x TypeExpr),
    /// `@kind`.
    Invisible(&'x TypeExpr),
}

/// A head with the arguments that it has been given so far, and the kind that remains.
struct Application {
    callee: Callee,
    args: Types,
    kind: Type,
}

pub(super) fn is_application(expr: &TypeExpr) -> bool {
    use TypeExprKind::{App, Con, KindApp, Kinded, Var};
    matches!(
        expr.kind,
        Var(_) | Con(_) | App(..) | KindApp(..) | Kinded(..)
    )
}

fn spine(mut expr: &TypeExpr) -> (&TypeExpr, SmallVec<[Argument<'_>; 4]>) {
    let mut arguments = SmallVec::new();
    loop {
        let (function, argument) = match &expr.kind {
            TypeExprKind::App(function, argument) => (function, Argument::Visible(argument)),
            TypeExprKind::KindApp(function, argument) => (function, Argument::Invisible(argument)),
            _ => break,
        };
        arguments.push(argument);
        expr = function;
    }
    arguments.reverse();
    (expr, arguments)
}

impl Lowerer<'_, '_> {
    pub(super) fn check_application(&mut self, expr: &TypeExpr, expected: Type) -> Type {
        let application = self.application(expr, |this, application| {
            let surplus = this
                .invisible_count(application.kind)
                .saturating_sub(this.invisible_count(expected));
            (0..surplus).for_each(|_| this.supply_invisible(application, expr.loc));
        });
        self.expect_kind(application.0, application.1, expected, expr.loc)
    }

    pub(super) fn infer_application(&mut self, expr: &TypeExpr) -> (Type, Type) {
        self.application(expr, |_, _| {})
    }

    /// How many invisible arguments a type of this kind takes before its first visible one.
    pub(crate) fn invisible_count(&self, mut kind: Type) -> usize {
        let mut count = 0;
        loop {
            kind = match self.solver.resolve(kind).shape() {
                Shape::Forall(binder, body) if binder.visibility != Visibility::Required => body,
                Shape::Qualified(_, body) => body,
                _ => return count,
            };
            count += 1;
        }
    }

    /// Lowers an application and gives its kind. `complete` may add invisible arguments after the written ones.
    fn application(
        &mut self,
        expr: &TypeExpr,
        complete: impl FnOnce(&mut Self, &mut Application),
    ) -> (Type, Type) {
        let (head, arguments) = spine(expr);
        let (callee, kind) = self.callee(head);
        let mut application = Application {
            callee,
            args: Types::new(),
            kind,
        };
        let outer = self.enter_arguments(&application.callee);
        for argument in arguments {
            match argument {
                Argument::Visible(argument) => {
                    self.apply_visible(&mut application, argument, expr.loc)
                }
                Argument::Invisible(argument) => {
                    self.apply_invisible(&mut application, argument, expr.loc)
                }
            }
        }
        while application.args.len() < application.callee.arity()
            && self.invisible_count(application.kind) > 0
        {
            self.supply_invisible(&mut application, expr.loc);
        }
        complete(self, &mut application);
        match self.build(&application.callee, &application.args, outer, expr.loc) {
            ty if ty == Type::error() => (ty, ty),
            ty => (ty, application.kind),
        }
    }

    fn callee(&mut self, head: &TypeExpr) -> (Callee, Type) {
        let (ty, kind) = match &head.kind {
            TypeExprKind::Con(name) => return self.named(*name, head.loc),
            TypeExprKind::Var(name) => {
                let ty = self.scope.lookup(*name).unwrap_or_else(|| self.missing());
                (ty, self.solver.kind_of(ty))
            }
            TypeExprKind::Kinded(ty, kind) => {
                let kind = self.kind(kind, Site::Kind);
                (self.check(ty, kind), kind)
            }
            _ => self.infer(head),
        };
        (Callee::Type(ty), kind)
    }

    /// Fills the next invisible binder with a unification variable, or demands the equality that stands there.
    fn supply_invisible(&mut self, application: &mut Application, loc: Loc) {
        let kind = self.solver.resolve(application.kind);
        match kind.shape() {
            Shape::Forall(binder, _) => {
                let argument = self.solver.fresh_named_meta(binder.name, binder.kind);
                application.push(argument, kind.instantiate(&[argument]));
            }
            Shape::Qualified(constraint, rest) => {
                if let Predicate::Equality(left, right) = constraint.predicate() {
                    self.unify_kinds(left, right, loc);
                }
                application.kind = rest;
            }
            _ => {}
        }
    }

    fn apply_visible(&mut self, application: &mut Application, argument: &TypeExpr, loc: Loc) {
        while self.invisible_count(application.kind) > 0 {
            self.supply_invisible(application, loc);
        }
        let kind = self.solver.resolve(application.kind);
        match kind.shape() {
            Shape::Fun(expected, result) => {
                application.push(self.check(argument, expected), result)
            }
            Shape::Forall(binder, _) => {
                let argument = self.check(argument, binder.kind);
                application.push(argument, kind.instantiate(&[argument]));
            }
            Shape::Error => application.push(self.any_type(argument), kind),
            Shape::Star | Shape::Constraint | Shape::Con(..) => {
                let (ty, kind) = self.describe(application);
                let message = format!("`{ty}` is applied to too many arguments");
                let label = format!("it has kind `{kind}`, so it takes no more");
                self.abandon(
                    application,
                    Diagnostic::error(codes::KIND_MISMATCH, loc, message).with_label(label),
                );
            }
            _ => {
                let (expected, result) = (self.fresh_kind(), self.fresh_kind());
                self.unify_kinds(kind, Type::fun(expected, result), loc);
                application.push(self.check(argument, expected), result);
            }
        }
    }

    fn apply_invisible(&mut self, application: &mut Application, argument: &TypeExpr, loc: Loc) {
        loop {
            let kind = self.solver.resolve(application.kind);
            match kind.shape() {
                Shape::Forall(binder, _) if binder.visibility == Visibility::Specified => {
                    let argument = self.in_kind(|this| this.check(argument, binder.kind));
                    return application.push(argument, kind.instantiate(&[argument]));
                }
                Shape::Error => return,
                _ if self.invisible_count(kind) > 0 => self.supply_invisible(application, loc),
                _ => break,
            }
        }
        let (ty, kind) = self.describe(application);
        let error = Diagnostic::error(
            codes::BAD_KIND_ARGUMENT,
            loc,
            format!("`{ty}` takes no kind argument here"),
        );
        self.abandon(
            application,
            error.with_label(format!("its kind `{kind}` starts with no written `forall`")),
        );
    }

    /// The application so far and its kind, as text.
    fn describe(&mut self, application: &Application) -> (String, String) {
        let ty = application.callee.opaque().apps(&application.args);
        let (ty, kind) = (self.solver.zonk(ty), self.solver.zonk(application.kind));
        let mut printer = self.solver.printer_for(&[ty, kind]);
        (printer.print(ty), printer.print(kind))
    }

    fn abandon(&mut self, application: &mut Application, diagnostic: Diagnostic) {
        let error = self.fail(diagnostic);
        *application = Application {
            callee: Callee::Type(error),
            args: Types::new(),
            kind: error,
        };
    }
}

impl Application {
    fn push(&mut self, argument: Type, remaining_kind: Type) {
        self.args.push(argument);
        self.kind = remaining_kind;
    }
}
