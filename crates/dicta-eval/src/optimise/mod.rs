//! The optimiser. It takes one top-level binding at a time, and first the functions which that one calls.

mod arity;
mod globals;
mod occurrence;
mod simplify;
mod sink;
mod strictness;

pub(crate) use self::globals::Globals;
use self::strictness::StrictParams;
use crate::ir::{Expr, GlobalId, Supply};

/// The simplifier nearly always has nothing left to do before this.
const MOST_ROUNDS: usize = 5;

pub(crate) struct Optimised {
    /// With up-to-date uses on its binders.
    pub(crate) body: Expr,
    pub(crate) supply: Supply,
    strict: StrictParams,
    /// Its size, if it is small enough that a call might be worth replacing by it.
    inline_size: Option<usize>,
}

fn optimise(globals: &mut Globals<'_>, id: GlobalId, mut body: Expr) -> Optimised {
    let mut supply = Supply::default();
    for round in 1..=MOST_ROUNDS {
        occurrence::analyse(&mut body);
        let simplified = simplify::simplify(globals, body);
        (body, supply) = (simplified.body, simplified.supply);
        let expanded = round < MOST_ROUNDS && arity::expand(globals, id, &mut body, &mut supply);
        if !expanded && !simplified.may_go_further {
            break;
        }
    }
    occurrence::analyse(&mut body);
    sink::sink_lets(&mut body);
    let strict = strictness::evaluate_early(globals, id, &mut body, &mut supply);
    occurrence::analyse(&mut body);
    Optimised {
        inline_size: body.size_within(simplify::LARGEST_INLINED),
        body,
        supply,
        strict,
    }
}

impl Optimised {
    /// For an expression without binders that should not be looked into.
    fn as_it_is(body: Expr) -> Self {
        Self {
            body,
            supply: Supply::default(),
            strict: StrictParams::default(),
            inline_size: None,
        }
    }
}
