//! From the bytes of a file, as people save them, to text.

/// A byte that cannot be decoded becomes this private-use code point plus its value.
const UNDECODED: u32 = 0x10_FE00;

/// Reads UTF-8, UTF-16 or UTF-32, drops a byte-order mark, and ends each line with a line feed.
///
/// This never fails, since a stray byte is harmless in a comment. The lexer reports one that stands
/// in code.
pub fn decode(bytes: &[u8]) -> String {
    let text = match bytes {
        [0xEF, 0xBB, 0xBF, rest @ ..] => utf8(rest),
        [0xFF, 0xFE, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, rest @ ..] => utf32(rest, u32::from_be_bytes),
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        // With no mark, UTF-16 shows in the zero halves of the ASCII that opens any module.
        [1..=127, 0, 1..=127, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0, 1..=127, 0, 1..=127, ..] => utf16(bytes, u16::from_be_bytes),
        _ => utf8(bytes),
    };
    if memchr::memchr(b'\r', text.as_bytes()).is_none() {
        return text;
    }
    // Among line feeds, a return by itself is only white space, as it is for GHC.
    let line_end = if text.contains('\n') { "\r\n" } else { "\r" };
    text.replace(line_end, "\n")
}

/// The byte that [`decode`] could not read, if this character stands for one.
pub fn undecoded_byte(c: char) -> Option<u8> {
    u8::try_from(u32::from(c).checked_sub(UNDECODED)?).ok()
}

fn stand_in(byte: u8) -> char {
    char::from_u32(UNDECODED + u32::from(byte)).unwrap_or(char::REPLACEMENT_CHARACTER)
}

fn utf8(bytes: &[u8]) -> String {
    // This is ten times as quick as looking for the chunks.
    if let Ok(text) = str::from_utf8(bytes) {
        return text.to_owned();
    }
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().copied().map(stand_in));
    }
    text
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let (pairs, odd) = bytes.as_chunks::<2>();
    let mut text = String::with_capacity(pairs.len());
    for decoded in char::decode_utf16(pairs.iter().copied().map(unit)) {
        text.push(match decoded {
            Ok(c) => c,
            Err(error) => stand_in(error.unpaired_surrogate().to_be_bytes()[0]),
        });
    }
    text.extend(odd.iter().copied().map(stand_in));
    text
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let (units, rest) = bytes.as_chunks::<4>();
    let mut text = String::with_capacity(units.len());
    for &bytes in units {
        text.push(char::from_u32(unit(bytes)).unwrap_or_else(|| stand_in(bytes[0])));
    }
    text.extend(rest.iter().copied().map(stand_in));
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    const CLEAN: &str = "x = 'λ'\ny = \"𝔸\"\n";

    #[test]
    fn every_encoding_gives_the_same_text() {
        for saved in [
            CLEAN.to_owned(),
            format!("\u{feff}{CLEAN}"),
            CLEAN.replace('\n', "\r\n"),
            CLEAN.replace('\n', "\r"),
        ] {
            assert_eq!(decode(saved.as_bytes()), CLEAN);
            for order in [u16::to_le_bytes, u16::to_be_bytes] {
                assert_eq!(
                    decode(&saved.encode_utf16().flat_map(order).collect::<Vec<_>>()),
                    CLEAN
                );
            }
        }
    }

    #[test]
    fn utf32_is_known_by_its_mark() {
        for order in [u32::to_le_bytes, u32::to_be_bytes] {
            let saved: Vec<u8> = format!("\u{feff}{CLEAN}")
                .chars()
                .map(u32::from)
                .flat_map(order)
                .collect();
            assert_eq!(decode(&saved), CLEAN);
        }
    }

    #[test]
    fn a_stray_byte_can_be_recovered() {
        let bytes: Vec<_> = decode(b"caf\xe9!").chars().map(undecoded_byte).collect();
        assert_eq!(bytes, [None, None, None, Some(0xe9), None]);
    }
}
