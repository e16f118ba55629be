//! A module's code, in the pieces that are type-checked one at a time.

use std::sync::Arc;

use dicta_base::{ModuleName, Name};
use dicta_source::Loc;
use dicta_types::Type;

use crate::{Body, Declarations, Function, Group, Signature};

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
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MethodBinding {
    pub method: Name,
    /// Its instance signature.
    pub signature: Option<Signature>,
    pub function: Function,
}
