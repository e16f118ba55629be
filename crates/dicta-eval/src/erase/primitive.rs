//! The definitions of the names that the library imports as primitives.

use crate::heap::Tag;
use crate::ir::{Arm, Binder, Expr, Pattern, Role, Supply};
use crate::primitives::{Effect, PrimitiveId};

pub(super) fn definition(symbol: &str) -> Option<Expr> {
    let mut supply = Supply::default();
    let [a, b, result] = [Role::Plain; 3].map(|role| supply.binder(role));
    let [value, forced] = [Role::Evaluated; 2].map(|role| supply.binder(role));
    let world = supply.binder(Role::OneShot);
    let evidence = supply.binder(Role::Dictionary);
    let done = |result: Binder| Expr::Construct(Tag::DONE, vec![result.expr()]);
    // Performs an action, and then goes on with its result in scope.
    let perform = |action: Expr, body: Expr| {
        let arm = Arm {
            pattern: Pattern::Tag(Tag::DONE),
            fields: vec![result],
            body,
        };
        Expr::case(action, value, vec![arm])
    };
    let (params, body) = match symbol {
        // These types share a representation.
        "intToWord" | "wordToInt" | "charToInt" | "intToChar" | "intToInteger"
        | "floatToDouble" => (vec![a], a.expr()),
        "equalInteger" => return definition("equalInt"),
        "lessInteger" => return definition("lessInt"),
        "atMostInteger" => return definition("atMostInt"),
        "compareInteger" => return definition("compareInt"),
        "integerToDouble" => return definition("intToDouble"),
        "integerToInt" => {
            let args = vec![a.expr(), Expr::int(0)];
            (vec![a], Expr::Primitive(PrimitiveId::INTEGER_TO_INT, args))
        }
        "coerce" => (vec![evidence, a], a.expr()),
        "unsafeCoerce" => (vec![a], Expr::Opaque(Box::new(a.expr()))),
        "seq" => (vec![a, b], Expr::force(value, a.expr(), b.expr())),
        "appliedOnce" => (vec![a, world], a.expr().apply(vec![world.expr()])),
        "returnIO" => (vec![a, world], done(a)),
        // Performing an action first keeps callers from evaluating the argument early.
        "evaluateIO" => {
            let barrier = Expr::Primitive(PrimitiveId::BARRIER, Vec::new());
            let evaluation = Expr::force(forced, a.expr(), done(forced));
            (vec![a, world], perform(barrier, evaluation))
        }
        "bindIO" => {
            let first = a.expr().apply(vec![world.expr()]);
            let rest = b.expr().apply(vec![result.expr(), world.expr()]);
            (vec![a, b, world], perform(first, rest))
        }
        "unsafePerformIO" => (
            vec![a],
            perform(a.expr().apply(vec![Expr::UNIT]), result.expr()),
        ),
        _ => {
            let primitive = PrimitiveId::named(symbol)?;
            let mut params: Vec<_> = (0..primitive.info().arity)
                .map(|_| supply.binder(Role::Plain))
                .collect();
            let args = params.iter().map(|param| param.expr()).collect();
            if primitive.info().effect == Effect::Action {
                params.push(world);
            }
            (params, Expr::Primitive(primitive, args))
        }
    };
    Some(Expr::lambda(params, body))
}
