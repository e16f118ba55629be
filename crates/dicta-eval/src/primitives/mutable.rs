//! References, vectors and weak pointers. A reference is laid out as a constructor with one field.

use super::definition::Effect::{Action, Pure};
use super::definition::{Form, Outcome, Primitive};
use super::interrupt::Fault;
use super::runtime::Runtime;
use crate::heap::{Resource, Value};
use crate::weak::Association;

/// About how many words a weak pointer takes outside the heap.
const WEAK_WORDS: usize = 5;

fn new_vector(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let heap = &mut runtime.heap;
    let length = heap.reserve(heap.int(arguments[0]).max(0) as u64)?;
    let element = heap.follow(arguments[1]);
    Ok(heap.new_vector(length, |_, _| element))
}

fn clone_vector(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let heap = &mut runtime.heap;
    let vector = arguments[0];
    let length = heap.reserve(heap.vector_length(vector) as u64)?;
    Ok(heap.new_vector(length, |heap, index| heap.field(vector, 1 + index)))
}

fn new_weak(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let association = Association {
        finalizer: arguments[0],
        key: runtime.heap.follow(arguments[1]),
        value: arguments[2],
    };
    runtime.heap.charge(WEAK_WORDS);
    let index = runtime
        .weak
        .insert(association)
        .ok_or(Fault::HeapExhausted)?;
    Ok(Value::resource(Resource::Weak(index)))
}

fn association<'r>(runtime: &'r mut Runtime<'_>, weak: Value) -> &'r mut Option<Association> {
    match weak.as_resource() {
        Some(Resource::Weak(index)) => &mut runtime.weak.table[index],
        _ => unreachable!("{weak:?} is not a weak pointer"),
    }
}

fn read_weak(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let value = association(runtime, arguments[0]).map(|association| association.value);
    Ok(runtime.heap.new_maybe(value))
}

fn clear_weak(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let cleared = association(runtime, arguments[0]).take();
    Ok(cleared.map_or(Value::NOTHING, |association| association.finalizer))
}

fn stable_number(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let number = runtime.stable.number(runtime.heap.follow(arguments[0]));
    Ok(runtime.heap.new_int(number))
}

pub(super) const ALL: &[Primitive] = &[
    Primitive::new("newRef", 1, Action, Form::NewRef).lazy_in_last(1),
    Primitive::new("readRef", 1, Action, Form::ReadRef),
    Primitive::new("writeRef", 2, Action, Form::WriteRef).lazy_in_last(1),
    Primitive::new("sameRef", 2, Pure, Form::Same),
    // The length is a vector's first word.
    Primitive::new("vectorLength", 1, Pure, Form::ReadRef),
    Primitive::new("indexVector", 2, Pure, Form::ReadVector),
    Primitive::action("newVector", 2, new_vector).lazy_in_last(1),
    Primitive::new("readVector", 2, Action, Form::ReadVector),
    Primitive::new("writeVector", 3, Action, Form::WriteVector).lazy_in_last(1),
    Primitive::action("cloneVector", 1, clone_vector),
    Primitive::new("sameVector", 2, Pure, Form::Same),
    Primitive::new("sameBytes", 2, Pure, Form::Same),
    Primitive::new("sameMVar", 2, Pure, Form::Same),
    Primitive::action("newWeak", 3, new_weak).lazy_in_last(2),
    Primitive::action("readWeak", 1, read_weak),
    Primitive::action("clearWeak", 1, clear_weak),
    Primitive::action("stableNumber", 1, stable_number).lazy_in_last(1),
];
