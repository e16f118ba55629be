//! Letting idle threads help to infer one large module.

use std::panic;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::db::{Database, Module};
use crate::queries::{can_be_checked, freshness, infer, units};
use crate::schedule::with_helpers;

/// With fewer, starting a thread costs about as much as it saves.
const LARGE_MODULE_UNITS: usize = 256;

/// How many units a thread takes at a time.
const BATCH: usize = 16;

/// Fills the database with the module's inferences, which the caller then finds there in its own
/// order. `idle_threads` is asked only once the declarations are checked.
pub(crate) fn infer_ahead(db: &Database, module: Module, idle_threads: impl FnOnce() -> usize) {
    if freshness(db, module).is_ok() || !can_be_checked(db, module) {
        return;
    }
    if units(db, module).all.len() < LARGE_MODULE_UNITS {
        return;
    }
    let helpers = idle_threads();
    if helpers > 0 {
        let next = AtomicUsize::new(0);
        with_helpers(db, helpers, &|db| take_part(db, module, &next));
    }
}

/// A panic or a cancellation is dropped here, since the caller will meet it again, whichever thread
/// met it first.
fn take_part(db: &Database, module: Module, next: &AtomicUsize) {
    _ = panic::catch_unwind(panic::AssertUnwindSafe(|| {
        let units = &units(db, module).all;
        while let Some(batch) = units
            .chunks(BATCH)
            .nth(next.fetch_add(1, Ordering::Relaxed))
        {
            for &unit in batch {
                infer(db, unit);
            }
        }
    }));
}
