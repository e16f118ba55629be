//! Raising and catching, and the values of `Dicta.Prim.Fault` that the evaluator builds.

use dicta_core::FailureKind;

use super::{Effect, Form, Outcome, Primitive, Runtime};
use crate::Error;
use crate::heap::{Heap, Value};
use crate::io::IoFault;
use crate::ir::Tag;

/// Why the program cannot go on with its next instruction.
pub(crate) enum Interrupt {
    /// A `Fault` that the program built.
    Raised(Value),
    OutOfRange,
    DividedByZero,
    Overflowed,
    Looped,
    StackExhausted,
    HeapExhausted,
    Io(Box<IoFault>),
    /// No handler sees this or the next.
    Exit(i32),
    Abandon(Box<Error>),
}

// The positions of the constructors of `Fault`.
const ERROR_CALLED: Tag = Tag(1);
const DIVIDED_BY_ZERO: Tag = Tag(2);
const OVERFLOWED: Tag = Tag(3);
const LOOPED: Tag = Tag(11);
const STACK_EXHAUSTED: Tag = Tag(12);
const HEAP_EXHAUSTED: Tag = Tag(13);
const IO_FAILED: Tag = Tag(14);

/// The constructor of `Fault` that holds the message of such a failure.
pub(crate) fn failure_tag(kind: FailureKind) -> Tag {
    match kind {
        FailureKind::PatternMatch => Tag(6),
        FailureKind::RecordSelector => Tag(7),
        FailureKind::RecordConstruction => Tag(8),
        FailureKind::RecordUpdate => Tag(9),
        FailureKind::NoMethod => Tag(10),
    }
}

impl Interrupt {
    pub(crate) fn into_fault(self, heap: &mut Heap) -> Value {
        match self {
            Self::Raised(fault) => fault,
            Self::OutOfRange => {
                let (message, empty_call_stack) =
                    (heap.new_text("index out of range", Value::NIL), Value::UNIT);
                heap.new_data(ERROR_CALLED, &[message, empty_call_stack])
            }
            Self::DividedByZero => Value::nullary(DIVIDED_BY_ZERO),
            Self::Overflowed => Value::nullary(OVERFLOWED),
            Self::Looped => Value::nullary(LOOPED),
            Self::StackExhausted => Value::nullary(STACK_EXHAUSTED),
            Self::HeapExhausted => Value::nullary(HEAP_EXHAUSTED),
            Self::Io(fault) => {
                let texts = [fault.operation, &fault.problem.description, &fault.name];
                let [operation, description, name] =
                    texts.map(|text| heap.new_text(text, Value::NIL));
                let handle = heap.new_list(
                    fault.handle.iter().map(|id| Value::small(id.0 as i64)),
                    Value::NIL,
                );
                let kind = Value::nullary(Tag(fault.problem.kind as u16));
                heap.new_data(IO_FAILED, &[kind, operation, description, name, handle])
            }
            Self::Exit(_) | Self::Abandon(_) => unreachable!("the machine stops for these"),
        }
    }
}

fn raise(_: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    Err(Interrupt::Raised(arguments[0]))
}

pub(super) const ALL: &[Primitive] = &[
    Primitive::new("raise", 1, Effect::Raises, Form::Call(raise)).lazy_in_last(1),
    Primitive::new("$fail", 1, Effect::Raises, Form::Call(raise)).lazy_in_last(1),
    Primitive::action("raiseIO", 1, raise).lazy_in_last(1),
    Primitive::new("catchIO", 2, Effect::Action, Form::Catch).lazy_in_last(2),
    Primitive::action("$barrier", 0, |_, _| Ok(Value::UNIT)),
];
