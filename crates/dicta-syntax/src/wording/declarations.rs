//! Faults in declarations, imports and exports.

use dicta_source::{Diagnostic, Extension};

use super::{PARSE_ERROR, Spot, needs};
use crate::fault::{DataFault, DeclFault, Feature, ImportFault};

const MISPLACED_SIGNATURE: u32 = 87866;
const FORBIDDEN_IN_TYPE_DATA: u32 = 67297;

pub(super) fn decl(spot: Spot<'_>, fault: DeclFault) -> Diagnostic {
    use DeclFault::*;
    let (code, message) = match fault {
        UnknownRole => {
            return spot.error(
                9009,
                format!("there is no role called `{}`", spot.written()),
            );
        }
        ForeignClauseInSynonym(synonym) => {
            let name = spot.at(synonym).name();
            let message = format!("only clauses of `{name}` can follow this synonym's `where`");
            return spot.error(24737, message);
        }
        PhaseOfOpaque => (PARSE_ERROR, "`OPAQUE` takes no phase"),
        CategoryOfDeprecation => (PARSE_ERROR, "only a `WARNING` can have a category"),
        InvalidCategory => (
            53573,
            "a category is `deprecations`, or a word that starts with `x-`",
        ),
        NakedExpression => (25277, "expected a declaration, but this is an expression"),
        TopLevelLet(_) => (PARSE_ERROR, "a top-level definition takes no `let`"),
        InvalidSignature => (94426, "a type signature must be for plain variables"),
        PrecedenceOutOfRange => (25078, "a precedence must be between 0 and 9"),
        OnlyInClass => (MISPLACED_SIGNATURE, "this belongs in a class declaration"),
        OnlyInInstance => (MISPLACED_SIGNATURE, "this belongs in an instance"),
        OnlyAtTopLevel => (MISPLACED_SIGNATURE, "this belongs at the top level"),
        FixityInInstance => (MISPLACED_SIGNATURE, "an instance cannot declare a fixity"),
        FamilyInInstance => (PARSE_ERROR, "an instance cannot declare a family"),
        ClosedAssociatedType => (PARSE_ERROR, "an associated type cannot be a closed family"),
        MalformedSynonym(_) => (PARSE_ERROR, "a type synonym has the form `type T a = …`"),
        MalformedTypeInstance(_) => (
            PARSE_ERROR,
            "a type instance has the form `type instance F t = …`",
        ),
        MalformedDataFamily => (
            PARSE_ERROR,
            "a data family has only a head and perhaps a kind",
        ),
        MalformedFamilyResult => (
            PARSE_ERROR,
            "a family's result is written `:: k`, `= r` or `= (r :: k)`",
        ),
        MalformedInjectivity => (
            PARSE_ERROR,
            "an injectivity annotation has the form `r -> a b`",
        ),
        MisplacedImplicitBinding => (
            PARSE_ERROR,
            "an implicit parameter is bound as `?x = …`, in a `let` or a `where`",
        ),
        MixedImplicitBindings => (
            PARSE_ERROR,
            "a block that binds an implicit parameter can hold nothing else",
        ),
        LocalPatternSynonym => (82077, "a pattern synonym belongs at the top level"),
        PatternSynonymInClass => (69248, "a pattern synonym belongs at the top level"),
        EmptySynonymBuilder => (13248, "this synonym's `where` needs at least one clause"),
        MalformedForeign => (
            PARSE_ERROR,
            "a foreign declaration has the form `foreign import ccall unsafe \"name\" f :: …`",
        ),
        MalformedForeignEntity => (26204, "this string does not name a foreign entity"),
        CApiWithoutName => (
            72744,
            "`capi` cannot import a `wrapper` or a `dynamic` call",
        ),
    };
    let error = spot.error(code, message);
    match fault {
        NakedExpression => error.with_hint("a definition has the form `name = …`"),
        TopLevelLet(keyword) => error.with_related(keyword, "remove this"),
        MalformedSynonym(head) | MalformedTypeInstance(head) => {
            error.with_related(head, "this is its head")
        }
        _ => error,
    }
}

pub(super) fn data(spot: Spot<'_>, fault: DataFault) -> Diagnostic {
    use DataFault::*;
    let (code, message) = match fault {
        NewtypeConstructors(count) => {
            let message =
                format!("a newtype must have exactly one constructor, and this has {count}");
            return spot.error(5380, message);
        }
        NotAConstructor => {
            return spot.error(
                25742,
                format!("`{}` cannot name a constructor", spot.name()),
            );
        }
        PromotedConstructor => {
            return spot
                .error(80236, "a constructor is declared without a tick")
                .into_legacy();
        }
        KindWithOrdinaryConstructors => (
            PARSE_ERROR,
            "a declaration with a kind signature must give its constructors after `where`",
        ),
        ContextInGadtSyntax => (18403, "a declaration in GADT syntax cannot have a context"),
        MissingConstructorName => (46574, "expected the name of a constructor here"),
        SeveralOperators => (30670, "an infix constructor has only one operator"),
        UnpackedConstructor => (
            40845,
            "only a field can be unpacked, and not its constructor",
        ),
        KindArgument => (83653, "a field cannot start with `@`"),
        RequiredForall => (
            51580,
            "a constructor's type cannot have a `forall` with an arrow",
        ),
        NestedQuantifier => (
            71492,
            "a constructor's type can have one `forall` and one context, both at its very start",
        ),
        ContextInTypeData => (FORBIDDEN_IN_TYPE_DATA, "`type data` cannot have a context"),
        LabelsInTypeData => (
            FORBIDDEN_IN_TYPE_DATA,
            "`type data` cannot have labelled fields",
        ),
        StrictnessInTypeData => (
            FORBIDDEN_IN_TYPE_DATA,
            "`type data` cannot mark a field strict or lazy",
        ),
        DerivingInTypeData => (
            FORBIDDEN_IN_TYPE_DATA,
            "`type data` cannot derive instances",
        ),
    };
    spot.error(code, message)
}

pub(super) fn import(spot: Spot<'_>, fault: ImportFault) -> Diagnostic {
    use ImportFault::*;
    let name = spot.name();
    match fault {
        QualifiedTwice => spot.error(5661, "this import says `qualified` twice"),
        ModuleItem => spot.error(14752, "only an export list can name a module"),
        QualifiedItem => spot.error(
            48795,
            format!("`{name}` cannot be qualified in an import list"),
        ),
        ValueWithMembers => {
            let mut message = format!("`{name}` names a value, which has no members");
            if spot.written().starts_with('(') {
                message += "; for a type operator, write `type` before it";
            }
            spot.error(18208, message)
        }
        BundleInImport => spot.error(81284, "only an export can have both `..` and names"),
        InvalidPackageName => spot.error(21926, "this is not the name of a package"),
        UnknownModifier => spot
            .error(PARSE_ERROR, format!("unexpected `{name}`"))
            .with_label("expected the name of a module, which starts with a capital"),
        SafeWithoutSafeHaskell => spot
            .error(
                26971,
                "`import safe` needs one of Safe, Trustworthy and Unsafe",
            )
            .needing(Extension::Trustworthy),
        NamespaceInGhc2021 => needs(spot, Feature::TypeNamespace).into_legacy(),
    }
}
