//! The modules of a build, in the order in which they can be checked.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use dicta_cabal::ComponentName;

use crate::db::Module;

/// A module of a build. A plan is a list of these, each after those that it imports.
#[derive(Clone)]
pub(crate) struct Planned {
    pub(crate) module: Module,
    pub(crate) real_path: Arc<Path>,
    /// The folder under which its imports were first looked for.
    pub(crate) root: Arc<Path>,
    /// Those in which an import may find a module that is not the library's.
    pub(crate) folders: Arc<[PathBuf]>,
    /// Its `hs-boot` file, which is among its `imports`.
    pub(crate) boot: Option<Module>,
    /// The cabal component of which it is the `main-is`.
    pub(crate) main_of: Option<ComponentName>,
    /// Positions in the plan.
    pub(crate) imports: Vec<usize>,
    pub(crate) stamp: Stamp,
}

/// Stays the same for as long as the module's own inputs do.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Stamp {
    /// How often the session's module graph has changed.
    pub(crate) graph: u64,
    /// The latest edit to the module.
    pub(crate) text: u64,
}

/// The modules that are `chosen`, those above them, and all that any of these import.
pub(crate) fn around(plan: &[Planned], chosen: impl Fn(&Planned) -> bool) -> Vec<Planned> {
    let mut is_kept: Vec<bool> = Vec::new();
    for planned in plan {
        is_kept.push(chosen(planned) || planned.imports.iter().any(|&import| is_kept[import]));
    }
    for (position, planned) in plan.iter().enumerate().rev() {
        if is_kept[position] {
            for &import in &planned.imports {
                is_kept[import] = true;
            }
        }
    }
    let mut new_positions = Vec::new();
    let mut kept = Vec::new();
    for (planned, is_kept) in plan.iter().zip(is_kept) {
        new_positions.push(kept.len());
        if is_kept {
            let imports = planned
                .imports
                .iter()
                .map(|&old| new_positions[old])
                .collect();
            kept.push(Planned {
                imports,
                ..planned.clone()
            });
        }
    }
    kept
}
