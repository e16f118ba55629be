//! Which registers are sure to hold no thunk at a point of the code, so that evaluating them again
//! needs no instruction:
//!
//! ```haskell
//! grow (Size w h) = if w < h then Size h w else Size w (h + 1)   -- both fields are strict
//! ```

use crate::bytecode::{Image, Instr, Reg};

/// A set of the first 64 registers. Nothing is known of the others.
#[derive(Clone, Copy, Default)]
pub(super) struct Evaluated(u64);

impl Evaluated {
    /// What holds at a point that nothing leads to.
    pub(super) const ALL: Self = Self(u64::MAX);

    fn bit(reg: Reg) -> u64 {
        1_u64.checked_shl(reg.0.into()).unwrap_or(0)
    }

    pub(super) fn contains(self, reg: Reg) -> bool {
        self.0 & Self::bit(reg) != 0
    }

    fn set(&mut self, reg: Reg, is_evaluated: bool) {
        self.0 &= !Self::bit(reg);
        if is_evaluated {
            self.0 |= Self::bit(reg);
        }
    }

    /// Keeps what also holds on another way to the same point.
    pub(super) fn meet(&mut self, other: Self) {
        self.0 &= other.0;
    }

    /// What holds where the instruction jumps to.
    pub(super) fn at_target(mut self, image: &Image, instr: Instr) -> Self {
        for reg in instr.forced().into_iter().flatten() {
            self.set(reg, true);
        }
        for step in image.moves_of(instr) {
            let from = step.from.register();
            self.set(step.to, from.is_some_and(|reg| self.contains(reg)));
        }
        self
    }

    /// What holds when the instruction falls through.
    pub(super) fn after(self, image: &Image, instr: Instr) -> Self {
        let mut after = self.at_target(image, instr);
        let gives_value = match instr {
            Instr::Load { from, .. } => from.register().is_some_and(|reg| self.contains(reg)),
            Instr::Construct { .. }
            | Instr::ConstructTwo { .. }
            | Instr::Closure { .. }
            | Instr::Add { .. }
            | Instr::Subtract { .. }
            | Instr::AddConstant { .. }
            | Instr::SubtractConstant { .. }
            | Instr::Int { .. }
            | Instr::Real { .. } => true,
            _ => false,
        };
        let written = instr.written();
        for index in written.start.0..written.end.0 {
            after.set(Reg(index), gives_value);
        }
        after
    }
}
