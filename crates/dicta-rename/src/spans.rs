//! Trading spans for [`Loc`]s, which count from the start of an item and so survive edits outside
//! it.

use dicta_base::{Map, Name, Symbol, stable_hash};
use dicta_source::{ItemKey, Loc, Span, SpanMap};

/// What a top-level item declares. The parts of one declaration that are checked apart are separate
/// items.
#[derive(Clone, Copy, Hash)]
pub(crate) enum Item {
    Signature(Symbol),
    /// A type-level declaration, the head of an instance, or an instance of a family.
    Declaration(Symbol),
    /// A binding, or the methods of a class or an instance.
    Code(Symbol),
    Default,
}

#[derive(Default)]
pub(crate) struct Spans {
    items: Map<ItemKey, Vec<Span>>,
    /// Where each entity of the module is declared.
    pub(crate) definitions: Map<Name, Span>,
    key: ItemKey,
    current: Vec<Span>,
    /// How many keys have been tried for each hash.
    attempts: Map<u64, u32>,
}

impl Spans {
    /// Starts a new item, with a key that depends only on what it declares unless that is taken.
    pub(crate) fn begin(&mut self, item: Item) -> ItemKey {
        self.store();
        let hash = stable_hash(&item);
        let mut key = ItemKey(hash as u32);
        while self.items.contains_key(&key) {
            let attempt = self.attempts.entry(hash).or_default();
            *attempt += 1;
            key = ItemKey(stable_hash(&(hash, *attempt)) as u32);
        }
        self.key = key;
        key
    }

    /// Starts an earlier item afresh.
    pub(crate) fn restart(&mut self, key: ItemKey) {
        self.store();
        self.key = key;
    }

    #[inline]
    pub(crate) fn loc(&mut self, span: Span) -> Loc {
        self.current.push(span);
        Loc {
            item: self.key,
            index: self.current.len() as u32 - 1,
        }
    }

    fn store(&mut self) {
        self.items.insert(self.key, self.current.clone());
        self.current.clear();
    }

    pub(crate) fn finish(mut self) -> SpanMap {
        self.store();
        SpanMap {
            items: self.items,
            definitions: self.definitions,
        }
    }
}
