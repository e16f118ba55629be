//! Holding a module to the promises of its `hs-boot` file.

use dicta_boot::Side;
use dicta_source::Diagnostic;

use super::exports;
use super::gather::can_be_imported;
use super::graph::own_instances;
use crate::db::{Db, Module};
use crate::program::Program;

/// They are placed in `boot`. No query keeps them, since either file may be fresh in the cache
/// while the other has changed.
pub(crate) fn boot_faults(db: &dyn Db, module: Module, boot: Module) -> Vec<Diagnostic> {
    if !can_be_imported(db, module) || !can_be_imported(db, boot) {
        return Vec::new();
    }
    let promised = Side {
        exports: exports(db, boot),
        entities: &Program::new(db, boot),
        instances: &own_instances(db, boot),
    };
    let real = Side {
        exports: exports(db, module),
        entities: &Program::new(db, module),
        instances: &own_instances(db, module),
    };
    dicta_boot::check(module.name(db), promised, real)
}
