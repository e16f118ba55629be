//! The bounds that make solving end, and the errors for passing them. After one, the solver does no more work.

use dicta_source::{Diagnostic, Severity};
use dicta_types::{MAX_TYPE_SIZE, Meta, Type, TypePrinter};

use crate::{EvidenceId, Origin, Solver, codes};

/// The steps that one binding group may take, apart from those that its own constraints earn it.
const BASE_STEPS: u64 = 3_000_000;

/// So that mere length never exhausts the steps.
const STEPS_PER_CONSTRAINT: u64 = 50;

/// A new goal is kept to the end, with its types and its proof, so it counts as several steps.
const STEPS_PER_SUBGOAL: u64 = 8;

/// The most constraints that may be given at one place, superclasses included.
pub(crate) const MAX_GIVENS: usize = 10_000;

/// The most variables that an inferred type or kind may quantify over.
const MAX_VARIABLES: usize = 4_000;

/// What `-freduction-depth=0` means: the stack is large, but not endless.
const MAX_DEPTH: u32 = 200_000;

/// How many goals a backtrace shows at each of its ends.
const BACKTRACE_ENDS: usize = 4;

const SHOWN_TYPE_BYTES: usize = 80;

/// The steps taken and earned so far.
#[derive(Default)]
pub(crate) struct Work {
    taken: u64,
    earned: u64,
}

impl Work {
    pub(crate) fn note_constraint(&mut self) {
        self.earned += STEPS_PER_CONSTRAINT;
    }

    pub(crate) fn note_subgoal(&mut self) {
        self.taken += STEPS_PER_SUBGOAL;
    }
}

impl Solver<'_> {
    /// Counts a step of work on `ty`, unless the type or the work has grown beyond reason.
    pub(crate) fn may_work_on(&mut self, ty: Type, origin: Origin) -> bool {
        self.work.taken += 1;
        if self.work.taken > BASE_STEPS + self.work.earned && !self.gave_up {
            let error = Diagnostic::error(
                codes::REDUCTION_DEPTH,
                origin.loc,
                "solving this takes too many steps",
            )
            .with_label(format!("needed by {}", origin.cause.describe()))
            .with_note(format!("the last step was at `{}`", brief(ty)))
            .with_hint("look for an instance or an equation that needs itself twice over");
            self.give_up(error);
        }
        self.check_size(ty, origin) && !self.gave_up
    }

    /// Whether `constraint` may join `count` others that are given.
    pub(crate) fn may_assume(&mut self, constraint: Type, count: usize, origin: Origin) -> bool {
        if count >= MAX_GIVENS && !self.gave_up {
            let message = format!("this context implies more than {MAX_GIVENS} constraints");
            let error = Diagnostic::new(Severity::Error, origin.loc, message);
            self.give_up(error.with_note(format!(
                "one of its superclasses is `{}`",
                brief(constraint)
            )));
        }
        self.may_work_on(constraint, origin)
    }

    /// As [`Solver::generalisable_metas`], for a type that is about to quantify over them. If they are too many, the
    /// latest scope gets the blame, and they become errors.
    pub fn quantifiable_metas(&mut self, types: &[Type]) -> Vec<Meta> {
        let metas = self.generalisable_metas(types);
        let Some(scope) = self
            .scopes
            .values()
            .next_back()
            .filter(|_| metas.len() > MAX_VARIABLES)
        else {
            return metas;
        };
        let error = Diagnostic::new(
            Severity::Error,
            scope.origin.loc,
            "a type here is too large",
        );
        self.give_up(
            error.with_label(format!("it would have more than {MAX_VARIABLES} variables")),
        );
        metas
            .into_iter()
            .for_each(|meta| self.assign(meta, Type::error()));
        Vec::new()
    }

    /// Reports a type that is too large to work with. `ty` must be zonked.
    pub fn check_size(&mut self, ty: Type, origin: Origin) -> bool {
        let fits = ty.size() <= MAX_TYPE_SIZE;
        if !fits {
            self.give_up(too_large(origin));
        }
        fits
    }

    fn depth_limit(&self) -> u32 {
        match self.env.options().reduction_depth {
            0 => MAX_DEPTH,
            limit => limit.min(MAX_DEPTH),
        }
    }

    pub(crate) fn exceeds_depth(&self, depth: u32) -> bool {
        depth >= self.depth_limit()
    }

    fn give_up(&mut self, error: Diagnostic) {
        if !std::mem::replace(&mut self.gave_up, true) {
            self.report(error);
        }
    }

    pub(crate) fn give_up_reducing(&mut self, application: Type, origin: Origin) {
        let message = format!(
            "a type was still reducing after {} steps",
            self.depth_limit()
        );
        let error = Diagnostic::error(codes::REDUCTION_DEPTH, origin.loc, message)
            .with_label(format!("needed by {}", origin.cause.describe()))
            .with_note(format!("the last step was at `{}`", brief(application)));
        self.give_up(with_depth_hint(error));
    }

    pub(crate) fn give_up_solving(&mut self, deepest: EvidenceId) {
        let mut goals: Vec<EvidenceId> =
            std::iter::successors(Some(deepest), |&goal| self.evidence[goal].parent).collect();
        goals.reverse();
        let origin = self.evidence[deepest].origin;
        let mut printer = TypePrinter::new().limited_to(SHOWN_TYPE_BYTES);
        let mut show = |goal: EvidenceId| printer.print(self.zonk(self.evidence[goal].ty));
        let first = show(goals[0]);
        let mut backtrace = String::from("each goal needs the next:");
        for (position, &goal) in goals.iter().enumerate() {
            if position < BACKTRACE_ENDS || position + BACKTRACE_ENDS >= goals.len() {
                backtrace += &format!("\n  {}", show(goal));
            } else if position == BACKTRACE_ENDS {
                backtrace += &format!("\n  … {} more …", goals.len() - 2 * BACKTRACE_ENDS);
            }
        }
        let message = format!(
            "`{first}` was still not solved after {} steps",
            self.depth_limit()
        );
        let error = Diagnostic::error(codes::REDUCTION_DEPTH, origin.loc, message)
            .with_label(format!("needed by {}", origin.cause.describe()))
            .with_note(backtrace);
        self.give_up(with_depth_hint(error));
    }
}

pub(crate) fn too_large(origin: Origin) -> Diagnostic {
    Diagnostic::new(Severity::Error, origin.loc, "a type here is too large").with_label(format!(
        "written out, it would have more than {MAX_TYPE_SIZE} parts"
    ))
}

fn with_depth_hint(error: Diagnostic) -> Diagnostic {
    error.with_hint("if this does end, allow more steps with `-freduction-depth=N`")
}

fn brief(ty: Type) -> String {
    TypePrinter::new().limited_to(SHOWN_TYPE_BYTES).print(ty)
}
