//! The primitives on handles: conversions between Haskell's values and the operations of [`crate::io`].

use std::io::SeekFrom;
use std::time::Duration;

use super::{Interrupt, Outcome, Primitive, Runtime};
use crate::heap::{Heap, Kind, Value};
use crate::io::{Buffering, Encoding, Handle, HandleId, IoFault, Mode, Problem, State};
use crate::ir::Tag;

impl From<IoFault> for Interrupt {
    fn from(fault: IoFault) -> Self {
        if fault.is_closed_output() {
            Self::Exit(0)
        } else {
            Self::Io(Box::new(fault))
        }
    }
}

/// Runs an operation on the handle that is the first argument. `name` is what `System.IO` calls it.
fn with_handle(
    runtime: &mut Runtime<'_>,
    arguments: &[Value],
    name: &'static str,
    operation: impl FnOnce(&mut Handle<'_>, &mut Heap) -> Result<Value, Problem>,
) -> Outcome {
    let id = HandleId(arguments[0].as_small() as usize);
    Ok(runtime
        .handles
        .perform(id, name, |handle| operation(handle, &mut runtime.heap))?)
}

fn ask(
    runtime: &mut Runtime<'_>,
    arguments: &[Value],
    name: &'static str,
    question: fn(&mut Handle<'_>) -> Result<bool, Problem>,
) -> Outcome {
    with_handle(runtime, arguments, name, |handle, _| {
        question(handle).map(Value::bool)
    })
}

fn command(
    runtime: &mut Runtime<'_>,
    arguments: &[Value],
    name: &'static str,
    operation: impl FnOnce(&mut Handle<'_>) -> Result<(), Problem>,
) -> Outcome {
    with_handle(runtime, arguments, name, |handle, _| {
        operation(handle).map(|()| Value::UNIT)
    })
}

fn character(c: char) -> Value {
    Value::small(u32::from(c).into())
}

fn open(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let mode = [
        Mode::Read,
        Mode::Write,
        Mode::Append,
        Mode::ReadWrite,
        Mode::Create,
    ][usize::from(arguments[1].tag().0)];
    let id = runtime
        .handles
        .open(runtime.heap.text(arguments[0]), mode)?;
    Ok(Value::small(id.0 as i64))
}

const UNBUFFERED: i64 = -2;
const LINE_BUFFERED: i64 = -1;

fn buffering(handle: &mut Handle<'_>, heap: &mut Heap) -> Result<Value, Problem> {
    Ok(heap.new_int(match handle.buffering()? {
        Buffering::None => UNBUFFERED,
        Buffering::Lines => LINE_BUFFERED,
        Buffering::Blocks(size) => size.unwrap_or(0) as i64,
    }))
}

fn set_buffering(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let buffering = match runtime.heap.int(arguments[1]) {
        ..=UNBUFFERED => Buffering::None,
        LINE_BUFFERED => Buffering::Lines,
        0 => Buffering::Blocks(None),
        size => Buffering::Blocks(Some(size as usize)),
    };
    command(runtime, arguments, "hSetBuffering", |handle| {
        handle.set_buffering(buffering)
    })
}

fn set_binary(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let encoding = if arguments[1] == Value::bool(true) {
        Encoding::Bytes
    } else {
        Encoding::Utf8
    };
    command(runtime, arguments, "hSetBinaryMode", |handle| {
        handle.set_encoding(encoding)
    })
}

fn set_size(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let size = runtime.heap.int(arguments[1]);
    command(runtime, arguments, "hSetFileSize", |handle| {
        handle.set_size(size as u64)
    })
}

fn seek(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let offset = runtime.heap.int(arguments[2]);
    let origins = [
        SeekFrom::Start(offset as u64),
        SeekFrom::Current(offset),
        SeekFrom::End(offset),
    ];
    command(runtime, arguments, "hSeek", |handle| {
        handle.seek(origins[usize::from(arguments[1].tag().0)])
    })
}

fn wait_for_input(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let patience =
        u64::try_from(runtime.heap.int(arguments[1])).map_or(Duration::MAX, Duration::from_millis);
    with_handle(runtime, arguments, "hWaitForInput", |handle, _| {
        handle.wait_for_input(patience).map(Value::bool)
    })
}

fn read_chunk(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    with_handle(runtime, arguments, "hGetContents", |handle, heap| {
        Ok(handle
            .read_chunk()?
            .map_or(Value::NIL, |text| heap.new_text(&text, arguments[1])))
    })
}

fn write_evaluated(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    with_handle(runtime, arguments, "hPutStr", |handle, heap| {
        let mut rest = arguments[1];
        // A cyclic text never ends, which is right: so does writing it.
        handle.write(std::iter::from_fn(|| {
            let head =
                (rest.is(Kind::Data) && rest.tag() == Tag::CONS).then(|| heap.field(rest, 0))?;
            head.is(Kind::Small).then(|| rest = heap.field(rest, 1))?;
            Some(head.as_small() as u32)
        }))?;
        Ok(rest)
    })
}

pub(super) const ALL: &[Primitive] = &[
    Primitive::action("openEvaluated", 2, open),
    Primitive::action("closeHandle", 1, |rt, xs| {
        command(rt, xs, "hClose", |handle| handle.close())
    }),
    Primitive::pure("handleName", 1, |rt, xs| {
        with_handle(rt, xs, "show", |handle, heap| {
            Ok(heap.new_text(&handle.name, Value::NIL))
        })
    }),
    Primitive::action("handleIsOpen", 1, |rt, xs| {
        ask(rt, xs, "hIsOpen", |h| Ok(h.state == State::Open))
    }),
    Primitive::action("handleIsClosed", 1, |rt, xs| {
        ask(rt, xs, "hIsClosed", |h| Ok(h.state == State::Closed))
    }),
    Primitive::action("handleIsReadable", 1, |rt, xs| {
        ask(rt, xs, "hIsReadable", |h| h.mode().map(Mode::reads))
    }),
    Primitive::action("handleIsWritable", 1, |rt, xs| {
        ask(rt, xs, "hIsWritable", |h| h.mode().map(Mode::writes))
    }),
    Primitive::action("handleIsSeekable", 1, |rt, xs| {
        ask(rt, xs, "hIsSeekable", |h| h.is_seekable())
    }),
    Primitive::action("handleIsTerminal", 1, |rt, xs| {
        ask(rt, xs, "hIsTerminalDevice", |h| h.is_terminal())
    }),
    Primitive::action("handleEchoes", 1, |rt, xs| {
        ask(rt, xs, "hGetEcho", |h| h.echoes())
    }),
    Primitive::action("setHandleEcho", 2, |rt, xs| {
        command(rt, xs, "hSetEcho", |h| {
            h.set_echo(xs[1] == Value::bool(true))
        })
    }),
    Primitive::action("handleBuffering", 1, |rt, xs| {
        with_handle(rt, xs, "hGetBuffering", buffering)
    }),
    Primitive::action("setHandleBuffering", 2, set_buffering),
    Primitive::action("handleIsBinary", 1, |rt, xs| {
        ask(
            rt,
            xs,
            "hGetEncoding",
            |h| Ok(h.encoding == Encoding::Bytes),
        )
    }),
    Primitive::action("setHandleBinary", 2, set_binary),
    Primitive::action("handleSize", 1, |rt, xs| {
        with_handle(rt, xs, "hFileSize", |handle, heap| {
            Ok(heap.new_int(handle.size()? as i64))
        })
    }),
    Primitive::action("setHandleSize", 2, set_size),
    Primitive::action("handlePosition", 1, |rt, xs| {
        with_handle(rt, xs, "hGetPosn", |handle, heap| {
            Ok(heap.new_int(handle.position()? as i64))
        })
    }),
    Primitive::action("seekHandle", 3, seek),
    Primitive::action("handleAtEnd", 1, |rt, xs| {
        ask(rt, xs, "hIsEOF", |h| h.is_at_end())
    }),
    Primitive::action("waitForInput", 2, wait_for_input),
    Primitive::action("readChar", 1, |rt, xs| {
        with_handle(rt, xs, "hGetChar", |h, _| h.read_char().map(character))
    }),
    Primitive::action("peekChar", 1, |rt, xs| {
        with_handle(rt, xs, "hLookAhead", |h, _| h.peek_char().map(character))
    }),
    Primitive::action("readLine", 1, |rt, xs| {
        with_handle(rt, xs, "hGetLine", |handle, heap| {
            Ok(heap.new_text(&handle.read_line()?, Value::NIL))
        })
    }),
    Primitive::action("semiCloseHandle", 1, |rt, xs| {
        command(rt, xs, "hGetContents", |h| h.semi_close())
    }),
    Primitive::action("readChunk", 2, read_chunk).lazy_in_last(1),
    Primitive::action("writeChar", 2, |rt, xs| {
        command(rt, xs, "hPutChar", |h| h.write([xs[1].as_small() as u32]))
    }),
    Primitive::action("flushHandle", 1, |rt, xs| {
        command(rt, xs, "hFlush", |h| h.flush())
    }),
    Primitive::action("writeEvaluated", 2, write_evaluated),
];
