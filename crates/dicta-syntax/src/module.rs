//! Parses a module one top-level item at a time, so that an error in one hides nothing in the rest.

use std::cell::Cell;

use dicta_source::{Extension, Options, Place, Span};
use lalrpop_util::ParseError;

use crate::ast::{Decl, DeclKind, Import, Module, Node};
use crate::build::{Builder, Item, absorb_clauses};
use crate::fault::{Fault, GrammarFault, Located, TextFault, Unexpected};
use crate::grammar::ItemParser;
use crate::layout::{IN_BRACES, Layout};
use crate::lex::{Kind, Lexeme, Token, Tokens, lex};
use crate::nesting::Excess;
use crate::slips::BrokenItem;
use crate::{Origin, Parsed, recovery, wording};

/// After this many the text is unlikely to be Haskell at all, and the rest is not read.
const MAX_BROKEN_ITEMS: usize = 100;

/// Parses the tokens that [`lex`](crate::lex) made of this same text.
pub fn parse_tokens(text: &str, tokens: &Tokens, origin: Origin) -> Parsed {
    parse_module(text, tokens, origin, Effort::FindSlips)
}

/// What is done about a faulty declaration.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Effort {
    FindSlips,
    /// For a text that is itself a trial of some repair, or is no module.
    ReportOnly,
}

fn first_error(text: &str, options: &Options) -> Option<u32> {
    let parsed = parse_module(text, &lex(text, options), Origin::User, Effort::ReportOnly);
    match parsed
        .diagnostics
        .iter()
        .find(|it| it.is_error())?
        .primary
        .place
    {
        Place::Span(span) => Some(span.start),
        Place::Loc(_) | Place::Definition(_) => Some(0),
    }
}

pub(crate) fn parse_module(text: &str, tokens: &Tokens, origin: Origin, effort: Effort) -> Parsed {
    debug_assert_eq!(
        tokens.list.last().map(|end| end.span.end as usize),
        Some(text.len())
    );
    if let Some(refusal) = refuse_missing_feature(text, &tokens.faults) {
        return refusal;
    }
    let extensions = tokens.options.extensions;
    let mut parser = ModuleParser {
        text,
        lexed: tokens,
        tokens: &tokens.list,
        effort,
        position: 0,
        builder: Builder::new(text, &tokens.list, extensions, origin),
        module: Module::default(),
        broken_items: 0,
        has_declarations: false,
        has_sound_imports: true,
    };
    let is_complete = parser.header().and_then(|()| parser.body()).is_some();
    let (arenas, mut faults) = parser.builder.finish();
    faults.sort_by_key(|located| located.span.start);
    if let Some(refusal) = refuse_missing_feature(text, &faults) {
        return refusal;
    }
    let faults = tokens.faults.iter().chain(&faults);
    Parsed {
        module: Module {
            arenas,
            ..parser.module
        },
        diagnostics: faults.map(|it| wording::diagnostic(text, it)).collect(),
        is_usable: is_complete && parser.has_sound_imports,
    }
}

/// A feature that dicta lacks may be the cause of any other fault, so its first use is all to
/// report.
fn refuse_missing_feature(text: &str, faults: &[Located]) -> Option<Parsed> {
    let first = faults
        .iter()
        .find(|it| matches!(it.fault, Fault::Unsupported(_)))?;
    Some(Parsed {
        module: Module::default(),
        diagnostics: vec![wording::diagnostic(text, first)],
        is_usable: false,
    })
}

/// A method that gives `None` has reported why the rest of the text cannot be read.
struct ModuleParser<'a> {
    text: &'a str,
    lexed: &'a Tokens,
    tokens: &'a [Token],
    effort: Effort,
    position: usize,
    builder: Builder<'a>,
    module: Module,
    broken_items: usize,
    has_declarations: bool,
    has_sound_imports: bool,
}

type Refusal = ParseError<u32, Lexeme, (Excess, Span)>;

impl ModuleParser<'_> {
    fn peek(&self) -> Token {
        self.tokens[self.position]
    }

    fn eat(&mut self, kind: Kind) -> bool {
        let is_next = self.peek().kind == kind;
        self.position += usize::from(is_next);
        is_next
    }

    /// `module M (…) where` has no layout.
    fn header(&mut self) -> Option<()> {
        if self.peek().kind != Kind::Module {
            return Some(());
        }
        let keyword = self.tokens.iter().position(|it| it.kind == Kind::Where);
        let length = keyword.map_or(self.tokens.len() - 1, |index| index + 1);
        let lexemes = self.tokens[..length]
            .iter()
            .map(|it| Ok((it.span.start, Lexeme(it.kind, it.span), it.span.end)));
        match ItemParser::new().parse(&mut self.builder, &Cell::new(false), lexemes) {
            Ok(Item::Header(header)) if self.builder.complete_item() => {
                self.module.name = Some(header.name);
                self.module.notice = header.notice;
                self.module.exports = header.exports;
                self.position = length;
                Some(())
            }
            Ok(_) => None,
            Err(refusal) => {
                self.report(refusal, 0, length);
                None
            }
        }
    }

    fn body(&mut self) -> Option<()> {
        let in_braces = self.eat(Kind::OpenBrace);
        let column = if in_braces {
            IN_BRACES
        } else {
            self.peek().column()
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
                _ if token.starts_line() && token.column() < column => {
                    self.abandon(GrammarFault::Outdented, token.span);
                    return None;
                }
                Kind::Semicolon => self.position += 1,
                _ => self.item(column)?,
            }
        }
    }

    fn give_up(&mut self) -> Option<()> {
        let unexpected = Unexpected {
            is_cut_short: false,
            expected: Vec::new(),
        };
        self.refuse_token(self.peek(), unexpected);
        None
    }

    fn item(&mut self, column: u32) -> Option<()> {
        let start = self.position;
        let earlier_faults = self.builder.faults_mut().len();
        let close_requested = Cell::new(false);
        let options = &self.lexed.options;
        let mut layout = Layout::new(&self.tokens[start..], column, options, &close_requested);
        let parsed = self
            .builder
            .within_item(self.tokens[start].kind, |builder| {
                ItemParser::new().parse(builder, &close_requested, &mut layout)
            });
        self.position += layout.consumed();
        let mut item = match parsed {
            Ok(item) => self.builder.complete_item().then_some(item),
            Err(refusal) => {
                let culprit = self.report(refusal, start, self.position);
                self.position = recovery::next_item(self.tokens, start, culprit, column)?;
                None
            }
        };
        debug_assert!(self.position > start, "an item has tokens");
        if self.builder.faults_mut().len() > earlier_faults
            && self.blame_slip(start, earlier_faults)
        {
            item = None;
        }
        self.broken_items += usize::from(item.is_none());
        self.add(item, &self.tokens[start..self.position]);
        (self.broken_items < MAX_BROKEN_ITEMS).then_some(())
    }

    /// If one slip explains the faults of the item just read, puts it in their place and says so.
    fn blame_slip(&mut self, start: usize, earlier_faults: usize) -> bool {
        if self.effort == Effort::ReportOnly {
            return false;
        }
        let item = BrokenItem {
            text: self.text,
            tokens: &self.tokens[start..self.position],
            options: &self.lexed.options,
            first_error: &first_error,
        };
        let faults = self.builder.faults_mut();
        let Some(slip) = item.slip(&faults[earlier_faults..]) else {
            return false;
        };
        faults.truncate(earlier_faults);
        faults.push(slip);
        true
    }

    /// Gives the index of the token at fault. The parser has taken those from `start` up to `end`.
    fn report(&mut self, refusal: Refusal, start: usize, end: usize) -> usize {
        let index_of = |span: Span| self.tokens.partition_point(|it| it.span.start < span.start);
        let (lexeme, mut expected) = match refusal {
            ParseError::UnrecognizedToken { token, expected } => (Some(token.1), expected),
            ParseError::ExtraToken { token } => (Some(token.1), Vec::new()),
            ParseError::UnrecognizedEof { expected, .. } => (None, expected),
            ParseError::InvalidToken { .. } => (None, Vec::new()),
            ParseError::User {
                error: (excess, span),
            } => {
                let index = index_of(span);
                self.abandon(GrammarFault::Excess(excess), span);
                return index;
            }
        };
        // A declaration never needs its `where`, so the error is no sign that one is missing.
        if self.tokens[start].kind != Kind::Module {
            expected.retain(|terminal| terminal != "\"where\"");
        }
        let index = lexeme.map_or(end, |Lexeme(_, span)| index_of(span));
        let token = self.tokens[index];
        let is_written = lexeme.is_some_and(|Lexeme(kind, _)| kind == token.kind);
        let is_cut_short = !is_written && token.starts_line();
        self.refuse_token(
            token,
            Unexpected {
                is_cut_short,
                expected,
            },
        );
        index
    }

    fn refuse_token(&mut self, token: Token, unexpected: Unexpected) {
        let has = |extension| self.lexed.options.has(extension);
        let fault = match token.kind {
            Kind::Invalid => TextFault::InvalidToken.into(),
            // `f (type Int)`
            Kind::Type if has(Extension::RequiredTypeArguments) => {
                Fault::Unsupported(Extension::RequiredTypeArguments)
            }
            // That rule accepts layouts that the usual one does not.
            _ if has(Extension::AlternativeLayoutRule) => {
                Fault::Unsupported(Extension::AlternativeLayoutRule)
            }
            _ => GrammarFault::Unexpected(unexpected).into(),
        };
        self.abandon(fault, token.span);
    }

    fn abandon(&mut self, fault: impl Into<Fault>, span: Span) {
        self.builder.abandon_item(fault.into().at(span));
    }

    /// `item` is absent if its tokens did not parse.
    fn add(&mut self, item: Option<Item>, tokens: &[Token]) {
        let first = tokens[0];
        let span = first.span.to(tokens[tokens.len() - 1].span);
        self.has_declarations |= first.kind != Kind::Import;
        match item {
            Some(Item::Import(import)) => {
                self.check_import_order(first);
                self.module.imports.push(Import { span, ..*import });
            }
            Some(Item::Decl(Some(kind))) => self.add_declaration(Node { kind: *kind, span }),
            Some(Item::Decl(None) | Item::Header(_)) => {}
            None => {
                let has_import = tokens.iter().any(|token| token.kind == Kind::Import);
                self.has_sound_imports &= !has_import || first.kind == Kind::Foreign;
                let kind = DeclKind::Broken(recovery::guess_names(self.text, tokens));
                self.module.decls.push(Node { kind, span });
            }
        }
    }

    fn check_import_order(&mut self, keyword: Token) {
        if !self.has_declarations || !self.has_sound_imports {
            return;
        }
        // The header was not read this far, so the module has not been loaded.
        self.has_sound_imports = false;
        // After a broken item the import may well be in its place.
        if self.broken_items == 0 {
            self.abandon(GrammarFault::ImportAfterDeclaration, keyword.span);
        }
    }

    fn add_declaration(&mut self, mut decl: Decl) {
        // A broken clause must not split its function in two.
        let mut earlier_decls = self.module.decls.iter_mut();
        if let Some(previous) = earlier_decls.rfind(|it| !matches!(it.kind, DeclKind::Broken(_)))
            && let DeclKind::Value(earlier) = &mut previous.kind
            && let DeclKind::Value(later) = &mut decl.kind
            && absorb_clauses(earlier, later)
        {
            previous.span.end = decl.span.end;
        } else {
            self.module.decls.push(decl);
        }
    }
}
