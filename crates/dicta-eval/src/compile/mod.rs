//! From optimised globals to bytecode, one global at a time, when the machine first reaches it.
//! Read the modules in this order.

mod linker;

mod moves;
mod normalise;

mod emit;

mod reachable;

pub(crate) use self::linker::Linker;
pub(crate) use self::reachable::{Reachable, Retention};
use crate::bytecode::MAX_FRAME;
use crate::error::Error;
use crate::heap::{CodeId, Heap, Pc};
use crate::ir::Expr;
use crate::optimise::{Globals, optimise};

/// Replaces a stub by real code, unless that has been done, and gives its start.
pub(crate) fn stub(
    code: CodeId,
    globals: &mut Globals<'_>,
    linker: &mut Linker,
    heap: &mut Heap,
) -> Result<Pc, Error> {
    let stub = linker.image.codes[code.index()];
    let Some(&id) = linker.stubs.get(&code) else {
        return Ok(stub.entry);
    };
    let target = optimise(globals, id);
    if let Some(error) = globals.error.take() {
        return Err(error);
    }
    let optimised = globals
        .table
        .finished(target)
        .expect("nothing else is being optimised")
        .clone();
    let (params, mut body) = match optimised.body.as_lambda() {
        (params, body) if stub.arity > 0 => (params, body.clone()),
        ([], body) if target == id => (&[][..], body.clone()),
        // The thunk for an alias, or for a function that was mentioned before its arity was known.
        _ => (&[][..], Expr::Global(target)),
    };
    let survey = normalise::normalise(&mut body, optimised.supply);
    let first_new = linker.image.codes.len();
    let closure = emit::Closure {
        code,
        name: None,
        params,
        captured: Vec::new(),
        body: &body,
    };
    let tallest = heap.tenured(|heap| emit::emit(globals, linker, heap, &survey, closure));
    linker.place_stubs(first_new);
    if tallest > MAX_FRAME {
        linker.image.codes[code.index()] = stub;
        return Err(Error::TooManyVariables {
            binding: globals.table[id].origin,
            most: MAX_FRAME,
        });
    }
    linker.stubs.remove(&code);
    linker.shorten_thunks(first_new);
    Ok(linker.image.codes[code.index()].entry)
}
