//! A token among its surroundings, which is all that the lexer's rules look at.

use dicta_source::{Extension, Extensions};

use super::token::Kind;

/// What the automaton has just matched.
#[derive(Clone, Copy)]
pub(super) struct Site<'a> {
    pub(super) text: &'a str,
    /// See [`ascii_outline`](super::chars::ascii_outline).
    pub(super) outline: &'a str,
    pub(super) extensions: &'a Extensions,
    pub(super) previous: Kind,
    pub(super) start: usize,
    pub(super) end: usize,
}

/// What a token turns out to be, and where it ends.
#[derive(Clone, Copy)]
pub(super) struct Found {
    pub(super) kind: Kind,
    pub(super) end: usize,
}

/// How a symbol is spaced between its neighbours.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Spacing {
    /// `a !b`
    Prefix,
    /// `a! b`
    Suffix,
    /// `a!b`
    Tight,
    /// `a ! b`
    Loose,
}

impl<'a> Site<'a> {
    #[inline]
    pub(super) fn has(&self, extension: Extension) -> bool {
        self.extensions.has(extension)
    }

    pub(super) fn matched(&self) -> &'a str {
        &self.text[self.start..self.end]
    }

    /// The outline of the rest of the text.
    #[inline]
    pub(super) fn after(&self) -> &'a str {
        &self.outline[self.end..]
    }

    /// The match as it stands.
    #[inline]
    pub(super) fn is(&self, kind: Kind) -> Found {
        self.extended(kind, 0)
    }

    /// The match and so many more bytes.
    #[inline]
    pub(super) fn extended(&self, kind: Kind, length: usize) -> Found {
        let end = self.end + length;
        Found { kind, end }
    }

    pub(super) fn follows_operand(&self) -> bool {
        let before = &self.outline[..self.start];
        let closes = before.ends_with(|c: char| c.is_alphanumeric() || ")]}\"'_".contains(c));
        closes && !before.ends_with("-}")
    }

    fn precedes_operand(&self) -> bool {
        let after = self.after();
        let opens = after.starts_with(|c: char| c.is_alphanumeric() || "([{\"'_".contains(c));
        opens && !after.starts_with("{-")
    }

    pub(super) fn spacing(&self) -> Spacing {
        match (self.follows_operand(), self.precedes_operand()) {
            (false, true) => Spacing::Prefix,
            (true, false) => Spacing::Suffix,
            (true, true) => Spacing::Tight,
            (false, false) => Spacing::Loose,
        }
    }
}

/// The length of the run of letters, digits, underscores and primes that opens this outline.
pub(super) fn name_length(outline: &str) -> usize {
    let continues = |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'\'');
    outline.bytes().take_while(continues).count()
}

pub(super) fn starts_variable(outline: &str) -> bool {
    outline.starts_with(|c: char| c.is_ascii_lowercase() || c == '_')
}
