//! The candidates for a word, and their order.

use dicta_base::{Name, Namespace, Set};
use dicta_driver::ModuleView;
use dicta_hir::Export;
use dicta_types::{Entities, Entity, Type, ValueRole};

use crate::matching::{Likeness, likeness};
use crate::outline::Sort;
use crate::types;

#[derive(Debug)]
pub struct Completion {
    pub label: String,
    pub sort: Sort,
    /// Its type or its kind.
    pub detail: Option<String>,
    /// What it names at the top level, whose definition has its documentation.
    pub entity: Option<Name>,
}

/// Among equally good matches, the nearer comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Distance {
    Local,
    Module,
    Program,
    Library,
}

struct Candidate {
    rank: (Likeness, Distance),
    completion: Completion,
}

pub(super) struct Offer<'a> {
    module: ModuleView<'a>,
    typed: &'a str,
    /// The first to take a label keeps it, as a local variable hides a top-level one.
    taken: Set<String>,
    candidates: Vec<Candidate>,
}

impl<'a> Offer<'a> {
    pub(super) fn new(module: ModuleView<'a>, typed: &'a str) -> Self {
        Self {
            module,
            typed,
            taken: Set::default(),
            candidates: Vec::new(),
        }
    }

    fn add(&mut self, label: &str, sort: Sort, distance: Distance) -> Option<&mut Completion> {
        let likeness = likeness(self.typed, label)?;
        // Nearly any name has a few given letters somewhere inside it, but a module is often known
        // by its last part.
        if likeness == Likeness::Inside && sort != Sort::Module || !self.taken.insert(label.into())
        {
            return None;
        }
        self.candidates.push(Candidate {
            rank: (likeness, distance),
            completion: Completion {
                label: label.to_owned(),
                sort,
                detail: None,
                entity: None,
            },
        });
        self.candidates.last_mut().map(|it| &mut it.completion)
    }

    pub(super) fn words(&mut self, words: impl IntoIterator<Item = impl AsRef<str>>, sort: Sort) {
        for word in words {
            self.add(word.as_ref(), sort, Distance::Library);
        }
    }

    pub(super) fn local(&mut self, name: &str, sort: Sort, ty: Option<Type>) {
        if let Some(completion) = self.add(name, sort, Distance::Local) {
            completion.detail = ty.and_then(types::shown);
        }
    }

    pub(super) fn entity(&mut self, label: &str, entity: Export) {
        let name = entity.name;
        let distance = match name.module() {
            home if home.in_library => Distance::Library,
            home if home == self.module.name() => Distance::Module,
            _ => Distance::Program,
        };
        let sort = match name.namespace() {
            Namespace::Type => Sort::Type,
            Namespace::Constructor => Sort::Constructor,
            Namespace::Value => Sort::Function,
        };
        if let Some(completion) = self.add(label, sort, distance) {
            completion.entity = Some(name);
        }
    }

    /// The best candidates, and whether there were more. Only their types are looked up.
    pub(super) fn best(mut self, most: usize) -> (Vec<Completion>, bool) {
        self.candidates.sort_by(|left, right| {
            (left.rank, &left.completion.label).cmp(&(right.rank, &right.completion.label))
        });
        let has_more = self.candidates.len() > most;
        let best = self.candidates.into_iter().take(most);
        let mut best: Vec<Completion> = best.map(|it| it.completion).collect();
        if let Some(env) = self.module.env() {
            for completion in &mut best {
                describe(&env, completion);
            }
        }
        (best, has_more)
    }
}

fn describe(entities: &dyn Entities, completion: &mut Completion) {
    let Some(name) = completion.entity else {
        return;
    };
    completion.detail = types::type_or_kind(entities, name).and_then(types::shown);
    completion.sort = match entities.entity(name) {
        Some(Entity::Class(_)) => Sort::Class,
        Some(Entity::Value(value)) => match value.role {
            ValueRole::Method { .. } => Sort::Method,
            ValueRole::Field { .. } => Sort::Field,
            ValueRole::Plain | ValueRole::Primitive => Sort::Function,
        },
        _ => completion.sort,
    };
}
