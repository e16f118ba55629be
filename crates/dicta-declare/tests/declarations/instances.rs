//! The heads of class instances.

use crate::support::{check, declared};

#[test]
fn a_head_beyond_haskell_98_names_its_extension() {
    check("NoFlexibleInstances", "instance Eq [Int] -- error 48406");
    check(
        "NoFlexibleInstances NoTypeSynonymInstances",
        "type Number = Int\ninstance Eq Number -- error 93557",
    );
    check(
        "NoFlexibleContexts",
        "instance Eq [a] => Eq (List [a]) -- error 80003",
    );
}

#[test]
fn only_a_users_class_has_instances() {
    check("", "type Same = Eq\ninstance Same Int -- error 53946");
    check("", "instance Int ~ Bool -- error 97044");
    check(
        "TypeFamilies",
        "type family F a\ninstance Eq (F a) -- error 73138",
    );
}

#[test]
fn a_termination_fault_gives_its_counts() {
    let errors = declared("", "class Two a b\ninstance Two a a => Eq [[a]]").labels();
    assert_eq!(errors, ["2 times in the constraint, 1 time in the head"]);
    check(
        "UndecidableInstances",
        "class Two a b\ninstance Two a a => Eq [[a]]",
    );
}

#[test]
fn an_undecidable_instance_may_still_be_ambiguous() {
    check(
        "UndecidableInstances",
        "instance Eq b => Eq [a] -- error 39999",
    );
}

#[test]
fn a_coverage_fault_names_the_variable() {
    let errors = declared(
        "FunctionalDependencies",
        "class Yields a b | a -> b\ninstance Yields [a] (a, b)",
    )
    .labels();
    assert_eq!(errors, ["`b` cannot be found from `[a]`"]);
}

#[test]
fn a_clash_is_reported_at_the_earlier_instance() {
    check(
        "",
        "type Number = Int\ninstance Eq Number -- error 59692\ninstance Eq Int",
    );
    let class = "class Yields a b | a -> b\n";
    check(
        "FunctionalDependencies",
        &format!("{class}instance Yields Int Int -- error 46208\ninstance Yields Int Bool"),
    );
}

#[test]
fn eager_overlap_is_reported_at_the_later_instance() {
    check(
        "--overlap=eager",
        "instance Eq [a]\ninstance Eq [Int] -- error 43085",
    );
    check(
        "--overlap=eager",
        "instance Eq [a]\ninstance {-# OVERLAPPING #-} Eq [Int]",
    );
}

#[test]
fn the_cycles_rule_spares_an_instance_on_no_cycle() {
    check(
        "--termination=cycles",
        "class Alias a\ninstance Eq a => Alias a",
    );
    check(
        "--termination=cycles",
        "instance Eq [[a]] => Eq [a] -- error 22979",
    );
}

#[test]
fn an_instance_with_a_faulty_context_is_kept() {
    let module = declared("", "instance Eq List => Eq [a]");
    assert_eq!(module.messages().len(), 1);
    assert_eq!(module.instances(), ["_ => Eq [a]"]);
}
