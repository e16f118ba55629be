//! The notation that Core is shown in. Patterns are terms too.

use dicta_base::Name;

use crate::Local;

pub(super) enum Term {
    Local(Local),
    Global(Name),
    /// A variable where it is bound, and its type if that is shown.
    Binder(Binding, Option<String>),
    /// Text that never needs parentheses.
    Atom(String),
    App(Box<Term>, Vec<Term>),
    Infix(Box<Term>, Name, Box<Term>),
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
}

#[derive(Clone, Copy)]
pub(super) enum Binding {
    /// Shown by name even if nothing uses it.
    Named(Local),
    /// Shown as `_` if nothing uses it.
    Optional(Local),
}

pub(super) struct Definition {
    /// A [`Term::Local`] or a [`Term::Global`].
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
                Term::Infix(left, _, right) | Term::Step(left, right) => {
                    waiting.extend([*left, *right])
                }
                Term::Let(definitions, body) => {
                    waiting.push(*body);
                    waiting.extend(definitions.into_iter().map(|definition| definition.body));
                }
                Term::Case(scrutinee, alts) => {
                    waiting.push(*scrutinee);
                    waiting.extend(alts.into_iter().map(|(_, body)| body));
                }
                Term::If(parts) => waiting.extend(*parts),
                Term::List(items) | Term::Tuple(items) => waiting.extend(items),
                Term::Record(_, fields) => {
                    waiting.extend(fields.into_iter().map(|(_, value)| value))
                }
                Term::Field(inner, _) | Term::Cast(inner, _) => waiting.push(*inner),
            }
        }
    }
}
