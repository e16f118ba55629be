//! Tables that threads share.

use std::hash::Hash;
use std::sync::{Mutex, MutexGuard, PoisonError};

use dicta_base::Map;

/// No lock is held while an answer is computed, since that may ask other questions.
pub(crate) struct Memo<K, V>(Mutex<Map<K, V>>);

impl<K: Eq + Hash, V: Clone> Memo<K, V> {
    pub(crate) fn get(&self, key: K, compute: impl FnOnce() -> V) -> V {
        if let Some(value) = locked(&self.0).get(&key) {
            return value.clone();
        }
        let value = compute();
        locked(&self.0).entry(key).or_insert(value).clone()
    }
}

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

/// A thread that panicked has left these tables whole, since each change is one insertion.
pub(crate) fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
