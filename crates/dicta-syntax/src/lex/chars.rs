//! The classes of characters that Haskell's tokens are made of.

use std::borrow::Cow;

use unicode_general_category::{GeneralCategory, get_general_category};

/// What a character outside ASCII may be used for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Class {
    Upper,
    Lower,
    /// Digits, accents and modifier letters, which may continue a name but not start one.
    Trailing,
    Symbol,
    Space,
    /// Allowed only in literals and comments.
    Graphic,
    /// Allowed only in comments.
    Unprintable,
}

pub(crate) fn class(c: char) -> Class {
    use GeneralCategory::*;
    match get_general_category(c) {
        UppercaseLetter | TitlecaseLetter => Class::Upper,
        LowercaseLetter | OtherLetter => Class::Lower,
        ModifierLetter | NonspacingMark | DecimalNumber | LetterNumber | OtherNumber => {
            Class::Trailing
        }
        ConnectorPunctuation | DashPunctuation | OtherPunctuation | MathSymbol | CurrencySymbol
        | ModifierSymbol | OtherSymbol => Class::Symbol,
        SpaceSeparator => Class::Space,
        SpacingMark | EnclosingMark | OpenPunctuation | ClosePunctuation | InitialPunctuation
        | FinalPunctuation => Class::Graphic,
        _ => Class::Unprintable,
    }
}

/// Whether a name that starts with this is a constructor's.
#[inline]
pub(crate) fn is_upper(c: char) -> bool {
    if c.is_ascii() {
        c.is_ascii_uppercase()
    } else {
        class(c) == Class::Upper
    }
}

/// Whether this may stand for itself in a character or string literal.
#[inline]
pub(crate) fn is_printable(c: char) -> bool {
    if c.is_ascii() {
        !c.is_ascii_control()
    } else {
        class(c) != Class::Unprintable
    }
}

#[inline]
pub(crate) fn is_blank(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

/// The text with each character outside ASCII replaced, byte for byte, by an ASCII one of its
/// class.
///
/// Tokens have the same offsets in both, so the token automaton need not know Unicode. The
/// stand-ins occur in no keyword, reserved operator or number.
pub(crate) fn ascii_outline(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return Cow::Borrowed(text);
    }
    let mut outline = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(ascii) = rest.bytes().position(|byte| !byte.is_ascii()) {
        outline.push_str(&rest[..ascii]);
        let mut following = rest[ascii..].chars();
        if let Some(c) = following.next() {
            outline.extend(std::iter::repeat_n(stand_in(c), c.len_utf8()));
        }
        rest = following.as_str();
    }
    outline.push_str(rest);
    Cow::Owned(outline)
}

fn stand_in(c: char) -> char {
    match class(c) {
        Class::Upper => 'Z',
        Class::Lower | Class::Trailing => 'z',
        Class::Symbol => '?',
        Class::Space => ' ',
        Class::Graphic | Class::Unprintable => '\x7f',
    }
}
