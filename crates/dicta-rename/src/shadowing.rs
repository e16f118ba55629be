//! A table of nested scopes, in which an inner name hides an outer one until its scope ends.

use dicta_base::{Map, Symbol};

/// How many entries a table had when a scope began.
#[derive(Clone, Copy)]
pub(crate) struct Depth(usize);

struct Entry<V> {
    name: Symbol,
    value: V,
    /// The position of the entry that this one hides.
    hidden: Option<usize>,
}

pub(crate) struct Shadowing<V> {
    entries: Vec<Entry<V>>,
    innermost: Map<Symbol, usize>,
}

impl<V> Default for Shadowing<V> {
    fn default() -> Self {
        Self {
            entries: Vec::new(),
            innermost: Map::default(),
        }
    }
}

impl<V: Copy> Shadowing<V> {
    pub(crate) fn depth(&self) -> Depth {
        Depth(self.entries.len())
    }

    pub(crate) fn push(&mut self, name: Symbol, value: V) {
        let hidden = self.innermost.insert(name, self.entries.len());
        self.entries.push(Entry {
            name,
            value,
            hidden,
        });
    }

    /// Removes the newest entry, unless only `depth` are left.
    pub(crate) fn pop_above(&mut self, depth: Depth) -> Option<V> {
        if self.entries.len() <= depth.0 {
            return None;
        }
        let entry = self.entries.pop()?;
        match entry.hidden {
            Some(position) => self.innermost.insert(entry.name, position),
            None => self.innermost.remove(&entry.name),
        };
        Some(entry.value)
    }

    pub(crate) fn truncate(&mut self, depth: Depth) {
        while self.pop_above(depth).is_some() {}
    }

    pub(crate) fn get(&self, name: Symbol) -> Option<V> {
        self.get_above(Depth(0), name)
    }

    /// Looks only among the entries pushed since the table had this depth.
    pub(crate) fn get_above(&self, depth: Depth, name: Symbol) -> Option<V> {
        let position = *self.innermost.get(&name)?;
        (position >= depth.0).then(|| self.entries[position].value)
    }

    pub(crate) fn get_mut(&mut self, name: Symbol) -> Option<&mut V> {
        let position = *self.innermost.get(&name)?;
        Some(&mut self.entries[position].value)
    }

    /// The entries pushed since the table had this depth, hidden or not.
    pub(crate) fn entries_above(&self, depth: Depth) -> impl Iterator<Item = (Symbol, V)> {
        self.entries[depth.0..].iter().map(|it| (it.name, it.value))
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = Symbol> {
        self.entries.iter().map(|entry| entry.name)
    }
}
