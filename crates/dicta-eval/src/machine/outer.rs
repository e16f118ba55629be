//! The outer loop, which does what the inner one cannot: it compiles, collects, grows the stack,
//! calls primitives, raises exceptions and switches threads.

use std::cell::Cell;
use std::cmp::Ordering;

use super::cpu::{Cpu, Stop};
use super::stack::WINDOW;
use super::state::Machine;
use super::unwind::{Origin, Unwound};
use crate::bytecode::{Instr, Reg};
use crate::compile;
use crate::error::Error;
use crate::heap::{CodeId, Pc, Value};
use crate::primitives::{Fault, Interrupt, MAX_ARITY, PrimitiveId};
use crate::settings::Ending;
use crate::threads::{Masking, Wait};

type Step = Result<(), Interrupt>;

impl Machine<'_, '_> {
    /// Runs a main thread to its end. `start` takes no arguments, and gives its action.
    pub(crate) fn run(mut self, start: CodeId) -> Result<Ending, Error> {
        self.runtime.host.listen_for_interrupt();
        let Some(main) = self.runtime.threads.spawn_main(Value::function(start, 0)) else {
            self.runtime
                .complain("there are too many threads to start another");
            return Ok(Ending::FAILURE);
        };
        let outcome = self.run_threads();
        let threads = &mut self.runtime.threads;
        threads.finish(threads.current);
        threads.finish(main);
        let is_flushed = self.runtime.flush_all();
        match outcome? {
            Ending::SUCCESS if !is_flushed => Ok(Ending::FAILURE),
            ending => Ok(ending),
        }
    }

    fn run_threads(&mut self) -> Result<Ending, Error> {
        let mut step = self.switch();
        loop {
            step = match step {
                Ok(()) => self.advance(),
                Err(Interrupt::Raise(fault)) => self.raise(fault, Origin::Within),
                Err(Interrupt::RaiseAsynchronously(fault)) => self.raise(fault, Origin::Outside),
                Err(Interrupt::Switch) => self.switch(),
                Err(Interrupt::CollectFirst) => {
                    self.runtime.heap.demand_full_collection();
                    self.collect()
                }
                Err(Interrupt::Exit(ending)) => return Ok(ending),
                Err(Interrupt::Abandon(error)) => return Err(*error),
            };
        }
    }

    /// Runs the current thread until it is interrupted.
    fn advance(&mut self) -> Step {
        loop {
            match self.run_inner() {
                Stop::Slow | Stop::Force(_) => self.run_slowly()?,
                Stop::Collect => self.collect()?,
                Stop::GrowStack => self.grow_stack()?,
                Stop::Tick => self.tick()?,
                Stop::Busy(reg) => return Err(self.await_thunk(reg)),
            }
        }
    }

    #[inline(never)]
    fn run_inner(&mut self) -> Stop {
        let context = &mut self.context;
        let stack = Cell::from_mut(context.stack.as_mut_slice()).as_slice_of_cells();
        let Some(frame) = stack.get(context.base..).and_then(<[_]>::first_chunk) else {
            return Stop::GrowStack;
        };
        let heap = &mut self.runtime.heap;
        let mut cpu = Cpu {
            pc: context.pc,
            fuel: self.turn.fuel,
            image: &self.linker.image,
            constants: &self.linker.constants,
            heap: &mut heap.words,
            remembered: &mut heap.remembered,
            free: heap.free.clone(),
            stack,
            base: context.base,
            frame,
        };
        let stop = cpu.run();
        context.pc = cpu.pc;
        context.base = cpu.base;
        self.turn.fuel = cpu.fuel;
        heap.free.start = cpu.free.start;
        stop
    }

    /// Runs the current instruction, whose operands the inner loop has evaluated.
    fn run_slowly(&mut self) -> Step {
        match self.linker.image.instrs[self.context.pc.index()] {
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
            } => self.branch(left, self.value(right), Ordering::Equal, otherwise),
            Instr::IfLess {
                left,
                right,
                otherwise,
            } => self.branch(left, self.value(right), Ordering::Less, otherwise),
            Instr::Order {
                left,
                right,
                less,
                greater,
            } => {
                let order = self
                    .runtime
                    .heap
                    .compare_integers(self.value(left), self.value(right));
                self.context.pc = match order {
                    Ordering::Less => less,
                    Ordering::Equal => self.context.pc.next(),
                    Ordering::Greater => greater,
                };
                Ok(())
            }
            Instr::IfLessThan {
                left,
                right,
                otherwise,
            } => self.branch(left, Value::small(right.into()), Ordering::Less, otherwise),
            Instr::ReadVector { .. }
            | Instr::WriteVector { .. }
            | Instr::ReadPacked { .. }
            | Instr::WritePacked { .. } => Err(Interrupt::out_of_range(&mut self.runtime.heap)),
            Instr::Compile { code } => {
                let compiled =
                    compile::stub(code, &mut self.globals, self.linker, &mut self.runtime.heap);
                self.context.pc = compiled.map_err(|error| Interrupt::Abandon(Box::new(error)))?;
                Ok(())
            }
            Instr::Halt => Err(self.end_thread(Ending::SUCCESS)),
            instr => unreachable!("{instr:?} has no slow path"),
        }
    }

    fn call(&mut self, primitive: PrimitiveId, arguments: &[Value], to: Reg) -> Step {
        let result = primitive.call(self.runtime, arguments)?;
        self.set(to, result);
        self.context.pc = self.context.pc.next();
        if self.runtime.heap.wants_collection() {
            return self.collect();
        }
        Ok(())
    }

    fn branch(&mut self, left: Reg, right: Value, expected: Ordering, otherwise: Pc) -> Step {
        let order = self.runtime.heap.compare_integers(self.value(left), right);
        self.context.pc = if order == expected {
            self.context.pc.next()
        } else {
            otherwise
        };
        Ok(())
    }

    fn grow_stack(&mut self) -> Step {
        let base = self.context.base;
        let stack = &mut self.context.stack;
        let size = WINDOW + (base + base / 2).min(self.stack_limit);
        if base > self.stack_limit || stack.try_reserve_exact(size - stack.len()).is_err() {
            return Err(Fault::StackExhausted.into());
        }
        stack.resize(size, 0);
        Ok(())
    }

    /// The thunk in this register is under evaluation.
    fn await_thunk(&mut self, reg: Reg) -> Interrupt {
        let thunk = self.value(reg);
        // It needs its own value, as in `let x = x + 1`.
        if self.is_evaluating(thunk) {
            return Fault::Looped.into();
        }
        debug_assert_ne!(self.runtime.masking(), Masking::Exclusive);
        self.runtime.threads.block(Wait::Thunk(thunk));
        Interrupt::Switch
    }

    fn raise(&mut self, fault: Value, origin: Origin) -> Step {
        let threads = &mut self.runtime.threads;
        threads.table[threads.current.0].was_interrupted = origin == Origin::Outside;
        if self.unwind(fault, origin) == Unwound::ToHandler {
            return Ok(());
        }
        // The library gives each thread a handler, but one may be killed before it has started.
        if self.runtime.threads.current == self.runtime.threads.main {
            self.runtime
                .complain("an exception was raised while no handler was in place");
        }
        Err(self.end_thread(Ending::FAILURE))
    }

    /// The running thread has no frame left. If it is the main one, the program ends like this.
    fn end_thread(&mut self, ending: Ending) -> Interrupt {
        debug_assert_eq!(self.context.base, 0);
        self.runtime.charge_allocation();
        let threads = &mut self.runtime.threads;
        if threads.current == threads.main {
            return Interrupt::Exit(ending);
        }
        threads.finish(threads.current);
        Interrupt::Switch
    }
}
