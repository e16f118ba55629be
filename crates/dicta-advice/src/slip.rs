//! The mistakes that this crate can recognise, as data.

use dicta_base::Name;
use dicta_hir::ExprId;
use dicta_source::{Edit, Span};
use dicta_types::Type;

/// A slip that the author may have made, and the change that would undo it.
pub(crate) struct Guess {
    pub(crate) slip: Slip,
    /// The code that it concerns.
    pub(crate) focus: Span,
    pub(crate) edits: Vec<Edit>,
}

pub(crate) enum Slip {
    // Layout.
    Misaligned {
        /// The first token of the block that the line belongs in.
        model: Span,
        /// How many columns too far to the right the line starts.
        excess: i32,
    },
    /// This line is read as part of the one above.
    MissingDo(Span),
    /// The member of this class or instance starts in the margin.
    Unindented(Span),

    // Tokens.
    /// The token is another language's, or a near miss, for this one.
    Spelling(&'static str),
    MissingKeyword(&'static str),
    MissingElse,
    Unclosed,
    NeedsCapital,
    NeedsLowerCase,
    /// `data T = { … }`
    MissingConstructor,
    /// `f -3`
    Negative,
    /// `0 <= n <= 9`
    ChainedComparison,
    /// `f Just n = …`
    BareConstructorPattern,
    /// `f [x:xs] = …`
    BracketedPattern,
    MissingParameter,
    /// The definition under a signature has this name, which is nearly the signature's.
    MisspeltDefinition(Span),
    /// The variable is bound here, for another equation.
    BoundElsewhere(Span),
    /// A `do` block ends with `x <- action`.
    EndsWithBind,

    // Types.
    ConstructorAsType(Name),
    ClassAsType(Name),
    /// `Ord a -> [a]`
    ArrowAfterContext,
    /// `IO Maybe Int`
    BareTypeArgument,
    /// `int`
    LowerCaseType,
    /// A variable of an inner type was meant to be that of the signature of this name.
    MissingForall {
        owner: Span,
        variable: String,
    },

    // Calls. The first span is the function's name.
    /// `print square 3`
    BareArgument(Span),
    /// `print x + 1`, with this operator.
    BareOperands(Span, Span),
    /// `add(1, 2)`
    TupleForArguments(Span),
    ArgumentsForTuple(Span),
    /// `getLine()`
    EmptyParentheses(Span),
    Swapped(Span),
    /// `n mod 2`
    MissingBackticks(Span),
    /// This belongs between two arguments.
    MissingOperator(&'static str),
    /// The edits put holes in their place, and so are no fix.
    MissingArguments {
        function: ExprId,
        given: usize,
        /// Counted from 0.
        position: usize,
        count: usize,
    },
    /// The edits replace the call with a hole.
    ExtraArguments,
    /// The name or operator at this span was meant to be another.
    Cousin(Span, &'static str),
    /// `xs : x`
    ConsAtEnd,
    /// The same name from another module was meant.
    Namesake {
        function: ExprId,
        meant: String,
    },
    /// `person.name`
    FieldAfterDot,

    // Values that are nearly right.
    Unconverted {
        expr: ExprId,
        expected: Type,
        conversion: Conversion,
    },
    /// `sum xs / length xs`
    WholeDivision,
    /// `x <- value`
    ArrowForValue,
    /// `let x = action`, at this span.
    LetForAction(Span),
    /// Nothing decides the type, and the edits give an example of one.
    Undecided,
}

pub(crate) enum Conversion {
    Pure,
    Constructor(String),
    Singleton,
    Show,
    /// `lift` or `liftIO`.
    Lift(&'static str),
    /// With this function, such as `fromIntegral`.
    Function(String),
    Round,
    SingleQuotes,
    DoubleQuotes,
    OverloadedStrings,
    /// The function around it is to be applied to the result of this action.
    Run,
}

impl Slip {
    /// Whether it says more than a fix from an earlier phase that works too. `Num int` can be added
    /// to `double :: int -> int`, and `%` can be imported, but neither is what was meant.
    pub(crate) fn outranks_fixes(&self) -> bool {
        use Slip::*;
        matches!(
            self,
            LowerCaseType
                | MissingForall { .. }
                | Spelling("`mod`")
                | ConstructorAsType(_)
                | Negative
                | Undecided
        )
    }

    /// Whether the types leave so little doubt of it that errors further on do not count against
    /// it.
    pub(crate) fn is_evident(&self) -> bool {
        match self {
            Slip::Unconverted { conversion, .. } => matches!(conversion, Conversion::Lift(_)),
            _ => matches!(self, Slip::ArrowForValue | Slip::Negative),
        }
    }

    pub(crate) fn is_about_layout(&self) -> bool {
        matches!(self, Slip::Misaligned { .. } | Slip::MissingDo(_))
    }

    /// Whether its edits only put holes in the code, to see whether the rest is then right.
    pub(crate) fn is_probe(&self) -> bool {
        use Slip::*;
        matches!(
            self,
            MissingArguments { .. }
                | ExtraArguments
                | BoundElsewhere(_)
                | MissingElse
                | EndsWithBind
        )
    }
}
