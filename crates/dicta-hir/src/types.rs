//! Types and kinds as they were written.

use dicta_base::{Name, Symbol};
use dicta_source::Loc;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TypeExpr {
    pub kind: TypeExprKind,
    pub loc: Loc,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TypeExprKind {
    /// Its fault has been reported.
    Error,
    /// Refers to the innermost binder of this name. The renamer has made sure that there is one.
    Var(Symbol),
    /// A type-level entity, or a promoted data constructor. `[]`, `(,)`, `(->)` and `~` are built-in names.
    Con(Name),
    /// `*`.
    Star,
    /// `_`, where one is allowed: in a type application, or on the left of a family equation.
    Wildcard,
    /// Operators are applications too.
    App(Box<TypeExpr>, Box<TypeExpr>),
    /// `T @k`.
    KindApp(Box<TypeExpr>, Box<TypeExpr>),
    Fun(Box<TypeExpr>, Box<TypeExpr>),
    List(Box<TypeExpr>),
    /// A tuple of types or of constraints, as kinds decide. Empty for `()`.
    Tuple(Vec<TypeExpr>),
    PromotedList(Vec<TypeExpr>),
    PromotedTuple(Vec<TypeExpr>),
    Forall(Vec<TypeBinder>, Box<TypeExpr>),
    /// `forall k -> kind`.
    RequiredForall(Vec<TypeBinder>, Box<TypeExpr>),
    Qualified(Vec<TypeExpr>, Box<TypeExpr>),
    /// `type :: kind`.
    Kinded(Box<TypeExpr>, Box<TypeExpr>),
    /// Decimal digits, without leading zeros.
    Nat(Symbol),
    Str(Symbol),
}

impl TypeExpr {
    /// The constructor at the head of an application.
    pub fn applied_name(&self) -> Option<Name> {
        use TypeExprKind::*;
        match &self.kind {
            Con(name) => Some(*name),
            App(inner, _) | KindApp(inner, _) | Kinded(inner, _) => inner.applied_name(),
            _ => None,
        }
    }

    /// Visits this type and every type and kind inside it.
    pub fn walk(&self, visit: &mut impl FnMut(&TypeExpr)) {
        use TypeExprKind::*;
        visit(self);
        match &self.kind {
            Error | Var(_) | Con(_) | Star | Wildcard | Nat(_) | Str(_) => {}
            App(left, right) | KindApp(left, right) | Fun(left, right) | Kinded(left, right) => {
                left.walk(visit);
                right.walk(visit);
            }
            List(element) => element.walk(visit),
            Tuple(parts) | PromotedList(parts) | PromotedTuple(parts) => {
                parts.iter().for_each(|part| part.walk(visit))
            }
            Forall(binders, body) | RequiredForall(binders, body) => {
                binders
                    .iter()
                    .filter_map(|binder| binder.kind.as_ref())
                    .for_each(|kind| kind.walk(visit));
                body.walk(visit);
            }
            Qualified(context, body) => context
                .iter()
                .chain([&**body])
                .for_each(|part| part.walk(visit)),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TypeBinder {
    pub name: Symbol,
    pub kind: Option<TypeExpr>,
    /// Written in braces, `forall {k}.`, so that type application passes over it.
    pub inferred: bool,
    pub loc: Loc,
}

/// A type, with the variables that it binds by mentioning them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signature {
    /// In order of first mention. A signature quantifies over them; a pattern's signature brings them into scope.
    pub implicit: Vec<Symbol>,
    pub ty: TypeExpr,
}
