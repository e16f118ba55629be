//! Why an instance cannot be derived, and how that is put to the user.

use dicta_base::Name;
use dicta_source::{Code, Diagnostic, Extension};
use dicta_types::Type;

use crate::codes;
use crate::plan::{Request, Strategy};

#[derive(Clone, Debug)]
pub(crate) enum Refusal {
    /// The type or one of its constructors had a fault.
    Reported,
    NullaryClass,
    NotADataType,
    NoFamilyInstance(Type),
    HiddenConstructors(Name),
    NotStock,
    NeedsExtension(Extension),
    NoConstructors,
    NotAnEnumeration,
    NotEnumerationOrProduct,
    NoParameter,
    DatatypeContext,
    BadConstructor(Name, Flaw),
    AnyClassDisabled,
    NotANewtype,
    NewtypeDerivingDisabled,
    CannotEtaReduce,
    AssociatedFamily(Name, FamilyFlaw),
    /// The stock strategy failed for a newtype, but reusing the field's instance would work.
    OrCoerce(Box<Refusal>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flaw {
    Gadt,
    Existential,
    Context,
    HigherRank,
    ConstrainedParameter,
    Contravariant,
    Function,
    NotLastArgument,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FamilyFlaw {
    Data,
    LacksParameter,
    ParameterInKind,
}

impl Refusal {
    pub(crate) fn diagnostic(&self, request: &Request) -> Option<Diagnostic> {
        let (code, reason) = self.reason(request.class.name)?;
        let message = format!(
            "cannot derive `{}`: {reason}",
            Type::con(request.class, &request.args)
        );
        Some(self.advise(Diagnostic::error(code, request.loc, message), request))
    }

    fn reason(&self, class: Name) -> Option<(Code, String)> {
        Some(match self {
            Self::Reported => return None,
            Self::OrCoerce(refusal) => return refusal.reason(class),
            Self::NullaryClass => (codes::NULLARY_CLASS, "the class has no parameter".into()),
            Self::NotADataType => (
                codes::NOT_A_DATA_TYPE,
                "its last argument is not a data type or a newtype".into(),
            ),
            Self::NoFamilyInstance(ty) => (
                codes::NO_FAMILY_INSTANCE,
                format!("there is no data instance for `{ty}`"),
            ),
            Self::HiddenConstructors(name) => (
                codes::HIDDEN_CONSTRUCTORS,
                format!("the constructors of `{name}` are not all in scope"),
            ),
            Self::NotStock => (
                codes::NOT_STOCK,
                format!("`{class}` is not one of the stock derivable classes"),
            ),
            Self::NeedsExtension(extension) => (
                codes::EXTENSION_REQUIRED,
                format!("{extension} is not enabled"),
            ),
            Self::NoConstructors => (
                codes::NO_CONSTRUCTORS,
                "the type has no constructors".into(),
            ),
            Self::NotAnEnumeration => (
                codes::NOT_AN_ENUMERATION,
                "the type is not an enumeration".into(),
            ),
            Self::NotEnumerationOrProduct => (
                codes::NOT_ENUMERATION_OR_PRODUCT,
                "the type needs to be an enumeration or have one constructor".into(),
            ),
            Self::NoParameter => (codes::NO_PARAMETER, "the type has no parameter".into()),
            Self::DatatypeContext => (
                codes::DATATYPE_CONTEXT,
                "the type's context constrains its last parameter".into(),
            ),
            Self::BadConstructor(name, flaw) => (
                codes::BAD_CONSTRUCTOR,
                format!("the constructor `{name}` {}", flaw.describe()),
            ),
            Self::AnyClassDisabled => (
                codes::ANY_CLASS_DISABLED,
                "DeriveAnyClass is not enabled".into(),
            ),
            Self::NotANewtype => (
                codes::NOT_A_NEWTYPE,
                "the `newtype` strategy works only for a newtype".into(),
            ),
            Self::NewtypeDerivingDisabled => (
                codes::NEWTYPE_DERIVING_DISABLED,
                "reusing the field's instance needs GeneralizedNewtypeDeriving".into(),
            ),
            Self::CannotEtaReduce => (
                codes::CANNOT_ETA_REDUCE,
                "the type of the field does not end in the newtype's last parameters".into(),
            ),
            Self::AssociatedFamily(name, flaw) => (
                codes::ASSOCIATED_FAMILY,
                format!("the associated family `{name}` {}", flaw.describe()),
            ),
        })
    }

    fn advise(&self, error: Diagnostic, request: &Request) -> Diagnostic {
        match self {
            Self::OrCoerce(refusal) => refusal.advise(error, request).needing(Extension::GeneralizedNewtypeDeriving),
            Self::NotStock => {
                let error = error
                    .with_note("those are Eq, Ord, Enum, Bounded, Ix, Show, Read, Functor, Foldable and Traversable");
                match request.strategy {
                    Some(Strategy::Stock) => error,
                    _ => error.with_hint("write the instance by hand, or enable DeriveAnyClass for an empty one"),
                }
            }
            Self::NeedsExtension(extension) => error.needing(*extension),
            Self::NoConstructors => error.needing(Extension::EmptyDataDeriving),
            Self::AnyClassDisabled => error.needing(Extension::DeriveAnyClass),
            Self::NewtypeDerivingDisabled => error.needing(Extension::GeneralizedNewtypeDeriving),
            Self::NotAnEnumeration | Self::NotEnumerationOrProduct => {
                error.with_note("an enumeration has one or more constructors, and none of them has a field")
            }
            Self::CannotEtaReduce => error.with_note(
                "`newtype M a = M (IO a)` can reuse instances for `IO`, since `a` comes last and nowhere else",
            ),
            Self::BadConstructor(name, flaw) => {
                let error = error.with_related(*name, "declared here");
                match flaw {
                    Flaw::Gadt | Flaw::Existential | Flaw::Context | Flaw::HigherRank => {
                        error.with_hint("a standalone `deriving instance` with a written context may work")
                    }
                    _ => error,
                }
            }
            _ => error,
        }
    }
}

impl Flaw {
    fn describe(self) -> &'static str {
        match self {
            Self::Gadt => "refines its result type",
            Self::Existential => "has an existential type variable",
            Self::Context => "has a context",
            Self::HigherRank => "has a polymorphic field",
            Self::ConstrainedParameter => "does not allow every type for the last parameter",
            Self::Contravariant => "uses the last parameter as the argument of a function",
            Self::Function => "holds the last parameter inside a function",
            Self::NotLastArgument => {
                "uses the last parameter other than as the last argument of a type"
            }
        }
    }
}

impl FamilyFlaw {
    fn describe(self) -> &'static str {
        match self {
            Self::Data => "is a data family, whose instances cannot be reused",
            Self::LacksParameter => "does not take the class's last parameter",
            Self::ParameterInKind => "has the class's last parameter in a kind",
        }
    }
}
