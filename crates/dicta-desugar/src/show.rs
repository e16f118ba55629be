//! Patterns as Haskell source, for failure messages and warnings.

use dicta_base::{Name, known, with_stack_room};
use dicta_hir::Literal;
use dicta_typeck::typed::{Body, Pat, PatId, Sign};

/// Where a pattern stands, which decides whether it needs parentheses.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Position {
    Alone,
    Operand,
    Argument,
}

/// The pattern of a binding, without the bang that makes the binding strict.
pub(crate) fn show_pattern(body: &Body, mut pattern: PatId) -> String {
    while let Pat::Bang(inner) | Pat::Cast(_, inner) = body.pats[pattern] {
        pattern = inner;
    }
    show_at(body, pattern, Position::Alone)
}

fn show_at(body: &Body, pattern: PatId, position: Position) -> String {
    let show = |&part: &PatId, position| with_stack_room(|| show_at(body, part, position));
    let atom = |part| show(part, Position::Argument);
    match &body.pats[pattern] {
        Pat::Wildcard => "_".to_owned(),
        Pat::Var(variable) => body.locals[*variable].name.prefix_form(),
        Pat::Both(left, right) => format!("{}@{}", atom(left), atom(right)),
        Pat::Con { con, fields, .. } => show_constructor(*con, fields, position, show),
        Pat::Lit { literal, sign, .. } => show_literal(literal, *sign, position),
        Pat::List { items, .. } => format!("[{}]", comma_separated(items, show)),
        Pat::Lazy(inner, _) => format!("~{}", atom(inner)),
        Pat::Bang(inner) => format!("!{}", atom(inner)),
        Pat::View { pattern, .. } => format!("(... -> {})", show(pattern, Position::Alone)),
        Pat::Cast(_, inner) => show(inner, position),
    }
}

pub(crate) fn comma_separated<T>(
    items: &[T],
    mut show: impl FnMut(&T, Position) -> String,
) -> String {
    let shown = items.iter().map(|item| show(item, Position::Alone));
    shown.collect::<Vec<_>>().join(", ")
}

pub(crate) fn show_constructor<T>(
    con: Name,
    fields: &[T],
    position: Position,
    mut show: impl FnMut(&T, Position) -> String,
) -> String {
    let (text, tightest) = match fields {
        [] => return con.text().prefix_form(),
        _ if con.tuple_arity().is_some() => return format!("({})", comma_separated(fields, show)),
        [left, right] if con.text().is_operator() => {
            let left = show(left, Position::Operand);
            // `x : y : rest` needs no parentheses.
            let right = if con == known().cons {
                show(right, Position::Alone)
            } else {
                show(right, Position::Operand)
            };
            (format!("{left} {con} {right}"), Position::Alone)
        }
        _ => {
            let mut words = vec![con.text().prefix_form()];
            words.extend(fields.iter().map(|field| show(field, Position::Argument)));
            (words.join(" "), Position::Operand)
        }
    };
    if position > tightest {
        format!("({text})")
    } else {
        text
    }
}

pub(crate) fn show_literal(literal: &Literal, sign: Sign, position: Position) -> String {
    let text = match literal {
        Literal::Integer(value) => value.to_string(),
        Literal::Fraction(fraction) if fraction.base == 10 => {
            format!("{}e{}", fraction.mantissa, fraction.exponent)
        }
        Literal::Fraction(fraction) => format!("{:#x}p{}", fraction.mantissa, fraction.exponent),
        Literal::Unboxed(_, value) => show_literal(value, Sign::Plus, position) + "#",
        Literal::Char(code) => dicta_core::Literal::Char(*code).to_string(),
        Literal::String(text) => dicta_core::Literal::String(text.clone()).to_string(),
    };
    match (sign, position) {
        (Sign::Plus, _) => text,
        (Sign::Minus, Position::Alone) => format!("-{text}"),
        (Sign::Minus, _) => format!("(-{text})"),
    }
}
