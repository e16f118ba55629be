//! `Eq` and `Ord`.
//!
//! ```haskell
//! Node a1 a2 == Node b1 b2 = a1 == b1 && a2 == b2
//! a == b = sameConstructor a b
//!
//! compare (Node a1 a2) (Node b1 b2) = compare a1 b1 `thenCompare` compare a2 b2
//! compare a b = compareConstructors a b
//! ```

use dicta_base::{Name, known};
use dicta_hir::{ExprId, MethodBinding};
use dicta_types::Type;

use super::builder::Builder;
use crate::stock::StockClass;
use crate::subject::Subject;

struct Comparison {
    class: StockClass,
    method: Name,
    /// Combines the results for the fields.
    combine: Name,
    /// Gives the result from the constructors alone.
    by_constructor: Name,
    /// The result for values that cannot differ.
    equal: Name,
}

pub(super) fn eq(code: &Builder, subject: &Subject) -> Vec<MethodBinding> {
    let comparison = Comparison {
        class: StockClass::Eq,
        method: known().equals,
        combine: known().and,
        by_constructor: known().same_constructor,
        equal: known().true_value,
    };
    vec![comparison.write(code, subject)]
}

pub(super) fn ord(code: &Builder, subject: &Subject) -> Vec<MethodBinding> {
    let comparison = Comparison {
        class: StockClass::Ord,
        method: known().compare,
        combine: known().then_compare,
        by_constructor: known().compare_constructors,
        equal: known().ordered_equal,
    };
    let mut methods = vec![comparison.write(code, subject)];
    if has_own_operators(subject) {
        methods.push(less(code, subject));
        methods.extend(in_terms_of_less(code));
    }
    methods
}

/// GHC writes `<` for a type of up to six constructors, and does not leave it to `compare`. The two
/// can differ only for a field that is not totally ordered, such as a NaN.
fn has_own_operators(subject: &Subject) -> bool {
    const MOST_CONSTRUCTORS: usize = 6;
    let known = known();
    let total = [known.int, known.integer, known.word, known.char, known.bool];
    let is_total = |ty: &Type| {
        let element = ty
            .args_of(known.list)
            .and_then(|args| args.first())
            .unwrap_or(ty);
        element
            .head_name()
            .is_some_and(|name| total.contains(&name))
    };
    let mut fields = subject.possible_constructors().flat_map(|it| &it.fields);
    subject.constructors.len() <= MOST_CONSTRUCTORS && !fields.all(is_total)
}

/// ```haskell
/// Node a1 a2 < Node b1 b2 = case compare a1 b1 of { LT -> True; EQ -> a2 < b2; _ -> False }
/// a < b = constructorIndex a < constructorIndex b
/// ```
fn less(code: &Builder, subject: &Subject) -> MethodBinding {
    let known = known();
    let mut clauses = Vec::new();
    for constructor in subject.possible_constructors() {
        let (left, lefts) = code.unpack_lifted(StockClass::Ord, constructor, "a");
        let (right, rights) = code.unpack_lifted(StockClass::Ord, constructor, "b");
        let mut pairs = lefts.into_iter().zip(rights).rev();
        let Some((a, b)) = pairs.next() else { continue };
        let mut result = code.call(known.less, [a, b]);
        for (a, b) in pairs {
            let when =
                |ordering, value| code.clause([code.constructor_pattern(ordering, [])], value);
            let alternatives = [
                when(known.ordered_less, code.call(known.true_value, [])),
                when(known.ordered_equal, result),
                code.clause([code.wildcard()], code.call(known.false_value, [])),
            ];
            result = code.case(code.call(known.compare, [a, b]), alternatives);
        }
        clauses.push(code.clause([left, right], result));
    }
    if subject.constructors.len() > 1 {
        let values = [code.local("a"), code.local("b")];
        let indices = values.map(|it| code.call(known.constructor_index, [code.var(it)]));
        clauses.push(code.clause(code.bind_all(&values), code.call(known.less, indices)));
    }
    code.method(known.less, clauses)
}

/// ```haskell
/// a > b = b < a
/// a <= b = not (b < a)
/// a >= b = not (a < b)
/// ```
fn in_terms_of_less(code: &Builder) -> [MethodBinding; 3] {
    let known = known();
    let define = |method, body: &dyn Fn(ExprId, ExprId) -> ExprId| {
        let values = [code.local("a"), code.local("b")];
        let body = body(code.var(values[0]), code.var(values[1]));
        code.method(method, [code.clause(code.bind_all(&values), body)])
    };
    let less = |a, b| code.call(known.less, [a, b]);
    [
        define(known.greater, &|a, b| less(b, a)),
        define(known.at_most, &|a, b| code.call(known.not, [less(b, a)])),
        define(known.at_least, &|a, b| code.call(known.not, [less(a, b)])),
    ]
}

impl Comparison {
    fn write(&self, code: &Builder, subject: &Subject) -> MethodBinding {
        let mut clauses = Vec::new();
        for constructor in subject.possible_constructors() {
            if constructor.fields.is_empty() {
                continue;
            }
            let (left, lefts) = code.unpack_lifted(self.class, constructor, "a");
            let (right, rights) = code.unpack_lifted(self.class, constructor, "b");
            let pairs = lefts.into_iter().zip(rights);
            let results = pairs.map(|(a, b)| code.call(self.method, [a, b]));
            if let Some(result) = code.chain(self.combine, results) {
                clauses.push(code.clause([left, right], result));
            }
        }
        // Two values of `data Void` are equal without being evaluated.
        if subject.constructors.is_empty() {
            let equal = code.call(self.equal, []);
            clauses.push(code.clause([code.wildcard(), code.wildcard()], equal));
        } else if subject.constructors.len() > 1 || clauses.is_empty() {
            let values = [code.local("a"), code.local("b")];
            let result = code.call(self.by_constructor, values.map(|it| code.var(it)));
            clauses.push(code.clause(code.bind_all(&values), result));
        }
        code.method(self.method, clauses)
    }
}
