//! Everything that this crate reports, warnings included: first as data, and then in words.
//!
//! A check says what is wrong. Its caller knows where, and [`Error::describe`] is given both.

mod clash;
mod class;
mod codes;
mod data;
mod deriving;
mod family;
mod foreign;
mod form;
mod instance;
mod kind;

use dicta_source::{Diagnostic, Loc, Severity};
use dicta_types::{Type, TypePrinter};

pub(crate) use clash::{ClashError, Rival};
pub(crate) use class::ClassError;
pub(crate) use data::{ConstructorFeature, DataError, FieldUse, RoleError};
pub(crate) use deriving::DerivingError;
pub(crate) use family::{Category, FamilyError, InjectivityFault};
pub(crate) use foreign::{ForeignError, ForeignPart, Unmarshallable};
pub(crate) use form::{FormError, Restriction};
pub(crate) use instance::{InstanceError, InvalidInstance};
pub(crate) use kind::{Applied, KindError};

/// The outcome of a check that stops at its first error.
pub(crate) type Verdict<T = ()> = Result<T, Error>;

macro_rules! topics {
    ($($topic:ident($error:ty),)*) => {
        pub(crate) enum Error {
            $($topic($error),)*
        }

        impl Error {
            pub(crate) fn describe(self, loc: Loc) -> Diagnostic {
                match self {
                    $(Self::$topic(error) => error.describe(loc),)*
                }
            }
        }

        $(impl From<$error> for Error {
            fn from(error: $error) -> Self {
                Self::$topic(error)
            }
        })*
    };
}

topics! {
    Kind(KindError),
    Form(FormError),
    Data(DataError),
    Role(RoleError),
    Class(ClassError),
    Instance(InstanceError),
    Clash(ClashError),
    Family(FamilyError),
    Deriving(DerivingError),
    Foreign(ForeignError),
}

pub(crate) fn refuse<T>(error: impl Into<Error>) -> Verdict<T> {
    Err(error.into())
}

/// Says of an error in a type that the user never wrote it.
pub(crate) fn in_inferred_type(
    error: Diagnostic,
    name: dicta_base::Symbol,
    ty: Type,
) -> Diagnostic {
    let name = name.prefix_form();
    let ty = printer().print_signature(ty);
    error.with_note(format!("the inferred type is `{name} :: {ty}`"))
}

/// An error for which GHC has no number.
fn uncoded(loc: Loc, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Severity::Error, loc, message)
}

fn printer() -> TypePrinter {
    const LONGEST_TYPE: usize = 300;
    TypePrinter::new().limited_to(LONGEST_TYPE)
}

fn show(ty: Type) -> String {
    printer().print(ty)
}

/// `1 field`, `2 fields`.
fn counted(count: usize, noun: &str) -> String {
    let ending = if count == 1 { "" } else { "s" };
    format!("{count} {noun}{ending}")
}

/// Each in backquotes.
fn listed(items: &[impl std::fmt::Display], separator: &str) -> String {
    let quoted: Vec<_> = items.iter().map(|item| format!("`{item}`")).collect();
    quoted.join(separator)
}
