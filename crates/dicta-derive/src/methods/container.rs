//! `Functor`, `Foldable` and `Traversable`, each by recursion on where the parameter
//! [occurs](Occurrence).
//!
//! ```haskell
//! fmap f (Rose a1 a2 a3) = Rose a1 (f a2) (fmap (fmap f) a3)
//! foldr f z (Rose a1 a2 a3) = f a2 (foldr (\x z -> foldr f z x) z a3)
//! foldMap f (Rose a1 a2 a3) = f a2 `mappend` foldMap (foldMap f) a3
//! traverse f (Rose a1 a2 a3) = liftA2 (\b1 b2 -> Rose a1 b1 b2) (f a2) (traverse (traverse f) a3)
//! ```

use dicta_base::{Name, known, with_stack_room};
use dicta_hir::{Clause, ExprId, LocalId, MethodBinding, PatId};

use super::builder::Builder;
use crate::occurrence::Occurrence;
use crate::subject::Subject;

pub(super) fn functor(code: &Builder, subject: &Subject) -> Vec<MethodBinding> {
    let clauses = if has_no_elements(subject) {
        let (value, converted) = conversion(code, subject);
        vec![code.clause([code.wildcard(), value], converted)]
    } else {
        clauses(code, subject, |walk, product| {
            (None, walk.map_product(product))
        })
    };
    vec![code.method(known().fmap, clauses)]
}

pub(super) fn foldable(code: &Builder, subject: &Subject) -> Vec<MethodBinding> {
    let known = known();
    if has_no_elements(subject) {
        let clause = code.clause(
            [code.wildcard(), code.wildcard()],
            code.call(known.mempty, []),
        );
        return vec![code.method(known.fold_map, [clause])];
    }
    let foldr = clauses(code, subject, |walk, product| {
        let end = code.local("z");
        (
            Some(code.bind(end)),
            walk.fold_product(product, code.var(end)),
        )
    });
    let fold_map = clauses(code, subject, |walk, product| {
        (None, walk.summarise_product(product))
    });
    vec![
        code.method(known.foldr, foldr),
        code.method(known.fold_map, fold_map),
    ]
}

pub(super) fn traversable(code: &Builder, subject: &Subject) -> Vec<MethodBinding> {
    let clauses = if has_no_elements(subject) {
        let (value, converted) = conversion(code, subject);
        vec![code.clause(
            [code.wildcard(), value],
            code.call(known().pure, [converted]),
        )]
    } else {
        clauses(code, subject, |walk, product| {
            (None, walk.traverse_product(product))
        })
    };
    vec![code.method(known().traverse, clauses)]
}

fn has_no_elements(subject: &Subject) -> bool {
    subject.is_phantom() || subject.possible_constructors().next().is_none()
}

/// For a type that holds no element, a pattern for a value and that value at any other element
/// type.
fn conversion(code: &Builder, subject: &Subject) -> (PatId, ExprId) {
    let value = code.local("value");
    let converted = if subject.is_phantom() {
        code.call(known().coerce, [code.var(value)])
    } else {
        code.case(code.var(value), [])
    };
    (code.bind(value), converted)
}

/// A clause for each constructor. `body` may add a parameter between the function and the value.
fn clauses(
    code: &Builder,
    subject: &Subject,
    body: impl Fn(&Walk<'_>, Product<'_>) -> (Option<PatId>, ExprId),
) -> Vec<Clause> {
    let mut clauses = Vec::new();
    for constructor in subject.possible_constructors() {
        let function = code.local("f");
        let (pattern, fields) = code.unpack(constructor, "a");
        let product = Product {
            constructor: constructor.name(),
            fields: &fields,
            occurrences: &Occurrence::in_fields(subject, constructor),
        };
        let (middle, value) = body(&Walk { code, function }, product);
        let mut patterns = vec![code.bind(function)];
        patterns.extend(middle);
        patterns.push(pattern);
        clauses.push(code.clause(patterns, value));
    }
    clauses
}

/// A constructor or a tuple that has been taken apart.
#[derive(Clone, Copy)]
struct Product<'a> {
    constructor: Name,
    fields: &'a [LocalId],
    occurrences: &'a [Occurrence],
}

impl<'a> Product<'a> {
    fn parts(self) -> impl DoubleEndedIterator<Item = (LocalId, &'a Occurrence)> {
        self.fields.iter().copied().zip(self.occurrences)
    }

    /// The fields that hold elements.
    fn holders(self) -> impl DoubleEndedIterator<Item = (LocalId, &'a Occurrence)> {
        self.parts()
            .filter(|(_, occurrence)| !occurrence.is_absent())
    }
}

struct Walk<'a> {
    code: &'a Builder,
    /// The method's first parameter, which is applied to each element.
    function: LocalId,
}

impl Walk<'_> {
    /// `case value of (t1, t2) -> body`.
    fn open_tuple(
        &self,
        value: ExprId,
        constructor: Name,
        occurrences: &[Occurrence],
        body: impl FnOnce(Product<'_>) -> ExprId,
    ) -> ExprId {
        let code = self.code;
        let fields = code.locals("t", occurrences.len());
        let tuple = Product {
            constructor,
            fields: &fields,
            occurrences,
        };
        let result = with_stack_room(|| body(tuple));
        code.case(
            value,
            [code.clause(
                [code.constructor_pattern(constructor, code.bind_all(&fields))],
                result,
            )],
        )
    }

    /// What `method` is given for the inside of a container: `f`, `method f`, or `\x -> apply x`.
    fn argument(
        &self,
        method: Name,
        occurrence: &Occurrence,
        apply: fn(&Self, &Occurrence, ExprId) -> ExprId,
    ) -> ExprId {
        let code = self.code;
        with_stack_room(|| match occurrence {
            Occurrence::Here => code.var(self.function),
            Occurrence::Inside(_, inner) => {
                code.call(method, [self.argument(method, inner, apply)])
            }
            _ => {
                let x = code.local("x");
                code.lambda([code.bind(x)], apply(self, occurrence, code.var(x)))
            }
        })
    }

    fn map(&self, occurrence: &Occurrence, value: ExprId) -> ExprId {
        let code = self.code;
        with_stack_room(|| match occurrence {
            Occurrence::Here | Occurrence::Inside(..) => {
                code.apply(self.argument(known().fmap, occurrence, Self::map), [value])
            }
            Occurrence::Tuple(tuple, parts) => {
                self.open_tuple(value, *tuple, parts, |it| self.map_product(it))
            }
            Occurrence::Function(argument, result) => {
                let x = code.local("x");
                let called = code.apply(value, [self.map(argument, code.var(x))]);
                code.lambda([code.bind(x)], self.map(result, called))
            }
            Occurrence::Absent | Occurrence::Contravariant | Occurrence::Unreachable => value,
        })
    }

    fn map_product(&self, product: Product<'_>) -> ExprId {
        let mapped = |(field, occurrence)| self.map(occurrence, self.code.var(field));
        self.code
            .call(product.constructor, product.parts().map(mapped))
    }

    fn fold(&self, occurrence: &Occurrence, value: ExprId, end: ExprId) -> ExprId {
        let code = self.code;
        match occurrence {
            Occurrence::Here => code.apply(code.var(self.function), [value, end]),
            Occurrence::Inside(_, inner) if matches!(**inner, Occurrence::Here) => {
                code.call(known().foldr, [code.var(self.function), end, value])
            }
            Occurrence::Inside(_, inner) => {
                let x = code.local("x");
                let rest = code.local("rest");
                let folded = with_stack_room(|| self.fold(inner, code.var(x), code.var(rest)));
                let step = code.lambda(code.bind_all(&[x, rest]), folded);
                code.call(known().foldr, [step, end, value])
            }
            Occurrence::Tuple(tuple, parts) => {
                self.open_tuple(value, *tuple, parts, |it| self.fold_product(it, end))
            }
            _ => end,
        }
    }

    fn fold_product(&self, product: Product<'_>, mut end: ExprId) -> ExprId {
        for (field, occurrence) in product.holders().rev() {
            end = self.fold(occurrence, self.code.var(field), end);
        }
        end
    }

    fn summarise(&self, occurrence: &Occurrence, value: ExprId) -> ExprId {
        if let Occurrence::Tuple(tuple, parts) = occurrence {
            return self.open_tuple(value, *tuple, parts, |it| self.summarise_product(it));
        }
        let function = self.argument(known().fold_map, occurrence, Self::summarise);
        self.code.apply(function, [value])
    }

    fn summarise_product(&self, product: Product<'_>) -> ExprId {
        let code = self.code;
        let summary = |(field, occurrence)| self.summarise(occurrence, code.var(field));
        let joined = code.chain(known().mappend, product.holders().map(summary));
        joined.unwrap_or_else(|| code.call(known().mempty, []))
    }

    fn traverse(&self, occurrence: &Occurrence, value: ExprId) -> ExprId {
        if let Occurrence::Tuple(tuple, parts) = occurrence {
            return self.open_tuple(value, *tuple, parts, |it| self.traverse_product(it));
        }
        let function = self.argument(known().traverse, occurrence, Self::traverse);
        self.code.apply(function, [value])
    }

    fn traverse_product(&self, product: Product<'_>) -> ExprId {
        let known = known();
        let code = self.code;
        let rebuild = self.rebuild(product);
        let action = |(field, occurrence)| self.traverse(occurrence, code.var(field));
        let mut actions = product.holders().map(action);
        let mut whole = match (actions.next(), actions.next()) {
            (None, _) => code.call(known.pure, [rebuild]),
            (Some(only), None) => code.call(known.fmap, [rebuild, only]),
            (Some(first), Some(second)) => code.call(known.lift_a2, [rebuild, first, second]),
        };
        for action in actions {
            whole = code.call(known.splat, [whole, action]);
        }
        whole
    }

    /// A function from the new values of the fields that hold elements to the whole product.
    fn rebuild(&self, product: Product<'_>) -> ExprId {
        let code = self.code;
        let count = product.holders().count();
        if count == product.fields.len() {
            return code.call(product.constructor, []);
        }
        let results = code.locals("b", count);
        let mut unused = results.iter().copied();
        let mut fields = Vec::new();
        for (field, occurrence) in product.parts() {
            let new = (!occurrence.is_absent()).then(|| unused.next()).flatten();
            fields.push(code.var(new.unwrap_or(field)));
        }
        let rebuilt = code.call(product.constructor, fields);
        if results.is_empty() {
            return rebuilt;
        }
        code.lambda(code.bind_all(&results), rebuilt)
    }
}
