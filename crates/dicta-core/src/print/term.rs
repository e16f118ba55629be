//! The notation that Core is shown in. Patterns are terms too.

use dicta_base::Name;

use super::Mark;
use crate::Local;

pub(super) enum Term {
    Local(Local),
    Global(Name),
    /// A variable where it is bound, and its type if that is shown.
    Binder(Binding, Option<String>),
    /// Text that never needs parentheses.
    Atom(String),
    App(Box<Term>, Vec<Term>),
    /// The operator is a [`Term::Global`].
    Infix(Box<[Term; 3]>),
    /// A call of `>>` or `>>=` that lacks only its last argument, and that argument.
    Step(Box<Term>, Box<Term>),
    Lambda(Vec<Term>, Box<Term>),
    Let(Vec<Definition>, Box<Term>),
    Case(Box<Term>, Vec<(Term, Term)>),
    If(Box<[Term; 3]>),
    List(Vec<Term>),
    Tuple(Vec<Term>),
    /// A dictionary of this class.
    Record(Name, Vec<(String, Term)>),
    Field(Box<Term>, String),
    Cast(Box<Term>, String),
    /// It reads the same with the mark as without.
    Marked(Mark, Box<Term>),
}

impl Term {
    pub(super) fn marked(self, mark: Mark) -> Term {
        Term::Marked(mark, Box::new(self))
    }

    pub(super) fn unmarked(&self) -> &Term {
        let mut term = self;
        while let Term::Marked(_, inner) = term {
            term = inner;
        }
        term
    }

    /// The parameters of a lambda, which any other term lacks, and the rest.
    pub(super) fn into_function(self) -> (Vec<Term>, Term) {
        match self {
            Term::Lambda(params, body) => (params, *body),
            Term::Marked(_, inner) if matches!(inner.unmarked(), Term::Lambda(..)) => {
                inner.into_function()
            }
            body => (Vec::new(), body),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Binding {
    /// Shown by name even if nothing uses it.
    Named(Local),
    /// Shown as `_` if nothing uses it.
    Optional(Local),
}

pub(super) struct Definition {
    /// A [`Term::Local`], or the spelling of a top-level name.
    pub(super) name: Term,
    pub(super) signature: Option<String>,
    pub(super) params: Vec<Term>,
    pub(super) body: Term,
}

/// The type of a class's dictionaries.
pub(super) struct RecordType {
    pub(super) class: Name,
    /// The class with its parameters.
    pub(super) head: String,
    /// Each field's name and type.
    pub(super) fields: Vec<(String, String)>,
}

impl Definition {
    /// Drops a definition one node at a time, since it may be deeper than the stack.
    pub(super) fn dismantle(self) {
        let mut waiting = vec![self.body];
        while let Some(term) = waiting.pop() {
            match term {
                Term::Local(_) | Term::Global(_) | Term::Binder(..) | Term::Atom(_) => {}
                Term::App(inner, parts) | Term::Lambda(parts, inner) => {
                    waiting.push(*inner);
                    waiting.extend(parts);
                }
                Term::Step(left, right) => waiting.extend([*left, *right]),
                Term::Let(definitions, body) => {
                    waiting.push(*body);
                    waiting.extend(definitions.into_iter().map(|definition| definition.body));
                }
                Term::Case(scrutinee, alts) => {
                    waiting.push(*scrutinee);
                    waiting.extend(alts.into_iter().map(|(_, body)| body));
                }
                Term::If(parts) | Term::Infix(parts) => waiting.extend(*parts),
                Term::List(items) | Term::Tuple(items) => waiting.extend(items),
                Term::Record(_, fields) => {
                    waiting.extend(fields.into_iter().map(|(_, value)| value))
                }
                Term::Field(inner, _) | Term::Cast(inner, _) | Term::Marked(_, inner) => {
                    waiting.push(*inner)
                }
            }
        }
    }
}
