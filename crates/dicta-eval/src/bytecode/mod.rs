//! The image: all the bytecode compiled so far, with its side tables.

mod instr;
mod liveness;

pub(crate) use instr::{Fields, Instr, Move, Operand, Pc, Reg, Run, Slot};
pub(crate) use liveness::Liveness;

use crate::heap::Value;
use crate::primitives::PrimitiveId;

/// The most registers in a frame. Three such frames fit in the range of [`Reg`], which a call may need.
pub(crate) const MAX_FRAME: usize = 20_000;
/// The most arguments that one instruction gives to an unknown function.
pub(crate) const MAX_APPLIED: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct CodeId(pub(crate) u32);

impl CodeId {
    /// The body of `catchIO`, taking the action and the handler.
    pub(crate) const CATCH: Self = Self(0);
    /// A thunk that raises the fault that it has captured.
    pub(crate) const RAISE: Self = Self(1);

    #[inline(always)]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// The body of a function or a thunk.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Code {
    pub(crate) entry: Pc,
    /// Zero for a thunk.
    pub(crate) arity: u16,
    pub(crate) captures: u16,
    /// For a thunk that only takes a field of the one variable that it captures, that field.
    pub(crate) selects: Option<u16>,
}

/// The instructions that every image starts with.
pub(crate) mod fixed {
    use super::{Pc, Reg};

    pub(crate) const HALT: Pc = 0;
    pub(crate) const UPDATE: Pc = 1;
    pub(crate) const CATCH: Pc = 2;
    pub(crate) const END_CATCH: Pc = 3;
    pub(crate) const HANDLE: Pc = 4;
    pub(super) const RAISE: Pc = 5;
    /// `APPLY_MORE + n - 1` applies a function's result to the `n` arguments that were too many for it.
    pub(crate) const APPLY_MORE: Pc = 7;

    /// Where the frame of `catchIO` takes the action's result, or else the fault.
    pub(crate) const CAUGHT: Reg = Reg(3);
}

#[derive(Default)]
pub(crate) struct Image {
    pub(crate) instrs: Vec<Instr>,
    /// For each instruction, the first register that is not in use, where a thunk's frame can go.
    pub(crate) heights: Vec<Reg>,
    pub(crate) operands: Vec<Operand>,
    pub(crate) captures: Vec<Reg>,
    pub(crate) moves: Vec<Move>,
    pub(crate) targets: Vec<Pc>,
    pub(crate) codes: Vec<Code>,
    /// Where each piece of code starts, in ascending order.
    starts: Vec<Pc>,
}

/// Appends to one of the image's side tables.
pub(crate) fn append<T>(table: &mut Vec<T>, entries: impl IntoIterator<Item = T>) -> Run {
    let start = table.len();
    table.extend(entries);
    Run {
        start: start as u32,
        len: (table.len() - start) as u16,
    }
}

impl Image {
    /// The constant that stands for the state of the world, and for anything else that is never looked at.
    pub(crate) const UNIT: Slot = Slot(0);

    /// An image with only the [`fixed`] instructions, and its table of constants.
    pub(crate) fn new() -> (Self, Vec<Value>) {
        let mut image = Self::default();
        let (action, handler, world) = (Reg(1), Reg(2), Operand::from(Self::UNIT));
        let arguments = append(&mut image.operands, [world]);
        let moves = [
            Move {
                to: Reg(1),
                from: fixed::CAUGHT.into(),
            },
            Move {
                to: Reg(2),
                from: world,
            },
        ];
        let moves = append(&mut image.moves, moves);
        let fault = append(&mut image.operands, [Reg(1).into()]);

        image.begin_code();
        image.push(Instr::Halt, Reg(1));
        image.push(Instr::Update, Reg(2));
        image.push(
            Instr::Apply {
                to: fixed::CAUGHT,
                base: Reg(4),
                function: action,
                arguments,
            },
            Reg(4),
        );
        image.push(
            Instr::EndCatch {
                result: fixed::CAUGHT,
            },
            Reg(4),
        );
        image.push(
            Instr::TailApply {
                function: handler,
                count: 2,
                moves,
            },
            Reg(4),
        );
        image.push(
            Instr::Primitive {
                to: Reg(1),
                primitive: PrimitiveId::RAISE,
                arguments: fault,
            },
            Reg(2),
        );
        image.push(
            Instr::Return {
                from: Reg(1).into(),
            },
            Reg(2),
        );
        for count in 1..=MAX_APPLIED as u16 {
            image.push(
                Instr::TailApply {
                    function: Reg(count + 1),
                    count,
                    moves: Run::default(),
                },
                Reg(count + 2),
            );
        }
        image.add_code(Code {
            entry: fixed::CATCH,
            arity: 2,
            captures: 0,
            selects: None,
        });
        image.add_code(Code {
            entry: fixed::RAISE,
            arity: 0,
            captures: 1,
            selects: None,
        });
        (image, vec![Value::UNIT])
    }

    pub(crate) fn add_code(&mut self, code: Code) -> CodeId {
        self.codes.push(code);
        CodeId(self.codes.len() as u32 - 1)
    }

    pub(crate) fn next_pc(&self) -> Pc {
        self.instrs.len() as Pc
    }

    /// Starts a piece of code. No jump leads from one piece to another.
    pub(crate) fn begin_code(&mut self) -> Pc {
        self.starts.push(self.next_pc());
        self.next_pc()
    }

    pub(crate) fn push(&mut self, instr: Instr, height: Reg) {
        self.instrs.push(instr);
        self.heights.push(height);
    }

    /// The piece of code that holds this instruction.
    pub(crate) fn extent(&self, pc: Pc) -> std::ops::Range<Pc> {
        let next = self.starts.partition_point(|&start| start <= pc);
        self.starts[next - 1]..self.starts.get(next).copied().unwrap_or(self.next_pc())
    }

    /// Calls `visit` on every register and constant that the instruction reads.
    pub(crate) fn for_each_read(&self, instr: Instr, mut visit: impl FnMut(Operand)) {
        let mut regs = |regs: &[Reg]| regs.iter().for_each(|&reg| visit(reg.into()));
        match instr {
            Instr::Force { reg }
            | Instr::Enter { reg }
            | Instr::Store { object: reg, .. }
            | Instr::Match { data: reg, .. }
            | Instr::Unpack { data: reg, .. }
            | Instr::Switch { data: reg, .. }
            | Instr::TagOf { data: reg, .. }
            | Instr::IfEqualTo { left: reg, .. }
            | Instr::IfLessThan { left: reg, .. }
            | Instr::IfReady { number: reg, .. }
            | Instr::AddConstant { left: reg, .. }
            | Instr::SubtractConstant { left: reg, .. }
            | Instr::Int { left: reg, .. }
            | Instr::Apply { function: reg, .. }
            | Instr::TailApply { function: reg, .. }
            | Instr::EndCatch { result: reg } => regs(&[reg]),
            Instr::IfEqual { left, right, .. }
            | Instr::IfLess { left, right, .. }
            | Instr::Add { left, right, .. }
            | Instr::Subtract { left, right, .. }
            | Instr::ReadVector {
                vector: left,
                index: right,
                ..
            }
            | Instr::WriteVector {
                vector: left,
                index: right,
                ..
            } => regs(&[left, right]),
            Instr::Thunk { captures, .. } | Instr::Closure { captures, .. } => {
                regs(captures.of(&self.captures))
            }
            Instr::Update => regs(&[Reg(1)]),
            _ => {}
        }
        match instr {
            Instr::Load { from, .. }
            | Instr::Store { from, .. }
            | Instr::WriteVector { from, .. }
            | Instr::Int { right: from, .. }
            | Instr::Return { from } => visit(from),
            Instr::ConstructTwo {
                first: left,
                second: right,
                ..
            }
            | Instr::Real { left, right, .. } => {
                visit(left);
                visit(right);
            }
            Instr::Construct {
                fields: arguments, ..
            }
            | Instr::Primitive { arguments, .. }
            | Instr::Call { arguments, .. }
            | Instr::Apply { arguments, .. } => {
                arguments.of(&self.operands).iter().copied().for_each(visit)
            }
            _ => self
                .moves_of(instr)
                .iter()
                .for_each(|step| visit(step.from)),
        }
    }

    fn moves_of(&self, instr: Instr) -> &[Move] {
        match instr {
            Instr::Jump { moves, .. }
            | Instr::Loop { moves, .. }
            | Instr::TailCall { moves, .. }
            | Instr::TailApply { moves, .. } => moves.of(&self.moves),
            _ => &[],
        }
    }
}
