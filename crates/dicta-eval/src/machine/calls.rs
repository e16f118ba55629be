//! Calls, returns and the evaluation of thunks.

use super::cpu::{Cpu, Step, Stop};
use super::stack::{LINK, Link, UPDATED, WINDOW};
use crate::bytecode::{Reg, Run, fixed};
use crate::heap::{CodeId, Kind, Pc, Value};

impl Cpu<'_> {
    #[inline(always)]
    fn link(&self) -> Link {
        Link(self.get(LINK).0)
    }

    #[inline(always)]
    pub(super) fn push_link(&self, resume: Pc, result: Reg, base: Reg) {
        self.set(base, Value(Link::new(resume, result, base).0));
    }

    /// Goes on at `pc` in the frame that starts at this position of the stack.
    #[inline(always)]
    fn switch_frame(&mut self, base: usize, pc: Pc) -> Step {
        self.base = base;
        self.pc = pc;
        let window = self
            .stack
            .get(base..base + WINDOW)
            .and_then(<[_]>::first_chunk);
        self.frame = window.ok_or(Stop::GrowStack)?;
        Ok(())
    }

    /// Goes on at `pc` in the frame that has been set up from register `base`.
    #[inline(always)]
    pub(super) fn descend(&mut self, base: Reg, pc: Pc) -> Step {
        self.switch_frame(self.base + base.index(), pc)
    }

    #[inline(always)]
    pub(super) fn pass(&self, arguments: Run, base: Reg) {
        for (index, &argument) in arguments.of(&self.image.operands).iter().enumerate() {
            self.set(base.plus(1 + index), self.operand(argument));
        }
    }

    #[inline(always)]
    pub(super) fn shuffle(&self, moves: Run) {
        for step in moves.of(&self.image.moves) {
            self.set(step.to, self.operand(step.from));
        }
    }

    #[inline(always)]
    pub(super) fn leave(&mut self, value: Value) -> Step {
        self.leave_from(LINK, value)
    }

    /// Returns from the frame at `frame`, first updating the thunk that waits for this value.
    #[inline(always)]
    fn leave_from(&mut self, frame: Reg, value: Value) -> Step {
        let mut link = Link(self.get(frame).0);
        let mut base = self.base + frame.index() - link.distance();
        if link.resume() == fixed::UPDATE {
            let thunk = Value(self.stack[base + UPDATED.index()].get());
            self.write(thunk.address(), value);
            link = Link(self.stack[base].get());
            base -= link.distance();
        }
        self.switch_frame(base, link.resume())?;
        self.set(link.result(), value);
        Ok(())
    }

    /// Starts on the thunk in the register, and then runs this instruction again.
    #[inline(always)]
    pub(super) fn evaluate(&mut self, reg: Reg) -> Step {
        let thunk = self.get(reg);
        let header = self.read(thunk.address());
        if !header.is(Kind::Header) {
            self.set(reg, header);
            return Ok(());
        }
        let base = self.image.heights[self.pc.index()];
        let code = header.pending_code().ok_or(Stop::Busy(reg))?;
        self.push_link(self.pc, reg, base);
        self.start_under_update(thunk, code, base)
    }

    /// Evaluates the register in tail position.
    #[inline(always)]
    pub(super) fn enter(&mut self, reg: Reg) -> Step {
        let value = self.peek(reg);
        if !value.is(Kind::Thunk) {
            return self.leave(value);
        }
        let header = self.read(value.address());
        // It leads to another thunk, which the next run of this instruction will find.
        if !header.is(Kind::Header) {
            return Ok(());
        }
        let code = header.pending_code().ok_or(Stop::Busy(reg))?;
        // A thunk may start in its callee, so a loop through thunks may have no call to count.
        self.tick()?;
        let link = self.link();
        if link.resume() != fixed::UPDATE {
            return self.start_under_update(value, code, LINK);
        }
        // This thunk and the waiting one have the same value. One pointing to the other saves an
        // update frame, so a loop that goes through a thunk each time runs in constant stack:
        //     count n = let rest = count (n - 1) in if n == 0 then () else pick rest
        let entry = self.unpack_thunk(value, code, LINK);
        let waiting = Value(self.stack[self.base - link.distance() + UPDATED.index()].get());
        self.write(value.address(), waiting);
        self.go_to(entry)
    }

    /// Makes the frame at `base`, whose link is in place, an update frame, and runs the thunk.
    #[inline(always)]
    fn start_under_update(&mut self, thunk: Value, code: CodeId, base: Reg) -> Step {
        let above = UPDATED.plus(1);
        let body = base.plus(above.index());
        let entry = self.unpack_thunk(thunk, code, body);
        self.heap[thunk.address()] = Value::BUSY.0;
        self.set(base.plus(UPDATED.index()), thunk);
        self.set(body, Value(Link::new(fixed::UPDATE, above, above).0));
        self.descend(body, entry)
    }

    /// Copies what the thunk has captured to the frame at `base`, and gives the start of its code.
    #[inline(always)]
    fn unpack_thunk(&self, thunk: Value, code: CodeId, base: Reg) -> Pc {
        let code = self.image.codes[code.index()];
        self.unpack(thunk.address() + 1, code.captures.into(), base.plus(1));
        code.entry
    }

    /// Evaluates a function, and makes sure of the heap that [`Cpu::apply`] may need, since that
    /// cannot be undone.
    #[inline(always)]
    pub(super) fn prepare_apply(&self, function: Reg, count: usize) -> Result<Value, Stop> {
        let function = self.force(function)?;
        let held = if function.is(Kind::Partial) {
            function.partial_size()
        } else {
            1
        };
        if self.free.start + held + count > self.free.end {
            Err(Stop::Collect)
        } else {
            Ok(function)
        }
    }

    /// Applies a function to the `count` arguments of the frame at `base`, whose link is in place.
    #[inline(always)]
    pub(super) fn apply(&mut self, mut function: Value, mut base: Reg, mut count: usize) -> Step {
        if function.is(Kind::Partial) {
            let held = function.partial_size() - 1;
            for index in (1..=count).rev() {
                self.set(base.plus(held + index), self.get(base.plus(index)));
            }
            self.unpack(function.address() + 1, held, base.plus(1));
            function = self.read(function.address());
            count += held;
        }
        let code = self.image.codes[function.code().index()];
        let arity = usize::from(code.arity);
        if count < arity {
            let address = self.allocate(1 + count)?;
            self.heap[address] = function.0;
            for index in 1..=count {
                self.heap[address + index] = self.get(base.plus(index)).0;
            }
            return self.leave_from(base, Value::partial(1 + count, address));
        }
        if count > arity {
            base = self.set_aside(base, arity, count);
        }
        self.unpack(
            function.address(),
            code.captures.into(),
            base.plus(1 + arity),
        );
        self.descend(base, code.entry)
    }

    /// Leaves the arguments beyond the first `arity` in the frame at `base`, to be given to the
    /// function's result, and starts a frame above it with the others.
    #[inline(always)]
    fn set_aside(&self, base: Reg, arity: usize, count: usize) -> Reg {
        let callee = base.plus(count + 1);
        let extra = count - arity;
        for index in 1..=arity {
            self.set(callee.plus(index), self.get(base.plus(index)));
        }
        for index in 1..=extra {
            self.set(base.plus(index), self.get(base.plus(arity + index)));
        }
        let link = Link::new(
            Pc(fixed::APPLY_MORE.0 + extra as u32 - 1),
            LINK.plus(extra + 1),
            LINK.plus(count + 1),
        );
        self.set(callee, Value(link.0));
        callee
    }
}
