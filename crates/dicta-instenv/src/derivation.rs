//! What [`resolve`](crate::resolve) returns: a derivation, and from that a dictionary in Core.

use std::sync::Arc;

use dicta_base::{ModuleName, Name, Namespace, known, sym};
use dicta_core::{Expr, LintEnv, Param, TopBinding};
use dicta_types::{Annotations, Entities, Entity, TyCon, Type, builtin};

use crate::evidence::{EvidenceId, Graph, open_term};
use crate::family::{data_instance, reduce};
use crate::index::Instances;
use crate::lookup::Lookup;
use crate::rule::Rule;

/// How a goal follows from its givens and the instances, as far as it does.
#[derive(Clone, Debug)]
pub struct Derivation {
    graph: Graph<()>,
    root: EvidenceId<()>,
    obstacles: Vec<(EvidenceId<()>, Obstacle)>,
}

/// Why a goal has no rule.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Obstacle {
    /// The instances were searched, and none was chosen.
    Lookup(Lookup),
    /// The goal is of a sort that has no instances, such as `Int ~ Bool`.
    NoRule,
    /// A rule applies, but has a variable that only a functional dependency could determine.
    NeedsUnification,
    /// Rule L9: the goals, or the reductions of a family, went on too long.
    Endless,
}

impl Derivation {
    pub(crate) fn new(
        graph: Graph<()>,
        root: EvidenceId<()>,
        obstacles: Vec<(EvidenceId<()>, Obstacle)>,
    ) -> Self {
        Self {
            graph,
            root,
            obstacles,
        }
    }

    /// The goal that was asked about.
    pub fn root(&self) -> Goal<'_> {
        Goal {
            graph: &self.graph,
            id: self.root,
        }
    }

    /// The goals that have no rule, each with the reason. The derivation is complete if there are
    /// none.
    pub fn unsolved(&self) -> impl Iterator<Item = (Goal<'_>, &Obstacle)> {
        let graph = &self.graph;
        self.obstacles
            .iter()
            .map(move |(id, obstacle)| (Goal { graph, id: *id }, obstacle))
    }

    /// The evidence for a complete derivation, as a function of its variables and givens.
    pub fn dictionary(&self) -> Option<Dictionary> {
        if !self.obstacles.is_empty() {
            return None;
        }
        let goal = &self.graph.evidence[self.root];
        let vars = &self.graph.scopes[goal.scope].skolems;
        let term = open_term(&self.graph, self.root, &|ty| ty, &|()| None);
        let context: Vec<Type> = term.givens.iter().map(|given| given.ty).collect();
        let mut params: Vec<Param> = vars.iter().copied().map(Param::Type).collect();
        params.extend(term.givens.into_iter().map(Param::Dictionary));
        let mut value = term.value;
        if !params.is_empty() {
            value = Expr::Lam(params, Box::new(value));
        }
        Some(Dictionary(TopBinding {
            name: Name::new(
                ModuleName::user("$Goal"),
                Namespace::Value,
                sym!("dictionary"),
            ),
            ty: Type::forall(vars, Type::qualified(&context, goal.ty)),
            value,
        }))
    }
}

/// One constraint of a derivation.
#[derive(Clone, Copy, Debug)]
pub struct Goal<'d> {
    graph: &'d Graph<()>,
    id: EvidenceId<()>,
}

impl<'d> Goal<'d> {
    pub fn constraint(self) -> Type {
        self.graph.evidence[self.id].ty
    }

    pub fn rule(self) -> &'d Rule {
        &self.graph.evidence[self.id].rule
    }

    /// The goals from which its rule proves it. That of [`Rule::Same`] may be one of the goals on
    /// the way here, so a walk that is to end must stop there.
    pub fn premises(self) -> impl Iterator<Item = Goal<'d>> {
        let premises = self.graph.evidence[self.id].premises.iter();
        premises.map(move |&id| Goal { id, ..self })
    }
}

/// A closed term of dicta's Core. It can be printed and type-checked, but its form is not stable,
/// and so not shown.
#[derive(Clone, Debug)]
pub struct Dictionary(TopBinding);

impl Dictionary {
    /// `forall vars. givens => goal`.
    pub fn ty(&self) -> Type {
        self.0.ty
    }

    /// Its signature and definition, as `dicta core` prints them.
    pub fn print(&self, source: &dyn Instances) -> String {
        let bindings = std::slice::from_ref(&self.0);
        dicta_core::print(bindings, &WithBuiltins(source), dicta_core::Detail::Plain)
    }

    /// Checks that the term has its type, with a checker that shares no code with resolution.
    pub fn lint(&self, source: &dyn Instances) -> Result<(), String> {
        let mut errors = dicta_core::lint(std::slice::from_ref(&self.0), &WithBuiltins(source));
        errors.pop().map_or(Ok(()), |error| Err(error.to_string()))
    }
}

/// A source of instances need not know the types and classes that have no module.
pub(crate) struct WithBuiltins<'s>(pub(crate) &'s dyn Instances);

impl Entities for WithBuiltins<'_> {
    fn entity(&self, name: Name) -> Option<Entity> {
        if name.module() == known().builtin {
            builtin::entity(name)
        } else {
            self.0.entity(name)
        }
    }

    fn annotations(&self, name: Name) -> Option<Arc<Annotations>> {
        self.0.annotations(name)
    }
}

impl LintEnv for WithBuiltins<'_> {
    fn reduce(&self, family: TyCon, args: &[Type]) -> Option<Type> {
        match reduce(self.0, family.name, args) {
            Some(reduction) => Some(reduction.result),
            None => data_instance(self.0, family.name, args).map(|(_, ty)| ty),
        }
    }
}
