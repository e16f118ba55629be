//! Expressions, patterns and bindings.

use std::sync::Arc;

use dicta_base::{Name, Symbol, with_stack_room};
use dicta_source::Loc;
use la_arena::{Arena, Idx};
use num_bigint::BigInt;

use crate::{Signature, TypeExpr};

pub type ExprId = Idx<Expr>;
pub type PatId = Idx<Pat>;
pub type LocalId = Idx<Local>;

/// The storage for one [`Unit`](crate::Unit).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Body {
    pub exprs: Arena<Expr>,
    pub pats: Arena<Pat>,
    pub locals: Arena<Local>,
    /// The signatures that have wildcards. Their variables are inferred, as if they had none.
    pub partial_signatures: Vec<(Var, Signature)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Local {
    pub name: Symbol,
    pub loc: Loc,
}

/// A variable, where it is bound or where it is used. A local one is bound once, except that an
/// expansion may bind it again after its first scope has ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Var {
    Local(LocalId),
    Global(Name),
}

/// Numbers are never negative: see [`ExprKind::Negate`] and [`PatKind::Negative`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Literal {
    Integer(BigInt),
    Fraction(Box<Fraction>),
    Char(u32),
    /// Code points.
    String(Arc<[u32]>),
    /// `1#`, `2.0##` or `"bytes"#`: the type, and a value that may be negative.
    Unboxed(Name, Box<Literal>),
}

/// `mantissa * base ^ exponent`, left unevaluated because `1e1000000000` is a legal `Double`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fraction {
    pub mantissa: BigInt,
    /// Ten, or two for a hexadecimal literal.
    pub base: u32,
    pub exponent: i64,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expr {
    pub kind: ExprKind,
    pub loc: Loc,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ExprKind {
    /// Its fault has been reported.
    Error,
    /// `_`, or an unbound `_name`.
    Hole(Symbol),
    Var(Var),
    /// `?name`.
    ImplicitParam(Symbol),
    Con(Name),
    Lit(Literal),
    /// `f a b`, and also `a + b`. The function may itself be an application.
    App(ExprId, Vec<Argument>),
    Negate(ExprId),
    /// `(operand op)`.
    LeftSection {
        operand: ExprId,
        operator: ExprId,
    },
    /// `(op operand)`.
    RightSection {
        operator: ExprId,
        operand: ExprId,
    },
    Lambda(Box<Clause>),
    LambdaCase(Vec<Clause>),
    /// `\cases`, whose clauses all have as many patterns.
    LambdaCases(Vec<Clause>),
    Let(Box<Bindings>, ExprId),
    If(ExprId, ExprId, ExprId),
    MultiIf(Vec<Guarded>),
    Case(ExprId, Vec<Clause>),
    /// The statements, and then the last expression.
    Do(Vec<Stmt>, ExprId),
    /// `[result | statements]`.
    Comprehension(ExprId, Vec<Stmt>),
    /// Two or more components; a missing one makes it a tuple section. Unit is a [`ExprKind::Con`].
    Tuple(Vec<Option<ExprId>>),
    /// The same between `(#` and `#)`, with any number of components.
    UnboxedTuple(Vec<Option<ExprId>>),
    List(Vec<ExprId>),
    Range {
        from: ExprId,
        then: Option<ExprId>,
        to: Option<ExprId>,
    },
    /// Puns and wildcards are written out. Whether the constructor has these fields is not yet
    /// known.
    Record(Name, Vec<FieldBinding<ExprId>>),
    Update(ExprId, Vec<FieldBinding<ExprId>>),
    /// An update whose labels may belong to more than one type.
    AmbiguousUpdate(Box<AmbiguousUpdate>),
    Continuation(Continuation),
    Typed(ExprId, Box<Signature>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AmbiguousUpdate {
    pub record: ExprId,
    /// Each has the first of its candidates as its field.
    pub fields: Vec<FieldBinding<ExprId>>,
    /// For each of those, the fields in scope with its label.
    pub candidates: Vec<Vec<Name>>,
}

/// `\pattern -> body`, for a statement `pattern <- action` that an extension has turned into a call
/// of `>>=`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Continuation {
    pub pattern: PatId,
    pub body: ExprId,
    /// The function that gets a message if the pattern does not match. It is not used, or checked,
    /// if the pattern turns out to match everything.
    pub on_failure: Option<ExprId>,
    pub site: StatementSite,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StatementSite {
    Do,
    Comprehension,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Argument {
    Value(ExprId),
    /// `@t`.
    Type(Box<TypeExpr>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FieldBinding<T> {
    pub field: Name,
    pub value: T,
    pub loc: Loc,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pat {
    pub kind: PatKind,
    pub loc: Loc,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PatKind {
    /// Its fault has been reported. It keeps its sub-patterns, since they bind variables.
    Error(Vec<PatId>),
    Wildcard,
    /// A [`Var::Global`] in a top-level pattern binding.
    Var(Var),
    As(Var, PatId),
    Lit(Literal),
    Negative(Literal),
    NPlusK(Var, BigInt),
    Con(Name, Vec<PatId>),
    Record(Name, Vec<FieldBinding<PatId>>),
    /// Two or more components.
    Tuple(Vec<PatId>),
    List(Vec<PatId>),
    Lazy(PatId),
    Bang(PatId),
    View(ExprId, PatId),
    Typed(PatId, Box<Signature>),
    /// `@t`, among the arguments of a constructor or the patterns of a clause.
    TypeArgument(Box<Signature>),
}

/// An equation of a function, an alternative of a `case`, or a lambda.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Clause {
    pub patterns: Vec<PatId>,
    pub rhs: Rhs,
    pub loc: Loc,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rhs {
    /// The `where` part.
    pub bindings: Option<Box<Bindings>>,
    /// A right-hand side without guards is one alternative with no guards.
    pub alternatives: Vec<Guarded>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Guarded {
    pub guards: Vec<Stmt>,
    pub value: ExprId,
    pub loc: Loc,
}

/// A statement of a `do` block, a qualifier of a comprehension, or a guard.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stmt {
    Bind(PatId, ExprId, Loc),
    Let(Box<Bindings>),
    Expr(ExprId),
}

/// The declarations of a `let` or a `where`.
#[derive(Debug, Default, Eq)]
pub struct Bindings {
    pub signatures: Vec<(LocalId, Signature)>,
    /// Each comes after the groups whose unsigned variables it uses.
    pub groups: Vec<Group>,
    /// A block that binds these binds nothing else.
    pub implicit: Vec<ImplicitBinding>,
    /// The `f :: t` of each `SPECIALISE` pragma, which is checked and then dropped.
    pub specialisations: Vec<ExprId>,
}

/// `?name = value`. The value cannot see any binding of its own block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ImplicitBinding {
    pub name: Symbol,
    pub value: ExprId,
    pub loc: Loc,
}

// Bindings nest outside the arenas, as deep as their source, so these three cannot be derived.
impl Clone for Bindings {
    fn clone(&self) -> Self {
        Self {
            signatures: self.signatures.clone(),
            groups: with_stack_room(|| self.groups.clone()),
            implicit: self.implicit.clone(),
            specialisations: self.specialisations.clone(),
        }
    }
}

impl PartialEq for Bindings {
    fn eq(&self, other: &Self) -> bool {
        self.signatures == other.signatures
            && self.implicit == other.implicit
            && self.specialisations == other.specialisations
            && with_stack_room(|| self.groups == other.groups)
    }
}

impl Drop for Bindings {
    fn drop(&mut self) {
        with_stack_room(|| self.groups.clear());
    }
}

/// Bindings that are inferred together. A use of a variable with a signature does not count as a
/// dependency.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Group {
    pub bindings: Vec<Binding>,
    /// Whether it uses one of its own unsigned variables.
    pub recursive: bool,
    /// The module's variables from outside a local group that it mentions. Filled only under
    /// `MonoLocalBinds`.
    pub captures: Vec<Var>,
    /// Whether it mentions a type variable from outside it. Set only under `MonoLocalBinds`.
    pub captures_type: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Binding {
    /// `f x = …`, and also `x = …`.
    Function(Var, Function),
    Pattern {
        pattern: PatId,
        rhs: Rhs,
        loc: Loc,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Function {
    /// At least one. The renamer has reported, and dropped, any whose number of patterns differs
    /// from the first's.
    pub clauses: Vec<Clause>,
    /// The name in the first clause.
    pub name_loc: Loc,
    /// All the clauses.
    pub loc: Loc,
}

impl Body {
    /// The patterns that match values, as opposed to types.
    pub fn value_patterns(&self, patterns: &[PatId]) -> impl Iterator<Item = PatId> {
        let is_value = |&id: &PatId| !matches!(self.pats[id].kind, PatKind::TypeArgument(_));
        patterns.iter().copied().filter(is_value)
    }
}
