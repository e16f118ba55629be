//! What happened to a goal before it could be decided: defaulting, improvement and the reduction of families.

use dicta_instenv::ReductionRule;
use dicta_solver::{EvidenceId, Party, Step as Recorded};
use dicta_types::{Flags, Shape, TyCon, Type, Types};

use super::Deriver;
use crate::derivation::{Remark, Site, Step, StepKind};

/// The most reductions that are spelled out for one goal.
const MAX_REDUCTIONS: usize = 50;

/// The most that are followed, since the solver may have given up on a family that never stops.
const MAX_REPLAYED: usize = 10_000;

fn step(kind: StepKind, text: String, location: Option<Site>) -> Step {
    Step {
        kind,
        what: Remark { text, location },
    }
}

/// Whether an improvement found only a kind argument, which goes unprinted and follows from the type that has it.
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
    /// The steps, and the goal as they leave it.
    pub(super) fn steps(&mut self, wanted: EvidenceId) -> (Vec<Step>, Type) {
        let own = self.trace.normal_form(wanted);
        let mut steps = self.defaults(own);
        steps.extend(self.improvements(own));
        let (written, mut replayed) = (self.trace.constraint(wanted), Vec::new());
        let reduced = self.replay(written, &mut replayed);
        let limit = if self.has_given_up() {
            super::ENDLESS_DEPTH
        } else {
            MAX_REDUCTIONS
        };
        steps.extend(
            replayed
                .iter()
                .take(limit)
                .map(|&replayed| self.reduction(replayed)),
        );
        if replayed.len() > limit {
            steps.push(step(StepKind::Reduction, "and so on".into(), None));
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
            steps.push(step(
                StepKind::Rewrite,
                format!("{reason} the goal is {}", self.quoted(normal)),
                None,
            ));
        }
        (steps, normal)
    }

    /// A goal waited for a default if it was looked up while the variable was still in it.
    fn defaults(&mut self, goal: EvidenceId) -> Vec<Step> {
        let trace = self.trace;
        let waited = |variable: Type| {
            let is_variable = |part: Type| {
                part.as_meta()
                    .zip(variable.as_meta())
                    .is_some_and(|(a, b)| a.index == b.index)
            };
            trace.steps(goal).iter().any(|step| {
                matches!(step, Recorded::Lookup { ty, .. } if ty.contains(Flags::META, &mut |part| is_variable(part)))
            })
        };
        let defaults = trace
            .defaults
            .iter()
            .filter(|&&(variable, _)| waited(variable));
        let describe = |&(_, ty): &(Type, Type)| {
            step(
                StepKind::Default,
                format!(
                    "nothing says which type is meant, so it defaults to {}",
                    self.quoted(ty)
                ),
                None,
            )
        };
        defaults.map(describe).collect()
    }

    fn improvements(&mut self, goal: EvidenceId) -> Vec<Step> {
        let mut steps = Vec::new();
        for &recorded in self.trace.steps(goal) {
            let (Recorded::Improved { by, from, to, .. }
            | Recorded::Contradicted { by, from, to, .. }) = *recorded
            else {
                continue;
            };
            if is_only_a_kind_in(
                self.trace.constraint(goal),
                [from, to].map(|ty| self.trace.solution.apply_solved(ty)),
            ) {
                continue;
            }
            let (cause, location) = match by {
                Party::Instance(name) => {
                    let Some(head) = self.env.instance(name).map(|instance| instance.head()) else {
                        continue;
                    };
                    (
                        format!("the functional dependency and the instance `{head}` make"),
                        self.site(name),
                    )
                }
                Party::Constraint(other) if self.trace.normal_form(other) == goal => {
                    ("a superclass makes".into(), None)
                }
                Party::Constraint(other) => {
                    let constraint = self.quoted(self.trace.constraint(other));
                    let origin = self.trace.evidence(other).origin;
                    let location = self
                        .site(origin.loc)
                        .filter(|_| origin.cause != dicta_solver::Cause::Question);
                    (
                        format!("the functional dependency and {constraint} make"),
                        location,
                    )
                }
            };
            let (from, to) = if from.has(Flags::META) {
                (from, to)
            } else {
                (to, from)
            };
            let (from, to) = (
                self.quoted(from),
                self.quoted(self.trace.solution.apply_solved(to)),
            );
            let snag = if matches!(recorded, Recorded::Contradicted { .. }) {
                ", which cannot be"
            } else {
                ""
            };
            steps.push(step(
                StepKind::Improvement,
                format!("{cause} {from} equal to {to}{snag}"),
                location,
            ));
        }
        steps
    }

    /// Rewrites a type by the recorded reductions, in the solver's order: an application before its arguments.
    fn replay(&self, ty: Type, replayed: &mut Vec<Replayed>) -> Type {
        if !ty.has(Flags::FAMILY)
            || replayed.len() >= MAX_REPLAYED
            || ty.size() > dicta_types::MAX_TYPE_SIZE
        {
            return ty;
        }
        let Shape::Family(family, args) = ty.shape() else {
            return ty
                .without_synonym()
                .map_children(|child| self.replay(child, replayed));
        };
        let application = match self.trace.reduction(ty) {
            Some(_) => ty.without_synonym(),
            None => Type::family(
                family,
                &args
                    .iter()
                    .map(|&arg| self.replay(arg, replayed))
                    .collect::<Types>(),
            ),
        };
        let Some(reduction) = self.trace.reduction(application) else {
            return application;
        };
        replayed.push((application, family, reduction));
        self.replay(reduction.result, replayed)
    }

    fn reduction(&mut self, (application, family, reduction): Replayed) -> Step {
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
        step(StepKind::Reduction, text, location)
    }
}
