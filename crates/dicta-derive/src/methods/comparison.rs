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
use dicta_hir::MethodBinding;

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
        equal: known().equal_ordering,
    };
    vec![comparison.write(code, subject)]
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
