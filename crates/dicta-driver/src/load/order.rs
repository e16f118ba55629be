//! Putting modules after their imports, and refusing the graphs for which that cannot be done.

use std::collections::VecDeque;

use dicta_base::{Map, Set};
use dicta_source::Span;
use petgraph::algo::tarjan_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use super::node::Node;
use super::paths;
use crate::fault::Fault;

/// The positions of the nodes, each after those it imports. Cycles are reported and cut.
pub(super) fn sort(nodes: &mut [Node]) -> Vec<usize> {
    for group in strongly_connected(nodes) {
        break_cycles(nodes, &group);
    }
    refuse_shared_names(nodes);
    strongly_connected(nodes).concat()
}

/// The groups of modules that all reach one another, imported ones first.
fn strongly_connected(nodes: &[Node]) -> Vec<Vec<usize>> {
    let mut graph = DiGraph::<(), ()>::new();
    let indices: Vec<NodeIndex> = nodes.iter().map(|_| graph.add_node(())).collect();
    for (node, &from) in nodes.iter().zip(&indices) {
        graph.extend_with_edges(node.targets().map(|target| (from, indices[target])));
    }
    let positions = |group: Vec<NodeIndex>| group.into_iter().map(NodeIndex::index).collect();
    tarjan_scc(&graph).into_iter().map(positions).collect()
}

/// One module of the group gets the fault. Only the edges that lead towards it are kept, so that
/// the rest depend on it and are not checked.
fn break_cycles(nodes: &mut [Node], group: &[usize]) {
    // The step from a module to its boot file is no import, so it cannot take the blame.
    let imports_within = |&&node: &&usize| {
        let mut targets = nodes[node].edges.iter().filter_map(|edge| edge.target);
        targets.any(|target| group.contains(&target))
    };
    let Some(&first) = group.iter().filter(imports_within).min() else {
        return;
    };
    let next = next_towards(nodes, group, first);
    let Some((import, rest)) = shortest_cycle(&nodes[first], group, &next) else {
        return;
    };
    let rest = rest.into_iter().map(|node| nodes[node].name).collect();
    let fault = Fault::ImportCycle {
        first: nodes[first].name,
        rest,
        import,
    };
    nodes[first].report(fault);
    for &node in group {
        nodes[node].boot.take_if(|boot| group.contains(boot));
        let is_kept = |target: usize| !group.contains(&target) || next.get(&node) == Some(&target);
        nodes[node]
            .edges
            .retain(|edge| edge.target.is_none_or(is_kept));
    }
}

/// For each other node of the group, the next one on a shortest chain of imports to `goal`.
fn next_towards(nodes: &[Node], group: &[usize], goal: usize) -> Map<usize, usize> {
    let mut next = Map::default();
    let mut pending = VecDeque::from([goal]);
    while let Some(reached) = pending.pop_front() {
        for &node in group {
            let imports_it = || nodes[node].targets().any(|target| target == reached);
            if node != goal && !next.contains_key(&node) && imports_it() {
                next.insert(node, reached);
                pending.push_back(node);
            }
        }
    }
    next
}

/// The import by which the cycle leaves `start`, and the nodes that it passes before it is back.
fn shortest_cycle(
    start: &Node,
    group: &[usize],
    next: &Map<usize, usize>,
) -> Option<(Span, Vec<usize>)> {
    let mut cycles = Vec::new();
    for edge in &start.edges {
        if let Some(target) = edge.target
            && group.contains(&target)
        {
            let route = std::iter::successors(Some(target), |node| next.get(node).copied());
            let mut passed: Vec<usize> = route.collect();
            passed.pop();
            cycles.push((edge.span, passed));
        }
    }
    cycles.into_iter().min_by_key(|(_, passed)| passed.len())
}

/// A given file may bear the name of a module that lives elsewhere, but must not then depend on
/// it: the entities of the two could not be told apart.
fn refuse_shared_names(nodes: &mut [Node]) {
    let mut imported = Map::default();
    for node in &*nodes {
        for edge in &node.edges {
            // A module may well depend on its own boot file.
            if let Some(target) = edge.target
                && !paths::is_boot(&nodes[target].path)
            {
                imported.insert((node.component, edge.name), target);
            }
        }
    }
    for position in 0..nodes.len() {
        let node = &nodes[position];
        if let Some(&namesake) = imported.get(&(node.component, node.name))
            && namesake != position
            && reaches(nodes, position, namesake)
        {
            let other = nodes[namesake].path.clone();
            let fault = Fault::NameTaken {
                name: node.name,
                header: node.name_span,
                other: &other,
            };
            nodes[position].report(fault);
        }
    }
}

fn reaches(nodes: &[Node], from: usize, goal: usize) -> bool {
    let mut seen = Set::default();
    let mut pending = vec![from];
    while let Some(node) = pending.pop() {
        pending.extend(nodes[node].targets().filter(|&target| seen.insert(target)));
    }
    seen.contains(&goal)
}
