//! Declarations that clash, or that lack what they are for.

use dicta_base::{Name, Symbol};
use dicta_source::{Code, Diagnostic, Loc, Place, Span};

use super::{Fault, codes};

/// How many other members of a cycle its report points at.
const MOST_LABELS: usize = 8;

/// A declaration that says something of a name which another declaration binds.
#[derive(Clone, Copy)]
pub(crate) enum Annotation {
    Signature,
    DefaultSignature,
    KindSignature,
    Fixity,
    Roles,
    Inline,
    Specialise,
    Deprecation,
}

impl Annotation {
    fn noun(self) -> &'static str {
        match self {
            Self::Signature => "type signature",
            Self::DefaultSignature => "default signature",
            Self::KindSignature => "kind signature",
            Self::Fixity => "fixity declaration",
            Self::Roles => "role declaration",
            Self::Inline => "inlining pragma",
            Self::Specialise => "pragma",
            Self::Deprecation => "deprecation",
        }
    }

    fn duplicate_code(self) -> Code {
        match self {
            Self::Signature | Self::DefaultSignature | Self::Inline | Self::Specialise => {
                codes::DUPLICATE_SIGNATURE
            }
            Self::KindSignature => codes::DUPLICATE_KIND_SIGNATURE,
            Self::Fixity => codes::DUPLICATE_FIXITY,
            Self::Roles => codes::DUPLICATE_ROLES,
            Self::Deprecation => codes::DUPLICATE_DEPRECATION,
        }
    }
}

pub(crate) enum DeclarationError {
    DeclaredTwice {
        name: Symbol,
        first: Span,
    },
    AnnotatedTwice {
        annotation: Annotation,
        name: Symbol,
        other: Span,
    },
    MissingBinding(Annotation, Symbol),
    SecondDefault {
        first: Span,
    },
    /// `type family F a where ..`
    AbstractFamily,
    SecondMinimal {
        other: Span,
    },
    BadCategory(Symbol),
    PatternAsMethod,
    SpecialiseInClass,
    PragmaWithoutDefault(Symbol),
    DefaultSignatureAlone(Name),
    SynonymCycle {
        synonym: Name,
        others: Vec<(Name, Loc)>,
    },
}

impl Fault for DeclarationError {
    fn describe(self, place: Place) -> Diagnostic {
        let error = |code, message: &str| Diagnostic::error(code, place, message);
        match self {
            Self::DeclaredTwice { name, first } => {
                let message = format!("`{name}` is declared more than once");
                error(codes::DUPLICATE_DECLARATION, &message).with_related(first, "first here")
            }
            Self::AnnotatedTwice {
                annotation,
                name,
                other,
            } => {
                let message = format!("`{name}` has more than one {}", annotation.noun());
                error(annotation.duplicate_code(), &message).with_related(other, "here is another")
            }
            Self::MissingBinding(annotation, name) => {
                let noun = annotation.noun();
                let message = format!("the {noun} for `{name}` has no definition beside it");
                error(codes::MISSING_BINDING, &message)
            }
            Self::SecondDefault { first } => {
                let message = "a module can have only one `default` declaration";
                error(codes::DUPLICATE_DEFAULT, message).with_related(first, "the first is here")
            }
            Self::AbstractFamily => {
                let message = "only an `hs-boot` file may leave out a closed family's equations";
                error(codes::ABSTRACT_FAMILY, message)
            }
            Self::SecondMinimal { other } => {
                let message = "a class can have only one `MINIMAL` pragma";
                error(codes::DUPLICATE_MINIMAL, message).with_related(other, "here is another")
            }
            Self::BadCategory(category) => {
                let message = format!("`{category}` cannot be a category of warnings");
                error(codes::BAD_CATEGORY, &message)
                    .with_note("a category starts with `x-`, and has letters, digits and dashes")
            }
            Self::PatternAsMethod => error(
                codes::PATTERN_AS_METHOD,
                "a method cannot be defined by a pattern binding",
            ),
            Self::SpecialiseInClass => error(
                codes::MISPLACED_PRAGMA,
                "a method can be specialised only in an instance",
            ),
            Self::PragmaWithoutDefault(name) => {
                let message = format!(
                    "this pragma is for a default definition of `{name}`, but there is none"
                );
                error(codes::METHOD_PRAGMA_ALONE, &message)
            }
            Self::DefaultSignatureAlone(method) => {
                let message =
                    format!("`{method}` has a default signature, but no default definition");
                error(codes::DEFAULT_SIGNATURE_ALONE, &message)
            }
            Self::SynonymCycle { synonym, others } => {
                let message = format!("the type synonym `{synonym}` is defined in terms of itself");
                let mut error = error(codes::SYNONYM_CYCLE, &message);
                for (other, loc) in others.into_iter().take(MOST_LABELS) {
                    error = error.with_related(loc, format!("by way of `{other}`"));
                }
                error.with_hint("a recursive type has to be a `newtype` or a `data` type")
            }
        }
    }
}
