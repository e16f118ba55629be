//! Between offsets in bytes and in the UTF-16 units of a JavaScript string.

/// Holds the offsets just past each character that is not ASCII, which are few.
pub(crate) struct Offsets<'a> {
    text: &'a str,
    /// In bytes, and in units.
    landmarks: Vec<(usize, usize)>,
}

impl<'a> Offsets<'a> {
    pub(crate) fn of(text: &'a str) -> Self {
        let mut landmarks = vec![(0, 0)];
        let mut surplus = 0;
        for (start, character) in text.char_indices().filter(|(_, it)| !it.is_ascii()) {
            let end = start + character.len_utf8();
            surplus += character.len_utf8() - character.len_utf16();
            landmarks.push((end, end - surplus));
        }
        Self { text, landmarks }
    }

    pub(crate) fn units(&self, bytes: usize) -> usize {
        let after = self.landmarks.partition_point(|&(it, _)| it <= bytes);
        let (from_bytes, from_units) = self.landmarks[after - 1];
        from_units + (bytes - from_bytes)
    }

    /// An offset inside a character, or past the end, means the nearest one before it.
    pub(crate) fn bytes(&self, units: usize) -> usize {
        let after = self.landmarks.partition_point(|&(_, it)| it <= units);
        let (from_bytes, from_units) = self.landmarks[after - 1];
        self.text
            .floor_char_boundary(from_bytes.saturating_add(units - from_units))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn offsets_agree_with_an_encoder() {
        let text = "aλ😀 b→";
        let offsets = Offsets::of(text);
        for (bytes, _) in text.char_indices().chain([(text.len(), ' ')]) {
            let units = text[..bytes].encode_utf16().count();
            assert_eq!((offsets.units(bytes), offsets.bytes(units)), (units, bytes));
        }
        assert_eq!([offsets.bytes(3), offsets.bytes(99)], [3, text.len()]);
    }
}
