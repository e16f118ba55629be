//! Why a constraint arose, or why a scope was opened.

use dicta_base::Symbol;
use dicta_source::Loc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Origin {
    pub loc: Loc,
    pub cause: Cause,
}

impl Origin {
    pub fn new(loc: Loc, cause: Cause) -> Self {
        Self { loc, cause }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// A use of this variable or constructor.
    Use(Symbol),
    /// A use of the implicit parameter `?name`.
    ImplicitParameter(Symbol),
    /// A `let` that binds implicit parameters.
    ImplicitBinding,
    Literal,
    Negation,
    Range,
    Statement,
    /// A `do` statement whose pattern may not match.
    FailablePattern,
    /// An expression has to have the type that its place demands.
    Expression,
    /// A function is applied to more arguments than its type shows.
    Application {
        /// How many it has taken before this one.
        taken: u32,
    },
    /// A function's equations or a lambda take more parameters than its type shows.
    Parameters {
        /// How many come before this one.
        taken: u32,
    },
    Pattern,
    /// A match on this constructor.
    Match(Symbol),
    RecordUpdate,
    /// The signature of this variable.
    Signature(Symbol),
    /// `expression :: type`.
    Annotation,
    /// The type inferred for this variable.
    Inferred(Symbol),
    /// A polymorphic type that the context demands, such as that of a higher-rank argument.
    Expected,
    /// A `RULES` pragma, which quantifies over its variables.
    RewriteRule,
    Instance,
    Class,
    /// A superclass of an instance.
    Superclass,
    /// The type that a class gives this method, in an instance.
    Method(Symbol),
    /// The use of a method's default in an instance.
    DefaultMethod(Symbol),
    Deriving,
    /// A field of this constructor, for a deriving clause, with its position if that is known.
    DerivedField(Symbol, Option<u16>),
    /// The same for the field with this label.
    DerivedLabel(Symbol),
    /// This method of an instance that is derived by `newtype` or `via`.
    CoercedMethod(Symbol),
    /// The check that a signature's constraints are determined by its type.
    Ambiguity,
    /// The check that a type has the kind that its place demands.
    Kind,
    /// A `default` declaration.
    DefaultDeclaration,
    /// The entry point has to be an `IO` action.
    Main,
    /// A constraint that the user asked to have explained.
    Question,
}
