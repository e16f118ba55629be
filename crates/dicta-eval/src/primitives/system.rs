//! The command line, the environment, the clock and the exit status.

use std::time::Duration;

use super::{Interrupt, Outcome, Primitive, Runtime};
use crate::heap::Value;

fn command_line(runtime: &mut Runtime<'_>, _: &[Value]) -> Outcome {
    let Runtime {
        heap,
        program_name,
        arguments,
        ..
    } = runtime;
    let words = std::iter::once(&*program_name).chain(arguments.iter());
    let words: Vec<Value> = words.map(|word| heap.new_text(word, Value::NIL)).collect();
    Ok(heap.new_list(words.into_iter(), Value::NIL))
}

fn environment(runtime: &mut Runtime<'_>, _: &[Value]) -> Outcome {
    let heap = &mut runtime.heap;
    let pairs: Vec<Value> = std::env::vars_os()
        .map(|(name, value)| {
            let [name, value] =
                [name, value].map(|text| heap.new_text(&text.to_string_lossy(), Value::NIL));
            heap.new_pair(name, value)
        })
        .collect();
    Ok(heap.new_list(pairs.into_iter(), Value::NIL))
}

#[cfg(unix)]
fn processor_time() -> Duration {
    rustix::time::clock_gettime(rustix::time::ClockId::ProcessCPUTime)
        .try_into()
        .unwrap_or_default()
}

/// The time since the first call stands in for it.
#[cfg(not(unix))]
fn processor_time() -> Duration {
    static START: std::sync::LazyLock<std::time::Instant> =
        std::sync::LazyLock::new(std::time::Instant::now);
    START.elapsed()
}

pub(super) const ALL: &[Primitive] = &[
    Primitive::action("processorNanoseconds", 0, |rt, _| {
        Ok(rt.heap.new_int(processor_time().as_nanos() as i64))
    }),
    Primitive::action("calendarNanoseconds", 0, |rt, _| {
        let elapsed = std::time::UNIX_EPOCH.elapsed().unwrap_or_default();
        Ok(rt.heap.new_int(elapsed.as_nanos() as i64))
    }),
    Primitive::action("entropy", 0, |rt, _| {
        let bits = std::hash::BuildHasher::hash_one(&std::hash::RandomState::new(), ());
        Ok(rt.heap.new_int(bits as i64))
    }),
    Primitive::action("initialCommandLine", 0, command_line),
    Primitive::action("initialEnvironment", 0, environment),
    Primitive::action("exitProgram", 1, |rt, xs| {
        Err(Interrupt::Exit(rt.heap.int(xs[0]).clamp(0, 255) as i32))
    }),
];
