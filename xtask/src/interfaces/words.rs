//! Types as the sequences of their words, in which GHC's way of printing and dicta's agree.
//!
//! The words are the alphanumeric names, the literals and the arrows. Parentheses, operators and
//! the sugar for lists and tuples leave the order of those as it is.

use dicta_base::known;
use dicta_types::{Shape, TyCon, TyVar, Type, Types, Visibility};

pub(super) type Words = Vec<String>;

/// GHC leaves out the kind of a binder if it is `Type`.
const IGNORED: [&str; 2] = ["Type", "forall"];

pub(super) fn of_text(text: &str) -> Words {
    let is_in_word = |it: char| it.is_alphanumeric() || "_'#".contains(it);
    // An arrow that is not applied to both its arguments is printed as an operator.
    let text = text.replace("(->)", "").replace(" ~R# ", " ");
    let mut words = Vec::new();
    // A multiplicity, as in `a %1 -> b`, is dropped.
    for piece in text
        .split_whitespace()
        .filter(|it| !it.starts_with('%') || it.len() == 1)
    {
        if matches!(piece, "->" | "=>" | "-=>" | "==>") {
            words.push("->".to_owned());
        }
        for word in piece.split(|it| !is_in_word(it)) {
            let word = word.trim_start_matches(['\'', '#']);
            if !word.is_empty() && !IGNORED.contains(&word) {
                words.push(word.to_owned());
            }
        }
    }
    words
}

pub(super) fn of_type(ty: Type) -> Words {
    let mut text = String::new();
    write(ty, &mut text);
    of_text(&text)
}

fn write(ty: Type, text: &mut String) {
    text.push(' ');
    match ty.surface() {
        Shape::Con(con, args) | Shape::Family(con, args) | Shape::Synonym(con, args, _) => {
            write_application(con, args, text);
        }
        Shape::App(function, argument) => {
            write(function, text);
            write(argument, text);
        }
        Shape::Fun(argument, result) => {
            write(argument, text);
            text.push_str(" ->");
            write(result, text);
        }
        Shape::Forall(..) | Shape::Qualified(..) => write_quantified(ty, text),
        Shape::Var(var) => text.push_str(var.name.as_str()),
        _ => text.push_str(&ty.to_string()),
    }
}

fn write_application(con: TyCon, args: &[Type], text: &mut String) {
    let visible: Types = con.visible_args(args).collect();
    match con.name.as_str() {
        _ if con.name == known().arrow => {}
        // GHC writes `IP "x" t` as `?x::t`.
        _ if con.name == known().implicit_parameter && visible.len() == 2 => {}
        // It writes a tuple of one in brackets, and by its name only when it lacks its argument.
        "(#_#)" | "CSolo" if visible.len() == 1 => {}
        "(#_#)" => text.push_str("Solo#"),
        name => text.push_str(name),
    }
    for arg in visible {
        write(arg, text);
    }
}

/// GHC prints `forall a. A a => forall b. B b => t` as `forall a b. (A a, B b) => t`.
fn write_quantified(mut ty: Type, text: &mut String) {
    let mut context = String::new();
    loop {
        match ty.surface() {
            Shape::Qualified(constraint, body) => {
                write(constraint, &mut context);
                ty = body;
            }
            Shape::Forall(binder, body) => {
                text.push_str(&format!(" {}", binder.name));
                write(binder.kind, text);
                if is_visible_forall(ty) && !is_visible_forall(body) {
                    text.push_str(" ->");
                }
                ty = ty.instantiate(&[TyVar::declared(0, binder.name, binder.kind).ty()]);
            }
            _ => break,
        }
    }
    if !context.is_empty() {
        text.push_str(&format!("{context} =>"));
    }
    write(ty, text);
}

fn is_visible_forall(ty: Type) -> bool {
    matches!(ty.surface(), Shape::Forall(binder, _) if binder.visibility == Visibility::Required)
}

/// `t` of `t :: k`.
pub(super) fn without_kind(text: &str) -> &str {
    let mut depth = 0;
    for (position, character) in text.char_indices() {
        match character {
            '(' | '{' => depth += 1,
            ')' | '}' => depth -= 1,
            ' ' if depth == 0 && text[position..].starts_with(" :: ") => return &text[..position],
            _ => {}
        }
    }
    text
}
