//! Well-kinded types and constraints that their place or the module's extensions do not allow.

use dicta_base::{Name, Symbol};
use dicta_source::{Diagnostic, Extension, Loc, Warning};
use dicta_types::{Shape, Type};

use super::{codes, listed, show};

pub(crate) enum FormError {
    Polytype(Type, Restriction),
    RequiredForall(Symbol),
    /// The same, under the extension that allows it.
    RequiredTypeArgument,
    ConstraintInKind(Type),
    /// An unboxed tuple or sum, and the extension for it.
    Unboxed(Type, Extension),
    /// The message of a `TypeError`.
    Custom(String),
    NestedTuple,
    MisplacedImplicitParameter,
    NonVariableArgument {
        constraint: Type,
        argument: Type,
    },
    QuantifiedTypeable,
    QuantifiedFamily(Type),
    ConstraintSynonym(Name),
    /// A type in a `default` declaration, and the classes of which it could have been an instance.
    BadDefault(Type, Vec<Name>),
    /// A given, and the instance that matches it.
    Simplifiable(Type, Name),
    Floatable(Type),
    /// This comparison of naturals needs the extension now that it is made of other families.
    FormerComparison(Type, Extension),
}

/// Why no quantifier may stand in some place.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Restriction {
    LacksRankN,
    LacksQuantifiedConstraints,
    ConstructorArgument,
    SynonymArgument,
    /// No extension would help.
    Absolute,
}

impl FormError {
    pub(super) fn describe(self, loc: Loc) -> Diagnostic {
        let error = |code, message: String| Diagnostic::error(code, loc, message);
        match self {
            Self::Polytype(ty, restriction) => polytype(ty, restriction, loc),
            Self::RequiredForall(var) => {
                let message = format!(
                    "`forall {var} ->` can stand in a kind, but not in the type of a value"
                );
                error(codes::REQUIRED_FORALL_IN_TYPE, message)
            }
            Self::RequiredTypeArgument => {
                Diagnostic::unsupported(loc, "the RequiredTypeArguments extension")
            }
            Self::ConstraintInKind(constraint) => {
                let constraint = show(constraint);
                let message = format!("the constraint `{constraint}` cannot stand in a kind");
                error(codes::CONSTRAINT_IN_KIND, message)
            }
            Self::Unboxed(ty, extension) => {
                let message = format!("the unboxed type `{}` cannot stand here", show(ty));
                error(codes::NEEDS_UNBOXED, message).needing(extension)
            }
            Self::Custom(message) => error(codes::CUSTOM_TYPE_ERROR, message),
            Self::NestedTuple => {
                let message = "a context cannot hold a tuple of constraints";
                error(codes::TUPLE_CONSTRAINT, message.into()).needing(Extension::ConstraintKinds)
            }
            Self::MisplacedImplicitParameter => {
                let message = "a class or an instance cannot ask for an implicit parameter";
                error(codes::MISPLACED_CALL_STACK, message.into())
                    .with_hint("put it, or `HasCallStack`, in the signatures of the methods")
            }
            Self::NonVariableArgument {
                constraint,
                argument,
            } => {
                let constraint = show(constraint);
                let message = format!(
                    "the constraint `{constraint}` has an argument that is not a type variable"
                );
                error(codes::NON_VARIABLE_ARGUMENT, message)
                    .with_label(format!("it constrains `{}`", show(argument)))
                    .needing(Extension::FlexibleContexts)
            }
            Self::QuantifiedTypeable => {
                let message = "a quantified constraint cannot end in `Typeable`";
                error(codes::SPECIAL_CLASS_INSTANCE, message.into())
            }
            Self::QuantifiedFamily(constraint) => {
                let constraint = show(constraint);
                let message =
                    format!("the quantified constraint `{constraint}` ends in a type family");
                error(codes::BAD_QUANTIFIED_HEAD, message)
                    .with_note("it has to end in a class or a type variable")
            }
            Self::ConstraintSynonym(name) => {
                let message = format!("the synonym `{name}` stands for a constraint");
                error(codes::CONSTRAINT_SYNONYM, message).needing(Extension::ConstraintKinds)
            }
            Self::BadDefault(ty, classes) => {
                let ty = show(ty);
                let classes = listed(&classes, " or ");
                let message = format!("the default type `{ty}` is not an instance of {classes}");
                error(codes::BAD_DEFAULT_TYPE, message)
            }
            Self::Simplifiable(constraint, instance) => {
                let constraint = show(constraint);
                let message = format!("an instance already covers the constraint `{constraint}`");
                Diagnostic::warning(Warning::SimplifiableClassConstraints, loc, message)
                    .with_related(instance, "this instance matches it")
                    .with_note("inference for local bindings cannot tell which of the two to use")
                    .with_hint("write the context of that instance in its place")
            }
            Self::FormerComparison(comparison, extension) => {
                let code = match extension {
                    Extension::UndecidableSuperClasses => codes::SUPERCLASS_CYCLE,
                    _ => codes::TERMINATION,
                };
                let message = format!("`{}` now stands for nested type families", show(comparison));
                Diagnostic::error(code, loc, message)
                    .needing(extension)
                    .into_legacy()
            }
            Self::Floatable(constraint) => {
                let constraint = show(constraint);
                let message = format!(
                    "the constraint `{constraint}` mentions no variable that this type quantifies"
                );
                Diagnostic::warning(Warning::FloatableConstraints, loc, message)
                    .with_hint("move it out to where its variables are bound, or remove it")
            }
        }
    }
}

fn polytype(ty: Type, restriction: Restriction, loc: Loc) -> Diagnostic {
    let sort = match ty.shape() {
        Shape::Forall(..) => "polymorphic",
        _ => "qualified",
    };
    let cannot = |place: &str| {
        let message = format!("the {sort} type `{}` cannot {place}", show(ty));
        Diagnostic::error(codes::ILLEGAL_POLYTYPE, loc, message)
    };
    match restriction {
        Restriction::LacksRankN => cannot("stand here").needing(Extension::RankNTypes),
        Restriction::LacksQuantifiedConstraints => {
            cannot("be a constraint").needing(Extension::QuantifiedConstraints)
        }
        Restriction::SynonymArgument => {
            cannot("be an argument of a synonym").needing(Extension::LiberalTypeSynonyms)
        }
        Restriction::ConstructorArgument => {
            cannot("be a type argument").with_hint("wrap it in a newtype")
        }
        Restriction::Absolute => cannot("stand here"),
    }
}
