//! The quick look at a module that a build needs: its pragmas, its name and its imports.

use dicta_base::Symbol;
use dicta_source::{Code, Diagnostic, FlagError, FlagStatus, Options, Span, Warning};

use crate::ast::Ident;
use crate::lexer::Lexer;
use crate::token::{Kind, Token};
use crate::{codes, pragma};

/// What a build must know of a module before it checks anything.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Header {
    /// The base options, with the module's own pragmas applied.
    pub options: Options,
    /// Absent when there is no `module` line.
    pub name: Option<Ident>,
    /// The modules that are imported in writing, in order and with any repeats.
    pub imports: Vec<Ident>,
    /// Faults in the leading pragmas. Syntax errors are left for [`parse`](crate::parse) to report.
    pub diagnostics: Vec<Diagnostic>,
}

/// Reads the leading pragmas, the module's name and its imports, and no further.
pub fn parse_header(text: &str, base: Options) -> Header {
    let mut header = Header {
        options: base,
        name: None,
        imports: Vec::new(),
        diagnostics: Vec::new(),
    };
    let mut lexer = Lexer::new(text, base);
    let mut tokens = std::iter::repeat_with(|| lexer.next_token())
        .take_while(|token| token.kind != Kind::End)
        .peekable();
    while let Some(pragma) = tokens.next_if(|token| token.kind == Kind::FilePragma) {
        header.apply_pragma(text, pragma);
    }
    let module_name = |token: Token| Ident {
        text: Symbol::new(token.text(text)),
        span: token.span,
    };
    if tokens.next_if(|token| token.kind == Kind::Module).is_some() {
        header.name = tokens
            .next_if(|token| token.kind == Kind::ConId)
            .map(module_name);
        tokens.find(|token| token.kind == Kind::Where);
    }
    let (mut wants_name, mut depth) = (false, 0_usize);
    for token in tokens {
        match token.kind {
            Kind::Import => (wants_name, depth) = (true, 0),
            Kind::ConId if std::mem::take(&mut wants_name) => {
                header.imports.push(module_name(token))
            }
            Kind::OpenParen => depth += 1,
            Kind::CloseParen => depth = depth.saturating_sub(1),
            Kind::ConId | Kind::Qualified | Kind::As | Kind::Hiding => {}
            Kind::OpenBrace | Kind::Semicolon | Kind::FilePragma => {}
            _ if depth > 0 => {}
            _ => break,
        }
    }
    header
}

impl Header {
    fn apply_pragma(&mut self, text: &str, token: Token) {
        let Some((name, rest)) = pragma::name(token.text(text)) else {
            return;
        };
        let contents = rest.strip_suffix("#-}");
        let start = token.span.end - rest.len() as u32;
        if name == "LANGUAGE" {
            match contents.and_then(|contents| extension_names(contents, start)) {
                Some(names) => names.into_iter().for_each(|span| {
                    let outcome = self.options.apply_language(&text[span.range()]);
                    self.record(outcome, span);
                }),
                None => self.malformed(
                    codes::MALFORMED_LANGUAGE_PRAGMA,
                    token,
                    "extension names with commas between them",
                ),
            }
        } else {
            match contents.filter(|contents| contents.matches('"').count() % 2 == 0) {
                Some(contents) => flags(contents, start).into_iter().for_each(|span| {
                    let outcome = self
                        .options
                        .apply_flag(text[span.range()].trim_matches('"'));
                    self.record(outcome, span);
                }),
                None => self.malformed(
                    codes::MALFORMED_OPTIONS_PRAGMA,
                    token,
                    "flags with spaces between them",
                ),
            }
        }
    }

    fn malformed(&mut self, code: Code, pragma: Token, contents: &str) {
        self.diagnostics.push(Diagnostic::error(
            code,
            pragma.span,
            format!("this pragma should hold {contents}"),
        ));
    }

    fn record(&mut self, outcome: Result<FlagStatus, FlagError>, span: Span) {
        self.diagnostics.push(match outcome {
            Ok(FlagStatus::Current) => return,
            Ok(FlagStatus::Deprecated(message)) => {
                Diagnostic::warning(Warning::DeprecatedFlags, span, message)
            }
            Ok(FlagStatus::Withdrawn(message)) => {
                Diagnostic::error(codes::UNKNOWN_EXTENSION, span, message).into_legacy()
            }
            Ok(FlagStatus::UnknownWarning(message)) => {
                Diagnostic::warning(Warning::UnrecognisedWarningFlags, span, message)
            }
            Err(FlagError::Unsupported(feature)) => Diagnostic::unsupported(span, &feature),
            Err(error @ FlagError::UnknownExtension(_)) => {
                Diagnostic::error(codes::UNKNOWN_EXTENSION, span, error.to_string())
            }
            Err(error @ FlagError::UnknownFlag(_)) => {
                Diagnostic::error(codes::UNKNOWN_FLAG, span, error.to_string())
            }
        });
    }
}

/// The names in `contents`, which lies at `start` and may hold comments.
fn extension_names(contents: &str, start: u32) -> Option<Vec<Span>> {
    let mut lexer = Lexer::new(contents, Options::default());
    let mut names = Vec::new();
    loop {
        let name = Some(lexer.next_token()).filter(|token| token.kind == Kind::ConId)?;
        names.push(Span::new(start + name.span.start, start + name.span.end));
        match lexer.next_token().kind {
            Kind::Comma => {}
            Kind::End => return Some(names),
            _ => return None,
        }
    }
}

/// The words of `contents`, which lies at `start`. White space between quotes is part of a word.
fn flags(contents: &str, mut start: u32) -> Vec<Span> {
    let outline = crate::chars::ascii_outline(contents);
    let mut is_quoted = false;
    let words = outline.as_bytes().split(|byte| {
        is_quoted ^= *byte == b'"';
        !is_quoted && byte.is_ascii_whitespace()
    });
    let spans = words.filter_map(|word| {
        let span = Span::new(start, start + word.len() as u32);
        start = span.end + 1;
        (!word.is_empty()).then_some(span)
    });
    spans.collect()
}

#[cfg(test)]
mod tests {
    use dicta_source::{Extension, Place, Severity};

    use super::*;

    fn header(text: &str) -> Header {
        parse_header(text, Options::default())
    }

    #[test]
    fn finds_the_name_and_the_imports() {
        let found = header(
            "module A.B (f, module C) where\nimport qualified C as D hiding (x, T(..))\nimport E.F qualified\n\
             f = 1\nimport Late",
        );
        assert_eq!(found.name.unwrap().text.as_str(), "A.B");
        assert_eq!(
            found
                .imports
                .iter()
                .map(|name| name.text.as_str())
                .collect::<Vec<_>>(),
            ["C", "E.F"]
        );
    }

    #[test]
    fn only_leading_pragmas_count() {
        let options = header(
            "#!/usr/bin/env dicta\n-- note\n{-# language GADTs, -- why\n LambdaCase #-}\n\
             {-# OPTIONS_GHC -XDataKinds \"-with-rtsopts=-N -s\" #-}\nimport A\n{-# LANGUAGE MultiWayIf #-}",
        )
        .options;
        assert!(
            [
                Extension::GADTs,
                Extension::LambdaCase,
                Extension::DataKinds
            ]
            .iter()
            .all(|&it| options.has(it))
        );
        assert!(!options.has(Extension::MultiWayIf));
    }

    #[test]
    fn each_bad_word_is_pointed_at() {
        let text = "{-# LANGUAGE GADTs, Magic, NoListTuplePuns #-}\n{-# OPTIONS_GHC -O  -zap -fcontext-stack=3 #-}\n\
                    {-# LANGUAGE A B #-}";
        let describe = |diagnostic: &Diagnostic| {
            let Place::Span(span) = diagnostic.primary.place else {
                panic!("no span")
            };
            (&text[span.range()], diagnostic.severity)
        };
        assert_eq!(
            header(text)
                .diagnostics
                .iter()
                .map(describe)
                .collect::<Vec<_>>(),
            [
                ("Magic", Severity::Error),
                ("NoListTuplePuns", Severity::Unsupported),
                ("-zap", Severity::Error),
                (
                    "-fcontext-stack=3",
                    Severity::Warning(Warning::DeprecatedFlags)
                ),
                ("{-# LANGUAGE A B #-}", Severity::Error),
            ]
        );
    }
}
