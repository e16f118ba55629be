//! The machine as the outer loop sees it.

use dicta_base::Map;

use super::stack::WINDOW;
use crate::bytecode::{Liveness, Location, Operand, Reg};
use crate::compile::{Linker, Retention};
use crate::heap::{CodeId, Pc, Value};
use crate::optimise::Globals;
use crate::primitives::Runtime;
use crate::threads::Context;

/// How many calls are made between two looks at the clock and at Ctrl-C: about a millisecond.
pub(super) const QUANTUM: u32 = 1 << 15;

pub(crate) struct Machine<'a, 'h> {
    pub(super) runtime: &'a mut Runtime<'h>,
    pub(super) globals: Globals<'a>,
    pub(super) linker: &'a mut Linker,
    pub(super) liveness: &'a mut Liveness,
    pub(super) retention: Retention,
    /// The running thread's stack. Between threads it has no frame, and its base is zero.
    pub(super) context: Context,
    /// The most words that a thread's frames may take.
    pub(super) stack_limit: usize,
    pub(super) turn: Turn,
    /// The code that resumes a frame, by where it stopped and the register that it was waiting for.
    pub(super) resumers: Map<(Pc, Option<Reg>), CodeId>,
}

/// What decides when the running thread gives way.
pub(super) struct Turn {
    pub(super) fuel: u32,
    /// Whether the thread has yet to have a whole quantum.
    pub(super) is_new: bool,
    /// Whether Ctrl-C has been seen, and not yet thrown to the main thread.
    pub(super) is_interrupted: bool,
    /// A stack for the next thread, when the last one takes its own along.
    pub(super) spare_stack: Option<Vec<u64>>,
}

impl<'a, 'h> Machine<'a, 'h> {
    pub(crate) fn new(
        runtime: &'a mut Runtime<'h>,
        globals: Globals<'a>,
        linker: &'a mut Linker,
        liveness: &'a mut Liveness,
        retention: Retention,
    ) -> Self {
        let stack_words = runtime.settings.limits.stack_bytes / size_of::<u64>() as u64;
        let stack_limit = usize::try_from(stack_words).unwrap_or(usize::MAX);
        Self {
            runtime,
            globals,
            linker,
            liveness,
            retention,
            context: Context {
                stack: new_stack(stack_limit),
                ..Context::default()
            },
            stack_limit,
            turn: Turn {
                fuel: QUANTUM,
                is_new: true,
                is_interrupted: false,
                spare_stack: None,
            },
            resumers: Map::default(),
        }
    }

    /// A register of the top frame, or a constant.
    pub(super) fn value(&self, operand: impl Into<Operand>) -> Value {
        match operand.into().location() {
            Location::Register(reg) => Value(self.context.stack[self.context.base + reg.index()]),
            Location::Constant(slot) => self.linker.constants[slot.index()],
        }
    }

    pub(super) fn set(&mut self, reg: Reg, value: Value) {
        self.context.stack[self.context.base + reg.index()] = value.0;
    }
}

pub(super) fn new_stack(limit: usize) -> Vec<u64> {
    vec![0; WINDOW + limit.clamp(64, WINDOW)]
}
