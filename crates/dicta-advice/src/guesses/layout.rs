//! Slips of indentation. Most leave a program that parses, and show only as nonsense later on.

use std::ops::Range;

use dicta_source::{Edit, Span};
use dicta_syntax::ast::{Decl, DeclKind, ValueDeclKind};

use super::Guesses;
use crate::fault::Fault;
use crate::slip::Slip;
use crate::text::{Text, insert, replace};

/// How many lines at and after an error are suspected.
const MAX_LINES: usize = 6;

/// How many declarations after a class or an instance may have been meant for it.
const MAX_MEMBERS: usize = 8;

/// How many tokens back a line's block is looked for.
const MAX_BLOCK_LENGTH: usize = 2_000;

pub(super) fn guess(fault: Fault<'_>, found: &mut Guesses) {
    unindented_members(fault, found);
    let text = fault.text;
    let Some(declaration) = fault.declaration() else {
        return;
    };
    let tokens = text.within(declaration);
    let error = text.within(fault.span);
    let last = text.line(error.end.max(error.start + 1) - 1).end;
    let near = text.line(error.start).start.max(tokens.start + 1)..tokens.end.min(last + 1);
    let lines = near.filter(|&index| text.token(index).starts_line && starts_item(text, index));
    for line in lines.take(MAX_LINES) {
        let before = tokens.start.max(line.saturating_sub(MAX_BLOCK_LENGTH))..line;
        missing_do(text, before.clone(), found);
        misaligned(text, before, found);
    }
}

/// Whether a line could be a statement or a definition, as opposed to the rest of one.
fn starts_item(text: &Text<'_>, line: usize) -> bool {
    let is_wordy = |c: char| c.is_alphanumeric() || "_\"'".contains(c);
    let first = text.word(line);
    let previous = text.word_before(line);
    first.starts_with(|c| is_wordy(c) || "([".contains(c))
        && previous.ends_with(|c| is_wordy(c) || ")]}".contains(c))
        && !["then", "else", "in", "of", "where", "deriving"].contains(&first)
        && !["then", "else", "in"].contains(&previous)
        && !opens_block(previous)
}

fn opens_block(word: &str) -> bool {
    ["do", "of", "let", "where"].contains(&word)
}

/// `before` ends at the line, which is then the second statement:
///
/// ```haskell
/// main = putStrLn "one"
///        putStrLn "two"
/// ```
fn missing_do(text: &Text<'_>, before: Range<usize>, found: &mut Guesses) {
    let line = before.end;
    let column = text.token(line).column;
    let above = text.line(line - 1);
    let is_sign = |&index: &usize| ["=", "->", "then", "else", "$"].contains(&text.word(index));
    let is_first_statement = |&sign: &usize| {
        let first = text.token(sign + 1);
        first.column == column || !first.starts_line && text.token(above.start).column < column
    };
    let mut signs = (above.start.saturating_sub(1).max(before.start)..line).filter(is_sign);
    let Some(sign) = signs.find(is_first_statement) else {
        return;
    };
    let end = text.span(sign).end;
    let edit = if text.token(sign + 1).starts_line {
        insert(end, " do")
    } else {
        let margin = " ".repeat(column as usize - 1);
        let gap = Span::new(end, text.span(sign + 1).start);
        replace(gap, format!(" do\n{margin}"))
    };
    let slip = Slip::MissingDo(text.extent(text.line(line)));
    found.add(slip, text.extent(sign + 1..line), vec![edit]);
}

/// `before` ends at the line, which is moved to the column of a block that starts there.
fn misaligned(text: &Text<'_>, before: Range<usize>, found: &mut Guesses) {
    let line = before.end;
    let column = text.token(line).column;
    let mut models: Vec<usize> = Vec::new();
    for index in before.rev().filter(|&it| opens_block(text.word_before(it))) {
        let model = text.token(index).column;
        // A line that is level with a block was put there on purpose, unless it has slid under a
        // `let`.
        if model == column && text.word_before(index) != "let" {
            return;
        }
        if model != column && models.iter().all(|&it| text.token(it).column != model) {
            models.push(index);
        }
    }
    models.sort_by_key(|&it| text.token(it).column.abs_diff(column));
    for &model in models.iter().take(2) {
        let excess = column as i32 - text.token(model).column as i32;
        let model = text.span(model);
        // The lines after it may have followed its example, or belong to it.
        let starts = (line..text.tokens.len()).filter(|&it| text.token(it).starts_line);
        let run: Vec<usize> = starts
            .take_while(|&it| text.token(it).column >= column && text.word(it) != "where")
            .collect();
        let mut lengths = vec![1, run.len()];
        lengths.dedup();
        for length in lengths {
            let edits = run.iter().take(length).map(|&it| shift(text, it, excess));
            let slip = Slip::Misaligned { model, excess };
            found.add(slip, text.span(line), edits.collect());
        }
    }
}

fn shift(text: &Text<'_>, line: usize, excess: i32) -> Edit {
    let start = text.span(line).start;
    match u32::try_from(excess) {
        Ok(excess) => replace(Span::new(start.saturating_sub(excess), start), ""),
        Err(_) => insert(start, " ".repeat(excess.unsigned_abs() as usize)),
    }
}

/// A use of the method is then ambiguous, or its signature lacks a binding:
///
/// ```haskell
/// instance Show Coin where
/// show Heads = "H"
/// ```
fn unindented_members(fault: Fault<'_>, found: &mut Guesses) {
    let Fault { program, text, .. } = fault;
    let decls = &program.syntax.decls;
    let bare = |span| text.of(span).trim_matches(['(', ')', '`']);
    for (position, owner) in decls.iter().enumerate() {
        if !matches!(owner.kind, DeclKind::Class(_) | DeclKind::Instance(_)) {
            continue;
        }
        let following = decls[position + 1..].iter().take(MAX_MEMBERS);
        let members: Vec<_> = following
            .map_while(|decl| Some((decl.span, first_variable(decl)?)))
            .collect();
        let is_about = |&(_, name): &(Span, Span)| bare(name) == bare(fault.span);
        let Some(named) = members.iter().position(is_about) else {
            continue;
        };
        let tokens = text.within(owner.span);
        let keyword = tokens.clone().find(|&it| text.word(it) == "where");
        let first_member = keyword.map(|it| it + 1).filter(|it| tokens.contains(it));
        let margin = first_member.map_or(2, |it| text.token(it).column as usize - 1);
        let head = text.extent(text.line(tokens.start));
        for count in named + 1..=members.len() {
            let moved = members[0].0.to(members[count - 1].0);
            let lines = text.within(moved).filter(|&it| text.token(it).starts_line);
            let mut edits: Vec<Edit> = lines.map(|it| shift(text, it, -(margin as i32))).collect();
            edits.extend(keyword.is_none().then(|| insert(owner.span.end, " where")));
            found.add(Slip::Unindented(head), members[0].1, edits);
        }
    }
}

fn first_variable(decl: &Decl) -> Option<Span> {
    match &decl.kind {
        DeclKind::Value(ValueDeclKind::Function(function)) => Some(function.name.span),
        DeclKind::Value(ValueDeclKind::Signature(signature)) => Some(signature.names.first()?.span),
        _ => None,
    }
}
