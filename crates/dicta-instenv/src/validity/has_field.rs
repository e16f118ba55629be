//! An instance of `HasField` may not compete with the compiler's own (rule H6).

use dicta_base::{Name, Symbol, known};
use dicta_types::{Entities, Instance, Shape};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FieldInstanceFault {
    /// The record is not headed by a constructor, so it could be any record.
    NotAConstructor,
    /// Any module could give this data family an instance with the field.
    DataFamily(Name),
    /// The label is not a literal, so it could be a field of this type.
    HasFields(Name),
    HasTheField(Name, Symbol),
}

/// An instance of any other class passes.
pub fn check_field_instance(
    entities: &dyn Entities,
    instance: &Instance,
) -> Result<(), FieldInstanceFault> {
    let Some(&[label_kind, label, record, _]) = instance.head().args_of(known().has_field) else {
        return Ok(());
    };
    let name = record
        .head_name()
        .ok_or(FieldInstanceFault::NotAConstructor)?;
    if entities.family(name).is_some() {
        return Err(FieldInstanceFault::DataFamily(name));
    }
    let data = entities.data_type(name);
    let constructors = data.iter().flat_map(|data| &data.constructors);
    let could_be_a_string = label_kind
        .head_name()
        .is_none_or(|it| it == known().symbol_kind);
    for constructor in constructors.filter_map(|&it| entities.constructor(it)) {
        for field in constructor.fields.iter().filter_map(|field| field.label) {
            match label.shape() {
                Shape::Str(text) if text == field.text() => {
                    return Err(FieldInstanceFault::HasTheField(name, text));
                }
                Shape::Var(_) | Shape::App(..) if could_be_a_string => {
                    return Err(FieldInstanceFault::HasFields(name));
                }
                _ => {}
            }
        }
    }
    Ok(())
}
