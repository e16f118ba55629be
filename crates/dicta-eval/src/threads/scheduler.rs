//! Round-robin scheduling. Nothing here depends on the clock but `threadDelay`, so a program that
//! neither sleeps nor reads interleaves its threads the same way in every run.

use std::collections::{BTreeMap, VecDeque};
use std::mem;
use std::time::Duration;

use super::thread::{
    Context, Masking, Resumption, Status, Thread, ThreadId, Throw, Ticket, Wait, Waiter,
};
use crate::heap::{Heap, Kind, Value};
use crate::host::{Descriptor, Host};
use crate::slots::Slots;

pub(crate) struct Scheduler {
    pub(crate) table: Slots<Thread>,
    /// The running thread, or the last one to have run.
    pub(crate) current: ThreadId,
    /// The thread whose end is the program's.
    pub(crate) main: ThreadId,
    /// The runnable threads, apart from the running one.
    ready: VecDeque<ThreadId>,
    sleeping: BTreeMap<(Duration, Ticket), ThreadId>,
    /// Those that wait for input or for a thunk. Nothing announces either, so they are polled.
    polled: Vec<ThreadId>,
    /// Those that may hold young values.
    dirty: Vec<ThreadId>,
    tickets: i64,
    threads_made: i64,
}

/// What became of an exception for another thread.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Delivery {
    Done,
    Masked,
}

impl Scheduler {
    pub(crate) fn new() -> Self {
        Self {
            table: Slots::default(),
            current: ThreadId(0),
            main: ThreadId(0),
            ready: VecDeque::new(),
            sleeping: BTreeMap::new(),
            polled: Vec::new(),
            dirty: Vec::new(),
            tickets: 0,
            threads_made: 0,
        }
    }

    pub(crate) fn thread(&self, id: ThreadId) -> &Thread {
        &self.table[id.0]
    }

    /// The thread, which may be given young values.
    pub(crate) fn thread_mut(&mut self, id: ThreadId) -> &mut Thread {
        let thread = &mut self.table[id.0];
        if !mem::replace(&mut thread.is_dirty, true) {
            self.dirty.push(id);
        }
        thread
    }

    /// The threads that may hold young values. To keep one among them, call [`Self::thread_mut`].
    pub(crate) fn take_dirty(&mut self) -> Vec<ThreadId> {
        for id in &self.dirty {
            self.table[id.0].is_dirty = false;
        }
        mem::take(&mut self.dirty)
    }

    /// A new thread, last in the queue. `None` if there are too many.
    pub(crate) fn spawn(&mut self, action: Value, masking: Masking) -> Option<ThreadId> {
        self.threads_made += 1;
        let id = ThreadId(
            self.table
                .insert(Thread::new(self.threads_made, action, masking))?,
        );
        self.thread_mut(id);
        self.ready.push_back(id);
        Some(id)
    }

    /// A new main thread, which runs before any that an earlier action has left.
    pub(crate) fn spawn_main(&mut self, action: Value) -> Option<ThreadId> {
        self.main = self.spawn(action, Masking::Unmasked)?;
        self.ready.rotate_right(1);
        Some(self.main)
    }

    pub(crate) fn finish(&mut self, id: ThreadId) {
        match self.thread(id).status {
            Status::Blocked(_) => self.stop_waiting(id),
            Status::Runnable if id != self.current => self.ready.retain(|&other| other != id),
            Status::Runnable | Status::Finished => {}
        }
        let thread = &mut self.table[id.0];
        thread.status = Status::Finished;
        thread.context = Context::default();
        thread.resumption = Resumption::Retry;
        thread.incoming = None;
        for throw in mem::take(&mut thread.pending) {
            self.release_thrower(&throw);
        }
    }

    pub(crate) fn has_ready(&self) -> bool {
        !self.ready.is_empty()
    }

    /// Puts the running thread last in the queue.
    pub(crate) fn requeue(&mut self) {
        debug_assert_eq!(self.thread(self.current).status, Status::Runnable);
        self.ready.push_back(self.current);
    }

    pub(crate) fn next_ready(&mut self) -> Option<ThreadId> {
        self.ready.pop_front()
    }

    /// Blocks the running thread.
    pub(crate) fn block(&mut self, wait: Wait) -> Waiter {
        self.tickets += 1;
        let waiter = Waiter {
            thread: self.current,
            ticket: Ticket(self.tickets),
        };
        let thread = self.thread_mut(waiter.thread);
        thread.status = Status::Blocked(wait);
        thread.ticket = waiter.ticket;
        match wait {
            Wait::Time(time) => _ = self.sleeping.insert((time, waiter.ticket), waiter.thread),
            Wait::Input(_) | Wait::Thunk(_) => self.polled.push(waiter.thread),
            Wait::MVar | Wait::Transaction | Wait::Delivery => {}
        }
        waiter
    }

    pub(crate) fn is_waiting(&self, waiter: Waiter) -> bool {
        let Some(thread) = self.table.get(waiter.thread.0) else {
            return false;
        };
        thread.ticket == waiter.ticket && matches!(thread.status, Status::Blocked(_))
    }

    pub(crate) fn wake(&mut self, id: ThreadId, resumption: Resumption) {
        self.stop_waiting(id);
        let thread = self.thread_mut(id);
        thread.status = Status::Runnable;
        thread.resumption = resumption;
        self.ready.push_back(id);
    }

    fn stop_waiting(&mut self, id: ThreadId) {
        let thread = &self.table[id.0];
        match thread.status {
            Status::Blocked(Wait::Time(time)) => _ = self.sleeping.remove(&(time, thread.ticket)),
            Status::Blocked(Wait::Input(_) | Wait::Thunk(_)) => {
                self.polled.retain(|&other| other != id)
            }
            _ => {}
        }
    }

    /// Wakes the threads whose time has come, whose input is there, or whose thunk has a value.
    pub(crate) fn poll(&mut self, host: &mut dyn Host, heap: &Heap) {
        if !self.sleeping.is_empty() {
            let now = host.monotonic_time();
            while let Some((&(time, _), &id)) = self.sleeping.first_key_value()
                && time <= now
            {
                self.wake(id, Resumption::Return(Value::UNIT));
            }
        }
        for id in mem::take(&mut self.polled) {
            let is_over = match self.thread(id).status {
                Status::Blocked(Wait::Input(descriptor)) => host.has_input(descriptor),
                Status::Blocked(Wait::Thunk(thunk)) => {
                    let thunk = heap.follow(thunk);
                    !thunk.is(Kind::Thunk) || heap.read(thunk.address()) != Value::BUSY
                }
                _ => true,
            };
            if is_over {
                self.thread_mut(id).status = Status::Runnable;
                self.ready.push_back(id);
            } else {
                self.polled.push(id);
            }
        }
    }

    /// Wakes those that wait for input from a descriptor that has been closed, to find that out.
    pub(crate) fn wake_readers(&mut self) {
        for id in self.polled.clone() {
            if matches!(self.thread(id).status, Status::Blocked(Wait::Input(_))) {
                self.wake(id, Resumption::Retry);
            }
        }
    }

    pub(crate) fn next_wake_time(&self) -> Option<Duration> {
        self.sleeping.first_key_value().map(|(&(time, _), _)| time)
    }

    pub(crate) fn awaited_inputs(&self) -> Vec<Descriptor> {
        let mut inputs = Vec::new();
        for &id in &self.polled {
            if let Status::Blocked(Wait::Input(descriptor)) = self.thread(id).status {
                inputs.push(descriptor);
            }
        }
        inputs
    }

    /// Has a thread that is not running raise a fault, unless it is masked.
    pub(crate) fn try_throw(&mut self, target: ThreadId, fault: Value) -> Delivery {
        let thread = self.thread(target);
        if thread.status == Status::Finished {
            return Delivery::Done;
        }
        if !thread.is_receptive() {
            return Delivery::Masked;
        }
        self.force_throw(target, fault);
        Delivery::Done
    }

    /// Has a thread that is not running raise a fault, however it is masked.
    pub(crate) fn force_throw(&mut self, target: ThreadId, fault: Value) {
        if matches!(self.thread(target).status, Status::Blocked(_)) {
            self.wake(target, Resumption::Retry);
        }
        self.thread_mut(target).incoming = Some(fault);
    }

    /// Leaves a fault for a masked thread. The thrower is woken when it has been raised.
    pub(crate) fn throw_later(&mut self, target: ThreadId, fault: Value, thrower: Option<Waiter>) {
        self.thread_mut(target)
            .pending
            .push_back(Throw { fault, thrower });
    }

    /// The fault that has waited longest for the running thread, which must now raise it.
    pub(crate) fn take_pending(&mut self) -> Option<Value> {
        loop {
            let throw = self.table[self.current.0].pending.pop_front()?;
            // A thrower that was itself interrupted has withdrawn its exception.
            if throw.thrower.is_none_or(|thrower| self.is_waiting(thrower)) {
                self.release_thrower(&throw);
                return Some(throw.fault);
            }
        }
    }

    fn release_thrower(&mut self, throw: &Throw) {
        if let Some(thrower) = throw.thrower
            && self.is_waiting(thrower)
        {
            self.wake(thrower.thread, Resumption::Return(Value::UNIT));
        }
    }
}
