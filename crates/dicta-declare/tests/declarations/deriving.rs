//! The heads of derived instances.

use crate::support::{self, declared};

const CLASSES: &str = "class Mark a\nclass Over (f :: Type -> Type)\nclass Tagged t a\n";

fn check(source: &str) {
    support::check(
        "DeriveAnyClass DerivingVia TypeFamilies",
        &format!("{CLASSES}{source}"),
    );
}

#[test]
fn the_kind_of_the_class_decides_how_many_parameters_are_left_off() {
    let source = format!("{CLASSES}data T a (b :: k) = T a deriving (Over, Tagged Int)");
    let heads = ["Over (T a)", "Tagged Int (T a b)"];
    assert_eq!(declared("DeriveAnyClass", &source).instances(), heads);
}

#[test]
fn a_clause_names_a_class_that_lacks_one_argument_of_a_fitting_kind() {
    check("data T = T deriving Int -- error 11913");
    check("data T = T deriving Tagged -- error 73993");
    check("data T = T deriving Over -- error 62016");
    check("newtype T = T Int deriving Eq via List -- error 63174");
    check("newtype T = T Int\nderiving via List instance Eq T -- error 63174");
}

#[test]
fn only_a_lone_variable_can_be_left_off() {
    check("data family D a b\ndata instance D a a = D deriving Over -- error 38996");
}

#[test]
fn derived_instances_obey_the_rules_of_written_ones() {
    check("data T = T deriving Mark -- error 59692\ninstance Mark T");
    check("data T a = T a\nderiving anyclass instance Mark [[[a]]] => Mark (T a) -- error 22979");
}
