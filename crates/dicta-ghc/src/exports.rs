//! A module's exports.

use dicta_base::{Name, Namespace, known};
use dicta_hir::{Export, Exports};

use crate::hi::NameRef;
use crate::interface::Interface;
use crate::store::{Outcome, Store};

pub(crate) fn read(_store: &Store, interface: &Interface) -> Outcome<Exports> {
    let mut exports = Vec::new();
    for entry in interface.file.exports()? {
        let Some(name) = importable(interface, entry.name)? else {
            continue;
        };
        let parent = entry
            .parent
            .map(|parent| importable(interface, parent))
            .transpose()?;
        exports.push(Export {
            parent: parent.flatten(),
            ..name.into()
        });
    }
    Ok(exports.into())
}

/// `None` for a constructor that is syntax, as `(,)` and `:` are, and so is always in scope.
fn importable(interface: &Interface, name: NameRef) -> Outcome<Option<Name>> {
    let Some(native) = interface.native(name)? else {
        return Ok(None);
    };
    let name = interface.name(name)?;
    if [known().nil, known().cons, known().unit_value].contains(&name) {
        return Ok(None);
    }
    // `List` and `Tuple2` are imported by those names, and then stand for `[]` and `(,)`.
    let is_alias = name.namespace() == Namespace::Type && name.text() != native.text();
    Ok(Some(if is_alias { native } else { name }))
}
