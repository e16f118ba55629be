//! Giving synonyms and type families their arguments.
//!
//! Both need all of them. Under `LiberalTypeSynonyms` one that is an argument of a synonym may wait
//! for the rest until that synonym has been expanded; meanwhile it is held as if it were a data
//! type.
//!
//! ```haskell
//! type Pair f = (f Int, f Bool)
//! type Plain = Pair Id      -- (Id Int, Id Bool)
//! ```

use dicta_base::with_stack_room;
use dicta_source::{Extension, Loc};
use dicta_types::{Entities, Flags, MAX_TYPE_SIZE, Shape, Type};

use super::Lowerer;
use super::callee::Callee;
use crate::errors::{Error, KindError, Verdict, refuse};

/// The partial applications in the arguments of the synonyms that are being applied.
#[derive(Clone, Copy, Default)]
pub(super) struct Partials {
    are_allowed: bool,
    were_seen: bool,
}

impl Lowerer<'_, '_> {
    /// Called before the arguments of `callee` are lowered. [`Lowerer::saturate`] needs the result.
    pub(super) fn enter_arguments(&mut self, callee: &Callee) -> Partials {
        let outer = self.partials;
        self.partials.are_allowed |= matches!(callee, Callee::Synonym(_));
        outer
    }

    pub(super) fn saturate(
        &mut self,
        callee: &Callee,
        args: &[Type],
        outer: Partials,
        loc: Loc,
    ) -> Type {
        self.partials.are_allowed = outer.are_allowed;
        let Some(ty) = callee.apply(args) else {
            // Renaming has refused the synonyms that may not wait, but knows nothing of families.
            let may_wait =
                matches!(callee, Callee::Synonym(_)) || self.has(Extension::LiberalTypeSynonyms);
            if !outer.are_allowed || !may_wait {
                return self.fail(loc, unsaturated(callee, args));
            }
            self.partials.were_seen = true;
            return callee.opaque().apps(args);
        };
        if ty.size() > MAX_TYPE_SIZE {
            if ty.has(Flags::ERROR) {
                return Type::error();
            }
            return self.fail(loc, KindError::TooLarge);
        }
        if !self.partials.were_seen || outer.are_allowed {
            return ty;
        }
        self.partials.were_seen = false;
        let verdict = complete_partials(self.solver.env(), ty, &mut 0);
        self.or_fail(loc, verdict)
    }
}

/// Expands `ty` in full, turning each held application into a proper one.
fn complete_partials(entities: &dyn Entities, ty: Type, steps: &mut u32) -> Verdict<Type> {
    *steps += 1;
    if *steps > MAX_TYPE_SIZE / 10 {
        return refuse(KindError::TooLarge);
    }
    let ty = ty.without_synonym();
    if let Shape::Con(con, args) = ty.shape()
        && let Some(callee) = entities.entity(con.name).and_then(Callee::of)
        && !matches!(callee, Callee::Constructor(_))
    {
        let applied = callee
            .apply(args)
            .ok_or_else(|| unsaturated(&callee, args))?;
        return with_stack_room(|| complete_partials(entities, applied, steps));
    }
    let mut first_error = None;
    let completed = ty.map_children(|child| {
        if first_error.is_some() {
            return child;
        }
        with_stack_room(|| complete_partials(entities, child, steps)).unwrap_or_else(|error| {
            first_error = Some(error);
            child
        })
    });
    first_error.map_or(Ok(completed), Err)
}

fn unsaturated(callee: &Callee, args: &[Type]) -> Error {
    let Some(con) = callee.con() else {
        unreachable!("a plain type needs no arguments")
    };
    let visible = |count| con.visibilities().take(count).filter(|&it| it).count();
    Error::Kind(KindError::Unsaturated {
        name: con.name,
        is_synonym: matches!(callee, Callee::Synonym(_)),
        needed: visible(callee.arity()),
        given: visible(args.len()),
    })
}
