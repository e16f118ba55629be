//! `Eq` and `Ord`.
//!
//! ```haskell
//! Node a1 a2 == Node b1 b2 = a1 == b1 && a2 == b2
//! a == b = sameConstructor a b
//!
//! compare (Node a1 a2) (Node b1 b2) = compare a1 b1 `thenCompare` compare a2 b2
//! compare a b = compareConstructors a b
//! ```

use dicta_base::{Name, Namespace, known, sym};
use dicta_hir::MethodBinding;

use super::builder::{Builder, beside};
use crate::subject::Subject;

struct Comparison {
    method: &'static str,
    /// Combines the results for the fields.
    combine: &'static str,
    /// Gives the result from the constructors alone.
    by_constructor: &'static str,
    /// The result for values that cannot differ.
    equal: Name,
}

pub(super) fn eq(code: &Builder, subject: &Subject) -> Vec<MethodBinding> {
    let equal = known().true_value;
    Comparison {
        method: "==",
        combine: "&&",
        by_constructor: "sameConstructor",
        equal,
    }
    .write(code, subject)
}

pub(super) fn ord(code: &Builder, subject: &Subject) -> Vec<MethodBinding> {
    let equal = Name::new(
        known().ordering.module(),
        Namespace::Constructor,
        sym!("EQ"),
    );
    let comparison = Comparison {
        method: "compare",
        combine: "thenCompare",
        by_constructor: "compareConstructors",
        equal,
    };
    comparison.write(code, subject)
}

impl Comparison {
    fn write(&self, code: &Builder, subject: &Subject) -> Vec<MethodBinding> {
        let mut clauses = Vec::new();
        for constructor in subject
            .possible_constructors()
            .filter(|constructor| !constructor.fields.is_empty())
        {
            let ((left, lefts), (right, rights)) =
                (code.unpack(constructor, "a"), code.unpack(constructor, "b"));
            let fields = lefts
                .iter()
                .zip(&rights)
                .map(|(&a, &b)| code.call(self.method, [code.var(a), code.var(b)]));
            let result = code.chain(beside(known().eq, self.combine), fields);
            clauses.extend(result.map(|result| code.clause([left, right], result)));
        }
        if subject.constructors.is_empty() {
            clauses.push(code.clause(
                [code.wildcard(), code.wildcard()],
                code.global(self.equal, []),
            ));
        } else if subject.constructors.len() > 1 || clauses.is_empty() {
            let (a, b) = (code.local("a"), code.local("b"));
            let result = code.call(self.by_constructor, [code.var(a), code.var(b)]);
            clauses.push(code.clause([code.bind(a), code.bind(b)], result));
        }
        vec![code.method(self.method, clauses)]
    }
}
