//! The size rule applied only where resolution could come back to an instance (rule T5).
//!
//! In the graph, an instance leads to each constraint of its context, and a constraint to each instance that unifies
//! with it. Constraints are shared, so that `Eq a` is joined to all the `Eq` instances only once.

use std::collections::VecDeque;
use std::sync::Arc;

use dicta_base::{Map, Name, Set};
use dicta_types::{Instance, Predicate, Shape, Type};
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::NodeFiltered;

use super::{SizeFault, paterson};
use crate::index::Instances;
use crate::overlap::unifying_instances;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CycleFault {
    /// The new instance that closes the cycle.
    pub blamed: Name,
    /// Each instance with the constraint that leads to the next. The first constraint is the one that is too big, and
    /// its instance may be an imported one.
    pub cycle: Vec<(Arc<Instance>, Type)>,
    pub fault: SizeFault,
}

/// Finds the cycles that the `new` instances close. `source` holds them, and all that their module imports.
pub fn check_cycles(source: &dyn Instances, new: &[Arc<Instance>]) -> Vec<CycleFault> {
    let graph = Graph::reachable_from(source, new);
    let new: Set<Name> = new.iter().map(|instance| instance.name).collect();
    let is_new = |node| {
        graph
            .instance(node)
            .is_some_and(|instance| new.contains(&instance.name))
    };
    let (all, imported) = (
        graph.components(|_| true),
        graph.components(|node| !is_new(node)),
    );
    let mut faults: Vec<CycleFault> = Vec::new();
    for node in graph.edges.node_indices() {
        let Some(instance) = graph.instance(node) else {
            continue;
        };
        // A cycle of imported instances alone was allowed where it was declared.
        let closes = |&next: &NodeIndex| {
            all[&node] == all[&next] && imported.get(&node) != Some(&imported[&next])
        };
        let fault = graph.edges.neighbors(node).filter(closes).find_map(|next| {
            let (_, fault) = paterson(&[graph.constraint(node, next)], instance.head()).err()?;
            let cycle = graph.cycle(node, next);
            let blamed = cycle
                .iter()
                .map(|(instance, _)| instance.name)
                .find(|name| new.contains(name))?;
            Some(CycleFault {
                blamed,
                cycle,
                fault,
            })
        });
        faults.extend(fault);
    }
    let mut blamed = Set::default();
    faults.retain(|fault| blamed.insert(fault.blamed));
    faults
}

enum Node {
    Instance(Arc<Instance>),
    Constraint,
}

#[derive(Default)]
struct Graph {
    /// An edge carries the constraint at one of its ends.
    edges: DiGraph<Node, Type>,
    instances: Map<Name, NodeIndex>,
    constraints: Map<Type, NodeIndex>,
    unexplored: Vec<(NodeIndex, Arc<Instance>)>,
}

impl Graph {
    fn reachable_from(source: &dyn Instances, roots: &[Arc<Instance>]) -> Self {
        let mut graph = Self::default();
        for root in roots {
            graph.instance_node(root.clone());
        }
        while let Some((node, instance)) = graph.unexplored.pop() {
            instance
                .context
                .iter()
                .for_each(|&constraint| graph.add_constraint(source, node, constraint));
        }
        graph
    }

    fn instance_node(&mut self, instance: Arc<Instance>) -> NodeIndex {
        *self.instances.entry(instance.name).or_insert_with(|| {
            let node = self.edges.add_node(Node::Instance(instance.clone()));
            self.unexplored.push((node, instance));
            node
        })
    }

    fn add_constraint(&mut self, source: &dyn Instances, from: NodeIndex, constraint: Type) {
        let node = match (
            conclusion(constraint).predicate(),
            self.constraints.get(&constraint),
        ) {
            (Predicate::Class(class, components), _)
                if class.name.constraint_tuple_arity().is_some() =>
            {
                return components
                    .iter()
                    .for_each(|&component| self.add_constraint(source, from, component));
            }
            (_, Some(&node)) => node,
            (Predicate::Class(class, args), None) => {
                let node = self.edges.add_node(Node::Constraint);
                self.constraints.insert(constraint, node);
                for instance in unifying_instances(source, class.name, args) {
                    let to = self.instance_node(instance);
                    self.edges.add_edge(node, to, constraint);
                }
                node
            }
            // A constraint whose class is not known yet could be anything, the instance's own head included.
            (Predicate::Irreducible, None) => {
                let node = self.edges.add_node(Node::Constraint);
                self.edges.add_edge(node, from, constraint);
                node
            }
            (Predicate::Equality(..) | Predicate::Quantified, None) => return,
        };
        self.edges.add_edge(from, node, constraint);
    }

    fn instance(&self, node: NodeIndex) -> Option<&Arc<Instance>> {
        if let Node::Instance(instance) = &self.edges[node] {
            Some(instance)
        } else {
            None
        }
    }

    fn constraint(&self, from: NodeIndex, to: NodeIndex) -> Type {
        self.edges
            .find_edge(from, to)
            .map_or_else(Type::error, |edge| self.edges[edge])
    }

    /// The strongly connected component of each node that is kept.
    fn components(&self, keep: impl Fn(NodeIndex) -> bool) -> Map<NodeIndex, usize> {
        let components = kosaraju_scc(&NodeFiltered::from_fn(&self.edges, keep))
            .into_iter()
            .enumerate();
        components
            .flat_map(|(id, nodes)| nodes.into_iter().map(move |node| (node, id)))
            .collect()
    }

    /// A shortest cycle that starts with the edge from the instance `start` to the constraint `next`.
    fn cycle(&self, start: NodeIndex, next: NodeIndex) -> Vec<(Arc<Instance>, Type)> {
        let mut reached_from = Map::from_iter([(next, start)]);
        let mut queue = VecDeque::from([next]);
        while let Some(node) = queue
            .pop_front()
            .filter(|_| !reached_from.contains_key(&start))
        {
            for successor in self.edges.neighbors(node) {
                reached_from.entry(successor).or_insert_with(|| {
                    queue.push_back(successor);
                    node
                });
            }
        }
        let (mut cycle, mut node) = (Vec::new(), start);
        loop {
            let previous = reached_from[&node];
            cycle.extend(
                self.instance(previous)
                    .map(|instance| (instance.clone(), self.constraint(previous, node))),
            );
            if previous == start {
                cycle.reverse();
                return cycle;
            }
            node = previous;
        }
    }
}

/// What a quantified constraint concludes, for variables that nothing else mentions.
fn conclusion(constraint: Type) -> Type {
    let mut index = u32::MAX >> 1;
    let mut body = constraint;
    while body.is_quantified() {
        body = body.open_with(|binder| {
            index -= 1;
            Some(dicta_types::TyVar::declared(index, binder.name, binder.kind).ty())
        });
        if let Shape::Qualified(..) = body.shape() {
            body = body.split_context().1;
        }
    }
    body
}
