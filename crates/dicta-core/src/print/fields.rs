//! The names of a dictionary's fields.

use dicta_base::Name;
use dicta_types::{Class, Type};

/// A method's field has the method's name, and the field for the superclass `Eq` is `superEq`.
pub fn field_name(class: &Class, position: usize) -> String {
    let Some(&superclass) = class.superclasses.get(position) else {
        let method = class.methods.get(position - class.superclasses.len());
        return method.map_or_else(
            || position.to_string(),
            |method| method.name.text().prefix_form(),
        );
    };
    let Some(name) = class_name(superclass) else {
        return format!("super{}", position + 1);
    };
    let count = |among: &[Type]| {
        among
            .iter()
            .filter(|&&other| class_name(other) == Some(name))
            .count()
    };
    match count(&class.superclasses) {
        1 => format!("super{name}"),
        _ => format!("super{name}{}", count(&class.superclasses[..=position])),
    }
}

/// The class that a constraint is about, if it is spelled with letters.
fn class_name(constraint: Type) -> Option<Name> {
    conclusion(constraint)
        .head_name()
        .filter(|name| name.as_str().starts_with(char::is_alphabetic))
}

/// A constraint without its `forall`s and premises.
pub(super) fn conclusion(mut constraint: Type) -> Type {
    while constraint.is_quantified() {
        constraint = constraint
            .open_with(|binder| Some(Type::any(binder.kind)))
            .split_context()
            .1;
    }
    constraint
}
