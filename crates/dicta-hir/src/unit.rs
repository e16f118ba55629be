//! A module's code, in the pieces that are type-checked one at a time.

use std::sync::Arc;

use dicta_base::{ModuleName, Name, Symbol};
use dicta_source::Loc;
use dicta_types::{Direction, Type};

use crate::{Body, Declarations, ExprId, Function, Group, PatId, Signature, TypeBinder, Var};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Module {
    pub name: ModuleName,
    pub declarations: Arc<Declarations>,
    /// Each comes after the units that bind its [`Unit::uses`], and otherwise in source order.
    pub units: Vec<Arc<Unit>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unit {
    /// Identifies the unit from one edit to the next: its first variable, its class or its
    /// instance. The check of `main`, and a binding without variables, have generated names.
    pub name: Name,
    /// The top-level variables that it binds.
    pub binds: Vec<Name>,
    /// The variables without signatures that it uses from other units of this module.
    pub uses: Vec<Name>,
    pub kind: UnitKind,
    pub body: Body,
    pub loc: Loc,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum UnitKind {
    /// A top-level binding group. Its signatures are among the [`Declarations`].
    Bindings(Group),
    /// The default methods of the class [`Unit::name`].
    Defaults(Vec<MethodBinding>),
    /// The methods of the instance [`Unit::name`], as written. [`Unit::loc`] is its head.
    Instance(Vec<MethodBinding>),
    /// The same for a derived instance. Generated code gets no warnings, and its literals are not
    /// overloaded strings.
    Derived(Vec<MethodBinding>),
    /// A derived instance whose methods are those for another last argument, coerced.
    /// The type mentions the instance's variables.
    Coerced(Type),
    /// The requirement that this variable, the program's entry point, is an `IO` action.
    Main(Name),
    /// A pattern synonym's matcher and selectors. The unit binds the synonym and its fields.
    PatternSynonym(Box<PatternSynonym>),
    /// The builder of this synonym. It is a unit apart, since it may use what uses the synonym.
    Builder(Name, Function),
    /// The requirement that a synonym, or a field of one, can be exported as part of a type.
    Bundle { parent: Name, member: Name },
    /// A rewrite rule. It is checked, and never applied.
    Rule(Box<Rule>),
    /// The requirement that each `f :: t` of a `SPECIALISE` pragma is well typed.
    Specialisations(Vec<ExprId>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    /// The type variables that only the types of `params` mention.
    pub implicit: Vec<Symbol>,
    pub binders: Vec<TypeBinder>,
    /// Each is a variable, with or without a type.
    pub params: Vec<PatId>,
    pub lhs: ExprId,
    pub rhs: ExprId,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PatternSynonym {
    pub name: Name,
    pub signature: Option<Signature>,
    pub params: Vec<SynonymParam>,
    pub pattern: PatId,
    pub direction: Direction,
    pub is_infix: bool,
    pub name_loc: Loc,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SynonymParam {
    /// The variable of the pattern that it stands for. `None` if there is none, which is reported.
    pub var: Option<Var>,
    /// In a record synonym, its field.
    pub label: Option<Name>,
    pub loc: Loc,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MethodBinding {
    pub method: Name,
    /// Its instance signature.
    pub signature: Option<Signature>,
    pub function: Function,
}
