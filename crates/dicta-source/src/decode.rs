//! From the bytes of a file, as people save them, to text.

/// Never fails: the lexer reports a byte that could not be decoded if it stands in code.
pub fn decode(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}
