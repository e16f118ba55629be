//! The command line, the environment and the exit status.

use super::{Interrupt, Outcome, Primitive, Runtime};
use crate::heap::Value;

fn command_line(runtime: &mut Runtime<'_>, _: &[Value]) -> Outcome {
    let Runtime { heap, program_name, arguments, .. } = runtime;
    let words = std::iter::once(&*program_name).chain(arguments.iter());
    let words: Vec<Value> = words.map(|word| heap.new_text(word, Value::NIL)).collect();
    Ok(heap.new_list(words.into_iter(), Value::NIL))
}

fn environment(runtime: &mut Runtime<'_>, _: &[Value]) -> Outcome {
    let heap = &mut runtime.heap;
    let pairs: Vec<Value> = std::env::vars_os()
        .map(|(name, value)| {
            let [name, value] = [name, value].map(|text| heap.new_text(&text.to_string_lossy(), Value::NIL));
            heap.new_pair(name, value)
        })
        .collect();
    Ok(heap.new_list(pairs.into_iter(), Value::NIL))
}

pub(super) const ALL: &[Primitive] = &[
    Primitive::action("initialCommandLine", 0, command_line),
    Primitive::action("initialEnvironment", 0, environment),
    Primitive::action("exitProgram", 1, |rt, xs| Err(Interrupt::Exit(rt.heap.int(xs[0]).clamp(0, 255) as i32))),
];
