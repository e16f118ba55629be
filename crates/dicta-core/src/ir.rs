//! The Core language.

use std::sync::Arc;

use dicta_base::{Name, Namespace, Symbol, sym};
use dicta_types::{DataCon, TyVar, Type, Types};
use num_bigint::BigInt;
use serde::{Deserialize, Serialize};

/// A local variable. `id` is unique within its top-level binding, and `name` is only a hint for the
/// printer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Local {
    pub id: u32,
    pub name: Symbol,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Binder {
    pub local: Local,
    pub ty: Type,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Literal {
    Int(i64),
    Word(u64),
    Integer(BigInt),
    /// The bits of an `f64`.
    Double(u64),
    /// The bits of an `f32`.
    Float(u32),
    /// A code point. Haskell allows surrogates, which Rust's `char` does not.
    Char(u32),
    /// A list of `Char`. Never a pattern.
    String(Arc<[u32]>),
    /// A value of this unboxed type, such as `Int#`.
    Unboxed(Name, Box<Literal>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Param {
    Type(TyVar),
    /// Evidence for the constraint that is the binder's type. The lambda's type is
    /// `constraint => body`, and in its body the equalities that the constraint implies are
    /// assumed.
    Dictionary(Binder),
    Value(Binder),
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Arg {
    Type(Type),
    Dictionary(Expr),
    Value(Expr),
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Binding {
    pub binder: Binder,
    pub value: Expr,
}

/// The traits that walk an expression are implemented in `deep`.
#[derive(Debug, Serialize, Deserialize)]
#[serde(remote = "Self")]
pub enum Expr {
    Local(Local),
    /// A top-level value: a binding, a method or field selector, a dictionary function or a
    /// primitive.
    Global(Name),
    /// A constructor, as a function of type [`DataCon::ty`] that evaluates its strict fields.
    Con(Name),
    /// The function that matches this pattern synonym, of type [`matcher_type`]. It is defined by
    /// the binding [`matcher_name`]. The synonym's builder is the global of its own name.
    Matcher(Name),
    Lit(Literal),
    /// A list literal of this element type, kept flat so that a long one is not a deep one.
    List(Type, Vec<Expr>),
    App(Box<Expr>, Vec<Arg>),
    Lam(Vec<Param>, Box<Expr>),
    /// Lazy, and not recursive.
    Let(Box<Binding>, Box<Expr>),
    LetRec(Vec<Binding>, Box<Expr>),
    /// Evaluates the scrutinee, unless the only alternative is a newtype's constructor. `ty` is the
    /// result's type. A default alternative comes last; without one, the alternatives cover every
    /// value that can occur.
    Case {
        scrutinee: Box<Expr>,
        ty: Type,
        alts: Vec<Alt>,
    },
    /// The dictionary for a class constraint: lazy fields for its superclasses, and then for its
    /// methods.
    Dict(Type, Vec<Expr>),
    /// The field at this position in a dictionary.
    Select(Box<Expr>, u32),
    /// Evidence for an equality or a `Coercible` constraint. It has no content at run time.
    Witness(Type),
    /// The same value at a type that equals its own under the assumptions in scope.
    Cast(Box<Expr>, Type),
    /// Raises a run-time error, at any type.
    Fail(Type, Box<Failure>),
    /// The same expression, with the source that it came from. Only Core that is made to be shown
    /// has these.
    At(Extent, Box<Expr>),
}

/// A range of bytes in the code of a binding's module.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Extent {
    pub start: u32,
    pub end: u32,
}

/// One walk for both kinds of reference.
macro_rules! visit_children {
    ($expr:ident, $visit:ident $(, $mutable:tt)?) => {
        match $expr {
            Expr::Local(_)
            | Expr::Global(_)
            | Expr::Con(_)
            | Expr::Matcher(_)
            | Expr::Lit(_)
            | Expr::Witness(_)
            | Expr::Fail(..) => {}
            Expr::List(_, items) | Expr::Dict(_, items) => {
                for item in items {
                    $visit(item);
                }
            }
            Expr::Lam(_, inner)
            | Expr::Select(inner, _)
            | Expr::Cast(inner, _)
            | Expr::At(_, inner) => $visit(inner),
            Expr::App(function, args) => {
                $visit(function);
                for arg in args {
                    if let Arg::Dictionary(value) | Arg::Value(value) = arg {
                        $visit(value);
                    }
                }
            }
            Expr::Let(binding, body) => {
                $visit(&$($mutable)? binding.value);
                $visit(body);
            }
            Expr::LetRec(bindings, body) => {
                for binding in bindings {
                    $visit(&$($mutable)? binding.value);
                }
                $visit(body);
            }
            Expr::Case {
                scrutinee, alts, ..
            } => {
                $visit(scrutinee);
                for alt in alts {
                    $visit(&$($mutable)? alt.body);
                }
            }
        }
    };
}

impl Expr {
    /// The expression without any [`Expr::At`] around it.
    pub fn unplaced(&self) -> &Expr {
        let mut expr = self;
        while let Expr::At(_, inner) = expr {
            expr = inner;
        }
        expr
    }

    /// Visits the expressions directly inside this one.
    pub fn for_each_child<'a>(&'a self, mut visit: impl FnMut(&'a Expr)) {
        visit_children!(self, visit);
    }

    pub fn for_each_child_mut(&mut self, mut visit: impl FnMut(&mut Expr)) {
        visit_children!(self, visit, mut);
    }

    /// Visits this expression and all those inside it, at any depth.
    pub fn for_each_part(&self, mut visit: impl FnMut(&Expr)) {
        let mut pending = vec![self];
        while let Some(expr) = pending.pop() {
            visit(expr);
            expr.for_each_child(|child| pending.push(child));
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Alt {
    pub pattern: AltPattern,
    pub body: Expr,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum AltPattern {
    /// The body may assume the constructor's equalities, and those that its dictionaries imply.
    Con {
        con: Name,
        existentials: Vec<TyVar>,
        dictionaries: Vec<Binder>,
        fields: Vec<Binder>,
    },
    Lit(Literal),
    Default,
}

/// Which exception a failure is, for a program that catches it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum FailureKind {
    PatternMatch,
    RecordSelector,
    RecordConstruction,
    RecordUpdate,
    NoMethod,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Failure {
    pub kind: FailureKind,
    /// The whole text of the exception, with the source position.
    pub message: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct TopBinding {
    pub name: Name,
    pub ty: Type,
    pub value: Expr,
}

/// A whole program, loaded a piece at a time.
pub trait Program {
    /// `None` for a primitive, which has no Core.
    fn binding(&self, name: Name) -> Option<Arc<TopBinding>>;

    fn constructor(&self, name: Name) -> Option<Arc<DataCon>>;
}

/// The binding that defines [`Expr::Matcher`] for a pattern synonym.
pub fn matcher_name(synonym: Name) -> Name {
    let text = Symbol::new(&format!("$m{synonym}"));
    Name::new(synonym.module(), Namespace::Value, text)
}

/// A matcher takes a value, what to do with its fields, and what to give if it does not match:
///
/// ```text
/// forall universals. required =>
///   forall r. result -> (forall existentials. provided => fields -> r) -> r -> r
/// ```
pub fn matcher_type(synonym: &DataCon) -> Type {
    let answer = TyVar::declared(u32::MAX, sym!("r"), Type::star());
    let fields: Types = synonym.fields.iter().map(|field| field.ty).collect();
    let success = Type::qualified(&synonym.context, Type::funs(&fields, answer.ty()));
    let success = Type::forall(&synonym.existentials, success);
    let function = Type::funs(&[synonym.result, success, answer.ty()], answer.ty());
    let body = Type::qualified(&synonym.required, Type::forall(&[answer], function));
    Type::forall(&synonym.universals, body)
}
