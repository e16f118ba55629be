//! Types and kinds as they were written.

use dicta_base::{Name, Symbol, with_stack_room};
use dicta_source::{Extension, Loc, Options};

#[derive(Debug, Eq)]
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
    /// A type-level entity, or a promoted data constructor. `[]`, `(,)`, `(->)` and `~` are
    /// built-in names.
    Con(Name),
    /// `*`.
    Star,
    /// `_`: in a type application, in a partial signature, or on the left of a family equation.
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

/// The one list of a type's children, for either kind of borrow.
macro_rules! visit_children {
    ($visit:ident, $kind:expr, $($borrow:tt)+) => {{
        use TypeExprKind::*;
        match $kind {
            Error | Var(_) | Con(_) | Star | Wildcard | Nat(_) | Str(_) => {}
            App(left, right) | KindApp(left, right) | Fun(left, right) | Kinded(left, right) => {
                $visit(left);
                $visit(right);
            }
            List(element) => $visit(element),
            Tuple(parts) | PromotedList(parts) | PromotedTuple(parts) => {
                for part in parts {
                    $visit(part);
                }
            }
            Forall(binders, body) | RequiredForall(binders, body) => {
                for binder in binders {
                    if let Some(kind) = $($borrow)+ binder.kind {
                        $visit(kind);
                    }
                }
                $visit(body);
            }
            Qualified(context, body) => {
                for constraint in context {
                    $visit(constraint);
                }
                $visit(body);
            }
        }
    }};
}

impl TypeExpr {
    /// The constructor at the head of an application.
    pub fn applied_name(&self) -> Option<Name> {
        use TypeExprKind::*;
        let mut head = self;
        loop {
            match &head.kind {
                Con(name) => return Some(*name),
                App(inner, _) | KindApp(inner, _) | Kinded(inner, _) => head = inner,
                _ => return None,
            }
        }
    }

    /// Whether it has a `_` other than in a kind argument, where one is always allowed.
    pub fn has_wildcard(&self) -> bool {
        let mut found = self.kind == TypeExprKind::Wildcard;
        let mut search = |part: &TypeExpr| found = found || with_stack_room(|| part.has_wildcard());
        match &self.kind {
            TypeExprKind::KindApp(function, _) => search(function),
            _ => self.for_each_child(search),
        }
        found
    }

    /// Visits this type and every type and kind inside it.
    pub fn walk(&self, visit: &mut impl FnMut(&TypeExpr)) {
        visit(self);
        with_stack_room(|| self.for_each_child(|child| child.walk(visit)));
    }

    /// Visits the types and kinds directly inside this one, from left to right.
    pub fn for_each_child<'t>(&'t self, mut visit: impl FnMut(&'t TypeExpr)) {
        visit_children!(visit, &self.kind, &);
    }

    pub fn for_each_child_mut(&mut self, mut visit: impl FnMut(&mut TypeExpr)) {
        visit_children!(visit, &mut self.kind, &mut);
    }
}

// A type is as deep as its source, so these three cannot be derived.
impl Clone for TypeExpr {
    fn clone(&self) -> Self {
        Self {
            kind: with_stack_room(|| self.kind.clone()),
            loc: self.loc,
        }
    }
}

impl PartialEq for TypeExpr {
    fn eq(&self, other: &Self) -> bool {
        self.loc == other.loc && with_stack_room(|| self.kind == other.kind)
    }
}

impl Drop for TypeExpr {
    fn drop(&mut self) {
        if !matches!(self.kind, TypeExprKind::Var(_) | TypeExprKind::Con(_)) {
            with_stack_room(|| self.kind = TypeExprKind::Error);
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TypeBinder {
    pub name: Symbol,
    pub kind: Option<TypeExpr>,
    pub form: BinderForm,
    pub loc: Loc,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinderForm {
    Plain,
    /// `forall {k}.`, which type application passes over.
    Inferred,
    /// `@k` in the head of a declaration.
    Invisible,
}

impl TypeBinder {
    /// A variable with no kind, braces or `@`.
    pub fn plain(name: Symbol, loc: Loc) -> Self {
        Self {
            name,
            kind: None,
            form: BinderForm::Plain,
            loc,
        }
    }
}

/// A type, with the variables that it binds by mentioning them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signature {
    /// In order of first mention. A signature quantifies over them; a pattern's signature brings
    /// them into scope.
    pub implicit: Vec<Symbol>,
    pub ty: TypeExpr,
}

impl Signature {
    /// Whether it leaves something to inference. Under `NamedWildCards`, so does a variable that
    /// starts with an underscore.
    pub fn is_partial(&self, options: &Options) -> bool {
        let is_named_wildcard = |&name| is_named_wildcard(name, options);
        self.implicit.iter().any(is_named_wildcard) || self.ty.has_wildcard()
    }
}

/// Whether a variable that a signature binds by mentioning it is a named wildcard.
pub fn is_named_wildcard(name: Symbol, options: &Options) -> bool {
    name.as_str().starts_with('_') && options.has(Extension::NamedWildCards)
}
