//! Faults in names, expressions, patterns and types.

use dicta_source::{Diagnostic, Edit};

use super::{PARSE_ERROR, Spot};
use crate::fault::{ExprFault, ExprForm, NameFault, PatternFault, TypeFault};

const INVALID_PATTERN: u32 = 7626;

pub(super) fn name(spot: Spot<'_>, fault: NameFault) -> Diagnostic {
    use NameFault::*;
    let (code, words) = match fault {
        QualifiedBinder => (28329, "`{}` cannot be qualified where it is declared"),
        QualifiedTypeVariable => (37479, "the type variable `{}` cannot be qualified"),
        QualifiedField => (
            PARSE_ERROR,
            "the field `{}` cannot be qualified after a dot",
        ),
        BuiltInDeclared => (58805, "`{}` is built in, and cannot be declared"),
        BuiltInFixity => (39716, "the fixity of `{}` is built in"),
        ForallAsVariable => {
            return spot
                .error(
                    PARSE_ERROR,
                    "`forall` is a keyword, and cannot name a variable",
                )
                .into_legacy()
                .with_hint("choose another name, such as `forAll`");
        }
        KeywordAsTypeVariable => (
            PARSE_ERROR,
            "`{}` is a keyword, and cannot name a type variable",
        ),
        HoleDefined => (45106, "`_` cannot be defined"),
        ConstructorAsVariable => (
            PARSE_ERROR,
            "expected a variable, but `{}` is a constructor",
        ),
        ConstructorAsField => (PARSE_ERROR, "expected a field, but `{}` is a constructor"),
        VariableAsConstructor => (
            PARSE_ERROR,
            "expected a constructor, but `{}` is a variable",
        ),
    };
    spot.error(code, words.replace("{}", spot.name()))
}

pub(super) fn expr(spot: Spot<'_>, fault: ExprFault) -> Diagnostic {
    use ExprFault::*;
    let (code, message) = match fault {
        AsPattern => (84077, "an as-pattern cannot be an expression"),
        BangPattern => (95644, "a bang pattern cannot be an expression"),
        LazyPattern => (27207, "a lazy pattern cannot be an expression"),
        ViewPattern => (66228, "a view pattern cannot be an expression"),
        BareSection => (95880, "an operator lacks an operand here"),
        SpaceInCostCentre => (76176, "the name of a cost centre cannot hold a space"),
        CostCentreAmongOperators => (
            85314,
            "this pragma could change how the operators around it group, so it needs parentheses",
        ),
        RangeWithManyElements => (PARSE_ERROR, "at most two elements can come before `..`"),
        WildcardInUpdate => (70712, "a record update cannot use `..`"),
        EmptyUpdate => (20825, "this record update has no fields"),
        NestedFieldInConstruction => (26832, "only an update can name a field of a field"),
        NestedFieldInUpdate => (
            82135,
            "updating a field of a field needs the OverloadedRecordUpdate extension, which dicta \
             lacks",
        ),
        LambdaWithoutPatterns => (71614, "a lambda needs a pattern before its `->`"),
        EmptyLambdaCases => (48010, "`\\cases` needs at least one alternative"),
        EmptyDo => (82311, "this `do` block is empty"),
        LastStatement => (55814, "a `do` block must end with an expression"),
        MisplacedRec => (42026, "`rec` can stand only in a `do` block"),
        MisplacedImplicitBinding => (
            50730,
            "an implicit parameter cannot be bound in a recursive or parallel statement",
        ),
        StringInSingleQuotes => return string_in_single_quotes(spot),
    };
    let error = spot.error(code, message);
    match fault {
        AsPattern => error.with_hint("a type application needs a space before the `@`"),
        BangPattern => error.with_hint("for the operator, put a space after the `!`"),
        LazyPattern => error.with_hint("for the operator, put a space after the `~`"),
        ViewPattern => error.with_hint("a lambda starts with a backslash"),
        BareSection => error.with_hint("a section needs parentheses of its own"),
        _ => error,
    }
}

fn string_in_single_quotes(spot: Spot<'_>) -> Diagnostic {
    let string = format!("\"{}\"", spot.written().trim_matches('\''));
    let title = format!("a string has double quotes: `{string}`");
    spot.error(62558, "single quotes can hold only one character")
        .with_fix(title, vec![Edit::Replace(spot.span.into(), string)])
}

pub(super) fn pattern(spot: Spot<'_>, fault: PatternFault) -> Diagnostic {
    use PatternFault::*;
    let (code, message) = match fault {
        Expression(form) => return expression_as_pattern(spot, form),
        BareInfixArgument(pattern) => {
            let enclosed = format!("({})", spot.at(pattern).written());
            let title = format!("write `{enclosed}`");
            return (spot.at(pattern))
                .error(
                    INVALID_PATTERN,
                    "this pattern needs parentheses to be one argument",
                )
                .with_fix(title, vec![Edit::Replace(pattern.into(), enclosed)]);
        }
        Operator(operator) => {
            let name = spot.at(operator).name();
            let message = format!("`{name}` is not a constructor, so a pattern cannot use it");
            return spot.error(INVALID_PATTERN, message);
        }
        HeadIsNoConstructor => (
            INVALID_PATTERN,
            "only a constructor can take arguments in a pattern",
        ),
        SpacedAs => (8382, "an as-pattern cannot have spaces around its `@`"),
        NegatedNonNumber => (INVALID_PATTERN, "only a number can be negated in a pattern"),
        TypeArgumentAfterValue => (
            INVALID_PATTERN,
            "a constructor's type arguments must come before its patterns",
        ),
        PrimitiveString => (69925, "a primitive string cannot be a pattern"),
        PrimitiveFraction => (
            76595,
            "a primitive floating-point number cannot be a pattern",
        ),
    };
    spot.error(code, message)
}

fn expression_as_pattern(spot: Spot<'_>, form: ExprForm) -> Diagnostic {
    let (code, what) = match form {
        ExprForm::Lambda => (482, "a lambda"),
        ExprForm::Case => (53786, "a `case`"),
        ExprForm::Let => (78892, "a `let`"),
        ExprForm::If => (45696, "an `if`"),
        ExprForm::Do => (6446, "a `do` block"),
        ExprForm::TupleSection => (9646, "a tuple section"),
        ExprForm::RightSection => (72516, "a section"),
        ExprForm::LeftSection => (INVALID_PATTERN, "a section"),
        ExprForm::Range => (4584, "a range"),
        ExprForm::Comprehension => (INVALID_PATTERN, "a comprehension"),
        ExprForm::Update => (8195, "a record update"),
        ExprForm::TypeApplication => (INVALID_PATTERN, "a type application"),
        ExprForm::Other => (4584, "this expression"),
    };
    spot.error(code, format!("{what} cannot be a pattern"))
}

pub(super) fn ty(spot: Spot<'_>, fault: TypeFault) -> Diagnostic {
    use TypeFault::*;
    let (code, message) = match fault {
        LinearArrow => {
            return spot
                .error(
                    31574,
                    "a linear arrow needs the LinearTypes extension, which dicta lacks",
                )
                .into_legacy();
        }
        MissingOperand => {
            let message = format!("the operator `{}` needs a type on each side", spot.name());
            return spot.error(24180, message);
        }
        ParameterIsNoVariable(owner) => {
            let owner = spot.at(owner).name();
            let message = format!("the parameters of `{owner}` must be type variables");
            return spot.error(77878, message);
        }
        MisplacedStrictness => (
            18932,
            "only a whole field of a constructor can be marked strict or lazy",
        ),
        MisplacedUnpack => (18932, "only a whole field of a constructor can be unpacked"),
        MisplacedRecord => (89246, "record fields can only follow a constructor's name"),
        NotPromotable => (
            PARSE_ERROR,
            "only a constructor, a list or a tuple can be promoted",
        ),
        PromotedVariable => (45510, "a variable cannot be promoted, so it takes no tick"),
        NegativeLiteral => (93632, "a number in a type cannot be negative"),
        MalformedHead => (47568, "expected the name of a type or a class here"),
    };
    spot.error(code, message)
}
