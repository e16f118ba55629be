//! Faults in types and kinds.

use dicta_base::{Name, Symbol};
use dicta_source::{Diagnostic, Extension, Place};

use super::{Fault, codes};

/// A place that restricts the `forall`s in its type.
#[derive(Clone, Copy)]
pub(crate) enum BinderSite {
    RequiredForall,
    DefaultSignature,
    FamilyInstance,
    Instance,
    DerivedClass,
    ViaType,
}

impl BinderSite {
    fn noun(self) -> &'static str {
        match self {
            Self::RequiredForall => "a `forall` with an arrow",
            Self::DefaultSignature => "a default signature",
            Self::FamilyInstance => "a family instance",
            Self::Instance => "an instance",
            Self::DerivedClass => "a derived class",
            Self::ViaType => "a `via` type",
        }
    }
}

pub(crate) enum TypeError {
    WildcardInDeclaration,
    KindVariable(Symbol),
    ForallInKind,
    InferredBinder(BinderSite),
    NestedQuantifier(BinderSite),
    RequiredForall(BinderSite),
    UsedBeforeBound(Symbol),
    /// The `r` of `type family F a = r`.
    NamedResult,
    ResultShadows(Symbol),
    NotTheResult(Symbol),
    DeterminesResult(Symbol),
    UnsaturatedSynonym {
        synonym: Name,
        needed: usize,
        given: usize,
    },
}

impl Fault for TypeError {
    fn describe(self, place: Place) -> Diagnostic {
        let error = |code, message: &str| Diagnostic::error(code, place, message);
        match self {
            Self::WildcardInDeclaration => error(
                codes::ILLEGAL_WILDCARD,
                "a wildcard is not allowed in this type",
            ),
            Self::KindVariable(name) => {
                let message = format!("`{name}` is a kind variable");
                error(codes::KIND_VARIABLE, &message).needing(Extension::PolyKinds)
            }
            Self::ForallInKind => error(codes::POLYMORPHIC_KIND, "this kind has a `forall`")
                .needing(Extension::PolyKinds),
            Self::InferredBinder(site) => {
                let message = format!("{} cannot bind a variable in braces", site.noun());
                match site {
                    BinderSite::RequiredForall => error(codes::INFERRED_REQUIRED_BINDER, &message),
                    _ => error(codes::INFERRED_BINDER, &message),
                }
            }
            Self::RequiredForall(site) => {
                let message = format!("{} cannot have a `forall` with an arrow", site.noun());
                error(codes::REQUIRED_FORALL, &message)
            }
            Self::NestedQuantifier(site) => {
                let noun = match site {
                    BinderSite::Instance => "the head of an instance",
                    _ => site.noun(),
                };
                let message = format!("{noun} cannot have a nested `forall` or context");
                error(codes::NESTED_QUANTIFIER, &message)
            }
            Self::UnsaturatedSynonym {
                synonym,
                needed,
                given,
            } => {
                let synonym = synonym.text().prefix_form();
                let noun = if needed == 1 { "argument" } else { "arguments" };
                let message = format!(
                    "the type synonym `{synonym}` needs {needed} {noun}, but is given {given}"
                );
                error(codes::UNSATURATED_SYNONYM, &message)
                    .with_note("a type synonym cannot be partly applied")
            }
            Self::NamedResult => error(codes::NAMED_RESULT, "the result of this family has a name")
                .needing(Extension::TypeFamilyDependencies),
            Self::ResultShadows(name) => {
                let message = format!("the result cannot be called `{name}`, as a parameter is");
                error(codes::RESULT_SHADOWS, &message)
            }
            Self::NotTheResult(result) => {
                let message =
                    format!("an injectivity annotation starts with the result, `{result}`");
                error(codes::NOT_THE_RESULT, &message)
            }
            Self::DeterminesResult(name) => {
                let message = format!("`{name}` is the result, and not one of the parameters");
                error(codes::DETERMINES_RESULT, &message)
            }
            Self::UsedBeforeBound(name) => {
                let message = format!("the type variable `{name}` is used before it is bound");
                error(codes::NOT_IN_SCOPE, &message)
                    .with_note("the kind of a parameter can mention only the parameters before it")
            }
        }
    }
}
