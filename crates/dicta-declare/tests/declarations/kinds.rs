//! Kind inference and generalisation.

use crate::support::{check, declared};

#[test]
fn haskell_98_defaults_unknown_kinds_to_type() {
    let module = declared(
        "NoPolyKinds",
        "data Wrap f a = Wrap (f a)\ndata Tag t = Tag",
    );
    assert_eq!(module.kind("Wrap"), "(Type -> Type) -> Type -> Type");
    assert_eq!(module.kind("Tag"), "Type -> Type");
}

#[test]
fn unknown_kinds_are_generalised_before_the_written_ones() {
    let module = declared(
        "",
        "data Wrap f a = Wrap (f a)\ndata Both a (b :: j) = Both",
    );
    assert_eq!(module.kind("Wrap"), "forall k. (k -> Type) -> k -> Type");
    assert_eq!(module.kind("Both"), "forall k j. k -> j -> Type");
}

#[test]
fn a_group_shares_kind_variables_under_different_names() {
    let module = declared(
        "",
        "data Even (a :: j) = Even (Odd a)\ndata Odd (b :: k) = Odd (Even b)",
    );
    assert_eq!(module.kind("Even"), "forall j. j -> Type");
    assert_eq!(module.kind("Odd"), "forall k. k -> Type");
}

#[test]
fn a_parameter_in_a_later_kind_is_a_required_argument() {
    assert_eq!(
        declared("", "data At k (a :: k) = At").kind("At"),
        "forall k -> k -> Type"
    );
}

#[test]
fn only_a_complete_head_or_a_signature_allows_use_at_several_kinds() {
    check("", "data Loop (a :: k) = Loop (Loop List) -- error 25897");
    check("CUSKs", "data Loop (a :: k) = Loop (Loop List)");
    check("", "type Loop :: k -> Type\ndata Loop a = Loop (Loop List)");
}

#[test]
fn a_mismatch_is_reported_once_and_the_type_stays_usable() {
    check(
        "",
        "data Mixed f = One (f Int)
                      | Two f -- error 83865
         use :: Mixed List -> Int
         use = use",
    );
    check("", "extra :: Int Int -- error 83865\nextra = extra");
    check("", "data Knot f = Knot (f f) -- error 27958");
}

#[test]
fn variables_have_to_be_bound_in_dependency_order() {
    let same = "data Same (a :: k) (b :: k)\n";
    check(
        "",
        &format!("{same}data Bad a k (b :: k) = Bad (Same a b) -- error 87279"),
    );
    check(
        "",
        &format!("{same}late :: forall a k (b :: k). Same a b -- error 97739\nlate = late"),
    );
    check(
        "",
        &format!("{same}data Alias (a :: j) (b :: k) = Alias (Same a b) -- error 17370"),
    );
}

#[test]
fn a_kind_signature_has_to_fit_the_head() {
    check("", "type Few :: Type\ndata Few a -- error 5989");
    check("", "type Many :: Type -> Type\ndata Many -- error 83865");
    check(
        "",
        "type Wide :: Type -> Type -> Constraint\nclass Wide a -- error 83865",
    );
}

#[test]
fn only_written_kind_variables_take_kind_arguments() {
    check("", "type Fine = Proxy @Type Int");
    check("", "data Tag t\ntype Bad = Tag @Type Int -- error 20967");
}

#[test]
fn promotion_needs_data_kinds_and_a_finished_declaration() {
    check("", "data Flag (b :: Bool) -- warning data-kinds-tc");
    check(
        "DataKinds",
        "data Own = Leaf | Own (Proxy 'Leaf) -- error 56753",
    );
    check("DataKinds", "data Self (a :: Self Int) -- error 85413");
    check(
        "DataKinds",
        "data Boxed = forall a. Eq a => Boxed a\ntype Up = 'Boxed -- error 28374",
    );
    check(
        "DataKinds TypeFamilies",
        "data family D a\ndata instance D Int = One\ntype Up = 'One -- error 64578",
    );
    assert_eq!(
        declared("DataKinds", "type Pairs = '[ '(Int, 'True)]").kind("Pairs"),
        "[(Type, Bool)]"
    );
}

#[test]
fn a_kind_may_be_computed_by_an_earlier_family() {
    check(
        "DataKinds TypeFamilies",
        "type family K a where K Int = Bool\ndata T (a :: K Int)\ntype Yes = T 'True",
    );
}

#[test]
fn components_decide_whether_a_tuple_is_a_constraint() {
    let module = declared("", "type Both a = (Eq a, Eq [a])\ntype Pair a = (a, a)");
    assert_eq!(module.kind("Both"), "Type -> Constraint");
    assert_eq!(module.kind("Pair"), "Type -> Type");
}
