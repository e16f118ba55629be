//! References and vectors. A reference is laid out as a constructor with one field.

use super::Effect::{Action, Pure};
use super::{Form, Interrupt, Outcome, Primitive, Runtime};
use crate::heap::Value;

fn new_vector(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let heap = &mut runtime.heap;
    let (length, element) = (
        heap.int(arguments[0]).max(0) as u64,
        heap.follow(arguments[1]),
    );
    if !heap.could_hold(length) {
        return Err(Interrupt::HeapExhausted);
    }
    Ok(heap.new_vector(length as usize, |_, _| element))
}

fn clone_vector(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let (heap, vector) = (&mut runtime.heap, arguments[0]);
    Ok(heap.new_vector(heap.vector_length(vector), |heap, index| {
        heap.field(vector, 1 + index)
    }))
}

fn same(_: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    Ok(Value::bool(arguments[0] == arguments[1]))
}

pub(super) const ALL: &[Primitive] = &[
    Primitive::new("newRef", 1, Action, Form::NewRef).lazy_in_last(1),
    Primitive::new("readRef", 1, Action, Form::ReadRef),
    Primitive::new("writeRef", 2, Action, Form::WriteRef).lazy_in_last(1),
    Primitive::pure("sameRef", 2, same),
    // The length is a vector's first word.
    Primitive::new("vectorLength", 1, Pure, Form::ReadRef),
    Primitive::new("indexVector", 2, Pure, Form::ReadVector),
    Primitive::action("newVector", 2, new_vector).lazy_in_last(1),
    Primitive::new("readVector", 2, Action, Form::ReadVector),
    Primitive::new("writeVector", 3, Action, Form::WriteVector).lazy_in_last(1),
    Primitive::action("cloneVector", 1, clone_vector),
    Primitive::pure("sameVector", 2, same),
];
