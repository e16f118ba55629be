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

/// Tarjan's algorithm, with a stack of its own in place of recursion.
struct Search {
    states: Vec<State>,
    open: Vec<usize>,
    path: Vec<Visit>,
    found: Vec<Component>,
}

/// The strongly connected components of the graph in which node `n` depends on `edges[n]`. Each is
/// sorted, and comes after those it depends on and otherwise in the order of the nodes.
pub(crate) fn components(edges: &[Vec<usize>]) -> Vec<Component> {
    let mut search = Search {
        states: vec![State::Unseen; edges.len()],
        open: Vec::new(),
        path: Vec::new(),
        found: Vec::with_capacity(edges.len()),
    };
    for root in 0..edges.len() {
        search.reach(root);
        while let Some(visit) = search.path.last_mut() {
            match edges[visit.node].get(visit.next_edge) {
                Some(&target) => {
                    visit.next_edge += 1;
                    search.reach(target);
                }
                None => search.leave(),
            }
        }
    }
    debug_assert!(search.open.is_empty());
    search.found
}

impl Search {
    fn reach(&mut self, node: usize) {
        match self.states[node] {
            State::Unseen => {
                let height = self.open.len();
                self.states[node] = State::Open(height);
                self.open.push(node);
                self.path.push(Visit {
                    node,
                    next_edge: 0,
                    height,
                    lowest: height,
                });
            }
            State::Open(height) => self.lower_to(height),
            State::Done => {}
        }
    }

    fn lower_to(&mut self, height: usize) {
        if let Some(visit) = self.path.last_mut() {
            visit.lowest = visit.lowest.min(height);
        }
    }

    fn leave(&mut self) {
        let Some(visit) = self.path.pop() else {
            return;
        };
        if visit.lowest < visit.height {
            return self.lower_to(visit.lowest);
        }
        let mut component: Component = self.open.drain(visit.height..).collect();
        for &node in &component {
            self.states[node] = State::Done;
        }
        component.sort_unstable();
        self.found.push(component);
    }
}

pub(crate) fn is_cyclic(component: &[usize], edges: &[Vec<usize>]) -> bool {
    match *component {
        [only] => edges[only].contains(&only),
        _ => true,
    }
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
