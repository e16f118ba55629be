//! The bounds that make solving end, and the errors for passing them. After one, the solver does no more work.

use dicta_source::{Diagnostic, Severity};
use dicta_types::{MAX_TYPE_SIZE, Type, TypePrinter};

use crate::{EvidenceId, Origin, Solver, codes};

/// The most goals and rewrites that one binding group may take.
const MAX_WORK: u32 = 3_000_000;

/// What `-freduction-depth=0` means: the stack is large, but not endless.
const MAX_DEPTH: u32 = 200_000;

/// How many goals a backtrace shows at each of its ends.
const BACKTRACE_ENDS: usize = 4;

const SHOWN_TYPE_BYTES: usize = 100;

impl Solver<'_> {
    /// Counts a step of work on `ty`, unless the type or the work has grown beyond reason.
    pub(crate) fn may_work_on(&mut self, ty: Type, origin: Origin) -> bool {
        self.work += 1;
        if self.work > MAX_WORK {
            let message = format!("the solver gave up after {MAX_WORK} steps");
            let error = Diagnostic::error(codes::REDUCTION_DEPTH, origin.loc, message);
            self.give_up(error.with_label(format!("while working on `{}`", brief(ty))));
        }
        self.check_size(ty, origin) && !self.gave_up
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
        let message = format!("a type was still reducing after {} steps", self.depth_limit());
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
        let message = format!("`{first}` was still not solved after {} steps", self.depth_limit());
        let error = Diagnostic::error(codes::REDUCTION_DEPTH, origin.loc, message)
            .with_label(format!("needed by {}", origin.cause.describe()))
            .with_note(backtrace);
        self.give_up(with_depth_hint(error));
    }
}

pub(crate) fn too_large(origin: Origin) -> Diagnostic {
    Diagnostic::new(Severity::Error, origin.loc, "a type here is too large")
        .with_label(format!("written out, it would have more than {MAX_TYPE_SIZE} parts"))
}

fn with_depth_hint(error: Diagnostic) -> Diagnostic {
    error.with_hint("if this does end, allow more steps with `-freduction-depth=N`")
}

fn brief(ty: Type) -> String {
    TypePrinter::new().limited_to(SHOWN_TYPE_BYTES).print(ty)
}
