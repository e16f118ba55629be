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

use std::sync::Arc;

use dicta_base::{Map, Name};
use dicta_types::{Class, Entities, ValueRole};

use self::layout::Layout;
use self::names::Names;
use self::sugar::Sugar;
use crate::{Binder, Expr, TopBinding};

const WIDTH: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// Values and dictionaries only.
    Plain,
    /// Also type abstractions and applications, the types of binders, casts, witnesses and call
    /// stacks.
    FullTypes,
}

/// Prints the bindings in the order given, with a blank line between them. A class's first method
/// comes after the record type of its dictionaries.
pub fn print(bindings: &[TopBinding], entities: &dyn Entities, detail: Detail) -> String {
    let typed = bindings.iter().map(|binding| (binding.name, binding.ty));
    let own_types: Map<_, _> = typed.collect();
    let sugar = || Sugar::new(entities, &own_types, detail);
    let mut paragraphs = Vec::new();
    for binding in bindings {
        let (definition, mentions) = sugar().top_binding(binding);
        let arena = pretty::Arena::new();
        let mut layout = Layout::new(&arena, Names::new(binding.name, mentions));
        if let Some(class) = class_starting_with(binding.name, entities) {
            let record_type = layout.record_type(sugar().record_type(&class));
            paragraphs.push(format!("{}\n", record_type.pretty(WIDTH)));
        }
        let document = layout.definition(&definition);
        paragraphs.push(format!("{}\n", document.pretty(WIDTH)));
        definition.dismantle();
    }
    paragraphs.join("\n")
}

/// Prints an expression in which the variables `free` are bound elsewhere.
pub fn print_expression(free: &[Binder], value: &Expr, entities: &dyn Entities) -> String {
    let own_types = Map::default();
    let (term, mentions) = Sugar::new(entities, &own_types, Detail::Plain).open_term(free, value);
    let mut names = Names::of_expression(mentions);
    for binder in free {
        names.bind(binder.local);
    }
    let arena = pretty::Arena::new();
    let document = Layout::new(&arena, names).expression(&term);
    document.pretty(WIDTH).to_string()
}

fn class_starting_with(method: Name, entities: &dyn Entities) -> Option<Arc<Class>> {
    let ValueRole::Method { class } = entities.value(method)?.role else {
        return None;
    };
    let class = entities.class(class)?;
    (class.methods.first()?.name == method).then_some(class)
}
