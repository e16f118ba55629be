//! The definitions of the names that the library imports as primitives.

use crate::ir::{Arm, Binder, Expr, Literal, Pattern, Role, Supply, Tag};
use crate::primitives::{Effect, PrimitiveId};

pub(super) fn definition(name: &str) -> Option<Expr> {
    let mut supply = Supply::default();
    let [a, b, result] = [Role::Plain; 3].map(|role| supply.binder(role));
    let [world, evidence, value] =
        [Role::World, Role::Dictionary, Role::Evaluated].map(|role| supply.binder(role));
    let done = |result: Binder| Expr::Construct(Tag::DONE, vec![result.expr()]);
    let perform = |action: Expr, body: Expr| {
        Expr::case(
            action,
            value,
            vec![Arm {
                pattern: Pattern::Tag(Tag::DONE),
                fields: vec![result],
                body,
            }],
        )
    };
    let (params, body) = match name {
        // These types share a representation.
        "intToWord" | "wordToInt" | "charToInt" | "intToChar" | "intToInteger"
        | "floatToDouble" => (vec![a], a.expr()),
        "equalInteger" | "lessInteger" | "atMostInteger" | "compareInteger" => {
            return definition(name.strip_suffix("eger")?);
        }
        "integerToDouble" => return definition("intToDouble"),
        "integerToInt" => (
            vec![a],
            Expr::Primitive(
                PrimitiveId::named("$integerToInt")?,
                vec![a.expr(), Expr::int(0)],
            ),
        ),
        "coerce" => (vec![evidence, a], a.expr()),
        "unsafeCoerce" => (vec![a], Expr::Opaque(Box::new(a.expr()))),
        "seq" => (vec![a, b], Expr::force(value, a.expr(), b.expr())),
        "returnIO" => (vec![a, world], done(a)),
        "evaluateIO" => {
            // Performing an action first keeps callers from evaluating the argument early.
            let forced = supply.binder(Role::Evaluated);
            let barrier = Expr::Primitive(PrimitiveId::named("$barrier")?, Vec::new());
            (
                vec![a, world],
                perform(barrier, Expr::force(forced, a.expr(), done(forced))),
            )
        }
        "bindIO" => {
            let rest = b.expr().apply(vec![result.expr(), world.expr()]);
            (
                vec![a, b, world],
                perform(a.expr().apply(vec![world.expr()]), rest),
            )
        }
        "unsafePerformIO" => (
            vec![a],
            perform(a.expr().apply(vec![Expr::UNIT]), result.expr()),
        ),
        _ => {
            let primitive = PrimitiveId::named(name)?;
            let mut params: Vec<_> = (0..primitive.info().arity)
                .map(|_| supply.binder(Role::Plain))
                .collect();
            let body =
                Expr::Primitive(primitive, params.iter().map(|param| param.expr()).collect());
            params.extend((primitive.info().effect == Effect::Action).then_some(world));
            (params, body)
        }
    };
    Some(Expr::lambda(params, body))
}

/// The test for a literal pattern.
pub(super) fn equal(value: Expr, constant: Expr) -> Expr {
    let name = if matches!(constant, Expr::Literal(Literal::Double(_))) {
        "equalDouble"
    } else {
        "equalInt"
    };
    Expr::Primitive(
        PrimitiveId::named(name).expect("the tables have both comparisons"),
        vec![value, constant],
    )
}
