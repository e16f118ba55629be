//! Names that mean nothing, or more than one thing.

use dicta_base::{Name, Namespace, Symbol};
use dicta_hir::Export;
use dicta_source::{Diagnostic, Extension, Place, Span};
use dicta_syntax::ast::QName;
use dicta_types::builtin::MAX_TUPLE;

use super::suggestion::{Suggestion, suggest};
use super::{Fault, codes};

/// What a name is expected to be, where it stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sort {
    /// In an expression.
    Variable,
    /// In an expression.
    Constructor,
    /// Anywhere but in an expression.
    NamedVariable,
    /// Anywhere but in an expression.
    NamedConstructor,
    /// One that a piece of syntax stands for, such as the `>>=` of a `do` block.
    SyntaxFunction,
    /// Between the braces that follow a constructor.
    Field,
    UpdatedField,

    Type,
}

impl Sort {
    pub(crate) fn namespace(self) -> Namespace {
        match self {
            Sort::Variable
            | Sort::NamedVariable
            | Sort::SyntaxFunction
            | Sort::Field
            | Sort::UpdatedField => Namespace::Value,
            Sort::Constructor | Sort::NamedConstructor => Namespace::Constructor,
            Sort::Type => Namespace::Type,
        }
    }

    pub(crate) fn is_field(self) -> bool {
        matches!(self, Sort::Field | Sort::UpdatedField)
    }

    fn noun(self) -> &'static str {
        match self {
            Sort::Variable | Sort::NamedVariable | Sort::SyntaxFunction => "variable",
            Sort::Constructor | Sort::NamedConstructor => "data constructor",
            Sort::Field | Sort::UpdatedField => "field",
            Sort::Type => "type or class",
        }
    }
}

/// One of the things that an ambiguous name may mean.
pub(crate) struct Meaning {
    pub(crate) entity: Export,
    /// `None` if the module declares it.
    pub(crate) imported_from: Option<Symbol>,
    pub(crate) qualifier: Symbol,
}

pub(crate) enum NameError {
    Unknown(Sort, QName, Vec<Suggestion>),
    TypeVariableAsTerm(Symbol),
    /// Under `RequiredTypeArguments`, the `a` of `f a = … where g :: a` is the parameter.
    TermAsTypeVariable(Symbol),
    UnknownTypeVariable(Symbol, Option<Suggestion>),
    /// GHC's module of this name exports it, and the library's does not.
    LeftOut {
        module: Symbol,
        name: Symbol,
    },
    /// A data constructor in a type, without `DataKinds`.
    Unpromoted(QName),
    Ambiguous(QName, Vec<Meaning>),
    /// The same in a record update, without `DisambiguateRecordFields`.
    AmbiguousInUpdate(QName, Vec<Meaning>),
    NotAMember {
        class: Name,
        namespace: Namespace,
        name: QName,
        suggestion: Option<Suggestion>,
    },
    BoundTwice {
        name: Symbol,
        first: Span,
    },
    TupleTooLarge(usize),
}

impl Fault for NameError {
    fn describe(self, place: Place) -> Diagnostic {
        match self {
            Self::Unknown(sort, name, suggestions) => {
                let mut error = unknown(sort, name, place);
                let is_type = |it: &Suggestion| matches!(it, Suggestion::IsType);
                if sort == Sort::Constructor && suggestions.iter().any(is_type) {
                    error = error.with_code(codes::TYPE_AS_TERM);
                }
                suggest(error, suggestions)
            }
            Self::TypeVariableAsTerm(name) => {
                let message = format!("`{name}` is a type variable, and cannot be used as a value");
                Diagnostic::error(codes::TYPE_AS_TERM, place, message)
            }
            Self::TermAsTypeVariable(name) => {
                let message = format!("`{name}` is a value, and cannot be used in a type");
                Diagnostic::error(codes::TERM_AS_TYPE, place, message)
                    .with_note("`RequiredTypeArguments` lets a type see the values in scope")
                    .with_hint(format!(
                        "choose another name, or bind it with `forall {name}.`"
                    ))
            }
            Self::UnknownTypeVariable(name, suggestion) => {
                let message = format!("the type variable `{name}` is not in scope");
                let error = Diagnostic::error(codes::NOT_IN_SCOPE, place, message);
                suggest(error, suggestion)
            }
            Self::LeftOut { module, name } => {
                Diagnostic::unsupported(place, &format!("`{name}` from `{module}`"))
            }
            Self::Unpromoted(name) => unknown(Sort::Type, name, place)
                .with_label("this is a data constructor, not a type")
                .needing(Extension::DataKinds),
            Self::Ambiguous(name, meanings) => ambiguous(name, &meanings, place),
            Self::AmbiguousInUpdate(name, meanings) => {
                let fields = meanings.iter().filter(|it| it.entity.field.is_some());
                let error = ambiguous(name, &meanings, place).with_code(codes::AMBIGUOUS_FIELD);
                if fields.count() == 1 {
                    return error.needing(Extension::DisambiguateRecordFields);
                }
                error
            }
            Self::NotAMember {
                class,
                namespace,
                name,
                suggestion,
            } => {
                let noun = match namespace {
                    Namespace::Type => "associated type",
                    Namespace::Value | Namespace::Constructor => "method",
                };
                let message = format!("`{name}` is not a visible {noun} of the class `{class}`");
                let error = Diagnostic::error(codes::NOT_A_MEMBER, place, message);
                suggest(error, suggestion)
            }
            Self::BoundTwice { name, first } => {
                let message = format!("`{name}` is bound more than once");
                Diagnostic::error(codes::CONFLICTING_BINDERS, place, message)
                    .with_related(first, "first here")
            }
            Self::TupleTooLarge(size) => {
                let message = format!("a tuple of {size} is too large");
                Diagnostic::error(codes::TUPLE_TOO_LARGE, place, message)
                    .with_note(format!("the most is {MAX_TUPLE}"))
                    .with_hint("nest tuples, or declare a record")
            }
        }
    }
}

fn unknown(sort: Sort, name: QName, place: Place) -> Diagnostic {
    let code = match sort {
        Sort::Variable | Sort::Constructor if name.qualifier.is_none() => codes::TERM_NOT_IN_SCOPE,
        Sort::UpdatedField => codes::NOT_A_FIELD,
        _ => codes::NOT_IN_SCOPE,
    };
    let message = format!("the {} `{name}` is not in scope", sort.noun());
    let error = Diagnostic::error(code, place, message);
    match (sort, name.qualifier) {
        (Sort::SyntaxFunction, Some(_)) => error.with_label("`QualifiedDo` makes this a use of it"),
        (Sort::SyntaxFunction, None) => {
            error.with_label("`RebindableSyntax` makes this a use of it")
        }
        _ => error,
    }
}

fn ambiguous(name: QName, meanings: &[Meaning], place: Place) -> Diagnostic {
    let message = format!("`{name}` is ambiguous");
    let mut error = Diagnostic::error(codes::AMBIGUOUS_NAME, place, message);
    let mut qualified_forms = Vec::new();
    for meaning in meanings {
        let subject = match meaning.entity.parent {
            Some(parent) if meaning.entity.may_share_label() => format!("the field of `{parent}`"),
            _ => "the one".to_owned(),
        };
        error = match meaning.imported_from {
            Some(module) => {
                error.with_note(format!("it could be {subject} imported from `{module}`"))
            }
            None => error.with_related(
                meaning.entity.name,
                format!("it could be {subject} defined here"),
            ),
        };
        qualified_forms.push(format!("`{}.{}`", meaning.qualifier, name.text));
    }
    qualified_forms.dedup();
    if qualified_forms.len() == meanings.len() {
        let forms = qualified_forms.join(" or ");
        error.with_hint(format!("write {forms}, or hide one in its import"))
    } else if meanings.iter().all(|it| it.entity.may_share_label()) {
        error.with_hint("types do not choose between fields: name the type or its constructor")
    } else {
        error.with_hint("hide one in its import")
    }
}

/// Something wrong with the text of a question about a module's scope.
pub(crate) enum QueryError<'t> {
    Unfinished,
    NotOneType(&'t str),
    NotATypeName(&'t str),
}

impl Fault for QueryError<'_> {
    fn describe(self, place: Place) -> Diagnostic {
        let message = match self {
            Self::Unfinished => "it is unfinished".to_owned(),
            Self::NotOneType(text) => format!("`{text}` is not one type"),
            Self::NotATypeName(text) => format!("`{text}` is not the name of a type or a class"),
        };
        Diagnostic::error(codes::NOT_IN_SCOPE, place, message)
    }
}
