//! The parts of a module's check that other threads can do. Each only fills the database, where
//! the check then finds the results in its own order.

use std::sync::atomic::{AtomicUsize, Ordering};

use crate::db::{Db, Home, Module};
use crate::queries::{has_stored_text, header, infer, parsed, units};

/// Reads the module's cache entry and, unless that is likely to serve, what a check starts from.
pub(crate) fn prepare(db: &dyn Db, module: Module) {
    if has_stored_text(db, module) {
        return;
    }
    if db.shared().library.as_installed().is_some() {
        // Backwards, so as not to wait for the very file that renaming is reading.
        for import in module.imports(db).iter().rev() {
            if import.home == Home::Library {
                db.library().exports(import.name);
            }
        }
    }
    if header(db, module.file(db)).diagnostics.is_empty() {
        parsed(db, module.file(db));
    }
}

/// Deals the units of one module out among the threads that infer them.
#[derive(Default)]
pub(crate) struct Dealer {
    batches_dealt: AtomicUsize,
}

impl Dealer {
    /// Neighbouring units tend to use each other, so a large module is dealt in runs.
    const MOST_BATCHES: usize = 64;

    /// Infers units until every one has been started.
    pub(crate) fn take_part(&self, db: &dyn Db, module: Module) {
        let units = &units(db, module).all;
        let batches = units.chunks(units.len() / Self::MOST_BATCHES + 1);
        let next = || self.batches_dealt.fetch_add(1, Ordering::Relaxed);
        while let Some(batch) = batches.clone().nth(next()) {
            for &unit in batch {
                infer(db, unit);
            }
        }
    }
}
