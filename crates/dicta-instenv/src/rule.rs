//! The rules by which a constraint follows from others.

use dicta_base::Name;
use dicta_types::{TyVar, Type, Types};

/// Why a goal holds, given that its *premises* do.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rule {
    /// No rule has been found for it.
    Unsolved,
    /// It is assumed, and its dictionary is a parameter.
    Given,
    /// The one premise is the same constraint.
    Same,
    /// The one premise equals the goal once families are reduced and given equalities applied.
    Cast,
    /// The premises are the context of this instance, at a type for each of its variables.
    Instance {
        name: Name,
        types: Types,
    },
    /// The first premise is a quantified constraint, and the others are its context at these types.
    Apply {
        types: Types,
    },
    /// The goal is the superclass at this position of the one premise.
    Superclass(u32),
    /// The goal is a quantified constraint. The one premise is its conclusion, in a new scope that
    /// assumes its context.
    Abstract,
    /// The goal is a tuple of its premises.
    Tuple,
    /// An equality or a `Coercible` constraint, whose evidence has no content.
    Witness,
    /// A superclass that an instance is excused from. Using its dictionary fails at run time.
    Excused,
    Builtin(Builtin),
}

/// A rule for a class that the compiler solves itself.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Builtin {
    /// B1: `Typeable Type`.
    TypeKind,
    /// B1: `Typeable T`, from the same for its kind and then for each of its kind arguments.
    TypeConstructor(Name),
    /// B1: `Typeable (f a)`, from the same for `f` and `a`.
    TypeApplication,
    /// B1: `Typeable (a -> b)`, from the same for `a` and `b`.
    FunctionType,
    /// B1: `Typeable 3`, from `KnownNat 3`, and likewise for strings and characters.
    TypeLiteral,
    /// B2: `KnownNat 3`, `KnownSymbol "s"` or `KnownChar 'c'`.
    Literal,
    /// B4: `HasField`, by this selector at these types. The first premise says that it has the
    /// right type, and the others are its context.
    Field { selector: Name, types: Types },
    /// B5: `WithDict`. The one premise says that the value has the type of the class's method.
    #[non_exhaustive]
    WithDict {
        /// The variables of `withDict`'s own type, and the type of its second argument.
        vars: Vec<TyVar>,
        continuation: Type,
    },
    /// B6: a call stack is that of the one premise, with a frame for the call that needs it.
    PushCallSite,
    /// B6: a call stack that nothing gives is empty.
    EmptyCallStack,
    /// B6: so is the context of an exception.
    EmptyExceptionContext,
    /// B7: anything follows from the one premise, which is `Unsatisfiable`.
    Unsatisfiable,
    /// B8: `DataToTag T`, for a data type whose constructors are in scope.
    ConstructorTag,
}

/// One step backwards from a goal: a rule, and what is then left to prove.
#[derive(Clone, Debug)]
pub struct Inference {
    pub rule: Rule,
    pub premises: Types,
}

impl Inference {
    pub fn new(rule: Rule, premises: impl IntoIterator<Item = Type>) -> Self {
        Self {
            rule,
            premises: premises.into_iter().collect(),
        }
    }

    pub fn builtin(builtin: Builtin, premises: impl IntoIterator<Item = Type>) -> Self {
        Self::new(Rule::Builtin(builtin), premises)
    }
}
