//! Top-level declarations.

use dicta_base::{OverlapMode, Symbol};
use dicta_source::Span;

use super::{
    Clause, Context, ExprId, Ident, NamespaceKeyword, Node, Notation, Notice, PatternId, QName,
    Signature, TypeBinder, TypeId, ValueDecl, ValueDeclKind,
};

pub type Decl = Node<DeclKind>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum DeclKind {
    Value(ValueDeclKind),
    /// `data`, `newtype` or `type data`.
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
    Foreign(Box<Foreign>),
    /// `type role T nominal _`. `None` is an underscore.
    Roles(Ident, Vec<Option<Role>>),
    PatternSynonym(Box<PatternSynonym>),
    /// `pattern P, Q :: t`
    PatternSignature(Signature),
    /// `{-# COMPLETE P, Q :: T #-}`
    Complete(Vec<QName>, Option<QName>),
    /// `{-# DEPRECATED f, T "…"; g "…" #-}` or `WARNING`.
    Deprecations(Vec<Deprecation>),
    /// `{-# RULES "a" …; "b" … #-}`
    Rules(Vec<Rule>),
    /// `$(e)` or a bare expression, only inside `[d| … |]`.
    Splice(ExprId),
    Broken(Broken),
}

/// A notice for some names, each of which this module must declare.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Deprecation {
    pub namespace: Option<NamespaceKeyword>,
    pub names: Vec<Ident>,
    pub notice: Notice,
}

/// `"name" forall a. forall x (y :: a). lhs = rhs`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    pub name: Ident,
    pub binders: RuleBinders,
    pub lhs: ExprId,
    pub rhs: ExprId,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct RuleBinders {
    /// Those of the first `forall`, if there are two.
    pub types: Option<Vec<TypeBinder>>,
    /// These are written as type variables are, with a type in the place of a kind.
    pub terms: Vec<TypeBinder>,
}

/// `pattern P x y = p`, `pattern x :+ y <- p`, `pattern P {x, y} <- p where P x y = e`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PatternSynonym {
    pub name: Ident,
    pub form: SynonymForm,
    /// For a record synonym these are its fields too.
    pub params: Vec<Ident>,
    pub pattern: PatternId,
    pub direction: Direction,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SynonymForm {
    Prefix,
    Infix,
    Record,
}

/// How a pattern synonym builds a value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Direction {
    /// `<-`: it does not.
    Unidirectional,
    /// `=`: by its pattern, read as an expression.
    Implicit,
    /// `<- p where`: by one clause or more, which the parser has seen to be for this synonym.
    Explicit(Vec<Clause>),
}

/// `foreign import ccall unsafe "math.h sin" sine :: t`, `foreign export ccall f :: t`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Foreign {
    pub direction: ForeignDirection,
    pub convention: CallingConvention,
    /// Declared by an import, and used by an export.
    pub name: Ident,
    pub ty: TypeId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ForeignDirection {
    Import(Safety, ForeignEntity),
    /// With the name in C.
    Export(Symbol),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CallingConvention {
    CCall,
    CApi,
    StdCall,
    Prim,
    JavaScript,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Safety {
    Safe,
    Unsafe,
    Interruptible,
}

/// What the string of a foreign import says. A name is the one in C, which is not checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ForeignEntity {
    Function(Symbol),
    /// `"&errno"`
    Address(Symbol),
    /// `"math.h value M_PI"`
    Value(Symbol),
    Dynamic,
    Wrapper,
}

/// A declaration that did not parse, with the names that it seemed to bind. These are guesses:
/// other declarations may bind them too (the sound clauses of a function do), which is no fault.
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
    /// `type data`, whose constructors are types.
    TypeData,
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
    pub unpackedness: Unpackedness,
    pub strictness: Strictness,
    pub ty: TypeId,
}

/// As written: `StrictData` is not taken into account.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strictness {
    Unmarked,
    /// `!t`
    Strict,
    /// `~t`
    Lazy,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unpackedness {
    Unmarked,
    Unpack,
    NoUnpack,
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
    /// The `r` of `= r` or `= (r :: k)`.
    pub result_name: Option<Ident>,
    /// The `k` of `:: k` or `= (r :: k)`.
    pub result_kind: Option<TypeId>,
    pub injectivity: Option<Injectivity>,
    pub flavour: FamilyFlavour,
}

/// `| r -> a b`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Injectivity {
    pub result: Ident,
    pub determined: Vec<Ident>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FamilyFlavour {
    Data,
    Open,
    Closed(Vec<Equation>),
    /// `where ..`, which only an `hs-boot` file may say.
    Abstract,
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
    /// The types in its `SPECIALISE instance` pragmas.
    pub specialisations: Vec<TypeId>,
}

/// `{-# OVERLAPS #-} forall a. context => C t`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InstanceHead {
    pub notice: Option<Notice>,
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
