//! The syntax tree of one module.
//!
//! Expressions, patterns and types live in the module's [`Arenas`] and refer to each other by id.
//! The arenas also hold scaffolding that nothing refers to, so walk the tree from the declarations
//! and never iterate an arena.
//!
//! # What the parser has done
//!
//! - Patterns are patterns, bindings are sorted into functions and pattern bindings, and the
//!   adjacent clauses of one function are gathered. Heads, contexts and constructors are taken
//!   apart.
//! - Each declaration and statement stands where its kind is allowed. A `newtype` has one
//!   constructor, `type data` has only plain fields, a `do` block ends with an expression, and a
//!   precedence is at most 9.
//! - Each extension that only adds a form of syntax has been checked: `fault/feature.rs` lists the
//!   forms. The form stays in the tree even when its extension is off.
//! - The `Error` nodes and [`DeclKind::Broken`] stand for faults that have been reported. A
//!   declaration with a bad pattern, head or literal is `Broken` as a whole, so none of its
//!   variables goes missing.
//!
//! # What is left
//!
//! - Everything about names: scope, duplicates, and signatures or pragmas that lack a binding.
//! - Fixity. Operator applications are flat [`Chain`]s, and parentheses are kept so that sections
//!   and infix clauses can be checked.
//! - That the clauses of a function have equally many arguments, that a `newtype`'s constructor has
//!   one lazy field, that a binding in a class or an instance is not a pattern binding, and where
//!   type wildcards may stand.

mod decl;
mod dropping;
mod expr;
mod module;
mod types;

use std::fmt;
use std::ops::Index;

use dicta_base::Symbol;
use dicta_source::Span;
use la_arena::{Arena, Idx};

pub use decl::*;
pub use expr::*;
pub use module::*;
pub use types::*;

/// A piece of syntax and where it stands.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node<K> {
    pub kind: K,
    pub span: Span,
}

pub type Expr = Node<ExprKind>;
pub type Pattern = Node<PatternKind>;
pub type Type = Node<TypeKind>;

pub type ExprId = Idx<Expr>;
pub type PatternId = Idx<Pattern>;
pub type TypeId = Idx<Type>;

/// The nodes of one module. Index it with any of the three ids.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Arenas {
    pub(crate) exprs: Arena<Expr>,
    pub(crate) patterns: Arena<Pattern>,
    pub(crate) types: Arena<Type>,
}

impl Arenas {
    /// An expression of any type, to stand for code that is not to be checked.
    pub fn placeholder(&mut self, span: Span) -> ExprId {
        let kind = ExprKind::Error;
        self.exprs.alloc(Node { kind, span })
    }

    /// With room for what everyday code of this length holds, so that the nodes are seldom moved.
    pub(crate) fn for_tokens(count: usize) -> Self {
        Self {
            exprs: Arena::with_capacity(count * 7 / 8),
            patterns: Arena::with_capacity(count / 8),
            types: Arena::with_capacity(count / 6),
        }
    }

    pub fn add_expr(&mut self, kind: ExprKind, span: Span) -> ExprId {
        self.exprs.alloc(Node { kind, span })
    }

    pub fn add_pattern(&mut self, kind: PatternKind, span: Span) -> PatternId {
        self.patterns.alloc(Node { kind, span })
    }

    /// Turns each `_` in a type into a variable of its own: `w`, `w1` and so on.
    pub fn name_wildcards(&mut self) -> Vec<Ident> {
        let mut names = Vec::new();
        for ty in self.types.values_mut() {
            if ty.kind == TypeKind::Wildcard {
                let text = match names.len() {
                    0 => Symbol::new("w"),
                    count => Symbol::new(&format!("w{count}")),
                };
                let name = Ident {
                    text,
                    span: ty.span,
                };
                ty.kind = TypeKind::Var(name);
                names.push(name);
            }
        }
        names
    }

    /// Scaffolding included.
    pub fn all_exprs(&self) -> impl Iterator<Item = &Expr> {
        self.exprs.values()
    }

    /// Scaffolding included.
    pub fn all_patterns(&self) -> impl Iterator<Item = &Pattern> {
        self.patterns.values()
    }

    /// The outermost type that has exactly this span.
    pub fn type_at(&self, span: Span) -> Option<TypeId> {
        self.types
            .iter()
            .rev()
            .find(|(_, ty)| ty.span == span)
            .map(|(id, _)| id)
    }

    /// The span of the outermost type that has this one within it.
    pub fn type_around(&self, inner: Span) -> Option<Span> {
        let spans = self.types.values().map(|ty| ty.span);
        let around = spans.filter(|it| it.start <= inner.start && inner.end <= it.end);
        around.max_by_key(|it| it.end - it.start)
    }
}

macro_rules! index_by {
    ($($node:ident in $field:ident),*) => {$(
        impl Index<Idx<$node>> for Arenas {
            type Output = $node;

            #[inline]
            fn index(&self, id: Idx<$node>) -> &$node {
                &self.$field[id]
            }
        }
    )*};
}

index_by!(Expr in exprs, Pattern in patterns, Type in types);

/// A name that cannot be qualified: a binder, a type variable, or a module's whole name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ident {
    pub text: Symbol,
    pub span: Span,
}

/// A use of a name. The text has no parentheses or backticks, though the span covers them.
///
/// Built-in syntax has the unqualified texts `()`, `(,)`, `(#,#)`, `(#|#)` and their longer kin,
/// `[]`, `:`, `->` and `~`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct QName {
    pub qualifier: Option<Symbol>,
    pub text: Symbol,
    pub span: Span,
}

impl QName {
    /// Whether this is spelled as a data constructor: `Just`, `:|`, `[]`, `(,)`.
    pub fn is_constructor(self) -> bool {
        self.text.as_str().starts_with(|first| {
            matches!(first, ':' | '(' | '[') || crate::lex::chars::is_upper(first)
        })
    }

    /// The name without its qualifier.
    pub fn ident(self) -> Ident {
        Ident {
            text: self.text,
            span: self.span,
        }
    }
}

impl From<Ident> for QName {
    fn from(ident: Ident) -> Self {
        Self {
            qualifier: None,
            text: ident.text,
            span: ident.span,
        }
    }
}

impl fmt::Display for QName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.qualifier {
            Some(qualifier) => write!(f, "{qualifier}.{}", self.text),
            None => self.text.fmt(f),
        }
    }
}

/// `first op₁ x₁ op₂ x₂ …`, not yet grouped by fixity. An operand is never itself a bare chain.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Chain<T, Op = QName> {
    pub first: T,
    pub rest: Vec<(Op, T)>,
}

impl<T: Copy, Op: Copy> Chain<T, Op> {
    /// What stands to the left of the operator at this index, the operator, and what follows it.
    pub(crate) fn split_at(&self, index: usize) -> (Self, Op, Self) {
        let (operator, second) = self.rest[index];
        let left = Chain {
            first: self.first,
            rest: self.rest[..index].to_vec(),
        };
        let right = Chain {
            first: second,
            rest: self.rest[index + 1..].to_vec(),
        };
        (left, operator, right)
    }
}

/// Whether a name was written before its arguments or between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Notation {
    Prefix,
    Infix,
}
