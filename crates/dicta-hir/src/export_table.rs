//! Exports, indexed by spelling and by parent.

use std::collections::hash_map::Entry;

use dicta_base::{Map, Name};

use crate::export::{Export, Spelling};

#[derive(Debug, Default)]
pub(crate) struct ExportTable {
    /// Sorted, so that siblings lie together and the order of declarations does not matter.
    entries: Vec<Export>,
    /// The first entry with each spelling.
    positions: Map<Spelling, u32>,
    /// All the entries with each spelling that has several, as only fields can.
    namesakes: Map<Spelling, Vec<Export>>,
}

impl ExportTable {
    pub(crate) fn new(mut entries: Vec<Export>) -> Self {
        entries.sort_unstable();
        let mut positions = Map::with_capacity_and_hasher(entries.len(), Default::default());
        let mut namesakes: Map<Spelling, Vec<Export>> = Map::default();
        for (position, &entry) in (0..).zip(&entries) {
            match positions.entry(entry.spelling()) {
                Entry::Vacant(slot) => _ = slot.insert(position),
                Entry::Occupied(slot) => {
                    let first = entries[*slot.get() as usize];
                    let all = namesakes.entry(entry.spelling());
                    all.or_insert_with(|| vec![first]).push(entry);
                }
            }
        }
        Self {
            entries,
            positions,
            namesakes,
        }
    }

    pub(crate) fn entries(&self) -> &[Export] {
        &self.entries
    }

    #[inline]
    pub(crate) fn spelled(&self, spelling: Spelling) -> &[Export] {
        let Some(&position) = self.positions.get(&spelling) else {
            return &[];
        };
        match self.namesakes.get(&spelling) {
            Some(namesakes) => namesakes,
            None => std::slice::from_ref(&self.entries[position as usize]),
        }
    }

    pub(crate) fn children(&self, parent: Name) -> &[Export] {
        let start = self.entries.partition_point(|it| it.parent < Some(parent));
        let rest = &self.entries[start..];
        &rest[..rest.partition_point(|it| it.parent == Some(parent))]
    }
}
