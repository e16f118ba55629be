//! What primitives act on.

use std::mem;

use super::interrupt::Interrupt;
use crate::heap::{Heap, Value};
use crate::host::Host;
use crate::io::{HandleId, Handles};
use crate::settings::Settings;
use crate::stable::StableNames;
use crate::threads::{Allowance, Masking, Scheduler, Wait, Waiter};
use crate::weak::WeakPointers;

pub(crate) struct Runtime<'h> {
    pub(crate) host: &'h mut dyn Host,
    pub(crate) settings: Settings,
    pub(crate) heap: Heap,
    pub(crate) handles: Handles,
    pub(crate) threads: Scheduler,
    pub(crate) weak: WeakPointers,
    pub(crate) stable: StableNames,
    /// How many words had been allocated when a thread was last charged for them.
    charged: u64,
}

impl<'h> Runtime<'h> {
    pub(crate) fn new(host: &'h mut dyn Host, settings: Settings) -> Self {
        Self {
            heap: Heap::new(settings.limits.heap_bytes),
            handles: Handles::new(host),
            threads: Scheduler::new(),
            weak: WeakPointers::default(),
            stable: StableNames::default(),
            charged: 0,
            host,
            settings,
        }
    }

    pub(crate) fn reset(&mut self) {
        // Between collections no handle is marked.
        self.handles.close_abandoned(self.host);
        self.heap = Heap::new(self.settings.limits.heap_bytes);
        self.handles = Handles::new(self.host);
        self.threads = Scheduler::new();
        self.weak = WeakPointers::default();
        self.stable = StableNames::default();
        self.charged = 0;
    }

    /// The running thread's allowance, once it has been charged for what it has allocated.
    pub(crate) fn allowance(&mut self) -> &mut Allowance {
        self.charge_allocation();
        &mut self.threads.table[self.threads.current.0].allowance
    }

    /// Has the running thread pay for all that was allocated since the last charge. This is due
    /// before another thread runs, whose `getAllocationCounter` would otherwise count it.
    pub(crate) fn charge_allocation(&mut self) {
        let allocated = self.heap.allocated();
        let words = allocated - mem::replace(&mut self.charged, allocated);
        let allowance = &mut self.threads.table[self.threads.current.0].allowance;
        allowance.spend(words * size_of::<Value>() as u64);
    }

    pub(crate) fn masking(&self) -> Masking {
        self.threads.thread(self.threads.current).masking
    }

    pub(crate) fn set_masking(&mut self, masking: Masking) {
        self.threads.table[self.threads.current.0].masking = masking;
    }

    /// Blocks the running thread, unless an exception has been waiting for it to do that:
    ///
    /// ```haskell
    /// mask_ (compute >> takeMVar lock)   -- a `killThread` during `compute` arrives at `takeMVar`
    /// ```
    pub(super) fn block(&mut self, wait: Wait) -> Result<Waiter, Interrupt> {
        if self.masking() <= Masking::Interruptible
            && let Some(fault) = self.threads.take_pending()
        {
            return Err(Interrupt::RaiseAsynchronously(fault));
        }
        Ok(self.threads.block(wait))
    }

    /// Writes a line to standard error, if it can.
    pub(crate) fn complain(&mut self, message: &str) {
        let line = [
            &self.settings.program_name[..],
            b": ",
            message.as_bytes(),
            b"\n",
        ]
        .concat();
        _ = self
            .handles
            .stream(HandleId::ERROR, self.host)
            .write_bytes(&line);
    }

    /// Flushes every handle, and tells whether nothing was lost.
    pub(crate) fn flush_all(&mut self) -> bool {
        let losses = self.handles.flush_all(self.host);
        for (id, problem) in &losses {
            let name = String::from_utf8_lossy(self.handles.name(*id));
            let message = format!("{name}: hFlush: {}", problem.description());
            self.complain(&message);
        }
        losses.is_empty()
    }
}
