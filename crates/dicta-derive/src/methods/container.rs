//! `Functor`, `Foldable` and `Traversable`, each by recursion on where the parameter [occurs](Occurrence).
//!
//! ```haskell
//! fmap f (Rose a1 a2 a3) = Rose a1 (f a2) (fmap (fmap f) a3)
//! foldr f z (Rose a1 a2 a3) = f a2 (foldr (\x z -> foldr f z x) z a3)
//! foldMap f (Rose a1 a2 a3) = f a2 `mappend` foldMap (foldMap f) a3
//! traverse f (Rose a1 a2 a3) = liftA2 (\b1 b2 -> Rose a1 b1 b2) (f a2) (traverse (traverse f) a3)
//! ```

use dicta_base::{Name, Namespace, known};
use dicta_hir::{Clause, ExprId, LocalId, MethodBinding, PatId};

use super::builder::{Builder, beside};
use crate::occurrence::Occurrence;
use crate::subject::Subject;

pub(super) fn functor(code: &Builder, subject: &Subject) -> Vec<MethodBinding> {
    let clauses = match without_elements(code, subject) {
        Some((value, converted)) => vec![code.clause([code.wildcard(), value], converted)],
        None => Walk::clauses(code, subject, |walk, product| {
            (None, walk.map_product(product))
        }),
    };
    vec![code.method("fmap", clauses)]
}

pub(super) fn foldable(code: &Builder, subject: &Subject) -> Vec<MethodBinding> {
    if has_no_elements(subject) {
        let empty = code.global(beside(known().monoid, "mempty"), []);
        return vec![code.method(
            "foldMap",
            vec![code.clause([code.wildcard(), code.wildcard()], empty)],
        )];
    }
    let foldr = Walk::clauses(code, subject, |walk, product| {
        let end = code.local("z");
        (
            Some(code.bind(end)),
            walk.fold_product(product, code.var(end)),
        )
    });
    let fold_map = Walk::clauses(code, subject, |walk, product| {
        (None, walk.summarise_product(product))
    });
    vec![
        code.method("foldr", foldr),
        code.method("foldMap", fold_map),
    ]
}

pub(super) fn traversable(code: &Builder, subject: &Subject) -> Vec<MethodBinding> {
    let clauses = match without_elements(code, subject) {
        Some((value, converted)) => vec![code.clause(
            [code.wildcard(), value],
            applicative(code, "pure", [converted]),
        )],
        None => Walk::clauses(code, subject, |walk, product| {
            (None, walk.traverse_product(product))
        }),
    };
    vec![code.method("traverse", clauses)]
}

fn has_no_elements(subject: &Subject) -> bool {
    subject.is_phantom() || subject.possible_constructors().next().is_none()
}

/// For a type that holds no element, a pattern for a value and that value at any other element type.
fn without_elements(code: &Builder, subject: &Subject) -> Option<(PatId, ExprId)> {
    has_no_elements(subject).then(|| {
        let value = code.local("value");
        let converted = match subject.is_phantom() {
            true => code.global(known().coerce, [code.var(value)]),
            false => code.case(code.var(value), Vec::new()),
        };
        (code.bind(value), converted)
    })
}

fn applicative(code: &Builder, name: &str, arguments: impl IntoIterator<Item = ExprId>) -> ExprId {
    code.global(beside(known().applicative, name), arguments)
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
            .filter(|(_, occurrence)| **occurrence != Occurrence::Absent)
    }
}

struct Walk<'a> {
    code: &'a Builder,
    /// The method's first parameter, which is applied to each element.
    function: LocalId,
}

impl Walk<'_> {
    /// A clause for each constructor. `body` may add a parameter between the function and the value.
    fn clauses(
        code: &Builder,
        subject: &Subject,
        body: impl Fn(&Walk<'_>, Product<'_>) -> (Option<PatId>, ExprId),
    ) -> Vec<Clause> {
        let clauses = subject.possible_constructors().map(|constructor| {
            let walk = Walk {
                code,
                function: code.local("f"),
            };
            let (pattern, fields) = code.unpack(constructor, "a");
            let occurrences = &Occurrence::in_fields(subject, constructor);
            let (middle, value) = body(
                &walk,
                Product {
                    constructor: constructor.name(),
                    fields: &fields,
                    occurrences,
                },
            );
            code.clause(
                [Some(code.bind(walk.function)), middle, Some(pattern)]
                    .into_iter()
                    .flatten()
                    .collect::<Vec<_>>(),
                value,
            )
        });
        clauses.collect()
    }

    /// `case value of (t1, t2) -> body`.
    fn open_tuple(
        &self,
        value: ExprId,
        occurrences: &[Occurrence],
        body: impl FnOnce(Product<'_>) -> ExprId,
    ) -> ExprId {
        let code = self.code;
        let fields = code.locals("t", occurrences.len());
        let constructor = Name::tuple(Namespace::Constructor, fields.len());
        let result = body(Product {
            constructor,
            fields: &fields,
            occurrences,
        });
        code.case(
            value,
            vec![code.clause([code.tuple_pattern(code.bind_all(&fields))], result)],
        )
    }

    /// What `method` is given for the inside of a container: `f`, `method f`, or else `\x -> apply x`.
    fn argument(
        &self,
        method: &str,
        occurrence: &Occurrence,
        apply: fn(&Self, &Occurrence, ExprId) -> ExprId,
    ) -> ExprId {
        let code = self.code;
        match occurrence {
            Occurrence::Here => code.var(self.function),
            Occurrence::Inside(_, inner) => {
                code.call(method, [self.argument(method, inner, apply)])
            }
            _ => {
                let x = code.local("x");
                code.lambda(&[x], apply(self, occurrence, code.var(x)))
            }
        }
    }

    fn map(&self, occurrence: &Occurrence, value: ExprId) -> ExprId {
        let code = self.code;
        match occurrence {
            Occurrence::Here | Occurrence::Inside(..) => {
                code.apply(self.argument("fmap", occurrence, Self::map), [value])
            }
            Occurrence::Tuple(parts) => {
                self.open_tuple(value, parts, |tuple| self.map_product(tuple))
            }
            Occurrence::Function(argument, result) => {
                let x = code.local("x");
                code.lambda(
                    &[x],
                    self.map(result, code.apply(value, [self.map(argument, code.var(x))])),
                )
            }
            Occurrence::Absent | Occurrence::Contravariant | Occurrence::Unreachable => value,
        }
    }

    fn map_product(&self, product: Product<'_>) -> ExprId {
        let fields = product
            .parts()
            .map(|(field, occurrence)| self.map(occurrence, self.code.var(field)));
        self.code.global(product.constructor, fields)
    }

    fn fold(&self, occurrence: &Occurrence, value: ExprId, end: ExprId) -> ExprId {
        let code = self.code;
        match occurrence {
            Occurrence::Here => code.apply(code.var(self.function), [value, end]),
            Occurrence::Inside(_, inner) if **inner == Occurrence::Here => {
                code.call("foldr", [code.var(self.function), end, value])
            }
            Occurrence::Inside(_, inner) => {
                let (x, rest) = (code.local("x"), code.local("rest"));
                let step = code.lambda(&[x, rest], self.fold(inner, code.var(x), code.var(rest)));
                code.call("foldr", [step, end, value])
            }
            Occurrence::Tuple(parts) => {
                self.open_tuple(value, parts, |tuple| self.fold_product(tuple, end))
            }
            _ => end,
        }
    }

    fn fold_product(&self, product: Product<'_>, end: ExprId) -> ExprId {
        product.holders().rfold(end, |end, (field, occurrence)| {
            self.fold(occurrence, self.code.var(field), end)
        })
    }

    fn summarise(&self, occurrence: &Occurrence, value: ExprId) -> ExprId {
        match occurrence {
            Occurrence::Tuple(parts) => {
                self.open_tuple(value, parts, |tuple| self.summarise_product(tuple))
            }
            _ => self.code.apply(
                self.argument("foldMap", occurrence, Self::summarise),
                [value],
            ),
        }
    }

    fn summarise_product(&self, product: Product<'_>) -> ExprId {
        let code = self.code;
        let summaries = product
            .holders()
            .map(|(field, occurrence)| self.summarise(occurrence, code.var(field)));
        let monoid = |name| beside(known().monoid, name);
        code.chain(monoid("mappend"), summaries)
            .unwrap_or_else(|| code.global(monoid("mempty"), []))
    }

    fn traverse(&self, occurrence: &Occurrence, value: ExprId) -> ExprId {
        match occurrence {
            Occurrence::Tuple(parts) => {
                self.open_tuple(value, parts, |tuple| self.traverse_product(tuple))
            }
            _ => self.code.apply(
                self.argument("traverse", occurrence, Self::traverse),
                [value],
            ),
        }
    }

    fn traverse_product(&self, product: Product<'_>) -> ExprId {
        let code = self.code;
        let rebuild = self.rebuild(product);
        let mut actions = product
            .holders()
            .map(|(field, occurrence)| self.traverse(occurrence, code.var(field)));
        let start = match (actions.next(), actions.next()) {
            (None, _) => applicative(code, "pure", [rebuild]),
            (Some(only), None) => applicative(code, "fmap", [rebuild, only]),
            (Some(first), Some(second)) => applicative(code, "liftA2", [rebuild, first, second]),
        };
        actions.fold(start, |before, action| {
            applicative(code, "<*>", [before, action])
        })
    }

    /// A function from the new values of the fields that hold elements to the whole product.
    fn rebuild(&self, product: Product<'_>) -> ExprId {
        let code = self.code;
        let count = product.holders().count();
        if count == product.fields.len() {
            return code.global(product.constructor, []);
        }
        let results = code.locals("b", count);
        let mut unused = results.iter().copied();
        let fields = product.parts().map(|(field, occurrence)| match occurrence {
            Occurrence::Absent => code.var(field),
            _ => code.var(unused.next().unwrap_or(field)),
        });
        let rebuilt = code.global(product.constructor, fields);
        if results.is_empty() {
            rebuilt
        } else {
            code.lambda(&results, rebuilt)
        }
    }
}
