//! Compares layout, on random programs, with a direct statement of the Report's algorithm.

use fastrand::Rng;
use lalrpop_util::ParseError;

use super::*;
use crate::Origin;
use crate::build::Builder;
use crate::grammar::ItemParser;
use crate::lex::lex;

const PROGRAMS: u64 = 600;

/// A token, or one of the marks that the Report's algorithm first puts among them.
#[derive(Clone, Copy)]
enum Marked {
    Token(Kind),
    /// `{n}`: a block with no brace starts at this column.
    BlockStart(u32),
    /// `<n>`: a line starts at this column.
    LineStart(u32),
    /// As `LineStart`, for the brace that opens a block.
    BraceLineStart(u32),
}

fn mark(tokens: &[Token]) -> Vec<Marked> {
    let mut marked = vec![Marked::Token(tokens[0].kind)];
    for [previous, token] in tokens.array_windows() {
        match (previous.kind.opens_block(), token.kind == Kind::OpenBrace) {
            (true, false) => marked.push(Marked::BlockStart(token.column())),
            _ if !token.starts_line() || token.kind == Kind::End => {}
            (true, true) => marked.push(Marked::BraceLineStart(token.column())),
            (false, _) => marked.push(Marked::LineStart(token.column())),
        }
        marked.extend((token.kind != Kind::End).then_some(Marked::Token(token.kind)));
    }
    marked
}

#[derive(PartialEq)]
enum Verdict {
    Complete,
    Prefix,
    Invalid,
}

/// What the grammar alone makes of the lexemes. Having no width, none asks for a block to close.
fn judge(kinds: &[Kind]) -> Verdict {
    let options = Options::default();
    let lexemes = kinds
        .iter()
        .map(|&kind| Ok((0, Lexeme(kind, Span::new(0, 1)), 0)));
    match ItemParser::new().parse(
        &mut Builder::new("x", &[], options.extensions, Origin::User),
        &Cell::new(false),
        lexemes,
    ) {
        Ok(_) => Verdict::Complete,
        Err(ParseError::UnrecognizedEof { .. }) => Verdict::Prefix,
        Err(_) => Verdict::Invalid,
    }
}

/// The Report's function L, for one declaration in a block at column 1. `None` if the result is not
/// in the grammar.
fn by_the_report(tokens: &[Token]) -> Option<Vec<Kind>> {
    let mut input = mark(tokens);
    input.reverse();
    let (mut output, mut contexts) = (Vec::new(), Vec::new());
    let can_follow = |output: &[Kind], kind| judge(&[output, &[kind]].concat()) != Verdict::Invalid;
    while let Some(next) = input.pop() {
        let enclosing = contexts.last().copied().unwrap_or(1);
        let is_implicit = !contexts.is_empty() && enclosing != 0;
        let closes = match next {
            Marked::LineStart(column) | Marked::BraceLineStart(column) => column < enclosing,
            Marked::Token(kind) => {
                is_implicit && !can_follow(&output, kind) && can_follow(&output, Kind::VirtualClose)
            }
            Marked::BlockStart(_) => false,
        };
        match next {
            _ if closes => {
                output.push(Kind::VirtualClose);
                contexts.pop();
                input.push(next);
            }
            Marked::LineStart(column) if column == enclosing => output.push(Kind::Semicolon),
            Marked::LineStart(_) | Marked::BraceLineStart(_) => {}
            Marked::BlockStart(column) if column > enclosing => {
                output.push(Kind::VirtualOpen);
                contexts.push(column);
            }
            Marked::BlockStart(column) => {
                output.extend([Kind::VirtualOpen, Kind::VirtualClose]);
                input.extend((column > 0).then_some(Marked::LineStart(column)));
            }
            Marked::Token(kind) => {
                match kind {
                    Kind::OpenBrace => contexts.push(0),
                    Kind::CloseBrace if contexts.pop()? != 0 => return None,
                    _ => {}
                }
                output.push(kind);
            }
        }
    }
    output.extend(contexts.iter().map(|_| Kind::VirtualClose));
    (judge(&output) == Verdict::Complete).then_some(output)
}

/// The lexemes that the parser accepted, and whether it ever asked for a block to close.
fn by_dicta(text: &str, tokens: &[Token]) -> (Option<Vec<Kind>>, bool) {
    let (options, close_requested) = (Options::default(), Cell::new(false));
    let mut layout = Layout::new(tokens, 1, &options, &close_requested);
    let (mut output, mut has_resumed) = (Vec::new(), false);
    let recorded = layout.by_ref().inspect(|lexeme| match lexeme {
        Ok((_, Lexeme(Kind::Resume, _), _)) => {
            has_resumed = true;
            *output.last_mut().unwrap() = Kind::VirtualClose;
        }
        Ok((_, Lexeme(kind, _), _)) => output.push(*kind),
        Err(_) => {}
    });
    let parsed = ItemParser::new().parse(
        &mut Builder::new(text, tokens, options.extensions, Origin::User),
        &close_requested,
        recorded,
    );
    (
        (parsed.is_ok() && layout.consumed() == tokens.len() - 1).then_some(output),
        has_resumed,
    )
}

/// `E` is an expression. `D`, `S` and `A` are blocks of declarations, statements and alternatives.
fn expand(template: &'static str, fuel: u32, rng: &mut Rng, words: &mut Vec<&'static str>) {
    const EXPRESSIONS: &[&str] = &[
        "x",
        "x + E",
        "( E )",
        "( E , E )",
        "[ E , E ]",
        "[ E | let D , E ]",
        "let D in E",
        "do S",
        "do S + x",
        "case E of A",
        "if E then E else E",
        "\\ x -> E",
        "C { x = E , x = E }",
    ];
    for word in template.split(' ') {
        let items: &[&str] = match word {
            "E" => {
                let choice = if fuel == 0 {
                    "x"
                } else {
                    EXPRESSIONS[rng.usize(..EXPRESSIONS.len())]
                };
                expand(choice, fuel.saturating_sub(1), rng, words);
                continue;
            }
            "D" => &["x = E", "x = E where D", "x | E = E"],
            "S" => &["E", "x <- E", "let D"],
            "A" => &["x -> E", "x | E -> E", "x -> E where D"],
            _ => {
                words.push(word);
                continue;
            }
        };
        let has_braces = rng.u8(..5) == 0;
        words.extend(has_braces.then_some("{"));
        for index in 0..rng
            .u32(0..=fuel.min(2))
            .max(u32::from(fuel > 0 && rng.bool()))
        {
            words.extend((index > 0).then(|| if has_braces || rng.bool() { ";" } else { "\n" }));
            expand(items[rng.usize(..items.len())], fuel - 1, rng, words);
        }
        words.extend(has_braces.then_some("}"));
    }
}

/// A declaration, often valid, whose line breaks tend to land on or beside its blocks' columns.
fn program(rng: &mut Rng) -> String {
    let mut words = Vec::new();
    expand("x = E", 4, rng, &mut words);
    if rng.u8(..5) == 0 {
        let index = rng.usize(2..words.len());
        words[index] = ["in", ")", "}", ";", "where", ",", "do", "then"][rng.usize(..8)];
    }
    let (mut text, mut columns, mut follows_keyword) = (String::new(), vec![2], false);
    for word in words {
        if !text.is_empty() && (word == "\n" || rng.u8(..12) == 0) {
            let column =
                columns[columns.len() - 1 - rng.usize(..columns.len().min(2))] + rng.usize(..4) / 3;
            text += &format!("\n{}", " ".repeat(column - 1));
        }
        if word != "\n" {
            columns.extend(follows_keyword.then(|| text.rsplit('\n').next().unwrap().len() + 1));
            follows_keyword = matches!(word, "let" | "do" | "of" | "where");
            text += &format!("{word} ");
        }
    }
    text
}

#[test]
fn layout_agrees_with_the_report() {
    let (mut accepted, mut resumed) = (0, 0);
    for seed in 0..PROGRAMS {
        let text = program(&mut Rng::with_seed(seed));
        let tokens = lex(&text, &Options::default()).list;
        let expected = by_the_report(&tokens);
        let (found, has_resumed) = by_dicta(&text, &tokens);
        assert_eq!(found, expected, "seed {seed}:\n{text}");
        accepted += u64::from(expected.is_some());
        resumed += u64::from(expected.is_some() && has_resumed);
    }
    assert!(
        (PROGRAMS / 4..PROGRAMS * 3 / 4).contains(&accepted),
        "{accepted} accepted"
    );
    assert!(
        resumed > PROGRAMS / 30,
        "only {resumed} needed the parse-error rule"
    );
}
