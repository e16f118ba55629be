//! Types in words, for a person to read.

use dicta_base::Name;
use dicta_types::{Entities, Entity, Type, TypePrinter};

const SHOWN_BYTES: usize = 2000;

/// `None` if an error has left the type unknown.
pub(crate) fn shown(ty: Type) -> Option<String> {
    let mut printer = TypePrinter::new().limited_to(SHOWN_BYTES);
    (ty != Type::error()).then(|| printer.print_signature(ty))
}

/// The type of a value, or the kind of a type or a class.
pub fn type_or_kind(entities: &dyn Entities, name: Name) -> Option<Type> {
    match entities.entity(name)? {
        Entity::Data(data) => Some(data.con.kind),
        Entity::Synonym(synonym) => Some(synonym.con.kind),
        Entity::Class(class) => Some(class.con.kind),
        Entity::Family(family) => Some(family.con.kind),
        _ => entities.type_of(name),
    }
}
