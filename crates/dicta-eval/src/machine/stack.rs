//! The layout of the stack: frames of registers, each linked to its caller by its first word.

use crate::bytecode::Reg;
use crate::heap::Pc;

/// The stack always has this many words above the top frame, so a [`Reg`] needs no bounds check.
pub(super) const WINDOW: usize = 1 << u16::BITS;

pub(super) const LINK: Reg = Reg(0);
/// Where an update frame keeps its thunk. The frame of the thunk's code starts just after.
pub(super) const UPDATED: Reg = Reg(1);

/// Register 0 of a frame.
#[derive(Clone, Copy)]
pub(super) struct Link(pub(super) u64);

const SETTLED: u64 = 1 << 63;

impl Link {
    /// The caller goes on at `resume`, with the result in `result`. This frame starts at the
    /// caller's register `base`.
    #[inline(always)]
    pub(super) fn new(resume: Pc, result: Reg, base: Reg) -> Self {
        Self(u64::from(resume.0) << 32 | u64::from(result.0) << 16 | u64::from(base.0))
    }

    #[inline(always)]
    pub(super) fn resume(self) -> Pc {
        Pc(((self.0 & !SETTLED) >> 32) as u32)
    }

    #[inline(always)]
    pub(super) fn result(self) -> Reg {
        Reg((self.0 >> 16) as u16)
    }

    /// How far down the stack the caller's frame is.
    #[inline(always)]
    pub(super) fn distance(self) -> usize {
        usize::from(self.0 as u16)
    }

    /// Whether no frame below this one points to a young object. That lets a minor collection stop
    /// here, which keeps deep recursion linear. It stays true, since the frames below cannot change
    /// until this link is gone.
    pub(super) fn is_settled(self) -> bool {
        self.0 & SETTLED != 0
    }

    pub(super) fn settled(self) -> Self {
        Self(self.0 | SETTLED)
    }

    pub(super) fn unsettled(self) -> Self {
        Self(self.0 & !SETTLED)
    }
}
