//! The ways in which Core can be ill-typed, and the words for each.

use std::fmt;

use dicta_base::{Name, Symbol};
use dicta_types::{Type, TypePrinter};

use crate::Literal;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Fault {
    DefinedTwice,
    Undefined(Name),
    UnboundVariable(Symbol),
    UnboundTypeVariable(Symbol, Type),
    Shadowed(Symbol),
    ShadowedType(Symbol),
    /// It holds a unification variable or an error.
    Unfinished(Type),
    Mismatch {
        role: Role,
        actual: Type,
        expected: Type,
    },
    /// The function's type does not take this sort of argument next.
    Misapplied {
        function: Callee,
        argument: ArgSort,
        ty: Type,
    },

    NotAClass(Type),
    NoSuchField(Type, u32),
    FieldCount {
        constraint: Type,
        actual: usize,
        expected: usize,
    },
    UnprovedCast(Type, Type),
    UnprovedEquality(Type, Type),
    UnprovedCoercion(Type),
    WitnessForClass(Type),

    RepeatedConstructor(Name),
    RepeatedLiteral(Literal),
    StringPattern,
    AfterDefault,
    NoDefault(Type),
    MissingAlternative(Name),
    PatternArity(Name),
    WrongScrutinee(Name, Type),
}

/// The part of a binding that has the wrong type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Binding,
    Value,
    ValueOf(Symbol),
    ListItem,
    ArgumentOf(Callee),
    DictionaryField(usize, Type),
    Alternative,
    LiteralPattern,
    DictionaryOf(Name),
    FieldOf(Name),
}

/// A function, which may have a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Callee(pub(super) Option<Symbol>);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ArgSort {
    Type,
    Dictionary,
    Value,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const REBOUND: &str = "is bound again inside its own scope";
        match self {
            Self::DefinedTwice => write!(f, "it is defined twice"),
            Self::Undefined(name) => write!(f, "`{name}` is not defined"),
            Self::UnboundVariable(name) => write!(f, "the variable `{name}` is not in scope"),
            Self::UnboundTypeVariable(name, ty) => {
                write!(f, "the type variable `{name}` in `{ty}` is not in scope")
            }
            Self::Shadowed(name) => write!(f, "the variable `{name}` {REBOUND}"),
            Self::ShadowedType(name) => write!(f, "the type variable `{name}` {REBOUND}"),
            Self::Unfinished(ty) => write!(f, "the type `{ty}` is unfinished"),
            Self::Mismatch {
                role,
                actual,
                expected,
            } => {
                let [actual, expected] = show_both(*actual, *expected);
                write!(
                    f,
                    "{role} has the type `{actual}` where `{expected}` is needed"
                )
            }
            Self::Misapplied {
                function,
                argument,
                ty,
            } => {
                let argument = match argument {
                    ArgSort::Type => "a type",
                    ArgSort::Dictionary => "a dictionary",
                    ArgSort::Value => "a value",
                };
                write!(
                    f,
                    "{function} is applied to {argument} where it has the type `{ty}`"
                )
            }

            Self::NotAClass(ty) => write!(f, "`{ty}` is used as a class constraint"),
            Self::NoSuchField(ty, field) => {
                write!(f, "a dictionary for `{ty}` has no field {field}")
            }
            Self::FieldCount {
                constraint,
                actual,
                expected,
            } => write!(
                f,
                "a dictionary for `{constraint}` has {actual} fields, not {expected}"
            ),
            Self::UnprovedCast(left, right) => unproved(f, "a cast", *left, *right),
            Self::UnprovedEquality(left, right) => unproved(f, "a witness", *left, *right),
            Self::UnprovedCoercion(ty) => {
                write!(f, "a witness claims `{ty}`, which does not hold here")
            }
            Self::WitnessForClass(ty) => {
                write!(f, "a witness stands for `{ty}`, which needs a dictionary")
            }

            Self::RepeatedConstructor(con) => write!(f, "a case has two alternatives for `{con}`"),
            Self::RepeatedLiteral(value) => write!(f, "a case has two alternatives for `{value}`"),
            Self::StringPattern => write!(f, "a case has a string as a pattern"),
            Self::AfterDefault => write!(f, "a case has an alternative after its default"),
            Self::NoDefault(ty) => write!(f, "a case on `{ty}` has no default"),
            Self::MissingAlternative(con) => write!(
                f,
                "a case has neither a default nor an alternative for `{con}`"
            ),
            Self::PatternArity(con) => write!(
                f,
                "a pattern for `{con}` binds the wrong number of types, dictionaries or fields"
            ),
            Self::WrongScrutinee(con, ty) => {
                write!(f, "`{con}` is matched against a value of type `{ty}`")
            }
        }
    }
}

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Binding => write!(f, "the binding"),
            Self::Value => write!(f, "its value"),
            Self::ValueOf(name) => write!(f, "the value of `{name}`"),
            Self::ListItem => write!(f, "a list item"),
            Self::ArgumentOf(function) => write!(f, "an argument of {function}"),
            Self::DictionaryField(field, ty) => {
                write!(f, "field {field} of a dictionary for `{ty}`")
            }
            Self::Alternative => write!(f, "an alternative"),
            Self::LiteralPattern => write!(f, "a literal pattern"),
            Self::DictionaryOf(con) => write!(f, "a dictionary of `{con}`"),
            Self::FieldOf(con) => write!(f, "a field of `{con}`"),
        }
    }
}

impl fmt::Display for Callee {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Some(name) => write!(f, "`{name}`"),
            None => write!(f, "an expression"),
        }
    }
}

fn unproved(f: &mut fmt::Formatter<'_>, what: &str, left: Type, right: Type) -> fmt::Result {
    let [left, right] = show_both(left, right);
    write!(
        f,
        "{what} needs `{left}` to equal `{right}`, which nothing here implies"
    )
}

/// Shows the invisible parts too, since a difference may lie there.
fn show_both(left: Type, right: Type) -> [String; 2] {
    let mut printer = TypePrinter::new().showing_kinds().limited_to(2000);
    [left, right].map(|ty| printer.print(ty))
}
