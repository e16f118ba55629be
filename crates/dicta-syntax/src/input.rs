//! What is typed at a prompt: an expression, `p <- e`, declarations or a type.
//!
//! The grammar knows only modules. So a few tokens are put before the text's own, which make a
//! declaration of it: `_ = e`, or `(p) = e`. They take no room, so every span lies in the text.

use std::ops::Range;

use dicta_source::{Diagnostic, Options, Place, Span};

use crate::ast::{
    Body, DeclKind, ExprId, ExprKind, Ident, Module, PatternId, QName, TypeId, ValueDeclKind,
};
use crate::build::split_qualifier;
use crate::lex::{Kind, Token, Tokens, lex};
use crate::module::{Effort, parse_module, parse_tokens};
use crate::{Origin, Parsed};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Statement {
    /// Those of the module, with or without a `let`. There may be none, and there may be imports.
    Declarations,
    Expression(ExprId),
    /// `p <- e`
    Bind(PatternId, ExprId),
}

/// `root` is in the module's arenas.
#[derive(Clone, Debug)]
pub struct Input<T> {
    pub root: T,
    pub module: Module,
    pub warnings: Vec<Diagnostic>,
}

type Reading<T> = Result<Input<T>, Vec<Diagnostic>>;

/// What an input is, to judge by the tokens outside its brackets and blocks.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Import,
    Declarations,
    /// `f :: t`, which is an expression unless `f` is about to be defined.
    Signature,
    Let,
    /// With the position of its arrow.
    Bind(usize),
    Expression,
}

fn form(tokens: &[Token]) -> Form {
    use Kind::*;
    match tokens.first().map_or(End, |token| token.kind) {
        Import | Module => return Form::Import,
        Let => return Form::Let,
        Class | Data | Default | Deriving | Foreign | Infix | Infixl | Infixr | Instance
        | Newtype | Pattern | Type | InlinePragma | SpecialisePragma | DeprecatedPragma
        | CompletePragma | IgnoredPragma | End => return Form::Declarations,
        _ => {}
    }
    let mut found = Form::Expression;
    for (position, token) in outermost(tokens) {
        match token.kind {
            Equals | Bar => return Form::Declarations,
            LeftArrow => return Form::Bind(position),
            DoubleColon => found = Form::Signature,
            kind if kind == If || kind.opens_block() => break,
            _ => {}
        }
    }
    found
}

/// The tokens that are inside no bracket, with their positions. An opening bracket counts.
fn outermost(tokens: &[Token]) -> impl Iterator<Item = (usize, Token)> {
    let mut depth = 0_usize;
    tokens
        .iter()
        .copied()
        .enumerate()
        .filter(move |(_, token)| {
            let is_outside = depth == 0;
            if token.kind.opens_bracket() || token.kind == Kind::OpenBrace {
                depth += 1;
            } else if token.kind.closes_bracket() || token.kind == Kind::CloseBrace {
                depth = depth.saturating_sub(1);
            }
            is_outside
        })
}

pub fn parse_statement(text: &str, options: &Options) -> Reading<Statement> {
    let tokens = lex(text, options);
    let as_expression = || Ok(expression(text, &tokens)?.map(Statement::Expression));
    match form(&tokens.list) {
        Form::Import | Form::Declarations => declarations(text, &tokens),
        Form::Expression | Form::Signature => as_expression(),
        Form::Bind(arrow) => bind(text, &tokens, arrow),
        // Only parsing tells whose `in` ends `let a = let b = 1 in b`.
        Form::Let => as_expression().or_else(|first| {
            let bindings = tokens.with_list(tokens.list[1..].to_vec());
            let further = |second: Vec<_>| std::cmp::max_by_key(first, second, |it| reach(it));
            declarations(text, &bindings).map_err(further)
        }),
    }
}

pub fn parse_expression(text: &str, options: &Options) -> Reading<ExprId> {
    expression(text, &lex(text, options))
}

pub fn parse_type(text: &str, options: &Options) -> Reading<TypeId> {
    use Kind::*;
    let prefix = [Underscore, Equals, Underscore, DoubleColon];
    let input = binding(text, &lex(text, options).after(&prefix))?;
    let (_, body) = input.root;
    match input.module.arenas[body].kind {
        ExprKind::Annotated(_, ty) => Ok(input.map(|_| ty)),
        _ => Err(not_alone(input.module.arenas[body].span)),
    }
}

/// How far a reading got before its first error.
fn reach(diagnostics: &[Diagnostic]) -> u32 {
    match diagnostics.iter().find(|it| it.is_error()) {
        Some(error) if let Place::Span(span) = error.primary.place => span.start,
        _ => 0,
    }
}

fn declarations(text: &str, tokens: &Tokens) -> Reading<Statement> {
    let parsed = parse_tokens(text, tokens, Origin::User);
    Ok(accepted(parsed)?.map(|()| Statement::Declarations))
}

fn expression(text: &str, tokens: &Tokens) -> Reading<ExprId> {
    let input = binding(text, &tokens.after(&[Kind::Underscore, Kind::Equals]))?;
    Ok(input.map(|(_, body)| body))
}

fn bind(text: &str, tokens: &Tokens, arrow: usize) -> Reading<Statement> {
    let mut list = tokens.list.to_vec();
    list.insert(arrow, list[arrow]);
    list[arrow].kind = Kind::CloseParen;
    list[arrow + 1].kind = Kind::Equals;
    let input = binding(text, &tokens.with_list(list).after(&[Kind::OpenParen]))?;
    Ok(input.map(|(pattern, body)| Statement::Bind(pattern, body)))
}

/// Reads tokens that begin a pattern binding, and takes that binding out of the module.
fn binding(text: &str, tokens: &Tokens) -> Reading<(PatternId, ExprId)> {
    // The repairs that find a slip are tried on the text, which lacks the added tokens.
    let mut input = accepted(parse_module(text, tokens, Origin::User, Effort::ReportOnly))?;
    let decls = std::mem::take(&mut input.module.decls);
    if let [decl] = &decls[..]
        && let DeclKind::Value(ValueDeclKind::Pattern(pattern, rhs)) = &decl.kind
        && let Body::Plain(mut body) = rhs.body
    {
        if !rhs.bindings.is_empty() {
            let with_where = ExprKind::Let(rhs.bindings.clone(), body);
            body = input.module.arenas.add_expr(with_where, decl.span);
        }
        return Ok(input.map(|()| (*pattern, body)));
    }
    Err(not_alone(
        decls.last().map(|it| it.span).unwrap_or_default(),
    ))
}

fn not_alone(span: Span) -> Vec<Diagnostic> {
    let message = "this has to be entered by itself";
    vec![Diagnostic::new(
        dicta_source::Severity::Error,
        span,
        message,
    )]
}

fn accepted(parsed: Parsed) -> Reading<()> {
    if parsed.diagnostics.iter().any(Diagnostic::is_error) {
        return Err(parsed.diagnostics);
    }
    Ok(Input {
        root: (),
        module: parsed.module,
        warnings: parsed.diagnostics,
    })
}

impl<T> Input<T> {
    fn map<U>(self, change: impl FnOnce(T) -> U) -> Input<U> {
        Input {
            root: change(self.root),
            module: self.module,
            warnings: self.warnings,
        }
    }
}

/// Divides a block of lines into the inputs that it holds. Neighbouring declarations stay together,
/// since they may be one function's clauses or use each other.
pub fn split_inputs(text: &str, options: &Options) -> Vec<Range<usize>> {
    let tokens = lex(text, options).list;
    let tokens = &tokens[..tokens.len() - 1];
    let mut starts = vec![0];
    for (position, token) in outermost(tokens).skip(1) {
        if token.starts_line()
            && token.column() <= tokens[0].column()
            && !continues(tokens[position - 1].kind, token.kind)
        {
            starts.push(position);
        }
    }
    starts.push(tokens.len());
    let forms: Vec<Form> = starts
        .windows(2)
        .map(|it| form(&tokens[it[0]..it[1]]))
        .collect();

    // Going backwards finds whether a run of signatures leads to a declaration.
    let mut is_declaration = vec![false; forms.len() + 1];
    for (index, &form) in forms.iter().enumerate().rev() {
        is_declaration[index] =
            form == Form::Declarations || form == Form::Signature && is_declaration[index + 1];
    }
    let mut inputs = Vec::new();
    let mut start = 0;
    for index in 1..forms.len() {
        let follows_import = forms[index - 1] == Form::Import;
        let stays = is_declaration[index] && (is_declaration[index - 1] || follows_import)
            || follows_import && forms[index] == Form::Import;
        if !stays {
            let end = line_start(text, tokens[starts[index]].span.start as usize);
            inputs.push(start..end);
            start = end;
        }
    }
    inputs.push(start..text.len());
    inputs
}

fn line_start(text: &str, offset: usize) -> usize {
    text[..offset].rfind('\n').map_or(0, |feed| feed + 1)
}

/// Whether no input could end with the first token, or begin with the second.
fn continues(last: Kind, next: Kind) -> bool {
    use Kind::*;
    let joins = |kind| {
        matches!(
            kind,
            Operator | Dot | Star | Then | Else | In | Of | Bar | Comma
        )
    };
    let awaits = matches!(
        last,
        Minus | Equals | LeftArrow | RightArrow | Do | Let | If
    );
    joins(last) || joins(next) || awaits || next == Where
}

/// The name that a word such as `Map.insert`, `+` or `(+)` stands for.
pub fn read_name(word: &str) -> QName {
    let inner = word.strip_prefix('(').and_then(|it| it.strip_suffix(')'));
    let bare = inner.filter(|it| !it.trim_matches(',').is_empty());
    let (qualifier, text) = split_qualifier(bare.unwrap_or(word).trim_matches('`'));
    QName {
        qualifier,
        text,
        span: Span::default(),
    }
}

/// The qualifier of each name in the text that has one.
pub fn qualifiers(text: &str, options: &Options) -> Vec<Ident> {
    let mut found = Vec::new();
    for token in lex(text, options).list {
        if matches!(token.kind, Kind::VarId | Kind::ConId | Kind::Operator)
            && let (Some(text), _) = split_qualifier(token.text(text))
        {
            let span = token.span;
            found.push(Ident { text, span });
        }
    }
    found
}

/// A sort of token that deserves a colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Highlight {
    Keyword,
    Constructor,
    Literal,
}

pub fn highlights(text: &str, options: &Options) -> Vec<(Span, Highlight)> {
    use Kind::*;
    let mut found = Vec::new();
    for token in lex(text, options).list {
        let highlight = match token.kind {
            ConId => Highlight::Constructor,
            Integer | Float | Char | String | Primitive => Highlight::Literal,
            VarId | Underscore | As | Via => continue,
            kind if kind.is_word() => Highlight::Keyword,
            _ => continue,
        };
        found.push((token.span, highlight));
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sort_of(text: &str) -> &'static str {
        match parse_statement(text, &Options::default()).map(|input| input.root) {
            Ok(Statement::Declarations) => "declarations",
            Ok(Statement::Expression(_)) => "expression",
            Ok(Statement::Bind(..)) => "bind",
            Err(_) => "error",
        }
    }

    #[test]
    fn an_input_is_known_by_its_outermost_tokens() {
        for (text, sort) in [
            ("r { x = 1 }", "expression"),
            ("[x | x <- xs] :: [Int]", "expression"),
            ("do x <- a; b", "expression"),
            ("let a = 1 in a", "expression"),
            ("let a = let b = 1 in b", "declarations"),
            ("let { a = 1; b = 2 }", "declarations"),
            ("f :: Int; f = 1", "declarations"),
            ("f x | Just y <- x = y", "declarations"),
            ("-- nothing", "declarations"),
            ("x :: Int <- do a", "bind"),
            ("f x <- a", "error"),
            ("1; x = 2", "error"),
        ] {
            assert_eq!(sort_of(text), sort, "{text}");
        }
    }

    #[test]
    fn a_block_keeps_its_declarations_together() {
        let parts = [
            "import A\nf :: T\nf 0 = 1\nf n =\n  2\n",
            "f 1 +\n2\n",
            "x :: Int\n",
            "let y = 1\n",
            "import B",
        ];
        let text = parts.concat();
        let inputs = split_inputs(&text, &Options::default());
        let found: Vec<_> = inputs.into_iter().map(|range| &text[range]).collect();
        assert_eq!(found, parts);
    }
}
