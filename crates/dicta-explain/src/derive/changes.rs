//! What happened to a goal before it could be decided: defaulting, improvement and the reduction of
//! families.

use dicta_base::with_stack_room;
use dicta_instenv::ReductionRule;
use dicta_solver::{Cause, Event, EvidenceId, HeadPrinter, Improver};
use dicta_types::{Flags, Shape, TyCon, Type};

use super::deriver::{Deriver, ENDLESS_DEPTH};
use crate::derivation::{Change, ChangeKind, Remark, Site};

/// The most reductions that are spelled out for one goal.
const MAX_REDUCTIONS: usize = 50;

/// The most that are followed, since the solver may have given up on a family that never stops.
const MAX_REPLAYED: usize = 10_000;

fn change(kind: ChangeKind, text: String, location: Option<Site>) -> Change {
    Change {
        kind,
        what: Remark { text, location },
    }
}

/// Whether an improvement found only a kind argument, which goes unprinted and follows from the
/// type that has it.
fn is_only_a_kind_in(goal: Type, [from, to]: [Type; 2]) -> bool {
    let Some((class, args)) = goal.as_con() else {
        return false;
    };
    from.same(to)
        && args.iter().any(|arg| arg.same(to))
        && !class.visible_args(args).any(|arg| arg.same(to))
}

/// An application, with the family and the rule that reduced it and the result.
type Replayed = (Type, TyCon, dicta_instenv::Reduction);

impl Deriver<'_> {
    /// The changes, and the goal as they leave it.
    pub(super) fn changes(&mut self, wanted: EvidenceId) -> (Vec<Change>, Type) {
        let own = self.trace.normal_form(wanted);
        let mut changes = self.defaults(own);
        for event in self.trace.events(own) {
            changes.extend(self.improvement(own, event));
        }

        let written = self.trace.constraint(wanted);
        let mut replayed = Vec::new();
        let reduced = self.replay(written, &mut replayed);
        let limit = if self.has_given_up() {
            ENDLESS_DEPTH
        } else {
            MAX_REDUCTIONS
        };
        for &reduction in replayed.iter().take(limit) {
            changes.push(self.reduction(reduction));
        }
        if replayed.len() > limit {
            changes.push(change(ChangeKind::Reduction, "and so on".into(), None));
        }

        let normal = if own == wanted {
            reduced
        } else {
            self.replay(self.trace.constraint(own), &mut Vec::new())
        };
        if !normal.same(written) && !self.has_given_up() {
            let reason = if normal.same(reduced) {
                "so"
            } else {
                "with the given equalities,"
            };
            let text = format!("{reason} the goal is {}", self.quoted(normal));
            changes.push(change(ChangeKind::Rewrite, text, None));
        }
        (changes, normal)
    }

    /// A goal waited for a default if it was looked up while the variable was still in it.
    fn defaults(&mut self, goal: EvidenceId) -> Vec<Change> {
        let trace = self.trace;
        let mut changes = Vec::new();
        for &(variable, default) in &trace.defaults {
            let index = variable.as_meta().map(|meta| meta.index);
            let mut is_variable = |part: Type| part.as_meta().map(|meta| meta.index) == index;
            let waited = trace.events(goal).iter().any(|event| match event {
                Event::Lookup { ty, .. } => ty.contains(Flags::META, &mut is_variable),
                _ => false,
            });
            if waited {
                let default = self.quoted(default);
                let text = format!("nothing says which type is meant, so it defaults to {default}");
                changes.push(change(ChangeKind::Default, text, None));
            }
        }
        changes
    }

    fn improvement(&mut self, goal: EvidenceId, event: &Event) -> Option<Change> {
        let (by, mut from, mut to, snag) = match *event {
            Event::Improved { by, from, to, .. } => (by, from, to, ""),
            Event::Contradicted { by, from, to, .. } => (by, from, to, ", which cannot be"),
            _ => return None,
        };
        let solved = [from, to].map(|ty| self.trace.solution.apply_solved(ty));
        if is_only_a_kind_in(self.trace.constraint(goal), solved) {
            return None;
        }
        let (cause, location) = self.improver(goal, by)?;
        if !from.has(Flags::META) {
            std::mem::swap(&mut from, &mut to);
        }
        // The variable is shown as it was before it was solved.
        let from = self.names.show(from, HeadPrinter::default());
        let text = format!("{cause} `{from}` equal to {}{snag}", self.quoted(to));
        Some(change(ChangeKind::Improvement, text, location))
    }

    fn improver(&mut self, goal: EvidenceId, by: Improver) -> Option<(String, Option<Site>)> {
        Some(match by {
            Improver::Instance(name) => {
                let head = self.scene.env.instance(name)?.head();
                let text = format!("the functional dependency and the instance `{head}` make");
                (text, self.site(name))
            }
            Improver::Constraint(other) if self.trace.normal_form(other) == goal => {
                ("a superclass makes".into(), None)
            }
            Improver::Constraint(other) => {
                let constraint = self.quoted(self.trace.constraint(other));
                let origin = self.trace.evidence(other).origin;
                let location = self
                    .site(origin.loc)
                    .filter(|_| origin.cause != Cause::Question);
                (
                    format!("the functional dependency and {constraint} make"),
                    location,
                )
            }
        })
    }

    /// Rewrites a type by the recorded reductions, in the solver's order: an application before its
    /// arguments.
    fn replay(&self, ty: Type, replayed: &mut Vec<Replayed>) -> Type {
        if !ty.has(Flags::FAMILY)
            || replayed.len() >= MAX_REPLAYED
            || ty.size() > dicta_types::MAX_TYPE_SIZE
        {
            return ty;
        }
        let Shape::Family(family, _) = ty.shape() else {
            return ty
                .without_synonym()
                .map_children(|child| self.replay(child, replayed));
        };
        let application = match self.trace.reduction(ty) {
            Some(_) => ty.without_synonym(),
            None => ty
                .without_synonym()
                .map_children(|arg| self.replay(arg, replayed)),
        };
        let Some(reduction) = self.trace.reduction(application) else {
            return application;
        };
        replayed.push((application, family, reduction));
        with_stack_room(|| self.replay(reduction.result, replayed))
    }

    fn reduction(&mut self, (application, family, reduction): Replayed) -> Change {
        let (rule, location) = match reduction.rule {
            ReductionRule::Instance(name) => ("a type instance".to_owned(), self.site(name)),
            ReductionRule::Equation(at) => (
                format!("equation {} of `{}`", at + 1, family.name),
                self.site(family.name),
            ),
            ReductionRule::BuiltIn => ("the compiler's arithmetic".to_owned(), None),
        };
        let text = format!(
            "{} reduces to {}, by {rule}",
            self.quoted(application),
            self.quoted(reduction.result)
        );
        change(ChangeKind::Reduction, text, location)
    }
}
