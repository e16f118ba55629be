//! Each rule, with Core that it accepts and Core that it refuses.

use dicta_base::Namespace;
use dicta_types::Type;

use super::lint;
use crate::fixture::*;
use crate::{Alt, AltPattern, Arg, Binding, Expr, Literal, Param, TopBinding};

fn fault(ty: Type, value: Expr) -> Option<String> {
    let binding = TopBinding {
        name: name(Namespace::Value, "test"),
        ty,
        value,
    };
    lint(&[binding], &Declarations::new())
        .pop()
        .map(|error| error.fault.to_string())
}

#[track_caller]
fn accepts(ty: Type, value: Expr) {
    assert_eq!(fault(ty, value), None);
}

#[track_caller]
fn refuses(ty: Type, value: Expr, reason: &str) {
    let message = fault(ty, value).expect("ill-typed Core was accepted");
    assert!(message.contains(reason), "{message}");
}

/// Whether a witness for `goal` passes under the givens, for all of the variables `a`, `b`, `f` and
/// `g`.
fn follows(givens: &[Type], goal: Type) -> bool {
    let vars = ["a", "b", "f", "g"].map(var);
    let dictionaries = givens
        .iter()
        .zip(0..)
        .map(|(&given, id)| Param::Dictionary(binder(id, "d", given)));
    let params: Vec<Param> = vars
        .into_iter()
        .map(Param::Type)
        .chain(dictionaries)
        .collect();
    fault(
        Type::forall(&vars, Type::qualified(givens, goal)),
        lam(&params, Expr::Witness(goal)),
    )
    .is_none()
}

fn coercible(from: Type, to: Type) -> Type {
    Type::coercible(from.kind(), from, to)
}

fn default(body: Expr) -> Alt {
    Alt {
        pattern: AltPattern::Default,
        body,
    }
}

#[test]
fn arguments_must_fit_their_function() {
    let (a, int_type) = (var("a"), Type::int());
    let x = binder(0, "x", a.ty());
    let identity = || lam(&[Param::Type(a), Param::Value(x)], local(x));
    accepts(
        int_type,
        app(identity(), &[Arg::Type(int_type), Arg::Value(int(1))]),
    );
    refuses(
        int_type,
        app(identity(), &[Arg::Type(Type::char()), Arg::Value(int(1))]),
        "`Int` where `Char`",
    );
    refuses(
        int_type,
        app(identity(), &[Arg::Value(int(1))]),
        "applied to a value",
    );
    refuses(
        int_type,
        app(identity(), &[Arg::Type(int_type), Arg::Dictionary(int(1))]),
        "applied to a dictionary",
    );
    refuses(
        int_type,
        app(int(1), &[Arg::Type(int_type)]),
        "applied to a type",
    );
    refuses(Type::bool(), int(1), "`Int` where `Bool`");
    refuses(
        Type::string(),
        Expr::List(Type::char(), vec![int(1)]),
        "a list item",
    );
}

#[test]
fn variables_must_be_in_scope() {
    let x = binder(0, "x", Type::int());
    let itself = || Binding {
        binder: x,
        value: local(x),
    };
    accepts(x.ty, Expr::LetRec(vec![itself()], Box::new(local(x))));
    refuses(
        x.ty,
        Expr::Let(Box::new(itself()), Box::new(local(x))),
        "`x` is not in scope",
    );
    refuses(
        x.ty,
        lam(&[Param::Value(x), Param::Value(x)], int(1)),
        "bound again",
    );
    refuses(
        x.ty,
        Expr::Global(name(Namespace::Value, "absent")),
        "not defined",
    );
    refuses(
        x.ty,
        cast(int(1), var("a").ty()),
        "type variable `a` in `a` is not in scope",
    );
    refuses(
        x.ty,
        lam(&[Param::Type(var("a")), Param::Type(var("a"))], int(1)),
        "bound again",
    );
}

#[test]
fn dictionaries_have_their_superclasses_and_then_their_methods() {
    let (order, same) = (class("Order", Type::int()), class("Same", Type::int()));
    let same_int = || Expr::Global(name(Namespace::Value, "$fSameInt"));
    let dictionary = || Expr::Dict(order, vec![same_int(), select(same_int(), 0)]);
    accepts(same, select(dictionary(), 0));
    refuses(same, select(dictionary(), 1), "where `Same Int` is needed");
    refuses(same, select(dictionary(), 2), "has no field 2");
    refuses(
        order,
        Expr::Dict(order, vec![same_int()]),
        "has 1 fields, not 2",
    );
    refuses(
        order,
        Expr::Dict(order, vec![same_int(), int(1)]),
        "field 1 of a dictionary",
    );
    refuses(same, select(int(1), 0), "used as a class constraint");
    refuses(same, Expr::Witness(same), "needs a dictionary");
}

#[test]
fn a_gadt_alternative_may_cast_by_its_own_equalities() {
    let a = var("a");
    let (term, n, b) = (
        binder(0, "t", applied("Term", a.ty())),
        binder(1, "n", Type::int()),
        binder(2, "b", Type::bool()),
    );
    let ty = Type::forall(&[a], Type::fun(term.ty, a.ty()));
    let eval = |alts: &[Alt]| {
        lam(
            &[Param::Type(a), Param::Value(term)],
            case(local(term), a.ty(), alts),
        )
    };
    let number = alt("Number", &[n], cast(local(n), a.ty()));
    accepts(
        ty,
        eval(&[number.clone(), alt("Truth", &[b], cast(local(b), a.ty()))]),
    );
    refuses(
        ty,
        eval(&[number.clone(), alt("Truth", &[b], local(b))]),
        "an alternative has the type `Bool`",
    );
    refuses(
        ty,
        eval(&[number.clone(), alt("Truth", &[b], cast(int(1), a.ty()))]),
        "a cast needs `Int` to equal `a`",
    );
    refuses(
        ty,
        eval(&[number.clone(), alt("Truth", &[n], int(1))]),
        "a field of `Truth`",
    );
    refuses(
        ty,
        eval(&[number.clone(), alt("Truth", &[], int(1))]),
        "wrong number",
    );
    refuses(
        ty,
        eval(&[number.clone(), number.clone()]),
        "two alternatives for `Number`",
    );
    refuses(ty, eval(&[number]), "nor an alternative for `Truth`");
}

#[test]
fn an_impossible_constructor_needs_no_alternative() {
    let (term, n) = (
        binder(0, "t", applied("Term", Type::int())),
        binder(1, "n", Type::int()),
    );
    let value = lam(
        &[Param::Value(term)],
        case(local(term), n.ty, &[alt("Number", &[n], local(n))]),
    );
    accepts(Type::fun(term.ty, n.ty), value);
}

#[test]
fn alternatives_must_suit_the_scrutinee() {
    let ty = Type::int();
    let on = |literal| Alt {
        pattern: AltPattern::Lit(literal),
        body: int(0),
    };
    accepts(
        ty,
        case(int(1), ty, &[on(Literal::Int(1)), default(int(2))]),
    );
    refuses(
        ty,
        case(int(1), ty, &[on(Literal::Int(1))]),
        "has no default",
    );
    refuses(
        ty,
        case(int(1), ty, &[default(int(2)), on(Literal::Int(1))]),
        "after its default",
    );
    refuses(
        ty,
        case(int(1), ty, &[on(Literal::Char(97)), default(int(2))]),
        "has the type `Char` where `Int` is needed",
    );
    refuses(
        ty,
        case(int(1), ty, &[alt("Age", &[binder(0, "n", ty)], int(2))]),
        "matched against a value of type `Int`",
    );
}

#[test]
fn an_existential_cannot_escape() {
    let (b, some) = (var("b"), binder(0, "s", simple("Some")));
    let x = binder(1, "x", b.ty());
    let unpack = |ty, body| {
        let (con, dictionaries) = (
            name(Namespace::Constructor, "Some"),
            vec![binder(2, "d", class("Same", b.ty()))],
        );
        let pattern = AltPattern::Con {
            con,
            existentials: vec![b],
            dictionaries,
            fields: vec![x],
        };
        lam(
            &[Param::Value(some)],
            case(local(some), ty, &[Alt { pattern, body }]),
        )
    };
    accepts(Type::fun(some.ty, Type::int()), unpack(Type::int(), int(1)));
    refuses(
        Type::fun(some.ty, Type::int()),
        unpack(b.ty(), local(x)),
        "`b` in `b` is not in scope",
    );
}

#[test]
fn equalities_come_from_superclasses_tuples_and_quantified_constraints() {
    let [a, b, f, g] = ["a", "b", "f", "g"].map(|text| var(text).ty());
    let is_int = equal(a, Type::int());
    assert!(!follows(&[], is_int));
    assert!(!follows(&[class("Order", a)], is_int));
    assert!(follows(&[class("IsInt", a)], is_int));
    assert!(follows(
        &[Type::constraint_tuple(&[
            class("Same", b),
            class("IsInt", a)
        ])],
        is_int
    ));
    assert!(follows(
        &[equal(f.app(a), g.app(b))],
        equal(g.app(a), f.app(b))
    ));
    let x = var("x");
    let pointwise = Type::forall(&[x], equal(f.app(x.ty()), g.app(x.ty())));
    assert!(follows(
        &[pointwise],
        equal(Type::list(g.app(a)), Type::list(f.app(a)))
    ));
    assert!(!follows(&[pointwise], equal(g.app(a), f.app(b))));
}

#[test]
fn families_reduce_under_assumptions() {
    let [a, b] = ["a", "b"].map(|text| var(text).ty());
    assert!(follows(&[], equal(item(Type::list(a)), a)));
    assert!(!follows(&[], equal(item(a), a)));
    assert!(!follows(&[equal(item(a), item(b))], equal(a, b)));
    assert!(follows(
        &[equal(item(a), Type::list(b))],
        equal(item(item(a)), b)
    ));
    assert!(follows(
        &[equal(item(a), b), equal(a, Type::string())],
        equal(b, Type::char())
    ));
    let cyclic = equal(a, Type::list(item(a)));
    assert!(follows(
        &[cyclic],
        equal(Type::list(item(Type::list(item(a)))), a)
    ));
    assert!(!follows(&[cyclic], equal(a, b)));
}

#[test]
fn anything_follows_from_a_contradiction() {
    let [a, b] = ["a", "b"].map(|text| var(text).ty());
    assert!(follows(
        &[equal(a, Type::int()), equal(a, Type::bool())],
        equal(b, Type::char())
    ));
    assert!(follows(&[equal(a, Type::list(a))], equal(b, Type::char())));
}

#[test]
fn coercions_unwrap_newtypes_and_respect_roles() {
    let [a, b, f, g] = ["a", "b", "f", "g"].map(|text| var(text).ty());
    let (age, int) = (simple("Age"), Type::int());
    assert!(follows(
        &[],
        coercible(
            Type::fun(age, Type::list(int)),
            Type::fun(int, Type::list(age))
        )
    ));
    assert!(!follows(&[], coercible(age, Type::bool())));
    assert!(!follows(
        &[],
        coercible(applied("Keyed", age), applied("Keyed", int))
    ));
    assert!(!follows(&[], coercible(f.app(age), f.app(int))));
    assert!(follows(
        &[coercible(a, age), coercible(b, a)],
        coercible(int, b)
    ));
    assert!(follows(&[coercible(f, g)], coercible(f.app(a), g.app(a))));
    let [x, y] = ["x", "y"].map(var);
    let lifts = Type::qualified(
        &[coercible(x.ty(), y.ty())],
        coercible(f.app(x.ty()), f.app(y.ty())),
    );
    assert!(follows(
        &[Type::forall(&[x, y], lifts)],
        coercible(f.app(age), f.app(int))
    ));
    assert!(!follows(
        &[Type::forall(&[x, y], lifts)],
        coercible(f.app(a), f.app(int))
    ));
}
