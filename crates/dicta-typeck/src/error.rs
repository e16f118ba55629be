//! The faults that inference finds by itself, as data. The solver reports mismatched types and
//! missing instances. `wording` turns these into diagnostics.

use dicta_base::{Name, Symbol};
use dicta_source::Loc;
use dicta_types::{Minimal, Type};

pub(crate) enum TypeError {
    Hole {
        name: Symbol,
        ty: Type,
    },
    /// `f @t`, where the type of `f` has no variable left to supply.
    UnexpectedTypeArgument {
        function: Type,
        argument: Loc,
    },

    // Patterns.
    ConstructorArity {
        constructor: Name,
        fields: usize,
        patterns: usize,
    },

    LazyExistential(Name),

    // Bindings.
    /// `(x :: a) = ...`, where `a` is not in scope.
    PatternBindingBindsTypeVariable(Symbol),
    /// A pattern binds a variable whose signature has a context.
    OverloadedPatternBinding {
        variable: Symbol,
        binding: Loc,
    },
    StrictTopLevel,

    // Records.
    NotAField(Name),
    NotAFieldOf {
        constructor: Name,
        field: Name,
    },
    /// The list is empty if the fields have no labels.
    MissingStrictFields {
        constructor: Name,
        fields: Vec<Name>,
    },
    NoConstructorHasFields(Vec<Name>),
    EscapingSelector(Name),
    AmbiguousUpdate {
        labels: Vec<Name>,
        parents: Vec<Name>,
    },
    /// The type that was to decide an ambiguous update is not one of the candidates.
    TypeLacksFields {
        parent: Name,
        labels: Vec<Name>,
    },
}

pub(crate) enum TypeWarning {
    /// The list is empty if the fields have no labels.
    MissingFields {
        constructor: Name,
        fields: Vec<Name>,
    },
    UpdateDecidedByType(Name),
    MissingMethods {
        class: Name,
        missing: Minimal,
    },
    MissingSignature {
        variable: Name,
        ty: Type,
    },
}
