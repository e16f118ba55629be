//! `Generic` and `Generic1`: the conversions to and from the [representation](crate::generic).
//!
//! ```haskell
//! from1 value = M1 (case value of
//!   Leaf -> L1 (M1 U1)
//!   Node a1 a2 -> R1 (M1 (M1 (Par1 a1) :*: M1 (Comp1 (fmap Rec1 a2)))))
//!
//! to1 (M1 value) = case value of
//!   L1 (M1 U1) -> Leaf
//!   R1 (M1 (M1 (Par1 a1) :*: M1 (Comp1 a2))) -> Node a1 (fmap (\(Rec1 x) -> x) a2)
//! ```

use dicta_base::{Name, known};
use dicta_hir::{Clause, ExprId, LocalId, MethodBinding, PatId};
use dicta_solver::Env;

use super::builder::Builder;
use crate::generic::{FieldRep, Leaf, balanced};
use crate::subject::{Constructor, Subject};

pub(super) fn conversions(code: &Builder, env: &dyn Env, subject: &Subject) -> Vec<MethodBinding> {
    let known = known();
    let mut froms = Vec::new();
    let mut tos = Vec::new();
    for (position, constructor) in subject.constructors.iter().enumerate() {
        let reps = constructor
            .fields
            .iter()
            .map(|&it| FieldRep::of(env, subject, it));
        let alternative = Alternative {
            code,
            constructor,
            reps: reps.flatten().collect(),
            wrappers: wrappers(position, subject.constructors.len()),
        };
        froms.push(alternative.from());
        tos.push(alternative.to());
    }
    let (from, to) = if subject.dropped.is_empty() {
        (known.from, known.to)
    } else {
        (known.from1, known.to1)
    };
    let value = code.local("value");
    let represented = code.call(known.m1, [code.case(code.var(value), froms)]);
    let rep = code.local("rep");
    let unwrapped = code.constructor_pattern(known.m1, [code.bind(rep)]);
    vec![
        code.method(from, [code.clause([code.bind(value)], represented)]),
        code.method(
            to,
            [code.clause([unwrapped], code.case(code.var(rep), tos))],
        ),
    ]
}

/// The constructors around the product of one of `count` alternatives, innermost first.
fn wrappers(mut position: usize, mut count: usize) -> Vec<Name> {
    let mut path = Vec::new();
    while count > 1 {
        let half = count / 2;
        if position < half {
            path.push(known().l1);
            count = half;
        } else {
            path.push(known().r1);
            position -= half;
            count -= half;
        }
    }
    path.push(known().m1);
    path.reverse();
    path
}

struct Alternative<'a> {
    code: &'a Builder,
    constructor: &'a Constructor,
    reps: Vec<FieldRep>,
    wrappers: Vec<Name>,
}

impl Alternative<'_> {
    fn from(&self) -> Clause {
        let known = known();
        let code = self.code;
        let (pattern, locals) = code.unpack(self.constructor, "a");
        let mut fields = Vec::new();
        for (local, rep) in locals.into_iter().zip(&self.reps) {
            fields.push(code.call(known.m1, [wrap(code, rep, local)]));
        }
        let product = balanced(&fields, &|left, right| {
            code.call(known.product, [left, right])
        });
        let mut value = product.unwrap_or_else(|| code.call(known.u1, []));
        for &wrapper in &self.wrappers {
            value = code.call(wrapper, [value]);
        }
        code.clause([pattern], value)
    }

    fn to(&self) -> Clause {
        let known = known();
        let code = self.code;
        let mut patterns = Vec::new();
        let mut values = Vec::new();
        for (local, rep) in code
            .locals("a", self.reps.len())
            .into_iter()
            .zip(&self.reps)
        {
            let (pattern, value) = unwrap(code, rep, local);
            patterns.push(code.constructor_pattern(known.m1, [pattern]));
            values.push(value);
        }
        let join = |left, right| code.constructor_pattern(known.product, [left, right]);
        let product = balanced(&patterns, &join);
        let mut pattern = product.unwrap_or_else(|| code.constructor_pattern(known.u1, []));
        for &wrapper in &self.wrappers {
            pattern = code.constructor_pattern(wrapper, [pattern]);
        }
        code.clause([pattern], code.call(self.constructor.name(), values))
    }
}

fn constructor_of(leaf: Leaf) -> Name {
    match leaf {
        Leaf::Constant(_) => known().k1,
        Leaf::Unboxed(_, constructor) => constructor,
        Leaf::Parameter => known().par1,
        Leaf::Applied(_) => known().rec1,
    }
}

/// One variable for each depth of a field: the innermost first, and `field` itself last.
fn layers(code: &Builder, rep: &FieldRep, field: LocalId) -> Vec<LocalId> {
    let mut locals = code.locals("x", rep.functors.len());
    locals.push(field);
    locals
}

fn wrap(code: &Builder, rep: &FieldRep, field: LocalId) -> ExprId {
    let locals = layers(code, rep, field);
    let mut value = code.call(constructor_of(rep.leaf), [code.var(locals[0])]);
    for pair in locals.windows(2) {
        let inner = code.lambda([code.bind(pair[0])], value);
        let mapped = code.call(known().fmap, [inner, code.var(pair[1])]);
        value = code.call(known().comp1, [mapped]);
    }
    value
}

/// A pattern for the field's representation, and the field in terms of what that binds.
fn unwrap(code: &Builder, rep: &FieldRep, field: LocalId) -> (PatId, ExprId) {
    let locals = layers(code, rep, field);
    let mut pattern = code.constructor_pattern(constructor_of(rep.leaf), [code.bind(locals[0])]);
    let mut value = code.var(locals[0]);
    for &outer in &locals[1..] {
        value = code.call(
            known().fmap,
            [code.lambda([pattern], value), code.var(outer)],
        );
        pattern = code.constructor_pattern(known().comp1, [code.bind(outer)]);
    }
    (pattern, value)
}
