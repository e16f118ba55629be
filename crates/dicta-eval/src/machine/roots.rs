//! Runs a collection: finds the roots on the stacks and among the constants, and afterwards deals
//! with the threads, handles and weak pointers that nothing refers to.

use super::stack::Link;
use super::state::{Machine, QUANTUM};
use crate::bytecode::{Image, Liveness, Reg};
use crate::compile::{Linker, Reachable};
use crate::heap::{Collector, Pc, Resource, Tag, Value, is_young};
use crate::io::{HandleId, Handles};
use crate::optimise::Globals;
use crate::primitives::{Fault, Interrupt, Runtime};
use crate::threads::{Context, Masking, Scheduler, Status, Thread, ThreadId, Wait};
use crate::weak::WeakPointers;

impl Machine<'_, '_> {
    pub(super) fn collect(&mut self) -> Result<(), Interrupt> {
        // A loop of slow primitives makes few calls, but it does allocate.
        self.turn.fuel = self.turn.fuel.saturating_sub(QUANTUM / 16).max(1);
        if !self.runtime.heap.wants_full_collection() {
            self.collect_young();
            return Ok(());
        }
        self.collect_all();
        if self.runtime.heap.is_over_limit() {
            return Err(Fault::HeapExhausted.into());
        }
        Ok(())
    }

    fn collect_young(&mut self) {
        let Runtime {
            heap,
            threads,
            weak,
            stable,
            ..
        } = &mut *self.runtime;
        let linker = &mut *self.linker;
        let mut collector = Collector::<false>::start(heap, &linker.image.codes);
        let mut frames = Frames {
            image: &linker.image,
            liveness: self.liveness,
        };
        frames.evacuate(&mut collector, &mut self.context, |_| ());
        for id in threads.take_dirty() {
            if frames.evacuate_thread(&mut collector, &mut threads.table[id.0], |_| ())
                == Age::Young
            {
                threads.thread_mut(id);
            }
        }
        weak.evacuate_young(&mut collector);
        stable.evacuate_young(&mut collector);
        // The other constants are old, and point to nothing that can change.
        for slot in linker.global_slots.keys() {
            let constant = &mut linker.constants[slot.index()];
            *constant = collector.evacuate(*constant);
        }
        collector.trace();
        collector.finish(0);
    }

    pub(super) fn collect_all(&mut self) {
        let Runtime {
            heap,
            threads,
            weak,
            stable,
            handles,
            host,
            ..
        } = &mut *self.runtime;
        let codes = self.linker.image.codes.clone();
        threads.take_dirty();
        weak.begin_full_collection();
        let mut tracer = Tracer {
            collector: Collector::start(heap, &codes),
            reachable: Reachable::new(self.linker, &self.globals, self.retention),
            globals: &mut self.globals,
            linker: self.linker,
            liveness: self.liveness,
            threads,
            handles,
            weak,
            stack_words: self.context.base,
        };
        let abandoned = tracer.trace_threads(&mut self.context);
        let finalizers = tracer.weak.bury_the_rest(&mut tracer.collector);
        tracer.trace();
        stable.keep_reached(&mut tracer.collector);
        let Tracer {
            collector,
            reachable,
            stack_words,
            ..
        } = tracer;
        collector.finish(stack_words);

        reachable.forget_the_rest(self.linker, heap);
        handles.close_abandoned(*host);
        threads.table.sweep();
        weak.table.sweep();
        for id in abandoned {
            threads.force_throw(id, blocked_for_ever(threads.thread(id).status).value());
        }
        for finalizer in finalizers
            .into_iter()
            .filter(|maybe| maybe.tag() == Tag::JUST)
        {
            threads.spawn(heap.field(finalizer, 0), Masking::Unmasked);
        }
    }
}

/// What a thread is told when nothing can end this wait.
pub(super) fn blocked_for_ever(status: Status) -> Fault {
    match status {
        Status::Blocked(Wait::MVar) => Fault::AbandonedOnMVar,
        Status::Blocked(Wait::Transaction) => Fault::AbandonedInTransaction,
        _ => Fault::Looped,
    }
}

/// A full collection. Values lead to code, threads and weak pointers, and those to more values.
struct Tracer<'a, 'g> {
    collector: Collector<'a, true>,
    reachable: Reachable,
    globals: &'a mut Globals<'g>,
    linker: &'a mut Linker,
    liveness: &'a mut Liveness,
    threads: &'a mut Scheduler,
    handles: &'a mut Handles,
    weak: &'a mut WeakPointers,
    stack_words: usize,
}

impl Tracer<'_, '_> {
    /// Traces from every thread that has not finished. It gives those that nothing could ever wake:
    ///
    /// ```haskell
    /// forkIO (newEmptyMVar >>= takeMVar)
    /// ```
    fn trace_threads(&mut self, running: &mut Context) -> Vec<ThreadId> {
        let mut frames = Frames {
            image: &self.linker.image,
            liveness: self.liveness,
        };
        frames.evacuate(&mut self.collector, running, |pc| {
            self.reachable.add_resume(pc)
        });
        let mut abandoned = Vec::new();
        for id in self.threads.table.indices().into_iter().map(ThreadId) {
            let thread = self.threads.thread(id);
            if thread.depends_on_others() {
                abandoned.push(id);
            } else if thread.status != Status::Finished {
                self.keep_thread(id);
            }
        }
        self.trace();
        abandoned.retain(|id| !self.threads.table.is_marked(id.0));
        for &id in &abandoned {
            self.keep_thread(id);
        }
        self.trace();
        abandoned
    }

    fn keep_thread(&mut self, id: ThreadId) {
        if !self.threads.table.mark(id.0) {
            return;
        }
        let thread = self.threads.thread_mut(id);
        self.stack_words += thread.context.base;
        let mut frames = Frames {
            image: &self.linker.image,
            liveness: self.liveness,
        };
        frames.evacuate_thread(&mut self.collector, thread, |pc| {
            self.reachable.add_resume(pc)
        });
    }

    fn trace(&mut self) {
        loop {
            for slot in self.reachable.take_new_slots(self.linker, self.globals) {
                let constant = &mut self.linker.constants[slot.index()];
                *constant = self.collector.evacuate(*constant);
            }
            self.collector.trace();
            let has_new_code = self.reachable.add_codes(self.collector.take_new_codes());
            let resources = self.collector.take_new_resources();
            for &resource in &resources {
                match resource {
                    Resource::Thread(index) => self.keep_thread(ThreadId(index)),
                    Resource::Handle(index) => self.handles.mark(HandleId(index)),
                    Resource::Weak(index) => _ = self.weak.table.mark(index),
                }
            }
            if has_new_code || !resources.is_empty() {
                continue;
            }
            let is_marked = |resource| match resource {
                Resource::Thread(index) => self.threads.table.is_marked(index),
                Resource::Handle(_) | Resource::Weak(_) => true,
            };
            if !self.weak.evacuate_reached(&mut self.collector, is_marked) {
                return;
            }
        }
    }
}

/// Whether some values include a young one.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Age {
    Young,
    Old,
}

struct Frames<'a> {
    image: &'a Image,
    liveness: &'a mut Liveness,
}

impl Frames<'_> {
    fn evacuate_thread<const FULL: bool>(
        &mut self,
        collector: &mut Collector<'_, FULL>,
        thread: &mut Thread,
        visit: impl FnMut(Pc),
    ) -> Age {
        let mut age = self.evacuate(collector, &mut thread.context, visit);
        thread.for_each_root(|root| {
            *root = collector.evacuate(*root);
            if is_young(*root) {
                age = Age::Young;
            }
        });
        age
    }

    /// Evacuates the live registers of the frames that need it. `visit` hears where each goes on.
    fn evacuate<const FULL: bool>(
        &mut self,
        collector: &mut Collector<'_, FULL>,
        context: &mut Context,
        mut visit: impl FnMut(Pc),
    ) -> Age {
        let stack = context.stack.as_mut_slice();
        let mut base = context.base;
        let mut pc = context.pc;
        // A waiting frame's result register has yet to be written.
        let mut awaited: Option<Reg> = None;
        let mut lowest_young = None;
        while base > 0 {
            visit(pc);
            for &reg in self.liveness.before(self.image, pc) {
                if Some(reg) == awaited {
                    continue;
                }
                let word = &mut stack[base + reg.index()];
                *word = collector.evacuate(Value(*word)).0;
                if is_young(Value(*word)) {
                    lowest_young = Some(base);
                }
            }
            let link = Link(stack[base]);
            if !FULL && link.is_settled() {
                break;
            }
            base -= link.distance();
            pc = link.resume();
            awaited = Some(link.result());
        }
        settle(
            stack,
            context.base,
            base,
            lowest_young.unwrap_or(context.base),
        );
        if lowest_young.is_some() {
            Age::Young
        } else {
            Age::Old
        }
    }
}

/// Marks the links from `top` down to `bottom` that have no young value below them.
fn settle(stack: &mut [u64], top: usize, bottom: usize, lowest_young: usize) {
    let mut base = top;
    while base > bottom {
        let link = Link(stack[base]);
        stack[base] = if base <= lowest_young {
            link.settled().0
        } else {
            link.unsettled().0
        };
        base -= link.distance();
    }
}
