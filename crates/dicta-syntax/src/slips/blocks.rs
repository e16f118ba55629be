//! Which blocks are open at a token, judged without the parser, which may have failed there.

use crate::lex::{Kind, Token};

#[derive(Clone, Copy)]
pub(super) struct OpenBlock {
    /// [`Kind::Module`] for the top level.
    pub(super) keyword: Kind,
    /// The token that set its column.
    pub(super) first: Token,
    /// How many brackets were open before it.
    depth: usize,
}

/// The blocks without braces that are open after these tokens of one declaration, outermost first.
pub(super) fn open_after(tokens: &[Token]) -> Vec<OpenBlock> {
    let mut open: Vec<OpenBlock> = Vec::new();
    let mut depth = 0_usize;
    let mut keyword = Kind::Module;
    for &token in tokens {
        let starts_block = keyword == Kind::Module || keyword.opens_block();
        if starts_block && token.kind != Kind::OpenBrace {
            open.push(OpenBlock {
                keyword,
                first: token,
                depth,
            });
        } else if token.starts_line() {
            while open
                .pop_if(|it| it.first.column() > token.column())
                .is_some()
            {}
        }
        if token.kind.opens_bracket() {
            depth += 1;
        } else if token.kind.closes_bracket() {
            depth = depth.saturating_sub(1);
            while open.pop_if(|it| it.depth > depth).is_some() {}
        } else if token.kind == Kind::In {
            open.pop_if(|it| it.keyword == Kind::Let);
        }
        keyword = token.kind;
    }
    open
}

/// The index of the token that starts the line of the one at `index`.
pub(super) fn line_start(tokens: &[Token], index: usize) -> usize {
    tokens[..=index]
        .iter()
        .rposition(|it| it.starts_line())
        .unwrap_or(0)
}
