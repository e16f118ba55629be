//! Rules F1 to F5, and the built-in families.

use std::sync::Arc;

use dicta_base::{Name, Namespace, Symbol, known};
use dicta_instenv::{
    FamilyFault, InstanceTable, Permissions, SizeFault, check_equation,
    conflicting_family_instance, inaccessible_equations, invert_builtin, reduce,
};
use dicta_types::{Entity, Family, FamilyFlavour, FamilyInstance, Shape, TyCon, Type};

use crate::notation::{equation, name, ty};

fn declare(con: TyCon, flavour: FamilyFlavour) -> InstanceTable {
    let family = Family {
        con,
        params: Vec::new(),
        flavour,
        class: None,
        class_params: Vec::new(),
        default: None,
    };
    let mut table = InstanceTable::default();
    table.define(con.name, Entity::Family(Arc::new(family)));
    table
}

fn family_instance(text: &str) -> FamilyInstance {
    let (family, equation) = equation(text);
    FamilyInstance {
        name: name(Namespace::Value, text),
        family,
        equation,
        orphan: false,
    }
}

fn open(equations: &[&str]) -> InstanceTable {
    let mut table = declare(equation(equations[0]).0, FamilyFlavour::Open);
    equations
        .iter()
        .for_each(|text| table.add_family_instance(Arc::new(family_instance(text))));
    table
}

fn closed(equations: &[&str]) -> InstanceTable {
    declare(
        equation(equations[0]).0,
        FamilyFlavour::Closed(equations.iter().map(|text| equation(text).1).collect()),
    )
}

fn step(table: &InstanceTable, application: &str) -> Option<Type> {
    let Shape::Family(family, args) = ty(application).shape() else {
        panic!("`{application}` is no family")
    };
    reduce(table, family.name, args).map(|reduction| reduction.result)
}

#[test]
fn an_open_family_reduces_by_the_instance_that_matches() {
    let table = open(&["F [a] = a", "F (a -> b) = F b"]);
    assert_eq!(step(&table, "F (b -> [a])"), Some(ty("F [a]")));
    assert_eq!(step(&table, "F ?a"), None);
}

#[test]
fn a_closed_family_passes_only_equations_that_are_apart() {
    let same = closed(&["F a a = Yes", "F a b = No"]);
    assert_eq!(step(&same, "F x x"), Some(ty("Yes")));
    assert_eq!(step(&same, "F Key [x]"), Some(ty("No")));
    for stuck in ["F x y", "F x [x]", "F !x Key", "F (FOther Key) Key"] {
        assert_eq!(step(&same, stuck), None, "{stuck}");
    }
}

#[test]
fn a_compatible_equation_need_not_be_apart() {
    assert_eq!(
        step(&closed(&["F Yes a = a", "F a Yes = a"]), "F x Yes"),
        Some(ty("x"))
    );
    assert_eq!(
        step(&closed(&["F Yes a = No", "F a Yes = a"]), "F x Yes"),
        None
    );
}

#[test]
fn open_instances_conflict_unless_they_agree() {
    let conflicts =
        |old, new| conflicting_family_instance(&open(&[old]), &family_instance(new)).is_some();
    assert!(!conflicts("F a Key = [a]", "F Key a = [a]"));
    assert!(conflicts("F a Key = [a]", "F Lid a = [a]"));
    assert!(conflicts("F a a = Key", "F a [a] = Key"));
}

#[test]
fn a_covered_equation_is_inaccessible() {
    let equations = ["F [Key] = Key", "F [a] = a", "F [Lid] = Key"].map(|text| equation(text).1);
    assert_eq!(inaccessible_equations(&equations).collect::<Vec<_>>(), [2]);
}

#[test]
fn applications_on_the_right_must_shrink() {
    let check = |text| check_equation(&equation(text).1, &Permissions::default());
    assert_eq!(check("F [a] = Box (F a)"), Ok(()));
    assert_eq!(
        check("F (FOther a) = a"),
        Err(FamilyFault::IllegalPattern(ty("FOther a")))
    );
    assert_eq!(
        check("F [[a]] = F (F a)"),
        Err(FamilyFault::Size(ty("F (F a)"), SizeFault::Family))
    );
    assert!(matches!(
        check("F [a] = [F (Box a)]"),
        Err(FamilyFault::Size(_, SizeFault::NotSmaller { .. }))
    ));
}

fn compute(family: Name, left: &str, right: &str) -> Option<Type> {
    reduce(&InstanceTable::default(), family, &[ty(left), ty(right)])
        .map(|reduction| reduction.result)
}

#[test]
fn literals_compute_within_bounds() {
    let known = known();
    assert_eq!(
        compute(known.nat_power, "2", "70"),
        Some(ty("1180591620717411303424"))
    );
    assert_eq!(compute(known.nat_add, "0", "n"), Some(ty("n")));
    assert_eq!(
        compute(known.nat_compare, "10", "9").unwrap().to_string(),
        "'GT"
    );
    assert_eq!(compute(known.nat_subtract, "2", "3"), None);
    assert_eq!(compute(known.nat_div, "2", "0"), None);
    assert_eq!(compute(known.nat_power, "9", "999999999"), None);
}

#[test]
fn a_result_can_fix_an_operand() {
    let invert =
        |family, left, right, result| invert_builtin(family, &[ty(left), ty(right)], ty(result));
    assert_eq!(
        invert(known().nat_add, "?n", "2", "5"),
        [(ty("?n"), ty("3"))]
    );
    assert_eq!(
        invert(known().nat_power, "2", "?n", "64"),
        [(ty("?n"), ty("6"))]
    );
    assert_eq!(invert(known().nat_multiply, "2", "?n", "7"), []);
    let text = |text| Type::str(Symbol::new(text));
    assert_eq!(
        invert_builtin(known().symbol_append, &[text("un"), ty("?s")], text("undo")),
        [(ty("?s"), text("do"))]
    );
}
