//! Dependency order, for bindings and for type declarations.

use smallvec::SmallVec;

pub(crate) type Component = SmallVec<[usize; 2]>;

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Unseen,
    /// At this height on the stack of nodes that have no component yet.
    Open(usize),
    Done,
}

/// A node on the path of the search.
struct Visit {
    node: usize,
    next_edge: usize,
    height: usize,
    /// The lowest open node that it is known to reach.
    lowest: usize,
}

/// The strongly connected components of the graph in which node `n` depends on `edges[n]`. Each is sorted, and comes
/// after those it depends on and otherwise in the order of the nodes. This is Tarjan's algorithm, without recursion.
pub(crate) fn components(edges: &[Vec<usize>]) -> Vec<Component> {
    let mut states = vec![State::Unseen; edges.len()];
    let (mut open, mut path, mut found) = (
        Vec::new(),
        Vec::<Visit>::new(),
        Vec::with_capacity(edges.len()),
    );
    let mut roots = 0..edges.len();
    loop {
        let target = match path.last_mut() {
            Some(visit) => edges[visit.node]
                .get(visit.next_edge)
                .copied()
                .inspect(|_| visit.next_edge += 1),
            None => roots.next(),
        };
        let reached = match target.map(|node| (node, states[node])) {
            Some((node, State::Unseen)) => {
                states[node] = State::Open(open.len());
                path.push(Visit {
                    node,
                    next_edge: 0,
                    height: open.len(),
                    lowest: open.len(),
                });
                open.push(node);
                continue;
            }
            Some((_, State::Done)) => continue,
            Some((_, State::Open(height))) => height,
            None => {
                let Some(visit) = path.pop() else {
                    return found;
                };
                if visit.lowest == visit.height {
                    let mut component: Component = open.drain(visit.height..).collect();
                    component
                        .iter()
                        .for_each(|&node| states[node] = State::Done);
                    component.sort_unstable();
                    found.push(component);
                }
                visit.lowest
            }
        };
        if let Some(visit) = path.last_mut() {
            visit.lowest = visit.lowest.min(reached);
        }
    }
}

pub(crate) fn is_cyclic(component: &[usize], edges: &[Vec<usize>]) -> bool {
    !matches!(*component, [only] if !edges[only].contains(&only))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dependencies_come_first_and_the_rest_keep_their_order() {
        let edges = [vec![3], vec![], vec![4], vec![2, 3], vec![3], vec![5, 1]];
        let found: Vec<Vec<usize>> = components(&edges)
            .iter()
            .map(|component| component.to_vec())
            .collect();
        assert_eq!(found, [vec![2, 3, 4], vec![0], vec![1], vec![5]]);
        assert!(is_cyclic(&[5], &edges) && !is_cyclic(&[0], &edges));
    }

    #[test]
    fn a_long_chain_needs_no_stack() {
        let edges: Vec<_> = (1..500_000)
            .map(|next| vec![next])
            .chain([vec![]])
            .collect();
        assert_eq!(components(&edges)[0][..], [499_999]);
    }
}
