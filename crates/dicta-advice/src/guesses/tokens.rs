//! Slips of a token or two, which need no types to be guessed.

use std::ops::Range;

use dicta_base::Namespace;
use dicta_source::{Span, nearest_spelling};

use super::Guesses;
use crate::codes;
use crate::fault::Fault;
use crate::slip::Slip;
use crate::text::{Text, insert, replace, surround};

/// What other languages write, or a finger does, and what Haskell has for it.
const SPELLINGS: [(&str, &str); 14] = [
    ("=", "=="),
    ("!=", "/="),
    ("===", "=="),
    ("=<", "<="),
    ("=>", ">="),
    ("%", "`mod`"),
    ("//", "`div`"),
    ("//", "--"),
    ("#", "--"),
    ("!", "not "),
    ("&", "&&"),
    ("elif", "else if"),
    ("elseif", "else if"),
    ("<-", "->"),
];

/// How many tokens at and before an error are suspected.
const MAX_TOKENS: usize = 80;

/// How many of a function's equations are read.
const MAX_EQUATIONS: usize = 32;

/// Those of the error's line, up to a limit.
fn line_of(fault: Fault<'_>) -> Range<usize> {
    let at = fault.text.index_at(fault.span.start);
    let line = fault.text.line(at);
    line.start.max(at.saturating_sub(MAX_TOKENS))..line.end.min(at + MAX_TOKENS)
}

/// Those of the error's declaration, up to and with the error's first.
fn leading_to(fault: Fault<'_>) -> Range<usize> {
    let text = fault.text;
    let start = text.index_at(fault.declaration().map_or(0, |it| it.start));
    let at = text.index_at(fault.span.start);
    start.max(at.saturating_sub(MAX_TOKENS))..at + 1
}

fn is_variable(word: &str) -> bool {
    word.starts_with(char::is_lowercase)
}

fn is_constructor(word: &str) -> bool {
    word.starts_with(char::is_uppercase)
}

pub(super) fn capitalised(word: &str) -> String {
    let mut letters = word.chars();
    let first = letters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(letters).collect()
}

/// The slips that may show in any phase.
pub(super) fn guess(fault: Fault<'_>, found: &mut Guesses) {
    let text = fault.text;
    bare_constructor_patterns(fault, found);
    for index in line_of(fault) {
        let is_number = |word: &str| word.starts_with(|c: char| c.is_alphanumeric());
        let follows_operand = !["(", "[", ",", "=", "->"].contains(&text.word_before(index));
        if text.word(index) == "-"
            && follows_operand
            && !text.is_attached(index)
            && text.is_attached(index + 1)
            && is_number(text.word(index + 1))
        {
            let number = text.extent(index..index + 2);
            found.add(Slip::Negative, number, surround(number, "(", ")"));
        }
        if text.word(index) == "[" && text.word(index + 2) == ":" {
            bracketed_pattern(text, index, found);
        }
    }
}

fn bracketed_pattern(text: &Text<'_>, open: usize, found: &mut Guesses) {
    let Some(close) = (open..text.line(open).end).find(|&it| text.word(it) == "]") else {
        return;
    };
    let edits = vec![
        replace(text.span(open), "("),
        replace(text.span(close), ")"),
    ];
    found.add(Slip::BracketedPattern, text.extent(open..close + 1), edits);
}

/// The slips behind an error of syntax or of scope.
pub(super) fn guess_syntax(fault: Fault<'_>, found: &mut Guesses) {
    spellings(fault, found);
    capitals(fault, found);
    chained_comparison(fault, found);
    if fault.is_about_scope() {
        unbound_variable(fault, found);
    } else {
        missing_keywords(fault, found);
        unclosed_bracket(fault, found);
        last_statement(fault, found);
        misspelt_definition(fault, found);
    }
}

fn spellings(fault: Fault<'_>, found: &mut Guesses) {
    let text = fault.text;
    let at = text.index_at(fault.span.start);
    let line = line_of(fault);
    for index in line.clone() {
        let span = text.span(index);
        for (written, meant) in SPELLINGS {
            // The parser stops at the second `=` of `| n = 0 = …`, and some way after an `elif`.
            let is_suspect = written == text.word(at) || written.starts_with("el") || meant == "--";
            if is_suspect && text.word(index) == written {
                found.add(Slip::Spelling(meant), span, vec![replace(span, meant)]);
            }
        }
    }
    if text.word(line.start + 1) == ":" {
        let span = text.span(line.start + 1);
        found.add(Slip::Spelling("::"), span, vec![replace(span, "::")]);
    }
    // data Person = { name :: String }
    if text.word(at) == "{" && text.word_before(at) == "=" {
        let name = text.word(leading_to(fault).start + 1);
        let edit = insert(fault.span.start, format!("{name} "));
        found.add(Slip::MissingConstructor, text.span(at), vec![edit]);
    }
}

/// A name with the wrong case is changed wherever it is written.
fn capitals(fault: Fault<'_>, found: &mut Guesses) {
    let Fault { program, text, .. } = fault;
    let at = text.index_at(fault.span.start);
    let word = text.word(at);
    let (slip, meant) = if is_constructor(word) && text.token(at).starts_line {
        let mut letters = word.chars();
        let first = letters.next().into_iter().flat_map(char::to_lowercase);
        (Slip::NeedsLowerCase, first.chain(letters).collect())
    } else if is_variable(word) {
        (Slip::NeedsCapital, capitalised(word))
    } else {
        return;
    };
    // `true` is mended only here, since `True` exists. A new name is mended everywhere.
    let is_known = !program.spelled(Namespace::Constructor, &meant).is_empty();
    let is_likely = match slip {
        Slip::NeedsCapital if fault.is_about_scope() => is_known,
        Slip::NeedsCapital => {
            fault.is(codes::MALFORMED_HEAD) || fault.is(codes::MALFORMED_CONSTRUCTOR)
        }
        _ => fault.is(codes::SIGNATURE_FOR_CONSTRUCTOR) || fault.is(codes::UNKNOWN_NAME),
    };
    if !is_likely {
        return;
    }
    let uses = (0..text.tokens.len()).filter(|&it| text.word(it) == word);
    let uses = uses.filter(|&it| !is_known || it == at);
    let edits = uses.map(|it| replace(text.span(it), &meant));
    found.add(slip, text.span(at), edits.collect());
}

/// The error is about another number of parameters than the signature or the other equations have:
///
/// ```haskell
/// orZero Nothing = 0
/// orZero Just n = n
/// ```
fn bare_constructor_patterns(fault: Fault<'_>, found: &mut Guesses) {
    let Fault { program, text, .. } = fault;
    let Some(declaration) = fault.declaration() else {
        return;
    };
    let mut patterns = Vec::new();
    let tokens = text.within(declaration);
    let name = text.word(text.line(text.index_at(fault.span.start)).start);
    let equations = tokens.filter(|&it| text.token(it).starts_line && text.word(it) == name);
    for start in equations.take(MAX_EQUATIONS) {
        let is_plain = |word: &str| word.starts_with(|c: char| c.is_alphanumeric() || c == '_');
        let mut index = start + 1;
        while is_plain(text.word(index)) && !text.token(index).starts_line {
            let meaning = program.meaning(Namespace::Constructor, text.word(index));
            let constructor = meaning.and_then(|it| program.env.constructor(it.entity.name));
            let fields = constructor.map_or(0, |it| it.fields.len());
            if fields > 0 {
                patterns.push(text.extent(index..index + fields + 1));
            }
            index += fields + 1;
        }
    }
    if let Some(&first) = patterns.first().filter(|_| is_variable(name)) {
        let edits = patterns.iter().flat_map(|&it| surround(it, "(", ")"));
        found.add(Slip::BareConstructorPattern, first, edits.collect());
    }
}

fn chained_comparison(fault: Fault<'_>, found: &mut Guesses) {
    let text = fault.text;
    let at = text.index_at(fault.span.start);
    let compares = |index: usize| ["<", "<=", ">", ">=", "=="].contains(&text.word(index));
    if at >= 3 && compares(at) && compares(at - 2) {
        let edit = insert(fault.span.start, format!("&& {} ", text.word(at - 1)));
        let focus = text.extent(at - 3..at + 2);
        found.add(Slip::ChainedComparison, focus, vec![edit]);
    }
}

fn unbound_variable(fault: Fault<'_>, found: &mut Guesses) {
    let Fault { program, text, .. } = fault;
    let name = text.of(fault.span);
    let Some(declaration) = fault.declaration() else {
        return;
    };
    if !is_variable(name) {
        return;
    }
    let tokens = text.within(declaration);
    let is_bound = |&index: &usize| {
        let starts = ["where", "let"].contains(&text.word_before(index));
        text.word(index) == name
            && (starts || text.token(index).starts_line)
            && text
                .line(index)
                .any(|it| ["=", "<-"].contains(&text.word(it)))
            && text.span(index) != fault.span
    };
    if let Some(binder) = tokens.clone().find(is_bound) {
        let slip = Slip::BoundElsewhere(text.span(binder));
        return found.add(slip, fault.span, vec![replace(fault.span, "_")]);
    }
    // Without a signature to hold it to, any unknown name would do as a parameter.
    let above = program.syntax.decls[..program.position_of(fault.span.start)].last();
    let signature = above.map(|it| text.index_at(it.span.start));
    let is_signed = signature
        .is_some_and(|it| text.word(it) == text.word(tokens.start) && text.word(it + 1) == "::");
    if let Some(sign) = tokens
        .clone()
        .find(|&it| ["=", "|"].contains(&text.word(it)))
        && is_signed
        && fault.diagnostic.fixes.is_empty()
    {
        let head = text.extent(tokens.start..sign);
        let edit = insert(head.end, format!(" {name}"));
        found.add(Slip::MissingParameter, head, vec![edit]);
    }
}

fn missing_keywords(fault: Fault<'_>, found: &mut Guesses) {
    let text = fault.text;
    let tokens = leading_to(fault);
    let at = tokens.end - 1;
    let unanswered = |opener: &str, answer: &str| {
        let mut answers = 0;
        (tokens.start..at).rev().find(|&index| {
            answers +=
                i32::from(text.word(index) == answer) - i32::from(text.word(index) == opener);
            answers < 0
        })
    };
    let end_of_line = |index| text.extent(text.line(index)).end;
    if let Some(case) = unanswered("case", "of") {
        let edit = insert(end_of_line(case), " of");
        found.add(
            Slip::MissingKeyword("of"),
            text.extent(text.line(case)),
            vec![edit],
        );
    }
    if let Some(start) = unanswered("if", "then") {
        for index in (start + 2..at).rev().take(8) {
            let edit = insert(text.span(index).start, "then ");
            found.add(
                Slip::MissingKeyword("then"),
                text.extent(start..at),
                vec![edit],
            );
        }
    } else if let Some(start) = unanswered("if", "else") {
        let whole = text.extent(start..at);
        found.add(Slip::MissingElse, whole, vec![insert(whole.end, " else _")]);
    }
    if unanswered("let", "in").is_some() && text.token(at).starts_line {
        let edit = insert(fault.span.start, "in ");
        found.add(
            Slip::MissingKeyword("in"),
            text.extent(text.line(at)),
            vec![edit],
        );
    }
    let head = text.line(tokens.start);
    if ["instance", "class"].contains(&text.word(head.start)) && text.word(head.end - 1) != "where"
    {
        let edit = insert(end_of_line(head.start), " where");
        found.add(Slip::MissingKeyword("where"), text.extent(head), vec![edit]);
    }
}

/// The innermost bracket that is open at the error is closed where the code before it ends.
fn unclosed_bracket(fault: Fault<'_>, found: &mut Guesses) {
    let text = fault.text;
    let tokens = leading_to(fault);
    let at = tokens.end - 1;
    let mut open = Vec::new();
    for index in tokens.start..at {
        match text.word(index) {
            "(" | "[" => open.push(index),
            ")" | "]" => _ = open.pop(),
            _ => {}
        }
    }
    let Some(bracket) = open.pop() else {
        return;
    };
    let closer = if text.word(bracket) == "(" { ")" } else { "]" };
    let end = text.span(at - 1).end;
    let focus = Span::new(text.span(bracket).start, end);
    found.add(Slip::Unclosed, focus, vec![insert(end, closer)]);
}

fn last_statement(fault: Fault<'_>, found: &mut Guesses) {
    let text = fault.text;
    let tokens = text.within(fault.span);
    if tokens.clone().any(|it| text.word(it) == "<-") {
        let margin = " ".repeat(text.token(tokens.start).column as usize - 1);
        let edit = insert(fault.span.end, format!("\n{margin}_"));
        found.add(Slip::EndsWithBind, fault.span, vec![edit]);
    }
}

/// ```haskell
/// factorial :: Int -> Int
/// factorail n = …
/// ```
fn misspelt_definition(fault: Fault<'_>, found: &mut Guesses) {
    let text = fault.text;
    let at = text.index_at(fault.span.start);
    let below = text.line(at).end;
    let signed = text.word(at);
    let written = text.word(below);
    if text.word(at + 1) == "::" && nearest_spelling(signed, [written].into_iter()).is_some() {
        let uses = (0..text.tokens.len()).filter(|&it| text.word(it) == written);
        let edits = uses.map(|it| replace(text.span(it), signed)).collect();
        found.add(
            Slip::MisspeltDefinition(text.span(below)),
            fault.span,
            edits,
        );
    }
}
