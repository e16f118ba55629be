//! When the allocator may have transparent huge pages.
//!
//! The kernel clears 2 MB for each, and on a virtual machine that has been idle its host must first
//! find them, which can take longer than checking a small program. A long run gains by them.

use std::thread;
use std::time::Duration;

use rustix::thread::{disable_transparent_huge_pages, transparent_huge_pages_are_disabled};

/// Most checks are over by then.
const DELAY: Duration = Duration::from_millis(10);

pub(crate) fn postpone() {
    // Whoever turned them off for this process meant it.
    if transparent_huge_pages_are_disabled() != Ok(false) {
        return;
    }
    _ = disable_transparent_huge_pages(true);
    _ = thread::Builder::new().spawn(|| {
        thread::sleep(DELAY);
        _ = disable_transparent_huge_pages(false);
    });
}
