//! `MVar`s: a cell that may be empty, and a queue of the threads that wait for it.
//!
//! The thread that changes the cell also completes the operation of the next in the queue. No third
//! thread can get in between, which makes an `MVar` fair.

use super::definition::{Outcome, Primitive};
use super::interrupt::Interrupt;
use super::runtime::Runtime;
use crate::heap::{Tag, Value};
use crate::threads::{Resumption, ThreadId, Ticket, Wait, Waiter};

// The fields of an `MVar`.
const CONTENT: usize = 0;
const FIRST: usize = 1;
const LAST: usize = 2;

// The fields of an entry of its queue, whose tag says what the thread wants.
const THREAD: usize = 0;
const TICKET: usize = 1;
const OFFERED: usize = 2;
const NEXT: usize = 3;

const TAKE: Tag = Tag(0);
const PUT: Tag = Tag(1);
const READ: Tag = Tag(2);

/// An empty cell, or the end of a queue. No program can build this constructor.
const VACANT: Value = Value::nullary(Tag::DONE);

fn waiter(runtime: &Runtime<'_>, entry: Value) -> Waiter {
    Waiter {
        thread: ThreadId::of(runtime.heap.field(entry, THREAD)),
        ticket: Ticket(runtime.heap.field(entry, TICKET).as_small()),
    }
}

/// The first entry whose thread still waits, after dropping those before it.
fn first_waiting(runtime: &mut Runtime<'_>, mvar: Value) -> Option<Value> {
    loop {
        let entry = runtime.heap.field(mvar, FIRST);
        if entry == VACANT {
            return None;
        }
        if runtime.threads.is_waiting(waiter(runtime, entry)) {
            return Some(entry);
        }
        drop_first(runtime, mvar, entry);
    }
}

fn drop_first(runtime: &mut Runtime<'_>, mvar: Value, entry: Value) {
    let next = runtime.heap.field(entry, NEXT);
    runtime.heap.set_field(mvar, FIRST, next);
    if next == VACANT {
        runtime.heap.set_field(mvar, LAST, VACANT);
    }
}

fn serve(runtime: &mut Runtime<'_>, mvar: Value, entry: Value, result: Value) {
    drop_first(runtime, mvar, entry);
    let thread = waiter(runtime, entry).thread;
    runtime.threads.wake(thread, Resumption::Return(result));
}

/// Blocks the running thread in the queue.
fn enqueue(
    runtime: &mut Runtime<'_>,
    mvar: Value,
    request: Tag,
    offered: Value,
    wait: Wait,
) -> Outcome {
    let first = first_waiting(runtime, mvar);
    let Waiter { thread, ticket } = runtime.block(wait)?;
    let heap = &mut runtime.heap;
    let entry = heap.new_data(
        request,
        &[thread.value(), Value::small(ticket.0), offered, VACANT],
    );
    match first {
        None => {
            heap.set_field(mvar, FIRST, entry);
            heap.set_field(mvar, LAST, entry);
        }
        // A reader sees the very next value, whoever was waiting to take it.
        Some(first) if request == READ => {
            heap.set_field(entry, NEXT, first);
            heap.set_field(mvar, FIRST, entry);
        }
        Some(_) => {
            heap.set_field(heap.field(mvar, LAST), NEXT, entry);
            heap.set_field(mvar, LAST, entry);
        }
    }
    Err(Interrupt::Switch)
}

fn try_read(runtime: &Runtime<'_>, mvar: Value) -> Option<Value> {
    Some(runtime.heap.field(mvar, CONTENT)).filter(|&content| content != VACANT)
}

fn try_take(runtime: &mut Runtime<'_>, mvar: Value) -> Option<Value> {
    let content = try_read(runtime, mvar)?;
    let mut replacement = VACANT;
    if let Some(entry) = first_waiting(runtime, mvar) {
        debug_assert_eq!(entry.tag(), PUT);
        replacement = runtime.heap.field(entry, OFFERED);
        serve(runtime, mvar, entry, Value::UNIT);
    }
    runtime.heap.set_field(mvar, CONTENT, replacement);
    Some(content)
}

fn try_put(runtime: &mut Runtime<'_>, mvar: Value, value: Value) -> bool {
    if try_read(runtime, mvar).is_some() {
        return false;
    }
    while let Some(entry) = first_waiting(runtime, mvar) {
        serve(runtime, mvar, entry, value);
        if entry.tag() == TAKE {
            return true;
        }
    }
    runtime.heap.set_field(mvar, CONTENT, value);
    true
}

fn take(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    match try_take(runtime, arguments[0]) {
        Some(content) => Ok(content),
        None => enqueue(runtime, arguments[0], TAKE, VACANT, Wait::MVar),
    }
}

fn read(runtime: &mut Runtime<'_>, mvar: Value, wait: Wait) -> Outcome {
    match try_read(runtime, mvar) {
        Some(content) => Ok(content),
        None => enqueue(runtime, mvar, READ, VACANT, wait),
    }
}

fn put(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    if try_put(runtime, arguments[0], arguments[1]) {
        return Ok(Value::UNIT);
    }
    enqueue(runtime, arguments[0], PUT, arguments[1], Wait::MVar)
}

pub(super) const ALL: &[Primitive] = &[
    Primitive::action("newEmptyMVar", 0, |rt, _| {
        Ok(rt.heap.new_data(Tag::SOLE, &[VACANT; 3]))
    }),
    Primitive::action("takeMVar", 1, take),
    Primitive::action("readMVar", 1, |rt, xs| read(rt, xs[0], Wait::MVar)),
    Primitive::action("awaitChange", 1, |rt, xs| {
        read(rt, xs[0], Wait::Transaction)
    }),
    Primitive::action("putMVar", 2, put).lazy_in_last(1),
    Primitive::action("tryTakeMVar", 1, |rt, xs| {
        let content = try_take(rt, xs[0]);
        Ok(rt.heap.new_maybe(content))
    }),
    Primitive::action("tryReadMVar", 1, |rt, xs| {
        let content = try_read(rt, xs[0]);
        Ok(rt.heap.new_maybe(content))
    }),
    Primitive::action("tryPutMVar", 2, |rt, xs| {
        Ok(Value::bool(try_put(rt, xs[0], xs[1])))
    })
    .lazy_in_last(1),
];
