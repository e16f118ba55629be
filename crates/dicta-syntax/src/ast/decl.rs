//! Top-level declarations.

use dicta_base::OverlapMode;
use dicta_source::Span;

use super::{
    Context, Ident, Node, Notation, QName, Signature, TypeBinder, TypeId, ValueDecl, ValueDeclKind,
};

pub type Decl = Node<DeclKind>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum DeclKind {
    Value(ValueDeclKind),
    /// `data` or `newtype`.
    Data(Box<Data>),
    /// `type T a = t`
    Synonym(Head, TypeId),
    /// `type T :: k`
    KindSignature(Ident, TypeId),
    /// `type family` or `data family`.
    Family(Box<Family>),
    /// `type instance`
    TypeInstance(Equation),
    /// `data instance` or `newtype instance`.
    DataInstance(Box<DataInstance>),
    Class(Box<Class>),
    Instance(Box<Instance>),
    /// `deriving instance`
    Deriving(Option<Strategy>, Box<InstanceHead>),
    /// `default (t, u)`
    Default(Vec<TypeId>),
    /// `foreign import prim f :: t`, in a library module.
    Primitive(Ident, TypeId),
    /// `type role T nominal _`, in a library module. `None` is an underscore.
    Roles(Ident, Vec<Option<Role>>),
    /// `{-# DEPRECATED f, T "…" #-}` or `WARNING`: the names, each of which this module must declare.
    Deprecation(Vec<Ident>),
    Broken(Broken),
}

/// A declaration that did not parse, with the names that it seemed to bind. These are guesses: other declarations
/// may bind them too (the sound clauses of a function do), which is no fault.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Broken {
    pub values: Vec<Ident>,
    pub constructors: Vec<Ident>,
    pub types: Vec<Ident>,
}

/// What a type-level declaration introduces: `T a (b :: k)`, `a :+: b`, `(f :.: g) a`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Head {
    pub name: Ident,
    pub params: Vec<TypeBinder>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Data {
    pub head: Head,
    pub body: DataBody,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DataInstance {
    /// The variables of a leading `forall`.
    pub binders: Option<Vec<TypeBinder>>,
    pub lhs: FamilyLhs,
    pub body: DataBody,
}

/// What a data declaration and a data instance have in common.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DataBody {
    pub keyword: DataKeyword,
    /// The datatype context, as in `data Eq a => T a`.
    pub context: Option<Context>,
    /// The `:: k` after the head.
    pub kind: Option<TypeId>,
    pub constructors: Vec<Constructor>,
    pub deriving: Vec<DerivingClause>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DataKeyword {
    Data,
    Newtype,
}

/// A constructor in either syntax. `A, B :: t` gives two, which share their type nodes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Constructor {
    pub name: Ident,
    /// The variables of a leading `forall`.
    pub binders: Option<Vec<TypeBinder>>,
    pub context: Option<Context>,
    pub fields: ConstructorFields,
    /// The result type, present exactly in GADT syntax.
    pub result: Option<TypeId>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ConstructorFields {
    /// Infix only for `a :+ b` in the ordinary syntax, and then there are two.
    Positional(Notation, Vec<FieldType>),
    /// `{ x, y :: t }` gives two, which share their type node.
    Record(Vec<(Ident, FieldType)>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FieldType {
    /// Written with `!`.
    pub strict: bool,
    pub ty: TypeId,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DerivingClause {
    pub strategy: Option<Strategy>,
    /// Each a class, perhaps applied to all but its last argument.
    pub classes: Vec<TypeId>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    Stock,
    Newtype,
    Anyclass,
    Via(TypeId),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Family {
    pub head: Head,
    /// The `:: k` after the head.
    pub result_kind: Option<TypeId>,
    pub flavour: FamilyFlavour,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FamilyFlavour {
    Data,
    Open,
    Closed(Vec<Equation>),
}

/// `forall a. F [a] = t`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Equation {
    pub binders: Option<Vec<TypeBinder>>,
    pub lhs: FamilyLhs,
    pub rhs: TypeId,
    pub span: Span,
}

/// A family and its arguments. In the infix form, the first operator is the family, as in GHC.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FamilyLhs {
    pub family: QName,
    pub args: Vec<TypeArg>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TypeArg {
    Type(TypeId),
    /// `@k`
    Kind(TypeId),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Class {
    pub context: Option<Context>,
    pub head: Head,
    pub dependencies: Vec<Dependency>,
    /// Method signatures, fixities, default definitions and their pragmas.
    pub values: Vec<ValueDecl>,
    /// `default f :: t`
    pub default_signatures: Vec<Node<Signature>>,
    /// Associated types and data families. None is closed.
    pub families: Vec<Node<Family>>,
    pub family_defaults: Vec<Equation>,
    /// Each `MINIMAL` pragma. More than one is a fault that is left to report.
    pub minimal: Vec<Node<Minimal>>,
}

/// `a b -> c`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dependency {
    pub from: Vec<Ident>,
    pub to: Vec<Ident>,
    pub span: Span,
}

/// The methods that an instance must define.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Minimal {
    Method(Ident),
    All(Vec<Minimal>),
    Any(Vec<Minimal>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    pub head: InstanceHead,
    /// Method definitions, their signatures and their pragmas. There are no fixities.
    pub values: Vec<ValueDecl>,
    pub type_instances: Vec<Equation>,
    pub data_instances: Vec<Node<DataInstance>>,
}

/// `{-# OVERLAPS #-} forall a. context => C t`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InstanceHead {
    /// From the pragma alone: the module's extensions are not taken into account.
    pub overlap: OverlapMode,
    pub binders: Option<Vec<TypeBinder>>,
    pub context: Option<Context>,
    /// Any type, since only fixity and scope can tell whether it is a class application.
    pub ty: TypeId,
    /// From the `forall` or the context to the end of the type. A pragma would go just before it.
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    Nominal,
    Representational,
    Phantom,
}
