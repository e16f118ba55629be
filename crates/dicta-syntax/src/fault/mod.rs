//! What can be wrong with a module's syntax, as data. `wording` puts it into words.
//!
//! A fault comes with a span, and does not repeat the text that lies there.

mod feature;
mod slip;

use dicta_source::{Extension, FlagError, FlagStatus, Span};

use crate::literal::FlawKind;
use crate::nesting::Excess;

pub(crate) use feature::Feature;
pub(crate) use slip::{Repair, Slip, SlipKind};

#[derive(Clone, Debug)]
pub(crate) struct Located {
    pub(crate) fault: Fault,
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum Fault {
    /// The feature's extension is off.
    Needs(Feature),
    /// This uses an extension that dicta lacks.
    Unsupported(Extension),
    Text(TextFault),
    Grammar(GrammarFault),
    Name(NameFault),
    Expr(ExprFault),
    Pattern(PatternFault),
    Type(TypeFault),
    Decl(DeclFault),
    Data(DataFault),
    Import(ImportFault),
    Slip(Slip),
}

impl Fault {
    pub(crate) fn at(self, span: Span) -> Located {
        Located { fault: self, span }
    }
}

macro_rules! faults_from {
    ($($variant:ident($ty:ty)),*) => {$(
        impl From<$ty> for Fault {
            fn from(fault: $ty) -> Self {
                Fault::$variant(fault)
            }
        }
    )*};
}

faults_from!(
    Needs(Feature),
    Text(TextFault),
    Grammar(GrammarFault),
    Name(NameFault),
    Expr(ExprFault),
    Pattern(PatternFault),
    Type(TypeFault),
    Decl(DeclFault),
    Data(DataFault),
    Import(ImportFault)
);

/// In the characters, the pragmas or the literate markup.
#[derive(Clone, Debug)]
pub(crate) enum TextFault {
    InvalidToken,
    Flawed(FlawKind),
    Tab,
    /// A character that makes an editor show the text in another order.
    Bidirectional,
    /// `LANGUAGE` or `OPTIONS_GHC`, after the header.
    MisplacedPragma,
    UnknownPragma,
    MalformedLanguagePragma,
    MalformedOptionsPragma,
    /// Never [`FlagStatus::Current`].
    DoubtfulFlag(FlagStatus),
    RefusedFlag(FlagError),
    ProseTouchesCode,
    UnopenedCodeBlock,
    UnclosedCodeBlock,
}

/// The tokens fit no rule of the grammar.
#[derive(Clone, Debug)]
pub(crate) enum GrammarFault {
    Unexpected(Unexpected),
    Excess(Excess),
    /// A line is indented less than the module's first declaration.
    Outdented,
    ImportAfterDeclaration,
}

#[derive(Clone, Debug)]
pub(crate) struct Unexpected {
    /// What the parser refused was not the token, but the end of a block or an item before it.
    pub(crate) is_cut_short: bool,
    /// The grammar's names for the terminals that could have come instead.
    pub(crate) expected: Vec<String>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum NameFault {
    QualifiedBinder,
    QualifiedTypeVariable,
    QualifiedField,
    BuiltInDeclared,
    BuiltInFixity,
    HoleDefined,
    KeywordAsTypeVariable,
    /// GHC 9.0 allowed it.
    ForallAsVariable,
    ConstructorAsVariable,
    ConstructorAsField,
    VariableAsConstructor,
}

/// The forms of expression that messages speak of.
#[derive(Clone, Copy, Debug)]
pub(crate) enum ExprForm {
    Lambda,
    Case,
    Let,
    If,
    Do,
    TupleSection,
    RightSection,
    LeftSection,
    Range,
    Comprehension,
    Update,
    TypeApplication,
    Other,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum ExprFault {
    AsPattern,
    BangPattern,
    LazyPattern,
    ViewPattern,
    BareSection,
    SpaceInCostCentre,
    CostCentreAmongOperators,
    RangeWithManyElements,
    WildcardInUpdate,
    EmptyUpdate,
    NestedFieldInConstruction,
    NestedFieldInUpdate,
    LambdaWithoutPatterns,
    EmptyLambdaCases,
    EmptyDo,
    LastStatement,
    MisplacedRec,
    /// In `rec`, `mdo` or a parallel comprehension.
    MisplacedImplicitBinding,
    /// `'hello'`
    StringInSingleQuotes,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum PatternFault {
    Expression(ExprForm),
    HeadIsNoConstructor,
    /// `f x:xs = …`, with the place of the pattern that lacks its parentheses.
    BareInfixArgument(Span),
    /// Holds the place of the operator.
    Operator(Span),
    SpacedAs,
    NegatedNonNumber,
    TypeArgumentAfterValue,
    PrimitiveString,
    PrimitiveFraction,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum TypeFault {
    MisplacedStrictness,
    MisplacedUnpack,
    MisplacedRecord,
    MissingOperand,
    NotPromotable,
    PromotedVariable,
    /// `a %m -> b` or `a ⊸ b`, in which GHC 9.0 saw operators.
    LinearArrow,
    NegativeLiteral,
    MalformedHead,
    /// Holds the place of the name that is being declared.
    ParameterIsNoVariable(Span),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum DeclFault {
    NakedExpression,
    /// Holds the place of the `let`.
    TopLevelLet(Span),
    InvalidSignature,
    PrecedenceOutOfRange,
    OnlyInClass,
    OnlyInInstance,
    OnlyAtTopLevel,
    FixityInInstance,
    FamilyInInstance,
    ClosedAssociatedType,
    /// Each of these two holds the place of the head.
    MalformedSynonym(Span),
    MalformedTypeInstance(Span),
    MalformedDataFamily,
    MalformedFamilyResult,
    MalformedInjectivity,
    UnknownRole,
    PhaseOfOpaque,
    CategoryOfDeprecation,
    InvalidCategory,
    MisplacedImplicitBinding,
    MixedImplicitBindings,
    LocalPatternSynonym,
    PatternSynonymInClass,
    EmptySynonymBuilder,
    /// Holds the place of the synonym's name.
    ForeignClauseInSynonym(Span),
    MalformedForeign,
    MalformedForeignEntity,
    CApiWithoutName,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum DataFault {
    KindWithOrdinaryConstructors,
    ContextInGadtSyntax,
    /// How many constructors it has.
    NewtypeConstructors(usize),
    NotAConstructor,
    MissingConstructorName,
    PromotedConstructor,
    SeveralOperators,
    KindArgument,
    UnpackedConstructor,
    NestedQuantifier,
    RequiredForall,
    ContextInTypeData,
    LabelsInTypeData,
    StrictnessInTypeData,
    DerivingInTypeData,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum ImportFault {
    QualifiedTwice,
    QualifiedItem,
    ModuleItem,
    ValueWithMembers,
    BundleInImport,
    InvalidPackageName,
    /// A word other than `safe` follows `import`.
    UnknownModifier,
    SafeWithoutSafeHaskell,
    /// `type` in a list, under `GHC2021` without `ExplicitNamespaces`.
    NamespaceInGhc2021,
}
