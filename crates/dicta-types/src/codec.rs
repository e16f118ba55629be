//! The stored form of a type: one node, whose children are numbers in a table.

use dicta_base::{Symbol, stored_by_number};
use serde::{Deserialize, Serialize};

use crate::{Binder, Shape, TyCon, TyVar, Type};

stored_by_number!(Type);

/// An entry in a table of types.
#[derive(Serialize, Deserialize)]
pub struct StoredType(Node);

impl StoredType {
    /// Unification variables never outlive inference, so they have no stored form.
    pub fn of(ty: Type) -> Option<Self> {
        Node::of(ty).map(Self)
    }

    /// `None` for a node that no real type has.
    pub fn intern(&self) -> Option<Type> {
        (!matches!(self.0, Node::Bound(u32::MAX))).then(|| self.0.intern())
    }
}

/// An owned [`Shape`].
#[derive(Serialize, Deserialize)]
enum Node {
    Star,
    Constraint,
    Var(TyVar),
    Bound(u32),
    Con(TyCon, Vec<Type>),
    App(Type, Type),
    Fun(Type, Type),
    Qualified(Type, Type),
    Forall(Binder, Type),
    Family(TyCon, Vec<Type>),
    Synonym(TyCon, Vec<Type>, Type),
    Nat(Symbol),
    Str(Symbol),
    Error,
}

impl Node {
    fn of(ty: Type) -> Option<Node> {
        Some(match ty.surface() {
            Shape::Star => Node::Star,
            Shape::Constraint => Node::Constraint,
            Shape::Var(var) => Node::Var(var),
            Shape::Bound(index) => Node::Bound(index),
            Shape::Meta(_) => return None,
            Shape::Con(con, args) => Node::Con(con, args.to_vec()),
            Shape::App(function, argument) => Node::App(function, argument),
            Shape::Fun(argument, result) => Node::Fun(argument, result),
            Shape::Qualified(constraint, body) => Node::Qualified(constraint, body),
            Shape::Forall(binder, body) => Node::Forall(binder, body),
            Shape::Family(con, args) => Node::Family(con, args.to_vec()),
            Shape::Synonym(con, args, expansion) => Node::Synonym(con, args.to_vec(), expansion),
            Shape::Nat(digits) => Node::Nat(digits),
            Shape::Str(text) => Node::Str(text),
            Shape::Error => Node::Error,
        })
    }

    fn intern(&self) -> Type {
        Type::new(match *self {
            Node::Star => Shape::Star,
            Node::Constraint => Shape::Constraint,
            Node::Var(var) => Shape::Var(var),
            Node::Bound(index) => Shape::Bound(index),
            Node::Con(con, ref args) => Shape::Con(con, args),
            Node::App(function, argument) => Shape::App(function, argument),
            Node::Fun(argument, result) => Shape::Fun(argument, result),
            Node::Qualified(constraint, body) => Shape::Qualified(constraint, body),
            Node::Forall(binder, body) => Shape::Forall(binder, body),
            Node::Family(con, ref args) => Shape::Family(con, args),
            Node::Synonym(con, ref args, expansion) => Shape::Synonym(con, args, expansion),
            Node::Nat(digits) => Shape::Nat(digits),
            Node::Str(text) => Shape::Str(text),
            Node::Error => Shape::Error,
        })
    }
}
