//! Simple questions about a pattern: what it binds, and how it was written.

use dicta_base::{Name, Symbol, known};
use dicta_hir::Literal;
use dicta_typeck::typed::{Body, LocalId, Pat, PatId};

use crate::desugarer::Desugarer;

impl Desugarer<'_> {
    /// The first name that any of the patterns gives to the whole value.
    pub(crate) fn variable_name(
        &self,
        patterns: impl IntoIterator<Item = PatId>,
    ) -> Option<Symbol> {
        patterns
            .into_iter()
            .find_map(|pattern| match self.body.pats[pattern] {
                Pat::Var(variable) => Some(self.body.locals[variable].name),
                Pat::Both(left, right) => self.variable_name([left, right]),
                Pat::Bang(inner) | Pat::Lazy(inner, _) | Pat::Cast(_, inner) => {
                    self.variable_name([inner])
                }
                _ => None,
            })
    }
}

pub(crate) fn for_each_child(pattern: &Pat, mut visit: impl FnMut(PatId)) {
    match *pattern {
        Pat::Wildcard | Pat::Var(_) | Pat::Lit { .. } => {}
        Pat::Both(left, right) => [left, right].into_iter().for_each(visit),
        Pat::Con {
            fields: ref children,
            ..
        }
        | Pat::List {
            items: ref children,
            ..
        } => {
            children.iter().copied().for_each(visit);
        }
        Pat::Lazy(inner, _)
        | Pat::Bang(inner)
        | Pat::View { pattern: inner, .. }
        | Pat::Cast(_, inner) => visit(inner),
    }
}

/// The constructor that a pattern really matches, and how many wildcards follow its written fields.
///
/// `ErrorCall m` stands for `ErrorCallWithLocation m _`. It is the one pattern synonym among GHC's everyday names.
pub(crate) fn matched_constructor(written: Name) -> (Name, usize) {
    if written == known().short_error_call {
        (known().full_error_call, 1)
    } else {
        (written, 0)
    }
}

pub(crate) fn collect_variables(body: &Body, pattern: PatId, found: &mut Vec<LocalId>) {
    if let Pat::Var(variable) = body.pats[pattern] {
        found.push(variable);
    }
    for_each_child(&body.pats[pattern], |child| {
        collect_variables(body, child, found)
    });
}

/// The order in which a record pattern names its fields, if that differs from theirs and could matter.
pub(crate) fn written_order(body: &Body, fields: &[PatId]) -> Option<Vec<usize>> {
    let named = fields
        .iter()
        .filter(|&&field| !matches!(body.pats[field], Pat::Wildcard));
    if named.clone().is_sorted()
        || named
            .clone()
            .all(|&field| matches!(body.pats[field], Pat::Var(_)))
    {
        return None;
    }
    let mut order: Vec<usize> = (0..fields.len()).collect();
    order.sort_by_key(|&position| fields[position]);
    Some(order)
}

/// Where a pattern stands, which decides whether it needs parentheses.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Position {
    Alone,
    Operand,
    Argument,
}

/// The pattern of a binding, for a failure message.
pub(crate) fn show_pattern(body: &Body, pattern: PatId) -> String {
    match body.pats[pattern] {
        Pat::Bang(inner) | Pat::Cast(_, inner) => show_pattern(body, inner),
        _ => show_at(body, pattern, Position::Alone),
    }
}

fn show_at(body: &Body, pattern: PatId, position: Position) -> String {
    let show = |pattern, position| show_at(body, pattern, position);
    match &body.pats[pattern] {
        Pat::Wildcard => "_".to_owned(),
        Pat::Var(variable) => body.locals[*variable].name.prefix_form(),
        Pat::Both(left, right) => format!(
            "{}@{}",
            show(*left, Position::Argument),
            show(*right, Position::Argument)
        ),
        Pat::Con { con, fields, .. } => {
            show_constructor(*con, fields, position, |&field, at| show(field, at))
        }
        Pat::Lit { literal, sign, .. } => {
            show_literal(literal, *sign == dicta_typeck::typed::Sign::Minus, position)
        }
        Pat::List { items, .. } => {
            format!("[{}]", comma_separated(items, |&item, at| show(item, at)))
        }
        Pat::Lazy(inner, _) => format!("~{}", show(*inner, Position::Argument)),
        Pat::Bang(inner) => format!("!{}", show(*inner, Position::Argument)),
        Pat::View { pattern, .. } => format!("(... -> {})", show(*pattern, Position::Alone)),
        Pat::Cast(_, inner) => show(*inner, position),
    }
}

pub(crate) fn comma_separated<T>(items: &[T], show: impl Fn(&T, Position) -> String) -> String {
    items
        .iter()
        .map(|item| show(item, Position::Alone))
        .collect::<Vec<_>>()
        .join(", ")
}

pub(crate) fn show_constructor<T>(
    con: Name,
    fields: &[T],
    position: Position,
    show: impl Fn(&T, Position) -> String,
) -> String {
    let (text, tightest) = match fields {
        [] => return con.text().prefix_form(),
        _ if con.tuple_arity().is_some() => return format!("({})", comma_separated(fields, show)),
        [left, right] if con.text().is_operator() => {
            let right = show(
                right,
                if con == known().cons {
                    Position::Alone
                } else {
                    Position::Operand
                },
            );
            (
                format!("{} {con} {right}", show(left, Position::Operand)),
                Position::Alone,
            )
        }
        _ => {
            let words = fields.iter().map(|field| show(field, Position::Argument));
            (
                words.fold(con.text().prefix_form(), |text, word| text + " " + &word),
                Position::Operand,
            )
        }
    };
    if position > tightest {
        format!("({text})")
    } else {
        text
    }
}

pub(crate) fn show_literal(literal: &Literal, negative: bool, position: Position) -> String {
    let text = match literal {
        Literal::Integer(value) => value.to_string(),
        Literal::Fraction(fraction) if fraction.base == 10 => {
            format!("{}e{}", fraction.mantissa, fraction.exponent)
        }
        Literal::Fraction(fraction) => format!("{:#x}p{}", fraction.mantissa, fraction.exponent),
        Literal::Char(code) => dicta_core::Literal::Char(*code).to_string(),
        Literal::String(text) => dicta_core::Literal::String(text.clone()).to_string(),
    };
    match (negative, position) {
        (false, _) => text,
        (true, Position::Alone) => format!("-{text}"),
        (true, _) => format!("(-{text})"),
    }
}
