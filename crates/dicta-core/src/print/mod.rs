//! Core as text that reads like Haskell.

mod literal;

use dicta_types::Entities;

use crate::TopBinding;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// Values and dictionaries only.
    Plain,
    /// Also type abstractions and applications, the types of binders, casts, witnesses and call stacks.
    FullTypes,
}

/// Prints the bindings in the order given, with a blank line between them.
pub fn print(_bindings: &[TopBinding], _entities: &dyn Entities, _detail: Detail) -> String {
    String::new()
}
