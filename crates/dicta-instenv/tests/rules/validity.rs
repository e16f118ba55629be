//! The rules for declaring an instance.

use std::sync::Arc;

use dicta_base::{ModuleName, OverlapRule, TerminationRule};
use dicta_instenv::{
    Clash, ContextFault, Fault, HeadFault, InstanceSource, Permissions, SizeFault, Specificity,
    check_cycles, check_instance, find_clash, is_derivable_constraint, is_orphan,
};

use crate::notation::{class, goal, instance, program, ty};

const CONVERT: &str = "Convert a b | a -> b";

fn flexible() -> Permissions {
    Permissions {
        type_synonym_instances: true,
        flexible_instances: true,
        flexible_contexts: true,
        multi_param_classes: true,
        ..Permissions::default()
    }
}

fn check(text: &str, permissions: Permissions) -> Result<(), Fault> {
    check_instance(
        &program(&[CONVERT], &[]),
        &instance(text),
        InstanceSource::Written,
        &permissions,
    )
}

#[test]
fn without_extensions_heads_and_contexts_are_simple() {
    let check = |text| check(text, Permissions::default());
    assert_eq!(check("D (f a) => C (Sized f a)"), Ok(()));
    assert_eq!(
        check("C String"),
        Err(Fault::Head(HeadFault::Synonym(ty("String"))))
    );
    assert_eq!(
        check("C (a -> a)"),
        Err(Fault::Head(HeadFault::NotSimple(ty("a -> a"))))
    );
    assert_eq!(
        check("C Key Lid"),
        Err(Fault::Head(HeadFault::ArgumentCount(2)))
    );
    assert_eq!(
        check("D [a] => C (Pair a b)"),
        Err(Fault::Context(
            ty("D [a]"),
            ContextFault::NotVariableHeaded(ty("[a]"))
        ))
    );
}

#[test]
fn no_extension_admits_a_family_in_a_head() {
    assert_eq!(
        check("C [F a]", flexible()),
        Err(Fault::Head(HeadFault::IllegalType(ty("F a"))))
    );
}

#[test]
fn each_paterson_condition_fails_with_its_counts() {
    let fault = |text| match check(text, flexible()) {
        Err(Fault::Size(_, fault)) => Some(fault),
        _ => None,
    };
    let var = ty("a").as_var().unwrap();
    assert_eq!(
        fault("D a a => C [[[a]]]"),
        Some(SizeFault::MoreOccurrences {
            var,
            count: 2,
            head_count: 1
        })
    );
    assert_eq!(
        fault("D (Box a) => C [a]"),
        Some(SizeFault::NotSmaller {
            size: 3,
            head_size: 3
        })
    );
    assert_eq!(fault("D (F a) => C [[[a]]]"), Some(SizeFault::Family));
    assert_eq!(check("a ~ [[b]], Marker => C a", flexible()), Ok(()));
    assert_eq!(
        check(
            "D [a] => C a",
            Permissions {
                undecidable_instances: true,
                ..flexible()
            }
        ),
        Ok(())
    );
}

#[test]
fn each_termination_rule_admits_its_own_instances() {
    use TerminationRule::*;
    let admitted = |text| {
        [Haskell98, DistinctVariables, Variables, Paterson, Cycles].map(|termination| {
            check(
                text,
                Permissions {
                    termination,
                    ..flexible()
                },
            )
            .is_ok()
        })
    };
    assert_eq!(admitted("D a => C [a]"), [true; 5]);
    assert_eq!(
        admitted("D a b => C [Pair a b]"),
        [false, true, true, true, true]
    );
    assert_eq!(
        admitted("D b b => C [a] b"),
        [false, false, true, false, true]
    );
    assert_eq!(
        admitted("D (f a) => C (Sized f a)"),
        [false, false, false, true, true]
    );
    assert_eq!(admitted("D a => C a"), [false, false, false, false, true]);
}

/// The instances of each faulty cycle.
fn cycles(imported: &[&str], new: &[&str]) -> Vec<Vec<String>> {
    let table = program(&[], &[imported, new].concat());
    let faults = check_cycles(
        &table,
        &new.iter()
            .map(|text| Arc::new(instance(text)))
            .collect::<Vec<_>>(),
    );
    faults
        .iter()
        .map(|fault| {
            fault
                .cycle
                .iter()
                .map(|(instance, _)| instance.name.to_string())
                .collect()
        })
        .collect()
}

#[test]
fn the_size_rule_binds_only_on_a_cycle() {
    assert!(cycles(&["D a => D [a]"], &["D a, E a => C a"]).is_empty());
    assert!(cycles(&[], &["C [[a]] => C (Box a)", "C [a]"]).is_empty());
    assert_eq!(cycles(&[], &["C [a] => C a"]), [["C [a] => C a"]]);
}

#[test]
fn the_module_that_closes_a_cycle_is_told() {
    assert_eq!(
        cycles(&["D [a] => C a"], &["C a => D [a]"]),
        [["D [a] => C a", "C a => D [a]"]]
    );
    assert!(cycles(&["C [a] => C a"], &["C a => D [a]"]).is_empty());
}

#[test]
fn coverage_is_weakened_but_not_lifted() {
    let liberal = Permissions {
        undecidable_instances: true,
        ..flexible()
    };
    let through_context = "Convert a b => Convert [a] [b]";
    assert!(
        matches!(check(through_context, flexible()), Err(Fault::Coverage(fault)) if fault.liberal_would_pass)
    );
    assert_eq!(check(through_context, liberal), Ok(()));
    assert!(
        matches!(check("Convert [a] b", liberal), Err(Fault::Coverage(fault)) if fault.undetermined == ty("b").free_vars())
    );
}

#[test]
fn clashes_are_found_after_expanding_synonyms() {
    let clash = |old, new| {
        find_clash(
            &program(&[CONVERT], &[old, new]),
            &class(CONVERT),
            &instance(new),
            OverlapRule::Either,
        )
    };
    assert!(matches!(
        clash("Convert String a", "Convert [Char] b"),
        Some(Clash::Duplicate(_))
    ));
    assert!(matches!(
        clash("Convert [a] Key", "Convert String Lid"),
        Some(Clash::Inconsistent { dependency: 0, .. })
    ));
    assert_eq!(clash("Convert [a] a", "Convert String Char"), None);
}

#[test]
fn eager_overlap_needs_an_order_and_a_pragma() {
    let clash = |old, new| match find_clash(
        &program(&[], &[old]),
        &class("C a b"),
        &instance(new),
        OverlapRule::Eager,
    ) {
        Some(Clash::Overlap { specificity, .. }) => Some(specificity),
        _ => None,
    };
    assert_eq!(
        clash("OVERLAPS C Key a", "OVERLAPS C a Key"),
        Some(Specificity::Incomparable)
    );
    assert_eq!(
        clash("C Key a", "C Key Lid"),
        Some(Specificity::MoreSpecific)
    );
    assert_eq!(clash("C Key a", "OVERLAPPING C Key Lid"), None);
}

#[test]
fn a_determined_local_type_does_not_adopt_an_orphan() {
    let orphan = |text, declaration| {
        is_orphan(
            ModuleName::user("Main"),
            goal(text).0,
            goal(text).1,
            &class(declaration).fundeps,
        )
    };
    assert!(orphan("Lib.C Lib.Key Lib.Key", "Lib.C a b"));
    assert!(!orphan("Lib.C Lib.Key [Lid]", "Lib.C a b"));
    assert!(orphan("Lib.C Lib.Key [Lid]", "Lib.C a b | a -> b"));
    assert!(!orphan("C Lib.Key Lib.Key", "C a b | a -> b"));
}

#[test]
fn an_inferred_context_is_made_of_distinct_variables() {
    let derivable = |text| is_derivable_constraint(&ty("T f a").free_vars(), ty(text));
    assert_eq!(
        ["C a", "C (f a)", "C (f (f a))", "C [a]", "C b"].map(derivable),
        [true, true, false, false, false]
    );
}
