//! The size rule applied only where resolution could come back to an instance (rule T5).
//!
//! In the graph, an instance leads to each constraint of its context, and a constraint to each
//! instance that unifies with it. Constraints are shared, so that `Eq a` is joined to all the `Eq`
//! instances only once.

use std::collections::VecDeque;
use std::sync::Arc;

use dicta_base::{Map, Name, Set, with_stack_room};
use dicta_types::{Instance, Predicate, TyVar, Type};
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
    /// Each instance with the constraint that leads to the next. The first constraint is the one
    /// that is too big, and its instance may be an imported one.
    pub cycle: Vec<(Arc<Instance>, Type)>,
    pub fault: SizeFault,
}

/// Finds the cycles that the `new` instances close. `source` holds them, and all that their module
/// imports.
pub fn check_cycles(source: &dyn Instances, new: &[Arc<Instance>]) -> Vec<CycleFault> {
    let graph = Graph::reachable_from(source, new);
    let new: Set<Name> = new.iter().map(|instance| instance.name).collect();
    let is_imported = |node| {
        graph
            .instance(node)
            .is_none_or(|it| !new.contains(&it.name))
    };
    let components = graph.components(|_| true);
    let imported_components = graph.components(is_imported);

    let mut faults = Vec::new();
    let mut blamed_already = Set::default();
    for node in graph.edges.node_indices() {
        let Some(instance) = graph.instance(node) else {
            continue;
        };
        for next in graph.edges.neighbors(node) {
            // A cycle of imported instances alone was allowed where it was declared.
            let is_old = imported_components.get(&node) == Some(&imported_components[&next]);
            if components[&node] != components[&next] || is_old {
                continue;
            }
            let Err((_, fault)) = paterson(&[graph.constraint(node, next)], instance.head()) else {
                continue;
            };
            let cycle = graph.cycle(node, next);
            let mut members = cycle.iter().map(|(instance, _)| instance.name);
            let Some(blamed) = members.find(|name| new.contains(name)) else {
                continue;
            };
            if blamed_already.insert(blamed) {
                faults.push(CycleFault {
                    blamed,
                    cycle,
                    fault,
                });
            }
            break;
        }
    }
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
            for &constraint in &instance.context {
                graph.add_constraint(source, node, constraint);
            }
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
        let predicate = conclusion(constraint).predicate();
        let node = match (predicate, self.constraints.get(&constraint)) {
            (Predicate::Class(class, components), _)
                if class.name.constraint_tuple_arity().is_some() =>
            {
                for &component in components {
                    with_stack_room(|| self.add_constraint(source, from, component));
                }
                return;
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
            // A constraint whose class is not known yet could be anything, the instance's own head
            // included.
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
        let kept = NodeFiltered::from_fn(&self.edges, keep);
        let mut component_of = Map::default();
        for (component, nodes) in kosaraju_scc(&kept).into_iter().enumerate() {
            component_of.extend(nodes.into_iter().map(|node| (node, component)));
        }
        component_of
    }

    /// A shortest cycle that starts with the edge from the instance `start` to the constraint
    /// `next`.
    fn cycle(&self, start: NodeIndex, next: NodeIndex) -> Vec<(Arc<Instance>, Type)> {
        let mut reached_from = Map::from_iter([(next, start)]);
        let mut queue = VecDeque::from([next]);
        while !reached_from.contains_key(&start)
            && let Some(node) = queue.pop_front()
        {
            for successor in self.edges.neighbors(node) {
                reached_from.entry(successor).or_insert_with(|| {
                    queue.push_back(successor);
                    node
                });
            }
        }
        let mut cycle = Vec::new();
        let mut node = start;
        loop {
            let previous = reached_from[&node];
            if let Some(instance) = self.instance(previous) {
                cycle.push((instance.clone(), self.constraint(previous, node)));
            }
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
            Some(TyVar::declared(index, binder.name, binder.kind).ty())
        });
        body = body.split_context().1;
    }
    body
}
