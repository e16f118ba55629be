//! The addresses that the allocator hands out, and the pages behind them.

use std::ptr;
use std::sync::Once;
use std::sync::atomic::{AtomicPtr, AtomicUsize, Ordering::Relaxed};

use rustix::mm::{Advice, MapFlags, ProtFlags, madvise, mmap_anonymous};
use rustix::process::{Resource, getrlimit};

pub(super) const MOST_BYTES: usize = 96 << 20;

/// Huge pages cost the kernel a quarter of what small ones do. But after an idle spell a virtual
/// machine's host takes longer to find one than a small check takes, so the region starts with
/// this much in small pages.
const SMALL_PAGED_BYTES: usize = 1 << 20;

/// Those are mapped so many at a time, which is cheaper than a fault for each.
const BATCH_BYTES: usize = 64 << 10;

const HUGE_PAGE_BYTES: usize = 2 << 20;

static RESERVATION: Once = Once::new();
static START: AtomicPtr<u8> = AtomicPtr::new(ptr::null_mut());
/// Zero until the region is reserved, and if it cannot be.
static LENGTH: AtomicUsize = AtomicUsize::new(0);
static TAKEN: AtomicUsize = AtomicUsize::new(0);

/// The bounds are set before any block is taken, so whoever is handed such a block sees them. They
/// are set while the process has one thread, by the runtime's first allocation.
#[inline]
pub(super) fn holds(block: *mut u8) -> bool {
    block.addr().wrapping_sub(START.load(Relaxed).addr()) < LENGTH.load(Relaxed)
}

/// So many bytes that nobody has had, and that are therefore zero.
pub(super) fn take(bytes: usize) -> Option<*mut u8> {
    RESERVATION.call_once(reserve);
    let advance = |taken| Some(taken + bytes).filter(|&end| end <= LENGTH.load(Relaxed));
    let offset = TAKEN.try_update(Relaxed, Relaxed, advance).ok()?;
    let [from, to] =
        [offset, offset + bytes].map(|it| it.next_multiple_of(BATCH_BYTES).min(SMALL_PAGED_BYTES));
    if from < to {
        advise(from, to, Advice::LinuxPopulateWrite);
    }
    if (offset..offset + bytes).contains(&SMALL_PAGED_BYTES) {
        advise(
            SMALL_PAGED_BYTES,
            LENGTH.load(Relaxed),
            Advice::LinuxHugepage,
        );
    }
    Some(START.load(Relaxed).wrapping_add(offset))
}

/// Leaves the rest of the region unused. A process that goes on starting threads calls this, since
/// the blocks that a thread has freed end with it.
pub(crate) fn close() {
    TAKEN.store(MOST_BYTES, Relaxed);
}

fn reserve() {
    // It counts against `ulimit` whether it is used or not.
    let mut length = MOST_BYTES;
    for resource in [Resource::Data, Resource::As] {
        let limit = getrlimit(resource).current.unwrap_or(u64::MAX);
        length = (limit / 16).min(length as u64) as usize;
    }
    if length < SMALL_PAGED_BYTES {
        return;
    }
    let access = ProtFlags::READ | ProtFlags::WRITE;
    let flags = MapFlags::PRIVATE | MapFlags::NORESERVE;
    // SAFETY: the kernel chooses the address, so nothing that is in use is replaced.
    let mapped =
        unsafe { mmap_anonymous(ptr::null_mut(), length + HUGE_PAGE_BYTES, access, flags) };
    if let Ok(mapped) = mapped {
        let boundary = (mapped.addr() + SMALL_PAGED_BYTES).next_multiple_of(HUGE_PAGE_BYTES);
        let start = mapped.with_addr(boundary - SMALL_PAGED_BYTES);
        START.store(start.cast(), Relaxed);
        LENGTH.store(length, Relaxed);
    }
}

fn advise(from: usize, to: usize, advice: Advice) {
    let start = START.load(Relaxed).wrapping_add(from);
    // SAFETY: the range is in the region, and neither advice that is given changes what it holds.
    _ = unsafe { madvise(start.cast(), to - from, advice) };
}
