//! A process-wide table that keeps one immortal copy of each distinct value.

use std::sync::{Mutex, PoisonError};

use hashbrown::HashTable;

const SHARDS: usize = 32;

/// Of one shard.
const FIRST_CAPACITY: usize = 28;

/// Aligned so that two threads working in different shards never share a cache line.
#[repr(align(64))]
struct Shard<T: 'static>(Mutex<HashTable<(u64, &'static T)>>);

/// Interned values are never freed, which makes their handles `Copy` and comparable by address.
pub struct Interner<T: 'static>([Shard<T>; SHARDS]);

impl<T> Interner<T> {
    pub const fn new() -> Self {
        Self([const { Shard(Mutex::new(HashTable::new())) }; SHARDS])
    }

    /// Finds the value with this hash that `is_same` accepts, or stores what `make` builds.
    /// `make` runs under the table's lock, so it must not intern into this table.
    pub fn intern(
        &self,
        hash: u64,
        is_same: impl Fn(&T) -> bool,
        make: impl FnOnce() -> T,
    ) -> &'static T {
        let shard = &self.0[(hash >> 40) as usize % SHARDS];
        let mut table = shard.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&(_, found)) =
            table.find(hash, |&(stored, value)| stored == hash && is_same(value))
        {
            return found;
        }
        let value = Box::leak(Box::new(make()));
        let hash_of = |&(stored, _): &(u64, &T)| stored;
        let count = table.len();
        if count == table.capacity() {
            // Moving the entries costs more than room does, so this doubles twice.
            table.reserve((count * 3).max(FIRST_CAPACITY), hash_of);
        }
        table.insert_unique(hash, (hash, value), hash_of);
        value
    }
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self::new()
    }
}

/// Gives a newtype over `&'static Data` equality by address, and hashing by its `hash` field.
#[macro_export]
macro_rules! interned_identity {
    ($handle:ty) => {
        impl PartialEq for $handle {
            #[inline]
            fn eq(&self, other: &Self) -> bool {
                std::ptr::eq(self.0, other.0)
            }
        }

        impl Eq for $handle {}

        impl std::hash::Hash for $handle {
            #[inline]
            fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
                state.write_u64(self.0.hash);
            }
        }
    };
}
