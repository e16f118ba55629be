//! Parses a module one top-level item at a time, so that an error in one hides nothing in the others.

use std::cell::Cell;

use dicta_source::{Diagnostic, Options, Place, Span};
use lalrpop_util::ParseError;

use crate::ast::{Decl, DeclKind, Import, Module, Node};
use crate::build::{Builder, Item, absorb_clauses};
use crate::grammar::ItemParser;
use crate::layout::{IN_BRACES, Layout};
use crate::nesting::Excess;
use crate::token::{Kind, Lexeme, Token};
use crate::wording::{self, Refused};
use crate::{Origin, Parsed, codes, lexer, out_of_scope, recovery};

/// After this many the text is unlikely to be Haskell at all, and the rest is not read.
const MAX_BROKEN_ITEMS: usize = 100;

/// Parses a module under the options that [`parse_header`](crate::parse_header) found for it.
pub fn parse(text: &str, options: &Options, origin: Origin) -> Parsed {
    let (tokens, mut diagnostics) = lexer::tokenize(text, options);
    if let Some(unsupported) = out_of_scope::first_use(text, &tokens, options, origin) {
        return Parsed {
            module: Module::default(),
            diagnostics: vec![unsupported],
            is_usable: false,
        };
    }
    let mut parser = ModuleParser {
        text,
        tokens: &tokens,
        options,
        position: 0,
        builder: Builder::new(text, &tokens, options, origin),
        module: Module::default(),
        broken_items: 0,
        has_declarations: false,
        has_sound_imports: true,
    };
    let is_complete = parser.header().and_then(|()| parser.body()).is_some();
    let (arenas, mut errors) = parser.builder.finish();
    errors.sort_by_key(|error| {
        if let Place::Span(span) = error.primary.place {
            span.start
        } else {
            0
        }
    });
    diagnostics.append(&mut errors);
    Parsed {
        module: Module {
            arenas,
            ..parser.module
        },
        diagnostics,
        is_usable: is_complete && parser.has_sound_imports,
    }
}

/// A method that gives `None` has reported why the rest of the text cannot be read.
struct ModuleParser<'a> {
    text: &'a str,
    tokens: &'a [Token],
    options: &'a Options,
    position: usize,
    builder: Builder<'a>,
    module: Module,
    broken_items: usize,
    has_declarations: bool,
    has_sound_imports: bool,
}

impl ModuleParser<'_> {
    fn peek(&self) -> Token {
        self.tokens[self.position]
    }

    fn eat(&mut self, kind: Kind) -> bool {
        let is_next = self.peek().kind == kind;
        self.position += usize::from(is_next);
        is_next
    }

    fn header(&mut self) -> Option<()> {
        if self.peek().kind != Kind::Module {
            return Some(());
        }
        let length = self
            .tokens
            .iter()
            .position(|token| token.kind == Kind::Where)
            .map_or(self.tokens.len() - 1, |index| index + 1);
        let lexemes = self.tokens[..length]
            .iter()
            .map(|it| Ok((it.span.start, Lexeme(it.kind, it.span), it.span.end)));
        match ItemParser::new().parse(&mut self.builder, &Cell::new(false), lexemes) {
            Ok(Item::Header(name, exports)) if self.builder.complete_item() => {
                (self.module.name, self.module.exports) = (Some(name), exports);
                self.position = length;
                Some(())
            }
            Ok(_) => None,
            Err(error) => {
                self.report(error, length);
                None
            }
        }
    }

    fn body(&mut self) -> Option<()> {
        let in_braces = self.eat(Kind::OpenBrace);
        let column = if in_braces {
            IN_BRACES
        } else {
            self.peek().column
        };
        loop {
            let token = self.peek();
            match token.kind {
                Kind::End if !in_braces => return Some(()),
                Kind::CloseBrace if in_braces => {
                    self.position += 1;
                    return if self.peek().kind == Kind::End {
                        Some(())
                    } else {
                        self.give_up()
                    };
                }
                Kind::End | Kind::Module => return self.give_up(),
                _ if token.starts_line && token.column < column => {
                    let message = "this line is indented less than the module's first declaration";
                    self.builder.abandon_item(Diagnostic::error(
                        codes::PARSE_ERROR,
                        token.span,
                        message,
                    ));
                    return None;
                }
                Kind::Semicolon => self.position += 1,
                _ => self.item(column)?,
            }
        }
    }

    fn give_up(&mut self) -> Option<()> {
        self.builder.abandon_item(wording::syntax_error(
            self.text,
            self.peek(),
            Refused::Token,
            &[],
        ));
        None
    }

    fn item(&mut self, column: u32) -> Option<()> {
        let start = self.position;
        let close_requested = Cell::new(false);
        let mut layout = Layout::new(
            &self.tokens[start..],
            column,
            self.options,
            &close_requested,
        );
        let parsed = ItemParser::new().parse(&mut self.builder, &close_requested, &mut layout);
        self.position += layout.consumed();
        let item = match parsed {
            Ok(item) => self.builder.complete_item().then_some(item),
            Err(error) => {
                let culprit = self.report(error, self.position);
                self.position = recovery::next_item(self.tokens, start, culprit, column)?;
                None
            }
        };
        self.broken_items += usize::from(item.is_none());
        self.add(item, &self.tokens[start..self.position]);
        (self.broken_items < MAX_BROKEN_ITEMS).then_some(())
    }

    /// Gives the index of the token at fault. `end` is that of the one after the item.
    fn report(&mut self, error: ParseError<u32, Lexeme, (Excess, Span)>, end: usize) -> usize {
        let index_of = |span: Span| {
            self.tokens
                .partition_point(|token| token.span.start < span.start)
        };
        let (index, kind, mut expected) = match error {
            ParseError::UnrecognizedToken {
                token: (_, Lexeme(kind, span), _),
                expected,
            } => (index_of(span), Some(kind), expected),
            ParseError::ExtraToken {
                token: (_, Lexeme(kind, span), _),
            } => (index_of(span), Some(kind), Vec::new()),
            ParseError::UnrecognizedEof { expected, .. } => (end, None, expected),
            ParseError::InvalidToken { .. } => (end, None, Vec::new()),
            ParseError::User {
                error: (excess, span),
            } => {
                self.builder.abandon_item(wording::excess(excess, span));
                return index_of(span);
            }
        };
        // A declaration never needs its `where`, so the error is no sign that one is missing.
        expected.retain(|terminal| {
            terminal != "\"where\"" || self.position == 0 && self.peek().kind == Kind::Module
        });
        let token = self.tokens[index];
        let refused = if kind == Some(token.kind) {
            Refused::Token
        } else {
            Refused::Layout
        };
        self.builder
            .abandon_item(wording::syntax_error(self.text, token, refused, &expected));
        index
    }

    /// `item` is absent if its tokens did not parse.
    fn add(&mut self, item: Option<Item>, tokens: &[Token]) {
        let (first, last) = (tokens[0], tokens[tokens.len() - 1]);
        let span = first.span.to(last.span);
        self.has_declarations |= first.kind != Kind::Import;
        match item {
            Some(Item::Import(import)) => {
                self.check_import_order(first);
                self.module.imports.push(Import { span, ..*import });
            }
            Some(Item::Decl(Some(kind))) => self.add_declaration(Node { kind: *kind, span }),
            Some(Item::Decl(None) | Item::Header(..)) => {}
            None => {
                self.has_sound_imports &= tokens.iter().all(|token| token.kind != Kind::Import)
                    || first.kind == Kind::Foreign;
                self.module.decls.push(Node {
                    kind: DeclKind::Broken(recovery::guess_names(self.text, tokens)),
                    span,
                });
            }
        }
    }

    fn check_import_order(&mut self, keyword: Token) {
        // After a broken item the import may well be in its place, but `parse_header` will not have seen it.
        if self.has_declarations
            && std::mem::take(&mut self.has_sound_imports)
            && self.broken_items == 0
        {
            let message = "imports must come before all declarations";
            self.builder
                .abandon_item(Diagnostic::error(codes::PARSE_ERROR, keyword.span, message));
        }
    }

    fn add_declaration(&mut self, mut decl: Decl) {
        // A broken clause must not split its function in two.
        if let Some(previous) = self
            .module
            .decls
            .iter_mut()
            .rfind(|previous| !matches!(previous.kind, DeclKind::Broken(_)))
            && let (DeclKind::Value(earlier), DeclKind::Value(later)) =
                (&mut previous.kind, &mut decl.kind)
            && absorb_clauses(earlier, later)
        {
            previous.span.end = decl.span.end;
        } else {
            self.module.decls.push(decl);
        }
    }
}
