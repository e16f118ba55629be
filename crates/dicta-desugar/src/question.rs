//! What the first pattern of a row asks about the value that it is matched against.

use dicta_base::{Name, known};
use dicta_core::Literal;
use dicta_solver::{EvidenceId, ScopeId};
use dicta_source::Loc;
use dicta_typeck::typed::{ExprId, Pat, PatId};
use dicta_types::{Type, Types};

use crate::desugarer::{Desugarer, Subject};
use crate::literal;
use crate::pattern::written_order;

#[derive(Clone, Copy)]
pub(crate) enum Pattern<'a> {
    Written(PatId),
    /// What is left of `[p, q, r]`, with the element type.
    Items(Type, &'a [PatId]),
    Wildcard,
}

/// The outermost part of a pattern, without its variables and casts.
pub(crate) struct Head<'a> {
    pub(crate) question: Question<'a>,
    /// The type at which it sees the subject.
    pub(crate) ty: Type,
    pub(crate) banged: bool,
}

pub(crate) enum Question<'a> {
    Anything,
    Lazy(PatId, Loc),
    Constructor(Constructor<'a>),
    Literal(Literal),
    // Rows never share the rest.
    Test(ExprId),
    View {
        function: ExprId,
        ty: Type,
        pattern: PatId,
    },
    Both(PatId, PatId),
}

pub(crate) struct Constructor<'a> {
    pub(crate) name: Name,
    pub(crate) types: Types,
    /// For a pattern synonym, the evidence that its matcher takes.
    pub(crate) matcher: Option<&'a [EvidenceId]>,
    pub(crate) scope: Option<ScopeId>,
    pub(crate) fields: Vec<Pattern<'a>>,
    /// The positions of the fields in the order of matching, if that is not from left to right.
    order: Option<Vec<usize>>,
}

impl Constructor<'_> {
    /// Takes something for each field, and gives them in the order of matching.
    pub(crate) fn in_order<T: Copy>(&self, items: &[T]) -> impl DoubleEndedIterator<Item = T> {
        let position = |step: usize| self.order.as_ref().map_or(step, |order| order[step]);
        (0..items.len()).map(move |step| items[position(step)])
    }

    /// Data constructors exclude one another. A synonym excludes nothing, so it shares only with
    /// itself, and only if no dictionary could make the two matches differ.
    fn shares_test_with(&self, other: &Constructor<'_>) -> bool {
        let is_same_test = match (self.matcher, other.matcher) {
            (None, None) => true,
            (Some([]), Some([])) => self.name == other.name && self.types == other.types,
            _ => false,
        };
        is_same_test && self.order == other.order
    }
}

impl Head<'_> {
    /// Whether `next` can join a run that starts with this one.
    pub(crate) fn is_joined_by(&self, next: &Head<'_>) -> bool {
        use Question::{Anything, Constructor, Lazy};
        match (&self.question, &next.question) {
            // A bang must not force the value before the rows above it have failed.
            _ if next.banged && !self.banged => false,
            (Anything | Lazy(..), Anything | Lazy(..)) => true,
            (Constructor(first), Constructor(second)) => {
                first.shares_test_with(second) && self.ty.same(next.ty)
            }
            // A string is compared by a call, and not by an alternative of a `case`.
            (Question::Literal(Literal::String(_)), _) => false,
            (Question::Literal(_), Question::Literal(_)) => self.ty.same(next.ty),
            _ => false,
        }
    }
}

impl<'a> Desugarer<'a> {
    /// Finds what the pattern asks, and on the way points its variables at the subject.
    pub(crate) fn head(&mut self, pattern: Pattern<'a>, mut subject: Subject) -> Head<'a> {
        let mut banged = false;
        let question = match pattern {
            Pattern::Items(element, items) => list_question(element, items),
            Pattern::Wildcard => Question::Anything,
            Pattern::Written(mut id) => loop {
                match self.body.pats[id] {
                    Pat::Bang(inner) => {
                        banged = true;
                        id = inner;
                    }
                    Pat::Cast(ty, inner) => {
                        subject.ty = self.ty(ty);
                        id = inner;
                    }
                    Pat::Both(left, right) if matches!(self.body.pats[left], Pat::Var(_)) => {
                        self.question(left, subject);
                        id = right;
                    }
                    _ => break self.question(id, subject),
                }
            },
        };
        Head {
            question,
            ty: subject.ty,
            banged,
        }
    }

    fn question(&mut self, id: PatId, subject: Subject) -> Question<'a> {
        let body = self.body;
        match body.pats[id] {
            Pat::Bang(_) | Pat::Cast(..) => unreachable!("`head` has looked through these"),
            Pat::Wildcard => Question::Anything,
            Pat::Var(variable) => {
                self.variables.insert(variable, subject);
                Question::Anything
            }
            Pat::Both(left, right) => Question::Both(left, right),
            Pat::Lazy(inner, loc) => Question::Lazy(inner, loc),
            Pat::View {
                function,
                ty,
                pattern,
            } => Question::View {
                function,
                ty: self.ty(ty),
                pattern,
            },
            Pat::List { element, ref items } => list_question(self.ty(element), items),
            Pat::Con {
                con,
                ref types,
                ref matcher,
                scope,
                ref fields,
            } => Question::Constructor(Constructor {
                name: con,
                types: types.iter().map(|&ty| self.ty(ty)).collect(),
                matcher: matcher.as_deref(),
                scope,
                fields: fields.iter().copied().map(Pattern::Written).collect(),
                order: written_order(body, fields),
            }),
            Pat::Lit {
                ref literal,
                sign,
                ty,
                test,
            } => match literal::primitive(literal, self.ty(ty)) {
                // `""` is `[]`, and so can share a `case` with `c : rest`.
                Some(Literal::String(text)) if text.is_empty() => list_question(Type::char(), &[]),
                Some(value) => Question::Literal(literal::signed(value, sign)),
                None => test.map_or(Question::Anything, Question::Test),
            },
        }
    }
}

fn list_question(element: Type, items: &[PatId]) -> Question<'_> {
    let (name, fields) = match *items {
        [] => (known().nil, Vec::new()),
        [first, ref rest @ ..] => {
            let fields = vec![Pattern::Written(first), Pattern::Items(element, rest)];
            (known().cons, fields)
        }
    };
    Question::Constructor(Constructor {
        name,
        types: Types::from_slice(&[element]),
        matcher: None,
        scope: None,
        fields,
        order: None,
    })
}
