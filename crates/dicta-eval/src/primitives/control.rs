//! Raising and catching, threads, and exceptions from one thread to another.

use std::time::Duration;

use super::definition::{Effect, Form, Outcome, Primitive};
use super::interrupt::{Fault, Interrupt};
use super::runtime::Runtime;
use crate::heap::{Tag, Value};
use crate::threads::{Delivery, Masking, Resumption, Status, ThreadId, Wait};

/// About how many words a thread takes outside the heap.
const THREAD_WORDS: usize = 32;

fn raise(_: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    Err(Interrupt::Raise(arguments[0]))
}

fn set_masking(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let masking = Masking::of(arguments[0]);
    runtime.set_masking(masking);
    if masking == Masking::Unmasked
        && let Some(fault) = runtime.threads.take_pending()
    {
        return Err(Interrupt::RaiseAsynchronously(fault));
    }
    Ok(Value::UNIT)
}

fn exchange_masking(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let before = runtime.masking();
    set_masking(runtime, arguments)?;
    Ok(Value::nullary(before.tag()))
}

fn fork(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let masking = runtime.masking();
    runtime.heap.charge(THREAD_WORDS);
    let thread = runtime.threads.spawn(arguments[0], masking);
    Ok(thread.ok_or(Fault::HeapExhausted)?.value())
}

fn yield_turn(runtime: &mut Runtime<'_>, _: &[Value]) -> Outcome {
    let threads = &mut runtime.threads;
    threads.poll(runtime.host, &runtime.heap);
    threads.thread_mut(threads.current).resumption = Resumption::Return(Value::UNIT);
    threads.requeue();
    Err(Interrupt::Switch)
}

fn delay(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let microseconds = runtime.heap.int(arguments[0]).max(0) as u64;
    let now = runtime.host.monotonic_time();
    runtime.block(Wait::Time(
        now.saturating_add(Duration::from_micros(microseconds)),
    ))?;
    Err(Interrupt::Switch)
}

fn throw_to(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let target = ThreadId::of(arguments[0]);
    let fault = arguments[1];
    // A thread's own exception arrives even if it is masked.
    if target == runtime.threads.current {
        return Err(Interrupt::RaiseAsynchronously(fault));
    }
    if runtime.threads.try_throw(target, fault) == Delivery::Done {
        return Ok(Value::UNIT);
    }
    let thrower = runtime.block(Wait::Delivery)?;
    runtime.threads.throw_later(target, fault, Some(thrower));
    Err(Interrupt::Switch)
}

/// Gives a constructor of the library's `Activity`.
fn activity(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let position = match runtime.threads.thread(ThreadId::of(arguments[0])).status {
        Status::Runnable => 0,
        Status::Finished => 1,
        Status::Blocked(Wait::MVar) => 2,
        Status::Blocked(Wait::Transaction) => 3,
        Status::Blocked(Wait::Thunk(_)) => 4,
        Status::Blocked(Wait::Delivery) => 5,
        Status::Blocked(Wait::Time(_) | Wait::Input(_)) => 6,
    };
    Ok(Value::nullary(Tag(position)))
}

fn all_threads(runtime: &mut Runtime<'_>, _: &[Value]) -> Outcome {
    let threads = runtime
        .threads
        .table
        .indices()
        .into_iter()
        .map(|index| ThreadId(index).value());
    Ok(runtime.heap.new_list(threads, Value::NIL))
}

pub(super) const ALL: &[Primitive] = &[
    Primitive::new("raise", 1, Effect::Raises, Form::Call(raise)).lazy_in_last(1),
    Primitive::new("$fail", 1, Effect::Raises, Form::Call(raise)).lazy_in_last(1),
    Primitive::action("raiseIO", 1, raise).lazy_in_last(1),
    Primitive::new("catchIO", 2, Effect::Action, Form::Catch).lazy_in_last(2),
    Primitive::new("$barrier", 0, Effect::Action, Form::Nothing),
    Primitive::action("getMasking", 0, |rt, _| {
        Ok(Value::nullary(rt.masking().tag()))
    }),
    Primitive::action("setMasking", 1, set_masking),
    Primitive::action("exchangeMasking", 1, exchange_masking),
    Primitive::action("forkThread", 1, fork).lazy_in_last(1),
    Primitive::action("yieldThread", 0, yield_turn),
    Primitive::action("delayThread", 1, delay),
    Primitive::action("raiseInThread", 2, throw_to),
    Primitive::action("currentThread", 0, |rt, _| Ok(rt.threads.current.value())),
    Primitive::action("wasInterrupted", 0, |rt, _| {
        Ok(Value::bool(
            rt.threads.thread(rt.threads.current).was_interrupted,
        ))
    }),
    Primitive::action("allocationCounter", 0, |rt, _| {
        let bytes = rt.allowance().bytes;
        Ok(rt.heap.new_int(bytes))
    }),
    Primitive::action("writeAllocationCounter", 1, |rt, xs| {
        rt.allowance().bytes = rt.heap.int(xs[0]);
        Ok(Value::UNIT)
    }),
    Primitive::action("limitAllocation", 1, |rt, xs| {
        rt.allowance().is_enforced = xs[0].is_true();
        Ok(Value::UNIT)
    }),
    Primitive::action("allThreads", 0, all_threads),
    Primitive::action("threadActivity", 1, activity),
    Primitive::pure("threadNumber", 1, |rt, xs| {
        Ok(Value::small(rt.threads.thread(ThreadId::of(xs[0])).number))
    }),
    Primitive::action("getThreadLabel", 1, |rt, xs| {
        Ok(rt.threads.thread(ThreadId::of(xs[0])).label)
    }),
    Primitive::action("setThreadLabel", 2, |rt, xs| {
        rt.threads.thread_mut(ThreadId::of(xs[0])).label = xs[1];
        Ok(Value::UNIT)
    }),
];
