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

/// A browser keeps the stack of calls to itself, and throws an exception when that is full.
#[cfg(target_family = "wasm")]
#[inline]
pub fn with_stack_room<R>(work: impl FnOnce() -> R) -> R {
    work()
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
