//! The image: all the bytecode compiled so far, with its side tables.

use std::ops::Range;

use super::instr::{Instr, Move, Operand, Reg, Run};
use crate::heap::{Code, CodeId, Pc};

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
    pub(crate) fn add_code(&mut self, code: Code) -> CodeId {
        self.codes.push(code);
        CodeId(self.codes.len() as u32 - 1)
    }

    pub(crate) fn next_pc(&self) -> Pc {
        Pc(self.instrs.len() as u32)
    }

    /// Starts a piece of code. Only [`Instr::Loop`] leads from one piece to another.
    pub(crate) fn begin_code(&mut self) -> Pc {
        self.starts.push(self.next_pc());
        self.next_pc()
    }

    pub(crate) fn push(&mut self, instr: Instr, height: Reg) {
        self.instrs.push(instr);
        self.heights.push(height);
    }

    /// The positions of the piece of code that holds this instruction.
    pub(crate) fn extent(&self, pc: Pc) -> Range<u32> {
        let next = self.starts.partition_point(|&start| start <= pc);
        let end = self.starts.get(next).copied().unwrap_or(self.next_pc());
        self.starts[next - 1].0..end.0
    }

    /// Calls `visit` on every register and constant that the instruction names and reads.
    pub(crate) fn for_each_read(&self, instr: Instr, mut visit: impl FnMut(Operand)) {
        let mut read = |registers: &[Reg], operands: &[Operand]| {
            for &register in registers {
                visit(register.into());
            }
            for &operand in operands {
                visit(operand);
            }
        };
        match instr {
            Instr::Force { reg }
            | Instr::Enter { reg }
            | Instr::Match { data: reg, .. }
            | Instr::Unpack { data: reg, .. }
            | Instr::Switch { data: reg, .. }
            | Instr::Select { record: reg, .. }
            | Instr::TagOf { data: reg, .. }
            | Instr::IfEqualTo { left: reg, .. }
            | Instr::IfLessThan { left: reg, .. }
            | Instr::IfReady { number: reg, .. }
            | Instr::AddConstant { left: reg, .. }
            | Instr::SubtractConstant { left: reg, .. }
            | Instr::TailApply { function: reg, .. }
            | Instr::EndCatch { result: reg } => read(&[reg], &[]),
            Instr::IfEqual { left, right, .. }
            | Instr::Order { left, right, .. }
            | Instr::Same { left, right, .. }
            | Instr::UnpackPairs { left, right, .. }
            | Instr::IfLess { left, right, .. }
            | Instr::Add { left, right, .. }
            | Instr::Subtract { left, right, .. } => read(&[left, right], &[]),
            Instr::ReadVector {
                vector: array,
                index,
                ..
            }
            | Instr::ReadPacked { array, index, .. } => {
                read(&[array, index], &[]);
            }
            Instr::WriteVector {
                vector: array,
                index,
                from,
            }
            | Instr::WritePacked {
                array, index, from, ..
            } => {
                read(&[array, index], &[from]);
            }
            Instr::Load { from, .. } | Instr::Return { from } => read(&[], &[from]),
            Instr::Store { object, from, .. }
            | Instr::WriteRef {
                reference: object,
                from,
            } => read(&[object], &[from]),
            Instr::Int { left, right, .. } => read(&[left], &[right]),
            Instr::Real { left, right, .. } => read(&[], &[left, right]),
            Instr::ConstructTwo { first, second, .. }
            | Instr::ReturnNewTwo { first, second, .. } => read(&[], &[first, second]),
            Instr::Thunk { captures, .. } | Instr::Closure { captures, .. } => {
                read(captures.of(&self.captures), &[]);
            }
            Instr::Construct {
                fields: arguments, ..
            }
            | Instr::ReturnNew {
                fields: arguments, ..
            }
            | Instr::Primitive { arguments, .. }
            | Instr::Call { arguments, .. } => read(&[], arguments.of(&self.operands)),
            Instr::Apply {
                function,
                arguments,
                ..
            } => read(&[function], arguments.of(&self.operands)),
            Instr::Update => read(&[Reg(1)], &[]),
            Instr::Jump { .. }
            | Instr::Loop { .. }
            | Instr::TailCall { .. }
            | Instr::Compile { .. }
            | Instr::Halt => {}
        }
        for step in self.moves_of(instr) {
            visit(step.from);
        }
    }

    pub(crate) fn moves_of(&self, instr: Instr) -> &[Move] {
        match instr {
            Instr::Jump { moves, .. }
            | Instr::Loop { moves, .. }
            | Instr::TailCall { moves, .. }
            | Instr::TailApply { moves, .. } => moves.of(&self.moves),
            _ => &[],
        }
    }
}
