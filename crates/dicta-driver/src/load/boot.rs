//! Which modules see an `hs-boot` file in place of the module that it stands for.

use dicta_base::{Map, Set};

use super::node::Node;

/// For each node, the boot files below it whose own modules are not. `order` has each node after
/// those that it imports.
pub(super) fn stand_ins(nodes: &[Node], order: &[usize]) -> Vec<Vec<usize>> {
    let mut stand_ins = vec![Vec::new(); nodes.len()];
    let modules: Map<usize, usize> = nodes
        .iter()
        .enumerate()
        .filter_map(|(position, node)| Some((node.boot?, position)))
        .collect();
    if modules.is_empty() {
        return stand_ins;
    }
    // The boot files, and the modules that have one, at or below each node.
    let mut reached: Vec<Set<usize>> = vec![Set::default(); nodes.len()];
    for &position in order {
        let node = &nodes[position];
        let mut here: Set<usize> = node
            .targets()
            .flat_map(|target| &reached[target])
            .copied()
            .collect();
        if node.boot.is_some() || modules.contains_key(&position) {
            here.insert(position);
        }
        for &boot in &here {
            if boot != position
                && modules
                    .get(&boot)
                    .is_some_and(|module| !here.contains(module))
            {
                stand_ins[position].push(boot);
            }
        }
        stand_ins[position].sort_unstable();
        reached[position] = here;
    }
    stand_ins
}
