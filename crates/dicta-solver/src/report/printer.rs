//! Choosing the names under which one message shows its types.

use dicta_base::{Map, Name, Symbol};
use dicta_types::{Type, TypePrinter};

use crate::Solver;
use crate::table::MetaFlavour;

const SHOWN_TYPE_BYTES: usize = 400;

impl Solver<'_> {
    /// A printer for these zonked types. It names unification variables after the variables they were made for, and
    /// qualifies constructors that are spelled alike.
    pub fn printer_for(&mut self, types: &[Type]) -> TypePrinter {
        let mut printer = TypePrinter::new().limited_to(SHOWN_TYPE_BYTES);
        let mut spellings: Map<Symbol, Name> = Map::default();
        let mut metas = Vec::new();
        for &ty in types {
            ty.free_vars()
                .into_iter()
                .for_each(|var| _ = printer.var_name(var));
            self.collect_metas(ty, &mut metas);
            ty.for_each_name(&mut |name| {
                let first = *spellings.entry(name.text()).or_insert(name);
                if first.module() != name.module() {
                    printer.qualify(first);
                    printer.qualify(name);
                }
            });
        }
        for meta in metas {
            match self.table.info(meta).flavour {
                MetaFlavour::Variable => printer.name_written_meta(meta, self.meta_hint(meta)),
                _ => printer.name_meta(meta, self.meta_hint(meta)),
            };
        }
        printer
    }
}
