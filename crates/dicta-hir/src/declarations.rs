//! What a module declares, without the bodies of its bindings.

use dicta_base::{Name, OverlapMode, Symbol};
use dicta_source::Loc;
use dicta_types::{FieldMarks, Minimal, Representation, Role};

use crate::{BinderForm, Signature, TypeBinder, TypeExpr, TypeExprKind};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Declarations {
    pub groups: Vec<TypeGroup>,
    pub instances: Vec<InstanceDecl>,
    /// The signatures of top-level variables.
    pub signatures: Vec<ValueSignature>,
    /// The `foreign import prim` declarations of a library module.
    pub primitives: Vec<ValueSignature>,
    pub foreign: Vec<ForeignDecl>,
    pub default: Option<DefaultDecl>,
    /// The constructors and pattern synonyms of each `COMPLETE` pragma.
    pub complete_sets: Vec<Vec<Name>>,
}

/// Mutually recursive type-level declarations. Groups come in dependency order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TypeGroup {
    /// Each synonym comes after the synonyms that it mentions.
    pub decls: Vec<TypeDecl>,
    /// The top-level family instances whose names are all declared by now. Later kinds may depend
    /// on them.
    pub family_instances: Vec<FamilyInstanceDecl>,
    /// The positions among [`Declarations::instances`] of those whose names are all declared by
    /// now.
    pub instances: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TypeDecl {
    pub head: DeclHead,
    pub kind: TypeDeclKind,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DeclHead {
    pub name: Name,
    /// Kind variables that are bound by being mentioned in the head.
    pub implicit: Vec<Symbol>,
    pub params: Vec<TypeBinder>,
    pub result_kind: Option<TypeExpr>,
    /// `type T :: kind`.
    pub kind_signature: Option<Signature>,
    pub roles: Option<RoleAnnotation>,
    /// The `a b` of a family's `| r -> a b`.
    pub injective: Vec<Symbol>,
    /// The whole declaration.
    pub loc: Loc,
}

impl DeclHead {
    /// The parameters that an application has to write.
    pub fn visible_params(&self) -> impl Iterator<Item = &TypeBinder> {
        self.params
            .iter()
            .filter(|it| it.form != BinderForm::Invisible)
    }
}

/// `type role T nominal _`. `None` leaves a parameter's role to inference.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RoleAnnotation {
    pub roles: Vec<Option<Role>>,
    pub loc: Loc,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TypeDeclKind {
    Data(DataDefinition),
    /// One that is part of a cycle has been reported, and has an error as its right-hand side.
    Synonym(TypeExpr),
    Class(ClassDefinition),
    Family(FamilyDefinition),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DataDefinition {
    pub representation: Representation,
    pub context: Vec<TypeExpr>,
    pub constructors: Vec<ConstructorDecl>,
    pub deriving: Vec<Deriving>,
    /// `type data`, whose constructors are named as types.
    pub is_type_data: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ConstructorDecl {
    pub name: Name,
    /// In GADT syntax, the variables that are bound by being mentioned.
    pub implicit: Vec<Symbol>,
    /// The explicit `forall`.
    pub binders: Vec<TypeBinder>,
    pub context: Vec<TypeExpr>,
    pub fields: Vec<FieldDecl>,
    /// The result type in GADT syntax, where the declaration's parameters are not in scope.
    pub result: Option<TypeExpr>,
    pub infix: bool,
    pub loc: Loc,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FieldDecl {
    pub label: Option<Name>,
    pub ty: TypeExpr,
    /// As written: `StrictData` is not taken into account.
    pub marks: FieldMarks,
}

/// One class in a deriving clause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Deriving {
    /// The name of the instance, as in [`InstanceDecl::name`].
    pub name: Name,
    pub strategy: Option<Strategy>,
    /// The class without its last argument.
    pub class: Signature,
    /// How many of [`Declarations::instances`] come before it in the source.
    pub instances_before: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Strategy {
    Stock,
    Newtype,
    AnyClass,
    /// Its variables scope over the class or the instance.
    Via(Signature),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ClassDefinition {
    pub superclasses: Vec<TypeExpr>,
    pub fundeps: Vec<FunDepDecl>,
    pub methods: Vec<MethodDecl>,
    /// Each is a [`TypeDeclKind::Family`]. A parameter named like one of the class's is that one.
    pub families: Vec<TypeDecl>,
    pub family_defaults: Vec<EquationDecl>,
    pub minimal: Option<Minimal>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FunDepDecl {
    pub from: Vec<Symbol>,
    pub to: Vec<Symbol>,
    pub loc: Loc,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MethodDecl {
    pub signature: ValueSignature,
    pub default_signature: Option<Signature>,
    pub has_default: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FamilyDefinition {
    Open,
    Closed(Vec<EquationDecl>),
    Data,
}

/// The left side of a family equation or of a data instance.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FamilyPattern {
    pub family: Name,
    /// The variables that it binds by mentioning them. Those of an enclosing instance are not among
    /// them.
    pub implicit: Vec<Symbol>,
    /// The explicit `forall`.
    pub binders: Vec<TypeBinder>,
    /// The family applied to its arguments.
    pub lhs: TypeExpr,
    /// The whole equation or declaration.
    pub loc: Loc,
}

impl FamilyPattern {
    /// How many visible arguments the family is given.
    pub fn arity(&self) -> usize {
        let mut count = 0;
        let mut applied = &self.lhs;
        loop {
            match &applied.kind {
                TypeExprKind::App(function, _) => {
                    count += 1;
                    applied = function;
                }
                TypeExprKind::KindApp(function, _) => applied = function,
                _ => return count,
            }
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EquationDecl {
    pub pattern: FamilyPattern,
    pub rhs: TypeExpr,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FamilyInstanceDecl {
    /// A generated name in the value namespace, unique in the module, such as `$eElemList`.
    pub name: Name,
    pub kind: FamilyInstanceKind,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FamilyInstanceKind {
    Type(EquationDecl),
    Data {
        pattern: FamilyPattern,
        result_kind: Option<TypeExpr>,
        definition: DataDefinition,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InstanceDecl {
    /// Its dictionary function: `$f`, the class, and the constructors of the head, numbered if that
    /// is not unique.
    pub name: Name,
    pub pragma: Option<OverlapMode>,
    pub implicit: Vec<Symbol>,
    /// The explicit `forall`.
    pub binders: Vec<TypeBinder>,
    pub context: Vec<TypeExpr>,
    /// The class applied to its arguments. The renamer has refused a further `forall` or context
    /// here.
    pub head: TypeExpr,
    pub source: InstanceSource,
    /// From `forall` or the context to the end of the head.
    pub loc: Loc,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum InstanceSource {
    /// Its methods are in the [`Unit`](crate::Unit) of the same name.
    Written(Vec<FamilyInstanceDecl>),
    /// A standalone deriving declaration.
    Derived(Option<Strategy>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ValueSignature {
    pub name: Name,
    pub signature: Signature,
    /// The whole declaration.
    pub loc: Loc,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DefaultDecl {
    pub types: Vec<TypeExpr>,
    pub loc: Loc,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ForeignDecl {
    /// For an export, the name is that of a generated binding, which holds the exported variable.
    pub signature: ValueSignature,
    pub form: ForeignForm,
}

/// What a foreign declaration is of, as far as that restricts its type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ForeignForm {
    Function,
    /// `"&errno"`.
    Address,
    /// `"value M_PI"`.
    Value,
    Dynamic,
    Wrapper,
    /// An import with the convention `prim`.
    Primitive,
    Export,
}
