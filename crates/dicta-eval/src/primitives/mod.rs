//! The operations that the library declares with `foreign import prim`, a table for each of its `Dicta.Prim` modules.
//!
//! Those that only rearrange values, like `seq` and `bindIO`, are expressions instead: see [`crate::erase`].

mod decimal;
mod fault;
mod float;
mod handle;
mod int;
mod integer;
mod mutable;
mod system;
mod transcendental;
mod unicode;
mod wide;

use std::sync::LazyLock;

pub(crate) use self::fault::{Interrupt, failure_tag};
pub(crate) use self::float::{RealOp, RealResult};
pub(crate) use self::int::IntOp;
use crate::Settings;
use crate::heap::{Heap, Value};
use crate::io::Handles;

pub(crate) const MAX_ARITY: usize = 3;

/// What primitives act on.
pub(crate) struct Runtime<'a> {
    pub(crate) heap: Heap,
    handles: Handles<'a>,
    program_name: String,
    arguments: Vec<String>,
}

impl<'a> Runtime<'a> {
    pub(crate) fn new(settings: Settings<'a>) -> Self {
        let Settings {
            program_name,
            arguments,
            limits,
            streams,
        } = settings;
        Self {
            heap: Heap::new(limits.heap_bytes),
            handles: Handles::new(streams),
            program_name,
            arguments,
        }
    }

    pub(crate) fn complain(&mut self, message: &str) {
        self.handles
            .complain(&format!("{}: {message}\n", self.program_name));
    }

    /// Flushes every handle, and tells whether nothing was lost.
    pub(crate) fn finish(&mut self) -> bool {
        let failures = self.handles.flush_all();
        failures.iter().for_each(|failure| self.complain(failure));
        failures.is_empty()
    }
}

type Outcome = Result<Value, Interrupt>;
type Run = fn(&mut Runtime<'_>, &[Value]) -> Outcome;

/// What the optimiser may assume of a primitive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Effect {
    /// Takes numbers, cannot fail, and is quick unless they are huge.
    Total,
    /// The same, as long as its second argument is neither 0 nor -1.
    Division,
    /// Has no side effect.
    Pure,
    /// Never returns.
    Raises,
    /// Gives an `IO` result.
    Action,
}

/// How a primitive is compiled.
#[derive(Clone, Copy)]
pub(crate) enum Form {
    Call(Run),
    /// An instruction for small integers, and a call for the others.
    Int(IntOp, Run),
    Real(RealOp),
    TagOf,
    NewRef,
    ReadRef,
    WriteRef,
    ReadVector,
    WriteVector,
    Catch,
}

#[derive(Clone, Copy)]
pub(crate) struct Primitive {
    name: &'static str,
    /// Without the state of the world that an action takes.
    pub(crate) arity: usize,
    /// How many arguments, from the first, are evaluated before it runs.
    pub(crate) strict: usize,
    pub(crate) effect: Effect,
    pub(crate) form: Form,
}

impl Primitive {
    const fn new(name: &'static str, arity: usize, effect: Effect, form: Form) -> Self {
        Self {
            name,
            arity,
            strict: arity,
            effect,
            form,
        }
    }

    const fn total(name: &'static str, arity: usize, run: Run) -> Self {
        Self::new(name, arity, Effect::Total, Form::Call(run))
    }

    const fn pure(name: &'static str, arity: usize, run: Run) -> Self {
        Self::new(name, arity, Effect::Pure, Form::Call(run))
    }

    const fn action(name: &'static str, arity: usize, run: Run) -> Self {
        Self::new(name, arity, Effect::Action, Form::Call(run))
    }

    /// A binary operation on `Int` or `Integer`.
    const fn int(name: &'static str, effect: Effect, op: IntOp, slow: Run) -> Self {
        Self::new(name, 2, effect, Form::Int(op, slow))
    }

    /// Leaves the last `count` arguments unevaluated.
    const fn lazy_in_last(self, count: usize) -> Self {
        Self {
            strict: self.arity - count,
            ..self
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct PrimitiveId(u16);

static ALL: LazyLock<Vec<Primitive>> = LazyLock::new(|| {
    [
        fault::ALL,
        int::ALL,
        integer::ALL,
        float::ALL,
        transcendental::ALL,
        unicode::ALL,
        mutable::ALL,
        handle::ALL,
        system::ALL,
    ]
    .concat()
});

impl PrimitiveId {
    /// `raise`, first in the first table.
    pub(crate) const RAISE: Self = Self(0);
    /// `raise` for a failed match, which the optimiser need not keep in order with other exceptions.
    pub(crate) const FAIL: Self = Self(1);

    pub(crate) fn named(name: &str) -> Option<Self> {
        ALL.iter()
            .position(|primitive| primitive.name == name)
            .map(|index| Self(index as u16))
    }

    #[inline]
    pub(crate) fn info(self) -> &'static Primitive {
        &ALL[usize::from(self.0)]
    }

    #[inline]
    pub(crate) fn call(self, runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
        match self.info().form {
            Form::Call(run) | Form::Int(_, run) => run(runtime, arguments),
            _ => unreachable!("`{}` is compiled to instructions", self.info().name),
        }
    }
}
