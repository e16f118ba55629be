//! Rules D3 to D5, and the closure of a set of variables.

use dicta_instenv::{
    RedundantFunDep, determined_vars, improve_from_instances, improve_pair, redundant_fundep,
};

use crate::notation::{class, goal, program, ty};

const ELEMENT: &str = "Element c e | c -> e";

#[test]
fn constraints_that_agree_on_the_left_agree_on_the_right() {
    let improve = |left, right| improve_pair(&class(ELEMENT), goal(left).1, goal(right).1);
    assert_eq!(
        improve("Element String ?a", "Element [Char] Key"),
        [(0, ty("?a"), ty("Key"))]
    );
    assert_eq!(improve("Element [Key] ?a", "Element [Lid] Key"), []);
}

#[test]
fn an_instance_dictates_the_right_once() {
    let table = program(
        &[ELEMENT],
        &["Element [a] a", "Element c e => Element (Box c) [e]"],
    );
    let improve = |text| -> Vec<_> {
        let improvements = improve_from_instances(&table, &class(ELEMENT), goal(text).1);
        improvements
            .iter()
            .flat_map(|improvement| improvement.equations(|_| ty("?z")))
            .collect()
    };
    assert_eq!(improve("Element [Key] ?a"), [(ty("?a"), ty("Key"))]);
    assert_eq!(improve("Element (Box Key) ?a"), [(ty("?a"), ty("[?z]"))]);
    assert_eq!(improve("Element (Box Key) [?z]"), []);
    assert_eq!(improve("Element ?c Key"), []);
}

#[test]
fn closure_follows_superclasses_and_equalities_but_not_families() {
    let table = program(&[ELEMENT, "Element c e => Sorted c e"], &[]);
    let context = ["c ~ [d]", "Sorted a c", "d ~ F e", "Element x y"].map(ty);
    assert_eq!(
        determined_vars(&table, &context, ty("a").free_vars()),
        ty("T a c d").free_vars()
    );
}

#[test]
fn dependencies_that_say_nothing_are_found() {
    let flaws: Vec<_> = class("C a b | a -> b, a ->, a -> a, a -> b b")
        .fundeps
        .iter()
        .map(redundant_fundep)
        .collect();
    let expected = [
        RedundantFunDep::DeterminesNothing,
        RedundantFunDep::DeterminesItself(0),
        RedundantFunDep::Repeats(1),
    ];
    assert_eq!(flaws[0], None);
    assert_eq!(flaws[1..], expected.map(Some));
}
