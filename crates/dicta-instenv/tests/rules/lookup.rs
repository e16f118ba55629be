//! Rules L1 to L8.

use dicta_base::OverlapRule;
use dicta_instenv::{Detail, Lookup, Outcome, Verdict, given_could_apply, lookup};
use dicta_types::Type;

use crate::notation::{goal, program, ty};

fn look(instances: &[&str], text: &str, rule: OverlapRule) -> Lookup {
    let (class, args) = goal(text);
    lookup(&program(&[], instances), class, args, rule, Detail::Full)
}

pub(crate) fn describe(outcome: &Outcome) -> String {
    match outcome {
        Outcome::Chosen(chosen) => chosen.instance.name.to_string(),
        Outcome::NoMatch => "no match".into(),
        Outcome::Overlap(_) => "overlap".into(),
        Outcome::Blocked { .. } => "blocked".into(),
    }
}

fn answer(instances: &[&str], text: &str) -> String {
    describe(&look(instances, text, OverlapRule::Either).outcome)
}

#[test]
fn heads_that_overlap_matter_only_to_a_goal_that_matches_both() {
    let instances = ["C Key a", "C a Door"];
    assert_eq!(answer(&instances, "C Key Lid"), "C Key a");
    assert_eq!(answer(&instances, "C Key Door"), "overlap");
    assert_eq!(answer(&instances, "C Lid Lid"), "no match");
}

#[test]
fn a_pragma_on_either_instance_lets_the_specific_one_win() {
    assert_eq!(answer(&["C [a]", "C [Char]"], "C String"), "overlap");
    assert_eq!(
        answer(&["OVERLAPPABLE C [a]", "C [Char]"], "C String"),
        "C [Char]"
    );
    assert_eq!(
        answer(&["C [a]", "OVERLAPPING C [Char]"], "C String"),
        "OVERLAPPING C [Char]"
    );
    assert_eq!(
        answer(&["OVERLAPPING C [a]", "OVERLAPPABLE C [Char]"], "C String"),
        "overlap"
    );
}

#[test]
fn overlapped_only_ignores_the_specific_pragma() {
    let answer =
        |instances| describe(&look(instances, "C String", OverlapRule::OverlappedOnly).outcome);
    assert_eq!(answer(&["C [a]", "OVERLAPPING C [Char]"]), "overlap");
    assert_eq!(answer(&["OVERLAPPABLE C [a]", "C [Char]"]), "C [Char]");
}

#[test]
fn every_candidate_has_the_rule_that_decided_it() {
    let instances = [
        "OVERLAPPABLE C a b",
        "C Key [a]",
        "INCOHERENT C a [Box b]",
        "C Key [Box Lid]",
        "INCOHERENT C Key [Box Key]",
    ];
    let found = look(&instances, "C Key [Box x]", OverlapRule::Either);
    let rules: Vec<_> = found
        .candidates
        .iter()
        .map(|candidate| candidate.verdict.rule())
        .collect();
    assert_eq!(rules, ["L3", "L1", "L4", "L6", "L6"]);
    assert_eq!(
        found.candidates[3].verdict,
        Verdict::Blocks(vec![(ty("x"), ty("Lid"))])
    );
    assert_eq!(found.candidates[4].verdict, Verdict::IncoherentUnifier);
}

#[test]
fn an_incoherent_choice_is_never_blocked() {
    assert_eq!(
        answer(&["INCOHERENT C [a]", "C [Char]"], "C [x]"),
        "INCOHERENT C [a]"
    );
    assert_eq!(
        answer(&["INCOHERENT C Key a", "INCOHERENT C a Key"], "C Key Key"),
        "INCOHERENT C a Key"
    );
}

#[test]
fn whatever_may_change_blocks_the_choice() {
    let instances = ["OVERLAPPABLE C [a]", "C [Char]"];
    for open in ["C [a]", "C [?a]", "C [F Key]", "C [F !a]"] {
        assert_eq!(answer(&instances, open), "blocked", "{open}");
    }
    assert_eq!(answer(&["OVERLAPPABLE C a b", "C a a"], "C x y"), "blocked");
    assert_eq!(
        answer(&["OVERLAPPABLE C a b", "C a a"], "C x [x]"),
        "OVERLAPPABLE C a b"
    );
}

#[test]
fn an_existential_does_not_block_but_is_noted() {
    let found = look(
        &["OVERLAPPABLE C [a]", "C [Char]"],
        "C [!a]",
        OverlapRule::Either,
    );
    assert_eq!(describe(&found.outcome), "OVERLAPPABLE C [a]");
    assert_eq!(
        found.passed_over[0].instantiation,
        [(ty("!a"), Type::char())]
    );
}

#[test]
fn a_variable_of_the_context_alone_is_fresh() {
    let Outcome::Chosen(chosen) = look(&["D a b => C [a]"], "C [Key]", OverlapRule::Either).outcome
    else {
        panic!()
    };
    assert_eq!(chosen.instantiate(|_| ty("?z"))[..], [ty("Key"), ty("?z")]);
}

#[test]
fn a_given_blocks_only_through_unification_variables() {
    let could_apply = |given, wanted| given_could_apply(&[], goal(given).1, goal(wanted).1);
    assert!(could_apply("C a Key", "C ?x Key"));
    assert!(!could_apply("C a Key", "C b Key"));
    assert!(given_could_apply(
        &ty("a").free_vars(),
        goal("C [a]").1,
        goal("C [Box a]").1
    ));
}
