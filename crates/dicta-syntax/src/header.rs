//! The quick look at a module that a build needs: its pragmas, its name and its imports.

use std::iter::Peekable;

use dicta_base::Symbol;
use dicta_source::{Diagnostic, Extensions, FlagError, FlagStatus, Options, Span};

use crate::ast::Ident;
use crate::fault::{Fault, TextFault};
use crate::lex::{Kind, Lexer, Token, chars, pragma};
use crate::literal::is_package_name;
use crate::wording;

/// What a build must know of a module before it checks anything.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Header {
    /// The base options, with the module's own pragmas applied.
    pub options: Options,
    /// The flags of its `OPTIONS_GHC` pragmas, among which are those for the preprocessor.
    pub flags: Vec<Span>,
    /// Absent when there is no `module` line.
    pub name: Option<Ident>,
    /// The modules that are imported in writing, in order and with any repeats.
    pub imports: Vec<Ident>,
    /// Those of the imports that say more than which module they want.
    pub directed_imports: Vec<DirectedImport>,
    /// Faults in the leading pragmas. Syntax errors are left for [`parse`](crate::parse) to report.
    pub diagnostics: Vec<Diagnostic>,
}

/// An import that names its package, or asks for an `hs-boot` file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DirectedImport {
    /// As it stands in [`Header::imports`].
    pub module: Ident,
    pub package: Option<Symbol>,
    /// Written with `{-# SOURCE #-}`.
    pub is_source: bool,
}

/// Reads the leading pragmas, the module's name and its imports, and no further.
pub fn parse_header(text: &str, base: Options) -> Header {
    let mut lexer = Lexer::new(text, base.extensions);
    let tokens = std::iter::repeat_with(|| lexer.next_token());
    let mut reader = Reader {
        text,
        tokens: tokens
            .take_while(|token| token.kind != Kind::End)
            .peekable(),
        header: Header {
            options: base,
            flags: Vec::new(),
            name: None,
            imports: Vec::new(),
            directed_imports: Vec::new(),
            diagnostics: Vec::new(),
        },
    };
    while let Some(pragma) = reader.eat(Kind::FilePragma) {
        reader.apply_pragma(pragma);
    }
    reader.module_line();
    reader.imports();
    reader.header
}

struct Reader<'a, I: Iterator> {
    text: &'a str,
    tokens: Peekable<I>,
    header: Header,
}

impl<I: Iterator<Item = Token>> Reader<'_, I> {
    fn eat(&mut self, kind: Kind) -> Option<Token> {
        self.tokens.next_if(|token| token.kind == kind)
    }

    fn module_name(&mut self) -> Option<Ident> {
        let token = self.eat(Kind::ConId)?;
        Some(Ident {
            text: Symbol::new(token.text(self.text)),
            span: token.span,
        })
    }

    fn module_line(&mut self) {
        if self.eat(Kind::Module).is_some() {
            self.header.name = self.module_name();
            self.tokens.find(|token| token.kind == Kind::Where);
        }
    }

    /// Stops at the first token that no import could hold.
    fn imports(&mut self) {
        let mut depth = 0_usize;
        while let Some(token) = self.tokens.next() {
            match token.kind {
                Kind::Import => {
                    depth = 0;
                    self.import();
                }
                Kind::ConId | Kind::Qualified | Kind::As | Kind::Hiding => {}
                Kind::OpenBrace | Kind::Semicolon | Kind::FilePragma => {}
                kind if kind.opens_bracket() => depth += 1,
                kind if kind.closes_bracket() => depth = depth.saturating_sub(1),
                _ if depth > 0 => {}
                _ => return,
            }
        }
    }

    /// Reads `{-# SOURCE #-} safe qualified "package" M`, of which only the name is needed.
    fn import(&mut self) {
        let mut is_source = false;
        let mut package = None;
        while let Some(token) = self
            .tokens
            .next_if(|token| precedes_module_name(token.kind))
        {
            is_source |= token.kind == Kind::SourcePragma;
            if token.kind == Kind::String {
                package = Some(Symbol::new(token.text(self.text).trim_matches('"')));
            }
        }
        let Some(module) = self.module_name() else {
            return;
        };
        // The parser will refuse the import, so its module must not be called missing.
        if package.is_some_and(|name| !is_package_name(name.as_str())) {
            return;
        }
        self.header.imports.push(module);
        if is_source || package.is_some() {
            let import = DirectedImport {
                module,
                package,
                is_source,
            };
            self.header.directed_imports.push(import);
        }
    }

    fn apply_pragma(&mut self, token: Token) {
        let Some((name, rest)) = pragma::name(token.text(self.text)) else {
            return;
        };
        let contents = rest.strip_suffix("#-}");
        let start = token.span.end - rest.len() as u32;
        if name == "LANGUAGE" {
            let Some(names) = contents.and_then(|it| extension_names(it, start)) else {
                return self.report(TextFault::MalformedLanguagePragma, token.span);
            };
            for span in names {
                let outcome = self.header.options.apply_language(&self.text[span.range()]);
                self.record(outcome, span);
            }
            return;
        }
        let Some(flags) = contents.and_then(|it| flags(it, start)) else {
            return self.report(TextFault::MalformedOptionsPragma, token.span);
        };
        for span in flags {
            let flag = self.text[span.range()].trim_matches('"');
            let outcome = self.header.options.apply_flag(flag);
            self.record(outcome, span);
            self.header.flags.push(span);
        }
    }

    fn record(&mut self, outcome: Result<FlagStatus, FlagError>, span: Span) {
        match outcome {
            Ok(FlagStatus::Current) => {}
            Ok(status) => self.report(TextFault::DoubtfulFlag(status), span),
            Err(error) => self.report(TextFault::RefusedFlag(error), span),
        }
    }

    fn report(&mut self, fault: TextFault, span: Span) {
        let diagnostic = wording::diagnostic(self.text, &Fault::Text(fault).at(span));
        self.header.diagnostics.push(diagnostic);
    }
}

fn precedes_module_name(kind: Kind) -> bool {
    use Kind::*;
    matches!(kind, SourcePragma | VarId | Qualified | String | FilePragma)
}

/// The names in `contents`, which lies at `start` and may hold comments.
fn extension_names(contents: &str, start: u32) -> Option<Vec<Span>> {
    let mut lexer = Lexer::new(contents, Extensions::default());
    let mut names = Vec::new();
    loop {
        let name = lexer.next_token();
        if name.kind != Kind::ConId {
            return None;
        }
        names.push(Span::new(start + name.span.start, start + name.span.end));
        match lexer.next_token().kind {
            Kind::Comma => {}
            Kind::End => return Some(names),
            _ => return None,
        }
    }
}

/// The words of `contents`, which lies at `start`. White space between quotes is part of a word.
/// Gives `None` if a quote is left open.
fn flags(contents: &str, start: u32) -> Option<Vec<Span>> {
    let mut words: Vec<Span> = Vec::new();
    let mut is_quoted = false;
    for (offset, byte) in (start..).zip(chars::ascii_outline(contents).bytes()) {
        is_quoted ^= byte == b'"';
        if byte.is_ascii_whitespace() && !is_quoted {
            continue;
        }
        match words.last_mut() {
            Some(word) if word.end == offset => word.end += 1,
            _ => words.push(Span::new(offset, offset + 1)),
        }
    }
    (!is_quoted).then_some(words)
}

#[cfg(test)]
mod tests {
    use dicta_source::{Extension, Place, Severity, Warning};

    use super::*;

    fn header(text: &str) -> Header {
        parse_header(text, Options::default())
    }

    #[test]
    fn finds_the_name_and_the_imports() {
        let found = header(
            "module A.B (f, module C) where\nimport qualified C as D hiding (x, T(..))\n\
             import E.F qualified\nf = 1\nimport Late",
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
    fn notes_packages_and_boot_files() {
        let found = header("import {-# SOURCE #-} A\nimport safe qualified \"p\" B\nimport C");
        let [boot, packaged] = *found.directed_imports else {
            panic!("expected two: {found:?}")
        };
        assert!(boot.is_source && boot.package.is_none() && !packaged.is_source);
        assert_eq!(packaged.package, Some(Symbol::new("p")));
        assert_eq!(found.imports.len(), 3);
    }

    #[test]
    fn only_leading_pragmas_count() {
        let options = header(
            "#!/usr/bin/env dicta\n-- note\n{-# language GADTs, -- why\n LambdaCase #-}\n\
             {-# OPTIONS_GHC -XDataKinds \"-with-rtsopts=-N -s\" #-}\n\
             import A\n{-# LANGUAGE MultiWayIf #-}",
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
        let text = "{-# LANGUAGE GADTs, Magic, NoListTuplePuns #-}\n\
                    {-# OPTIONS_GHC -O  -zap -fcontext-stack=3 #-}\n\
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
