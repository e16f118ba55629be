//! After a syntax error: where the next declaration starts, and what the broken one seemed to bind.

use dicta_base::Symbol;

use crate::ast::{Broken, Ident};
use crate::layout::IN_BRACES;
use crate::lex::{Kind, Token};

/// The index of the first token after the item that starts at `start` and went wrong at `culprit`.
/// `column` is that of the module's block.
pub(crate) fn next_item(
    tokens: &[Token],
    start: usize,
    culprit: usize,
    column: u32,
) -> Option<usize> {
    // The rules of one pragma each start a line, but are no items.
    let culprit = match tokens[start].kind {
        Kind::RulesPragma => {
            let closes = |token: &Token| token.kind == Kind::ClosePragma;
            let length = tokens[start..].iter().position(closes);
            length.map_or(culprit, |length| culprit.max(start + length + 1))
        }
        _ => culprit,
    };
    let mut open_brackets = 0_usize;
    let mut has_implicit_block = false;
    let mut if_never_closed = None;
    for (index, token) in tokens.iter().enumerate().skip(start) {
        let is_boundary = match token.kind {
            Kind::Then | Kind::Else | Kind::Where => false,
            kind if kind.closes_bracket() => false,
            // In a module with braces, only the parser knows whose semicolon follows a `let`.
            Kind::Semicolon | Kind::CloseBrace if column == IN_BRACES => !has_implicit_block,
            Kind::End => column != IN_BRACES,
            _ => token.starts_line() && token.column() <= column,
        };
        if is_boundary && index >= culprit && index > start {
            if open_brackets == 0 {
                return Some(index);
            }
            if_never_closed.get_or_insert(index);
        }
        match token.kind {
            kind if kind == Kind::OpenBrace || kind.opens_bracket() => open_brackets += 1,
            kind if kind == Kind::CloseBrace || kind.closes_bracket() => {
                open_brackets = open_brackets.saturating_sub(1);
            }
            keyword if keyword.opens_block() && open_brackets == 0 => {
                has_implicit_block |= tokens[index + 1].kind != Kind::OpenBrace;
            }
            _ => {}
        }
    }
    if_never_closed
}

/// `tokens` are those of one declaration, and there is at least one.
pub(crate) fn guess_names(text: &str, tokens: &[Token]) -> Broken {
    let guesser = Guesser { text };
    let head_length = tokens
        .iter()
        .position(|token| matches!(token.kind, Kind::Equals | Kind::Bar | Kind::Where));
    let (head, body) = tokens.split_at(head_length.unwrap_or(tokens.len()));
    let mut broken = Broken::default();
    match tokens[0].kind {
        Kind::Type | Kind::Data | Kind::Newtype | Kind::Class => {
            let refers = |token: &Token| matches!(token.kind, Kind::Instance | Kind::Role);
            if !head.iter().any(refers) {
                broken.types.extend(guesser.type_name(head));
            }
            if tokens[0].kind != Kind::Type {
                guesser.members(tokens[0].kind, body, &mut broken);
            }
        }
        Kind::Pattern => {
            let name = head.iter().find(|token| guesser.is_constructor(token));
            broken
                .constructors
                .extend(name.map(|token| guesser.ident(token)));
        }
        Kind::Foreign => {
            let names = head.split_inclusive(|token| token.kind == Kind::DoubleColon);
            let name = names.flat_map(declared_names).next();
            broken.values.extend(name.map(|token| guesser.ident(token)));
        }
        Kind::Let if head.len() > 1 => broken.values = guesser.defined_values(&head[1..]),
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

/// The names of `a, b, c ::`, if that is how the tokens end.
fn declared_names(tokens: &[Token]) -> Vec<&Token> {
    let [rest @ .., last, colons] = tokens else {
        return Vec::new();
    };
    if colons.kind != Kind::DoubleColon {
        return Vec::new();
    }
    let mut rest = rest;
    let mut names = vec![last];
    while let [.., before, name, comma] = rest
        && comma.kind == Kind::Comma
    {
        // A name before a comma may instead end a type: the `b` of `{ a :: T b, c :: U }`.
        let starts_item = matches!(
            before.kind,
            Kind::Comma | Kind::OpenBrace | Kind::Semicolon | Kind::Where
        );
        if !starts_item && !name.starts_line() {
            break;
        }
        names.push(name);
        rest = &rest[..rest.len() - 2];
    }
    names.reverse();
    names
}

struct Guesser<'a> {
    text: &'a str,
}

impl Guesser<'_> {
    fn ident(&self, token: &Token) -> Ident {
        Ident {
            text: Symbol::new(token.text(self.text)),
            span: token.span,
        }
    }

    fn is_constructor(&self, token: &Token) -> bool {
        token.kind == Kind::ConId
            || (token.kind == Kind::Operator && token.text(self.text).starts_with(':'))
    }

    fn is_variable_symbol(&self, token: &Token) -> bool {
        matches!(
            token.kind,
            Kind::Operator | Kind::Minus | Kind::Dot | Kind::Star
        ) && !self.is_constructor(token)
    }

    fn type_name(&self, head: &[Token]) -> Option<Ident> {
        let head = head
            .rsplit(|token| token.kind == Kind::DoubleArrow)
            .next()?;
        head.iter()
            .find(|token| matches!(token.kind, Kind::ConId | Kind::Operator))
            .map(|token| self.ident(token))
    }

    /// The constructors and fields of a data declaration, or the methods and families of a class.
    fn members(&self, keyword: Kind, body: &[Token], broken: &mut Broken) {
        let is_parenthesis =
            |token: &&Token| matches!(token.kind, Kind::OpenParen | Kind::CloseParen);
        let body: Vec<_> = body
            .iter()
            .filter(|token| !is_parenthesis(token))
            .copied()
            .collect();
        for token in body
            .split_inclusive(|token| token.kind == Kind::DoubleColon)
            .flat_map(declared_names)
        {
            match (self.is_constructor(token), keyword) {
                (false, _) => broken.values.push(self.ident(token)),
                (true, Kind::Class) => {}
                (true, _) => broken.constructors.push(self.ident(token)),
            }
        }
        for [before, token] in body
            .array_windows()
            .filter(|[_, token]| self.is_constructor(token))
        {
            let follows_separator = matches!(
                before.kind,
                Kind::Equals | Kind::Bar | Kind::Dot | Kind::DoubleArrow | Kind::Backtick
            );
            if matches!(before.kind, Kind::Type | Kind::Data | Kind::Family) {
                broken.types.push(self.ident(token));
            } else if body[0].kind == Kind::Equals
                && (follows_separator || token.kind == Kind::Operator)
            {
                broken.constructors.push(self.ident(token));
            }
        }
    }

    fn defined_values(&self, lhs: &[Token]) -> Vec<Ident> {
        let is_signature = lhs.iter().any(|token| token.kind == Kind::DoubleColon)
            && lhs
                .get(1)
                .is_some_and(|second| matches!(second.kind, Kind::DoubleColon | Kind::Comma));
        if is_signature {
            return Vec::new();
        }
        let mut depth = 0_usize;
        let mut is_pattern =
            lhs[0].kind != Kind::VarId || lhs.get(1).is_some_and(|second| second.kind == Kind::At);
        for (index, token) in lhs.iter().enumerate() {
            match token.kind {
                Kind::OpenParen | Kind::OpenBracket => depth += 1,
                Kind::CloseParen | Kind::CloseBracket => depth = depth.saturating_sub(1),
                Kind::VarId if depth == 0 && index > 0 && lhs[index - 1].kind == Kind::Backtick => {
                    return vec![self.ident(token)];
                }
                _ if self.is_variable_symbol(token) && (depth == 0 || index == 1) => {
                    return vec![self.ident(token)];
                }
                Kind::Operator if depth == 0 => is_pattern = true,
                _ => {}
            }
        }
        let variables = lhs
            .iter()
            .filter(|token| token.kind == Kind::VarId)
            .map(|token| self.ident(token));
        variables
            .take(if is_pattern { usize::MAX } else { 1 })
            .collect()
    }
}
