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

use dicta_source::Options;

use crate::fault::Located;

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

/// Divides a module into tokens, under the options that [`parse_header`](crate::parse_header) found.
pub fn lex(text: &str, options: &Options) -> Tokens {
    let mut lexer = Lexer::new(text, options.extensions);
    let mut list = Vec::with_capacity(text.len() / 4);
    loop {
        let token = lexer.next_token();
        if token.kind != Kind::FilePragma {
            list.push(token);
        }
        if token.kind == Kind::End {
            break;
        }
    }
    Tokens {
        list: list.into_boxed_slice(),
        options: *options,
        faults: lexer.into_faults(),
    }
}
