//! What a module offers its importers, and the questions that they ask about it.

use std::sync::{Arc, OnceLock};

use dicta_base::{Name, Namespace, Symbol, stable_hash};
use serde::{Deserialize, Serialize};

use crate::export_table::ExportTable;
use crate::{Export, Notices};

/// A module that re-exports the whole of a large one shares that one's tables. Copying them would
/// make a chain of such modules quadratic, in memory and on disk.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(from = "Stored")]
pub struct Exports {
    own: Arc<ExportTable>,
    base: Option<Base>,
    /// All that the base exports. Each table is at least twice the size of the next, so they are
    /// few. No spelling or parent is in two tables, `own` included.
    inherited: Vec<Arc<ExportTable>>,
    /// All the tables as one, once something has asked for everything.
    merged: OnceLock<Arc<ExportTable>>,
    pub notices: Notices,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct Base {
    /// As the import writes it.
    module: Symbol,
    digest: u64,
}

type Stored = (Vec<Export>, Option<Base>, Notices);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum ExportQuestion {
    Spelled(Namespace, Symbol),
    ChildrenOf(Name),
    Everything,
}

/// Questions that were each put to each of some modules. While the answers stand, so does the
/// renaming that asked.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Lookups {
    /// As the imports write them.
    pub modules: Vec<Symbol>,
    pub questions: Vec<ExportQuestion>,
}

impl Exports {
    #[inline]
    pub fn answer(&self, question: ExportQuestion) -> &[Export] {
        match question {
            ExportQuestion::Spelled(namespace, text) => {
                self.first_answer(|table| table.spelled((namespace, text)))
            }
            ExportQuestion::ChildrenOf(parent) => self.first_answer(|table| table.children(parent)),
            ExportQuestion::Everything if self.inherited.is_empty() => self.own.entries(),
            ExportQuestion::Everything => {
                let merge = || Arc::new(ExportTable::new(self.entries().collect()));
                self.merged.get_or_init(merge).entries()
            }
        }
    }

    #[inline]
    fn first_answer(&self, ask: impl Fn(&ExportTable) -> &[Export]) -> &[Export] {
        let mut answers = self.tables().map(ask);
        answers.find(|found| !found.is_empty()).unwrap_or_default()
    }

    fn tables(&self) -> impl Iterator<Item = &ExportTable> {
        std::iter::once(&self.own)
            .chain(&self.inherited)
            .map(Arc::as_ref)
    }

    fn entries(&self) -> impl Iterator<Item = Export> {
        self.tables().flat_map(ExportTable::entries).copied()
    }

    pub fn contains(&self, name: Name) -> bool {
        let namesakes = self.answer(ExportQuestion::Spelled(name.namespace(), name.text()));
        namesakes.iter().any(|entry| entry.name == name)
    }

    pub fn names(&self) -> impl Iterator<Item = Name> {
        self.entries().map(|entry| entry.name)
    }

    pub fn count(&self) -> usize {
        self.tables().map(|table| table.entries().len()).sum()
    }

    /// A hash of all the entries, however they are divided. It does not read those of the base.
    pub fn digest(&self) -> u64 {
        let inherited = self.base.map_or(0, |base| base.digest);
        let own = self.own.entries().iter().map(stable_hash);
        own.fold(inherited, u64::wrapping_add)
    }

    /// The imported module whose exports are part of these. What is stored leaves them out, so
    /// after decoding they have to be given to [`Self::inherit`] again.
    pub fn base(&self) -> Option<Symbol> {
        Some(self.base?.module)
    }

    /// Whether an entity can be exported beside all of these without a change to any answer.
    pub fn is_apart_from(&self, entity: Export) -> bool {
        let (namespace, text) = entity.spelling();
        let has_siblings = |parent| !self.answer(ExportQuestion::ChildrenOf(parent)).is_empty();
        self.answer(ExportQuestion::Spelled(namespace, text))
            .is_empty()
            && !entity.parent.is_some_and(has_siblings)
    }

    /// Adds all that `module` exports, which has to be apart from what is here.
    pub fn inherit(&mut self, module: Symbol, exports: &Exports) {
        debug_assert!(self.inherited.is_empty());
        debug_assert!(self.entries().all(|it| exports.is_apart_from(it)));
        let digest = exports.digest();
        self.base = Some(Base { module, digest });
        self.inherited = exports.inherited.clone();
        let mut last = exports.own.clone();
        while let Some(previous) = self
            .inherited
            .pop_if(|previous| previous.entries().len() < 2 * last.entries().len())
        {
            last = Arc::new(ExportTable::new(
                [previous.entries(), last.entries()].concat(),
            ));
        }
        if !last.entries().is_empty() {
            self.inherited.push(last);
        }
    }
}

impl PartialEq for Exports {
    fn eq(&self, other: &Self) -> bool {
        self.own.entries() == other.own.entries()
            && self.base == other.base
            && self.notices == other.notices
    }
}

impl Eq for Exports {}

impl From<Vec<Export>> for Exports {
    fn from(entries: Vec<Export>) -> Self {
        Self {
            own: Arc::new(ExportTable::new(entries)),
            ..Self::default()
        }
    }
}

impl From<Stored> for Exports {
    fn from((entries, base, notices): Stored) -> Self {
        Self {
            base,
            notices,
            ..entries.into()
        }
    }
}

impl<E: Into<Export>> FromIterator<E> for Exports {
    fn from_iter<I: IntoIterator<Item = E>>(entries: I) -> Self {
        Self::from(Vec::from_iter(entries.into_iter().map(E::into)))
    }
}

impl Serialize for Exports {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (self.own.entries(), self.base, &self.notices).serialize(serializer)
    }
}

#[cfg(test)]
mod tests {
    use dicta_base::ModuleName;

    use super::*;

    #[test]
    fn a_long_chain_of_bases_has_few_tables_and_every_answer() {
        let module = ModuleName::user("M");
        let name = |n: u32| Name::new(module, Namespace::Value, Symbol::new(&format!("v{n}")));
        let mut chain = Exports::default();
        for n in 0..1000 {
            let mut next = Exports::from_iter([name(n)]);
            next.inherit(module.text, &chain);
            chain = next;
        }
        let flat = Exports::from_iter((0..1000).map(name));
        let everything = ExportQuestion::Everything;
        assert!(chain.inherited.len() <= 10);
        assert!((0..1000).all(|n| chain.contains(name(n))));
        assert_eq!(chain.answer(everything), flat.answer(everything));
        assert_eq!(chain.digest(), flat.digest());
    }
}
