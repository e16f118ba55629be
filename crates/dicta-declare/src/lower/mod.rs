//! Turning a written type into a [`Type`], inferring kinds and filling in the invisible kind arguments on the way.
//!
//! Kinds are unified by the same solver as types. What it cannot decide at once, it reports when it finishes.

mod application;
mod names;
mod quantify;
mod synonyms;

use dicta_base::{Map, Name, known, sym};
use dicta_hir::{TypeExpr, TypeExprKind};
use dicta_solver::{Cause, Origin, Solver, Unified};
use dicta_source::{Diagnostic, Extension, Loc};
use dicta_types::{Flags, Shape, TyCon, Type, Types, Visibility, builtin};

use crate::validity::{self, Site};
use crate::wording::Verdict;
use crate::{TypeScope, codes};
pub(crate) use quantify::Rigidity;
pub(crate) use synonyms::too_large;

/// Whether a type or a kind is being lowered. They differ only in which names they may use.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stratum {
    Type,
    Kind,
}

pub(crate) struct Lowerer<'s, 'e> {
    pub(crate) solver: &'s mut Solver<'e>,
    pub(crate) scope: &'s mut TypeScope,
    /// The declarations whose kinds are being inferred. Each has one kind throughout its group.
    pub(crate) provisional: Map<Name, TyCon>,
    stratum: Stratum,
    partials: synonyms::Partials,
    /// Whether some equality of kinds was left to the solver.
    deferred: bool,
}

impl<'s, 'e> Lowerer<'s, 'e> {
    pub(crate) fn new(solver: &'s mut Solver<'e>, scope: &'s mut TypeScope) -> Self {
        let partials = synonyms::Partials::default();
        Self {
            solver,
            scope,
            provisional: Map::default(),
            stratum: Stratum::Type,
            partials,
            deferred: false,
        }
    }

    pub(crate) fn has(&self, extension: Extension) -> bool {
        self.solver.env().options().has(extension)
    }

    /// Reports a fault, and gives the type that stands in for the faulty one.
    pub(crate) fn fail(&mut self, diagnostic: Diagnostic) -> Type {
        self.solver.report(diagnostic);
        Type::error()
    }

    pub(crate) fn accept<T>(&mut self, verdict: Verdict<T>) -> Option<T> {
        verdict
            .map_err(|diagnostic| self.solver.report(*diagnostic))
            .ok()
    }

    /// Stands in for a type whose fault was reported earlier.
    pub(crate) fn missing(&mut self) -> Type {
        self.solver.taint();
        Type::error()
    }

    pub(crate) fn fresh_kind(&mut self) -> Type {
        self.solver.fresh_named_meta(sym!("k"), Type::star())
    }

    /// Lowers a type that has to have the kind `expected`.
    pub(crate) fn check(&mut self, expr: &TypeExpr, expected: Type) -> Type {
        let loc = expr.loc;
        let (ty, kind) = match &expr.kind {
            TypeExprKind::Error => return self.missing(),
            TypeExprKind::Var(_)
            | TypeExprKind::Con(_)
            | TypeExprKind::App(..)
            | TypeExprKind::KindApp(..)
            | TypeExprKind::Kinded(..) => return self.check_application(expr, expected),
            TypeExprKind::Wildcard => return self.solver.fresh_named_meta(sym!("w"), expected),
            TypeExprKind::Forall(binders, body) => {
                return self.forall(binders, Visibility::Specified, loc, |this| {
                    this.check(body, expected)
                });
            }
            TypeExprKind::RequiredForall(binders, body) => {
                return self.forall(binders, Visibility::Required, loc, |this| {
                    this.check(body, expected)
                });
            }
            TypeExprKind::Qualified(context, body) if context.is_empty() => {
                return self.check(body, expected);
            }
            TypeExprKind::Qualified(context, body) => {
                let kind = self.sort_of(expected).unwrap_or(Type::star());
                (
                    Type::qualified(&self.context(context), self.check(body, kind)),
                    kind,
                )
            }
            TypeExprKind::Star => (Type::star(), Type::star()),
            TypeExprKind::Fun(argument, result) => (
                Type::fun(self.value_type(argument), self.value_type(result)),
                Type::star(),
            ),
            TypeExprKind::List(element) => {
                self.note_promotion(known().list, loc);
                (Type::list(self.value_type(element)), Type::star())
            }
            TypeExprKind::Tuple(components) => self.tuple(components, expected, loc),
            TypeExprKind::PromotedList(elements) => self.promoted_list(elements, expected),
            TypeExprKind::PromotedTuple(components) => self.promoted_tuple(components),
            TypeExprKind::Nat(digits) => (Type::nat(*digits), Type::simple(known().nat_kind)),
            TypeExprKind::Str(text) => (Type::str(*text), Type::simple(known().symbol_kind)),
        };
        self.expect_kind(ty, kind, expected, loc)
    }

    /// Lowers a type of any kind, and gives that kind too.
    pub(crate) fn infer(&mut self, expr: &TypeExpr) -> (Type, Type) {
        if application::is_application(expr) {
            return self.infer_application(expr);
        }
        let kind = self.fresh_kind();
        (self.check(expr, kind), kind)
    }

    /// Lowers a type of any kind, supplying its invisible arguments.
    pub(crate) fn any_type(&mut self, expr: &TypeExpr) -> Type {
        let kind = self.fresh_kind();
        self.check(expr, kind)
    }

    pub(crate) fn value_type(&mut self, expr: &TypeExpr) -> Type {
        self.check(expr, Type::star())
    }

    /// Lowers a kind annotation, and checks its form.
    pub(crate) fn kind(&mut self, expr: &TypeExpr, site: Site) -> Type {
        let kind = self.in_kind(|this| this.value_type(expr));
        let verdict = validity::check_type(self.solver.env(), kind, site, expr.loc);
        self.accept(verdict).map_or(Type::error(), |()| kind)
    }

    fn in_kind<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.stratum, Stratum::Kind);
        let result = lower(self);
        self.stratum = outer;
        result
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
                let message = "a context cannot hold a tuple of constraints";
                let error = Diagnostic::error(codes::TUPLE_CONSTRAINT, constraint.loc, message);
                self.solver
                    .report(error.needing(Extension::ConstraintKinds));
            }
            constraints.extend(self.context(parts));
        }
        constraints
    }

    /// Demands that two kinds are equal. False means that they certainly are not, which the solver will report.
    pub(crate) fn unify_kinds(&mut self, actual: Type, expected: Type, loc: Loc) -> bool {
        if self
            .solver
            .unify(actual, expected, Origin::new(loc, Cause::Kind))
            == Unified::Same
        {
            return true;
        }
        self.deferred = true;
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

    /// The kind itself, if it is known to be `Type` or `Constraint`.
    fn sort_of(&self, kind: Type) -> Option<Type> {
        let kind = self.solver.resolve(kind).without_synonym();
        matches!(kind.shape(), Shape::Star | Shape::Constraint).then_some(kind)
    }

    /// The expected kind, or else the components, decide between a tuple of types and one of constraints.
    fn tuple(&mut self, components: &[TypeExpr], expected: Type, loc: Loc) -> (Type, Type) {
        let (types, sort): (Types, Type) = match self.sort_of(expected) {
            Some(sort) => (
                components
                    .iter()
                    .map(|component| self.check(component, sort))
                    .collect(),
                sort,
            ),
            None => self.tuple_of_unknown_sort(components),
        };
        if sort == Type::constraint() {
            return (Type::constraint_tuple(&types), sort);
        }
        if self.stratum == Stratum::Kind {
            self.note_promotion(builtin::tuple(types.len()).name, loc);
        }
        (Type::tuple(&types), sort)
    }

    fn tuple_of_unknown_sort(&mut self, components: &[TypeExpr]) -> (Types, Type) {
        let kinds: Types = components.iter().map(|_| self.fresh_kind()).collect();
        let types: Types = components
            .iter()
            .zip(&kinds)
            .map(|(part, &kind)| self.check(part, kind))
            .collect();
        let sorts: Types = kinds
            .iter()
            .filter_map(|&kind| self.sort_of(kind))
            .collect();
        let are_constraints = !sorts.is_empty() && !sorts.contains(&Type::star());
        let sort = if are_constraints {
            Type::constraint()
        } else {
            Type::star()
        };
        let parts = components.iter().zip(types).zip(kinds);
        (
            parts
                .map(|((part, ty), kind)| self.expect_kind(ty, kind, sort, part.loc))
                .collect(),
            sort,
        )
    }

    fn promoted_list(&mut self, elements: &[TypeExpr], expected: Type) -> (Type, Type) {
        let kind = match self.solver.resolve(expected).args_of(known().list) {
            Some(&[kind]) if !kind.has(Flags::QUANTIFIER) => kind,
            _ => self.fresh_kind(),
        };
        let elements: Vec<Type> = elements
            .iter()
            .map(|element| self.check(element, kind))
            .collect();
        let [nil, cons] = [known().nil, known().cons].map(names::built_in_constructor);
        let list = elements
            .iter()
            .rfold(Type::con(nil, &[kind]), |rest, &head| {
                Type::con(cons, &[kind, head, rest])
            });
        (list, Type::list(kind))
    }

    fn promoted_tuple(&mut self, components: &[TypeExpr]) -> (Type, Type) {
        let kinds: Types = components.iter().map(|_| self.fresh_kind()).collect();
        let mut args = kinds.clone();
        args.extend(
            components
                .iter()
                .zip(&kinds)
                .map(|(component, &kind)| self.check(component, kind)),
        );
        let constructor = Name::tuple(dicta_base::Namespace::Constructor, components.len());
        (
            Type::con(names::built_in_constructor(constructor), &args),
            Type::tuple(&kinds),
        )
    }
}
