//! Steps through the text: skips comments, measures columns, and notes the use of missing features.

use std::borrow::Cow;

use dicta_source::{Extension, Extensions, Span};
use logos::Logos;

use super::chars::{self, Class};
use super::pragma::{self, Pragma};
use super::site::{Found, Site};
use super::token::{Kind, Token};
use super::{literal, symbol, word};
use crate::fault::{Fault, Located, TextFault};

const TAB_WIDTH: u32 = 8;

pub(crate) struct Lexer<'a> {
    text: &'a str,
    outline: Cow<'a, str>,
    extensions: Extensions,
    offset: usize,
    /// The last offset whose column was needed, and that column.
    measured: (usize, u32),
    at_line_start: bool,
    /// Layout ignores the line breaks in a pragma.
    in_pragma: bool,
    /// How many quotes of Template Haskell are open.
    open_quotes: u32,
    previous: Kind,
    has_seen_tab: bool,
    faults: Vec<Located>,
}

impl<'a> Lexer<'a> {
    pub(crate) fn new(text: &'a str, extensions: Extensions) -> Self {
        Self {
            text,
            outline: chars::ascii_outline(text),
            extensions,
            offset: 0,
            measured: (0, 1),
            at_line_start: true,
            in_pragma: false,
            open_quotes: 0,
            previous: Kind::End,
            has_seen_tab: false,
            faults: Vec::new(),
        }
    }

    pub(super) fn into_faults(self) -> Vec<Located> {
        self.faults
    }

    /// Gives [`Kind::End`] for ever once the text is used up.
    pub(crate) fn next_token(&mut self) -> Token {
        loop {
            let mut automaton = Kind::lexer(&self.outline[self.offset..]);
            let Some(matched) = automaton.next() else {
                return Token::end(self.text.len() as u32);
            };
            let start = self.offset + automaton.span().start;
            self.offset += automaton.span().end;
            let Some(kind) = self.refine(matched.unwrap_or(Kind::Invalid), start) else {
                continue;
            };
            let mut token = Token::new(kind, self.span_from(start), self.column_at(start));
            if self.at_line_start && !self.in_pragma {
                token = token.starting_line();
            }
            self.at_line_start &= kind == Kind::FilePragma;
            self.in_pragma = kind.opens_pragma() || (self.in_pragma && kind != Kind::ClosePragma);
            self.previous = kind;
            return token;
        }
    }

    /// Settles the kind and the end of what the automaton matched. Gives `None` for white space.
    #[inline]
    fn refine(&mut self, kind: Kind, start: usize) -> Option<Kind> {
        let site = Site {
            text: self.text,
            outline: &self.outline,
            extensions: &self.extensions,
            previous: self.previous,
            start,
            end: self.offset,
        };
        let found = match kind {
            Kind::Newline => {
                self.at_line_start = true;
                self.measured = (self.offset, 1);
                return None;
            }
            Kind::Tab => {
                self.warn_of_tab(start);
                return None;
            }
            Kind::Operator | Kind::Label if is_script_line(&site) => return self.skip_line(),
            Kind::LineComment => return self.skip_line(),
            Kind::BlockComment => return self.comment_or_pragma(start),
            Kind::Invalid => lone_character(&site),
            Kind::VarId if starts_with_trailing_character(&site) => lone_character(&site),
            Kind::Integer | Kind::Float => literal::number(&site, kind),
            Kind::Char => literal::character_or_tick(&site),
            Kind::String => literal::string(&site),
            _ if kind.is_word() => word::word(&site, kind),
            _ if kind.is_ambiguous_symbol() => symbol::symbol(&site, kind),
            _ => return Some(kind),
        };
        self.offset = found.end;
        Some(self.watch_for_missing_features(found.kind, start))
    }

    /// The syntax of a feature that dicta lacks would otherwise be misread, or called an error.
    #[inline]
    fn watch_for_missing_features(&mut self, kind: Kind, start: usize) -> Kind {
        let missing = match kind {
            Kind::Proc => Extension::Arrows,
            Kind::Static => Extension::StaticPointers,
            Kind::Multiplicity => Extension::LinearTypes,
            Kind::QuasiQuote => Extension::QuasiQuotes,
            Kind::Then
                if matches!(self.previous, Kind::Comma | Kind::Bar)
                    && self.extensions.has(Extension::TransformListComp) =>
            {
                Extension::TransformListComp
            }
            // A splice inside a quote is only put together, but one outside has to be run.
            Kind::Splice | Kind::TypedSplice if self.open_quotes == 0 => {
                if !self.extensions.has(Extension::TemplateHaskell) {
                    return Kind::Invalid;
                }
                Extension::TemplateHaskell
            }
            Kind::CloseQuote | Kind::CloseTypedQuote => {
                self.open_quotes = self.open_quotes.saturating_sub(1);
                return kind;
            }
            _ => {
                self.open_quotes += u32::from(kind.opens_quote());
                return kind;
            }
        };
        self.report(Fault::Unsupported(missing), start);
        kind
    }

    fn span_from(&self, start: usize) -> Span {
        Span::new(start as u32, self.offset as u32)
    }

    fn report(&mut self, fault: impl Into<Fault>, start: usize) {
        self.faults.push(fault.into().at(self.span_from(start)));
    }

    fn column_at(&mut self, offset: usize) -> u32 {
        let (from, mut column) = self.measured;
        for byte in &self.text.as_bytes()[from..offset] {
            column = match byte {
                b'\n' => 1,
                b'\t' => column.next_multiple_of(TAB_WIDTH) + 1,
                // The later bytes of a character.
                0x80..0xC0 => column,
                _ => column + 1,
            };
        }
        self.measured = (offset, column);
        column
    }

    fn warn_of_tab(&mut self, start: usize) {
        if !self.has_seen_tab {
            self.has_seen_tab = true;
            self.report(TextFault::Tab, start);
        }
    }

    fn skip_line(&mut self) -> Option<Kind> {
        let rest = &self.outline[self.offset..];
        self.offset += rest.find('\n').unwrap_or(rest.len());
        None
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
                self.offset = start + length;
                self.report(TextFault::UnknownPragma, start);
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

/// Whether the match begins a `#!` line, or a line number that a preprocessor left: `# 12 "A.hs"`.
#[inline]
fn is_script_line(site: &Site<'_>) -> bool {
    let Some(rest) = site.outline[site.start..].strip_prefix('#') else {
        return false;
    };
    if site.start > 0 && !site.outline[..site.start].ends_with('\n') {
        return false;
    }
    let number = rest
        .strip_prefix("line")
        .unwrap_or(rest)
        .trim_start_matches(' ');
    let after_number = number.trim_start_matches(|c: char| c.is_ascii_digit());
    let is_line_number = after_number.len() < number.len() && after_number.starts_with(" \"");
    is_line_number || rest.starts_with('!') || rest.starts_with("pragma")
}

/// The outline has a letter for `₁`, which may continue a name but cannot start one.
#[inline]
fn starts_with_trailing_character(site: &Site<'_>) -> bool {
    let is_trailing = |c: char| !c.is_ascii() && chars::class(c) == Class::Trailing;
    site.text[site.start..].starts_with(is_trailing)
}

/// A character that starts no token of the automaton's.
fn lone_character(site: &Site<'_>) -> Found {
    let site = Site {
        end: site.text.ceil_char_boundary(site.start + 1),
        ..*site
    };
    symbol::unicode(&site).unwrap_or(site.is(Kind::Invalid))
}

/// The length of the nested comment that opens `bytes`, if it is closed.
fn comment_length(bytes: &[u8]) -> Option<usize> {
    let mut length = 2;
    let mut depth = 1_usize;
    while depth > 0 {
        match bytes.get(length..length + 2)? {
            b"{-" => depth += 1,
            b"-}" => depth -= 1,
            _ => {
                length += 1;
                continue;
            }
        }
        length += 2;
    }
    Some(length)
}
