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
mod text;

pub use fields::field_name;
pub use names::Qualifiers;
pub use text::{Mark, Text};

use std::sync::Arc;

use dicta_base::{Map, Name};
use dicta_types::{Class, Entities, Type, ValueRole};

use self::layout::{Doc, Layout};
use self::names::{ByModule, Names};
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

/// Prints the bindings of one module, one at a time.
pub struct Printer<'a> {
    entities: &'a dyn Entities,
    qualifiers: &'a dyn Qualifiers,
    /// The types of the module's bindings, of which the generated ones are not entities.
    own_types: Map<Name, Type>,
    detail: Detail,
}

impl<'a> Printer<'a> {
    pub fn new<'b>(
        bindings: impl IntoIterator<Item = &'b TopBinding>,
        entities: &'a dyn Entities,
        detail: Detail,
    ) -> Self {
        Self {
            entities,
            qualifiers: &ByModule,
            own_types: bindings.into_iter().map(|it| (it.name, it.ty)).collect(),
            detail,
        }
    }

    pub fn qualifying(self, qualifiers: &'a dyn Qualifiers) -> Self {
        Self { qualifiers, ..self }
    }

    fn sugar(&self) -> Sugar<'_> {
        Sugar::new(self.entities, self.qualifiers, &self.own_types, self.detail)
    }

    /// The signature and the equation, without a final line break.
    pub fn binding(&self, binding: &TopBinding, out: &mut Text) {
        let (definition, mentions) = self.sugar().top_binding(binding);
        let names = Names::new(Some(binding.name.module()), mentions, self.qualifiers);
        let arena = pretty::Arena::new();
        render(Layout::new(&arena, names).definition(&definition), out);
        definition.dismantle();
    }

    pub fn signature(&self, binding: &TopBinding, out: &mut Text) {
        let mut sugar = self.sugar();
        let name = sugar.defined(binding.name);
        let ty = sugar.signature(binding.ty);
        let names = Names::new(None, Default::default(), self.qualifiers);
        let arena = pretty::Arena::new();
        render(Layout::new(&arena, names).expression(&name), out);
        out.push(&format!(" :: {ty}"));
    }

    /// The record type of a class's dictionaries.
    pub fn class(&self, class: &Class, out: &mut Text) {
        let names = Names::new(None, Default::default(), self.qualifiers);
        let arena = pretty::Arena::new();
        let record = self.sugar().record_type(class);
        render(Layout::new(&arena, names).record_type(record), out);
    }
}

fn render(document: Doc<'_>, out: &mut Text) {
    let Ok(()) = document.render_raw(WIDTH, out);
}

/// Prints the bindings in the order given, with a blank line between them. A class's first method
/// comes after the record type of its dictionaries.
pub fn print(bindings: &[TopBinding], entities: &dyn Entities, detail: Detail) -> String {
    let printer = Printer::new(bindings, entities, detail);
    let mut out = Text::default();
    for binding in bindings {
        if let Some(class) = class_starting_with(binding.name, entities) {
            printer.class(&class, &mut out);
            out.push("\n\n");
        }
        printer.binding(binding, &mut out);
        out.push("\n\n");
    }
    out.text.pop();
    out.text
}

/// Prints an expression in which the variables `free` are bound elsewhere.
pub fn print_expression(free: &[Binder], value: &Expr, entities: &dyn Entities) -> String {
    let printer = Printer::new(&[], entities, Detail::Plain);
    let (term, mentions) = printer.sugar().open_term(free, value);
    let mut names = Names::new(None, mentions, printer.qualifiers);
    for binder in free {
        names.bind(binder.local);
    }
    let arena = pretty::Arena::new();
    let mut out = Text::default();
    render(Layout::new(&arena, names).expression(&term), &mut out);
    out.text
}

fn class_starting_with(method: Name, entities: &dyn Entities) -> Option<Arc<Class>> {
    let ValueRole::Method { class } = entities.value(method)?.role else {
        return None;
    };
    let class = entities.class(class)?;
    (class.methods.first()?.name == method).then_some(class)
}
