//! The name under an editor's cursor.

use dicta_source::Options;

use crate::ast::QName;
use crate::build::split_qualifier;
use crate::lexer::Lexer;
use crate::token::Kind::*;

/// The name or operator that covers `offset`, or else the one that ends there. Comments and strings hold none.
pub fn name_at(text: &str, options: &Options, offset: u32) -> Option<QName> {
    let mut lexer = Lexer::new(text, *options);
    let tokens = std::iter::repeat_with(|| lexer.next_token());
    let touching = tokens
        .take_while(|token| token.kind != End && token.span.start <= offset)
        .filter(|token| {
            offset <= token.span.end
                && matches!(
                    token.kind,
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
                )
        });
    let span = touching.last()?.span;
    let (qualifier, text) = split_qualifier(&text[span.range()]);
    Some(QName {
        qualifier,
        text,
        span,
    })
}
