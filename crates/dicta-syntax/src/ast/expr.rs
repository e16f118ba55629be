//! Expressions, patterns and the bindings that they hold.

use dicta_base::Symbol;
use dicta_source::Span;
use num_bigint::BigInt;

use super::{
    Chain, Decl, ExprId, Ident, NamespaceKeyword, Node, Notation, PatternId, QName, TypeId,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Literal {
    /// Also `1e3` under `NumDecimals`. Below zero only under `NegativeLiterals` or
    /// `LexicalNegation`.
    Integer(BigInt),
    /// Exactly `mantissa × 10^exponent`. Hexadecimal floats are brought to this form too.
    Fractional {
        mantissa: BigInt,
        exponent: i32,
    },
    /// A code point. Haskell allows surrogates, which Rust's `char` does not.
    Char(u32),
    String(Box<[u32]>),
    /// `1#`, `-2.0##`, `'c'#`, `"bytes"#`, `0xFF#Word8`: the type, and the value with its sign.
    Primitive(PrimitiveType, Box<Literal>),
}

impl Literal {
    pub(crate) fn is_zero(&self) -> bool {
        match self {
            Literal::Integer(value)
            | Literal::Fractional {
                mantissa: value, ..
            } => *value == BigInt::ZERO,
            _ => false,
        }
    }
}

/// The type of a primitive literal, without its `#`. A string is an `Addr`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PrimitiveType {
    Addr,
    Char,
    Double,
    Float,
    Int,
    Int8,
    Int16,
    Int32,
    Int64,
    Word,
    Word8,
    Word16,
    Word32,
    Word64,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ExprKind {
    /// `x`, `(+)`. One that starts with an underscore and is not in scope is a typed hole.
    Var(QName),
    /// `Just`, `(:)`, `()`, `[]`, `(,)`, `(#,#)`
    Con(QName),
    Literal(Literal),
    /// `#name`, `#"any text"`: the text has no `#` or quotes.
    Label(Ident),
    /// `?x`: the text has no `?`.
    ImplicitParam(Ident),
    /// `-x` under `LexicalNegation`, and `-0.0` under `NegativeLiterals`. It binds tighter than
    /// application. An ordinary minus sign is part of a chain.
    Negate(ExprId),
    /// `_`
    Hole,
    Apply(ExprId, ExprId),
    /// `f @t`
    TypeApply(ExprId, TypeId),
    /// Has an operator or a minus sign at least: `-x` is a chain of one operand. An operator may be
    /// the hole `_`.
    Chain(Chain<Operand>),
    /// `(e op)`, where `e` may be a bare chain. The span covers the parentheses.
    LeftSection(ExprId, QName),
    /// `(op e)`, where `e` may be a bare chain. The span covers the parentheses.
    RightSection(QName, ExprId),
    Paren(ExprId),
    /// Two components or more.
    Tuple(Vec<ExprId>),
    /// `(a, , c)`: one component at least is missing, and one at least is present.
    TupleSection(Vec<Option<ExprId>>),
    /// `(# #)`, `(# a #)`, `(# a, b #)`, or with components missing, a section.
    UnboxedTuple(Vec<Option<ExprId>>),
    /// `(# | e | #)`
    UnboxedSum(SumPosition, ExprId),
    /// One element or more.
    List(Vec<ExprId>),
    /// `[from, then .. to]`
    Range {
        from: ExprId,
        then: Option<ExprId>,
        to: Option<ExprId>,
    },
    /// `[e | statements]`
    Comprehension(ExprId, Vec<Statement>),
    Lambda(Vec<PatternId>, ExprId),
    LambdaCase(Vec<Alternative>),
    /// `\cases`, with one clause or more. They may have no patterns, and may differ in how many.
    LambdaCases(Vec<Clause>),
    Let(Vec<ValueDecl>, ExprId),
    If(ExprId, ExprId, ExprId),
    MultiWayIf(Vec<Guarded>),
    Case(ExprId, Vec<Alternative>),
    /// The statements, and the expression that ends the block.
    Do(DoKeyword, Vec<Statement>, ExprId),
    /// `C { f = e, g, .. }`
    Construct(QName, Box<Fields<ExprId>>),
    /// `e { f = x }`, with one field or more.
    Update(ExprId, Vec<Field<ExprId>>),
    /// `e.f`
    GetField(ExprId, Ident),
    /// `(.f.g)`, with one field or more.
    Projection(Vec<Ident>),
    /// `e :: t`
    Annotated(ExprId, TypeId),
    Quote(Quote),
    /// `$x`, `$(e)`. Splices of every kind occur only inside a quote, where nothing runs them.
    Splice(ExprId),
    /// `$$x`, `$$(e)`
    TypedSplice(ExprId),
    Error,
}

/// Which alternative of an unboxed sum is meant: `(# | e | #)` has index 1 and arity 3.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SumPosition {
    pub index: u32,
    pub arity: u32,
}

/// `do`, `mdo`, `M.do` or `M.mdo`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DoKeyword {
    pub qualifier: Option<Symbol>,
    /// Written `mdo`.
    pub is_recursive: bool,
}

/// A quotation of Template Haskell.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Quote {
    /// `[| e |]`, `[e| e |]`
    Expr(ExprId),
    /// `[|| e ||]`
    TypedExpr(ExprId),
    /// `[p| p |]`
    Pattern(PatternId),
    /// `[t| t |]`
    Type(TypeId),
    /// `[d| … |]`
    Decls(Vec<Decl>),
    /// `'f`, `'Just`, `'(+)`, `'[]`
    ValueName(QName),
    /// `''T`, `''a`, `''[]`
    TypeName(QName),
}

/// An operand in a chain of expressions, with the minus sign before it if there is one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Operand {
    pub minus: Option<Span>,
    pub expr: ExprId,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fields<T> {
    pub fields: Vec<Field<T>>,
    /// The `..` that ends the list.
    pub wildcard: Option<Span>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field<T> {
    pub name: QName,
    /// Absent in a pun.
    pub value: Option<T>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PatternKind {
    Wildcard,
    Var(Ident),
    Literal(Literal),
    /// `-1`, `-0.5`: holds the number without its sign.
    Negative(Literal),
    /// `n + k`
    NPlusK(Ident, BigInt),
    /// A constructor before its arguments, if any: `Just x`, `()`, `[]`, `(:) x xs`.
    Con(QName, Vec<PatternId>),
    /// `C { f = p, g, .. }`
    Record(QName, Box<Fields<PatternId>>),
    /// One operator or more, all of them constructors.
    Chain(Chain<PatternId>),
    Paren(PatternId),
    /// Two components or more.
    Tuple(Vec<PatternId>),
    /// `(# #)`, `(# p #)`, `(# p, q #)`
    UnboxedTuple(Vec<PatternId>),
    /// `(# | p | #)`
    UnboxedSum(SumPosition, PatternId),
    /// One element or more.
    List(Vec<PatternId>),
    /// `x@p`
    As(Ident, PatternId),
    /// `~p`
    Lazy(PatternId),
    /// `!p`
    Bang(PatternId),
    /// `e -> p`
    View(ExprId, PatternId),
    /// `p :: t`
    Annotated(PatternId, TypeId),
    /// `@t`. It stands only among the first arguments of a constructor, or anywhere among the
    /// patterns of a lambda or a clause.
    TypeArgument(TypeId),
    Splice(ExprId),
    Error,
}

/// A statement of a `do` block, a qualifier of a comprehension, or a guard.
pub type Statement = Node<StatementKind>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum StatementKind {
    Bind(PatternId, ExprId),
    Let(Vec<ValueDecl>),
    Expr(ExprId),
    /// `rec`, only in a `do` block or another `rec`.
    Rec(Vec<Statement>),
    /// The two or more branches of `[e | x <- xs | y <- ys]`, as its only statement.
    Parallel(Vec<Vec<Statement>>),
}

/// One arm of a `case`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alternative {
    pub pattern: PatternId,
    pub rhs: Rhs,
    pub span: Span,
}

/// What follows the patterns of a clause or an alternative.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rhs {
    pub body: Body,
    /// The declarations after `where`.
    pub bindings: Vec<ValueDecl>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Body {
    Plain(ExprId),
    /// One or more.
    Guarded(Vec<Guarded>),
}

/// `| guards = body`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Guarded {
    pub guards: Vec<Statement>,
    pub body: ExprId,
    pub span: Span,
}

/// A declaration that may stand in a `let` or a `where`.
pub type ValueDecl = Node<ValueDeclKind>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ValueDeclKind {
    /// Also `x = e`, as one clause with no patterns.
    Function(Function),
    /// Any other left-hand side, `!x`, `(x)` and `x :: t` included.
    Pattern(PatternId, Rhs),
    Signature(Signature),
    Fixity(FixityDecl),
    Pragma(Pragma),
    /// `?x = e`, only in a `let` or a `where` that holds nothing else.
    ImplicitParam(Ident, ExprId),
}

/// A pragma for the optimiser. It is checked, and has no effect.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pragma {
    pub kind: PragmaKind,
    pub name: QName,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PragmaKind {
    /// `INLINE`, `NOINLINE` and their kin.
    Inline,
    Specialise(Vec<TypeId>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Function {
    /// As the first clause writes it.
    pub name: Ident,
    /// One or more. As in GHC, a first clause with no patterns takes no others, so `x = 1; x = 2`
    /// binds `x` twice.
    pub clauses: Vec<Clause>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Clause {
    /// When infix, the first two patterns are the operands. Either may be a bare chain, as in
    /// `x : xs +++ ys = …`, whose operators must then bind tighter than the one being defined.
    pub notation: Notation,
    pub patterns: Vec<PatternId>,
    pub rhs: Rhs,
    pub span: Span,
}

/// `f, g :: t`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signature {
    pub names: Vec<Ident>,
    pub ty: TypeId,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FixityDecl {
    pub associativity: Associativity,
    /// 9 when it is left out.
    pub precedence: u8,
    pub namespace: Option<NamespaceKeyword>,
    pub operators: Vec<Ident>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Associativity {
    Left,
    Right,
    None,
}
