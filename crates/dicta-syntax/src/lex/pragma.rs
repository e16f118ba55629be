//! Which pragmas there are, and how much of each the grammar sees.

use dicta_base::OverlapMode;

use super::token::Kind;

pub(crate) enum Pragma {
    /// A token of this length, after which the contents are lexed as usual.
    Opening(Kind, usize),
    /// One token from end to end.
    Whole(Kind),
    Comment,
    /// A comment too, but worth a warning at its opening, which has this length.
    Unknown(usize),
}

/// The word that opens `text`, in capitals, and what follows it.
fn word(text: &str) -> (String, &str) {
    let text = text.trim_start();
    let rest = text.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '_');
    (text[..text.len() - rest.len()].to_ascii_uppercase(), rest)
}

/// The name of the pragma that opens `text`, in capitals, and what follows it.
pub(crate) fn name(text: &str) -> Option<(String, &str)> {
    text.strip_prefix("{-#").map(word)
}

/// `text` starts with `{-`.
pub(crate) fn classify(text: &str) -> Pragma {
    let Some((name, rest)) = name(text) else {
        return Pragma::Comment;
    };
    let opening = |kind, modifiers: &[&str]| {
        let (second, after) = word(rest);
        // A word that ends the pragma, or has a type, is a function's name:
        // `{-# INLINE conlike #-}`.
        let is_modifier =
            modifiers.contains(&second.as_str()) && !after.trim_start().starts_with(['#', ':']);
        let contents = if is_modifier { after } else { rest };
        Pragma::Opening(kind, text.len() - contents.len())
    };
    match name.as_str() {
        "INLINE" | "NOINLINE" | "NOTINLINE" => opening(Kind::InlinePragma, &["CONLIKE"]),
        "INLINABLE" | "INLINEABLE" | "OPAQUE" => opening(Kind::InlinePragma, &[]),
        "SPECIALISE" | "SPECIALIZE" => opening(Kind::SpecialisePragma, &["INLINE", "NOINLINE"]),
        "DEPRECATED" | "WARNING" => opening(Kind::DeprecatedPragma, &[]),
        "MINIMAL" => opening(Kind::MinimalPragma, &[]),
        "OVERLAPPABLE" | "OVERLAPPING" | "OVERLAPS" | "INCOHERENT" => {
            Pragma::Whole(Kind::OverlapPragma)
        }
        "UNPACK" | "NOUNPACK" => Pragma::Whole(Kind::UnpackPragma),
        "SCC" => Pragma::Whole(Kind::CostCentrePragma),
        "SOURCE" => Pragma::Whole(Kind::SourcePragma),
        "COMPLETE" => opening(Kind::CompletePragma, &[]),
        "RULES" => opening(Kind::RulesPragma, &[]),
        "ANN" => Pragma::Whole(Kind::IgnoredPragma),
        "LANGUAGE" | "OPTIONS_GHC" | "OPTIONS" => Pragma::Whole(Kind::FilePragma),
        "LINE" | "COLUMN" | "INCLUDE" | "CTYPE" | "CORE" | "GENERATED" | "CFILES" | "CONTRACT"
        | "HLINT" => Pragma::Comment,
        _ if name.starts_with("OPTIONS_") => Pragma::Comment,
        _ => Pragma::Unknown(text.len() - rest.len()),
    }
}

/// The mode that the text of a [`Kind::OverlapPragma`] asks for.
pub(crate) fn overlap_mode(text: &str) -> OverlapMode {
    let name = name(text).map(|(name, _)| name);
    [
        OverlapMode::Overlappable,
        OverlapMode::Overlapping,
        OverlapMode::Overlaps,
        OverlapMode::Incoherent,
    ]
    .into_iter()
    .find(|mode| mode.pragma() == name.as_deref())
    .unwrap_or_default()
}
