//! The machine's state in the form that the inner loop wants it: borrowed slices that can live in
//! processor registers.
//!
//! Everything here is inlined into that loop. Whatever is rare, or may move the stack, the heap or
//! the code, is left to the outer loop by way of a [`Stop`].

use std::cell::Cell;
use std::hint::cold_path;

use super::stack::WINDOW;
use crate::bytecode::{Image, Location, Operand, Reg};
use crate::heap::{self, Kind, Pc, Value};

const UNROLLED: usize = 6;

/// Why an instruction could not finish.
#[derive(Clone, Copy)]
pub(super) enum Stop {
    /// The register holds a thunk. The inner loop deals with this itself.
    Force(Reg),
    /// The nursery is full, and the instruction has done nothing.
    Collect,
    /// A frame has been set up for the next instruction, but has too little stack above it.
    GrowStack,
    /// The instruction needs the outer loop.
    Slow,
    /// The register holds a thunk that is being evaluated already, by this thread or another.
    Busy(Reg),
    /// The fuel has run out, and the instruction has done nothing.
    Tick,
}

/// The position of the next instruction goes to [`Cpu::pc`] and not in here, where unpacking it
/// would hold up every instruction until the one before had finished.
pub(super) type Step = Result<(), Stop>;

pub(super) struct Cpu<'a> {
    pub(super) pc: Pc,
    /// How many more calls may be made before the outer loop has a look around.
    pub(super) fuel: u32,
    pub(super) image: &'a Image,
    pub(super) constants: &'a [Value],
    pub(super) heap: &'a mut [u64],
    pub(super) remembered: &'a mut Vec<u32>,
    /// The unused part of the nursery.
    pub(super) free: std::ops::Range<usize>,
    pub(super) stack: &'a [Cell<u64>],
    /// Where `frame` starts in `stack`.
    pub(super) base: usize,
    pub(super) frame: &'a [Cell<u64>; WINDOW],
}

impl Cpu<'_> {
    #[inline(always)]
    pub(super) fn go_to(&mut self, pc: Pc) -> Step {
        self.pc = pc;
        Ok(())
    }

    #[inline(always)]
    pub(super) fn get(&self, reg: Reg) -> Value {
        Value(self.frame[reg.index()].get())
    }

    #[inline(always)]
    pub(super) fn set(&self, reg: Reg, value: Value) {
        self.frame[reg.index()].set(value.0);
    }

    #[inline(always)]
    pub(super) fn operand(&self, operand: Operand) -> Value {
        match operand.location() {
            Location::Register(reg) => self.get(reg),
            Location::Constant(slot) => self.constants[slot.index()],
        }
    }

    #[inline(always)]
    pub(super) fn read(&self, address: usize) -> Value {
        Value(self.heap[address])
    }

    #[inline(always)]
    pub(super) fn write(&mut self, address: usize, value: Value) {
        heap::write_word(self.heap, self.remembered, address, value);
    }

    /// Copies words of an object to consecutive registers.
    #[inline(always)]
    pub(super) fn unpack(&self, address: usize, count: usize, to: Reg) {
        // Nearly every object is short, and a loop takes long to set up.
        let words = &self.heap[address..address + count];
        for offset in 0..UNROLLED {
            let Some(&word) = words.get(offset) else {
                return;
            };
            self.set(to.plus(offset), Value(word));
        }
        for (offset, &word) in words.iter().enumerate().skip(UNROLLED) {
            cold_path();
            self.set(to.plus(offset), Value(word));
        }
    }

    #[inline(always)]
    pub(super) fn allocate(&mut self, size: usize) -> Result<usize, Stop> {
        let address = self.free.start;
        if address + size > self.free.end {
            cold_path();
            return Err(Stop::Collect);
        }
        self.free.start += size;
        Ok(address)
    }

    /// Counts a call. Every endless computation makes calls, even one that allocates nothing:
    ///
    /// ```haskell
    /// spin = readIORef done >>= \finished -> unless finished spin
    /// ```
    #[inline(always)]
    pub(super) fn tick(&mut self) -> Step {
        self.fuel -= 1;
        if self.fuel == 0 {
            cold_path();
            return Err(Stop::Tick);
        }
        Ok(())
    }

    /// What the register holds, after a look into a thunk that has been evaluated in the meantime.
    #[inline(always)]
    pub(super) fn peek(&self, reg: Reg) -> Value {
        let value = self.get(reg);
        if !value.is(Kind::Thunk) {
            return value;
        }
        let result = self.read(value.address());
        if result.is(Kind::Header) {
            return value;
        }
        self.set(reg, result);
        result
    }

    /// The evaluated content of the register.
    #[inline(always)]
    pub(super) fn force(&self, reg: Reg) -> Result<Value, Stop> {
        let value = self.peek(reg);
        if value.is(Kind::Thunk) {
            Err(Stop::Force(reg))
        } else {
            Ok(value)
        }
    }

    /// The compiler uses a constant here only if it is evaluated.
    #[inline(always)]
    pub(super) fn force_operand(&self, operand: Operand) -> Result<Value, Stop> {
        match operand.location() {
            Location::Register(reg) => self.force(reg),
            Location::Constant(slot) => Ok(self.constants[slot.index()]),
        }
    }

    /// Two small integers.
    #[inline(always)]
    pub(super) fn smalls(&self, left: Reg, right: Operand) -> Result<(Value, Value), Stop> {
        let both_small = |(a, b): (Value, Value)| (a.0 & b.0 & 1 == 1).then_some((a, b));
        match both_small((self.get(left), self.operand(right))) {
            Some(pair) => Ok(pair),
            None => both_small((self.force(left)?, self.force_operand(right)?)).ok_or(Stop::Slow),
        }
    }

    #[inline(always)]
    pub(super) fn small(&self, reg: Reg) -> Result<Value, Stop> {
        let checked = |value: Value| value.is(Kind::Small).then_some(value);
        match checked(self.get(reg)) {
            Some(value) => Ok(value),
            None => checked(self.force(reg)?).ok_or(Stop::Slow),
        }
    }
}
