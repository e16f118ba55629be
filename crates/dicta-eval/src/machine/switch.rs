//! Going from one thread to the next, and waiting when there is none.
//!
//! A stack needs a large window above its top frame, which 100,000 threads could not each have. So
//! a thread that stops takes along a copy of its few frames, and only a deep one takes the stack.

use std::mem;
use std::time::Duration;

use super::roots::blocked_for_ever;
use super::stack::{Link, WINDOW};
use super::state::{Machine, QUANTUM, new_stack};
use crate::bytecode::{Instr, Reg, fixed};
use crate::heap::Value;
use crate::primitives::{Fault, Interrupt};
use crate::threads::{Delivery, Masking, Resumption, Status, ThreadId};

/// The most words of a stack that are copied.
const LARGEST_COPY: usize = WINDOW / 16;
/// The bottom frame has no caller, and only takes the thread's result.
const FIRST_FRAME: Reg = Reg(2);
/// After so long with nothing to do, a collection looks for threads that are blocked for ever.
const IDLE_COLLECTION: Duration = Duration::from_millis(300);

impl Machine<'_, '_> {
    /// Looks around at the end of a quantum, and pre-empts the running thread if another is due.
    pub(super) fn tick(&mut self) -> Result<(), Interrupt> {
        self.turn.fuel = QUANTUM;
        if self.runtime.masking() == Masking::Exclusive {
            return Ok(());
        }
        if self.runtime.masking() == Masking::Unmasked && self.runtime.allowance().take_overdraft()
        {
            let fault = Fault::AllowanceSpent.value();
            return Err(Interrupt::RaiseAsynchronously(fault));
        }
        self.poll();
        let has_had_its_turn = !mem::take(&mut self.turn.is_new);
        if self.turn.is_interrupted || has_had_its_turn && self.runtime.threads.has_ready() {
            self.runtime.threads.requeue();
            return Err(Interrupt::Switch);
        }
        Ok(())
    }

    fn poll(&mut self) {
        let runtime = &mut *self.runtime;
        self.turn.is_interrupted |= runtime.host.take_interrupt();
        runtime.threads.poll(runtime.host, &runtime.heap);
    }

    /// Puts the running thread aside, if there is one, and goes on with the next.
    pub(super) fn switch(&mut self) -> Result<(), Interrupt> {
        if self.context.base > 0 {
            self.suspend();
        }
        let next = self.await_ready_thread();
        self.resume(next)
    }

    fn suspend(&mut self) {
        self.runtime.charge_allocation();
        let running = &mut self.context;
        let live = self.liveness.before(&self.linker.image, running.pc);
        let used = running.base + 1 + live.last().map_or(0, |reg| reg.index());
        let threads = &mut self.runtime.threads;
        let saved = &mut threads.thread_mut(threads.current).context;
        if used <= LARGEST_COPY {
            saved.stack.clear();
            saved.stack.extend_from_slice(&running.stack[..used]);
        } else {
            let spare = self
                .turn
                .spare_stack
                .take()
                .unwrap_or_else(|| new_stack(self.stack_limit));
            saved.stack = mem::replace(&mut running.stack, spare);
        }
        saved.base = mem::take(&mut running.base);
        saved.pc = running.pc;
    }

    fn resume(&mut self, id: ThreadId) -> Result<(), Interrupt> {
        self.turn.is_new = true;
        self.runtime.threads.current = id;
        let thread = &mut self.runtime.threads.table[id.0];
        let saved = &mut thread.context;
        let running = &mut self.context;
        if saved.stack.len() <= LARGEST_COPY {
            running.stack[..saved.stack.len()].copy_from_slice(&saved.stack);
        } else {
            self.turn.spare_stack = Some(mem::replace(
                &mut running.stack,
                mem::take(&mut saved.stack),
            ));
        }
        running.base = mem::take(&mut saved.base);
        running.pc = saved.pc;

        let incoming = thread.incoming.take();
        match mem::replace(&mut thread.resumption, Resumption::Retry) {
            Resumption::Retry => {}
            Resumption::Start(action) => self.start(action),
            Resumption::Return(result) => self.finish_primitive(result),
        }
        incoming.map_or(Ok(()), |fault| Err(Interrupt::RaiseAsynchronously(fault)))
    }

    fn start(&mut self, action: Value) {
        self.context.base = FIRST_FRAME.index();
        self.context.pc = fixed::START;
        self.set(Reg(0), Value(Link::new(fixed::HALT, Reg(1), FIRST_FRAME).0));
        self.set(Reg(1), Value::UNIT);
        self.set(Reg(2), action);
    }

    fn finish_primitive(&mut self, result: Value) {
        let Instr::Primitive { to, .. } = self.linker.image.instrs[self.context.pc.index()] else {
            unreachable!("only a primitive waits for a result");
        };
        self.set(to, result);
        self.context.pc = self.context.pc.next();
    }

    fn await_ready_thread(&mut self) -> ThreadId {
        let mut idle = Idle::Not;
        loop {
            if !self.runtime.threads.has_ready() {
                self.poll();
            }
            if mem::take(&mut self.turn.is_interrupted) {
                self.interrupt_main();
            }
            if let Some(id) = self.runtime.threads.next_ready() {
                return id;
            }
            idle = self.idle(idle);
        }
    }

    fn interrupt_main(&mut self) {
        let threads = &mut self.runtime.threads;
        let fault = Fault::Interrupted.value();
        if threads.try_throw(threads.main, fault) == Delivery::Masked {
            threads.throw_later(threads.main, fault, None);
        }
    }

    /// Waits for something that may wake a thread.
    fn idle(&mut self, idle: Idle) -> Idle {
        let runtime = &mut *self.runtime;
        let inputs = runtime.threads.awaited_inputs();
        let wake_time = runtime.threads.next_wake_time();
        if inputs.is_empty() && wake_time.is_none() {
            self.break_deadlock();
            return idle;
        }
        runtime.handles.flush_output(runtime.host);
        let now = runtime.host.monotonic_time();
        let collection_time = match idle {
            Idle::Not => Some(now + IDLE_COLLECTION),
            Idle::Until(time) if time > now => Some(time),
            Idle::Until(_) => {
                let threads = &runtime.threads.table;
                if threads
                    .indices()
                    .into_iter()
                    .any(|index| threads[index].depends_on_others())
                {
                    self.collect_all();
                }
                return Idle::Collected;
            }
            Idle::Collected => None,
        };
        let until = wake_time.into_iter().chain(collection_time).min();
        runtime
            .host
            .wait(&inputs, until.map(|time| time.saturating_sub(now)));
        collection_time.map_or(Idle::Collected, Idle::Until)
    }

    /// Every thread waits for another.
    fn break_deadlock(&mut self) {
        self.collect_all();
        let threads = &mut self.runtime.threads;
        if threads.has_ready() {
            return;
        }
        // Something that is always kept refers to them, such as a top-level `MVar` at a prompt.
        for id in threads.table.indices().into_iter().map(ThreadId) {
            let status = threads.thread(id).status;
            if status != Status::Finished {
                threads.force_throw(id, blocked_for_ever(status).value());
            }
        }
    }
}

/// How far a spell with no thread to run has come.
#[derive(Clone, Copy)]
enum Idle {
    Not,
    /// A collection is due at this time.
    Until(Duration),
    Collected,
}
