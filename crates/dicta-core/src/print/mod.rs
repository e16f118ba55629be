//! Core as text that reads like Haskell.
//!
//! `sugar` chooses what to show and in which notation, and `layout` chooses names and line breaks.

mod fields;
mod layout;
mod literal;
mod names;
mod sugar;
mod term;
#[cfg(test)]
mod tests;

pub use fields::field_name;

use dicta_base::Map;
use dicta_types::Entities;

use self::layout::Layout;
use self::names::Names;
use self::sugar::Sugar;
use crate::TopBinding;

const WIDTH: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// Values and dictionaries only.
    Plain,
    /// Also type abstractions and applications, the types of binders, casts, witnesses and call stacks.
    FullTypes,
}

/// Prints the bindings in the order given, with a blank line between them.
pub fn print(bindings: &[TopBinding], entities: &dyn Entities, detail: Detail) -> String {
    let own_types: Map<_, _> = bindings.iter().map(|binding| (binding.name, binding.ty)).collect();
    let texts = bindings.iter().map(|binding| {
        let (definition, mentions) = Sugar::new(entities, &own_types, detail).top_binding(binding);
        let document = Layout::new(Names::new(binding.name, mentions)).definition(&definition);
        format!("{}\n", document.pretty(WIDTH))
    });
    texts.collect::<Vec<_>>().join("\n")
}
