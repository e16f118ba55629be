//! Turning a written type into a [`Type`], inferring kinds and filling in the invisible kind
//! arguments on the way.
//!
//! Kinds are unified by the same solver as types. What it cannot decide at once, it reports when it
//! finishes.

mod application;
mod callee;
mod generalise;
mod names;
mod quantify;
mod representation;
mod saturation;
mod tuple;

use dicta_base::{Map, Name, known, sym, with_stack_room};
use dicta_hir::{TypeExpr, TypeExprKind};
use dicta_solver::{Cause, Origin, Solver, Unified};
use dicta_source::{Extension, Loc};
use dicta_types::{Predicate, TyCon, TyVar, Type, Types, Visibility};

use crate::errors::{Error, FormError, KindError, Verdict};
use crate::scope::TypeScope;
use crate::validity::{self, Site};
pub(crate) use quantify::Rigidity;

/// Whether a type or a kind is being lowered.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stratum {
    Type,
    Kind,
}

/// The body of a declaration is lowered twice: for what it shows about kinds, and then for good.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Pass {
    Rehearsal,
    Final,
}

pub(crate) struct Lowerer<'s, 'e> {
    pub(crate) solver: &'s mut Solver<'e>,
    pub(crate) scope: &'s mut TypeScope,
    /// The declarations whose kinds are being inferred. Each has one kind throughout its group.
    pub(crate) provisional: Map<Name, TyCon>,
    /// Whether the type is part of a type-level declaration, and not of a value's signature.
    pub(crate) is_in_declaration: bool,
    stratum: Stratum,
    pass: Pass,
    partials: saturation::Partials,
    open_reps: representation::OpenReps,
    /// Whether some equality of kinds was left to the solver.
    has_deferred: bool,
    /// The variables of each `forall` that was closed while such an equality was still open.
    closed_early: Vec<TyVar>,
    /// The kind of the operands at each use of `<=` and `<=?`.
    compared_kinds: Vec<Type>,
}

impl<'s, 'e> Lowerer<'s, 'e> {
    pub(crate) fn new(solver: &'s mut Solver<'e>, scope: &'s mut TypeScope) -> Self {
        Self {
            solver,
            scope,
            provisional: Map::default(),
            is_in_declaration: false,
            stratum: Stratum::Type,
            pass: Pass::Final,
            partials: Default::default(),
            open_reps: Default::default(),
            has_deferred: false,
            closed_early: Vec::new(),
            compared_kinds: Vec::new(),
        }
    }

    pub(crate) fn has(&self, extension: Extension) -> bool {
        self.solver.env().options().has(extension)
    }

    pub(crate) fn report(&mut self, loc: Loc, error: impl Into<Error>) {
        let diagnostic = error.into().describe(loc);
        // An error stops the second pass from reporting anything, but a warning would come twice.
        if self.pass == Pass::Final || diagnostic.is_error() {
            self.solver.report(diagnostic);
        }
    }

    /// Reports an error, and gives the type that stands in for the faulty one.
    pub(crate) fn fail(&mut self, loc: Loc, error: impl Into<Error>) -> Type {
        self.report(loc, error);
        Type::error()
    }

    pub(crate) fn or_fail(&mut self, loc: Loc, verdict: Verdict<Type>) -> Type {
        verdict.unwrap_or_else(|error| self.fail(loc, error))
    }

    /// Stands in for a type whose fault was reported earlier.
    pub(crate) fn missing(&mut self) -> Type {
        self.solver.taint();
        Type::error()
    }

    /// Runs `lower` only for what unification learns from it.
    pub(crate) fn rehearse(&mut self, lower: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.pass, Pass::Rehearsal);
        lower(self);
        self.pass = outer;
    }

    pub(crate) fn fresh_kind(&mut self) -> Type {
        self.solver.fresh_named_meta(sym!("k"), Type::star())
    }

    /// Lowers a type that has to have the kind `expected`.
    pub(crate) fn check(&mut self, expr: &TypeExpr, expected: Type) -> Type {
        with_stack_room(|| {
            if !application::is_application(expr) {
                return self.check_other_form(expr, expected);
            }
            let (ty, kind) = self.instantiated(expr, self.invisible_count(expected));
            self.expect_kind(ty, kind, expected, expr.loc)
        })
    }

    /// Apart from applications, which nest the deepest and should not pay for this large frame.
    #[inline(never)]
    fn check_other_form(&mut self, expr: &TypeExpr, expected: Type) -> Type {
        let loc = expr.loc;
        let (ty, kind) = match &expr.kind {
            TypeExprKind::Error => return self.missing(),
            TypeExprKind::Var(_)
            | TypeExprKind::Con(_)
            | TypeExprKind::App(..)
            | TypeExprKind::KindApp(..)
            | TypeExprKind::Kinded(..) => return self.check(expr, expected),
            TypeExprKind::Wildcard => return self.solver.fresh_named_meta(sym!("w"), expected),
            TypeExprKind::Forall(binders, body) => {
                let body = |this: &mut Self| this.check(body, expected);
                return self.forall(binders, Visibility::Specified, loc, body);
            }
            TypeExprKind::RequiredForall(binders, body) => {
                let body = |this: &mut Self| this.check(body, expected);
                return self.forall(binders, Visibility::Required, loc, body);
            }
            TypeExprKind::Qualified(context, body) if context.is_empty() => {
                return self.check(body, expected);
            }
            TypeExprKind::Qualified(context, body) => self.qualified(context, body, expected),
            TypeExprKind::Star => (Type::star(), Type::star()),
            TypeExprKind::Fun(argument, result) => {
                let argument = self.value_type(argument);
                (Type::fun(argument, self.value_type(result)), Type::star())
            }
            TypeExprKind::List(element) => {
                self.check_syntax_in_kind(known().list, loc);
                (Type::list(self.check(element, Type::star())), Type::star())
            }
            TypeExprKind::Tuple(components) => self.tuple(components, expected, loc),
            TypeExprKind::PromotedList(elements) => self.promoted_list(elements, expected),
            TypeExprKind::PromotedTuple(components) => self.promoted_tuple(components),
            TypeExprKind::Nat(digits) => (Type::nat(*digits), Type::simple(known().nat_kind)),
            TypeExprKind::Str(text) => (Type::str(*text), Type::simple(known().symbol_kind)),
        };
        self.expect_kind(ty, kind, expected, loc)
    }

    /// Lowers a type of any kind, and gives that kind too. It may start with a `forall`.
    pub(crate) fn infer(&mut self, expr: &TypeExpr) -> (Type, Type) {
        if application::is_application(expr) {
            return self.instantiated(expr, usize::MAX);
        }
        let kind = self.fresh_kind();
        (self.check(expr, kind), kind)
    }

    /// Lowers a type of any kind, supplying its invisible arguments.
    pub(crate) fn any_type(&mut self, expr: &TypeExpr) -> Type {
        let kind = self.fresh_kind();
        self.check(expr, kind)
    }

    /// Lowers a kind annotation, and checks its form.
    pub(crate) fn kind(&mut self, expr: &TypeExpr, site: Site) -> Type {
        let kind = self.in_kind(|this| this.check(expr, Type::star()));
        self.check_types_in_kind(kind, expr.loc);
        let verdict = validity::check_type(self.solver.env(), kind, site);
        self.or_fail(expr.loc, verdict.map(|()| kind))
    }

    /// The type itself if its form is allowed at `site`, and otherwise an error.
    pub(crate) fn validated(&mut self, ty: Type, site: Site, loc: Loc) -> Type {
        let ty = self.zonked(ty);
        let verdict = validity::check_type(self.solver.env(), ty, site);
        self.or_fail(loc, verdict.map(|()| ty))
    }

    fn in_kind<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.stratum, Stratum::Kind);
        let result = lower(self);
        self.stratum = outer;
        result
    }

    /// `context => body` is a constraint where one is expected, and otherwise a lifted type.
    fn qualified(&mut self, context: &[TypeExpr], body: &TypeExpr, expected: Type) -> (Type, Type) {
        let constraints = self.context(context);
        if self.stratum == Stratum::Kind {
            for &constraint in &constraints {
                if let Predicate::Equality(..) = constraint.predicate() {
                    let constraint = self.solver.zonk(constraint);
                    self.report(context[0].loc, KindError::EqualityInKind(constraint));
                }
            }
        }
        let kind = self.sort_of(expected).unwrap_or(Type::star());
        let body = if kind == Type::star() {
            self.value_type(body)
        } else {
            self.check(body, kind)
        };
        (Type::qualified(&constraints, body), kind)
    }

    /// Lowers a context. Tuples that are written inside it are flattened.
    pub(crate) fn context(&mut self, context: &[TypeExpr]) -> Types {
        let mut constraints = Types::new();
        for constraint in context {
            let TypeExprKind::Tuple(parts) = &constraint.kind else {
                constraints.push(self.check(constraint, Type::constraint()));
                continue;
            };
            if context.len() > 1 && !self.has(Extension::ConstraintKinds) {
                self.report(constraint.loc, FormError::NestedTuple);
            }
            constraints.extend(with_stack_room(|| self.context(parts)));
        }
        constraints
    }

    /// Demands that two kinds are equal. False means that they certainly are not, which the solver
    /// will report.
    pub(crate) fn unify_kinds(&mut self, actual: Type, expected: Type, loc: Loc) -> bool {
        let origin = Origin::new(loc, Cause::Kind);
        if self.solver.unify(actual, expected, origin) == Unified::Same {
            return true;
        }
        self.has_deferred = true;
        match [actual, expected].map(|kind| self.solver.resolve(kind).head_name()) {
            [Some(actual), Some(expected)] => actual == expected,
            _ => true,
        }
    }

    fn expect_kind(&mut self, ty: Type, actual: Type, expected: Type, loc: Loc) -> Type {
        if actual == expected || self.unify_kinds(actual, expected, loc) {
            ty
        } else {
            Type::error()
        }
    }

    /// `Type` for any `TYPE r`, and `Constraint` for any `CONSTRAINT r`.
    fn sort_of(&self, kind: Type) -> Option<Type> {
        let kind = self.solver.resolve(kind);
        if kind.as_rep().is_some() {
            return Some(Type::star());
        }
        kind.as_constraint_rep().map(|_| Type::constraint())
    }
}
