//! The forms of syntax that need an extension.

use dicta_source::{Code, Extension};

macro_rules! features {
    ($($name:ident $extension:ident $code:literal $words:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Feature {
            $($name,)*
        }

        impl Feature {
            #[inline]
            pub(crate) fn extension(self) -> Extension {
                match self {
                    $(Feature::$name => Extension::$extension,)*
                }
            }

            /// GHC's code for using it with its extension off, and the words that begin the
            /// sentence "… needs the extension". A `{}` in them stands for the name at fault.
            pub(crate) fn description(self) -> (Code, &'static str) {
                match self {
                    $(Feature::$name => (Code($code), $words),)*
                }
            }
        }
    };
}

impl Feature {
    /// Whether GHC asks for the extension only when it checks types, which it does to a quote
    /// where that is spliced: `[d| type instance F Int = Bool |]`.
    pub(crate) fn waits_for_splice(self) -> bool {
        use Feature::*;
        matches!(
            self,
            DataInstance
                | EmptyData
                | EmptyGadt
                | Family
                | Gadt
                | Injectivity
                | InstanceSignature
                | LazyField
                | RoleAnnotation
                | TypeInstance
        )
    }
}

features! {
    // Expressions
    BareCase BlockArguments 25037 "applying to or with a bare `case`";
    BareDo BlockArguments 52095 "applying to or with a bare `do` block";
    BareIf BlockArguments 1239 "a bare `if` as an argument";
    BareLambda BlockArguments 6074 "a bare lambda as an argument";
    BareLet BlockArguments 90355 "a bare `let` as an argument";
    EmptyCase EmptyCase 48010 "a `case` with no alternatives";
    FieldPun NamedFieldPuns 44287 "a field with no `=`";
    LambdaCase LambdaCase 51179 "`\\case`";
    MultiWayIf MultiWayIf 28985 "`if |`";
    NameQuote TemplateHaskellQuotes 62558 "quoting a name";
    NumericUnderscore NumericUnderscores 62330 "an underscore in a number";
    ParallelComprehension ParallelListComp 42026 "a second `|` in a comprehension";
    QualifiedDo QualifiedDo 40280 "a qualified `do`";
    Record TraditionalRecordSyntax 65719 "record syntax";
    RecordWildcard RecordWildCards 37132 "`..` in a record";
    SemicolonInIf DoAndIfThenElse 75254 "starting a statement with `then` or `else`";
    TopLevelSplice TemplateHaskell 26759 "a splice outside a quote";
    TupleSection TupleSections 59155 "a tuple section";
    TypeApplication TypeApplications 23482 "a type application";

    // Patterns
    BangPattern BangPatterns 79767 "a bang pattern";
    NPlusK NPlusKPatterns 7626 "an `n + k` pattern";
    PatternSignature ScopedTypeVariables 74097 "a type signature in a pattern";
    TypeArgumentOfConstructor TypeAbstractions 23482 "a type argument in a pattern";
    TypeParameter TypeAbstractions 78249 "binding a type with `@`";
    ViewPattern ViewPatterns 22406 "a view pattern";

    // Types
    Forall ExplicitForAll 25955 "`forall`";
    KindApplication TypeApplications 23482 "a kind application";
    KindSignature KindSignatures 49378 "a kind signature";
    ListOfTypes DataKinds 68567 "a list of types";
    PromotedBrackets DataKinds 68567 "a promoted list or tuple";
    TypeLiteral DataKinds 68567 "a literal in a type";
    TypeOperator TypeOperators 62547 "using `{}` as an operator in a type";

    // Declarations
    CApi CApiFFI 58481 "the convention `capi`";
    DataInstance TypeFamilies 6206 "a data instance";
    DatatypeContext DatatypeContexts 87429 "a datatype context";
    DeclaredTypeOperator TypeOperators 50649 "declaring the type operator `{}`";
    DefaultSignature DefaultSignatures 40700 "a default signature";
    DerivingStrategy DerivingStrategies 87139 "naming a deriving strategy";
    DerivingVia DerivingVia 87139 "deriving `via` a type";
    EmptyData EmptyDataDecls 32478 "a type with no constructors";
    EmptyGadt GADTSyntax 36952 "`data … where`";
    Family TypeFamilies 39191 "a family declaration";
    FamilyResultName TypeFamilyDependencies 44012 "naming a family's result";
    FixityNamespace ExplicitNamespaces 78534 "`{}` in a fixity declaration";
    Gadt GADTSyntax 23894 "`data … where`";
    Injectivity TypeFamilyDependencies 43991 "an injectivity annotation";
    InstanceSignature InstanceSigs 6202 "a signature in an instance";
    Interruptible InterruptibleFFI 58481 "an `interruptible` call";
    InvisibleBinder TypeAbstractions 58589 "a parameter with `@`";
    LazyField StrictData 81601 "marking a field lazy";
    NoticeNamespace ExplicitNamespaces 14995 "`{}` in this pragma";
    RoleAnnotation RoleAnnotations 17779 "`type role`";
    SecondDerivingClause DerivingStrategies 30281 "a second deriving clause";
    StandaloneDeriving StandaloneDeriving 95159 "`deriving instance`";
    StandaloneKindSignature StandaloneKindSignatures 45906 "a standalone kind signature";
    TypeData TypeData 15013 "`type data`";
    TypeInstance TypeFamilies 6206 "a type instance";

    // Imports and exports
    Bundle PatternSynonyms 89515 "a list that has both `..` and names";
    PackageImport PackageImports 10032 "naming the package of an import";
    QualifiedPost ImportQualifiedPost 87491 "`qualified` after the module's name";
    TypeNamespace ExplicitNamespaces 47007 "`type` in this list";
}
