//! Why a program could not be run to its end. Its own exceptions are not among the reasons.

use std::fmt;

use dicta_base::Name;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Error {
    /// The program lacks something that its Core mentions, which is a fault in the compiler.
    Missing(Name),
    /// The program needs one of its own foreign imports, and the evaluator cannot call C.
    Foreign(Name),
    /// This constructor's type has more constructors than the machine can tell apart.
    TooManyConstructors { constructor: Name, most: usize },
    /// This constructor, or a dictionary in this binding, has more fields than an object can.
    TooManyFields { name: Name, most: usize },
    /// This binding needs more registers than a frame has.
    TooManyVariables { binding: Name, most: usize },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Missing(name) => write!(f, "the program has no code for `{name:?}`"),
            Self::Foreign(name) => write!(f, "dicta cannot run the foreign import `{name:?}`"),
            Self::TooManyConstructors { constructor, most } => {
                write!(
                    f,
                    "`{constructor:?}` cannot be run: its type has over {most} constructors"
                )
            }
            Self::TooManyFields { name, most } => {
                write!(f, "`{name:?}` cannot be run: it has over {most} fields")
            }
            Self::TooManyVariables { binding, most } => {
                write!(
                    f,
                    "`{binding:?}` cannot be run: it needs over {most} variables at once"
                )
            }
        }
    }
}

impl std::error::Error for Error {}
