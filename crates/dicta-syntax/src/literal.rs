//! The values of numeric, character and string literals.

use std::ops::Range;

use num_bigint::BigInt;

use crate::ast::Literal;
use crate::chars::is_printable;
use crate::lexer::is_blank;

/// Bounds the exact decimal form of a hexadecimal float. No floating-point type comes near it.
const MAX_BINARY_EXPONENT: u32 = 100_000;

/// In the order of their codes, which also tries `SOH` before its prefix `SO`.
const CONTROL_NAMES: [&str; 33] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR",
    "SO", "SI", "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC",
    "FS", "GS", "RS", "US", "SP",
];

/// What is wrong with a literal, and where in its text.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Flaw {
    pub(crate) kind: FlawKind,
    pub(crate) range: Range<usize>,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum FlawKind {
    UnknownEscape,
    CodePointTooLarge,
    Unprintable(char),
    NotOneCharacter,
    ExponentTooLarge,
}

fn split_radix(text: &str) -> (u32, &str) {
    match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => (16, &text[2..]),
        [b'0', b'o' | b'O', ..] => (8, &text[2..]),
        [b'0', b'b' | b'B', ..] => (2, &text[2..]),
        _ => (10, text),
    }
}

/// Skips whatever is not a digit: underscores, and a point.
fn digits_value(text: &str, radix: u32) -> BigInt {
    if let Ok(small) = u64::from_str_radix(text, radix) {
        return small.into();
    }
    let digits: Vec<u8> = text
        .chars()
        .filter_map(|c| c.to_digit(radix))
        .map(|digit| digit as u8)
        .collect();
    BigInt::from_radix_be(num_bigint::Sign::Plus, &digits, radix).unwrap_or_default()
}

pub(crate) fn integer(text: &str) -> BigInt {
    let (radix, digits) = split_radix(text);
    digits_value(digits, radix)
}

pub(crate) fn float(text: &str) -> Result<Literal, Flaw> {
    let too_large = || Flaw {
        kind: FlawKind::ExponentTooLarge,
        range: 0..text.len(),
    };
    let (radix, number) = split_radix(text);
    let (digits, exponent) = number
        .split_once(if radix == 16 { ['p', 'P'] } else { ['e', 'E'] })
        .unwrap_or((number, "0"));
    let mantissa = digits_value(digits, radix);
    let places = digits.split_once('.').map_or(0, |(_, fraction)| {
        fraction.bytes().filter(|&byte| byte != b'_').count()
    });
    let exponent: i64 = exponent.replace('_', "").parse().map_err(|_| too_large())?;
    let exponent = exponent.saturating_sub(places as i64 * if radix == 16 { 4 } else { 1 });
    if radix == 10 {
        // Beyond this range every floating-point type has long since reached zero or infinity.
        let exponent = exponent.clamp(-i64::from(i32::MAX), i32::MAX.into()) as i32;
        return Ok(Literal::Fractional { mantissa, exponent });
    }
    let size = u32::try_from(exponent.unsigned_abs())
        .ok()
        .filter(|&size| size <= MAX_BINARY_EXPONENT)
        .ok_or_else(too_large)?;
    Ok(if exponent >= 0 {
        Literal::Fractional {
            mantissa: mantissa << size,
            exponent: 0,
        }
    } else {
        Literal::Fractional {
            mantissa: mantissa * BigInt::from(5).pow(size),
            exponent: exponent as i32,
        }
    })
}

/// `text` includes the quotes.
pub(crate) fn character(text: &str) -> Result<u32, Flaw> {
    match *string(text)? {
        [only] => Ok(only),
        _ => Err(Flaw {
            kind: FlawKind::NotOneCharacter,
            range: 0..text.len(),
        }),
    }
}

/// `text` includes the quotes.
pub(crate) fn string(text: &str) -> Result<Box<[u32]>, Flaw> {
    let end = text.len() - 1;
    let mut rest = &text[1..end];
    let mut value = Vec::with_capacity(rest.len());
    while let Some(first) = rest.chars().next() {
        let start = end - rest.len();
        rest = &rest[first.len_utf8()..];
        let read = match first {
            '\\' => escape(&mut rest),
            _ if is_printable(first) => Ok(Some(first.into())),
            _ => Err(FlawKind::Unprintable(first)),
        };
        value.extend(read.map_err(|kind| Flaw {
            kind,
            range: start..end - rest.len(),
        })?);
    }
    Ok(value.into())
}

/// Reads what follows a backslash. A gap and `\&` stand for no character.
fn escape(rest: &mut &str) -> Result<Option<u32>, FlawKind> {
    let (code, length) = match *rest.as_bytes() {
        [b'&', ..] => (None, 1),
        [blank, ..] if is_blank(&blank) => {
            (None, rest.find('\\').ok_or(FlawKind::UnknownEscape)? + 1)
        }
        [b'^', control @ b'@'..=b'_', ..] => (Some(u32::from(control - b'@')), 2),
        [b'0'..=b'9', ..] => return numeric_escape(rest, 0, 10),
        [b'x' | b'X', digit, ..] if digit.is_ascii_hexdigit() => {
            return numeric_escape(rest, 1, 16);
        }
        [b'o' | b'O', b'0'..=b'7', ..] => return numeric_escape(rest, 1, 8),
        [b'D', b'E', b'L', ..] => (Some(0x7F), 3),
        [quoted @ (b'\\' | b'"' | b'\''), ..] => (Some(quoted.into()), 1),
        _ => {
            let letter = rest
                .chars()
                .next()
                .and_then(|letter| "abtnvfr".find(letter))
                .map(|index| (7 + index, 1));
            let name = || CONTROL_NAMES.iter().position(|name| rest.starts_with(name));
            let found = letter.or_else(|| name().map(|code| (code, CONTROL_NAMES[code].len())));
            let (code, length) = found.ok_or(FlawKind::UnknownEscape)?;
            (Some(code as u32), length)
        }
    };
    *rest = &rest[length..];
    Ok(code)
}

fn numeric_escape(rest: &mut &str, prefix: usize, radix: u32) -> Result<Option<u32>, FlawKind> {
    let number = &rest[prefix..];
    *rest = number.trim_start_matches(|c: char| c.is_digit(radix));
    match u32::from_str_radix(&number[..number.len() - rest.len()], radix) {
        Ok(code) if code <= u32::from(char::MAX) => Ok(Some(code)),
        _ => Err(FlawKind::CodePointTooLarge),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn integers_in_every_radix() {
        assert_eq!(
            ["1_000", "0x_fF", "0O17", "0b101"].map(integer),
            [1000, 255, 15, 5].map(BigInt::from)
        );
        assert_eq!(integer("18446744073709551616"), BigInt::from(1) << 64);
    }

    #[test]
    fn floats_are_exact() {
        let exactly = |mantissa: i32, exponent| {
            Ok(Literal::Fractional {
                mantissa: mantissa.into(),
                exponent,
            })
        };
        assert_eq!(float("1_0.2_5e+3"), exactly(1025, 1));
        assert_eq!(float("5E-2"), exactly(5, -2));
        assert_eq!(float("0xe.8p5"), exactly(464, 0));
        assert_eq!(float("0x0.8"), exactly(5000, -4));
        assert_eq!(
            float("0x1p999999").unwrap_err().kind,
            FlawKind::ExponentTooLarge
        );
    }

    #[test]
    fn every_kind_of_escape() {
        let value =
            string("\"\\n\\SOH\\SO\\&H\\^A\\DEL\\65\\x41\\o101\\ \n \\\\\"\\xD800\"").unwrap();
        assert_eq!(*value, [10, 1, 14, 72, 1, 127, 65, 65, 65, 34, 0xD800]);
    }

    #[test]
    fn flaws_are_located() {
        assert_eq!(
            string(r#""a\1114112b""#),
            Err(Flaw {
                kind: FlawKind::CodePointTooLarge,
                range: 2..10
            })
        );
        assert_eq!(
            string("\"a\tb\""),
            Err(Flaw {
                kind: FlawKind::Unprintable('\t'),
                range: 2..3
            })
        );
        assert_eq!(string(r#""\q""#).unwrap_err().kind, FlawKind::UnknownEscape);
        assert_eq!(
            character(r"'\&'").unwrap_err().kind,
            FlawKind::NotOneCharacter
        );
    }
}
