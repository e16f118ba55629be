//! Index keys: the names in a type, in prefix order, with every application binary so that `f a`
//! can meet `[Int]`.

use dicta_base::{Name, Symbol, known, with_stack_room};
use dicta_types::{Shape, Type};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(super) enum KeyPart {
    /// A variable, or anything else that names cannot describe.
    Any,
    /// Followed by the keys of a function and of its argument.
    Apply,
    Name(Name),
    Nat(Symbol),
    Str(Symbol),
}

/// A type, or a constructor with some of its arguments, which need not be built just to be looked
/// at.
#[derive(Clone, Copy)]
pub(super) enum Term {
    Whole(Type),
    Partial(Name, &'static [Type]),
    /// `(->) argument`.
    Arrow(Type),
}

impl Term {
    /// The first part of the key, and for [`KeyPart::Apply`] the function and the argument.
    #[inline]
    pub(super) fn split(self) -> (KeyPart, Option<[Term; 2]>) {
        let apply = |function, argument| (KeyPart::Apply, Some([function, Term::Whole(argument)]));
        let applied = |name, args: &'static [Type]| match args {
            [] => (KeyPart::Name(name), None),
            [init @ .., last] => apply(Term::Partial(name, init), *last),
        };
        match self {
            Term::Partial(name, args) => applied(name, args),
            Term::Arrow(argument) => apply(Term::Partial(known().arrow, &[]), argument),
            // `Type` is keyed as `TYPE LiftedRep`, so that `instance C (TYPE r)` meets it.
            Term::Whole(ty) => match ty.unfolded() {
                Shape::Con(con, args) => applied(con.name, args),
                Shape::App(function, argument) => apply(Term::Whole(function), argument),
                Shape::Fun(argument, result) => apply(Term::Arrow(argument), result),
                Shape::Nat(digits) => (KeyPart::Nat(digits), None),
                Shape::Str(text) => (KeyPart::Str(text), None),
                _ => (KeyPart::Any, None),
            },
        }
    }

    /// The part that is applied to all the arguments.
    #[inline]
    pub(super) fn head(mut self) -> KeyPart {
        loop {
            match self.split() {
                (_, Some([Term::Partial(name, _), _])) => return KeyPart::Name(name),
                (_, Some([function, _])) => self = function,
                (part, None) => return part,
            }
        }
    }
}

/// The key of an argument list.
pub(super) fn key(args: &[Type]) -> impl Iterator<Item = KeyPart> {
    let mut pending: Vec<Term> = args.iter().rev().copied().map(Term::Whole).collect();
    std::iter::from_fn(move || {
        let (part, children) = pending.pop()?.split();
        pending.extend(children.into_iter().flatten().rev());
        Some(part)
    })
}

pub(super) fn describe(args: &[Type]) -> String {
    let mut text = String::new();
    for &arg in args {
        if !text.is_empty() {
            text.push(' ');
        }
        write_argument(Term::Whole(arg), &mut text);
    }
    text
}

fn write_argument(term: Term, text: &mut String) {
    if matches!(term, Term::Whole(ty) if ty.same(Type::star())) {
        text.push_str("Type");
    } else if term.split().0 == KeyPart::Apply {
        text.push('(');
        write_term(term, text);
        text.push(')');
    } else {
        write_term(term, text);
    }
}

fn write_term(term: Term, text: &mut String) {
    match term.split() {
        (_, Some([function, argument])) => with_stack_room(|| {
            write_term(function, text);
            text.push(' ');
            write_argument(argument, text);
        }),
        (KeyPart::Name(name), _) => text.push_str(&name.text().prefix_form()),
        (KeyPart::Nat(digits), _) => text.push_str(digits.as_str()),
        (KeyPart::Str(string), _) => text.push_str(&Type::str(string).to_string()),
        (KeyPart::Any | KeyPart::Apply, _) => text.push('_'),
    }
}
