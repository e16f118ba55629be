//! What stops a primitive, and the values of `Dicta.Prim.Fault` that the evaluator builds.

use dicta_core::FailureKind;

use crate::error::Error;
use crate::heap::{Heap, Shortage, Tag, Value};
use crate::io::Problem;
use crate::settings::Ending;

/// Why the running thread cannot go on with its next instruction.
pub(crate) enum Interrupt {
    /// Raises this fault. The thunks under evaluation will raise it too.
    Raise(Value),
    /// Raises this fault from outside. The thunks under evaluation can be resumed.
    RaiseAsynchronously(Value),
    /// The thread has blocked, yielded or finished.
    Switch,
    /// The instruction is to be run again after a full collection.
    CollectFirst,
    Exit(Ending),
    Abandon(Box<Error>),
}

/// The constructors of the library's `Fault` that have no fields, by position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    DividedByZero = 2,
    Overflowed = 3,
    Looped = 11,
    StackExhausted = 12,
    HeapExhausted = 13,
    Interrupted = 15,
    AbandonedOnMVar = 16,
    AbandonedInTransaction = 17,
    AllowanceSpent = 18,
}

const ERROR_CALLED: Tag = Tag(1);
const IO_FAILED: Tag = Tag(14);

/// The constructor of the library's `Fault` that holds the message of such a failure.
pub(crate) fn failure_tag(kind: FailureKind) -> Tag {
    match kind {
        FailureKind::PatternMatch => Tag(6),
        FailureKind::RecordSelector => Tag(7),
        FailureKind::RecordConstruction => Tag(8),
        FailureKind::RecordUpdate => Tag(9),
        FailureKind::NoMethod => Tag(10),
    }
}

impl Fault {
    pub(crate) fn value(self) -> Value {
        Value::nullary(Tag(self as u16))
    }
}

impl From<Fault> for Interrupt {
    fn from(fault: Fault) -> Self {
        Self::Raise(fault.value())
    }
}

impl From<Shortage> for Interrupt {
    fn from(shortage: Shortage) -> Self {
        match shortage {
            Shortage::Garbage => Self::CollectFirst,
            Shortage::Exhausted => Fault::HeapExhausted.into(),
        }
    }
}

impl Interrupt {
    /// For an index that the library has not checked, as in `unsafeAt`.
    pub(crate) fn out_of_range(heap: &mut Heap) -> Self {
        let message = heap.new_string("index out of range", Value::NIL);
        let empty_call_stack = Value::nullary(Tag(0));
        Self::Raise(heap.new_data(ERROR_CALLED, &[message, empty_call_stack]))
    }

    /// `operation` is what `System.IO` calls it, and `name` is that of the file or handle.
    pub(super) fn io_failed(
        heap: &mut Heap,
        problem: &Problem,
        operation: &str,
        name: &[u8],
        handle: Option<Value>,
    ) -> Self {
        let fields = [
            Value::nullary(Tag(problem.failure() as u16)),
            heap.new_string(operation, Value::NIL),
            heap.new_string(&problem.description(), Value::NIL),
            heap.new_int(problem.system_code().unwrap_or(0).into()),
            heap.new_system_string(name),
            heap.new_list(handle, Value::NIL),
        ];
        Self::Raise(heap.new_data(IO_FAILED, &fields))
    }
}
