//! What the grammar hands to the builder before it is known what the pieces mean.

use dicta_source::Span;

use crate::ast::{
    DataKeyword, DeclKind, Dependency, DerivingClause, Export, ExprId, Ident, Import, Minimal,
    Notice, QName, Signature, SynonymForm, TypeBinder, TypeId, ValueDecl, ValueDeclKind,
};

/// What the parser reads in one run.
pub(crate) enum Item {
    Header(Box<ModuleHeader>),
    /// The span is not filled in yet.
    Import(Box<Import>),
    /// `None` for an ignored pragma, or after a fault.
    Decl(Option<Box<DeclKind>>),
}

pub(crate) struct ModuleHeader {
    pub(crate) name: Ident,
    pub(crate) notice: Option<Notice>,
    pub(crate) exports: Option<Vec<Export>>,
}

/// What stands between `import` and the module's name.
pub(crate) struct ImportPrefix {
    pub(crate) source: Option<Span>,
    /// A word, which should be `safe`.
    pub(crate) modifier: Option<Span>,
    pub(crate) qualified: Option<Span>,
    pub(crate) package: Option<Span>,
}

/// `!` or `~`, before a pattern or a field's type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mark {
    Strict,
    Lazy,
}

/// What is to become a pattern of a lambda, a clause or a constructor.
#[derive(Clone, Copy)]
pub(crate) enum Parameter {
    Value(ExprId),
    /// `@t`
    Type(TypeId),
}

/// `a, b :: t`: fields, or constructors in GADT syntax.
pub(crate) struct Declared {
    pub(crate) names: Vec<QName>,
    pub(crate) ty: TypeId,
}

/// A declaration whose meaning depends on where it stands: `type F a` is a family in a class, and
/// wrong elsewhere.
pub(crate) enum Form {
    Value(Box<ValueDeclKind>),
    Type(Box<TypeForm>),
    Data(Box<DataForm>),
    DefaultSignature(Signature),
    Minimal(Minimal),
    SpecialiseInstance(TypeId),
    /// A pattern synonym, its signature, or a `COMPLETE` pragma.
    TopLevelOnly(Box<DeclKind>),
    /// An ignored pragma, or a fault that has been reported.
    Nothing,
}

/// The word after `type`, `data` or `newtype`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sort {
    Plain,
    Family,
    Instance,
}

/// `type sort lhs :: kind = rhs | injectivity where equations`, of which any later part may be
/// absent.
pub(crate) struct TypeForm {
    pub(crate) sort: Sort,
    pub(crate) lhs: TypeId,
    pub(crate) kind: Option<TypeId>,
    pub(crate) rhs: Option<TypeId>,
    pub(crate) injectivity: Option<Dependency>,
    pub(crate) equations: Option<Equations>,
}

pub(crate) enum Equations {
    /// The two sides of each.
    Listed(Vec<(TypeId, TypeId)>),
    /// `where ..`
    Abstract,
}

/// Anything that starts with `data`, `newtype` or `type data`.
pub(crate) struct DataForm {
    pub(crate) keyword: DataKeyword,
    pub(crate) sort: Sort,
    pub(crate) lhs: TypeId,
    pub(crate) kind: Option<TypeId>,
    pub(crate) constructors: Option<Constructors>,
    pub(crate) deriving: Vec<DerivingClause>,
}

pub(crate) enum Constructors {
    Ordinary(Vec<ConstructorForm>),
    /// The place of `where`, and the signatures.
    Gadt(Span, Vec<Declared>),
}

pub(crate) struct ConstructorForm {
    pub(crate) start: u32,
    pub(crate) binders: Option<Vec<TypeBinder>>,
    pub(crate) context: Option<TypeId>,
    /// The name and the fields.
    pub(crate) shape: TypeId,
}

/// What stands between `pattern` and the `=` or `<-`.
pub(crate) struct SynonymHead {
    pub(crate) name: QName,
    pub(crate) form: SynonymForm,
    pub(crate) params: Vec<QName>,
}

/// What follows the pattern of a synonym, or stands for its `=`.
pub(crate) enum SynonymBuilder {
    None,
    Implicit,
    /// The place of `where`, and what follows it.
    Clauses(Span, Vec<Option<ValueDecl>>),
}

/// `ccall unsafe "sin" sine :: t`, with the convention and the safety as mere words.
pub(crate) struct ForeignForm {
    pub(crate) words: Vec<QName>,
    pub(crate) entity: Option<Span>,
    pub(crate) name: QName,
    pub(crate) ty: TypeId,
}

impl TypeForm {
    /// The `t` of `type lhs = t`, if that is all there is.
    pub(super) fn plain_rhs(&self) -> Option<TypeId> {
        let has_more =
            self.kind.is_some() || self.injectivity.is_some() || self.equations.is_some();
        self.rhs.filter(|_| !has_more)
    }
}
