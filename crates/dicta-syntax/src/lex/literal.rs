//! Where a number, a character or a string ends. Its contents are checked when its value is read.

use dicta_source::Extension::*;
use logos::Logos;

use super::chars::is_blank;
use super::site::{Found, Site};
use super::token::Kind;

/// The types that may follow the `#` of an extended literal. A longer name precedes its prefix.
#[rustfmt::skip]
const SIZED_TYPES: [&str; 10] = [
    "Int8", "Int16", "Int32", "Int64", "Int", "Word8", "Word16", "Word32", "Word64", "Word",
];

/// `kind` is [`Kind::Integer`] or [`Kind::Float`].
pub(super) fn number(site: &Site<'_>, kind: Kind) -> Found {
    let plain = enabled_part(site, kind);
    let Some(suffix) = site.outline[plain.end..].strip_prefix('#') else {
        return plain;
    };
    let sized_type = SIZED_TYPES.iter().find(|name| suffix.starts_with(**name));
    let length = match sized_type {
        Some(name) if plain.kind == Kind::Integer && site.has(ExtendedLiterals) => name.len(),
        _ if site.has(MagicHash) => usize::from(suffix.starts_with('#')),
        _ => return plain,
    };
    Found {
        kind: Kind::Primitive,
        end: plain.end + 1 + length,
    }
}

/// Without their extensions, `0b1` is `0 b1` and `0x1.8` is `0x1 . 8`.
fn enabled_part(site: &Site<'_>, kind: Kind) -> Found {
    let length = match (site.matched().as_bytes(), kind) {
        ([b'0', b'b' | b'B', ..], _) if !site.has(BinaryLiterals) => 1,
        ([b'0', b'x' | b'X', digits @ ..], Kind::Float) if !site.has(HexFloatLiterals) => {
            let is_digit = |byte: &&u8| byte.is_ascii_hexdigit() || **byte == b'_';
            2 + digits.iter().take_while(is_digit).count()
        }
        _ => return site.is(kind),
    };
    Found {
        kind: Kind::Integer,
        end: site.start + length,
    }
}

/// The number that starts at the minus sign just matched, if the sign is a part of it.
pub(super) fn negative_number(minus: &Site<'_>) -> Option<Found> {
    if !minus.after().starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let mut automaton = Kind::lexer(minus.after());
    let digits_kind = automaton.next()?.ok()?;
    let digits = Site {
        start: minus.end,
        end: minus.end + automaton.span().end,
        ..*minus
    };
    let found = number(&digits, digits_kind);
    let takes_sign = if found.kind == Kind::Primitive {
        // No word is negative: `-1##` subtracts.
        let written = &minus.outline[digits.start..found.end];
        let is_word = digits_kind == Kind::Integer && written.ends_with("##");
        !is_word && !written.contains("#Word")
    } else {
        minus.has(NegativeLiterals) || minus.has(LexicalNegation)
    };
    takes_sign.then_some(found)
}

/// What the `'` just matched begins: a character, or a promoted or quoted name.
pub(super) fn character_or_tick(site: &Site<'_>) -> Found {
    let rest = &site.text[site.end..];
    let mut chars = rest.chars();
    match (chars.next(), chars.next()) {
        (Some('\''), _) if starts_atom(site.after()[1..].trim_start_matches(' ')) => {
            site.extended(Kind::TypeTick, 1)
        }
        (Some('\''), _) => site.extended(Kind::Invalid, 1),
        (Some('\\'), Some(escaped)) if escaped != '\n' => {
            let tail = after_escape(escaped, chars.as_str());
            let length = rest.len() - tail.len();
            if !tail.starts_with('\'') {
                return site.extended(Kind::Invalid, length);
            }
            with_hash(site, site.extended(Kind::Char, length + 1))
        }
        (Some(only), Some('\'')) => with_hash(site, site.extended(Kind::Char, only.len_utf8() + 1)),
        _ if starts_atom(site.after().trim_start_matches(' ')) => site.is(Kind::Tick),
        _ => site.is(Kind::OperatorTick),
    }
}

fn starts_atom(outline: &str) -> bool {
    outline.starts_with(|c: char| matches!(c, '(' | '[' | '_') || c.is_ascii_alphabetic())
}

/// Skips what is left of an escape, such as the `OH` of `\SOH` or the `]` of `\^]`.
fn after_escape(first: char, rest: &str) -> &str {
    let tail = rest.trim_start_matches(|c: char| c.is_ascii_alphanumeric());
    match tail.strip_prefix(|c| "@[\\]^_".contains(c)) {
        Some(after_control) if first == '^' => after_control,
        _ => tail,
    }
}

pub(super) fn string(site: &Site<'_>) -> Found {
    with_hash(site, quoted(site, site.end, Kind::String))
}

/// Reads from `end`, just after an opening `"`, to the closing one.
pub(super) fn quoted(site: &Site<'_>, mut end: usize, kind: Kind) -> Found {
    let unclosed = |end| Found {
        kind: Kind::Invalid,
        end,
    };
    loop {
        end += match &site.outline.as_bytes()[end..] {
            [] | [b'\n', ..] => return unclosed(end),
            [b'"', ..] => return Found { kind, end: end + 1 },
            // The second backslash of `"\^\"` escapes nothing.
            [b'\\', b'^', b'\\', ..] => 3,
            [b'\\', gap @ ..] if gap.first().is_some_and(is_blank) => {
                let blanks = gap.iter().take_while(|byte| is_blank(byte)).count();
                if gap.get(blanks) != Some(&b'\\') {
                    return unclosed(end + blanks + 1);
                }
                blanks + 2
            }
            [b'\\', _, ..] => 2,
            _ => 1,
        };
    }
}

/// `'c'#` and `"s"#`.
fn with_hash(site: &Site<'_>, found: Found) -> Found {
    let has_hash = found.kind != Kind::Invalid && site.outline[found.end..].starts_with('#');
    if !has_hash || !site.has(MagicHash) {
        return found;
    }
    Found {
        kind: Kind::Primitive,
        end: found.end + 1,
    }
}
