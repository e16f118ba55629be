//! After a syntax error: where the next declaration starts, and what the broken one seemed to bind.

use dicta_base::Symbol;

use crate::ast::{Broken, Ident};
use crate::layout::IN_BRACES;
use crate::token::{Kind, Token};

/// The index of the first token after the item that starts at `start` and went wrong at `culprit`.
/// `column` is that of the module's block.
pub(crate) fn next_item(tokens: &[Token], start: usize, culprit: usize, column: u32) -> Option<usize> {
    let mut braces = 0_usize;
    let mut has_implicit_block = false;
    let mut if_braces_never_close = None;
    for (index, token) in tokens.iter().enumerate().skip(start) {
        let is_boundary = match token.kind {
            Kind::Then | Kind::Else => false,
            // In a module with braces, only the parser knows whose semicolon follows a `let` or a `do`.
            Kind::Semicolon | Kind::CloseBrace if column == IN_BRACES => !has_implicit_block,
            Kind::End => column != IN_BRACES,
            _ => token.starts_line && token.column <= column,
        };
        if is_boundary && index >= culprit && index > start {
            if braces == 0 {
                return Some(index);
            }
            if_braces_never_close.get_or_insert(index);
        }
        match token.kind {
            Kind::OpenBrace => braces += 1,
            Kind::CloseBrace => braces = braces.saturating_sub(1),
            Kind::Let | Kind::Where | Kind::Do | Kind::Of | Kind::LambdaCase if braces == 0 => {
                has_implicit_block |= tokens[index + 1].kind != Kind::OpenBrace;
            }
            _ => {}
        }
    }
    if_braces_never_close.filter(|_| column != IN_BRACES)
}

/// `tokens` are those of one declaration, and there is at least one.
pub(crate) fn guess_names(text: &str, tokens: &[Token]) -> Broken {
    let guesser = Guesser { text };
    let head_length = tokens.iter().position(|token| matches!(token.kind, Kind::Equals | Kind::Bar | Kind::Where));
    let (head, body) = tokens.split_at(head_length.unwrap_or(tokens.len()));
    let mut broken = Broken::default();
    match tokens[0].kind {
        Kind::Type | Kind::Data | Kind::Newtype | Kind::Class => {
            if !head.iter().any(|token| matches!(token.kind, Kind::Instance | Kind::Role)) {
                broken.types.extend(guesser.type_name(head));
            }
            if tokens[0].kind != Kind::Type {
                guesser.members(tokens[0].kind, body, &mut broken);
            }
        }
        Kind::VarId
        | Kind::ConId
        | Kind::OpenParen
        | Kind::OpenBracket
        | Kind::Underscore
        | Kind::Bang
        | Kind::Tilde
        | Kind::Integer => broken.values = guesser.defined_values(head),
        _ => {}
    }
    broken
}

struct Guesser<'a> {
    text: &'a str,
}

impl Guesser<'_> {
    fn ident(&self, token: &Token) -> Ident {
        Ident { text: Symbol::new(token.text(self.text)), span: token.span }
    }

    fn is_constructor(&self, token: &Token) -> bool {
        token.kind == Kind::ConId || (token.kind == Kind::Operator && token.text(self.text).starts_with(':'))
    }

    fn is_variable_symbol(&self, token: &Token) -> bool {
        matches!(token.kind, Kind::Operator | Kind::Minus | Kind::Dot | Kind::Star) && !self.is_constructor(token)
    }

    fn type_name(&self, head: &[Token]) -> Option<Ident> {
        let head = head.rsplit(|token| token.kind == Kind::DoubleArrow).next()?;
        head.iter().find(|token| matches!(token.kind, Kind::ConId | Kind::Operator)).map(|token| self.ident(token))
    }

    /// The constructors and fields of a data declaration, or the methods and families of a class.
    fn members(&self, keyword: Kind, body: &[Token], broken: &mut Broken) {
        let body: Vec<_> =
            body.iter().filter(|token| !matches!(token.kind, Kind::OpenParen | Kind::CloseParen)).collect();
        // Walking backwards, whether only names and commas lie between here and a `::`.
        let mut is_declared = false;
        for (index, &token) in body.iter().enumerate().skip(1).rev() {
            let (before, after) = (body[index - 1].kind, body.get(index + 1).map(|token| token.kind));
            let follows_type = matches!(before, Kind::DoubleColon | Kind::RightArrow | Kind::ConId | Kind::VarId);
            is_declared = after == Some(Kind::DoubleColon)
                || (is_declared
                    && (token.kind == Kind::Comma || after == Some(Kind::Comma))
                    && (token.starts_line || token.kind == Kind::Comma || !follows_type));
            let starts_constructor = body[0].kind == Kind::Equals
                && (token.kind == Kind::Operator
                    || matches!(before, Kind::Equals | Kind::Bar | Kind::Dot | Kind::DoubleArrow | Kind::Backtick));
            if !self.is_constructor(token) {
                if is_declared && (token.kind == Kind::VarId || self.is_variable_symbol(token)) {
                    broken.values.push(self.ident(token));
                }
            } else if keyword == Kind::Class {
                if matches!(before, Kind::Type | Kind::Data | Kind::Family) {
                    broken.types.push(self.ident(token));
                }
            } else if is_declared || starts_constructor {
                broken.constructors.push(self.ident(token));
            }
        }
        broken.values.reverse();
        broken.constructors.reverse();
    }

    fn defined_values(&self, lhs: &[Token]) -> Vec<Ident> {
        if lhs.iter().any(|token| token.kind == Kind::DoubleColon)
            && lhs.get(1).is_some_and(|second| matches!(second.kind, Kind::DoubleColon | Kind::Comma))
        {
            return Vec::new();
        }
        let mut depth = 0_usize;
        let mut is_pattern = lhs[0].kind != Kind::VarId || lhs.get(1).is_some_and(|second| second.kind == Kind::At);
        for (index, token) in lhs.iter().enumerate() {
            match token.kind {
                Kind::OpenParen | Kind::OpenBracket => depth += 1,
                Kind::CloseParen | Kind::CloseBracket => depth = depth.saturating_sub(1),
                Kind::VarId if depth == 0 && index > 0 && lhs[index - 1].kind == Kind::Backtick => {
                    return vec![self.ident(token)];
                }
                _ if self.is_variable_symbol(token) && (depth == 0 || index == 1) => return vec![self.ident(token)],
                Kind::Operator if depth == 0 => is_pattern = true,
                _ => {}
            }
        }
        let variables = lhs.iter().filter(|token| token.kind == Kind::VarId).map(|token| self.ident(token));
        variables.take(if is_pattern { usize::MAX } else { 1 }).collect()
    }
}
