//! What can be wrong with a data type, its constructors and its roles.

use dicta_base::{Name, Symbol};
use dicta_source::{Diagnostic, Extension, Loc, Warning};
use dicta_types::{Role, Type};

use super::{codes, counted, show};

pub(crate) enum DataError {
    /// With the extension that would allow it, if there is one.
    ReturnKind(Type, Option<Extension>),
    OutsideFamily {
        constructor: Name,
        actual: Type,
        family: Name,
    },
    WrongResult {
        constructor: Name,
        actual: Type,
        expected: Type,
    },
    NeedsExistentials(Name, ConstructorFeature),
    NewtypeHas(Name, ConstructorFeature),
    NewtypeFieldCount(Name, usize),
    NewtypeIsStrict(Name),
    /// A field's type, whose kind does not fix its representation.
    UnfixedField(Name, Type),
    LazyUnpack(Name),
    /// The selector of this field would take a record of this type.
    UnfixedRecord(Name, Type),
    /// Two constructors with this field have different result types.
    FieldResults(Name, [FieldUse; 2]),
    FieldTypes(Name, [FieldUse; 2]),
}

/// What sets a constructor apart from those of Haskell 98.
#[derive(Clone, Copy)]
pub(crate) enum ConstructorFeature {
    SpecialisedResult,
    Context,
    Existential,
}

pub(crate) struct FieldUse {
    pub(crate) constructor: Name,
    pub(crate) ty: Type,
}

pub(crate) enum RoleError {
    NeedsExtension,
    /// On a synonym or a family.
    NotAllowed(Name),
    Count {
        name: Name,
        given: usize,
        expected: usize,
    },
    Incoherent(Name),
    TooLoose {
        param: Symbol,
        written: Role,
        needed: Role,
    },
}

impl DataError {
    pub(super) fn describe(self, loc: Loc) -> Diagnostic {
        let error = |code, message: String| Diagnostic::error(code, loc, message);
        let newtype_has = |code, name: Name, what: &str| {
            error(code, format!("the newtype constructor `{name}` has {what}"))
                .with_note("a newtype wraps one value and nothing else")
                .with_hint("declare it with `data`")
        };
        let disagreement = |code, label: Name, [first, second]: [FieldUse; 2], how: &str| {
            let message = format!(
                "`{}` and `{}` share the field `{label}`, but {how}",
                first.constructor, second.constructor
            );
            error(code, message)
                .with_related(first.constructor, format!("`{}` here", show(first.ty)))
                .with_related(second.constructor, format!("`{}` here", show(second.ty)))
        };
        match self {
            Self::ReturnKind(kind, extension) => {
                let kind = show(kind);
                let message =
                    format!("the kind of a data type has to end in `Type`, not in `{kind}`");
                let error = error(codes::BAD_RETURN_KIND, message);
                match extension {
                    Some(extension) => error.needing(extension),
                    None => error,
                }
            }
            Self::OutsideFamily {
                constructor,
                actual,
                family,
            } => {
                let message = format!("the constructor `{constructor}` returns `{}`", show(actual));
                error(codes::KIND_MISMATCH, message)
                    .with_label(format!("its result has to be an instance of `{family}`"))
            }
            Self::WrongResult {
                constructor,
                actual,
                expected,
            } => {
                let message = format!("the constructor `{constructor}` returns `{}`", show(actual));
                error(codes::WRONG_RESULT_TYPE, message).with_label(format!(
                    "its result has to have the form `{}`",
                    show(expected)
                ))
            }
            Self::NeedsExistentials(name, feature) => {
                let extension = match feature {
                    ConstructorFeature::SpecialisedResult => Extension::GADTs,
                    _ => Extension::ExistentialQuantification,
                };
                let message = format!("the constructor `{name}` has {}", feature.noun());
                error(codes::NEEDS_EXISTENTIALS, message).needing(extension)
            }
            Self::NewtypeHas(name, feature) => {
                let code = match feature {
                    ConstructorFeature::SpecialisedResult => codes::NEWTYPE_IS_GADT,
                    ConstructorFeature::Context => codes::NEWTYPE_HAS_CONTEXT,
                    ConstructorFeature::Existential => codes::NEWTYPE_HAS_EXISTENTIAL,
                };
                newtype_has(code, name, feature.noun())
            }
            Self::NewtypeFieldCount(name, count) => {
                newtype_has(codes::NEWTYPE_FIELD_COUNT, name, &counted(count, "field"))
            }
            Self::NewtypeIsStrict(name) => {
                newtype_has(codes::NEWTYPE_IS_STRICT, name, "a strict field")
            }
            Self::UnfixedField(name, ty) => {
                let message = format!("a field of `{name}` has no fixed representation");
                error(codes::UNFIXED_REPRESENTATION, message).with_label(format!(
                    "`{}` has kind `{}`",
                    show(ty),
                    show(ty.kind())
                ))
            }
            Self::LazyUnpack(name) => {
                let message =
                    format!("a field of `{name}` is not strict, and so cannot be unpacked");
                Diagnostic::warning(Warning::LazyUnpack, loc, message)
                    .with_hint("put `!` before its type")
            }
            Self::UnfixedRecord(label, ty) => {
                let message =
                    format!("the selector `{label}` takes a value with no fixed representation");
                let label = format!("`{}` has kind `{}`", show(ty), show(ty.kind()));
                error(codes::UNFIXED_ARGUMENT, message).with_label(label)
            }
            Self::FieldResults(label, uses) => {
                let how = "have different result types";
                disagreement(codes::FIELD_RESULT_MISMATCH, label, uses, how)
            }
            Self::FieldTypes(label, uses) => {
                let how = "give it different types";
                disagreement(codes::FIELD_TYPE_MISMATCH, label, uses, how)
            }
        }
    }
}

impl ConstructorFeature {
    fn noun(self) -> &'static str {
        match self {
            Self::SpecialisedResult => "a specialised result type",
            Self::Context => "a context",
            Self::Existential => "an existential type variable",
        }
    }
}

impl RoleError {
    pub(super) fn describe(self, loc: Loc) -> Diagnostic {
        let error = |code, message: String| Diagnostic::error(code, loc, message);
        match self {
            Self::NeedsExtension => {
                let message = "a role annotation is not allowed here";
                error(codes::NEEDS_ROLE_ANNOTATIONS, message.into())
                    .needing(Extension::RoleAnnotations)
            }
            Self::NotAllowed(name) => error(
                codes::ILLEGAL_ROLE_ANNOTATION,
                format!("`{name}` cannot be given roles"),
            )
            .with_note("only data types, newtypes and classes can"),
            Self::Count {
                name,
                given,
                expected,
            } => {
                let given = counted(given, "role");
                let expected = counted(expected, "parameter");
                error(
                    codes::ROLE_COUNT,
                    format!("this gives {given}, but `{name}` has {expected}"),
                )
            }
            Self::Incoherent(name) => {
                let message = format!("the class `{name}` is given a role other than `nominal`");
                error(codes::INCOHERENT_ROLES, message)
                    .with_note("its dictionaries could then be coerced from one type to another")
                    .needing(Extension::IncoherentInstances)
            }
            Self::TooLoose {
                param,
                written,
                needed,
            } => {
                let message = format!("`{param}` cannot have the role `{}`", keyword(written));
                error(codes::ROLE_MISMATCH, message)
                    .with_label(format!("the way it is used makes it `{}`", keyword(needed)))
            }
        }
    }
}

fn keyword(role: Role) -> &'static str {
    match role {
        Role::Phantom => "phantom",
        Role::Representational => "representational",
        Role::Nominal => "nominal",
    }
}
