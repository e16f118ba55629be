//! The instances that no name in a goal leads to, for a module and everything below it.
//!
//! Each module inherits those of its imports, so in a chain of modules with an orphan each, plain
//! lists would make both inheriting and searching quadratic. Here a module shares most of its
//! imports' *segments*, each of which has one trie for many modules. Segments merge as the digits
//! of a binary counter carry, so there are never more than a logarithm of them.

use std::sync::Arc;

use dicta_base::{Map, ModuleName, Name};

use super::{Anchor, Index, Probe};

/// The [`Anchor::Orphan`] and [`Anchor::Nested`] instances that a module can see. Cheap to clone.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Orphans {
    by_owner: Arc<Map<Name, OrphanIndex>>,
}

impl Orphans {
    /// Takes note of the index that `module` has for `owner`, unless goals lead to it anyway.
    pub fn add(&mut self, module: ModuleName, owner: Name, index: &Arc<Index>) {
        if index.anchors().iter().any(|&anchor| anchor != Anchor::Head) {
            let by_owner = Arc::make_mut(&mut self.by_owner);
            by_owner.entry(owner).or_default().add(module, index);
        }
    }

    /// Adds all that an imported module can see.
    pub fn inherit(&mut self, imported: &Orphans) {
        if self.by_owner.is_empty() || Arc::ptr_eq(&self.by_owner, &imported.by_owner) {
            self.by_owner = imported.by_owner.clone();
            return;
        }
        for (&owner, theirs) in imported.by_owner.iter() {
            let by_owner = Arc::make_mut(&mut self.by_owner);
            by_owner.entry(owner).or_default().inherit(theirs);
        }
    }

    /// Those of one class or family, for [`Modules::orphans`](super::Modules::orphans).
    pub fn of(&self, owner: Name) -> Option<&OrphanIndex> {
        self.by_owner.get(&owner)
    }
}

/// The part of [`Orphans`] that concerns one class or family. Cheap to clone.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct OrphanIndex {
    /// The largest first. No module is in two of them.
    segments: Vec<Arc<Segment>>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Segment {
    indexes: Map<ModuleName, Arc<Index>>,
    merged: Index,
}

impl Segment {
    fn add(&mut self, module: ModuleName, index: &Arc<Index>) {
        self.merged.absorb(index);
        self.indexes.insert(module, index.clone());
    }
}

impl OrphanIndex {
    /// The modules with an instance whose key survives `probe`. One may come up several times.
    pub(super) fn modules_for(&self, probe: &Probe<'_>) -> impl Iterator<Item = ModuleName> {
        let mut found = Vec::new();
        for segment in &self.segments {
            segment.merged.search(probe, &mut found);
        }
        found.into_iter().map(Name::module)
    }

    fn module_count(&self) -> usize {
        self.segments.iter().map(|it| it.indexes.len()).sum()
    }

    fn add(&mut self, module: ModuleName, index: &Arc<Index>) {
        if self
            .segments
            .iter()
            .any(|it| it.indexes.contains_key(&module))
        {
            return;
        }
        let mut carried = Segment::default();
        carried.add(module, index);
        while let Some(last) = self
            .segments
            .pop_if(|it| it.indexes.len() <= carried.indexes.len())
        {
            for (&module, index) in &last.indexes {
                carried.add(module, index);
            }
        }
        self.segments.push(Arc::new(carried));
    }

    fn inherit(&mut self, imported: &OrphanIndex) {
        let mut smaller = imported.clone();
        if self.module_count() < smaller.module_count() {
            std::mem::swap(self, &mut smaller);
        }
        smaller
            .segments
            .retain(|theirs| !self.segments.iter().any(|own| Arc::ptr_eq(own, theirs)));
        for segment in smaller.segments {
            for (&module, index) in &segment.indexes {
                self.add(module, index);
            }
        }
    }
}
