//! Modules, exports and imports.

use dicta_source::Span;

use super::{Arenas, Decl, Ident, Node, QName};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Module {
    /// Absent when there is no header, which means `module Main (main) where`.
    pub name: Option<Ident>,
    pub exports: Option<Vec<Export>>,
    /// The written imports. The implicit one of the Prelude is not among them.
    pub imports: Vec<Import>,
    /// In source order.
    pub decls: Vec<Decl>,
    pub arenas: Arenas,
}

pub type Export = Node<ExportKind>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ExportKind {
    Entity(Entity),
    /// `module M`
    Module(Ident),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Import {
    pub module: Ident,
    pub qualified: bool,
    /// The name after `as`.
    pub alias: Option<Ident>,
    pub list: ImportList,
    pub span: Span,
}

/// Only a member can be qualified in an import list, and its qualifier means nothing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ImportList {
    Everything,
    Only(Vec<Node<Entity>>),
    Hiding(Vec<Node<Entity>>),
}

/// An item of an export or import list.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Entity {
    /// `f`, `(+)`
    Value(QName),
    /// `T`, `(:+:)`, `type (+)`, perhaps with members. In a `hiding` list a bare one also names a constructor.
    Type(QName, Members),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Members {
    /// `T`
    None,
    /// `T(..)`
    All,
    /// `T(A, f)` or `T()`
    Listed(Vec<Member>),
}

/// A constructor, field, method or associated type in the parentheses after a type or class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Member {
    pub name: QName,
    /// Written `type F`.
    pub is_type: bool,
}
