//! A hash that may be stored, since it depends on neither the process nor the machine.

use std::hash::{Hash, Hasher};

/// A hash that is the same in every process, whatever the word size.
#[inline]
pub fn stable_hash(value: &(impl Hash + ?Sized)) -> u64 {
    let mut hasher = StableHasher(0);
    value.hash(&mut hasher);
    hasher.finish()
}

/// The usual fast hashers work in machine words. The library is compiled on a 64-bit machine and
/// read in a 32-bit browser, so this one widens every integer to 64 bits.
struct StableHasher(u64);

/// Two to the 64th over the golden ratio, which spreads nearby integers far apart.
const MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;

impl Hasher for StableHasher {
    #[inline]
    fn write_u64(&mut self, word: u64) {
        // A product's low bits see only the low bits of its factors, so the high half is folded in.
        let product = u128::from(self.0 ^ word ^ MULTIPLIER) * u128::from(MULTIPLIER);
        self.0 = product as u64 ^ (product >> 64) as u64;
    }

    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        let (words, rest) = bytes.as_chunks();
        for &word in words {
            self.write_u64(u64::from_le_bytes(word));
        }
        let mut last = rest.len() as u64;
        for &byte in rest {
            last = last << 8 | u64::from(byte);
        }
        self.write_u64(last);
    }

    #[inline]
    fn write_u8(&mut self, value: u8) {
        self.write_u64(value.into());
    }

    #[inline]
    fn write_u16(&mut self, value: u16) {
        self.write_u64(value.into());
    }

    #[inline]
    fn write_u32(&mut self, value: u32) {
        self.write_u64(value.into());
    }

    #[inline]
    fn write_usize(&mut self, value: usize) {
        self.write_u64(value as u64);
    }

    #[inline]
    fn write_isize(&mut self, value: isize) {
        self.write_u64(value as i64 as u64);
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_width_of_an_integer_does_not_matter() {
        assert_eq!(stable_hash(&7usize), stable_hash(&7u32));
        assert_eq!(stable_hash(&-7isize), stable_hash(&-7i64));
    }

    #[test]
    fn trailing_zeros_and_order_do() {
        assert_ne!(stable_hash("a"), stable_hash("a\0"));
        assert_ne!(stable_hash(&(0u8, 1u8)), stable_hash(&(1u8, 0u8)));
        assert_ne!(stable_hash(&0u8), stable_hash(&(0u8, 0u8)));
    }
}
