//! Why an instance cannot be derived, and all that this crate says to the user.

mod codes;

use dicta_base::Name;
use dicta_source::{Code, Diagnostic, Extension, Warning};
use dicta_types::Type;

use crate::request::{Request, Strategy};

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
    UnliftedField(Type),
    /// No generic representation can describe the constructor.
    NotGeneric(Name, Flaw),
    GenericWithContext,
    UnsafeGeneric,
    AnyClassDisabled,
    NotANewtype,
    NewtypeDerivingDisabled,
    CannotEtaReduce,
    AssociatedFamily(Name, FamilyFlaw),
    /// The stock strategy failed for a newtype, but reusing the field's instance would work.
    OrCoerce(Box<Refusal>),
}

/// What is wrong with a constructor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flaw {
    Gadt,
    Existential,
    Context,
    HigherRank,
    Unlifted,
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
    pub(crate) fn describe(&self, request: &Request) -> Option<Diagnostic> {
        let head = Type::con(request.class, &request.args);
        let cannot = |code: Code, reason: &str| {
            Diagnostic::error(
                code,
                request.loc,
                format!("cannot derive `{head}`: {reason}"),
            )
        };
        let bad_constructor = |code, name: Name, flaw: Flaw| {
            cannot(
                code,
                &format!("the constructor `{name}` {}", flaw.describe()),
            )
            .with_related(name, "declared here")
        };
        let enumeration =
            "an enumeration has one or more constructors, and none of them has a field";
        Some(match *self {
            Self::Reported => return None,
            Self::OrCoerce(ref refusal) => refusal
                .describe(request)?
                .needing(Extension::GeneralizedNewtypeDeriving),
            Self::NullaryClass => cannot(codes::NULLARY_CLASS, "the class has no parameter"),
            Self::NotADataType => {
                let reason = "its last argument is not a data type or a newtype";
                cannot(codes::NOT_A_DATA_TYPE, reason)
            }
            Self::NoFamilyInstance(ty) => {
                let reason = format!("there is no data instance for `{ty}`");
                cannot(codes::NO_FAMILY_INSTANCE, &reason)
            }
            Self::HiddenConstructors(name) => {
                let reason = format!("the constructors of `{name}` are not all in scope");
                cannot(codes::HIDDEN_CONSTRUCTORS, &reason)
            }
            Self::NotStock => {
                let class = request.class.name;
                let reason = format!("`{class}` is not one of the stock derivable classes");
                advise_on_other_class(cannot(codes::NOT_STOCK, &reason), request)
            }
            Self::NeedsExtension(extension) => {
                let reason = format!("{extension} is not enabled");
                cannot(codes::EXTENSION_REQUIRED, &reason).needing(extension)
            }
            Self::NoConstructors => cannot(codes::NO_CONSTRUCTORS, "the type has no constructors")
                .needing(Extension::EmptyDataDeriving),
            Self::NotAnEnumeration => {
                let reason = "the type is not an enumeration";
                cannot(codes::NOT_AN_ENUMERATION, reason).with_note(enumeration)
            }
            Self::NotEnumerationOrProduct => {
                let reason = "the type needs to be an enumeration or have one constructor";
                cannot(codes::NOT_ENUMERATION_OR_PRODUCT, reason).with_note(enumeration)
            }
            Self::NoParameter => cannot(codes::NO_PARAMETER, "the type has no parameter"),
            Self::DatatypeContext => {
                let reason = "the type's context constrains its last parameter";
                cannot(codes::DATATYPE_CONTEXT, reason)
            }
            Self::BadConstructor(name, flaw) => {
                let error = bad_constructor(codes::BAD_CONSTRUCTOR, name, flaw);
                match flaw {
                    Flaw::Gadt | Flaw::Existential | Flaw::Context | Flaw::HigherRank => error
                        .with_hint(
                            "a standalone `deriving instance` with a written context may work",
                        ),
                    _ => error,
                }
            }
            Self::UnliftedField(ty) => {
                let reason = format!("a field has the unlifted type `{ty}`");
                cannot(codes::UNLIFTED_FIELD, &reason)
            }
            Self::NotGeneric(name, flaw) => bad_constructor(codes::NOT_GENERIC, name, flaw),
            Self::GenericWithContext => cannot(codes::NOT_GENERIC, "the type has a context"),
            Self::UnsafeGeneric => {
                let reason = "a `Safe` module can derive it only as `stock`";
                cannot(codes::UNSAFE_GENERIC, reason)
            }
            Self::AnyClassDisabled => {
                cannot(codes::ANY_CLASS_DISABLED, "DeriveAnyClass is not enabled")
                    .needing(Extension::DeriveAnyClass)
            }
            Self::NotANewtype => {
                let reason = "the `newtype` strategy works only for a newtype";
                cannot(codes::NOT_A_NEWTYPE, reason)
            }
            Self::NewtypeDerivingDisabled => {
                let reason = "reusing the field's instance needs GeneralizedNewtypeDeriving";
                cannot(codes::NEWTYPE_DERIVING_DISABLED, reason)
                    .needing(Extension::GeneralizedNewtypeDeriving)
            }
            Self::CannotEtaReduce => {
                let reason = "the type of the field does not end in the newtype's last parameters";
                cannot(codes::CANNOT_ETA_REDUCE, reason).with_note(
                    "`newtype M a = M (IO a)` can reuse instances for `IO`, \
                     since `a` comes last and nowhere else",
                )
            }
            Self::AssociatedFamily(name, flaw) => {
                let reason = format!("the associated family `{name}` {}", flaw.describe());
                cannot(codes::ASSOCIATED_FAMILY, &reason)
            }
        })
    }
}

fn advise_on_other_class(error: Diagnostic, request: &Request) -> Diagnostic {
    let error = error.with_note(
        "those are Eq, Ord, Enum, Bounded, Ix, Show, Read, Functor, Foldable, Traversable, \
         Generic, Generic1, Data and Lift",
    );
    if request.strategy == Some(Strategy::Stock) {
        return error;
    }
    error.with_hint("write the instance by hand, or enable DeriveAnyClass for an empty one")
}

impl Flaw {
    fn describe(self) -> &'static str {
        match self {
            Self::Gadt => "refines its result type",
            Self::Existential => "has an existential type variable",
            Self::Context => "has a context",
            Self::HigherRank => "has a polymorphic field",
            Self::Unlifted => "has an unlifted field of a type that `URec` does not cover",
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

/// For a newtype whose instance could have been its field's.
pub(crate) fn defaulted_to_any_class(request: &Request) -> Diagnostic {
    let class = request.class.name;
    let message =
        format!("`{class}` is derived as an empty instance, not from the newtype's field");
    Diagnostic::warning(Warning::DerivingDefaults, request.loc, message)
        .with_note(
            "DeriveAnyClass and GeneralizedNewtypeDeriving are both on, \
             and the first takes precedence",
        )
        .with_hint("with DerivingStrategies, write `deriving newtype` or `deriving anyclass`")
}

/// Adds to the solver's error why the context was not simply given the missing constraint.
pub(crate) fn explain_limits_of_inference(error: &mut Diagnostic) {
    let rule = "a deriving clause can assume only a class applied to distinct variables (rule C2)";
    error.notes.push(rule.into());
    error
        .hints
        .push("a standalone `deriving instance` can have any context".into());
}
