//! Which modules make up one program, when a folder may hold several.

use std::collections::BTreeMap;
use std::path::Path;

use dicta_base::{Map, Set};
use dicta_driver::{ModuleView, Snapshot};

/// The modules under one root are one program. But two modules of the same name, usually `Main`,
/// cannot be: then each is a program with its imports, and whatever none of them imports is one
/// more.
pub(super) fn programs(snapshot: &Snapshot) -> Vec<Vec<ModuleView<'_>>> {
    let mut roots: BTreeMap<&Path, Vec<ModuleView<'_>>> = BTreeMap::new();
    for module in snapshot.modules() {
        roots.entry(module.root()).or_default().push(module);
    }
    roots.into_values().flat_map(split).collect()
}

fn split(modules: Vec<ModuleView<'_>>) -> Vec<Vec<ModuleView<'_>>> {
    let mut counts: Map<_, usize> = Map::default();
    for module in &modules {
        *counts.entry(module.name()).or_default() += 1;
    }
    let entry_points = modules.iter().filter(|module| counts[&module.name()] > 1);
    let mut programs: Vec<_> = entry_points
        .map(|&module| with_imports(vec![module]))
        .collect();
    let covered: Set<&Path> = programs
        .iter()
        .flatten()
        .map(|module| module.real_path())
        .collect();
    programs.push(with_imports(
        modules
            .into_iter()
            .filter(|module| !covered.contains(module.real_path()))
            .collect(),
    ));
    programs
}

/// In the order of their names.
fn with_imports(mut pending: Vec<ModuleView<'_>>) -> Vec<ModuleView<'_>> {
    let mut found = BTreeMap::new();
    while let Some(module) = pending.pop() {
        if found.insert(module.name(), module).is_none() {
            pending.extend(module.imports());
        }
    }
    found.into_values().collect()
}
