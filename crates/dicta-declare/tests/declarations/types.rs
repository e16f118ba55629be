//! Signatures and synonyms: rank, contexts, ambiguity and size.

use crate::support::{check, declared};

/// Checks `value :: ty`. A comment after the type stays on its line.
fn signature(extensions: &str, ty: &str) {
    check(extensions, &format!("value :: {ty}\nvalue = value"));
}

#[test]
fn implicit_variables_come_in_order_of_mention_after_their_kinds() {
    let module = declared(
        "",
        "value :: Eq b => a -> Proxy (c :: k) -> Proxy d -> b\nvalue = value",
    );
    assert_eq!(
        module.type_of("value"),
        "forall k b a k1 (c :: k1) (d :: k). Eq b => a -> Proxy @k1 c -> Proxy @k d -> b"
    );
}

#[test]
fn a_nested_forall_needs_rank_n_types() {
    signature("", "(forall a. a) -> Int");
    signature("NoRankNTypes", "(forall a. a) -> Int -- error 91510");
    signature("NoRankNTypes", "Int -> Eq a => a -- error 91510");
}

#[test]
fn no_type_argument_is_polymorphic() {
    signature("", "List (forall a. a) -- error 91510");
    check(
        "",
        "type Poly = forall a. a\nvalue :: [Poly] -- error 91510\nvalue = value",
    );
}

#[test]
fn a_liberal_synonym_gets_its_arguments_after_expansion() {
    let synonyms = "type Id a = a\ntype Both f = (f Int, f Bool)\n";
    let module = declared(
        "LiberalTypeSynonyms",
        &format!("{synonyms}value :: Both Id\nvalue = value"),
    );
    assert_eq!(module.type_of("value"), "(Int, Bool)");
}

#[test]
fn a_synonym_that_keeps_doubling_is_refused_once() {
    let mut source = "type T0 = Int\n".to_owned();
    (1..=40).for_each(|level| source += &format!("type T{level} = (T{0}, T{0})\n", level - 1));
    let errors = declared("", &source).messages();
    assert!(
        matches!(&errors[..], [error] if error.contains("too large")),
        "{errors:?}"
    );
}

#[test]
fn each_form_of_constraint_has_its_extension() {
    signature("NoFlexibleContexts", "Eq (f a) => f a");
    signature("NoFlexibleContexts", "Eq [a] => a -- error 80003");
    signature("NoConstraintKinds", "c a => Proxy c -> a");
    signature(
        "NoConstraintKinds",
        "(Eq a, (Eq b, Eq c)) => (a, b, c) -- error 77539",
    );
    signature("", "a ~ Int => a");
    signature("", "(forall a. Eq (f a)) => f Int -- error 91510");
    check("NoConstraintKinds", "type Same a = Eq a -- error 75844");
}

#[test]
fn a_quantified_constraint_obeys_the_rules_for_instances() {
    signature(
        "QuantifiedConstraints",
        "(forall a. Eq a => Eq (f a)) => f Int",
    );
    signature(
        "QuantifiedConstraints",
        "(forall a. Eq [a] => Eq a) => Int -- error 22979",
    );
    let family = "type family Needs a :: Constraint\nvalue :: (forall a. Needs a) => Int -- error 2550\nvalue = value";
    check("QuantifiedConstraints TypeFamilies", family);
}

#[test]
fn kinds_and_types_each_have_quantifiers_of_their_own() {
    signature("", "forall k -> k -- error 51580");
    check("DataKinds", "data T :: Eq a => a -> Type -- error 1259");
}

#[test]
fn a_constrained_variable_has_to_be_determined() {
    signature("", "Eq a => Int -- error 39999");
    signature("AllowAmbiguousTypes", "Eq a => Int");
    check(
        "FunctionalDependencies",
        "class Yields a b | a -> b\nvalue :: (Yields a b, Eq b) => a\nvalue = value",
    );
    check(
        "TypeFamilies",
        "type family F a\nvalue :: F a -> Int -- error 83865\nvalue = value",
    );
}

#[test]
fn a_needless_constraint_gets_a_warning() {
    check(
        "",
        "instance Eq [a]\nvalue :: Eq [a] => a -- warning simplifiable-class-constraints\nvalue = value",
    );
    signature(
        "-Wfloatable-constraints",
        "Eq Int => a -- warning floatable-constraints",
    );
}
