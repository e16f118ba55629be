//! When the allocator may have transparent huge pages.
//!
//! They save a large check a quarter of its time. But the kernel clears 2 MB for each, and after
//! an idle spell a virtual machine's host must first find that memory, which takes longer than
//! checking a small program. So a process starts without them.

use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Duration;

use rustix::thread::{disable_transparent_huge_pages, transparent_huge_pages_are_disabled};

/// A small check is over by then.
const DELAY: Duration = Duration::from_millis(3);

static ARE_POSTPONED: AtomicBool = AtomicBool::new(false);

// Rust's runtime allocates before `main`, and that alone takes two huge pages.
// SAFETY: the loader calls each pointer in this section once. `postpone` makes two system calls,
// and needs nothing of the runtime.
#[allow(unsafe_code)]
#[unsafe(link_section = ".init_array")]
#[used]
static BEFORE_MAIN: extern "C" fn() = postpone;

extern "C" fn postpone() {
    // If they are off already, somebody meant them to be.
    if transparent_huge_pages_are_disabled() == Ok(false) {
        let is_done = disable_transparent_huge_pages(true).is_ok();
        ARE_POSTPONED.store(is_done, Ordering::Relaxed);
    }
}

pub(crate) fn allow_soon() {
    if ARE_POSTPONED.load(Ordering::Relaxed) {
        _ = thread::Builder::new().spawn(|| {
            thread::sleep(DELAY);
            _ = disable_transparent_huge_pages(false);
        });
    }
}
