//! Quotes and names, which are all that the traditional preprocessor sees in a line.

use std::ops::Range;

/// Stands where a comment was. It keeps two names apart, and is dropped from the output.
pub(crate) const SEAM: char = '\0';

fn starts_name(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || byte == b'_'
}

/// The name that opens `text`, or else nothing, and what follows.
pub(crate) fn split_name(text: &str) -> (&str, &str) {
    let length = match text.as_bytes() {
        bytes @ [first, ..] if starts_name(*first) => bytes
            .iter()
            .take_while(|&&it| starts_name(it) || it.is_ascii_digit())
            .count(),
        _ => 0,
    };
    text.split_at(length)
}

pub(crate) fn is_space(c: char) -> bool {
    c.is_ascii_whitespace() || c == SEAM || c == '\x0b'
}

/// Follows the quotes of a line, a byte at a time.
#[derive(Clone, Copy, Default)]
pub(crate) struct Quotes {
    open: Option<u8>,
    is_escaped: bool,
}

impl Quotes {
    pub(crate) fn is_open(self) -> bool {
        self.open.is_some()
    }

    #[inline]
    pub(crate) fn pass(&mut self, byte: u8) {
        // A backslash hides a quote even outside of one.
        let was_escaped = std::mem::take(&mut self.is_escaped);
        match byte {
            _ if was_escaped => {}
            b'\\' => self.is_escaped = true,
            b'"' | b'\'' if self.open.is_none() => self.open = Some(byte),
            _ if self.open == Some(byte) => self.open = None,
            _ => {}
        }
    }

    /// The next name from `start` on that is not in quotes.
    pub(crate) fn next_name(&mut self, text: &str, start: usize) -> Option<Range<usize>> {
        for (index, &byte) in text.as_bytes().iter().enumerate().skip(start) {
            self.pass(byte);
            if starts_name(byte) && !self.is_open() {
                return Some(index..index + split_name(&text[index..]).0.len());
            }
        }
        None
    }
}
