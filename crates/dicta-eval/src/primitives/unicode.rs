//! General categories and case mappings.

use unicode_general_category::{GeneralCategory, get_general_category};

use super::definition::{Outcome, Primitive};
use crate::heap::Value;

/// In the order of Haskell's `GeneralCategory`.
const CATEGORIES: [GeneralCategory; 30] = {
    use GeneralCategory::*;
    [
        UppercaseLetter,
        LowercaseLetter,
        TitlecaseLetter,
        ModifierLetter,
        OtherLetter,
        NonspacingMark,
        SpacingMark,
        EnclosingMark,
        DecimalNumber,
        LetterNumber,
        OtherNumber,
        ConnectorPunctuation,
        DashPunctuation,
        OpenPunctuation,
        ClosePunctuation,
        InitialPunctuation,
        FinalPunctuation,
        OtherPunctuation,
        MathSymbol,
        CurrencySymbol,
        ModifierSymbol,
        OtherSymbol,
        SpaceSeparator,
        LineSeparator,
        ParagraphSeparator,
        Control,
        Format,
        Surrogate,
        PrivateUse,
        Unassigned,
    ]
};

/// `None` for a surrogate.
fn character(value: Value) -> Option<char> {
    char::from_u32(value.as_small() as u32)
}

fn category(arguments: &[Value]) -> Outcome {
    let category = character(arguments[0]).map_or(GeneralCategory::Surrogate, get_general_category);
    let position = CATEGORIES.iter().position(|&other| other == category);
    Ok(Value::size(position.unwrap_or(CATEGORIES.len() - 1)))
}

fn map(arguments: &[Value], mapping: fn(char) -> char) -> Outcome {
    match character(arguments[0]) {
        Some(c) => Ok(Value::character(mapping(c))),
        None => Ok(arguments[0]),
    }
}

fn shifted(c: char, distance: u32) -> char {
    char::from_u32(u32::from(c) + distance).unwrap_or(c)
}

/// Rust has only the full mappings, which give several characters where there is mostly no
/// one-to-one mapping.
fn upper(c: char) -> char {
    match c {
        _ if c.is_ascii() => c.to_ascii_uppercase(),
        // Greek letters with an iota below.
        '\u{1f80}'..='\u{1f87}' | '\u{1f90}'..='\u{1f97}' | '\u{1fa0}'..='\u{1fa7}' => {
            shifted(c, 8)
        }
        '\u{1fb3}' | '\u{1fc3}' | '\u{1ff3}' => shifted(c, 9),
        _ if c.to_uppercase().len() == 1 => c.to_uppercase().next().unwrap_or(c),
        _ => c,
    }
}

/// The one letter whose full mapping is longer, the dotted capital I, gives `i` and a dot.
fn lower(c: char) -> char {
    c.to_lowercase().next().unwrap_or(c)
}

fn title(c: char) -> char {
    match c {
        // Digraphs have a form with only the first letter raised.
        'Ǆ'..='ǆ' => 'ǅ',
        'Ǉ'..='ǉ' => 'ǈ',
        'Ǌ'..='ǌ' => 'ǋ',
        'Ǳ'..='ǳ' => 'ǲ',
        // Georgian has capitals, but not for the start of a word.
        '\u{10d0}'..='\u{10ff}' => c,
        _ => upper(c),
    }
}

pub(super) const ALL: &[Primitive] = &[
    Primitive::total("generalCategoryIndex", 1, |_, xs| category(xs)),
    Primitive::total("upperCaseChar", 1, |_, xs| map(xs, upper)),
    Primitive::total("lowerCaseChar", 1, |_, xs| map(xs, lower)),
    Primitive::total("titleCaseChar", 1, |_, xs| map(xs, title)),
];
