//! What follows from a class constraint through its superclasses.

use std::sync::Arc;

use dicta_base::{Map, Name, known, with_stack_room};
use dicta_instenv::evidence::may_expand;
use dicta_types::{Class, Predicate, Shape, Type};

use crate::env::Env;

/// The most constraints that may be given at one place, superclasses included.
pub(crate) const MAX_GIVENS: usize = 10_000;

/// The classes that one run has met. Most need none of the work that a dependency or an equality
/// among the superclasses would bring, so that is remembered for each.
pub(crate) struct Classes<'e> {
    env: &'e dyn Env,
    summaries: Map<Name, Summary>,
}

#[derive(Clone, Default)]
struct Summary {
    class: Option<Arc<Class>>,
    has_dependencies: bool,
    may_imply_equality: bool,
}

impl<'e> Classes<'e> {
    pub(crate) fn new(env: &'e dyn Env) -> Self {
        Self {
            env,
            summaries: Map::default(),
        }
    }

    pub(crate) fn get(&mut self, name: Name) -> Option<Arc<Class>> {
        self.summary(name).class.clone()
    }

    fn summary(&mut self, name: Name) -> &Summary {
        if !self.summaries.contains_key(&name) {
            // Entered first, so that a cycle of superclasses ends.
            self.summaries.insert(name, Summary::default());
            let summary = with_stack_room(|| self.summarise(name));
            self.summaries.insert(name, summary);
        }
        &self.summaries[&name]
    }

    fn summarise(&mut self, name: Name) -> Summary {
        let mut summary = Summary {
            may_imply_equality: name == known().coercible,
            ..Summary::default()
        };
        let Some(class) = self.env.class(name) else {
            return summary;
        };
        summary.has_dependencies = !class.fundeps.is_empty();
        for &superclass in &class.superclasses {
            summary.may_imply_equality |= self.may_imply_equality(superclass);
            summary.has_dependencies |=
                self.may_improve(superclass) || is_quantified_equality(superclass);
        }
        summary.class = Some(class);
        summary
    }

    pub(crate) fn may_imply_equality(&mut self, constraint: Type) -> bool {
        match constraint.predicate() {
            Predicate::Class(class, _) => self.summary(class.name).may_imply_equality,
            Predicate::Equality(..) | Predicate::Irreducible => true,
            Predicate::Quantified => false,
        }
    }

    /// Whether the constraint can tell something about types, by a dependency or an equality.
    pub(crate) fn may_improve(&mut self, constraint: Type) -> bool {
        self.may_imply_equality(constraint)
            || constraint
                .as_con()
                .is_some_and(|(class, _)| self.summary(class.name).has_dependencies)
    }

    /// The constraint itself, and then all of its superclasses.
    pub(crate) fn implied_by(&mut self, constraint: Type) -> Vec<Type> {
        let mut implied = Vec::new();
        self.collect_implied(constraint, &mut Vec::new(), &mut implied);
        implied
    }

    fn collect_implied(&mut self, constraint: Type, path: &mut Vec<Name>, implied: &mut Vec<Type>) {
        if implied.len() > MAX_GIVENS || contains(implied, constraint) {
            return;
        }
        implied.push(constraint);
        if let Predicate::Class(con, args) = constraint.predicate()
            && may_expand(path, con.name)
            && let Some(class) = self.get(con.name)
        {
            path.push(con.name);
            for superclass in class.superclasses_at(args) {
                with_stack_room(|| self.collect_implied(superclass, path, implied));
            }
            path.pop();
        }
    }

    /// Drops each constraint that repeats another, or that follows from another's superclasses.
    pub(crate) fn minimise(&mut self, constraints: &[Type]) -> Vec<Type> {
        let mut kept: Vec<(Type, Vec<Type>)> = Vec::new();
        for &constraint in constraints {
            if kept
                .iter()
                .any(|(_, implied)| contains(implied, constraint))
            {
                continue;
            }
            let implied = self.implied_by(constraint);
            kept.retain(|&(earlier, _)| !contains(&implied, earlier));
            kept.push((constraint, implied));
        }
        kept.into_iter().map(|(constraint, _)| constraint).collect()
    }
}

fn contains(constraints: &[Type], constraint: Type) -> bool {
    constraints.iter().any(|other| other.same(constraint))
}

fn is_quantified_equality(mut constraint: Type) -> bool {
    while let Shape::Forall(_, body) = constraint.shape() {
        constraint = body;
    }
    matches!(constraint.predicate(), Predicate::Equality(..))
}
