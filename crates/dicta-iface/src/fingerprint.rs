//! Hashes that stand for a text or a declaration from one process to the next.

use std::fmt;
use std::hash::Hash;

use dicta_base::stable_hash;
use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::{xxh3_64, xxh3_64_with_seed};

use crate::encode::Encoder;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Fingerprint(pub(crate) [u8; 8]);

impl Fingerprint {
    pub fn of_bytes(bytes: &[u8]) -> Self {
        Self(xxh3_64(bytes).to_le_bytes())
    }

    /// Covers all that would be stored of the value. `None` if it has no stored form.
    pub fn of(value: &impl Serialize) -> Option<Self> {
        let encoder = Encoder::default();
        encoder.fingerprint(&[encoder.value(value)])
    }

    /// Much quicker than [`Fingerprint::of`], but only for a value whose `Hash` leaves nothing out.
    pub fn of_hashed(value: &impl Hash) -> Self {
        Self(stable_hash(value).to_le_bytes())
    }

    pub fn to_bytes(self) -> [u8; 8] {
        self.0
    }

    /// The order of the parts matters.
    pub fn combine(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut hash = 0;
        for part in parts {
            hash = xxh3_64_with_seed(&part.0, hash);
        }
        Self(hash.to_le_bytes())
    }
}

/// Sixteen hexadecimal digits.
impl fmt::Display for Fingerprint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:016x}", u64::from_le_bytes(self.0))
    }
}
