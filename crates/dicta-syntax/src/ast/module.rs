//! Modules, exports and imports.

use dicta_base::{ModuleName, Package, Symbol};
use dicta_source::Span;

use super::{Arenas, Decl, Ident, Node, QName};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Module {
    /// Absent when there is no header, which means `module Main (main) where`.
    pub name: Option<Ident>,
    pub notice: Option<Notice>,
    pub exports: Option<Vec<Export>>,
    /// The written imports. The implicit one of the Prelude is not among them.
    pub imports: Vec<Import>,
    /// In source order.
    pub decls: Vec<Decl>,
    pub arenas: Arenas,
}

/// What a `DEPRECATED` or `WARNING` pragma tells those who use something.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Notice {
    pub kind: NoticeKind,
    /// The lines of a list are joined by line breaks.
    pub text: Symbol,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoticeKind {
    Deprecated,
    /// With the category of `WARNING in "x-partial"`.
    Warning(Option<Symbol>),
}

/// The word that confines a fixity or a notice to types, or to values and constructors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NamespaceKeyword {
    Type,
    Data,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Export {
    pub notice: Option<Notice>,
    pub kind: ExportKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ExportKind {
    Entity(Entity),
    /// `module M`
    Module(Ident),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Import {
    pub module: Ident,
    /// `import "containers" Data.Map`: the text has no quotes.
    pub package: Option<Ident>,
    /// The `{-# SOURCE #-}` that asks for the module's `hs-boot` file.
    pub source: Option<Span>,
    /// The word `safe`.
    pub safe: Option<Span>,
    pub qualified: bool,
    /// The name after `as`.
    pub alias: Option<Ident>,
    pub list: ImportList,
    pub span: Span,
}

/// What tells an import's module from the others that are imported. It reads as the module's name,
/// but differs for `import "mtl" M` and `import "monads-tf" M`.
pub fn import_key(module: Symbol, package: Option<Symbol>) -> Symbol {
    match package {
        Some(package) => {
            ModuleName::user(module.as_str())
                .in_package(Package::new(package.as_str()))
                .text
        }
        None => module,
    }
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
    /// `T`, `(:+:)`, `type (+)`, perhaps with members. In a `hiding` list a bare one also names a
    /// constructor.
    Type(QName, Members),
    /// `pattern P`, which may also name a data constructor.
    Pattern(QName),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Members {
    /// `T`
    None,
    /// `T(..)`
    All,
    /// `T(A, f)` or `T()`
    Listed(Vec<Member>),
    /// `T(.., P)`, only in an export list.
    AllAnd(Vec<Member>),
}

/// A constructor, field, method or associated type in the parentheses after a type or class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Member {
    pub name: QName,
    /// Written `type F`.
    pub is_type: bool,
}
