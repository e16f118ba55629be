//! The words for lexical and syntax errors.

use dicta_source::{Diagnostic, Edit, Lookalike, Severity, Span, undecoded_byte};

use crate::literal::{Flaw, FlawKind};
use crate::nesting::{Excess, MAX_DEPTH, MAX_NESTING};
use crate::token::{Kind, Token};
use crate::{codes, pragma};

/// More alternatives than this are no help.
const MAX_EXPECTED: usize = 4;

/// Whether the parser refused a written token, or what layout put before it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Refused {
    Token,
    Layout,
}

/// `expected` holds the grammar's names for the terminals that could have come instead.
pub(crate) fn syntax_error(
    text: &str,
    token: Token,
    refused: Refused,
    expected: &[String],
) -> Diagnostic {
    let message = match token.kind {
        Kind::Invalid => return invalid_token(token.text(text), token.span),
        Kind::End => "the file ends in the middle of a declaration".to_owned(),
        Kind::String => "unexpected string".to_owned(),
        _ => format!(
            "unexpected `{}`",
            token.text(text).lines().next().unwrap_or_default()
        ),
    };
    let mut error = Diagnostic::error(codes::PARSE_ERROR, token.span, message);
    if let Some(wanted) = wanted(expected) {
        error = error.with_label(format!("expected {wanted}"));
    }
    match token.kind {
        Kind::End => error,
        _ if refused == Refused::Layout && token.starts_line => error
            .with_note("what comes before this line is unfinished: check its brackets, and this line's indentation"),
        Kind::LeftArrow => error.with_hint("a statement with `<-` belongs in a `do` block"),
        Kind::Equals => error.with_hint("a definition needs a line of its own, and a `let` inside a `do` block"),
        _ => error,
    }
}

/// The few keywords and marks that could have come, or else the one that would finish what is open.
fn wanted(expected: &[String]) -> Option<String> {
    let written: Vec<_> = expected
        .iter()
        .filter_map(|name| name.strip_prefix('"')?.strip_suffix('"'))
        .collect();
    let few: Vec<_> = if written.len() == expected.len() && written.len() <= MAX_EXPECTED {
        written
    } else {
        written
            .into_iter()
            .filter(|text| matches!(*text, ")" | "]" | "}" | "then" | "else" | "of"))
            .collect()
    };
    (!few.is_empty()).then(|| format!("`{}`", few.join("` or `")))
}

fn invalid_token(text: &str, span: Span) -> Diagnostic {
    let opening = |length| Span::new(span.start, span.start + length);
    let error = |span, message: &str| Diagnostic::error(codes::LEXICAL_ERROR, span, message);
    match text.as_bytes() {
        [b'{', b'-', ..] => match pragma::name(text) {
            Some((name, _)) if name == "LANGUAGE" => Diagnostic::error(
                codes::MALFORMED_LANGUAGE_PRAGMA,
                opening(3),
                "this pragma is never closed",
            ),
            _ => error(opening(2), "this comment is never closed"),
        },
        [b'"', ..] if text.ends_with(char::is_whitespace) && text.trim_end().ends_with('\\') => {
            error(
                Span::new(span.end, span.end),
                "a gap in a string must end with a backslash",
            )
        }
        [b'"', ..] => {
            let error = error(
                Span::new(span.end - last_line_length(text), span.end),
                "this string is not closed on its line",
            );
            match text
                .chars()
                .filter_map(Lookalike::of)
                .find(|lookalike| lookalike.plain == "\"")
            {
                Some(quote) => error.with_note(quote.describe()).with_hint(quote.advice()),
                None => error,
            }
        }
        b"''" => Diagnostic::error(
            codes::EMPTY_QUOTES,
            span,
            "a character literal cannot be empty",
        ),
        [b'\'', ..] => error(span, "this character literal is not closed"),
        b"@" => Diagnostic::error(
            codes::SUFFIX_AT,
            span,
            "an as-pattern cannot have a space after its `@`",
        ),
        _ => stray_character(text.chars().next().unwrap_or_default(), span, "in code"),
    }
}

fn last_line_length(text: &str) -> u32 {
    text.rsplit('\n').next().unwrap_or_default().len() as u32
}

fn stray_character(c: char, span: Span, place: &str) -> Diagnostic {
    if let Some(byte) = undecoded_byte(c) {
        let message = format!("the byte 0x{byte:02X} is not valid Unicode text");
        return Diagnostic::error(codes::LEXICAL_ERROR, span, message)
            .with_hint("save the file as UTF-8");
    }
    if let Some(lookalike) = Lookalike::of(c) {
        let code = if lookalike.plain.is_empty() {
            codes::LEXICAL_ERROR
        } else {
            codes::LOOKALIKE_CHARACTER
        };
        return Diagnostic::error(code, span, lookalike.describe()).with_fix(
            lookalike.advice(),
            vec![Edit::Replace(span.into(), lookalike.plain.to_owned())],
        );
    }
    let code = format!("U+{:04X}", u32::from(c));
    let shown = if crate::chars::is_printable(c) {
        format!("`{c}` ({code})")
    } else {
        code
    };
    Diagnostic::error(
        codes::LEXICAL_ERROR,
        span,
        format!("the character {shown} cannot stand {place}"),
    )
}

pub(crate) fn flawed_literal(flaw: &Flaw, literal: Span) -> Diagnostic {
    let span = Span::new(
        literal.start + flaw.range.start as u32,
        literal.start + flaw.range.end as u32,
    );
    let message = match flaw.kind {
        FlawKind::Unprintable(c) => {
            return stray_character(c, span, "in a literal without an escape");
        }
        FlawKind::UnknownEscape => "this backslash starts no escape that Haskell has",
        FlawKind::CodePointTooLarge => "this escape is beyond the last character, `\\1114111`",
        FlawKind::NotOneCharacter => "a character literal must hold exactly one character",
        FlawKind::ExponentTooLarge => "this number's exponent is too large",
    };
    Diagnostic::error(codes::LEXICAL_ERROR, span, message)
}

pub(crate) fn excess(excess: Excess, span: Span) -> Diagnostic {
    let message = match excess {
        Excess::Nesting => {
            format!("brackets and blocks are nested more than {MAX_NESTING} deep here")
        }
        Excess::Depth => format!("this expression or type is more than {MAX_DEPTH} operands deep"),
    };
    Diagnostic::new(Severity::Error, span, message).with_hint("split it into several definitions")
}
