//! A table of nested scopes, in which an inner name hides an outer one until its scope ends.

use dicta_base::{Map, Symbol};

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
    pub(crate) fn depth(&self) -> usize {
        self.entries.len()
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
    pub(crate) fn pop_above(&mut self, depth: usize) -> Option<V> {
        let has_more = self.entries.len() > depth;
        let Entry {
            name,
            value,
            hidden,
        } = self.entries.pop_if(|_| has_more)?;
        match hidden {
            Some(position) => self.innermost.insert(name, position),
            None => self.innermost.remove(&name),
        };
        Some(value)
    }

    pub(crate) fn truncate(&mut self, depth: usize) {
        while self.pop_above(depth).is_some() {}
    }

    pub(crate) fn get(&self, name: Symbol) -> Option<V> {
        self.get_above(0, name)
    }

    /// Looks only among the entries pushed since the table had this depth.
    pub(crate) fn get_above(&self, depth: usize, name: Symbol) -> Option<V> {
        self.innermost
            .get(&name)
            .filter(|&&position| position >= depth)
            .map(|&position| self.entries[position].value)
    }

    pub(crate) fn get_mut(&mut self, name: Symbol) -> Option<&mut V> {
        Some(&mut self.entries[*self.innermost.get(&name)?].value)
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = Symbol> {
        self.entries.iter().map(|entry| entry.name)
    }
}
