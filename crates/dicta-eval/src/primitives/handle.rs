//! The primitives on handles, which convert between Haskell's values and [`crate::io`].

use std::io::SeekFrom;

use super::definition::{Outcome, Primitive};
use super::interrupt::Interrupt;
use super::runtime::Runtime;
use crate::heap::{Heap, Resource, Value};
use crate::host::{Lock, Mode};
use crate::io::{Buffering, Encoding, HandleId, Setback, State, Stream};
use crate::settings::Ending;
use crate::threads::Wait;

/// About how many words a handle takes outside the heap.
const HANDLE_WORDS: usize = 1024;

// How the library writes a buffering mode.
const UNBUFFERED: i64 = -2;
const LINE_BUFFERED: i64 = -1;

type Attempt<T = Value> = Result<T, Setback>;

fn handle_id(value: Value) -> HandleId {
    match value.as_resource() {
        Some(Resource::Handle(index)) => HandleId(index),
        _ => unreachable!("{value:?} is not a handle"),
    }
}

/// Runs an operation on the handle that is the first argument. `name` is what `System.IO` calls it.
fn with_handle(
    runtime: &mut Runtime<'_>,
    arguments: &[Value],
    name: &'static str,
    operation: impl FnOnce(&mut Stream<'_>, &mut Heap) -> Attempt,
) -> Outcome {
    let mut stream = runtime
        .handles
        .stream(handle_id(arguments[0]), runtime.host);
    let attempt = operation(&mut stream, &mut runtime.heap);
    conclude(runtime, arguments[0], name, attempt)
}

fn conclude(
    runtime: &mut Runtime<'_>,
    handle: Value,
    name: &'static str,
    attempt: Attempt,
) -> Outcome {
    let id = handle_id(handle);
    Err(match attempt {
        Ok(result) => return Ok(result),
        // As in `dicta run Primes.hs | head`, which is no error.
        Err(Setback::Failed(problem)) if id == HandleId::OUTPUT && problem.is_broken_pipe() => {
            Interrupt::Exit(Ending::SUCCESS)
        }
        Err(Setback::Failed(problem)) => {
            let file = runtime.handles.name(id);
            Interrupt::io_failed(&mut runtime.heap, &problem, name, file, Some(handle))
        }
        Err(Setback::NeedsInput(descriptor)) => {
            runtime.block(Wait::Input(descriptor))?;
            Interrupt::Switch
        }
        Err(Setback::NeedsDescriptor) => Interrupt::CollectFirst,
    })
}

fn ask(
    runtime: &mut Runtime<'_>,
    arguments: &[Value],
    name: &'static str,
    question: fn(&mut Stream<'_>) -> Attempt<bool>,
) -> Outcome {
    with_handle(runtime, arguments, name, |stream, _| {
        question(stream).map(Value::bool)
    })
}

fn command(
    runtime: &mut Runtime<'_>,
    arguments: &[Value],
    name: &'static str,
    operation: impl FnOnce(&mut Stream<'_>, &Heap) -> Attempt<()>,
) -> Outcome {
    with_handle(runtime, arguments, name, |stream, heap| {
        operation(stream, heap).map(|()| Value::UNIT)
    })
}

fn open(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let modes = [
        Mode::Read,
        Mode::Write,
        Mode::Append,
        Mode::ReadWrite,
        Mode::Create,
    ];
    let path = runtime.heap.system_string(arguments[0]);
    let mode = modes[usize::from(arguments[1].tag().0)];
    match runtime.handles.open(runtime.host, &path, mode) {
        Ok(id) => {
            runtime.heap.charge(HANDLE_WORDS);
            Ok(Value::resource(Resource::Handle(id.0)))
        }
        Err(Setback::Failed(problem)) => Err(Interrupt::io_failed(
            &mut runtime.heap,
            &problem,
            "openFile",
            &path,
            None,
        )),
        Err(Setback::NeedsDescriptor | Setback::NeedsInput(_)) => Err(Interrupt::CollectFirst),
    }
}

fn close(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    runtime.threads.wake_readers();
    command(runtime, arguments, "hClose", |stream, _| stream.close())
}

fn duplicate(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    runtime.heap.charge(HANDLE_WORDS);
    let copy = runtime
        .handles
        .duplicate(runtime.host, handle_id(arguments[0]));
    let attempt = copy.map(|id| Value::resource(Resource::Handle(id.0)));
    conclude(runtime, arguments[0], "hDuplicate", attempt)
}

fn redirect(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    runtime.threads.wake_readers();
    let original = handle_id(arguments[0]);
    let target = handle_id(arguments[1]);
    let attempt = runtime.handles.redirect(runtime.host, original, target);
    conclude(
        runtime,
        arguments[0],
        "hDuplicateTo",
        attempt.map(|()| Value::UNIT),
    )
}

fn lock(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let lock = [Lock::Shared, Lock::Exclusive, Lock::Released][usize::from(arguments[1].tag().0)];
    with_handle(runtime, arguments, "hTryLock", |stream, _| {
        stream.lock(lock).map(Value::bool)
    })
}

fn standard_handle(_: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let index = arguments[0].as_small().clamp(0, HandleId::ERROR.0.into());
    Ok(Value::resource(Resource::Handle(index as u32)))
}

fn name(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    Ok(runtime
        .heap
        .new_system_string(runtime.handles.name(handle_id(arguments[0]))))
}

fn buffering(stream: &mut Stream<'_>, heap: &mut Heap) -> Attempt {
    Ok(heap.new_int(match stream.buffering()? {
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
        size => Buffering::Blocks(Some(size as u64)),
    };
    command(runtime, arguments, "hSetBuffering", |stream, _| {
        stream.set_buffering(buffering)
    })
}

fn set_binary(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let encoding = if arguments[1].is_true() {
        Encoding::Bytes
    } else {
        Encoding::Utf8
    };
    command(runtime, arguments, "hSetBinaryMode", |stream, _| {
        stream.handle.encoding = encoding;
        Ok(())
    })
}

fn seek(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let offset = runtime.heap.int(arguments[2]);
    let origins = [
        SeekFrom::Start(offset as u64),
        SeekFrom::Current(offset),
        SeekFrom::End(offset),
    ];
    let position = origins[usize::from(arguments[1].tag().0)];
    command(runtime, arguments, "hSeek", |stream, _| {
        stream.seek(position).map(drop)
    })
}

fn has_input(stream: &mut Stream<'_>) -> Attempt<bool> {
    match stream.peek_char() {
        Ok(_) => Ok(true),
        Err(Setback::NeedsInput(_)) => Ok(false),
        Err(setback) => Err(setback),
    }
}

fn read_chunk(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    with_handle(
        runtime,
        arguments,
        "hGetContents",
        |stream, heap| match stream.read_chunk()? {
            Some(text) => Ok(heap.new_string(&text, arguments[1])),
            None => Ok(Value::NIL),
        },
    )
}

fn read_bytes(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let least = runtime.heap.clamped(arguments[1], isize::MAX as usize);
    let most = runtime.heap.clamped(arguments[2], isize::MAX as usize);
    let name = match least {
        0 => "hGetBufNonBlocking",
        1 => "hGetBufSome",
        _ => "hGetBuf",
    };
    with_handle(runtime, arguments, name, |stream, heap| {
        Ok(heap.pack(stream.read_bytes(least.min(most), most)?))
    })
}

fn read_all_text(stream: &mut Stream<'_>, heap: &mut Heap) -> Attempt {
    let bytes = stream.read_all()?;
    Ok(heap.pack(stream.handle.encoding.decode(&bytes)?.as_bytes()))
}

fn write_text(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    command(runtime, arguments, "hPutStr", |stream, heap| {
        let bytes = heap.contents(arguments[1]);
        match stream.handle.encoding {
            Encoding::Utf8 => stream.write_bytes(bytes),
            Encoding::Bytes => stream.write(String::from_utf8_lossy(bytes).chars().map(u32::from)),
        }
    })
}

fn write_evaluated(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    // `putStr (cycle "ab")` is evaluated all the way round, and must still let others have a turn.
    const MOST: usize = 1 << 8;
    with_handle(runtime, arguments, "hPutStr", |stream, heap| {
        let mut rest = arguments[1];
        let next = || {
            let (head, tail) = heap.uncons(rest)?;
            rest = tail;
            Some(head.as_small() as u32)
        };
        stream.write(std::iter::from_fn(next).take(MOST))?;
        Ok(rest)
    })
}

pub(super) const ALL: &[Primitive] = &[
    Primitive::pure("standardHandle", 1, standard_handle),
    Primitive::action("openEvaluated", 2, open),
    Primitive::action("closeHandle", 1, close),
    Primitive::action("duplicateHandle", 1, duplicate),
    Primitive::action("redirectHandle", 2, redirect),
    Primitive::action("lockHandle", 2, lock),
    Primitive::pure("sameHandle", 2, |_, xs| Ok(Value::bool(xs[0] == xs[1]))),
    Primitive::pure("handleName", 1, name),
    Primitive::action("handleIsOpen", 1, |rt, xs| {
        ask(rt, xs, "hIsOpen", |s| Ok(s.handle.state == State::Open))
    }),
    Primitive::action("handleIsClosed", 1, |rt, xs| {
        ask(rt, xs, "hIsClosed", |s| Ok(s.handle.state == State::Closed))
    }),
    Primitive::action("handleIsReadable", 1, |rt, xs| {
        ask(rt, xs, "hIsReadable", |s| s.mode().map(Mode::reads))
    }),
    Primitive::action("handleIsWritable", 1, |rt, xs| {
        ask(rt, xs, "hIsWritable", |s| s.mode().map(Mode::writes))
    }),
    Primitive::action("handleAppends", 1, |rt, xs| {
        ask(rt, xs, "hShow", |s| Ok(s.mode()? == Mode::Append))
    }),
    Primitive::action("handleIsSeekable", 1, |rt, xs| {
        ask(rt, xs, "hIsSeekable", |s| s.is_seekable())
    }),
    Primitive::action("handleIsTerminal", 1, |rt, xs| {
        ask(rt, xs, "hIsTerminalDevice", |s| s.is_terminal())
    }),
    Primitive::action("handleEchoes", 1, |rt, xs| {
        ask(rt, xs, "hIsTerminalDevice", |s| s.echoes())
    }),
    Primitive::action("setHandleEcho", 2, |rt, xs| {
        command(rt, xs, "hIsTerminalDevice", |s, _| {
            s.set_echo(xs[1].is_true().into())
        })
    }),
    Primitive::action("handleBuffering", 1, |rt, xs| {
        with_handle(rt, xs, "hGetBuffering", buffering)
    }),
    Primitive::action("setHandleBuffering", 2, set_buffering),
    Primitive::action("handleIsBinary", 1, |rt, xs| {
        ask(rt, xs, "hGetEncoding", |s| {
            Ok(s.handle.encoding == Encoding::Bytes)
        })
    }),
    Primitive::action("setHandleBinary", 2, set_binary),
    Primitive::action("handleSize", 1, |rt, xs| {
        with_handle(rt, xs, "hFileSize", |s, heap| {
            Ok(heap.new_int(s.size()? as i64))
        })
    }),
    Primitive::action("setHandleSize", 2, |rt, xs| {
        command(rt, xs, "hSetFileSize", |s, heap| {
            s.set_size(heap.int(xs[1]) as u64)
        })
    }),
    Primitive::action("handlePosition", 1, |rt, xs| {
        with_handle(rt, xs, "hGetPosn", |s, heap| {
            Ok(heap.new_int(s.seek(SeekFrom::Current(0))? as i64))
        })
    }),
    Primitive::action("seekHandle", 3, seek),
    Primitive::action("handleAtEnd", 1, |rt, xs| {
        ask(rt, xs, "hIsEOF", |s| s.is_at_end())
    }),
    Primitive::action("handleHasInput", 1, |rt, xs| {
        ask(rt, xs, "hWaitForInput", has_input)
    }),
    Primitive::action("readChar", 1, |rt, xs| {
        with_handle(rt, xs, "hGetChar", |s, _| {
            s.read_char().map(Value::character)
        })
    }),
    Primitive::action("peekChar", 1, |rt, xs| {
        with_handle(rt, xs, "hLookAhead", |s, _| {
            s.peek_char().map(Value::character)
        })
    }),
    Primitive::action("readLine", 1, |rt, xs| {
        with_handle(rt, xs, "hGetLine", |s, heap| {
            Ok(heap.new_string(&s.read_line()?, Value::NIL))
        })
    }),
    Primitive::action("semiCloseHandle", 1, |rt, xs| {
        command(rt, xs, "hGetContents", |s, _| s.semi_close())
    }),
    Primitive::action("readChunk", 2, read_chunk).lazy_in_last(1),
    Primitive::action("readBytes", 3, read_bytes),
    Primitive::action("readLineBytes", 1, |rt, xs| {
        with_handle(rt, xs, "Data.ByteString.hGetLine", |s, heap| {
            Ok(heap.pack(s.read_line_bytes()?))
        })
    }),
    Primitive::action("readAllBytes", 1, |rt, xs| {
        with_handle(rt, xs, "hGetBuf", |s, heap| Ok(heap.pack(&s.read_all()?)))
    }),
    Primitive::action("readLineText", 1, |rt, xs| {
        with_handle(rt, xs, "hGetLine", |s, heap| {
            Ok(heap.pack(s.read_line()?.as_bytes()))
        })
    }),
    Primitive::action("readChunkText", 1, |rt, xs| {
        with_handle(rt, xs, "hGetContents", |s, heap| {
            Ok(heap.pack(s.read_chunk()?.unwrap_or_default().as_bytes()))
        })
    }),
    Primitive::action("readAllText", 1, |rt, xs| {
        with_handle(rt, xs, "hGetContents", read_all_text)
    }),
    Primitive::action("writeChar", 2, |rt, xs| {
        command(rt, xs, "hPutChar", |s, _| {
            s.write([xs[1].as_small() as u32])
        })
    }),
    Primitive::action("writeEvaluated", 2, write_evaluated),
    Primitive::action("writeBytes", 2, |rt, xs| {
        command(rt, xs, "hPutBuf", |s, heap| {
            s.write_bytes(heap.contents(xs[1]))
        })
    }),
    Primitive::action("writeText", 2, write_text),
    Primitive::action("flushHandle", 1, |rt, xs| {
        command(rt, xs, "hFlush", |s, _| s.flush())
    }),
];
