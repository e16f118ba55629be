//! Raising an exception: popping frames down to the nearest `catchIO`.
//!
//! A thunk whose evaluation failed would fail again, so it is overwritten by one that just raises.
//! But an exception from outside says nothing about the thunk, which may be needed again:
//!
//! ```haskell
//! timeout 1000 (evaluate answer) >> print answer
//! ```
//!
//! Then the frames that were evaluating it are frozen in the heap, each as a closure that calls the
//! one for the frame above, puts the result in its register and goes on.

use super::stack::{Link, UPDATED};
use super::state::Machine;
use crate::bytecode::{Instr, Reg, Run, fixed};
use crate::heap::{Code, CodeId, Pc, Value};
use crate::threads::Masking;

/// Where an exception comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    Within,
    Outside,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Unwound {
    ToHandler,
    ToBottom,
}

/// A frozen frame, and the register of the frame below that waits for its result.
#[derive(Clone, Copy)]
struct Callee {
    closure: Value,
    result: Reg,
}

fn is_catching(resume: Pc) -> bool {
    resume == fixed::PERFORM || resume == fixed::END_CATCH
}

impl Machine<'_, '_> {
    /// The links of the running thread's frames, from the top, each with where its caller starts.
    fn links(&self) -> impl Iterator<Item = (Link, usize)> {
        let mut base = self.context.base;
        std::iter::from_fn(move || {
            let link = (base > 0).then(|| Link(self.context.stack[base]))?;
            base -= link.distance();
            Some((link, base))
        })
    }

    /// Whether the running thread is itself evaluating this thunk.
    pub(super) fn is_evaluating(&self, thunk: Value) -> bool {
        let stack = &self.context.stack;
        self.links().any(|(link, base)| {
            link.resume() == fixed::UPDATE && stack[base + UPDATED.index()] == thunk.0
        })
    }

    pub(super) fn unwind(&mut self, fault: Value, origin: Origin) -> Unwound {
        if origin == Origin::Outside {
            self.freeze_thunks();
        }
        let mut failure = None;
        loop {
            match self.pop_frame().resume() {
                fixed::HALT => return Unwound::ToBottom,
                fixed::UPDATE => {
                    let thunk = self.value(UPDATED);
                    let heap = &mut self.runtime.heap;
                    let failure =
                        *failure.get_or_insert_with(|| heap.new_thunk(fixed::RAISE, Some(fault)));
                    heap.write(thunk.address(), failure);
                }
                resume if is_catching(resume) => break,
                _ => {}
            }
        }
        let outer = Masking::of(self.value(fixed::OUTER_MASKING));
        self.runtime.set_masking(outer.max(Masking::Interruptible));
        self.set(fixed::CAUGHT, fault);
        self.context.pc = fixed::HANDLE;
        Unwound::ToHandler
    }

    fn pop_frame(&mut self) -> Link {
        let link = Link(self.context.stack[self.context.base]);
        self.context.base -= link.distance();
        self.context.pc = link.resume();
        link
    }

    /// Pops frames until the last update frame above the handler is on top, its thunk resumable.
    fn freeze_thunks(&mut self) {
        let resumes = self.links().map(|(link, _)| link.resume());
        let doomed = resumes.take_while(|&resume| !is_catching(resume));
        let mut thunks = doomed.filter(|&resume| resume == fixed::UPDATE).count();
        let mut callee: Option<Callee> = None;
        while thunks > 0 {
            let closure = match callee {
                Some(body) if self.context.pc == fixed::UPDATE => {
                    let thunk = self.value(UPDATED);
                    let heap = &mut self.runtime.heap;
                    let resumable = heap.new_thunk(fixed::RESUME, Some(body.closure));
                    heap.write(thunk.address(), resumable);
                    thunks -= 1;
                    heap.new_closure(fixed::EVALUATE, &[thunk])
                }
                _ => self.freeze_frame(callee),
            };
            if thunks > 0 {
                callee = Some(Callee {
                    closure,
                    result: self.pop_frame().result(),
                });
            }
        }
    }

    /// The top frame as a function without arguments.
    fn freeze_frame(&mut self, callee: Option<Callee>) -> Value {
        let pc = self.context.pc;
        let awaited = callee.map(|callee| callee.result);
        let live = self.liveness.before(&self.linker.image, pc).to_vec();
        let last = live.last().copied().max(awaited).unwrap_or(Reg(0));
        let mut captured = vec![Value::UNIT; last.index()];
        for reg in live.into_iter().filter(|&reg| Some(reg) != awaited) {
            captured[reg.index() - 1] = self.value(reg);
        }
        captured.extend(callee.map(|callee| callee.closure));
        let code = self.resumer(pc, awaited, last);
        self.runtime.heap.new_closure(code, &captured)
    }

    /// Code that goes on at `pc`, in a frame whose registers up to `last` are captured.
    fn resumer(&mut self, pc: Pc, awaited: Option<Reg>, last: Reg) -> CodeId {
        let image = &mut self.linker.image;
        *self.resumers.entry((pc, awaited)).or_insert_with(|| {
            let entry = image.begin_code();
            let function = last.plus(1);
            let base = last.plus(2);
            if let Some(to) = awaited {
                image.push(
                    Instr::Apply {
                        to,
                        base,
                        function,
                        arguments: Run::default(),
                    },
                    base,
                );
            }
            image.push(
                Instr::Loop {
                    moves: Run::default(),
                    entry: last.0,
                    target: pc,
                },
                base,
            );
            image.add_code(Code::new(entry, 0, last.0 + u16::from(awaited.is_some())))
        })
    }
}
