//! What can be wrong with a boot file, and how that is worded.

use dicta_base::Name;
use dicta_source::{Code, Diagnostic, Span};
use dicta_types::{Type, TypePrinter};

const ILLEGAL_DECLARATION: Code = Code(58195);
const DERIVING: Code = Code(30903);
const MISSING_DEFINITION: Code = Code(63610);
const MISSING_EXPORT: Code = Code(91999);
const MISSING_INSTANCE: Code = Code(79857);
const OTHER_TYPE: Code = Code(11890);
const OTHER_DECLARATION: Code = Code(15843);

/// What a boot file may not hold.
#[derive(Clone, Copy)]
pub(crate) enum Illegal {
    Binding,
    InstanceBody,
    FamilyInstance,
    Deriving,
    Foreign,
    Default,
}

/// How the module fails a promise about one name.
pub(crate) enum Breach {
    NotDefined,
    NotExported,
    NoInstance(Type),
    Type { promised: Type, real: Type },
    Declaration(Difference),
}

#[derive(Clone, Copy)]
pub(crate) enum Difference {
    Sort,
    Kind,
    Roles,
    Constructors,
    Expansion,
    Superclasses,
    Dependencies,
    Methods,
    Equations,
    Injectivity,
}

impl Illegal {
    pub(crate) fn at(self, span: Span) -> Diagnostic {
        let (code, what) = match self {
            Self::Binding => (ILLEGAL_DECLARATION, "a binding"),
            Self::InstanceBody => (ILLEGAL_DECLARATION, "the body of an instance"),
            Self::FamilyInstance => (ILLEGAL_DECLARATION, "a family instance"),
            Self::Foreign => (ILLEGAL_DECLARATION, "a foreign declaration"),
            Self::Default => (ILLEGAL_DECLARATION, "a default declaration"),
            Self::Deriving => (DERIVING, "deriving"),
        };
        Diagnostic::error(
            code,
            span,
            format!("{what} cannot stand in an `hs-boot` file"),
        )
        .with_note("such a file holds only signatures, declarations of types, and instance heads")
    }
}

impl Breach {
    /// The error stands at the name's declaration in the boot file.
    pub(crate) fn of(self, name: Name) -> Diagnostic {
        let module = name.module();
        let show = |ty| TypePrinter::new().print_signature(ty);
        let (code, message) = match self {
            Self::NotDefined => (
                MISSING_DEFINITION,
                format!("`{module}` does not define `{name}`"),
            ),
            Self::NotExported => (
                MISSING_EXPORT,
                format!("`{module}` does not export `{name}`"),
            ),
            Self::NoInstance(ty) => (
                MISSING_INSTANCE,
                format!("`{module}` has no instance `{}`", show(ty)),
            ),
            Self::Type { promised, real } => {
                let promised = show(promised);
                let real = show(real);
                (
                    OTHER_TYPE,
                    format!("`{name}` has type `{real}` in `{module}`, not `{promised}`"),
                )
            }
            Self::Declaration(difference) => {
                let difference = difference.in_words();
                (
                    OTHER_DECLARATION,
                    format!("`{module}` declares `{name}` {difference}"),
                )
            }
        };
        Diagnostic::error(code, name, message).with_label("its `hs-boot` file promises this")
    }
}

impl Difference {
    fn in_words(self) -> &'static str {
        match self {
            Self::Sort => "as another sort of thing",
            Self::Kind => "with another kind",
            Self::Roles => "with other roles; an abstract type's are representational by default",
            Self::Constructors => "with other constructors",
            Self::Expansion => "as a synonym for another type",
            Self::Superclasses => "with other superclasses",
            Self::Dependencies => "with other functional dependencies",
            Self::Methods => "with other methods, defaults or associated types",
            Self::Equations => "with other equations",
            Self::Injectivity => "with another injectivity annotation",
        }
    }
}
