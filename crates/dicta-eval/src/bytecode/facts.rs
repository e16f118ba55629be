//! What each instruction does to the registers and to the flow of control.

use std::ops::Range;

use super::instr::{Fields, Instr, Reg};
use crate::heap::Pc;

impl Fields {
    fn is_pair(self) -> bool {
        self.first == 0 && self.count == 2
    }
}

impl Instr {
    /// Where a conditional or forward jump goes. [`Instr::Switch`] keeps its targets apart.
    pub(crate) fn targets_mut(&mut self) -> impl Iterator<Item = &mut Pc> {
        let targets = match self {
            Self::Match { otherwise, .. }
            | Self::IfEqual { otherwise, .. }
            | Self::IfLess { otherwise, .. }
            | Self::IfEqualTo { otherwise, .. }
            | Self::IfLessThan { otherwise, .. }
            | Self::IfReady { otherwise, .. } => [Some(otherwise), None],
            Self::Order { less, greater, .. } => [Some(less), Some(greater)],
            Self::Jump { target, .. } => [Some(target), None],
            _ => [None, None],
        };
        targets.into_iter().flatten()
    }

    /// Whether the next instruction may run after this one.
    pub(crate) fn falls_through(self) -> bool {
        !matches!(
            self,
            Self::Switch { .. }
                | Self::Jump { .. }
                | Self::Loop { .. }
                | Self::TailCall { .. }
                | Self::TailApply { .. }
                | Self::Return { .. }
                | Self::ReturnNew { .. }
                | Self::ReturnNewTwo { .. }
                | Self::Enter { .. }
                | Self::Update
                | Self::Compile { .. }
                | Self::Halt
        )
    }

    /// The registers that this has written when it falls through.
    pub(crate) fn written(self) -> Range<Reg> {
        match self {
            Self::Match { fields, .. } | Self::Unpack { fields, .. } => {
                fields.to..fields.to.plus(fields.count.into())
            }
            Self::UnpackPairs { to, .. } => to..to.plus(4),
            Self::Load { to, .. }
            | Self::Select { to, .. }
            | Self::Same { to, .. }
            | Self::Construct { to, .. }
            | Self::ConstructTwo { to, .. }
            | Self::Thunk { to, .. }
            | Self::Closure { to, .. }
            | Self::Add { to, .. }
            | Self::Subtract { to, .. }
            | Self::AddConstant { to, .. }
            | Self::SubtractConstant { to, .. }
            | Self::Int { to, .. }
            | Self::Real { to, .. }
            | Self::TagOf { to, .. }
            | Self::ReadVector { to, .. }
            | Self::ReadPacked { to, .. }
            | Self::Primitive { to, .. }
            | Self::Call { to, .. }
            | Self::Apply { to, .. } => to..to.plus(1),
            _ => Reg(0)..Reg(0),
        }
    }

    /// One instruction that does what this and the next do, if there is one.
    pub(crate) fn fused_with(self, next: Self) -> Option<Self> {
        match (self, next) {
            // `seq x (x + 1)` needs no instruction for the `seq`.
            (Self::Force { reg }, _) if next.forced()[0] == Some(reg) => Some(next),
            (
                Self::Unpack { data: left, fields },
                Self::Unpack {
                    data: right,
                    fields: more,
                },
            ) if fields.is_pair()
                && more.is_pair()
                && more.to == fields.to.plus(2)
                && right < fields.to =>
            {
                Some(Self::UnpackPairs {
                    to: fields.to,
                    left,
                    right,
                })
            }
            (Self::Construct { to, tag, fields }, Self::Return { from }) if from == to.into() => {
                Some(Self::ReturnNew { tag, fields })
            }
            (
                Self::ConstructTwo {
                    to,
                    tag,
                    first,
                    second,
                },
                Self::Return { from },
            ) if from == to.into() => Some(Self::ReturnNewTwo { tag, first, second }),
            _ => None,
        }
    }

    /// The registers that this evaluates, in that order, before it does anything else.
    pub(crate) fn forced(self) -> [Option<Reg>; 2] {
        match self {
            Self::Force { reg }
            | Self::Enter { reg }
            | Self::Match { data: reg, .. }
            | Self::Unpack { data: reg, .. }
            | Self::Switch { data: reg, .. }
            | Self::TagOf { data: reg, .. }
            | Self::IfEqualTo { left: reg, .. }
            | Self::IfLessThan { left: reg, .. }
            | Self::AddConstant { left: reg, .. }
            | Self::SubtractConstant { left: reg, .. }
            | Self::WriteRef { reference: reg, .. } => [Some(reg), None],
            Self::UnpackPairs { left, right, .. }
            | Self::IfEqual { left, right, .. }
            | Self::IfLess { left, right, .. }
            | Self::Order { left, right, .. }
            | Self::Add { left, right, .. }
            | Self::Subtract { left, right, .. }
            | Self::Same { left, right, .. }
            | Self::ReadVector {
                vector: left,
                index: right,
                ..
            }
            | Self::ReadPacked {
                array: left,
                index: right,
                ..
            } => [Some(left), Some(right)],
            Self::Int { left, right, .. } => [Some(left), right.register()],
            _ => [None, None],
        }
    }
}
