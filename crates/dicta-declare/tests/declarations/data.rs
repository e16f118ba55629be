//! Constructors, records, newtypes and roles.

use dicta_types::Role::{Nominal, Phantom, Representational};
use dicta_types::ValueRole;

use crate::support::{check, declared};

#[test]
fn a_gadt_result_becomes_equalities_on_the_parameters() {
    let module = declared("GADTs", "data T x y where Pair :: a -> b -> T a [b]");
    let pair = module.constructor("Pair");
    assert_eq!(pair.fields[0].ty, pair.universals[0].ty());
    assert_eq!(pair.fields[1].ty, pair.existentials[0].ty());
    assert!(
        matches!(pair.equalities[..], [(param, ty)] if param == pair.universals[1] && ty.to_string() == "[b]")
    );
}

#[test]
fn gadt_syntax_with_distinct_variables_is_an_ordinary_constructor() {
    let module = declared(
        "NoExistentialQuantification",
        "data T x y where Swap :: a -> b -> T b a",
    );
    assert!(module.constructor("Swap").is_plain());
}

#[test]
fn a_constructor_returns_its_own_type() {
    check("GADTs", "data T a where Stray :: a -> [a] -- error 45219");
    check(
        "GADTs",
        "data T a where Poly :: T (forall a. a) -- error 91510",
    );
}

#[test]
fn existentials_need_an_extension_and_must_not_be_ambiguous() {
    check(
        "NoExistentialQuantification",
        "data T where Hide :: a -> T -- error 25709",
    );
    check("", "data T = forall a. Eq a => Hide Int -- error 39999");
}

#[test]
fn a_newtype_wraps_one_value_and_nothing_else() {
    check("", "newtype N = N Int Int -- error 23517");
    check("", "newtype N = N !Int -- error 4049");
    check("", "newtype N = forall a. N a -- error 7525");
    check("", "newtype N a = Eq a => N a -- error 17440");
    check(
        "GADTs",
        "newtype N a where N :: Int -> N Int -- error 89498",
    );
}

#[test]
fn constructors_agree_on_a_shared_field() {
    check(
        "",
        "data T = A { x :: Int } | B { x :: Bool } -- error 91827",
    );
    check(
        "GADTs",
        "data T a where { A :: { x :: a } -> T [a]; B :: { x :: b } -> T [b] }",
    );
    check(
        "GADTs",
        "data T a where { A :: { x :: Int } -> T Int; B :: { x :: Int } -> T Bool } -- error 31004",
    );
}

#[test]
fn a_selector_cannot_let_an_existential_escape() {
    let module = declared("", "data T a = forall b. T { kept :: a, hidden :: b }");
    assert_eq!(module.type_of("kept"), "forall a. T a -> a");
    assert!(matches!(
        module.value("kept").role,
        ValueRole::Field { escapes: false, .. }
    ));
    assert!(matches!(
        module.value("hidden").role,
        ValueRole::Field { escapes: true, .. }
    ));
}

#[test]
fn a_datatype_context_binds_only_the_constructors_that_use_its_variables() {
    let module = declared(
        "DatatypeContexts",
        "data Eq a => T a b = A { key :: a } | B b",
    );
    assert_eq!(module.constructor("A").required.len(), 1);
    assert!(module.constructor("B").required.is_empty());
    assert_eq!(module.type_of("key"), "forall a b. Eq a => T a b -> a");
}

#[test]
fn roles_spread_through_a_group() {
    let source = "type family F a
                  data Outer a b c = Outer (Inner a b c)
                  data Inner a b c = Inner [a] (F b) (Outer a b c)";
    assert_eq!(
        declared("NoPolyKinds TypeFamilies", source)
            .data("Outer")
            .roles,
        [Representational, Nominal, Phantom]
    );
}

#[test]
fn a_data_type_is_a_type_in_the_end() {
    check("", "data T :: Type -> Constraint -- error 55233");
    assert_eq!(
        declared("", "data T a :: Type -> Type")
            .data("T")
            .params
            .len(),
        3
    );
}
