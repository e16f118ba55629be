//! The module graph while it is being explored.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use dicta_base::{ModuleName, Symbol};
use dicta_source::{Diagnostic, Span};

use super::component::ComponentId;
use crate::db::File;
use crate::fault::Fault;

/// A file as a module of one component.
pub(super) struct Node {
    pub(super) file: File,
    pub(super) path: PathBuf,
    pub(super) real_path: Arc<Path>,
    pub(super) component: ComponentId,
    pub(super) name: ModuleName,
    pub(super) name_span: Span,
    /// Whether its component names it as `main-is`.
    pub(super) is_main: bool,
    /// Its `hs-boot` file, if something imports that.
    pub(super) boot: Option<usize>,
    pub(super) edges: Vec<Edge>,
    pub(super) faults: Vec<Diagnostic>,
}

/// An import that has been followed.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) written: Symbol,
    pub(super) span: Span,
    pub(super) name: ModuleName,
    /// A position among the nodes, or `None` for a module of the library.
    pub(super) target: Option<usize>,
}

impl Node {
    /// The nodes that have to be checked before it.
    pub(super) fn targets(&self) -> impl Iterator<Item = usize> {
        self.edges
            .iter()
            .filter_map(|edge| edge.target)
            .chain(self.boot)
    }

    pub(super) fn report(&mut self, fault: Fault<'_>) {
        self.faults.push(fault.into());
    }
}
