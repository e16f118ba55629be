//! Why a goal stayed unsolved, in words.

use dicta_base::known;
use dicta_instenv::evidence::implicit_parameter;
use dicta_instenv::{Lookup, Outcome};
use dicta_solver::{
    Event, EvidenceId, describe_builtin_failure, describe_hold_up, describe_loopiness,
    nested_type_error,
};
use dicta_types::{Flags, Shape, TyCon, Type};

use super::deriver::{Decision, Deriver};
use crate::derivation::Means;

/// Whether the goal failed in a way that only a given could cure.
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
        if nested_type_error(normal).is_some() {
            return Decision::new(
                Means::TypeError,
                "`TypeError` always fails, with the message that it holds",
            );
        }
        if normal.head_name() == Some(known().unsatisfiable) {
            return Decision::new(
                Means::TypeError,
                "`Unsatisfiable` always fails, with the message that it holds (rule B7)",
            );
        }
        let mut events = self.trace.events(goal).iter();
        let last = events
            .rfind(|event| !matches!(event, Event::Improved { .. } | Event::Contradicted { .. }));
        match last {
            Some(Event::Loopy { loopiness, .. }) => {
                let text = describe_loopiness(loopiness, &mut |ty| self.quoted(ty));
                Decision::new(Means::NoInstance, text)
            }
            Some(Event::HeldBack { given, .. }) => {
                let given = self.quoted(self.trace.constraint(*given));
                let text =
                    format!("no instance is tried while the given {given} might fit (rule L8)");
                Decision::new(Means::Blocked, text)
            }
            Some(Event::Lookup { lookup, .. }) => self.failed_lookup(lookup, normal),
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
            _ if implicit_parameter(normal).is_some() => Decision::new(
                Means::NoInstance,
                "no `let` or signature binds it (rule B6)",
            ),
            _ => self.no_instance(normal),
        }
    }

    fn failed_lookup(&mut self, lookup: &Lookup, goal: Type) -> Decision {
        match &lookup.outcome {
            Outcome::Overlap(_) => Decision::new(
                Means::Overlap,
                "several instances match, and none of them wins",
            ),
            Outcome::Blocked { .. } => Decision::new(
                Means::Blocked,
                "an instance matches, but another could too once more is known",
            ),
            _ if goal.has(Flags::META) && !lookup.candidates.is_empty() => Decision::new(
                Means::Ambiguous,
                "the type is ambiguous: nothing says which one is meant",
            ),
            _ => self.no_instance(goal),
        }
    }

    fn no_instance(&mut self, goal: Type) -> Decision {
        let env = self.scene.env;
        let mut quoted = |ty| self.quoted(ty);
        let text = if let Some(reason) = describe_builtin_failure(env, goal, &mut quoted) {
            reason
        } else if let Some(application) = first_application(goal) {
            let mut text = format!(
                "no instance matches, and {} does not reduce",
                quoted(application)
            );
            if let Some(reason) = describe_hold_up(env, application, &mut quoted) {
                text += &format!(": {reason}");
            }
            text
        } else if goal.has(Flags::VAR) {
            "no instance matches, and nothing that is given implies it".to_owned()
        } else {
            "no instance matches".to_owned()
        };
        Decision::new(Means::NoInstance, text)
    }
}

fn first_application(ty: Type) -> Option<Type> {
    let mut found = None;
    ty.contains(Flags::FAMILY, &mut |part| {
        found = matches!(part.shape(), Shape::Family(..)).then_some(part);
        found.is_some()
    });
    found
}
