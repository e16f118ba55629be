//! Choosing the names under which one message shows its types.

use dicta_base::{Map, Name, Symbol};
use dicta_types::{Type, TypePrinter};

use crate::table::{MetaFlavour, Table};

const SHOWN_TYPE_BYTES: usize = 400;

/// A printer for these zonked types. It names unification variables after the variables they were
/// made for, and qualifies constructors that are spelled alike.
pub(crate) fn printer_for(table: &mut Table, types: &[Type]) -> TypePrinter {
    let mut printer = TypePrinter::new().limited_to(SHOWN_TYPE_BYTES);
    let mut spellings: Map<Symbol, Name> = Map::default();
    for &ty in types {
        for var in ty.free_vars() {
            printer.var_name(var);
        }
        ty.for_each_name(&mut |name| {
            let first = *spellings.entry(name.text()).or_insert(name);
            if first.module() != name.module() {
                printer.qualify(first);
                printer.qualify(name);
            }
        });
    }
    for meta in table.metas_in(types) {
        let info = table.info(meta);
        match info.flavour {
            MetaFlavour::Variable => printer.name_written_meta(meta, info.hint()),
            _ => printer.name_meta(meta, info.hint()),
        };
    }
    printer
}
