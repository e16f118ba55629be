//! Type families and data families.

use crate::support::{self, declared};

fn check(source: &str) {
    support::check("TypeFamilies DataKinds", source);
}

#[test]
fn only_a_closed_family_infers_its_kinds() {
    let module = declared(
        "TypeFamilies DataKinds",
        "type family Open a\ntype family Not a where Not 'True = 'False",
    );
    assert_eq!(module.kind("Open"), "Type -> Type");
    assert_eq!(module.kind("Not"), "Bool -> Bool");
}

#[test]
fn an_instance_extends_an_open_family_of_its_own_sort() {
    check("type instance List a = Int -- error 6204");
    check("data family D a\ntype instance D Int = Int -- error 52347");
    check("type family F a where {}\ntype instance F Int = Int -- error 6207");
    check("type family F a :: Type -> Type\ntype instance F a b = Int -- error 12985");
}

#[test]
fn overlapping_instances_have_to_agree() {
    check("type family F a b\ntype instance F Int b = b\ntype instance F a Int = a");
    check(
        "type family F a b\ntype instance F Int b = b -- error 34447\ntype instance F a Int = Bool",
    );
    check("data family D a\ndata instance D [a] = A -- error 34447\ndata instance D [Int] = B");
}

#[test]
fn an_equation_has_a_form_that_can_be_matched_and_ends() {
    check("type family F a\ntype instance F (F a) = Int -- error 73138");
    check("type family F a\ntype instance F Int = forall a. a -- error 91510");
    check("type family F a\ntype instance F [a] = F (a, a) -- error 22979");
    check("type family F a\ntype instance forall a b. F [a] = Int -- error 30337");
    check("type family F a where\n  F a = Int\n  F Bool = Int -- warning inaccessible-equations");
}

#[test]
fn an_associated_instance_repeats_the_types_of_its_class_instance() {
    let class = "class Has a where type Elem a b\n";
    check(&format!("{class}instance Has [a] where type Elem _ b = a"));
    check(&format!(
        "{class}instance Has [a] where type Elem [c] b = b -- error 95424"
    ));
    check(&format!(
        "{class}instance Has [a] where type Elem [a] Int = a"
    ));
    check(&format!(
        "{class}type instance Elem Int b = b -- error 6205"
    ));
    check(&format!(
        "{class}instance Has Int -- warning missing-methods"
    ));
    check("class Has a where type Loose b -- error 55912");
}

#[test]
fn a_default_serves_each_instance_that_leaves_it_out() {
    let module = declared(
        "TypeFamilies NoPolyKinds",
        "class Has a where { type Elem a b; type Elem a b = (a, b) }\ninstance Has [c]",
    );
    assert_eq!(module.instances(), ["Has [c]", "Elem [c] b = ([c], b)"]);
    check("class Has a where\n  type Elem a b\n  type Elem a Int = a -- error 41522");
    check(
        "class Has a where\n  type Elem (a :: Type) (b :: Type)\n  type Elem a a = a -- error 48178",
    );
    check(
        "class Has a where\n  type Elem (a :: Type)\n  type Elem a = a\n  type Elem a = a -- error 59128",
    );
}

#[test]
fn a_data_instance_takes_the_parameters_that_its_kind_leaves() {
    let source = "data family D a :: Type -> Type\ndata instance D [a] :: Type -> Type where Only :: D [a] Int";
    let only = declared("TypeFamilies GADTs", source).constructor("Only");
    assert_eq!(only.result.to_string(), "D [a] b");
    assert_eq!(only.equalities.len(), 1);
}
