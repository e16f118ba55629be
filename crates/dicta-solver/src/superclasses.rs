//! What follows from a class constraint through its superclasses.

use std::sync::Arc;

use dicta_base::{Name, known};
use dicta_types::{Class, Predicate, Type};

use crate::Solver;
use crate::limits::MAX_GIVENS;

/// How often one class may recur along a chain of superclasses, which `UndecidableSuperClasses` lets be endless.
const MAX_RECURRENCE: usize = 5;

/// Remembered for each class, since most classes need none of the work that these flags stand for.
#[derive(Clone, Default)]
pub(crate) struct ClassFacts {
    class: Option<Arc<Class>>,
    has_dependencies: bool,
    may_imply_equality: bool,
}

/// Whether a chain of superclasses that has passed through `path` may go on through `class`.
pub(crate) fn may_expand(path: &[Name], class: Name) -> bool {
    class.constraint_tuple_arity().is_some()
        || path.iter().filter(|&&seen| seen == class).count() < MAX_RECURRENCE
}

impl Solver<'_> {
    fn facts(&mut self, name: Name) -> &ClassFacts {
        if !self.classes.contains_key(&name) {
            // Entered first, so that a cycle of superclasses ends.
            self.classes.insert(name, ClassFacts::default());
            let class = self.env.class(name);
            let mut facts = ClassFacts {
                class: class.clone(),
                ..ClassFacts::default()
            };
            facts.may_imply_equality = name == known().coercible;
            for class in class.iter() {
                facts.has_dependencies = !class.fundeps.is_empty();
                for &superclass in &class.superclasses {
                    facts.may_imply_equality |= self.may_imply_equality(superclass);
                    facts.has_dependencies |= self.may_improve(superclass);
                }
            }
            self.classes.insert(name, facts);
        }
        &self.classes[&name]
    }

    /// The same as asking the environment, but remembered.
    pub fn class(&mut self, name: Name) -> Option<Arc<Class>> {
        self.facts(name).class.clone()
    }

    pub(crate) fn may_imply_equality(&mut self, constraint: Type) -> bool {
        match self.resolve(constraint).predicate() {
            Predicate::Class(class, _) => self.facts(class.name).may_imply_equality,
            Predicate::Equality(..) | Predicate::Irreducible => true,
            Predicate::Quantified => false,
        }
    }

    /// Whether the constraint can tell something about types, by a dependency or an equality.
    pub(crate) fn may_improve(&mut self, constraint: Type) -> bool {
        self.may_imply_equality(constraint)
            || constraint
                .as_con()
                .is_some_and(|(class, _)| self.facts(class.name).has_dependencies)
    }

    /// The constraint itself, and then all of its superclasses.
    pub fn implied_by(&mut self, constraint: Type) -> Vec<Type> {
        let mut implied = Vec::new();
        self.collect_implied(constraint, &mut Vec::new(), &mut implied);
        implied
    }

    fn collect_implied(&mut self, constraint: Type, path: &mut Vec<Name>, implied: &mut Vec<Type>) {
        if implied.len() > MAX_GIVENS || implied.iter().any(|seen| seen.same(constraint)) {
            return;
        }
        implied.push(constraint);
        if let Predicate::Class(con, args) = constraint.predicate()
            && may_expand(path, con.name)
            && let Some(class) = self.class(con.name)
        {
            path.push(con.name);
            class
                .superclasses_at(args)
                .into_iter()
                .for_each(|parent| self.collect_implied(parent, path, implied));
            path.pop();
        }
    }

    /// Drops each constraint that repeats another, or that follows from another's superclasses.
    pub fn minimise(&mut self, constraints: &[Type]) -> Vec<Type> {
        let mut kept: Vec<(Type, Vec<Type>)> = Vec::new();
        for &constraint in constraints {
            if !kept
                .iter()
                .any(|(_, implied)| implied.iter().any(|ty| ty.same(constraint)))
            {
                let implied = self.implied_by(constraint);
                kept.retain(|(earlier, _)| !implied.iter().any(|ty| ty.same(*earlier)));
                kept.push((constraint, implied));
            }
        }
        kept.into_iter().map(|(constraint, _)| constraint).collect()
    }
}
