//! Numbers, lists and references to the tables.
//!
//! A number is in LEB128 and a position in the file has four bytes, the highest first. A choice
//! between constructors is one byte. A list starts with its length.

use crate::release::Layout;

/// The bytes are not what GHC would have written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Damaged;

pub(crate) type Read<T> = Result<T, Damaged>;

/// A position in the file's table of strings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct StringRef(pub(super) u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum NameRef {
    /// A position in the file's table of names.
    Listed(u32),
    /// The number by which GHC knows a name that the compiler itself mentions.
    Keyed(u32),
}

const KEYED: u32 = 1 << 31;

#[derive(Clone)]
pub(super) struct Cursor<'a> {
    bytes: &'a [u8],
    position: usize,
    pub(super) layout: Layout,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(bytes: &'a [u8], position: u32, layout: Layout) -> Self {
        Self {
            bytes,
            position: position as usize,
            layout,
        }
    }

    /// No file is too long for this to fit.
    pub(super) fn position(&self) -> u32 {
        self.position as u32
    }

    #[inline]
    pub(super) fn byte(&mut self) -> Read<u8> {
        let byte = *self.bytes.get(self.position).ok_or(Damaged)?;
        self.position += 1;
        Ok(byte)
    }

    /// One of `count` alternatives, which are numbered from zero.
    #[inline]
    pub(super) fn choice(&mut self, count: u8) -> Read<u8> {
        let byte = self.byte()?;
        if byte < count { Ok(byte) } else { Err(Damaged) }
    }

    #[inline]
    pub(super) fn flag(&mut self) -> Read<bool> {
        Ok(self.choice(2)? == 1)
    }

    #[inline]
    pub(super) fn take(&mut self, count: usize) -> Read<&'a [u8]> {
        let rest = self.bytes.get(self.position..).ok_or(Damaged)?;
        let taken = rest.get(..count).ok_or(Damaged)?;
        self.position += count;
        Ok(taken)
    }

    pub(super) fn fixed(&mut self) -> Read<u32> {
        let bytes = self.take(4)?.try_into().map_err(|_| Damaged)?;
        Ok(u32::from_be_bytes(bytes))
    }

    /// The value of a number, and how many bits were written.
    #[inline(always)]
    fn leb128(&mut self) -> Read<(u64, u32)> {
        // Nearly all fit in two bytes.
        let (value, length) = match self.bytes.get(self.position..) {
            Some(&[low @ ..0x80, ..]) => (u64::from(low), 1),
            Some(&[low, high @ ..0x80, ..]) => (u64::from(low & 0x7f) | u64::from(high) << 7, 2),
            _ => return self.long_leb128(),
        };
        self.position += length as usize;
        Ok((value, 7 * length))
    }

    fn long_leb128(&mut self) -> Read<(u64, u32)> {
        let rest = self.bytes.get(self.position..).ok_or(Damaged)?;
        let mut value = 0;
        for (&byte, place) in rest.iter().zip(0..u64::BITS.div_ceil(7)) {
            value |= u64::from(byte & 0x7f) << (7 * place);
            if byte < 0x80 {
                self.position += place as usize + 1;
                return Ok((value, 7 * (place + 1)));
            }
        }
        Err(Damaged)
    }

    #[inline]
    pub(super) fn unsigned(&mut self) -> Read<u32> {
        u32::try_from(self.leb128()?.0).map_err(|_| Damaged)
    }

    #[inline]
    pub(super) fn signed(&mut self) -> Read<i64> {
        let (value, bits) = self.leb128()?;
        let unused = u64::BITS.saturating_sub(bits);
        Ok((value << unused) as i64 >> unused)
    }

    /// How many things follow. Each takes at least a byte, which bounds what a reader allocates.
    #[inline]
    pub(super) fn length(&mut self) -> Read<usize> {
        let length = usize::try_from(self.signed()?).map_err(|_| Damaged)?;
        if length <= self.bytes.len() - self.position {
            Ok(length)
        } else {
            Err(Damaged)
        }
    }

    /// Every declaration has one: two random numbers, of nine or ten bytes each.
    #[inline]
    pub(super) fn skip_fingerprint(&mut self) -> Read<()> {
        for _ in 0..2 {
            match self
                .bytes
                .get(self.position..)
                .and_then(<[u8]>::first_chunk)
            {
                Some(&chunk) => {
                    let last_bytes = !u128::from_le_bytes(chunk) & u128::from_le_bytes([0x80; 16]);
                    self.take(last_bytes.trailing_zeros() as usize / 8 + 1)?;
                }
                None => _ = self.leb128()?,
            }
        }
        Ok(())
    }

    /// Passes over a part that starts with the position of its end. Gives where its contents start.
    pub(super) fn skip_section(&mut self) -> Read<u32> {
        let end = self.fixed()? as usize;
        let start = self.position();
        if end < self.position || end > self.bytes.len() {
            return Err(Damaged);
        }
        self.position = end;
        Ok(start)
    }

    pub(super) fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Read<T>) -> Read<Vec<T>> {
        let length = self.length()?;
        let mut items = Vec::with_capacity(length.min(1 << 12));
        for _ in 0..length {
            items.push(item(self)?);
        }
        Ok(items)
    }

    pub(super) fn skip_list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Read<T>) -> Read<()> {
        for _ in 0..self.length()? {
            item(self)?;
        }
        Ok(())
    }

    pub(super) fn optional<T>(
        &mut self,
        item: impl FnOnce(&mut Self) -> Read<T>,
    ) -> Read<Option<T>> {
        if self.flag()? {
            item(self).map(Some)
        } else {
            Ok(None)
        }
    }

    pub(super) fn character(&mut self) -> Read<char> {
        // Haskell's characters include the surrogates.
        Ok(char::from_u32(self.unsigned()?).unwrap_or(char::REPLACEMENT_CHARACTER))
    }

    #[inline]
    pub(super) fn string(&mut self) -> Read<StringRef> {
        self.unsigned().map(StringRef)
    }

    #[inline]
    pub(super) fn name(&mut self) -> Read<NameRef> {
        match self.unsigned()? {
            position @ ..KEYED => Ok(NameRef::Listed(position)),
            key => Ok(NameRef::Keyed(key - KEYED)),
        }
    }

    /// How a pragma was spelled.
    pub(super) fn skip_source_text(&mut self) -> Read<()> {
        if !self.flag()? {
            Ok(())
        } else if self.layout.shares_source_text {
            self.string().map(drop)
        } else {
            self.skip_list(Self::character)
        }
    }
}
