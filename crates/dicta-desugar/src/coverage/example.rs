//! Examples of the values that a match leaves out.

use dicta_base::{Name, Symbol, known, with_stack_room};

use crate::show::{Position, comma_separated, show_constructor};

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
        let mut items = Vec::new();
        let mut rest = self;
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
    fn show(&self, position: Position, conditions: &mut Vec<String>) -> String {
        let mut show = |part: &Value, at| with_stack_room(|| part.show(at, conditions));
        if let Some(items) = self.as_list() {
            return format!("[{}]", comma_separated(&items, |item, at| show(item, at)));
        }
        match self {
            Value::Anything => "_".to_owned(),
            Value::Constructor(con, fields) => show_constructor(*con, fields, position, show),
            Value::Literal(text) if text.starts_with('-') && position > Position::Alone => {
                format!("({text})")
            }
            Value::Literal(text) => text.clone(),
            Value::OtherThan(literals) => {
                let name = match conditions.len() {
                    0 => "p".to_owned(),
                    number => format!("p{number}"),
                };
                conditions.push(format!("`{name}` is not one of {literals}"));
                name
            }
        }
    }
}

/// An example may be as deep as a list pattern is long.
impl Drop for Value {
    fn drop(&mut self) {
        if let Value::Constructor(_, fields) = self {
            with_stack_room(|| fields.clear());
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

    /// The example as the left side of a clause, which may start with the name of a function.
    pub(super) fn show(&self, function: Option<Symbol>) -> String {
        let position = if function.is_some() || self.0.len() > 1 {
            Position::Argument
        } else {
            Position::Alone
        };
        let mut conditions = Vec::new();
        let mut words = Vec::from_iter(function.map(Symbol::prefix_form));
        for value in self.0.iter().rev() {
            words.push(value.show(position, &mut conditions));
        }
        let clause = words.join(" ");
        if conditions.is_empty() {
            return format!("`{clause}`");
        }
        format!("`{clause}` where {}", conditions.join(" and "))
    }
}
