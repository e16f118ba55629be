//! `Enum`, `Bounded` and `Ix`. For an enumeration the code does not grow with the number of
//! constructors.

use dicta_base::{Name, known};
use dicta_hir::{ExprId, MethodBinding, PatId};

use super::builder::Builder;
use crate::subject::{Constructor, Subject};

/// ```haskell
/// fromEnum = constructorIndex
/// toEnum n = constructorUpTo 2 n (error (badTag "Colour" 2 n))
/// succ = constructorAfter 2 (error "…")
/// enumFrom = constructorsFrom 2
/// ```
///
/// `error` is called here and not in the helpers, so that its call stack names the deriving clause.
pub(super) fn enumerate(code: &Builder, subject: &Subject) -> Vec<MethodBinding> {
    let known = known();
    let name = subject.name();
    let last = || code.int(subject.constructors.len().saturating_sub(1));
    let error = |message| code.call(known.error, [message]);
    let no_neighbour = |method: Name, end: &str| {
        let message =
            format!("{method}{{{name}}}: tried to take `{method}' of {end} tag in enumeration");
        error(code.string(&message))
    };
    let n = code.local("n");
    let bad_tag = code.call(
        known.bad_tag,
        [code.string(name.as_str()), last(), code.var(n)],
    );
    let nth = code.call(
        known.constructor_up_to,
        [last(), code.var(n), error(bad_tag)],
    );
    let after = code.call(
        known.constructor_after,
        [last(), no_neighbour(known.succ, "last")],
    );
    let before = code.call(
        known.constructor_before,
        [no_neighbour(known.pred, "first")],
    );
    vec![
        code.define(known.succ, after),
        code.define(known.pred, before),
        code.method(known.to_enum, [code.clause([code.bind(n)], nth)]),
        code.define(known.from_enum, code.call(known.constructor_index, [])),
        code.define(
            known.enum_from,
            code.call(known.constructors_from, [last()]),
        ),
        code.define(
            known.enum_from_then,
            code.call(known.constructors_from_then, [last()]),
        ),
    ]
}

/// ```haskell
/// minBound = Red
/// minBound = Point minBound minBound
/// ```
pub(super) fn bounded(code: &Builder, subject: &Subject) -> Vec<MethodBinding> {
    let bound = |method: Name, constructor: &Constructor| {
        let fields = constructor.fields.iter().map(|_| code.call(method, []));
        code.define(method, code.call(constructor.name(), fields))
    };
    let least = subject
        .constructors
        .first()
        .map(|it| bound(known().min_bound, it));
    let greatest = subject
        .constructors
        .last()
        .map(|it| bound(known().max_bound, it));
    least.into_iter().chain(greatest).collect()
}

pub(super) fn ix(code: &Builder, subject: &Subject) -> Vec<MethodBinding> {
    let known = known();
    match &subject.constructors[..] {
        [only] if !only.fields.is_empty() => {
            vec![
                range(code, only),
                unsafe_index(code, only),
                in_range(code, only),
            ]
        }
        _ => vec![
            code.define(known.range, code.call(known.constructor_range, [])),
            code.define(known.unsafe_index, code.call(known.constructor_offset, [])),
            code.define(known.in_range, code.call(known.constructor_in_range, [])),
        ],
    }
}

/// The pattern `(Point l1 l2, Point u1 u2)`, and the pairs `(l1, u1)` and `(l2, u2)`.
fn bounds(code: &Builder, constructor: &Constructor) -> (PatId, Vec<ExprId>) {
    let (lower, lowers) = code.unpack(constructor, "l");
    let (upper, uppers) = code.unpack(constructor, "u");
    let pair = |(l, u)| code.tuple([code.var(l), code.var(u)]);
    let pairs = lowers.into_iter().zip(uppers).map(pair).collect();
    (code.tuple_pattern([lower, upper]), pairs)
}

/// `[Point i1 i2 | i1 <- range (l1, u1), i2 <- range (l2, u2)]`.
fn range(code: &Builder, constructor: &Constructor) -> MethodBinding {
    let (pattern, pairs) = bounds(code, constructor);
    let indices = code.locals("i", pairs.len());
    let result = code.call(constructor.name(), indices.iter().map(|&it| code.var(it)));
    let ranges = pairs
        .into_iter()
        .map(|pair| code.call(known().range, [pair]));
    let all = code.comprehension(result, indices.into_iter().zip(ranges));
    code.method(known().range, [code.clause([pattern], all)])
}

/// `innerOffset (unsafeIndex (l1, u1) i1) (l2, u2) i2`.
fn unsafe_index(code: &Builder, constructor: &Constructor) -> MethodBinding {
    let (pattern, pairs) = bounds(code, constructor);
    let (point, indices) = code.unpack(constructor, "i");
    let mut offset = None;
    for (pair, index) in pairs.into_iter().zip(indices) {
        offset = Some(match offset {
            None => code.call(known().unsafe_index, [pair, code.var(index)]),
            Some(outer) => code.call(known().inner_offset, [outer, pair, code.var(index)]),
        });
    }
    let offset = offset.unwrap_or_else(|| code.int(0));
    code.method(
        known().unsafe_index,
        [code.clause([pattern, point], offset)],
    )
}

/// `inRange (l1, u1) i1 && inRange (l2, u2) i2`.
fn in_range(code: &Builder, constructor: &Constructor) -> MethodBinding {
    let known = known();
    let (pattern, pairs) = bounds(code, constructor);
    let (point, indices) = code.unpack(constructor, "i");
    let test = |(pair, index)| code.call(known.in_range, [pair, code.var(index)]);
    let all = code.chain(known.and, pairs.into_iter().zip(indices).map(test));
    let all = all.unwrap_or_else(|| code.call(known.true_value, []));
    code.method(known.in_range, [code.clause([pattern, point], all)])
}
