//! Why a goal stayed unsolved, in words.

use dicta_base::known;
use dicta_instenv::Outcome;
use dicta_solver::{EvidenceId, Step, custom_type_error};
use dicta_types::{Flags, Shape, TyCon, Type};

use super::{Decision, Deriver};
use crate::derivation::Means;

pub(super) fn wants_given(by: Means, goal: Type) -> bool {
    let has_open_argument = |(class, args): (TyCon, _)| {
        class
            .visible_args(args)
            .any(|arg| arg.head_name().is_none())
    };
    let is_beyond_instances = by == Means::Blocked
        || by == Means::NoInstance && goal.as_con().is_none_or(has_open_argument);
    is_beyond_instances && goal.has(Flags::VAR) && !goal.has(Flags::META)
}

impl Deriver<'_> {
    pub(super) fn failure(&mut self, goal: EvidenceId, normal: Type) -> Decision {
        let last = self
            .trace
            .steps(goal)
            .iter()
            .rev()
            .find(|step| !matches!(step, Step::Improved { .. } | Step::Contradicted { .. }));
        match last {
            _ if custom_type_error(normal).is_some() => Decision::new(
                Means::TypeError,
                "`TypeError` always fails, with the message that it holds",
            ),
            Some(Step::HeldBack { given, .. }) => {
                let given = self.quoted(self.trace.constraint(*given));
                Decision::new(
                    Means::Blocked,
                    format!("no instance is tried while the given {given} might fit (rule L8)"),
                )
            }
            Some(Step::Lookup { lookup, .. }) => match &lookup.outcome {
                Outcome::Overlap(_) => Decision::new(
                    Means::Overlap,
                    "several instances match, and none of them wins",
                ),
                Outcome::Blocked { .. } => Decision::new(
                    Means::Blocked,
                    "an instance matches, but another could too once more is known",
                ),
                _ if normal.has(Flags::META) && !lookup.candidates.is_empty() => Decision::new(
                    Means::Ambiguous,
                    "the type is ambiguous: nothing says which one is meant",
                ),
                _ => self.no_instance(normal),
            },
            _ if self.trace.solution.gave_up => {
                Decision::new(Means::GaveUp, "not reached before the solver gave up")
            }
            _ if normal.has(Flags::ERROR) => Decision::new(
                Means::GaveUp,
                "it comes from code that has an error, which `dicta check` shows",
            ),
            _ if normal.head_name() == Some(known().coercible) => Decision::new(
                Means::Unequal,
                "the two types are not known to have the same representation",
            ),
            _ => self.no_instance(normal),
        }
    }

    fn no_instance(&mut self, goal: Type) -> Decision {
        let mut stuck = None;
        goal.contains(Flags::FAMILY, &mut |part| {
            stuck = Some(part).filter(|part| matches!(part.shape(), Shape::Family(..)));
            stuck.is_some()
        });
        let text = match stuck {
            Some(application) => format!(
                "no instance matches, and {} does not reduce",
                self.quoted(application)
            ),
            None if goal.has(Flags::VAR) => {
                "no instance matches, and nothing that is given implies it".to_owned()
            }
            None => "no instance matches".to_owned(),
        };
        Decision::new(Means::NoInstance, text)
    }
}
