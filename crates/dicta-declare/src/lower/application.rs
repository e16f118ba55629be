//! Applications of types, in which the kind of the head says where invisible arguments go.

use dicta_base::{known, with_stack_room};
use dicta_hir::{TypeExpr, TypeExprKind};
use dicta_source::Loc;
use dicta_types::{Predicate, Shape, Type, Types, Visibility, builtin};
use smallvec::SmallVec;

use super::Lowerer;
use super::callee::Callee;
use crate::errors::{Applied, KindError};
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
    loc: Loc,
}

impl Application {
    fn push(&mut self, argument: Type, remaining_kind: Type) {
        self.args.push(argument);
        self.kind = remaining_kind;
    }
}

pub(super) fn is_application(expr: &TypeExpr) -> bool {
    use TypeExprKind::{App, Con, KindApp, Kinded, PromotedList, Var};
    match &expr.kind {
        Var(_) | Con(_) | App(..) | KindApp(..) | Kinded(..) => true,
        // `'[]` is a constructor, whose kind argument may be written or left off.
        PromotedList(elements) => elements.is_empty(),
        _ => false,
    }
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
    /// Lowers an application and gives its kind. After the written arguments, invisible ones are
    /// supplied until no more than `kept` are left, so `Proxy` can be passed where the kind
    /// `forall k. k -> Type` is expected.
    pub(super) fn instantiated(&mut self, expr: &TypeExpr, kept: usize) -> (Type, Type) {
        let (head, arguments) = spine(expr);
        let (callee, kind) = self.callee(head);
        let mut application = Application {
            callee,
            args: Types::new(),
            kind,
            loc: expr.loc,
        };
        let outer = self.enter_arguments(&application.callee);
        for argument in arguments {
            match argument {
                Argument::Visible(argument) => self.apply_visible(&mut application, argument),
                Argument::Invisible(argument) => self.apply_invisible(&mut application, argument),
            }
        }
        // A synonym or a family needs its invisible parameters, whatever kind is expected.
        let lacking = application
            .callee
            .arity()
            .saturating_sub(application.args.len());
        let available = self.invisible_count(application.kind);
        for _ in 0..lacking.min(available).max(available.saturating_sub(kept)) {
            self.supply_invisible(&mut application);
        }
        if let Callee::Synonym(synonym) = &application.callee
            && [known().type_at_most, known().type_is_at_most].contains(&synonym.con.name)
        {
            self.compared_kinds.extend(application.args.first());
        }
        let ty = self.saturate(&application.callee, &application.args, outer, expr.loc);
        if ty == Type::error() {
            return (ty, ty);
        }
        (ty, application.kind)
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

    // Here and in `apply_invisible`, inlining would enlarge a frame that nests as deep as the type.
    #[inline(never)]
    fn callee(&mut self, head: &TypeExpr) -> (Callee, Type) {
        let (ty, kind) = match &head.kind {
            // Either side of `(->)` may be unlifted, though its own kind does not say so:
            // `(->) Int#`.
            TypeExprKind::Con(name) if *name == known().arrow => {
                let sides = [self.open_kind(), self.open_kind()];
                return (
                    Callee::Constructor(builtin::arrow()),
                    Type::funs(&sides, Type::star()),
                );
            }
            TypeExprKind::Con(name) => return self.named(*name, head.loc),
            TypeExprKind::PromotedList(elements) if elements.is_empty() => {
                let nil = builtin::promoted(known().nil);
                return (Callee::Constructor(nil), nil.kind);
            }
            TypeExprKind::Var(name) => {
                let ty = self.scope.lookup(*name).unwrap_or_else(|| self.missing());
                (ty, self.solver.kind_of(ty))
            }
            TypeExprKind::Kinded(ty, kind) => {
                let kind = self.kind(kind, Site::Kind);
                (self.check(ty, kind), kind)
            }
            _ => with_stack_room(|| self.infer(head)),
        };
        (Callee::Type(ty), kind)
    }

    /// Fills the next invisible binder with an unknown, or demands the equality that stands there.
    fn supply_invisible(&mut self, application: &mut Application) {
        let kind = self.solver.resolve(application.kind);
        match kind.shape() {
            Shape::Forall(binder, _) => {
                let argument = self.solver.fresh_named_meta(binder.name, binder.kind);
                application.push(argument, kind.instantiate(&[argument]));
            }
            Shape::Qualified(constraint, rest) => {
                if let Predicate::Equality(left, right) = constraint.predicate() {
                    self.unify_kinds(left, right, application.loc);
                }
                application.kind = rest;
            }
            _ => {}
        }
    }

    fn apply_visible(&mut self, application: &mut Application, argument: &TypeExpr) {
        while self.invisible_count(application.kind) > 0 {
            self.supply_invisible(application);
        }
        let kind = self.solver.resolve(application.kind);
        match kind.shape() {
            Shape::Fun(expected, result) => {
                application.push(self.check(argument, expected), result);
            }
            Shape::Forall(binder, _) => {
                let argument = self.check(argument, binder.kind);
                application.push(argument, kind.instantiate(&[argument]));
            }
            Shape::Error => application.push(self.any_type(argument), kind),
            Shape::Star | Shape::Constraint | Shape::Con(..) => {
                // In `a -> a Int` the message is to say `Type`, not `TYPE r0`.
                self.solver.try_unify(kind, Type::star());
                self.abandon(application, KindError::TooManyArguments);
            }
            _ => {
                let expected = self.fresh_kind();
                let result = self.fresh_kind();
                self.unify_kinds(kind, Type::fun(expected, result), application.loc);
                application.push(self.check(argument, expected), result);
            }
        }
    }

    #[inline(never)]
    fn apply_invisible(&mut self, application: &mut Application, argument: &TypeExpr) {
        loop {
            let kind = self.solver.resolve(application.kind);
            match kind.shape() {
                Shape::Forall(binder, _) if binder.visibility == Visibility::Specified => {
                    let argument = self.in_kind(|this| this.check(argument, binder.kind));
                    return application.push(argument, kind.instantiate(&[argument]));
                }
                Shape::Error => return,
                _ if self.invisible_count(kind) > 0 => self.supply_invisible(application),
                _ => return self.abandon(application, KindError::NoKindArgument),
            }
        }
    }

    fn abandon(&mut self, application: &mut Application, error: fn(Box<Applied>) -> KindError) {
        let ty = application.callee.opaque().apps(&application.args);
        let ty = self.solver.zonk(ty);
        let kind = self.solver.zonk(application.kind);
        let printer = self.solver.printer_for(&[ty, kind]);
        self.report(
            application.loc,
            error(Box::new(Applied { ty, kind, printer })),
        );
        application.callee = Callee::Type(Type::error());
        application.args.clear();
        application.kind = Type::error();
    }
}
