//! The command line, the environment, the clocks and the end of the program.

use std::env::consts;
use std::iter;
use std::time::Duration;

use super::definition::{Outcome, Primitive};
use super::interrupt::Interrupt;
use super::runtime::Runtime;
use crate::heap::Value;
use crate::host::Host;
use crate::settings::Ending;

fn command_line(runtime: &mut Runtime<'_>, _: &[Value]) -> Outcome {
    let settings = &runtime.settings;
    let mut words = Vec::new();
    for word in iter::once(&settings.program_name).chain(&settings.arguments) {
        words.push(runtime.heap.new_system_string(word));
    }
    Ok(runtime.heap.new_list(words, Value::NIL))
}

fn environment(runtime: &mut Runtime<'_>, _: &[Value]) -> Outcome {
    let heap = &mut runtime.heap;
    let mut pairs = Vec::new();
    for (name, value) in runtime.host.environment() {
        let name = heap.new_system_string(&name);
        let value = heap.new_system_string(&value);
        pairs.push(heap.new_pair(name, value));
    }
    Ok(heap.new_list(pairs, Value::NIL))
}

fn clock(runtime: &mut Runtime<'_>, read: fn(&mut dyn Host) -> Duration) -> Outcome {
    let nanoseconds = read(runtime.host).as_nanos();
    Ok(runtime.heap.new_int(nanoseconds as i64))
}

fn exit(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let ending = match runtime.heap.int(arguments[0]) {
        status @ 0..=255 => Ending::Status(status as u8),
        signal @ -127..0 => Ending::Signal(-signal as u8),
        _ => Ending::Status(255),
    };
    Err(Interrupt::Exit(ending))
}

pub(super) const ALL: &[Primitive] = &[
    Primitive::action("processorNanoseconds", 0, |rt, _| {
        clock(rt, |host| host.processor_time())
    }),
    Primitive::action("calendarNanoseconds", 0, |rt, _| {
        clock(rt, |host| host.calendar_time())
    }),
    Primitive::action("monotonicNanoseconds", 0, |rt, _| {
        clock(rt, |host| host.monotonic_time())
    }),
    Primitive::action("entropy", 0, |rt, _| {
        Ok(rt.heap.new_int(rt.host.entropy() as i64))
    }),
    Primitive::action("initialCommandLine", 0, command_line),
    Primitive::action("initialEnvironment", 0, environment),
    Primitive::action("executableOrEmpty", 0, |rt, _| {
        let path = rt.host.executable().unwrap_or_default();
        Ok(rt.heap.new_system_string(&path))
    }),
    Primitive::pure("systemName", 0, |rt, _| {
        Ok(rt.heap.new_string(consts::OS, Value::NIL))
    }),
    Primitive::pure("processorName", 0, |rt, _| {
        Ok(rt.heap.new_string(consts::ARCH, Value::NIL))
    }),
    Primitive::action("collectGarbage", 0, |rt, _| {
        rt.heap.demand_full_collection();
        Ok(Value::UNIT)
    }),
    Primitive::action("exitProgram", 1, exit),
];
