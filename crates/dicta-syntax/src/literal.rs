//! The values of numeric, character and string literals.

use std::ops::Range;

use num_bigint::BigInt;

use crate::ast::{Literal, PrimitiveType};
use crate::lex::chars::{is_blank, is_printable};

/// Bounds the exact decimal form of a hexadecimal float. No floating-point type comes near it.
const MAX_BINARY_EXPONENT: u32 = 100_000;

/// As in GHC, `NumDecimals` leaves a number fractional if its exponent is beyond this.
const MAX_WHOLE_EXPONENT: u32 = 100;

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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FlawKind {
    UnknownEscape,
    CodePointTooLarge,
    Unprintable(char),
    NotOneCharacter,
    ExponentTooLarge,
    /// A primitive string holds bytes.
    NotAByte,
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
    if let Some(magnitude) = text.strip_prefix('-') {
        return -integer(magnitude);
    }
    let (radix, digits) = split_radix(text);
    digits_value(digits, radix)
}

pub(crate) fn float(text: &str) -> Result<Literal, Flaw> {
    let too_large = || Flaw {
        kind: FlawKind::ExponentTooLarge,
        range: 0..text.len(),
    };
    let (radix, number) = split_radix(text.trim_start_matches('-'));
    let markers = if radix == 16 { ['p', 'P'] } else { ['e', 'E'] };
    let (digits, exponent) = number.split_once(markers).unwrap_or((number, "0"));
    let exponent: i64 = exponent.replace('_', "").parse().map_err(|_| too_large())?;
    let (_, fraction) = digits.split_once('.').unwrap_or_default();
    let places = fraction.bytes().filter(|&byte| byte != b'_').count() as i64;
    let mut mantissa = digits_value(digits, radix);
    if text.starts_with('-') {
        mantissa = -mantissa;
    }
    if radix == 16 {
        return times_power_of_two(mantissa, exponent.saturating_sub(4 * places))
            .ok_or_else(too_large);
    }
    // Beyond this range every floating-point type has long since reached zero or infinity.
    let limit = i64::from(i32::MAX);
    let exponent = exponent.saturating_sub(places).clamp(-limit, limit) as i32;
    Ok(Literal::Fractional { mantissa, exponent })
}

fn times_power_of_two(mantissa: BigInt, power: i64) -> Option<Literal> {
    let size = u32::try_from(power.unsigned_abs()).ok()?;
    if size > MAX_BINARY_EXPONENT {
        return None;
    }
    // 2⁻ⁿ is 5ⁿ × 10⁻ⁿ.
    let (mantissa, exponent) = if power >= 0 {
        (mantissa << size, 0)
    } else {
        (mantissa * BigInt::from(5).pow(size), power as i32)
    };
    Some(Literal::Fractional { mantissa, exponent })
}

/// `mantissa × 10^exponent`, if `NumDecimals` takes it for an integer.
pub(crate) fn whole_number(mantissa: &BigInt, exponent: i32) -> Option<BigInt> {
    if exponent.unsigned_abs() > MAX_WHOLE_EXPONENT {
        return None;
    }
    let scale = BigInt::from(10).pow(exponent.unsigned_abs());
    if exponent >= 0 {
        return Some(mantissa * scale);
    }
    (mantissa % &scale == BigInt::ZERO).then(|| mantissa / scale)
}

/// `text` is any literal that the lexer found to have a `#`.
pub(crate) fn primitive(text: &str) -> Result<Literal, Flaw> {
    let (ty, value) = match text.as_bytes() {
        [b'\'', ..] => (
            PrimitiveType::Char,
            Literal::Char(character(&text[..text.len() - 1])?),
        ),
        [b'"', ..] => (PrimitiveType::Addr, bytes(&text[..text.len() - 1])?),
        _ => primitive_number(text)?,
    };
    Ok(Literal::Primitive(ty, Box::new(value)))
}

fn bytes(text: &str) -> Result<Literal, Flaw> {
    let points = string(text)?;
    if points.iter().any(|&point| point > 0xFF) {
        return Err(Flaw {
            kind: FlawKind::NotAByte,
            range: 0..text.len(),
        });
    }
    Ok(Literal::String(points))
}

fn primitive_number(text: &str) -> Result<(PrimitiveType, Literal), Flaw> {
    use PrimitiveType::*;
    let (number, suffix) = text.split_once('#').unwrap_or((text, ""));
    let (radix, digits) = split_radix(number.trim_start_matches('-'));
    if !digits.chars().all(|c| c == '_' || c.is_digit(radix)) {
        let ty = if suffix.is_empty() { Float } else { Double };
        return Ok((ty, float(number)?));
    }
    let ty = match suffix {
        "Int8" => Int8,
        "Int16" => Int16,
        "Int32" => Int32,
        "Int64" => Int64,
        "Word8" => Word8,
        "Word16" => Word16,
        "Word32" => Word32,
        "Word64" => Word64,
        "Word" | "#" => Word,
        _ => Int,
    };
    Ok((ty, Literal::Integer(integer(number))))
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

pub(crate) fn is_package_name(text: &str) -> bool {
    let is_word = |part: &str| !part.is_empty() && part.chars().all(char::is_alphanumeric);
    text.split('-').all(is_word)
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
            let (code, length) = named_escape(rest).ok_or(FlawKind::UnknownEscape)?;
            (Some(code), length)
        }
    };
    *rest = &rest[length..];
    Ok(code)
}

/// The code and the length of an escape such as `n` or `NUL`.
fn named_escape(rest: &str) -> Option<(u32, usize)> {
    const BELL: usize = 7;
    if let Some(index) = "abtnvfr".find(rest.chars().next()?) {
        return Some(((BELL + index) as u32, 1));
    }
    let code = CONTROL_NAMES
        .iter()
        .position(|name| rest.starts_with(name))?;
    Some((code as u32, CONTROL_NAMES[code].len()))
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
    fn the_suffix_gives_a_primitive_its_type() {
        use PrimitiveType::*;
        for (text, expected) in [
            ("0xE#", Int),
            ("1##", Word),
            ("1e1#", Float),
            ("-0.5##", Double),
            ("-1#Int8", Int8),
            ("'#'#", Char),
            ("\"#\"#", Addr),
        ] {
            assert!(matches!(primitive(text), Ok(Literal::Primitive(ty, _)) if ty == expected));
        }
        assert_eq!(primitive("\"λ\"#").unwrap_err().kind, FlawKind::NotAByte);
    }

    #[test]
    fn only_some_decimals_are_whole() {
        let whole = |mantissa: i32, exponent| whole_number(&mantissa.into(), exponent);
        assert_eq!(whole(15, 2), Some(1500.into()));
        assert_eq!(whole(150, -1), Some(15.into()));
        assert_eq!([whole(15, -1), whole(1, 1000)], [None, None]);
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
