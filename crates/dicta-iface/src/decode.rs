//! Reading values, and from the tables only the symbols, names and types that they mention.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::{Arc, Mutex, PoisonError};

use dicta_base::codec::{Table, with_table};
use dicta_base::{Map, Name, Symbol, stable_hash, with_stack_room};
use dicta_types::{StoredType, Type};
use serde::de::DeserializeOwned;

use crate::Fingerprint;
use crate::array::Array;
use crate::encode::Encoder;
use crate::envelope::Envelope;

/// The sections that come first in a [`Document`].
const SYMBOLS: u32 = 0;
const NAMES: u32 = 1;
const TYPES: u32 = 2;
const TABLE_COUNT: u32 = 3;

/// A name's hash and its entry's position, in the index of a keyed section.
type Key = [u8; 12];

/// A file whose sections share tables of symbols, names and types.
pub(crate) struct Document {
    envelope: Arc<Envelope>,
    decoded: Mutex<Decoded>,
}

/// Maps rather than arrays, so that opening a large file costs no more than opening a small one.
#[derive(Default)]
struct Decoded {
    symbols: RefCell<Map<u32, Symbol>>,
    names: RefCell<Map<u32, Name>>,
    types: RefCell<Map<u32, Type>>,
}

struct Decoder {
    envelope: Arc<Envelope>,
    decoded: Decoded,
    /// The type being decoded, which may mention only earlier ones.
    type_limit: Cell<u32>,
}

impl Decoder {
    fn entry_in<T: Copy>(
        &self,
        table: u32,
        decoded: &RefCell<Map<u32, T>>,
        number: u32,
        decode: impl FnOnce(&[u8]) -> Option<T>,
    ) -> Option<T> {
        if let Some(&value) = decoded.borrow().get(&number) {
            return Some(value);
        }
        let value = decode(Array::new(self.envelope.sections().get(table)?).get(number)?)?;
        decoded.borrow_mut().insert(number, value);
        Some(value)
    }
}

impl Table<Symbol> for Decoder {
    fn entry(&self, number: u32) -> Option<Symbol> {
        self.entry_in(SYMBOLS, &self.decoded.symbols, number, |bytes| {
            str::from_utf8(bytes).ok().map(Symbol::new)
        })
    }
}

impl Table<Name> for Decoder {
    fn entry(&self, number: u32) -> Option<Name> {
        self.entry_in(NAMES, &self.decoded.names, number, |bytes| {
            let (module, namespace, text, field_owner) = postcard::from_bytes(bytes).ok()?;
            Some(match field_owner {
                Some(owner) => Name::field(module, text, owner),
                None => Name::new(module, namespace, text),
            })
        })
    }
}

impl Table<Type> for Decoder {
    fn entry(&self, number: u32) -> Option<Type> {
        if number >= self.type_limit.get() {
            return None;
        }
        self.entry_in(TYPES, &self.decoded.types, number, |bytes| {
            let outer = self.type_limit.replace(number);
            let node = with_stack_room(|| postcard::from_bytes::<StoredType>(bytes));
            self.type_limit.set(outer);
            node.ok()?.intern()
        })
    }
}

impl Document {
    pub(crate) fn new(envelope: Envelope) -> Self {
        Self {
            envelope: Arc::new(envelope),
            decoded: Mutex::default(),
        }
    }

    /// `sections` were written by `encoder`. `None` if something in them had no stored form.
    pub(crate) fn seal(
        compiler: Fingerprint,
        encoder: &Encoder,
        sections: &[Vec<u8>],
    ) -> Option<Self> {
        Some(Self::new(Envelope::seal(
            compiler,
            encoder.tables()?.iter().chain(sections).map(Vec::as_slice),
        )))
    }

    /// A copy with one section replaced. The new one must mention nothing in the tables.
    pub(crate) fn with_section(&self, position: u32, bytes: &[u8]) -> Self {
        let old = self.envelope.sections();
        let mut sections: Vec<&[u8]> = (0..old.len()).filter_map(|at| old.get(at)).collect();
        if let Some(section) = sections.get_mut((TABLE_COUNT + position) as usize) {
            *section = bytes;
        }
        Self::new(Envelope::seal(self.envelope.compiler(), sections))
    }

    pub(crate) fn envelope(&self) -> &Envelope {
        &self.envelope
    }

    fn section(&self, position: u32) -> Option<&[u8]> {
        self.envelope.sections().get(TABLE_COUNT + position)
    }

    fn decode<T: DeserializeOwned>(&self, bytes: &[u8]) -> Option<T> {
        let mut shared = self.decoded.lock().unwrap_or_else(PoisonError::into_inner);
        let decoded = std::mem::take(&mut *shared);
        let decoder = Rc::new(Decoder {
            envelope: self.envelope.clone(),
            decoded,
            type_limit: Cell::new(u32::MAX),
        });
        let tables = || decoder.clone();
        let work = || postcard::from_bytes(bytes).ok();
        let value = with_table::<Symbol, _>(tables(), || {
            with_table::<Name, _>(tables(), || with_table::<Type, _>(tables(), work))
        });
        *shared = Rc::into_inner(decoder)?.decoded;
        value
    }

    /// The whole of a section that [`Encoder::value`] wrote.
    pub(crate) fn value<T: DeserializeOwned>(&self, section: u32) -> Option<T> {
        self.decode(self.section(section)?)
    }

    /// One entry of a section that [`Encoder::keyed`] wrote.
    pub(crate) fn entry<T: DeserializeOwned>(&self, section: u32, name: Name) -> Option<T> {
        let array = Array::new(self.section(section)?);
        let keys: &[Key] = array.get(array.len().checked_sub(1)?)?.as_chunks().0;
        let hash_of = |key: &Key| key.first_chunk().copied().map(u64::from_le_bytes);
        let wanted = Some(stable_hash(&name));
        let first = keys.partition_point(|key| hash_of(key) < wanted);
        for key in keys[first..]
            .iter()
            .take_while(|key| hash_of(key) == wanted)
        {
            let position = u32::from_le_bytes(*key.last_chunk()?);
            let (found, value): (Name, T) = self.decode(array.get(position)?)?;
            if found == name {
                return Some(value);
            }
        }
        None
    }

    /// All the entries of a keyed section, in the order they were written.
    pub(crate) fn entries<T: DeserializeOwned>(
        &self,
        section: u32,
    ) -> impl Iterator<Item = (Name, T)> {
        let array = Array::new(self.section(section).unwrap_or_default());
        (0..array.len().saturating_sub(1))
            .filter_map(move |position| self.decode(array.get(position)?))
    }
}

impl PartialEq for Document {
    fn eq(&self, other: &Self) -> bool {
        self.envelope.checksum() == other.envelope.checksum()
    }
}

impl Eq for Document {}
