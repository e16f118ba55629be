//! From text to tokens: comments, pragmas, columns, and the tokens that depend on their surroundings.

use std::borrow::Cow;

use dicta_source::{Diagnostic, Extension, Options, Span, Warning};
use logos::Logos;

use crate::chars::{self, Class};
use crate::pragma::{self, Pragma};
use crate::token::{Kind, Token};

const TAB_WIDTH: u32 = 8;

/// All the tokens of a module, ending with [`Kind::End`], and the warnings about them.
pub(crate) fn tokenize(text: &str, options: &Options) -> (Vec<Token>, Vec<Diagnostic>) {
    let mut lexer = Lexer::new(text, *options);
    let mut tokens = Vec::with_capacity(text.len() / 4);
    loop {
        let token = lexer.next_token();
        if token.kind != Kind::FilePragma {
            tokens.push(token);
        }
        if token.kind == Kind::End {
            return (tokens, lexer.warnings);
        }
    }
}

pub(crate) struct Lexer<'a> {
    text: &'a str,
    outline: Cow<'a, str>,
    options: Options,
    offset: usize,
    /// The last offset whose column was needed, and that column.
    measured: (usize, u32),
    at_line_start: bool,
    /// Layout ignores the line breaks in a pragma.
    in_pragma: bool,
    previous: Kind,
    has_seen_tab: bool,
    warnings: Vec<Diagnostic>,
}

impl<'a> Lexer<'a> {
    pub(crate) fn new(text: &'a str, options: Options) -> Self {
        Self {
            text,
            outline: chars::ascii_outline(text),
            options,
            offset: 0,
            measured: (0, 1),
            at_line_start: true,
            in_pragma: false,
            previous: Kind::End,
            has_seen_tab: false,
            warnings: Vec::new(),
        }
    }

    pub(crate) fn next_token(&mut self) -> Token {
        loop {
            let mut automaton = Kind::lexer(&self.outline[self.offset..]);
            let Some(found) = automaton.next() else {
                let end = self.text.len() as u32;
                return Token {
                    kind: Kind::End,
                    starts_line: true,
                    column: 0,
                    span: Span::new(end, end),
                };
            };
            let start = self.offset + automaton.span().start;
            self.offset += automaton.span().end;
            let Some(kind) = self.refine(found.unwrap_or(Kind::Invalid), start) else {
                continue;
            };
            let token = Token {
                kind,
                starts_line: self.at_line_start && !self.in_pragma,
                column: self.column_at(start),
                span: self.span_from(start),
            };
            self.at_line_start &= kind == Kind::FilePragma;
            self.in_pragma = pragma::opens(kind) || (self.in_pragma && kind != Kind::ClosePragma);
            self.previous = kind;
            return token;
        }
    }

    /// Settles the kind and the end of what the automaton found at `start`. Gives `None` for white space.
    fn refine(&mut self, kind: Kind, start: usize) -> Option<Kind> {
        Some(match kind {
            Kind::Newline => {
                self.at_line_start = true;
                self.measured = (self.offset, 1);
                return None;
            }
            Kind::Tab => {
                self.warn_of_tab(start);
                return None;
            }
            Kind::Operator if self.is_script_line(start) => return self.skip_line(),
            Kind::LineComment => return self.skip_line(),
            Kind::BlockComment => return self.comment_or_pragma(start),
            Kind::Invalid => self.one_invalid_character(start),
            Kind::VarId if self.starts_with_trailing_character(start) => {
                self.one_invalid_character(start)
            }
            Kind::Operator => self.unicode_syntax(start).unwrap_or(kind),
            Kind::Integer | Kind::Float => self.number(kind, start),
            Kind::Char => self.character_or_tick(),
            Kind::String => self.string(),
            Kind::Bang | Kind::Tilde | Kind::At => self.spaced_operator(kind, start),
            Kind::Star if !self.options.has(Extension::StarIsType) => Kind::Operator,
            Kind::Foreign if !self.options.has(Extension::ForeignFunctionInterface) => Kind::VarId,
            Kind::Case if self.previous == Kind::Backslash => Kind::LambdaCase,
            Kind::Family if !matches!(self.previous, Kind::Type | Kind::Data) => Kind::VarId,
            Kind::Role if self.previous != Kind::Type => Kind::VarId,
            Kind::Stock | Kind::Anyclass if self.previous != Kind::Deriving => Kind::VarId,
            _ => kind,
        })
    }

    fn span_from(&self, start: usize) -> Span {
        Span::new(start as u32, self.offset as u32)
    }

    fn column_at(&mut self, offset: usize) -> u32 {
        let (from, column) = self.measured;
        let column = self.text.as_bytes()[from..offset]
            .iter()
            .fold(column, |column: u32, byte| match byte {
                b'\n' => 1,
                b'\t' => column.next_multiple_of(TAB_WIDTH) + 1,
                0x80..0xC0 => column,
                _ => column + 1,
            });
        self.measured = (offset, column);
        column
    }

    fn warn_of_tab(&mut self, start: usize) {
        if !std::mem::replace(&mut self.has_seen_tab, true) {
            let warning = Diagnostic::warning(
                Warning::Tabs,
                self.span_from(start),
                "this module is spaced with tabs",
            );
            self.warnings.push(warning.with_note(
                "a tab reaches the next multiple of 8 columns, whatever an editor shows",
            ));
        }
    }

    /// Whether the line is a `#!` line, or a line number that a preprocessor left.
    fn is_script_line(&self, start: usize) -> bool {
        let Some(rest) = self.outline[start..].strip_prefix('#') else {
            return false;
        };
        let is_line_number = || {
            let rest = rest
                .strip_prefix("line")
                .unwrap_or(rest)
                .trim_start_matches(' ');
            let after = rest.trim_start_matches(|c: char| c.is_ascii_digit());
            after.len() < rest.len() && after.starts_with(" \"")
        };
        (start == 0 || self.outline[..start].ends_with('\n'))
            && (rest.starts_with('!') || is_line_number())
    }

    fn skip_line(&mut self) -> Option<Kind> {
        self.offset = self.outline[self.offset..]
            .find('\n')
            .map_or(self.text.len(), |length| self.offset + length);
        None
    }

    fn starts_with_trailing_character(&self, start: usize) -> bool {
        self.text[start..]
            .starts_with(|c: char| !c.is_ascii() && chars::class(c) == Class::Trailing)
    }

    fn one_invalid_character(&mut self, start: usize) -> Kind {
        self.offset = self.text.ceil_char_boundary(start + 1);
        Kind::Invalid
    }

    fn unicode_syntax(&self, start: usize) -> Option<Kind> {
        if !self.options.has(Extension::UnicodeSyntax) {
            return None;
        }
        match &self.text[start..self.offset] {
            "∷" => Some(Kind::DoubleColon),
            "⇒" => Some(Kind::DoubleArrow),
            "→" => Some(Kind::RightArrow),
            "←" => Some(Kind::LeftArrow),
            "∀" => Some(Kind::Forall),
            "★" if self.options.has(Extension::StarIsType) => Some(Kind::Star),
            _ => None,
        }
    }

    /// Without their extensions, `0b1` is `0 b1` and `0x1.8` is `0x1 . 8`.
    fn number(&mut self, kind: Kind, start: usize) -> Kind {
        let length = match (&self.outline.as_bytes()[start..self.offset], kind) {
            ([b'0', b'b' | b'B', ..], _) if !self.options.has(Extension::BinaryLiterals) => 1,
            ([b'0', b'x' | b'X', digits @ ..], Kind::Float)
                if !self.options.has(Extension::HexFloatLiterals) =>
            {
                2 + digits
                    .iter()
                    .take_while(|digit| digit.is_ascii_hexdigit() || **digit == b'_')
                    .count()
            }
            _ => return kind,
        };
        self.offset = start + length;
        Kind::Integer
    }

    /// Only finds where a literal ends. Its contents are checked when its value is read.
    fn character_or_tick(&mut self) -> Kind {
        let rest = &self.text[self.offset..];
        let mut after = rest.chars();
        let (length, kind) = match (after.next(), after.next()) {
            (Some('\''), _) => (1, Kind::Invalid),
            (Some('\\'), Some(escaped)) if escaped != '\n' => {
                let tail = after
                    .as_str()
                    .trim_start_matches(|c: char| c.is_ascii_alphanumeric());
                let tail = if escaped == '^' {
                    tail.strip_prefix(|c| "@[\\]^_".contains(c)).unwrap_or(tail)
                } else {
                    tail
                };
                let length = rest.len() - tail.len();
                if tail.starts_with('\'') {
                    (length + 1, Kind::Char)
                } else {
                    (length, Kind::Invalid)
                }
            }
            (Some(only), Some('\'')) => (only.len_utf8() + 1, Kind::Char),
            _ if self.outline[self.offset..]
                .starts_with(|c: char| c == '(' || c == '[' || c.is_alphabetic()) =>
            {
                (0, Kind::Tick)
            }
            _ => (0, Kind::OperatorTick),
        };
        self.offset += length;
        kind
    }

    fn string(&mut self) -> Kind {
        let bytes = self.outline.as_bytes();
        loop {
            let (length, kind) = match &bytes[self.offset..] {
                [] | [b'\n', ..] => (0, Some(Kind::Invalid)),
                [b'"', ..] => (1, Some(Kind::String)),
                [b'\\', b'^', b'\\', ..] => (3, None),
                [b'\\', gap @ ..] if gap.first().is_some_and(is_blank) => {
                    let blanks = gap.iter().take_while(|byte| is_blank(byte)).count();
                    if gap.get(blanks) == Some(&b'\\') {
                        (blanks + 2, None)
                    } else {
                        (blanks + 1, Some(Kind::Invalid))
                    }
                }
                [b'\\', _, ..] => (2, None),
                _ => (1, None),
            };
            self.offset += length;
            if let Some(kind) = kind {
                return kind;
            }
        }
    }

    /// `f !x` is a bang pattern, while `f ! x` and `f!x` apply an operator; likewise for `~` and `@`.
    fn spaced_operator(&self, kind: Kind, start: usize) -> Kind {
        match (
            kind,
            ends_operand(&self.outline[..start]),
            starts_operand(&self.outline[self.offset..]),
        ) {
            (Kind::At, false, true) => Kind::TypeAt,
            (Kind::At, true, true) | (_, false, true) => kind,
            (Kind::At, true, false) => Kind::Invalid,
            _ => Kind::Operator,
        }
    }

    fn comment_or_pragma(&mut self, start: usize) -> Option<Kind> {
        let kind = match pragma::classify(&self.outline[start..]) {
            Pragma::Opening(kind, length) => {
                self.offset = start + length;
                return Some(kind);
            }
            Pragma::Whole(kind) => Some(kind),
            Pragma::Comment => None,
            Pragma::Unknown(length) => {
                let span = Span::new(start as u32, (start + length) as u32);
                self.warnings.push(Diagnostic::warning(
                    Warning::UnrecognisedPragmas,
                    span,
                    "this pragma is unknown",
                ));
                None
            }
        };
        let Some(length) = comment_length(&self.outline.as_bytes()[start..]) else {
            self.offset = self.text.len();
            return Some(Kind::Invalid);
        };
        self.offset = start + length;
        kind
    }
}

pub(crate) fn is_blank(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

/// Whether an operator after this text would touch the operand on its left.
pub(crate) fn ends_operand(before: &str) -> bool {
    before.ends_with(|c: char| c.is_alphanumeric() || ")]}\"'_".contains(c))
        && !before.ends_with("-}")
}

/// Whether an operator before this text would touch the operand on its right.
pub(crate) fn starts_operand(after: &str) -> bool {
    after.starts_with(|c: char| c.is_alphanumeric() || "([{\"'_".contains(c))
        && !after.starts_with("{-")
}

/// The length of the nested comment that opens `bytes`, if it is closed.
fn comment_length(bytes: &[u8]) -> Option<usize> {
    let (mut length, mut depth) = (2, 1_usize);
    while depth > 0 {
        (length, depth) = match bytes.get(length..length + 2)? {
            b"{-" => (length + 2, depth + 1),
            b"-}" => (length + 2, depth - 1),
            _ => (length + 1, depth),
        };
    }
    Some(length)
}

#[cfg(test)]
mod tests {
    use super::*;
    use Kind::*;

    fn kinds_with(language: &str, text: &str) -> Vec<Kind> {
        let mut options = Options::default();
        options.apply_language(language).unwrap();
        tokenize(text, &options)
            .0
            .iter()
            .map(|token| token.kind)
            .take_while(|&kind| kind != End)
            .collect()
    }

    fn kinds(text: &str) -> Vec<Kind> {
        kinds_with("GHC2021", text)
    }

    #[test]
    fn dashes_start_a_comment_only_by_themselves() {
        assert_eq!(
            kinds("a --> b --| c --- d\n{- e {- f -} -} g"),
            [VarId, Operator, VarId, Operator, VarId, VarId]
        );
    }

    #[test]
    fn dots_join_only_a_module_name_to_what_follows() {
        assert_eq!(
            kinds("A.B.c f.g A.. A . [1..2]"),
            [
                VarId,
                VarId,
                Dot,
                VarId,
                Operator,
                ConId,
                Dot,
                OpenBracket,
                Integer,
                DotDot,
                Integer,
                CloseBracket
            ]
        );
    }

    #[test]
    fn spacing_tells_marks_from_operators() {
        assert_eq!(kinds("f !x ~y"), [VarId, Bang, VarId, Tilde, VarId]);
        assert_eq!(kinds("a!b ! c"), [VarId, Operator, VarId, Operator, VarId]);
        assert_eq!(
            kinds("x@p @t @ u@ "),
            [VarId, At, VarId, TypeAt, VarId, Operator, VarId, Invalid]
        );
    }

    #[test]
    fn quotes_are_literals_or_ticks() {
        assert_eq!(
            kinds(r"'a' '\'' '\^\' 'λ' x' 'Just ':"),
            [
                Char,
                Char,
                Char,
                Char,
                VarId,
                Tick,
                ConId,
                OperatorTick,
                Operator
            ]
        );
    }

    #[test]
    fn number_forms_follow_the_extensions() {
        assert_eq!(
            kinds("0b1 0x1.8p1 1e3 1.e"),
            [Integer, Float, Float, Integer, Dot, VarId]
        );
        assert_eq!(
            kinds_with("Haskell2010", "0b1 0x1.8"),
            [Integer, VarId, Integer, Dot, Integer]
        );
    }

    #[test]
    fn unicode_follows_its_categories() {
        assert_eq!(
            kinds("Ünï λx₁\u{a0}∘ 名 → ₁"),
            [ConId, VarId, Operator, VarId, Operator, Invalid]
        );
        assert_eq!(
            kinds_with("UnicodeSyntax", "∀ → →→"),
            [Forall, RightArrow, Operator]
        );
    }

    #[test]
    fn columns_count_characters_and_tab_stops() {
        let (tokens, warnings) = tokenize(
            "#!/bin/sh\né a\tb\n\t\tc \"\\\n \\\" d",
            &Options::default(),
        );
        let places: Vec<_> = tokens
            .iter()
            .map(|token| (token.column, token.starts_line))
            .collect();
        assert_eq!(
            places,
            [
                (1, true),
                (3, false),
                (9, false),
                (17, true),
                (19, false),
                (5, false),
                (0, true)
            ]
        );
        assert_eq!(warnings.len(), 1);
    }
}
