//! Types, which are also kinds and constraints.

use dicta_source::Span;
use num_bigint::BigInt;

use super::{Chain, ExprId, Ident, QName, TypeId};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TypeKind {
    Var(Ident),
    /// `Maybe`, `(+)`, `()`, `[]`, `(,)`, `(#,#)`, `(#|#)`, `(->)`, `(~)`. With `DataKinds` it may
    /// turn out to be a data constructor.
    Con(QName),
    /// `'Just`, `'()`, `'(:)`, `'(,)`
    Promoted(QName),
    /// `*`, under `StarIsType`.
    Star,
    /// `_`
    Wildcard,
    Natural(BigInt),
    /// Code points.
    String(Box<[u32]>),
    /// A code point.
    Char(u32),
    Apply(TypeId, TypeId),
    /// `t @k`
    KindApply(TypeId, TypeId),
    /// `a -> b`. The arrow binds looser than any operator, so it is never part of a chain.
    Function(TypeId, TypeId),
    /// One operator or more.
    Chain(Chain<TypeId, TypeOperator>),
    Paren(TypeId),
    /// Two components or more. It may turn out to be a tuple of constraints.
    Tuple(Vec<TypeId>),
    /// `(# #)`, `(# a #)`, `(# a, b #)`
    UnboxedTuple(Vec<TypeId>),
    /// `(# a | b #)`, with two alternatives or more.
    UnboxedSum(Vec<TypeId>),
    /// `[t]`
    List(TypeId),
    /// `'(a, b)`
    PromotedTuple(Vec<TypeId>),
    /// `'[]`, `'[a]`, `'[a, b]`, `[a, b]`
    PromotedList(Vec<TypeId>),
    /// `forall a b. t`
    Forall(Vec<TypeBinder>, TypeId),
    /// `forall k -> kind`
    RequiredForall(Vec<TypeBinder>, TypeId),
    /// `context => t`
    Qualified(Context, TypeId),
    /// `t :: k`
    Annotated(TypeId, TypeId),
    /// `?x :: t`: the name has no `?`.
    ImplicitParam(Ident, TypeId),
    Splice(ExprId),
    Error,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TypeOperator {
    /// `+`, `:+:`, `~`, `:`, `` `Either` ``
    Con(QName),
    /// `':`, `` '`Cons` ``
    Promoted(QName),
    /// `` `f` ``
    Var(Ident),
}

impl TypeOperator {
    pub fn name(self) -> QName {
        match self {
            TypeOperator::Con(name) | TypeOperator::Promoted(name) => name,
            TypeOperator::Var(name) => name.into(),
        }
    }
}

/// The constraints before a `=>`, without the parentheses and commas around them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Context {
    pub constraints: Vec<TypeId>,
    pub span: Span,
}

/// `a`, `(a :: k)`, after `forall` also `{a :: k}`, and in a head also `@(a :: k)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TypeBinder {
    pub name: Ident,
    pub kind: Option<TypeId>,
    pub form: BinderForm,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinderForm {
    Plain,
    /// `{a}`, which type application skips.
    Inferred,
    /// `@a`, which names a variable of the declaration's kind.
    Invisible,
}
