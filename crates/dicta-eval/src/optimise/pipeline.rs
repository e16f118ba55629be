//! The order of the passes, and of the globals.

use std::rc::Rc;

use super::globals::Globals;
use super::table::{Optimised, Progress};
use super::{arity, dictionaries, occurrence, simplify, sink, strictness};
use crate::heap::Tag;
use crate::ir::{Expr, GlobalId, Supply};

/// The simplifier nearly always has nothing left to do before this.
const MOST_ROUNDS: usize = 7;
/// How long a chain of callees is optimised ahead of its caller.
const DEEPEST_CALLEE: usize = 400;

/// The global that this one stands for, optimised unless that is underway.
pub(crate) fn optimise(globals: &mut Globals<'_>, mut id: GlobalId) -> GlobalId {
    loop {
        start(globals, id);
        match globals.table[id].progress {
            Progress::Alias(target) => id = target,
            _ => return id,
        }
    }
}

/// Optimises the global, unless that is underway or done. An alias's target may be left waiting.
fn start(globals: &mut Globals<'_>, id: GlobalId) {
    let global = &mut globals.table[id];
    match global.progress {
        Progress::Waiting if globals.underway < DEEPEST_CALLEE => {}
        // What is cut off here might lead back to its caller.
        Progress::Underway | Progress::Waiting => {
            global.is_loop_breaker = true;
            return;
        }
        Progress::Done(_) | Progress::Alias(_) => return,
    }
    global.progress = Progress::Underway;
    globals.underway += 1;
    let optimised = run_passes(globals, id);
    globals.underway -= 1;

    let table = &mut *globals.table;
    let alias = optimised
        .body
        .as_global()
        .map(|target| table.resolve(target));
    // `loop = loop` must stay a thunk that needs itself.
    table[id].progress = match alias.filter(|&target| target != id) {
        Some(target) => {
            table[target].is_loop_breaker |= table[id].is_loop_breaker;
            Progress::Alias(target)
        }
        None => Progress::Done(Rc::new(optimised)),
    };
}

fn run_passes(globals: &mut Globals<'_>, id: GlobalId) -> Optimised {
    let mut body = Expr::clone(&globals.source(id));
    // Its fields are globals, and looking into them would optimise every method.
    if matches!(body, Expr::Construct(Tag::DICTIONARY, _)) {
        return Optimised::as_it_is(body);
    }
    let mut supply = Supply::default();
    for round in 1..=MOST_ROUNDS {
        occurrence::analyse(&mut body);
        let simplified = simplify::simplify(globals, start, body);
        body = simplified.body;
        supply = simplified.supply;
        if round == MOST_ROUNDS {
            break;
        }
        let hoisted = dictionaries::hoist_static(&mut body, &mut supply);
        let expanded = arity::expand(globals.table, id, &mut body, &mut supply);
        if !hoisted && !expanded && !simplified.may_go_further {
            break;
        }
    }
    occurrence::analyse(&mut body);
    sink::sink_lets(&mut body);
    let strict = strictness::evaluate_early(globals.table, id, &mut body, &mut supply);
    occurrence::analyse(&mut body);
    Optimised {
        inline_size: body.size_within(simplify::LARGEST_INLINED),
        body,
        supply,
        strict,
    }
}
