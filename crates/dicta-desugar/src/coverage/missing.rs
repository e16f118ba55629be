//! Examples of the values that a match leaves out, and the warning that lists them.

use std::cell::RefCell;

use dicta_base::{Name, known};
use dicta_source::{Diagnostic, Warning};
use dicta_typeck::typed::{Match, MatchSite};

use crate::pattern::{Position, comma_separated, show_constructor};

/// The most examples that a warning lists, and the most literals that it lists for one of them.
pub(super) const MAX_EXAMPLES: usize = 5;

#[derive(Clone)]
pub(super) enum Value {
    Anything,
    Constructor(Name, Vec<Value>),
    Literal(String),
    /// Any value but the literals in this list.
    OtherThan(String),
}

impl Value {
    pub(super) fn other_than(literals: &[&str]) -> Value {
        match literals.len() {
            0 => Value::Anything,
            1..=MAX_EXAMPLES => Value::OtherThan(literals.join(", ")),
            _ => Value::OtherThan(literals[..MAX_EXAMPLES].join(", ") + ", ..."),
        }
    }

    /// The items of a list that ends in `[]`.
    fn as_list(&self) -> Option<Vec<&Value>> {
        let (mut rest, mut items) = (self, Vec::new());
        loop {
            match rest {
                Value::Constructor(con, _) if *con == known().nil => return Some(items),
                Value::Constructor(con, fields) if *con == known().cons => {
                    items.push(&fields[0]);
                    rest = &fields[1];
                }
                _ => return None,
            }
        }
    }

    /// `conditions` gathers what the variables that stand for literals must not be.
    fn show(&self, position: Position, conditions: &RefCell<Vec<String>>) -> String {
        if let Some(items) = self.as_list() {
            return format!(
                "[{}]",
                comma_separated(&items, |item, at| item.show(at, conditions))
            );
        }
        match self {
            Value::Anything => "_".to_owned(),
            Value::Constructor(con, fields) => {
                show_constructor(*con, fields, position, |field, at| {
                    field.show(at, conditions)
                })
            }
            Value::Literal(text) if text.starts_with('-') && position > Position::Alone => {
                format!("({text})")
            }
            Value::Literal(text) => text.clone(),
            Value::OtherThan(literals) => {
                let mut conditions = conditions.borrow_mut();
                let name = if conditions.is_empty() {
                    "p".to_owned()
                } else {
                    format!("p{}", conditions.len())
                };
                conditions.push(format!("`{name}` is not one of {literals}"));
                name
            }
        }
    }
}

/// A value for each column, with the first column last.
#[derive(Clone)]
pub(super) struct Example(Vec<Value>);

impl Example {
    pub(super) fn anything(width: usize) -> Self {
        Self(vec![Value::Anything; width])
    }

    /// The example with one more column in front.
    pub(super) fn after(mut self, first: Value) -> Self {
        self.0.push(first);
        self
    }

    /// Makes the first `arity` columns the fields of a constructor.
    pub(super) fn folded(mut self, con: Name, arity: usize) -> Self {
        let fields = self.0.drain(self.0.len() - arity..).rev().collect();
        self.after(Value::Constructor(con, fields))
    }

    fn show(&self, site: MatchSite) -> String {
        let function = if let MatchSite::Function(name) = site {
            Some(name.prefix_form())
        } else {
            None
        };
        let position = if function.is_some() || self.0.len() > 1 {
            Position::Argument
        } else {
            Position::Alone
        };
        let conditions = RefCell::default();
        let values = self
            .0
            .iter()
            .rev()
            .map(|value| value.show(position, &conditions));
        let pattern = function
            .into_iter()
            .chain(values)
            .collect::<Vec<_>>()
            .join(" ");
        match conditions.into_inner().join(" and ") {
            conditions if conditions.is_empty() => format!("`{pattern}`"),
            conditions => format!("`{pattern}` where {conditions}"),
        }
    }
}

pub(super) fn warning(warning: Warning, matched: &Match, examples: &[Example]) -> Diagnostic {
    let subject = match matched.site {
        MatchSite::Function(name) => format!("`{name}`"),
        MatchSite::Lambda => "this lambda".to_owned(),
        MatchSite::MultiIf => "this `if`".to_owned(),
        MatchSite::Guards | MatchSite::PatternBinding { .. } => "this binding".to_owned(),
        _ => "this `case`".to_owned(),
    };
    let diagnostic = Diagnostic::warning(
        warning,
        matched.loc,
        format!("{subject} does not cover every case"),
    );
    if matched.params.is_empty() {
        return diagnostic
            .with_label("every guard may fail")
            .with_hint("end with an `otherwise` guard");
    }
    let mut lines: Vec<String> = examples
        .iter()
        .take(MAX_EXAMPLES)
        .map(|example| example.show(matched.site))
        .collect();
    if examples.len() > MAX_EXAMPLES {
        lines.push("and more".to_owned());
    }
    match &lines[..] {
        [only] => diagnostic.with_note(format!("not matched: {only}")),
        _ => diagnostic.with_note(format!("not matched:\n  {}", lines.join("\n  "))),
    }
}
