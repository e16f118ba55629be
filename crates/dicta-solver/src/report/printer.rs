//! Choosing the names under which one message shows its types.

use dicta_base::{Map, Name, Symbol};
use dicta_types::{Type, TypePrinter};

use crate::env::Env;
use crate::store::Store;
use crate::table::MetaFlavour;

const SHOWN_TYPE_BYTES: usize = 400;

/// A printer for these zonked types. It names unification variables after the variables they were
/// made for, and qualifies constructors that are spelled alike.
pub(crate) fn printer_for(store: &mut Store<'_>, types: &[Type]) -> TypePrinter {
    let table = &mut store.table;
    let mut printer = TypePrinter::new().limited_to(SHOWN_TYPE_BYTES);
    let mut spellings: Map<Symbol, Name> = Map::default();
    for &ty in types {
        for var in ty.free_vars() {
            printer.var_name(var);
        }
        ty.for_each_name(&mut |name| {
            let first = *spellings.entry(name.text()).or_insert(name);
            if first.module() != name.module() {
                tell_apart(&mut printer, store.env, [first, name]);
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

pub(super) fn tell_apart(printer: &mut TypePrinter, env: &dyn Env, namesakes: [Name; 2]) {
    let modules = namesakes.map(|name| env.public_module(name));
    // Two versions of one package have the same modules.
    let are_alike = modules[0].spelling() == modules[1].spelling();
    for (name, module) in namesakes.into_iter().zip(modules) {
        let qualifier = match module.package() {
            Some(package) if are_alike => Symbol::new(&format!("{package}:{module}")),
            _ => module.spelling(),
        };
        printer.qualify_as(name, qualifier);
    }
}
