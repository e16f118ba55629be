//! The allocator: a dense region for as long as that lasts, and mimalloc for the rest.
//!
//! Half of a short check goes to the kernel, which has to clear and map each new page. mimalloc
//! spreads even a small heap over many of those, since each size has pages of its own. Here all
//! sizes share one region, in the order in which they are asked for. It never joins blocks or gives
//! memory back, so it is of a fixed size, and that bounds what a long process can waste in it.
//! `docs/performance.md` has the measured gain.

#![allow(unsafe_code, reason = "an allocator cannot be written without it")]

mod region;

use std::alloc::{GlobalAlloc, Layout};
use std::cell::Cell;
use std::ptr::{self, NonNull};

use mimalloc::MiMalloc;

pub(crate) use self::region::close as close_region;

/// What a thread takes of the region at a time.
const CHUNK_BYTES: usize = 64 << 10;

/// Every block is a multiple of this long, and so is aligned to it.
const GRAIN: usize = 16;

const LARGEST_BLOCK: usize = 4 << 20;

const CLASSES: usize = SizeClass::of(LARGEST_BLOCK).index + 1;

pub(crate) struct Allocator;

thread_local! {
    /// It has no destructor, so it can be used for as long as its thread runs.
    static HEAP: Heap = const {
        Heap {
            free: [const { Cell::new(None) }; CLASSES],
            next: Cell::new(ptr::null_mut()),
            left: Cell::new(0),
        }
    };
}

/// The part of the region that one thread may hand out.
struct Heap {
    /// For each size, the blocks that this thread has freed, whichever thread allocated them.
    free: [Cell<FreeList>; CLASSES],
    /// Where the rest of its chunk starts, and how long that is.
    next: Cell<*mut u8>,
    left: Cell<usize>,
}

/// The first block, which holds the rest of the list.
type FreeList = Option<NonNull<u8>>;

/// Sizes are rounded up to one of these, so that a freed block fits the next request exactly.
#[derive(Clone, Copy, PartialEq, Eq)]
struct SizeClass {
    index: usize,
    bytes: usize,
}

impl SizeClass {
    /// Small sizes go up by a grain, and larger ones in four steps to each doubling.
    #[inline]
    const fn of(bytes: usize) -> Self {
        const SMALL: usize = 16 * GRAIN;
        let last = bytes - 1;
        let (step, earlier) = if last < SMALL {
            (GRAIN.ilog2(), 0)
        } else {
            let doublings = (last.ilog2() - SMALL.ilog2()) as usize;
            (last.ilog2() - 2, SMALL / GRAIN + 4 * doublings - 4)
        };
        Self {
            index: earlier + (last >> step),
            bytes: ((last >> step) + 1) << step,
        }
    }
}

impl Heap {
    /// A block that has been freed.
    #[inline]
    fn reuse(&self, layout: Layout) -> Option<*mut u8> {
        if layout.align() > GRAIN {
            return None;
        }
        let list = self.free.get(SizeClass::of(layout.size()).index)?;
        let block = list.get()?;
        // SAFETY: `release` wrote the rest of the list there, and nobody has had the block since.
        list.set(unsafe { block.cast::<FreeList>().read() });
        Some(block.as_ptr())
    }

    /// A block that has never been used, and so is all zeros.
    #[inline]
    fn fresh(&self, layout: Layout) -> Option<*mut u8> {
        let padding = layout.align().saturating_sub(GRAIN);
        if layout.size() + padding > LARGEST_BLOCK {
            return None;
        }
        let start = self.carve(SizeClass::of(layout.size()).bytes + padding)?;
        Some(start.map_addr(|address| (address + layout.align() - 1) & !(layout.align() - 1)))
    }

    #[inline]
    fn carve(&self, bytes: usize) -> Option<*mut u8> {
        let Some(left) = self.left.get().checked_sub(bytes) else {
            return self.carve_anew(bytes);
        };
        self.left.set(left);
        Some(self.next.replace(self.next.get().wrapping_add(bytes)))
    }

    #[cold]
    fn carve_anew(&self, bytes: usize) -> Option<*mut u8> {
        // Giving up the rest of a chunk for a large block would waste too much.
        if bytes > CHUNK_BYTES / 16 {
            return region::take(bytes);
        }
        self.next.set(region::take(CHUNK_BYTES)?);
        self.left.set(CHUNK_BYTES);
        self.carve(bytes)
    }

    /// # Safety
    ///
    /// `block` is one of the region's, of this class, and nothing will use it again.
    #[inline]
    unsafe fn release(&self, block: *mut u8, class: SizeClass) {
        let rest = self.free[class.index].replace(NonNull::new(block));
        // SAFETY: a block is large enough and aligned for a pointer.
        unsafe { block.cast::<FreeList>().write(rest) }
    }
}

// SAFETY: a block of the region is on one thread's list or with one owner, never both, and its
// layout gives the same class when it is freed as when it was allocated. Any other is mimalloc's.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let block = HEAP.with(|heap| heap.reuse(layout).or_else(|| heap.fresh(layout)));
        block.unwrap_or_else(|| unsafe { MiMalloc.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        if let Some(block) = HEAP.with(|heap| heap.reuse(layout)) {
            unsafe { block.write_bytes(0, layout.size()) }
            return block;
        }
        let block = HEAP.with(|heap| heap.fresh(layout));
        block.unwrap_or_else(|| unsafe { MiMalloc.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        if region::holds(block) {
            HEAP.with(|heap| unsafe { heap.release(block, SizeClass::of(layout.size())) })
        } else {
            unsafe { MiMalloc.dealloc(block, layout) }
        }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, bytes: usize) -> *mut u8 {
        if !region::holds(block) {
            return unsafe { MiMalloc.realloc(block, layout, bytes) };
        }
        if SizeClass::of(bytes) == SizeClass::of(layout.size()) {
            return block;
        }
        // SAFETY: the caller promises that the new size makes a valid layout.
        unsafe {
            let moved = self.alloc(Layout::from_size_align_unchecked(bytes, layout.align()));
            if !moved.is_null() {
                ptr::copy_nonoverlapping(block, moved, bytes.min(layout.size()));
                self.dealloc(block, layout);
            }
            moved
        }
    }
}

#[cfg(test)]
mod tests {
    use std::thread;

    use super::*;

    #[test]
    fn each_class_has_one_size_which_wastes_at_most_a_quarter() {
        let mut previous = SizeClass::of(1);
        assert_eq!((previous.index, previous.bytes), (0, GRAIN));
        for bytes in 2..=LARGEST_BLOCK {
            let class = SizeClass::of(bytes);
            let is_next = bytes > previous.bytes;
            assert!(class.bytes >= bytes && class.bytes.is_multiple_of(GRAIN));
            assert!(class.bytes - bytes < GRAIN.max(bytes / 4));
            assert_eq!(class.index, previous.index + usize::from(is_next));
            assert!(is_next || class == previous);
            previous = class;
        }
    }

    #[test]
    fn a_block_is_aligned_and_cleared_as_asked_whatever_it_held() {
        #[repr(align(128))]
        struct Aligned(#[expect(dead_code)] [u8; 128]);

        for length in 1..300 {
            drop(std::hint::black_box(vec![0xff_u8; length]));
            assert!(
                std::hint::black_box(vec![0_u8; length])
                    .iter()
                    .all(|&it| it == 0)
            );
            let aligned = std::hint::black_box(Box::new(Aligned([0; 128])));
            assert!(ptr::from_ref(&*aligned).is_aligned());
        }
    }

    /// The tests' own process runs on this allocator, so vectors are enough to try it.
    #[test]
    fn blocks_keep_their_contents_across_threads_and_past_the_regions_end() {
        let churn = |mut blocks: Vec<Vec<u8>>, seed| {
            let mut random = fastrand::Rng::with_seed(seed);
            for _ in 0..3000 {
                let mark = random.u8(..blocks.len() as u8);
                let block = &mut blocks[usize::from(mark)];
                assert!(*block == vec![mark; block.len()]);
                let scale = random.u32(..19);
                block.resize(random.usize(..=1 << scale), mark);
                block.shrink_to_fit();
            }
            blocks
        };
        let mut shares = [vec![Vec::new(); 64], vec![Vec::new(); 64]];
        let mut ballast = Vec::new();
        for round in 0..4 {
            let threads = shares.map(|blocks| thread::spawn(move || churn(blocks, round)));
            shares = threads.map(|thread| thread.join().unwrap());
            for _ in 0..region::MOST_BYTES / LARGEST_BLOCK / 2 {
                ballast.push(Vec::<u8>::with_capacity(LARGEST_BLOCK));
            }
        }
        assert!(region::holds(ballast[0].as_mut_ptr()));
        assert!(!region::holds(ballast.pop().unwrap().as_mut_ptr()));
    }
}
