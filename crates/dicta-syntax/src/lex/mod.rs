//! From text to tokens.
//!
//! An automaton that logos builds from `token` finds each token in the text's ASCII outline
//! (`chars`). The `lexer` then settles what depends on extensions or on neighbours, by the rules in
//! `symbol`, `word`, `literal` and `pragma`.

pub(crate) mod chars;
mod lexer;
mod literal;
pub(crate) mod pragma;
mod site;
mod symbol;
#[cfg(test)]
mod tests;
mod token;
mod word;

use dicta_source::{Options, Span};

use crate::fault::{Fault, Located, TextFault};

pub(crate) use lexer::Lexer;
pub(crate) use token::{Kind, Lexeme, Token};

/// The tokens of a module, as its extensions divide the text. They hold spans, and no text.
#[derive(Clone, Debug)]
pub struct Tokens {
    /// The last is [`Kind::End`].
    pub(crate) list: Box<[Token]>,
    pub(crate) options: Options,
    /// Warnings, and the use of a missing feature. An invalid token is left for the parser to meet.
    pub(crate) faults: Vec<Located>,
}

/// Where a token lies.
#[derive(Clone, Copy, Debug)]
pub struct TokenPlace {
    pub span: Span,
    /// As layout counts it, from 1.
    pub column: u32,
    pub starts_line: bool,
}

impl Tokens {
    /// The last is empty, and stands for the end of the text.
    pub fn places(&self) -> impl Iterator<Item = TokenPlace> {
        self.list.iter().map(|token| TokenPlace {
            span: token.span,
            column: token.column(),
            starts_line: token.starts_line(),
        })
    }
}

/// Divides a module into tokens, under the options that [`parse_header`](crate::parse_header)
/// found.
pub fn lex(text: &str, options: &Options) -> Tokens {
    let mut lexer = Lexer::new(text, options.extensions);
    let mut list = Vec::with_capacity(text.len() / 4);
    let mut faults = Vec::from_iter(first_bidirectional(text));
    loop {
        let token = lexer.next_token();
        match token.kind {
            Kind::FilePragma if list.is_empty() => {}
            Kind::FilePragma => faults.push(Fault::from(TextFault::MisplacedPragma).at(token.span)),
            _ => list.push(token),
        }
        if token.kind == Kind::End {
            break;
        }
    }
    faults.extend(lexer.into_faults());
    Tokens {
        list: list.into_boxed_slice(),
        options: *options,
        faults,
    }
}

/// Even in a comment, one of these can make code look like what it is not.
fn first_bidirectional(text: &str) -> Option<Located> {
    if text.is_ascii() {
        return None;
    }
    let reorders = |c| matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let (start, found) = text.match_indices(reorders).next()?;
    let span = Span::new(start as u32, (start + found.len()) as u32);
    Some(Fault::from(TextFault::Bidirectional).at(span))
}

/// For reading what is not a module.
impl Tokens {
    pub(crate) fn with_list(&self, list: Vec<Token>) -> Self {
        Self {
            list: list.into(),
            ..self.clone()
        }
    }

    /// The new tokens stand to the left of every column, so no line of the text ends their item.
    pub(crate) fn after(&self, prefix: &[Kind]) -> Self {
        let start = self.list[0].span.start;
        let added = |&kind| Token::new(kind, Span::new(start, start), 0);
        self.with_list(
            prefix
                .iter()
                .map(added)
                .chain(self.list.iter().copied())
                .collect(),
        )
    }
}
