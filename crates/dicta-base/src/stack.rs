//! Room on the native stack for passes that recurse as deep as a program is nested.

/// Runs `work`, on a new segment of stack if this one is nearly full.
///
/// Every cycle of calls whose depth the input decides passes through this once, so that a sum of
/// 100,000 terms needs no thread with a huge stack.
#[cfg(not(target_family = "wasm"))]
#[inline]
pub fn with_stack_room<R>(work: impl FnOnce() -> R) -> R {
    /// What a pass may use between two checks. Unoptimised frames are several times larger.
    const HEADROOM: usize = if cfg!(debug_assertions) {
        1 << 20
    } else {
        256 << 10
    };
    const SEGMENT: usize = 16 << 20;
    stacker::maybe_grow(HEADROOM, SEGMENT, work)
}

#[cfg(target_family = "wasm")]
pub use self::browser::{set_stack_switch, with_stack_room};

/// A browser keeps the stack of calls to itself, and does not say how much is left. So the levels
/// are counted, and the embedder is asked for a new stack after every few.
#[cfg(target_family = "wasm")]
mod browser {
    use std::cell::Cell;

    /// A level of the optimiser can take 4 KB, and a worker's stack has 500.
    const LEVELS_PER_STACK: u32 = 64;

    type Switch = fn(&mut dyn FnMut());

    thread_local! {
        static DEPTH: Cell<u32> = const { Cell::new(0) };
        static SWITCH: Cell<Switch> = const { Cell::new(|work| work()) };
    }

    /// `switch` is to run its argument once, on a new stack.
    pub fn set_stack_switch(switch: Switch) {
        SWITCH.set(switch);
    }

    pub fn with_stack_room<R>(work: impl FnOnce() -> R) -> R {
        let mut work = Some(work);
        let mut result = None;
        descend(&mut || result = work.take().map(|work| work()));
        // A trap on the other stack has cut the work short.
        result.unwrap_or_else(|| std::process::abort())
    }

    fn descend(work: &mut dyn FnMut()) {
        let depth = DEPTH.get() + 1;
        DEPTH.set(depth);
        if depth.is_multiple_of(LEVELS_PER_STACK) {
            SWITCH.get()(work);
        } else {
            work();
        }
        DEPTH.set(depth - 1);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn depth_of(levels: u32) -> u32 {
        let ballast = std::hint::black_box([0u8; 512]);
        match levels {
            0 => u32::from(ballast[0]),
            _ => with_stack_room(|| depth_of(levels - 1)) + 1,
        }
    }

    #[test]
    fn recursion_outgrows_the_threads_own_stack() {
        assert_eq!(depth_of(100_000), 100_000);
    }
}
