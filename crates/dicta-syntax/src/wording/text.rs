//! Faults in characters, literals, pragmas and literate markup.

use dicta_source::{
    Diagnostic, Edit, FlagError, FlagStatus, Lookalike, Severity, Span, Warning, undecoded_byte,
};

use super::{Spot, needs};
use crate::fault::{Feature, TextFault};
use crate::lex::{chars, pragma};
use crate::literal::FlawKind;

const LEXICAL_ERROR: u32 = 21231;
const MALFORMED_LANGUAGE_PRAGMA: u32 = 68686;
const UNKNOWN_EXTENSION: u32 = 46537;

pub(super) fn text(spot: Spot<'_>, fault: &TextFault) -> Diagnostic {
    let uncoded = |message| Diagnostic::new(Severity::Error, spot.span, message);
    match fault {
        TextFault::InvalidToken => invalid_token(spot),
        TextFault::Flawed(flaw) => flawed_literal(spot, *flaw),
        TextFault::Tab => {
            Diagnostic::warning(Warning::Tabs, spot.span, "this module is spaced with tabs")
                .with_note("a tab reaches the next multiple of 8 columns, whatever an editor shows")
        }
        TextFault::Bidirectional => Diagnostic::warning(
            Warning::UnicodeBidirectionalFormatCharacters,
            spot.span,
            "this invisible character changes the order in which an editor shows the text",
        ),
        TextFault::MisplacedPragma => Diagnostic::warning(
            Warning::MisplacedPragmas,
            spot.span,
            "this pragma has no effect, since it is not at the top of the file",
        ),
        TextFault::UnknownPragma => Diagnostic::warning(
            Warning::UnrecognisedPragmas,
            spot.span,
            "this pragma is unknown",
        ),
        TextFault::MalformedLanguagePragma => spot.error(
            MALFORMED_LANGUAGE_PRAGMA,
            "this pragma should hold extension names with commas between them",
        ),
        TextFault::MalformedOptionsPragma => spot.error(
            24342,
            "this pragma should hold flags with spaces between them",
        ),
        TextFault::DoubtfulFlag(status) => doubtful_flag(spot, status),
        TextFault::RefusedFlag(error) => match error {
            FlagError::Unsupported(feature) => Diagnostic::unsupported(spot.span, feature),
            FlagError::UnknownExtension(_) => spot.error(UNKNOWN_EXTENSION, error.to_string()),
            FlagError::UnknownFlag(_) => spot.error(4924, error.to_string()),
        },
        TextFault::ProseTouchesCode => {
            uncoded("a blank line must separate this code from the prose beside it")
        }
        TextFault::UnopenedCodeBlock => uncoded("this `\\end{code}` closes nothing"),
        TextFault::UnclosedCodeBlock => uncoded("this `\\begin{code}` is never closed"),
    }
}

fn doubtful_flag(spot: Spot<'_>, status: &FlagStatus) -> Diagnostic {
    let message = status.complaint().unwrap_or_default();
    match status {
        FlagStatus::Withdrawn(_) => spot.error(UNKNOWN_EXTENSION, message).into_legacy(),
        FlagStatus::UnknownWarning(_) => {
            Diagnostic::warning(Warning::UnrecognisedWarningFlags, spot.span, message)
        }
        _ => Diagnostic::warning(Warning::DeprecatedFlags, spot.span, message),
    }
}

fn invalid_token(spot: Spot<'_>) -> Diagnostic {
    let written = spot.written();
    match written.as_bytes() {
        [b'{', b'-', ..] => unclosed_comment(spot),
        [b'"', ..] | [b'#', b'"', ..] => unclosed_string(spot),
        b"''" => spot.error(11861, "a character literal cannot be empty"),
        [b'\'', ..] => spot.error(LEXICAL_ERROR, "this character literal is not closed"),
        b"@" => spot.error(33856, "an as-pattern cannot have a space after its `@`"),
        b"$" | b"$$" => needs(spot, Feature::TopLevelSplice).with_hint(format!(
            "for the operator, put a space after the `{written}`"
        )),
        _ => stray_character(spot, written.chars().next().unwrap_or_default(), "in code"),
    }
}

fn unclosed_comment(spot: Spot<'_>) -> Diagnostic {
    let opening = |length| spot.at(Span::new(spot.span.start, spot.span.start + length));
    match pragma::name(spot.written()) {
        Some((name, _)) if name == "LANGUAGE" => {
            opening(3).error(MALFORMED_LANGUAGE_PRAGMA, "this pragma is never closed")
        }
        _ => opening(2).error(LEXICAL_ERROR, "this comment is never closed"),
    }
}

fn unclosed_string(spot: Spot<'_>) -> Diagnostic {
    let written = spot.written();
    let ending = |length| spot.at(Span::new(spot.span.end - length, spot.span.end));
    if written.ends_with(char::is_whitespace) && written.trim_end().ends_with('\\') {
        return ending(0).error(LEXICAL_ERROR, "a gap in a string must end with a backslash");
    }
    let last_line = written.rsplit('\n').next().unwrap_or_default();
    let error = ending(last_line.len() as u32)
        .error(LEXICAL_ERROR, "this string is not closed on its line");
    let mut lookalikes = written.chars().filter_map(Lookalike::of);
    match lookalikes.find(|lookalike| lookalike.plain == "\"") {
        Some(quote) => error.with_note(quote.describe()).with_hint(quote.advice()),
        None => error,
    }
}

fn stray_character(spot: Spot<'_>, c: char, place: &str) -> Diagnostic {
    if let Some(byte) = undecoded_byte(c) {
        let message = format!("the byte 0x{byte:02X} is not valid Unicode text");
        return spot
            .error(LEXICAL_ERROR, message)
            .with_hint("save the file as UTF-8");
    }
    if let Some(lookalike) = Lookalike::of(c) {
        let code = if lookalike.plain.is_empty() {
            LEXICAL_ERROR
        } else {
            31623
        };
        let edit = Edit::Replace(spot.span.into(), lookalike.plain.to_owned());
        return spot
            .error(code, lookalike.describe())
            .with_fix(lookalike.advice(), vec![edit]);
    }
    let mut shown = format!("U+{:04X}", u32::from(c));
    if chars::is_printable(c) {
        shown = format!("`{c}` ({shown})");
    }
    spot.error(
        LEXICAL_ERROR,
        format!("the character {shown} cannot stand {place}"),
    )
}

fn flawed_literal(spot: Spot<'_>, flaw: FlawKind) -> Diagnostic {
    let message = match flaw {
        FlawKind::Unprintable(c) => {
            return stray_character(spot, c, "in a literal without an escape");
        }
        FlawKind::NotAByte => {
            return spot.error(
                43080,
                "a primitive string can hold only characters up to `\\255`",
            );
        }
        FlawKind::UnknownEscape
            if let Some(next) = spot.text[spot.span.end as usize..].chars().next()
                && Lookalike::of(next).is_some() =>
        {
            let span = Span::new(spot.span.end, spot.span.end + next.len_utf8() as u32);
            return stray_character(spot.at(span), next, "after a backslash");
        }
        FlawKind::UnknownEscape => "this backslash starts no escape that Haskell has",
        FlawKind::CodePointTooLarge => "this escape is beyond the last character, `\\1114111`",
        FlawKind::NotOneCharacter => "a character literal must hold exactly one character",
        FlawKind::ExponentTooLarge => "this number's exponent is too large",
    };
    spot.error(LEXICAL_ERROR, message)
}
