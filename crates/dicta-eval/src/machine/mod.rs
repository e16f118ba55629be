//! The bytecode machine's outer loop, which does what the inner one cannot: it compiles, collects, grows the stack,
//! calls primitives and raises exceptions.

mod calls;
mod cpu;
mod dispatch;
mod roots;
mod stack;

use std::cell::Cell;

use self::calls::UPDATED;
use self::cpu::{Cpu, Stop};
use self::stack::{Link, WINDOW};
use crate::Error;
use crate::bytecode::{CodeId, Instr, Liveness, Operand, Pc, Reg, fixed};
use crate::compile::Linker;
use crate::heap::Value;
use crate::primitives::{Interrupt, MAX_ARITY, PrimitiveId, Runtime};

pub(crate) struct Machine<'a> {
    runtime: Runtime<'a>,
    linker: Linker<'a>,
    liveness: Liveness,
    stack: Vec<u64>,
    /// The most words of `stack` that frames may take.
    stack_limit: usize,
    /// Where the current frame starts in `stack`.
    base: usize,
    pc: Pc,
}

/// The bottom frame has no caller, and only takes the program's result.
const FIRST_FRAME: Reg = Reg(2);

impl<'a> Machine<'a> {
    /// A machine that is about to run `start`, which takes no arguments.
    pub(crate) fn new(
        runtime: Runtime<'a>,
        linker: Linker<'a>,
        start: CodeId,
        stack_bytes: usize,
    ) -> Self {
        let stack_limit = stack_bytes / size_of::<u64>();
        let mut stack = vec![0; WINDOW + stack_limit.clamp(64, WINDOW)];
        let (base, pc) = (
            usize::from(FIRST_FRAME.0),
            linker.image.codes[start.index()].entry,
        );
        stack[base] = Link::new(fixed::HALT, Reg(1), FIRST_FRAME).0;
        Self {
            runtime,
            linker,
            liveness: Liveness::default(),
            stack,
            stack_limit,
            base,
            pc,
        }
    }

    /// Gives the program's exit status.
    pub(crate) fn run(mut self) -> Result<i32, Error> {
        let outcome = loop {
            let done = match self.run_inner() {
                Stop::Slow | Stop::Force(_) => self.run_slowly(),
                Stop::Collect => self.collect(),
                Stop::GrowStack => self.grow_stack(),
                Stop::Looped => Err(Interrupt::Looped),
            };
            match done {
                Ok(()) => {}
                Err(Interrupt::Exit(status)) => break Ok(status),
                Err(Interrupt::Abandon(error)) => break Err(*error),
                Err(interrupt) => {
                    let fault = interrupt.into_fault(&mut self.runtime.heap);
                    if !self.unwind(fault) {
                        self.runtime
                            .complain("an exception was raised while another was being reported");
                        break Ok(1);
                    }
                }
            }
        };
        let flushed = self.runtime.finish();
        outcome.map(|status| if status == 0 && !flushed { 1 } else { status })
    }

    #[inline(never)]
    fn run_inner(&mut self) -> Stop {
        let stack = Cell::from_mut(self.stack.as_mut_slice()).as_slice_of_cells();
        let Some(frame) = stack.get(self.base..).and_then(<[_]>::first_chunk) else {
            return Stop::GrowStack;
        };
        let heap = &mut self.runtime.heap;
        let mut cpu = Cpu {
            pc: self.pc,
            image: &self.linker.image,
            constants: &self.linker.constants,
            heap: &mut heap.words,
            remembered: &mut heap.remembered,
            free: heap.free.clone(),
            stack,
            base: self.base,
            frame,
        };
        let stop = cpu.run();
        (self.pc, self.base, heap.free.start) = (cpu.pc, cpu.base, cpu.free.start);
        stop
    }

    fn value(&self, operand: impl Into<Operand>) -> Value {
        match operand.into().decode() {
            Ok(reg) => Value(self.stack[self.base + usize::from(reg.0)]),
            Err(slot) => self.linker.constants[slot.0 as usize],
        }
    }

    /// Runs the current instruction, whose operands the inner loop has evaluated.
    fn run_slowly(&mut self) -> Result<(), Interrupt> {
        match self.linker.image.instrs[self.pc as usize] {
            Instr::Primitive {
                to,
                primitive,
                arguments,
            } => {
                let mut values = [Value::UNIT; MAX_ARITY];
                for (value, &operand) in values
                    .iter_mut()
                    .zip(arguments.of(&self.linker.image.operands))
                {
                    *value = self.value(operand);
                }
                self.call(primitive, &values, to)
            }
            Instr::Add {
                to,
                left,
                right,
                slow,
            }
            | Instr::Subtract {
                to,
                left,
                right,
                slow,
            } => self.call(slow, &[self.value(left), self.value(right)], to),
            Instr::AddConstant {
                to,
                left,
                right,
                slow,
            }
            | Instr::SubtractConstant {
                to,
                left,
                right,
                slow,
            } => self.call(slow, &[self.value(left), Value::small(right.into())], to),
            Instr::Int {
                to,
                left,
                right,
                slow,
                ..
            } => self.call(slow, &[self.value(left), self.value(right)], to),
            Instr::IfEqual {
                left,
                right,
                otherwise,
            } => self.branch(self.compare(left, self.value(right)).is_eq(), otherwise),
            Instr::IfLess {
                left,
                right,
                otherwise,
            } => self.branch(self.compare(left, self.value(right)).is_lt(), otherwise),
            Instr::IfLessThan {
                left,
                right,
                otherwise,
            } => self.branch(
                self.compare(left, Value::small(right.into())).is_lt(),
                otherwise,
            ),
            Instr::ReadVector { .. } | Instr::WriteVector { .. } => Err(Interrupt::OutOfRange),
            Instr::Compile { code } => {
                let compiled = self.linker.compile(code, &mut self.runtime.heap);
                self.pc = compiled.map_err(|error| Interrupt::Abandon(Box::new(error)))?;
                Ok(())
            }
            Instr::Halt => Err(Interrupt::Exit(0)),
            instr => unreachable!("{instr:?} has no slow path"),
        }
    }

    fn call(
        &mut self,
        primitive: PrimitiveId,
        arguments: &[Value],
        to: Reg,
    ) -> Result<(), Interrupt> {
        self.stack[self.base + usize::from(to.0)] = primitive.call(&mut self.runtime, arguments)?.0;
        self.pc += 1;
        if self.runtime.heap.wants_collection() {
            self.collect()
        } else {
            Ok(())
        }
    }

    fn compare(&self, left: Reg, right: Value) -> std::cmp::Ordering {
        self.runtime.heap.compare_integers(self.value(left), right)
    }

    fn branch(&mut self, holds: bool, otherwise: Pc) -> Result<(), Interrupt> {
        self.pc = if holds { self.pc + 1 } else { otherwise };
        Ok(())
    }

    fn grow_stack(&mut self) -> Result<(), Interrupt> {
        if self.base > self.stack_limit {
            return Err(Interrupt::StackExhausted);
        }
        self.stack.resize(
            WINDOW + (self.base + self.base / 2).min(self.stack_limit),
            0,
        );
        Ok(())
    }

    /// Pops frames down to the nearest `catchIO` and starts its handler, unless there is none. The thunks that were
    /// being evaluated will raise the same fault if they are needed again.
    fn unwind(&mut self, fault: Value) -> bool {
        let failure = self.runtime.heap.new_thunk(CodeId::RAISE, Some(fault));
        loop {
            let link = Link(self.stack[self.base]);
            self.base -= link.distance();
            match link.resume() {
                fixed::HALT => return false,
                fixed::UPDATE => self
                    .runtime
                    .heap
                    .write(self.value(UPDATED).address(), failure),
                // The action is being evaluated, or being performed.
                fixed::CATCH | fixed::END_CATCH => break,
                _ => {}
            }
        }
        self.stack[self.base + usize::from(fixed::CAUGHT.0)] = fault.0;
        self.pc = fixed::HANDLE;
        true
    }
}
