//! The bounds that make solving end. Once one is passed, the solver does no more work.

use dicta_source::Options;
use dicta_types::{MAX_TYPE_SIZE, Type};

use crate::classes::MAX_GIVENS;
use crate::evidence::EvidenceId;
use crate::origin::Origin;

/// The steps that one binding group may take, apart from those that its own constraints earn it.
const BASE_STEPS: u64 = 3_000_000;

/// So that mere length never exhausts the steps.
const STEPS_PER_CONSTRAINT: u64 = 50;

/// A new goal is kept to the end, with its types and its proof, so it counts as several steps.
const STEPS_PER_SUBGOAL: u64 = 8;

/// The most variables that an inferred type or kind may quantify over.
pub(crate) const MAX_VARIABLES: usize = 4_000;

/// What `-freduction-depth=0` means: memory is large, but not endless.
const MAX_DEPTH: u32 = 200_000;

/// Which bound was passed.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Limit {
    /// The steps ran out during work on this type.
    Steps(Type),
    /// This superclass was one given too many.
    Givens(Type),
    Variables,
    TypeSize,
    /// This family application was still reducing.
    ReductionDepth(Type),
    /// Rule L9: this goal is too many instances deep.
    InstanceDepth(EvidenceId),
}

#[derive(Default)]
pub(crate) struct Limits {
    steps_taken: u64,
    steps_earned: u64,
    /// The first bound that was passed, and where.
    exceeded: Option<(Limit, Origin)>,
}

impl Limits {
    pub(crate) fn exceeded(&self) -> Option<(Limit, Origin)> {
        self.exceeded
    }

    /// What is left unsolved after giving up is no fault of its own.
    pub(crate) fn gave_up(&self) -> bool {
        self.exceeded.is_some()
    }

    pub(crate) fn give_up(&mut self, limit: Limit, origin: Origin) {
        self.exceeded.get_or_insert((limit, origin));
    }

    pub(crate) fn note_constraint(&mut self) {
        self.steps_earned += STEPS_PER_CONSTRAINT;
    }

    pub(crate) fn note_subgoals(&mut self, count: usize) {
        self.steps_taken += STEPS_PER_SUBGOAL * count as u64;
    }

    /// Counts a step of work on `ty`, unless the type or the work has grown beyond reason.
    pub(crate) fn may_work_on(&mut self, ty: Type, origin: Origin) -> bool {
        self.steps_taken += 1;
        if self.steps_taken > BASE_STEPS + self.steps_earned {
            self.give_up(Limit::Steps(ty), origin);
        }
        self.check_size(ty, origin) && !self.gave_up()
    }

    /// Whether `constraint` may join `count` others that are given.
    pub(crate) fn may_assume(&mut self, constraint: Type, count: usize, origin: Origin) -> bool {
        if count >= MAX_GIVENS {
            self.give_up(Limit::Givens(constraint), origin);
        }
        self.may_work_on(constraint, origin)
    }

    pub(crate) fn check_size(&mut self, ty: Type, origin: Origin) -> bool {
        let fits = ty.size() <= MAX_TYPE_SIZE;
        if !fits {
            self.give_up(Limit::TypeSize, origin);
        }
        fits
    }
}

/// How many instances, or reductions, may lead one to the next.
pub(crate) fn max_depth(options: &Options) -> u32 {
    match options.reduction_depth {
        0 => MAX_DEPTH,
        limit => limit.min(MAX_DEPTH),
    }
}
