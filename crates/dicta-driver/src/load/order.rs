//! Putting modules after their imports, and refusing the graphs for which that cannot be done.

use std::collections::VecDeque;

use dicta_base::{Map, Set};
use petgraph::algo::tarjan_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use super::{Node, faults};

/// The positions of the nodes, each after those it imports. Cycles are reported and cut.
pub(super) fn sort(nodes: &mut [Node]) -> Vec<usize> {
    for component in components(nodes) {
        break_cycles(nodes, component);
    }
    refuse_shared_names(nodes);
    components(nodes).concat()
}

fn targets(node: &Node) -> impl Iterator<Item = usize> {
    node.edges.iter().filter_map(|edge| edge.target)
}

/// The strongly connected components, imported ones first.
fn components(nodes: &[Node]) -> Vec<Vec<usize>> {
    let mut graph = DiGraph::<(), ()>::new();
    let indices: Vec<NodeIndex> = nodes.iter().map(|_| graph.add_node(())).collect();
    for (node, &from) in nodes.iter().zip(&indices) {
        graph.extend_with_edges(targets(node).map(|target| (from, indices[target])));
    }
    tarjan_scc(&graph)
        .into_iter()
        .map(|component| component.into_iter().map(NodeIndex::index).collect())
        .collect()
}

/// One module of the component gets the fault. Only the edges that lead towards it are kept, so that the rest depend
/// on it and are not checked.
fn break_cycles(nodes: &mut [Node], component: Vec<usize>) {
    let Some(&first) = component.iter().min() else {
        return;
    };
    if component.len() == 1 && targets(&nodes[first]).all(|target| target != first) {
        return;
    }
    let next = next_towards(nodes, &component, first);
    let route = |from: usize| std::iter::successors(Some(from), |node| next.get(node).copied());
    let exits = nodes[first].edges.iter().filter(|edge| {
        edge.target
            .is_some_and(|target| component.contains(&target))
    });
    let cycles = exits.map(|edge| {
        (
            edge.span,
            edge.target.into_iter().flat_map(route).collect::<Vec<_>>(),
        )
    });
    let Some((span, mut cycle)) = cycles.min_by_key(|(_, cycle)| cycle.len()) else {
        return;
    };
    cycle.rotate_right(1);
    let fault = faults::import_cycle(
        &cycle
            .iter()
            .map(|&node| nodes[node].name)
            .collect::<Vec<_>>(),
        span,
    );
    nodes[first].faults.push(fault);
    for &node in &component {
        let is_kept =
            |target: usize| !component.contains(&target) || next.get(&node) == Some(&target);
        nodes[node]
            .edges
            .retain(|edge| edge.target.is_none_or(is_kept));
    }
}

/// For each other node of the component, the next one on a shortest chain of imports to `goal`.
fn next_towards(nodes: &[Node], component: &[usize], goal: usize) -> Map<usize, usize> {
    let mut next = Map::default();
    let mut pending = VecDeque::from([goal]);
    while let Some(reached) = pending.pop_front() {
        for &node in component {
            if node != goal
                && !next.contains_key(&node)
                && targets(&nodes[node]).any(|target| target == reached)
            {
                next.insert(node, reached);
                pending.push_back(node);
            }
        }
    }
    next
}

/// A given file may bear the name of a module that lives elsewhere, but must not then depend on it: the entities of
/// the two could not be told apart.
fn refuse_shared_names(nodes: &mut [Node]) {
    let edges = nodes
        .iter()
        .flat_map(|node| node.edges.iter().map(|edge| (node.root.clone(), edge)));
    let imported: Map<_, usize> = edges
        .filter_map(|(root, edge)| Some(((root, edge.name), edge.target?)))
        .collect();
    for position in 0..nodes.len() {
        let node = &nodes[position];
        if let Some(&namesake) = imported.get(&(node.root.clone(), node.name))
            && namesake != position
            && reaches(nodes, position, namesake)
        {
            let fault = faults::name_taken(node.name, node.name_span, &nodes[namesake].path);
            nodes[position].faults.push(fault);
        }
    }
}

fn reaches(nodes: &[Node], from: usize, goal: usize) -> bool {
    let (mut seen, mut pending) = (Set::default(), vec![from]);
    while let Some(node) = pending.pop() {
        pending.extend(targets(&nodes[node]).filter(|&target| seen.insert(target)));
    }
    seen.contains(&goal)
}
