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
    Instance,
    Class,
    /// The superclasses of an instance whose head has this [`written_size`](crate::written_size).
    Superclass {
        head_size: u32,
    },
    /// The type that a class gives this method, in an instance.
    Method(Symbol),
    /// The use of a method's default in an instance.
    DefaultMethod(Symbol),
    Deriving,
    /// A field of this constructor, for a deriving clause.
    DerivedField(Symbol),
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

impl Cause {
    /// A noun phrase that fits after "needed by" or "bound by".
    pub fn describe(self) -> String {
        match self {
            Cause::Use(name) => format!("this use of `{name}`"),
            Cause::Literal => "this literal".into(),
            Cause::Negation => "this negation".into(),
            Cause::Range => "this range".into(),
            Cause::Statement => "this `do` statement".into(),
            Cause::FailablePattern => "this pattern, which may fail to match".into(),
            Cause::Expression => "this expression".into(),
            Cause::Application { .. } => "this application".into(),
            Cause::Parameters { .. } => "this function".into(),
            Cause::Pattern => "this pattern".into(),
            Cause::Match(constructor) => format!("this match on `{constructor}`"),
            Cause::RecordUpdate => "this record update".into(),
            Cause::Signature(name) => format!("the signature of `{name}`"),
            Cause::Annotation => "this type annotation".into(),
            Cause::Inferred(name) => format!("the inferred type of `{name}`"),
            Cause::Expected => "the polymorphic type that is expected here".into(),
            Cause::Instance => "this instance".into(),
            Cause::Class => "this class".into(),
            Cause::Superclass { .. } => "a superclass of this instance".into(),
            Cause::Method(name) => format!("the type of the method `{name}`"),
            Cause::DefaultMethod(name) => format!("the default definition of `{name}`"),
            Cause::Deriving => "this derived instance".into(),
            Cause::DerivedField(constructor) => {
                format!("this derived instance, for a field of `{constructor}`")
            }
            Cause::Ambiguity => "this signature".into(),
            Cause::Kind => "this type".into(),
            Cause::DefaultDeclaration => "this `default` declaration".into(),
            Cause::Main => "the program's entry point".into(),
            Cause::Question => "the question".into(),
        }
    }
}
