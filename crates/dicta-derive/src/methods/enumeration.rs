//! `Enum`, `Bounded` and `Ix`. For an enumeration the code does not grow with the number of constructors.

use dicta_base::known;
use dicta_hir::{ExprId, LocalId, MethodBinding, PatId};

use super::builder::{Builder, beside};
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
    let last = || code.int(subject.constructors.len().saturating_sub(1));
    let error = |message| code.global(beside(known().eq, "error"), [message]);
    let name = subject.name;
    let no_neighbour = |method: &str, end: &str| {
        error(code.string(&format!(
            "{method}{{{name}}}: tried to take `{method}' of {end} tag in enumeration"
        )))
    };
    let n = code.local("n");
    let bad_tag = error(code.call("badTag", [code.string(name.as_str()), last(), code.var(n)]));
    let to_enum = code.clause(
        [code.bind(n)],
        code.call("constructorUpTo", [last(), code.var(n), bad_tag]),
    );
    vec![
        code.define(
            "succ",
            code.call("constructorAfter", [last(), no_neighbour("succ", "last")]),
        ),
        code.define(
            "pred",
            code.call("constructorBefore", [no_neighbour("pred", "first")]),
        ),
        code.method("toEnum", vec![to_enum]),
        code.define(
            "fromEnum",
            code.global(beside(known().seq, "constructorIndex"), []),
        ),
        code.define("enumFrom", code.call("constructorsFrom", [last()])),
        code.define("enumFromThen", code.call("constructorsFromThen", [last()])),
    ]
}

/// ```haskell
/// minBound = Red
/// minBound = Point minBound minBound
/// ```
pub(super) fn bounded(code: &Builder, subject: &Subject) -> Vec<MethodBinding> {
    let bound = |(method, constructor): (&str, Option<&Constructor>)| {
        let fields = constructor?.fields.iter().map(|_| code.call(method, []));
        Some(code.define(method, code.global(constructor?.name(), fields)))
    };
    let ends = [
        ("minBound", subject.constructors.first()),
        ("maxBound", subject.constructors.last()),
    ];
    ends.into_iter().filter_map(bound).collect()
}

pub(super) fn ix(code: &Builder, subject: &Subject) -> Vec<MethodBinding> {
    match &subject.constructors[..] {
        [only] if !only.fields.is_empty() => vec![
            range(code, only),
            unsafe_index(code, only),
            in_range(code, only),
        ],
        _ => [
            ("range", "constructorRange"),
            ("unsafeIndex", "constructorOffset"),
            ("inRange", "constructorInRange"),
        ]
        .map(|(method, helper)| code.define(method, code.call(helper, [])))
        .into(),
    }
}

/// The pattern `(Point l1 l2, Point u1 u2)`, and the pairs `(l1, u1)` and `(l2, u2)`.
fn bounds(code: &Builder, constructor: &Constructor) -> (PatId, Vec<ExprId>) {
    let ((lower, lowers), (upper, uppers)) =
        (code.unpack(constructor, "l"), code.unpack(constructor, "u"));
    let pairs = lowers
        .iter()
        .zip(&uppers)
        .map(|(&l, &u)| code.tuple([code.var(l), code.var(u)]))
        .collect();
    (code.tuple_pattern([lower, upper]), pairs)
}

/// `[Point i1 i2 | i1 <- range (l1, u1), i2 <- range (l2, u2)]`.
fn range(code: &Builder, constructor: &Constructor) -> MethodBinding {
    let (pattern, pairs) = bounds(code, constructor);
    let indices: Vec<LocalId> = code.locals("i", pairs.len());
    let result = code.global(
        constructor.name(),
        indices.iter().map(|&index| code.var(index)),
    );
    let generators = indices
        .iter()
        .zip(pairs)
        .map(|(&index, pair)| (index, code.call("range", [pair])));
    code.method(
        "range",
        vec![code.clause([pattern], code.comprehension(result, generators))],
    )
}

/// `innerOffset (unsafeIndex (l1, u1) i1) (l2, u2) i2`.
fn unsafe_index(code: &Builder, constructor: &Constructor) -> MethodBinding {
    let ((pattern, pairs), (index, indices)) =
        (bounds(code, constructor), code.unpack(constructor, "i"));
    let offset = pairs
        .into_iter()
        .zip(indices)
        .fold(None, |outer, (pair, index)| {
            let function = if outer.is_some() {
                "innerOffset"
            } else {
                "unsafeIndex"
            };
            Some(code.call(function, outer.into_iter().chain([pair, code.var(index)])))
        });
    code.method(
        "unsafeIndex",
        vec![code.clause([pattern, index], offset.unwrap_or_else(|| code.int(0)))],
    )
}

/// `inRange (l1, u1) i1 && inRange (l2, u2) i2`.
fn in_range(code: &Builder, constructor: &Constructor) -> MethodBinding {
    let ((pattern, pairs), (index, indices)) =
        (bounds(code, constructor), code.unpack(constructor, "i"));
    let tests = pairs
        .into_iter()
        .zip(indices)
        .map(|(pair, index)| code.call("inRange", [pair, code.var(index)]));
    let all = code
        .chain(beside(known().eq, "&&"), tests)
        .unwrap_or_else(|| code.global(known().true_value, []));
    code.method("inRange", vec![code.clause([pattern, index], all)])
}
