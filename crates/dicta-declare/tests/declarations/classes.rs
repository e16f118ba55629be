//! Class declarations.

use crate::support::{check, declared};

#[test]
fn parameters_and_dependencies_have_their_extensions() {
    check("NoMultiParamTypeClasses", "class Two a b -- error 28349");
    check("NoMultiParamTypeClasses", "class None -- error 28349");
    check("NoMultiParamTypeClasses NullaryTypeClasses", "class None");
    check("", "class Two a b | a -> b -- error 15708");
    check(
        "FunctionalDependencies -Wredundant-fundeps",
        "class Two a b | a -> a -- warning redundant-fundeps",
    );
}

#[test]
fn a_method_and_its_default_quantify_over_the_class() {
    let module = declared(
        "",
        "class Sized f where { size :: f a -> Int; size = size }",
    );
    assert_eq!(
        module.type_of("size"),
        "forall k (f :: k -> Type). Sized @k f => forall (a :: k). f a -> Int"
    );
    assert_eq!(module.type_of("$dmsize"), module.type_of("size"));
}

#[test]
fn a_method_determines_every_class_variable() {
    check("", "class Store s k where\n  empty :: s -- error 39999");
    check(
        "FunctionalDependencies",
        "class Store s k | s -> k where\n  empty :: s",
    );
}

#[test]
fn a_constraint_on_the_class_variable_alone_needs_an_extension() {
    check(
        "NoConstrainedClassMethods",
        "class Bag a where\n  has :: Eq a => a -> Bool -- error 25079",
    );
    check(
        "NoConstrainedClassMethods",
        "class Bag a where\n  has :: Eq b => a -> b -> Bool",
    );
}

#[test]
fn superclasses_come_to_an_end() {
    check(
        "",
        "class Hen a => Egg a -- error 29210\nclass Egg a => Hen a",
    );
    check("", "class c => Any c -- error 29210");
    check(
        "UndecidableSuperClasses",
        "class Hen a => Egg a\nclass Egg a => Hen a",
    );
    check(
        "",
        "class Egg a where { lay :: Hen b => b -> a }\nclass Egg a => Hen a",
    );
}

#[test]
fn a_default_signature_differs_only_in_its_context() {
    let class = "class Pick a where\n  pick :: a -> b -> a\n  pick = pick\n  default pick :: ";
    check("DefaultSignatures", &format!("{class}Eq a => a -> c -> a"));
    check(
        "DefaultSignatures",
        &format!("{class}a -> a -> a -- error 72771"),
    );
}
