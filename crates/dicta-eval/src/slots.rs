//! A table for things that live outside the heap while values refer to them: threads, handles and
//! weak pointers. A full collection marks the entries in use, and the others' places are reused.

use std::ops::{Index, IndexMut};

use crate::heap::Resource;

pub(crate) struct Slots<T> {
    entries: Vec<Option<T>>,
    vacant: Vec<u32>,
    marked: Vec<bool>,
}

impl<T> Default for Slots<T> {
    fn default() -> Self {
        Self {
            entries: Vec::new(),
            vacant: Vec::new(),
            marked: Vec::new(),
        }
    }
}

impl<T> Slots<T> {
    /// `None` if a value could not hold another index.
    pub(crate) fn insert(&mut self, entry: T) -> Option<u32> {
        if let Some(index) = self.vacant.pop() {
            self.entries[index as usize] = Some(entry);
            return Some(index);
        }
        if self.entries.len() == Resource::CAPACITY {
            return None;
        }
        self.entries.push(Some(entry));
        self.marked.push(false);
        Some(self.entries.len() as u32 - 1)
    }

    pub(crate) fn get(&self, index: u32) -> Option<&T> {
        self.entries.get(index as usize)?.as_ref()
    }

    /// The indices in use.
    pub(crate) fn indices(&self) -> Vec<u32> {
        let all = 0..self.entries.len() as u32;
        all.filter(|&index| self.get(index).is_some()).collect()
    }

    /// Tells whether the entry was unmarked.
    pub(crate) fn mark(&mut self, index: u32) -> bool {
        !std::mem::replace(&mut self.marked[index as usize], true)
    }

    pub(crate) fn is_marked(&self, index: u32) -> bool {
        self.marked[index as usize]
    }

    /// Takes out the unmarked entries, and clears the marks.
    pub(crate) fn sweep(&mut self) -> Vec<T> {
        let mut removed = Vec::new();
        for (index, entry) in self.entries.iter_mut().enumerate() {
            let is_marked = std::mem::take(&mut self.marked[index]);
            if let Some(entry) = entry.take_if(|_| !is_marked) {
                removed.push(entry);
                self.vacant.push(index as u32);
            }
        }
        removed
    }
}

impl<T> Index<u32> for Slots<T> {
    type Output = T;

    fn index(&self, index: u32) -> &T {
        self.get(index)
            .expect("an entry stays while a value refers to it")
    }
}

impl<T> IndexMut<u32> for Slots<T> {
    fn index_mut(&mut self, index: u32) -> &mut T {
        let entry = self.entries[index as usize].as_mut();
        entry.expect("an entry stays while a value refers to it")
    }
}
