//! What an editor asks of the text: the name under its cursor, and where the tokens are.

use dicta_source::{Options, Span};

use crate::ast::QName;
use crate::build::split_qualifier;
use crate::lex::{Kind, Lexer, Tokens};

/// The name or operator that covers `offset`, or else the one that ends there. Comments and strings
/// hold none.
pub fn name_at(text: &str, options: &Options, offset: u32) -> Option<QName> {
    let mut lexer = Lexer::new(text, options.extensions);
    let mut touching = None;
    loop {
        let token = lexer.next_token();
        if token.kind == Kind::End || token.span.start > offset {
            break;
        }
        if offset <= token.span.end && may_be_name(token.kind) {
            touching = Some(token.span);
        }
    }
    Some(name_of(text, touching?))
}

impl Tokens {
    /// In order. Between them are only white space, comments and the header's pragmas.
    pub fn spans(&self) -> impl DoubleEndedIterator<Item = Span> {
        let written = self.list.iter().filter(|token| token.kind != Kind::End);
        written.map(|token| token.span)
    }

    /// The names and operators, in order. `text` is what was lexed.
    pub fn names(&self, text: &str) -> impl Iterator<Item = QName> {
        let names = self.list.iter().filter(|token| may_be_name(token.kind));
        names.map(move |token| name_of(text, token.span))
    }
}

fn name_of(text: &str, span: Span) -> QName {
    let (qualifier, text) = split_qualifier(&text[span.range()]);
    QName {
        qualifier,
        text,
        span,
    }
}

fn may_be_name(kind: Kind) -> bool {
    use Kind::*;
    matches!(
        kind,
        VarId
            | ConId
            | Operator
            | Minus
            | Dot
            | Star
            | Bang
            | As
            | Hiding
            | Qualified
            | Via
            | Forall
            | Tilde
    )
}
