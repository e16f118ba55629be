//! Runs a collection: finds the roots on the stack and among the constants.

use dicta_base::Set;

use super::Machine;
use super::stack::Link;
use crate::bytecode::{Image, Liveness, Pc, Reg};
use crate::compile::Reachable;
use crate::heap::{Collector, Value, is_young};
use crate::primitives::Interrupt;

impl Machine<'_> {
    pub(super) fn collect(&mut self) -> Result<(), Interrupt> {
        if !self.runtime.heap.wants_full_collection() {
            self.collect_young();
            return Ok(());
        }
        self.collect_all();
        if self.runtime.heap.is_over_limit() {
            Err(Interrupt::HeapExhausted)
        } else {
            Ok(())
        }
    }

    fn collect_young(&mut self) {
        let linker = &mut self.linker;
        let mut collector = Collector::<false>::start(&mut self.runtime.heap, &linker.image.codes);
        let mut frames = Frames {
            stack: &mut self.stack,
            image: &linker.image,
            liveness: &mut self.liveness,
        };
        frames.evacuate(&mut collector, self.base, self.pc, |_| ());
        // The other constants are old, and point to nothing that can change.
        for slot in linker.global_slots.keys() {
            let constant = &mut linker.constants[slot.0 as usize];
            *constant = collector.evacuate(*constant);
        }
        collector.trace();
        collector.finish(self.base);
    }

    /// A top-level value is a root only while some live code can still get to it. Otherwise `main = print (length xs)`
    /// would keep all of a top-level `xs`.
    fn collect_all(&mut self) {
        let linker = &mut self.linker;
        let codes = linker.image.codes.clone();
        let mut collector = Collector::<true>::start(&mut self.runtime.heap, &codes);
        let mut resumes = Set::default();
        let mut frames = Frames {
            stack: &mut self.stack,
            image: &linker.image,
            liveness: &mut self.liveness,
        };
        frames.evacuate(&mut collector, self.base, self.pc, |pc| {
            _ = resumes.insert(pc)
        });

        let mut reachable = Reachable::new(linker, resumes);
        loop {
            for slot in reachable.take_new_slots(linker) {
                let constant = &mut linker.constants[slot.0 as usize];
                *constant = collector.evacuate(*constant);
            }
            collector.trace();
            if !reachable.add_codes(collector.take_new_codes()) {
                break;
            }
        }
        collector.finish(self.base);
        reachable.forget_the_rest(linker, &mut self.runtime.heap);
    }
}

struct Frames<'a> {
    stack: &'a mut [u64],
    image: &'a Image,
    liveness: &'a mut Liveness,
}

impl Frames<'_> {
    /// Evacuates the live registers of the frame at `top`, which is at `pc`, and of those below it that need it.
    /// `visit` hears where each of them will go on.
    fn evacuate<const FULL: bool>(
        &mut self,
        collector: &mut Collector<'_, FULL>,
        top: usize,
        mut pc: Pc,
        mut visit: impl FnMut(Pc),
    ) {
        let (mut base, mut lowest_young) = (top, top);
        // A waiting frame's result register has yet to be written.
        let mut awaited: Option<Reg> = None;
        while base > 0 {
            visit(pc);
            for &reg in self
                .liveness
                .before(self.image, pc)
                .iter()
                .filter(|&&reg| Some(reg) != awaited)
            {
                let word = &mut self.stack[base + usize::from(reg.0)];
                *word = collector.evacuate(Value(*word)).0;
                if is_young(Value(*word)) {
                    lowest_young = base;
                }
            }
            let link = Link(self.stack[base]);
            if !FULL && link.is_settled() {
                break;
            }
            (base, pc, awaited) = (base - link.distance(), link.resume(), Some(link.result()));
        }
        let bottom = base;
        base = top;
        while base > bottom {
            let link = Link(self.stack[base]);
            self.stack[base] = link.with_settled(base <= lowest_young).0;
            base -= link.distance();
        }
    }
}
