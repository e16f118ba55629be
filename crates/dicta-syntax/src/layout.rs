//! The layout rule: inserts the braces and semicolons that indentation implies, one top-level item
//! at a time.
//!
//! A block also closes before a token that would otherwise be a syntax error, as in `[do a, b]`.
//! Only the parser can tell. When it meets an error where a block may close, it raises a flag,
//! discards the token and asks for another. We answer with [`Kind::Resume`], close the block, and
//! offer the token again. So a token has no effect here until the parser asks for the one after it.

use std::cell::Cell;

use dicta_source::{Extension, Extensions, Options, Span};

use crate::lex::{Kind, Lexeme, Token};
use crate::nesting::{Excess, Gauge};

/// The column of a block that has braces: no line can start to its left, or at it.
pub(crate) const IN_BRACES: u32 = 0;

struct Block {
    column: u32,
    /// The guards of a multi-way `if` line up without being separated.
    separates_lines: bool,
    open_brackets: u32,
}

/// The lexemes of the top-level item that starts at a given token.
pub(crate) struct Layout<'a> {
    tokens: &'a [Token],
    position: usize,
    top_level_column: u32,
    extensions: Extensions,
    close_requested: &'a Cell<bool>,
    blocks: Vec<Block>,
    /// The lexeme that the parser was given last.
    last: Kind,
    /// That lexeme is the token at `position`, which has yet to take effect.
    is_offered: bool,
    /// The indentation of the token at `position` has had its effect.
    is_aligned: bool,
    /// The block just opened has nothing in it.
    is_block_empty: bool,
    /// Inside a `RULES` pragma, how many blocks are open around it.
    blocks_around_rules: Option<usize>,
    gauge: Gauge,
}

impl<'a> Layout<'a> {
    /// `tokens` ends with [`Kind::End`].
    pub(crate) fn new(
        tokens: &'a [Token],
        top_level_column: u32,
        options: &Options,
        close_requested: &'a Cell<bool>,
    ) -> Self {
        Self {
            tokens,
            position: 0,
            top_level_column,
            extensions: options.extensions,
            close_requested,
            blocks: Vec::new(),
            last: Kind::End,
            is_offered: false,
            is_aligned: true,
            is_block_empty: false,
            blocks_around_rules: None,
            gauge: Gauge::default(),
        }
    }

    /// How many tokens the parser has accepted.
    pub(crate) fn consumed(&self) -> usize {
        self.position
    }

    /// Lets the offered token take effect.
    fn consume(&mut self) {
        self.position += 1;
        self.is_aligned = false;
        let is_between_rules = self.is_between_rules();
        match (self.last, self.blocks.last_mut()) {
            (Kind::OpenBrace, _) => self.blocks.push(Block {
                column: IN_BRACES,
                separates_lines: false,
                open_brackets: 0,
            }),
            (Kind::CloseBrace, _) => drop(self.blocks.pop()),
            (Kind::RulesPragma, _) => self.blocks_around_rules = Some(self.blocks.len()),
            (Kind::ClosePragma, _) if is_between_rules => self.blocks_around_rules = None,
            (kind, Some(block)) if kind.opens_bracket() => block.open_brackets += 1,
            (kind, Some(block)) if kind.closes_bracket() => {
                block.open_brackets = block.open_brackets.saturating_sub(1);
            }
            _ => {}
        }
    }

    fn next_kind(&mut self) -> Option<Kind> {
        debug_assert!(
            self.position < self.tokens.len(),
            "the end is never consumed"
        );
        let was_offered = std::mem::take(&mut self.is_offered);
        if self.close_requested.take() {
            return Some(self.close(Kind::Resume));
        }
        if was_offered {
            self.consume();
        }
        if std::mem::take(&mut self.is_block_empty) {
            return Some(Kind::VirtualClose);
        }
        let token = self.tokens[self.position];
        match (self.last, token.kind) {
            // Unlike the Report, GHC lets a block's brace line up with the enclosing block:
            //     main = do
            //     { a }
            (keyword, Kind::OpenBrace) if keyword.opens_block() => {
                self.is_aligned |= token.column() >= self.enclosing_column()
                    || self.extensions.has(Extension::RelaxedLayout);
            }
            (keyword, next)
                if keyword.opens_block() || (keyword, next) == (Kind::If, Kind::Bar) =>
            {
                self.open(token.column());
                return Some(Kind::VirtualOpen);
            }
            _ => {}
        }
        let is_indentation_pending = token.starts_line() && !self.is_aligned;
        let Some(block) = self.blocks.last() else {
            return self.at_top_level(token, is_indentation_pending);
        };
        if block.column != IN_BRACES {
            if is_indentation_pending && token.column() < block.column {
                return Some(self.close(Kind::VirtualClose));
            }
            if is_indentation_pending && token.column() == block.column && block.separates_lines {
                self.is_aligned = true;
                return Some(Kind::Semicolon);
            }
            if self.cannot_continue(block, token.kind) {
                self.is_aligned = true;
                return Some(self.close(Kind::VirtualClose));
            }
        }
        self.offer(token)
    }

    /// Spots the commonest tokens that the parser would refuse, which spares it the detour.
    fn cannot_continue(&self, block: &Block, kind: Kind) -> bool {
        match kind {
            Kind::CloseBrace => true,
            // Unless a block has just closed: the `in` of `do let {a = b} in c` is that `let`'s.
            Kind::In => !matches!(
                self.last,
                Kind::CloseBrace | Kind::VirtualClose | Kind::Resume
            ),
            _ => kind.closes_bracket() && block.open_brackets == 0,
        }
    }

    /// Ends the item where the module's own block would put a semicolon, unless that is the
    /// optional one of an `if`, or stands between two rewrite rules.
    fn at_top_level(&mut self, token: Token, is_indentation_pending: bool) -> Option<Kind> {
        let continues_if = |token: &Token| matches!(token.kind, Kind::Then | Kind::Else);
        if is_indentation_pending && token.column() <= self.top_level_column {
            self.is_aligned = true;
            let goes_on = token.column() == self.top_level_column && continues_if(&token)
                || self.is_between_rules() && token.kind != Kind::End;
            return goes_on.then_some(Kind::Semicolon);
        }
        match token.kind {
            // `{-# DEPRECATED f "why"; g "why" #-}` is one item, and so are several rules.
            Kind::Semicolon if self.is_in_deprecation() || self.is_between_rules() => {
                self.offer(token)
            }
            Kind::Semicolon if !continues_if(&self.tokens[self.position + 1]) => None,
            Kind::CloseBrace => None,
            _ => self.offer(token),
        }
    }

    fn is_in_deprecation(&self) -> bool {
        self.tokens[0].kind == Kind::DeprecatedPragma && self.last != Kind::ClosePragma
    }

    fn offer(&mut self, token: Token) -> Option<Kind> {
        self.is_aligned = true;
        self.is_offered = token.kind != Kind::End;
        if self.blocks_around_rules.is_some() {
            return self.is_offered.then(|| self.kind_in_rules(token.kind));
        }
        self.is_offered.then_some(token.kind)
    }

    /// Whether a `RULES` pragma is open, and no block inside it.
    fn is_between_rules(&self) -> bool {
        self.blocks_around_rules == Some(self.blocks.len())
    }

    /// The `[1] forall x. f x` of a rule could otherwise be read as one expression.
    fn kind_in_rules(&self, kind: Kind) -> Kind {
        match (self.last, kind) {
            (Kind::RulesPragma | Kind::Semicolon, Kind::String) if self.is_between_rules() => {
                Kind::RuleName
            }
            (Kind::RuleName, Kind::OpenBracket) => Kind::RulePhase,
            (_, Kind::Forall) => Kind::RuleForall,
            _ => kind,
        }
    }

    fn enclosing_column(&self) -> u32 {
        self.blocks
            .last()
            .map_or(self.top_level_column, |block| block.column)
    }

    fn open(&mut self, column: u32) {
        let enclosing = self.enclosing_column();
        let is_do = matches!(self.last, Kind::Do | Kind::Mdo);
        let may_be_level = (is_do && self.extensions.has(Extension::NondecreasingIndentation))
            || column == Token::LAST_COLUMN;
        if column > enclosing || (column == enclosing && may_be_level && column != IN_BRACES) {
            self.blocks.push(Block {
                column,
                separates_lines: self.last != Kind::If,
                open_brackets: 0,
            });
            self.is_aligned = true;
        } else {
            self.is_block_empty = true;
        }
    }

    fn close(&mut self, closer: Kind) -> Kind {
        self.blocks.pop();
        closer
    }
}

impl Iterator for Layout<'_> {
    type Item = Result<(u32, Lexeme, u32), (Excess, Span)>;

    fn next(&mut self) -> Option<Self::Item> {
        let kind = self.next_kind()?;
        self.last = kind;
        let span = self.tokens[self.position].span;
        if let Err(excess) = self.gauge.observe(kind) {
            return Some(Err((excess, span)));
        }
        if self.is_offered {
            return Some(Ok((span.start, Lexeme(kind, span), span.end)));
        }
        // An inserted lexeme lies at the end of the one before it, so that no node's span trails.
        let end = self.tokens[self.position.saturating_sub(1)].span.end;
        Some(Ok((end, Lexeme(kind, span), end)))
    }
}

#[cfg(test)]
mod tests;
