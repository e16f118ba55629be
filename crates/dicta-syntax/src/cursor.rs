//! The name under an editor's cursor.

use dicta_source::Options;

use crate::ast::QName;
use crate::build::split_qualifier;
use crate::lex::{Kind, Lexer};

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
    let span = touching?;
    let (qualifier, text) = split_qualifier(&text[span.range()]);
    Some(QName {
        qualifier,
        text,
        span,
    })
}

fn may_be_name(kind: Kind) -> bool {
    use Kind::*;
    matches!(
        kind,
        VarId | ConId | Operator | Minus | Dot | Star | Bang | As | Hiding | Qualified | Via
    )
}
