//! The instruction set.
//!
//! Register 0 of a frame links it to its caller. The arguments follow, then the captured variables,
//! then the locals.
//!
//! An instruction that needs the value of a register evaluates the thunk that it finds there,
//! stores the result in the same register and starts again. So no instruction relies on anything
//! being evaluated, and one can likewise be started again after a collection or another thread.

use crate::heap::{CodeId, Element, Pc, Tag};
use crate::primitives::{IntOp, PrimitiveId, RealOp};

/// The most registers in a frame. A call may need three such frames in the range of [`Reg`].
pub(crate) const MAX_FRAME: usize = 20_000;
/// The most arguments that one instruction gives to an unknown function.
pub(crate) const MAX_APPLIED: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Reg(pub(crate) u16);

impl Reg {
    #[inline(always)]
    pub(crate) fn index(self) -> usize {
        usize::from(self.0)
    }

    /// This wraps only beyond the size of a frame, where the compiler has given up.
    #[inline(always)]
    pub(crate) fn plus(self, offset: usize) -> Self {
        Self(self.0.wrapping_add(offset as u16))
    }
}

/// A register, or an entry of the table of constants.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Operand(u32);

/// An index into the table of constants.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Slot(pub(crate) u32);

const FIRST_CONSTANT: u32 = 1 << u16::BITS;

impl Slot {
    #[inline(always)]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// An [`Operand`], unpacked.
#[derive(Clone, Copy)]
pub(crate) enum Location {
    Register(Reg),
    Constant(Slot),
}

impl Operand {
    #[inline(always)]
    pub(crate) fn location(self) -> Location {
        match u16::try_from(self.0) {
            Ok(index) => Location::Register(Reg(index)),
            Err(_) => Location::Constant(Slot(self.0 - FIRST_CONSTANT)),
        }
    }

    pub(crate) fn register(self) -> Option<Reg> {
        u16::try_from(self.0).ok().map(Reg)
    }
}

impl From<Reg> for Operand {
    fn from(reg: Reg) -> Self {
        Self(reg.0.into())
    }
}

impl From<Slot> for Operand {
    fn from(slot: Slot) -> Self {
        Self(slot.0 + FIRST_CONSTANT)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Move {
    pub(crate) to: Reg,
    pub(crate) from: Operand,
}

/// A run of entries in one of the image's side tables. Packed, to keep instructions small.
#[derive(Clone, Copy, Debug, Default)]
#[repr(Rust, packed(2))]
pub(crate) struct Run {
    pub(crate) start: u32,
    pub(crate) len: u16,
}

impl Run {
    #[inline(always)]
    pub(crate) fn of<T>(self, table: &[T]) -> &[T] {
        &table[self.start as usize..self.start as usize + usize::from(self.len)]
    }
}

/// Copies `count` fields of a constructor, from the one at `first`, to consecutive registers.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fields {
    pub(crate) to: Reg,
    pub(crate) first: u16,
    pub(crate) count: u16,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Instr {
    Load {
        to: Reg,
        from: Operand,
    },
    Force {
        reg: Reg,
    },

    Construct {
        to: Reg,
        tag: Tag,
        fields: Run,
    },
    /// [`Instr::Construct`] for two fields, as in a list or a pair.
    ConstructTwo {
        to: Reg,
        tag: Tag,
        first: Operand,
        second: Operand,
    },
    Thunk {
        to: Reg,
        code: CodeId,
        captures: Run,
    },
    Closure {
        to: Reg,
        code: CodeId,
        captures: Run,
    },
    /// A thunk for a field of a record, or the field itself if the record is evaluated already.
    Select {
        to: Reg,
        record: Reg,
        field: u16,
        code: CodeId,
    },
    /// Overwrites a word of an object, to tie a recursive knot.
    Store {
        object: Reg,
        offset: u16,
        from: Operand,
    },

    /// Unpacks the fields if the constructor has this tag, and jumps otherwise.
    Match {
        data: Reg,
        tag: Tag,
        fields: Fields,
        otherwise: Pc,
    },
    Unpack {
        data: Reg,
        fields: Fields,
    },
    /// Takes the first two fields of each of two constructors, as comparing pairs does.
    UnpackPairs {
        to: Reg,
        left: Reg,
        right: Reg,
    },
    /// Jumps to the target at the constructor's tag, or to the last one.
    Switch {
        data: Reg,
        targets: Run,
    },
    IfEqual {
        left: Reg,
        right: Reg,
        otherwise: Pc,
    },
    IfLess {
        left: Reg,
        right: Reg,
        otherwise: Pc,
    },
    /// Falls through if the two are equal.
    Order {
        left: Reg,
        right: Reg,
        less: Pc,
        greater: Pc,
    },
    IfEqualTo {
        left: Reg,
        right: i32,
        otherwise: Pc,
    },
    IfLessThan {
        left: Reg,
        right: i32,
        otherwise: Pc,
    },
    /// Jumps unless the register already holds a number that is cheap to compute with.
    IfReady {
        number: Reg,
        otherwise: Pc,
    },
    Jump {
        moves: Run,
        target: Pc,
    },
    /// A jump back to the start of the function, where `entry` registers are in use.
    Loop {
        moves: Run,
        entry: u16,
        target: Pc,
    },

    // These handle small integers themselves, and leave the rest to `slow`.
    Add {
        to: Reg,
        left: Reg,
        right: Reg,
        slow: PrimitiveId,
    },
    Subtract {
        to: Reg,
        left: Reg,
        right: Reg,
        slow: PrimitiveId,
    },
    AddConstant {
        to: Reg,
        left: Reg,
        right: i32,
        slow: PrimitiveId,
    },
    SubtractConstant {
        to: Reg,
        left: Reg,
        right: i32,
        slow: PrimitiveId,
    },
    Int {
        op: IntOp,
        to: Reg,
        left: Reg,
        right: Operand,
        slow: PrimitiveId,
    },
    Real {
        op: RealOp,
        to: Reg,
        left: Operand,
        right: Operand,
    },
    TagOf {
        to: Reg,
        data: Reg,
    },
    /// Whether the two are one object.
    Same {
        to: Reg,
        left: Reg,
        right: Reg,
    },
    WriteRef {
        reference: Reg,
        from: Operand,
    },
    ReadVector {
        to: Reg,
        vector: Reg,
        index: Reg,
    },
    WriteVector {
        vector: Reg,
        index: Reg,
        from: Operand,
    },
    ReadPacked {
        element: Element,
        to: Reg,
        array: Reg,
        index: Reg,
    },
    WritePacked {
        element: Element,
        array: Reg,
        index: Reg,
        from: Operand,
    },
    Primitive {
        to: Reg,
        primitive: PrimitiveId,
        arguments: Run,
    },

    /// The callee's frame starts at register `base`.
    Call {
        to: Reg,
        base: Reg,
        code: CodeId,
        arguments: Run,
    },
    Apply {
        to: Reg,
        base: Reg,
        function: Reg,
        arguments: Run,
    },
    /// `moves` put the `count` arguments in place, leaving out those that are there already.
    TailCall {
        code: CodeId,
        count: u16,
        moves: Run,
    },
    TailApply {
        function: Reg,
        count: u16,
        moves: Run,
    },
    /// Returns without evaluating, which is how an action gives a lazy result.
    Return {
        from: Operand,
    },
    /// [`Instr::Construct`] and then [`Instr::Return`].
    ReturnNew {
        tag: Tag,
        fields: Run,
    },
    ReturnNewTwo {
        tag: Tag,
        first: Operand,
        second: Operand,
    },
    /// Evaluates in tail position.
    Enter {
        reg: Reg,
    },

    /// Marks the frame that waits to overwrite the thunk in register 1. A return to it does so.
    Update,
    /// Returns from the body of `catchIO`. The next instructions call the handler.
    EndCatch {
        result: Reg,
    },
    /// Stands in for code that has not been needed yet.
    Compile {
        code: CodeId,
    },
    /// Ends the thread.
    Halt,
}

const _: () = assert!(size_of::<Instr>() == 16);
