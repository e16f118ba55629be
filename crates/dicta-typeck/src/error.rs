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

    /// `@t` where the expected type has no `forall` for it.
    NoTypeParameter,
    TooManyTypePatterns {
        constructor: Name,
        available: usize,
    },

    // Pattern synonyms.
    NotBidirectional(Name),
    UninferrableSynonym {
        name: Name,
        existential: Symbol,
    },
    SynonymArity {
        name: Name,
        params: usize,
        arguments: usize,
    },
    ExistentialInResult {
        name: Name,
        variable: Symbol,
    },
    /// An argument or the result in a pattern synonym's signature.
    UnfixedSynonym {
        name: Name,
        ty: Type,
    },
    BundledWithNonData {
        parent: Name,
        member: Name,
    },
    BundledWithWrongType {
        parent: Name,
        member: Name,
        actual: Name,
    },

    // Partial signatures.
    WildcardConstraint,
    UnquantifiedVariable(Symbol),
    SameVariable(Symbol, Symbol),

    // Bindings.
    /// `(x :: a) = ...`, where `a` is not in scope.
    PatternBindingBindsTypeVariable(Symbol),
    /// The same with `@a`, and not in a signature.
    PatternBindingHasTypeArgument(Symbol),
    /// A pattern binds a variable whose signature has a context.
    OverloadedPatternBinding {
        variable: Symbol,
        binding: Loc,
    },
    StrictTopLevel,

    // Representations.
    NoFixedRepresentation {
        ty: Type,
        site: ValueSite,
    },
    Unlifted {
        ty: Type,
        site: UnliftedSite,
    },

    /// `tagToEnum#` without its argument.
    UnappliedTagToEnum,
    /// `tagToEnum#` gives this type, which is a fault unless it is an enumeration.
    NoEnumeration(Type),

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

/// A wildcard in a partial signature, and what it stands for.
pub(crate) struct Wildcard {
    pub(crate) written: Symbol,
    pub(crate) ty: Type,
    pub(crate) loc: Loc,
}

/// A place where a value has to be held, and so needs a fixed representation.
#[derive(Clone, Copy)]
pub(crate) enum ValueSite {
    Variable,

    Sum,
    Parameter,
    Argument,
    MissingArgument,
    Scrutinee,
}

/// A place where a value cannot be unlifted, since it would have to wait to be evaluated.
#[derive(Clone, Copy)]
pub(crate) enum UnliftedSite {
    TopLevel,
    Recursive,
    Polymorphic,
    LazyPattern,
    /// The whole of what `~` matches.
    LazyMatch,
}
