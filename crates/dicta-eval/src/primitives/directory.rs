//! Files and directories by path. The library says which of its operations a failure belongs to.

use std::io;

use super::definition::{Outcome, Primitive};
use super::interrupt::Interrupt;
use super::runtime::Runtime;
use crate::heap::{Heap, Tag, Value};
use crate::host::{Access, FileChange, Host, Links};

/// Runs an operation on the path that is the first argument.
fn at_path(
    runtime: &mut Runtime<'_>,
    arguments: &[Value],
    operation: impl FnOnce(&mut dyn Host, &mut Heap, &[u8]) -> io::Result<Value>,
) -> Outcome {
    let heap = &mut runtime.heap;
    let path = heap.system_string(arguments[0]);
    match operation(runtime.host, heap, &path) {
        Ok(result) => Ok(result),
        Err(error) => Err(Interrupt::io_failed(heap, &error.into(), "", &path, None)),
    }
}

/// Gives the library's `FileStatus`.
fn status(runtime: &mut Runtime<'_>, arguments: &[Value], links: Links) -> Outcome {
    at_path(runtime, arguments, |host, heap, path| {
        let status = host.status_at(path, links)?;
        let fields = [
            Value::nullary(Tag(status.kind as u16)),
            heap.new_int(status.size as i64),
            heap.new_int(status.permissions.into()),
            heap.new_int(status.modified),
            heap.new_int(status.accessed),
        ];
        Ok(heap.new_data(Tag::SOLE, &fields))
    })
}

fn is_allowed(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    let access = [Access::Read, Access::Write, Access::Execute][usize::from(arguments[1].tag().0)];
    at_path(runtime, arguments, |host, _, path| {
        Ok(Value::bool(host.is_allowed(path, access)))
    })
}

fn list(host: &mut dyn Host, heap: &mut Heap, path: &[u8]) -> io::Result<Value> {
    let mut names = Vec::new();
    for name in host.list(path)? {
        names.push(heap.new_system_string(&name));
    }
    Ok(heap.new_list(names, Value::NIL))
}

/// The second argument is the library's `FileChange`, with its field evaluated.
fn change(runtime: &mut Runtime<'_>, arguments: &[Value]) -> Outcome {
    at_path(runtime, arguments, |host, heap, path| {
        let field = || heap.field(arguments[1], 0);
        match arguments[1].tag().0 {
            0 => host.change(path, FileChange::CreateDirectory),
            1 => host.change(path, FileChange::RemoveDirectory),
            2 => host.change(path, FileChange::RemoveFile),
            3 => host.change(path, FileChange::Enter),
            4 => host.change(path, FileChange::RenameTo(&heap.system_string(field()))),
            5 => host.change(path, FileChange::LinkTo(&heap.system_string(field()))),
            6 => host.change(path, FileChange::SetPermissions(heap.int(field()) as u32)),
            7 => host.change(path, FileChange::SetModified(heap.int(field()))),
            _ => host.change(path, FileChange::SetAccessed(heap.int(field()))),
        }?;
        Ok(Value::UNIT)
    })
}

pub(super) const ALL: &[Primitive] = &[
    Primitive::action("fileStatus", 1, |rt, xs| status(rt, xs, Links::Followed)),
    Primitive::action("linkStatus", 1, |rt, xs| status(rt, xs, Links::Kept)),
    Primitive::action("isAllowed", 2, is_allowed),
    Primitive::action("directoryEntries", 1, |rt, xs| at_path(rt, xs, list)),
    Primitive::action("linkTarget", 1, |rt, xs| {
        at_path(rt, xs, |host, heap, path| {
            Ok(heap.new_system_string(&host.link_target(path)?))
        })
    }),
    Primitive::action("realPath", 1, |rt, xs| {
        at_path(rt, xs, |host, heap, path| {
            Ok(heap.new_system_string(&host.real_path(path)?))
        })
    }),
    Primitive::action("changeFile", 2, change),
];
