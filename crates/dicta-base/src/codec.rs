//! Serialisation of interned values as numbers in a table, so that each is stored once and decoded
//! on demand.
//!
//! Serde hands a value no context, so the table in use is lent to the thread by [`with_table`].

use std::cell::RefCell;
use std::rc::Rc;
use std::thread::LocalKey;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use crate::{Name, Symbol};

/// The numbering of the values in one stored file. A table that is being written need not answer
/// [`Table::entry`], nor one that is being read [`Table::number`].
pub trait Table<T> {
    fn number(&self, _value: T) -> Option<u32> {
        None
    }

    fn entry(&self, _number: u32) -> Option<T> {
        None
    }
}

/// Where a thread keeps the table that it has been lent.
pub type TableSlot<T> = RefCell<Option<Rc<dyn Table<T>>>>;

/// A type that is stored by number. See [`stored_by_number`](crate::stored_by_number).
pub trait Numbered: Copy + 'static {
    fn slot() -> &'static LocalKey<TableSlot<Self>>;
}

/// Makes `table` the one that serialisation of `T` goes through while `work` runs. A table's own
/// methods may serialise further values, but must not call this.
pub fn with_table<T: Numbered, R>(table: Rc<dyn Table<T>>, work: impl FnOnce() -> R) -> R {
    let previous = T::slot().replace(Some(table));
    let result = work();
    T::slot().set(previous);
    result
}

pub fn serialize<T: Numbered, S: Serializer>(value: T, serializer: S) -> Result<S::Ok, S::Error> {
    let number = T::slot().with_borrow(|table| table.as_ref()?.number(value));
    number
        .ok_or_else(|| ser::Error::custom("the value has no stored form"))?
        .serialize(serializer)
}

pub fn deserialize<'de, T: Numbered, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    let number = u32::deserialize(deserializer)?;
    let entry = T::slot().with_borrow(|table| table.as_ref()?.entry(number));
    entry.ok_or_else(|| de::Error::custom("the table has no such entry"))
}

/// Implements serde's traits for an interned handle by way of the thread's [`Table`] for it.
#[macro_export]
macro_rules! stored_by_number {
    ($handle:ty) => {
        impl $crate::codec::Numbered for $handle {
            fn slot() -> &'static std::thread::LocalKey<$crate::codec::TableSlot<Self>> {
                thread_local! {
                    static SLOT: $crate::codec::TableSlot<$handle> =
                        const { std::cell::RefCell::new(None) };
                }
                &SLOT
            }
        }

        impl serde::Serialize for $handle {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                $crate::codec::serialize(*self, serializer)
            }
        }

        impl<'de> serde::Deserialize<'de> for $handle {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                $crate::codec::deserialize(deserializer)
            }
        }
    };
}

stored_by_number!(Symbol);
stored_by_number!(Name);
