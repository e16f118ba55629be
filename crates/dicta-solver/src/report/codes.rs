//! GHC's codes for the faults that the solver finds.

use dicta_base::known;
use dicta_source::Code;
use dicta_types::{Flags, Predicate, Type};

use crate::diagnose::Mismatch;
use crate::origin::Cause;
use crate::table::Table;
use crate::unify::Obstacle;
use crate::wanted::{Equality, EqualitySource};

pub(super) const NO_INSTANCE: Code = Code(39999);
pub(super) const OVERLAPPING_INSTANCES: Code = Code(43085);
pub(super) const TYPE_MISMATCH: Code = Code(83865);
pub(super) const CONSTRAINT_MISMATCH: Code = Code(18872);
pub(super) const RIGID_VARIABLE: Code = Code(25897);
pub(super) const OCCURS_CHECK: Code = Code(27958);
pub(super) const SKOLEM_ESCAPE: Code = Code(46956);
pub(super) const POLYTYPE: Code = Code(91028);
pub(super) const COULD_NOT_DEDUCE: Code = Code(5617);
pub(super) const REPRESENTATION_MISMATCH: Code = Code(10283);
pub(super) const REDUCTION_DEPTH: Code = Code(40404);
pub(super) const USER_TYPE_ERROR: Code = Code(64725);
pub(super) const UNSATISFIABLE: Code = Code(22250);
pub(super) const UNBOUND_IMPLICIT_PARAMETER: Code = Code(91416);

pub(super) fn of_mismatch(table: &mut Table, mismatch: &Mismatch) -> Code {
    let Equality {
        actual,
        expected,
        origin,
        source,
        ..
    } = mismatch.equality;
    let sides = [actual, expected];
    let kinds = sides.map(|side| {
        let kind = table.kind_of(side);
        table.zonk(kind)
    });
    let has_rigid_side = sides.iter().any(|side| side.as_var().is_some());
    // The kinds of two types that were to be equal, or the representations in those kinds.
    let is_behind_types = origin.cause != Cause::Kind
        && (source == EqualitySource::Kinds || is_representation(kinds[0]));
    match mismatch.obstacle {
        Some(Obstacle::Polytype) => POLYTYPE,
        Some(Obstacle::Escapes(_)) => SKOLEM_ESCAPE,
        Some(Obstacle::NotAVariable) => RIGID_VARIABLE,
        Some(Obstacle::Occurs) => OCCURS_CHECK,
        _ if has_rigid_side && sides.iter().any(|side| side.has(Flags::QUANTIFIER)) => POLYTYPE,
        // In `f a` against `T Maybe`, the fault is not that `f` is rigid, but that its kind
        // differs.
        _ if has_rigid_side && are_apart(kinds) => TYPE_MISMATCH,
        _ if has_rigid_side => RIGID_VARIABLE,
        _ if is_behind_types => CONSTRAINT_MISMATCH,
        _ if mismatch.has_given_equalities && actual.has(Flags::FAMILY) => COULD_NOT_DEDUCE,
        _ if source.is_direct() => TYPE_MISMATCH,
        _ => CONSTRAINT_MISMATCH,
    }
}

fn are_apart([left, right]: [Type; 2]) -> bool {
    !left.same(right) && !left.has(Flags::META | Flags::VAR) && !right.has(Flags::META | Flags::VAR)
}

fn is_representation(kind: Type) -> bool {
    let head = kind.head_name();
    head == Some(known().runtime_rep) || head == Some(known().levity)
}

pub(super) fn of_coercion(from: Type, to: Type) -> Code {
    let is_variable = |ty: Type| ty.as_var().is_some() || ty.as_meta().is_some();
    if is_variable(from) || is_variable(to) {
        REPRESENTATION_MISMATCH
    } else {
        CONSTRAINT_MISMATCH
    }
}

/// Only a class could have had an instance, unlike the `c a` of `f :: c a => …`.
pub(super) fn of_unsolved(goal: Type) -> Code {
    match goal.predicate() {
        Predicate::Irreducible => COULD_NOT_DEDUCE,
        // `Functor Fix`, which a deriving clause may come to need, is not even well kinded.
        Predicate::Class(class, &[subject])
            if let Some(&kind) = class.kind.split_funs().0.first()
                && are_apart([kind, subject.kind()]) =>
        {
            CONSTRAINT_MISMATCH
        }
        _ => NO_INSTANCE,
    }
}
