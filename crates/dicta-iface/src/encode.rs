//! Writing values, with each symbol, name and type in them replaced by its number in a table.

use std::cell::{Cell, RefCell};
use std::hash::Hash;
use std::rc::Rc;

use dicta_base::codec::{Table, with_table};
use dicta_base::{Map, ModuleName, Name, Symbol, stable_hash, with_stack_room};
use dicta_types::{StoredType, Type};
use postcard::ser_flavors::Flavor;
use serde::Serialize;

use crate::Fingerprint;
use crate::array::ArrayWriter;

#[derive(Default)]
pub(crate) struct Encoder {
    tables: Rc<Tables>,
    /// Set when a value had no stored form.
    has_failed: Cell<bool>,
}

#[derive(Default)]
struct Tables {
    symbols: Numbering<Symbol>,
    names: Numbering<Name>,
    types: Numbering<Type>,
    /// The modules that are stored as others.
    renamed: Map<ModuleName, ModuleName>,
    /// Spare buffers: writing an entry needs one, and so does each new entry that it mentions.
    buffers: RefCell<Vec<Vec<u8>>>,
}

struct Numbering<T>(RefCell<(Map<T, u32>, ArrayWriter)>);

impl<T> Default for Numbering<T> {
    fn default() -> Self {
        Self(RefCell::default())
    }
}

struct Append<'a>(&'a mut Vec<u8>);

impl Flavor for Append<'_> {
    type Output = ();

    fn try_push(&mut self, byte: u8) -> postcard::Result<()> {
        self.0.push(byte);
        Ok(())
    }

    fn try_extend(&mut self, bytes: &[u8]) -> postcard::Result<()> {
        self.0.extend_from_slice(bytes);
        Ok(())
    }

    fn finalize(self) -> postcard::Result<()> {
        Ok(())
    }
}

impl Tables {
    fn with_encoded<R>(
        &self,
        value: &(impl Serialize + ?Sized),
        consume: impl FnOnce(&[u8]) -> R,
    ) -> Option<R> {
        let mut buffer = self.buffers.borrow_mut().pop().unwrap_or_default();
        buffer.clear();
        postcard::serialize_with_flavor(value, Append(&mut buffer)).ok()?;
        let result = consume(&buffer);
        self.buffers.borrow_mut().push(buffer);
        Some(result)
    }

    /// An entry is numbered after all that it mentions, which is how a reader can tell that a table
    /// has no cycle.
    fn number_in<T: Copy + Eq + Hash, E: Serialize>(
        &self,
        numbering: &Numbering<T>,
        value: T,
        entry: impl FnOnce() -> Option<E>,
    ) -> Option<u32> {
        if let Some(&number) = numbering.0.borrow().0.get(&value) {
            return Some(number);
        }
        self.with_encoded(&entry()?, |bytes| {
            let (numbers, entries) = &mut *numbering.0.borrow_mut();
            *numbers.entry(value).or_insert_with(|| entries.push(bytes))
        })
    }
}

impl Table<Symbol> for Tables {
    fn number(&self, symbol: Symbol) -> Option<u32> {
        let (numbers, entries) = &mut *self.symbols.0.borrow_mut();
        Some(
            *numbers
                .entry(symbol)
                .or_insert_with(|| entries.push(symbol.as_str().as_bytes())),
        )
    }
}

impl Table<Name> for Tables {
    fn number(&self, name: Name) -> Option<u32> {
        self.number_in(&self.names, name, || {
            let module = *self.renamed.get(&name.module()).unwrap_or(&name.module());
            Some((module, name.namespace(), name.text(), name.field_owner()))
        })
    }
}

impl Table<Type> for Tables {
    fn number(&self, ty: Type) -> Option<u32> {
        with_stack_room(|| self.number_in(&self.types, ty, || StoredType::of(ty)))
    }
}

impl Encoder {
    pub(crate) fn renaming(renamed: Map<ModuleName, ModuleName>) -> Self {
        let tables = Tables {
            renamed,
            ..Tables::default()
        };
        Self {
            tables: Rc::new(tables),
            ..Self::default()
        }
    }

    /// Those that have been mentioned so far.
    pub(crate) fn names(&self) -> Vec<Name> {
        self.tables.names.0.borrow().0.keys().copied().collect()
    }

    fn lending_tables<R>(&self, work: impl FnOnce() -> Option<R>) -> Option<R> {
        let tables = || self.tables.clone();
        let result = with_table::<Symbol, _>(tables(), || {
            with_table::<Name, _>(tables(), || with_table::<Type, _>(tables(), work))
        });
        self.has_failed
            .set(self.has_failed.get() || result.is_none());
        result
    }

    pub(crate) fn value(&self, value: &(impl Serialize + ?Sized)) -> Vec<u8> {
        self.lending_tables(|| self.tables.with_encoded(value, <[u8]>::to_vec))
            .unwrap_or_default()
    }

    /// An array of the entries in the order given, and after them the position of each by the hash
    /// of its name.
    pub(crate) fn keyed<T: Serialize>(
        &self,
        entries: impl IntoIterator<Item = (Name, T)>,
    ) -> Vec<u8> {
        let mut array = ArrayWriter::default();
        let mut keys = Vec::new();
        self.lending_tables(|| {
            for entry in entries {
                let position = self
                    .tables
                    .with_encoded(&entry, |bytes| array.push(bytes))?;
                keys.push((stable_hash(&entry.0), position));
            }
            Some(())
        });
        keys.sort_unstable();
        let mut index = Vec::new();
        for (hash, position) in keys {
            index.extend_from_slice(&hash.to_le_bytes());
            index.extend_from_slice(&position.to_le_bytes());
        }
        array.push(&index);
        array.to_bytes()
    }

    /// The tables of symbols, names and types so far. `None` if something could not be stored.
    pub(crate) fn tables(&self) -> Option<[Vec<u8>; 3]> {
        let Tables {
            symbols,
            names,
            types,
            ..
        } = &*self.tables;
        let tables = [
            symbols.0.borrow().1.to_bytes(),
            names.0.borrow().1.to_bytes(),
            types.0.borrow().1.to_bytes(),
        ];
        (!self.has_failed.get()).then_some(tables)
    }

    /// Identifies these sections together with everything that has been numbered.
    pub(crate) fn fingerprint(&self, sections: &[Vec<u8>]) -> Option<Fingerprint> {
        let tables = self.tables()?;
        let parts = tables.iter().chain(sections);
        Some(Fingerprint::combine(
            parts.map(|bytes| Fingerprint::of_bytes(bytes)),
        ))
    }
}
