//! The places whose choice of instance is not the one that the whole program would make.

use std::sync::Arc;

use dicta_driver::ModuleView;
use dicta_instenv::{
    Lookup, Outcome, Rule, Specificity, Verdict, instantiation_for, specificity, unifying_instances,
};
use dicta_solver::{Cause, EvidenceId, HeadPrinter};
use dicta_source::Report;
use dicta_types::{Entities, Instance, Matcher, Subst, Type, TypePrinter};

use super::{WholeProgram, finding};
use crate::derivation::Site;
use crate::trace::Trace;

/// A goal that was solved by an instance.
struct Choice<'a, 't> {
    module: ModuleView<'a>,
    trace: &'t Trace<'t>,
    goal: EvidenceId,
    lookup: &'t Lookup,
    chosen: &'t Instance,
}

impl<'a> WholeProgram<'a> {
    pub(super) fn review_choices(&self, module: ModuleView<'a>, findings: &mut Vec<Report>) {
        for checked in module.inspect_all() {
            let trace = &Trace::new(&checked.body.solution);
            for (goal, _) in trace.solution.evidence.iter() {
                let Some(
                    lookup @ Lookup {
                        outcome: Outcome::Chosen(found),
                        ..
                    },
                ) = trace.last_lookup(goal)
                else {
                    continue;
                };
                // An instance that wants its own head, for a default method, chooses nothing.
                if matches!(trace.evidence(goal).origin.cause, Cause::DefaultMethod(_))
                    && trace.evidence(goal).parent.is_none()
                {
                    continue;
                }
                let choice = Choice {
                    module,
                    trace,
                    goal,
                    lookup,
                    chosen: &found.instance,
                };
                let found = self
                    .premature(&choice)
                    .into_iter()
                    .chain(self.arbitrary(&choice));
                findings.extend(found.filter(|_| trace.is_wanted(trace.solution.root(goal))));
            }
        }
    }

    /// A commitment to a general instance, although a more specific one could apply.
    fn premature(&self, choice: &Choice<'a, '_>) -> Option<Report> {
        let goal = choice.trace.constraint(choice.goal);
        let (class, args) = goal.as_con()?;
        let visible = choice
            .lookup
            .candidates
            .iter()
            .map(|candidate| candidate.instance.clone());
        let (rival, instantiation) = visible
            .chain(unifying_instances(&self.instances, class.name, args))
            .filter(|rival| specificity(rival, choice.chosen) == Specificity::MoreSpecific)
            .filter_map(|rival| {
                instantiation_for(&rival, args).map(|instantiation| (rival, instantiation))
            })
            .find(|(_, instantiation)| !self.is_bypassed(choice, instantiation))?;
        let heads = HeadPrinter::among([choice.chosen, &rival].into_iter());
        let mut printer = if heads.shows_kinds() {
            TypePrinter::new().showing_kinds()
        } else {
            TypePrinter::new()
        };
        let shown = printer.print(goal);
        let equations = instantiation
            .iter()
            .map(|&(from, to)| format!("`{}` is `{}`", printer.print(from), printer.print(to)));
        let rival_label = match equations.collect::<Vec<_>>().join(" and ") {
            condition if condition.is_empty() => "this one is more specific".to_owned(),
            condition => format!("this one is more specific, and applies when {condition}"),
        };
        let message = format!(
            "`{shown}` is solved by a general instance, but the program has a more specific one"
        );
        let mut report = self.contrast(choice, message, &rival, rival_label)?;
        let verdict = choice
            .lookup
            .candidates
            .iter()
            .find(|seen| seen.instance.name == rival.name);
        let (user, owner) = (choice.module.name(), rival.module());
        report
            .diagnostic
            .notes
            .push(match verdict.map(|seen| &seen.verdict) {
                None => {
                    format!("`{user}` does not import `{owner}`, so it never saw that instance")
                }
                Some(Verdict::NeedsExistential) => {
                    "existential and instance variables count as fixed (rule L7)".to_owned()
                }
                Some(_) => "`INCOHERENT` let the choice be made without waiting for it (rule L6)"
                    .to_owned(),
            });
        let hint = if instantiation.is_empty() {
            format!("declare the two instances in one module, or import `{owner}` in `{user}`")
        } else {
            format!(
                "add `{shown}` to the context that binds its variables, \
                 to leave the choice to each use"
            )
        };
        report.diagnostic.hints.push(hint);
        Some(report)
    }

    /// Whether the choice is made inside an instance that itself gives way to another at these
    /// types. So it is with the recursive call in `instance C a => C [a]`, which `C [Char]` never
    /// reaches.
    fn is_bypassed(&self, choice: &Choice<'a, '_>, instantiation: &[(Type, Type)]) -> bool {
        let trace = choice.trace;
        let subst: Subst = instantiation
            .iter()
            .filter_map(|&(from, to)| Some((from.as_var()?, to)))
            .collect();
        let mut evidence = trace.solution.evidence.iter();
        let Some((own, _)) = evidence.find(|&(id, _)| trace.is_own_dictionary(id)) else {
            return false;
        };
        let Rule::Instance { name, .. } = trace.evidence(own).rule else {
            return false;
        };
        let (Some(enclosing), Some((class, args))) = (
            self.instances.instance(name),
            subst.apply(trace.constraint(own)).as_con(),
        ) else {
            return false;
        };
        let takes_over = |other: Arc<Instance>| {
            specificity(&other, &enclosing) == Specificity::MoreSpecific
                && Matcher::run(&other.vars, &other.args, args).is_some()
        };
        !subst.is_empty() && unifying_instances(&self.instances, class.name, args).any(takes_over)
    }

    /// A pick among incoherent instances, none of which is the most specific.
    fn arbitrary(&self, choice: &Choice<'a, '_>) -> Option<Report> {
        let rival = choice
            .lookup
            .candidates
            .iter()
            .find(|candidate| candidate.verdict == Verdict::NotPicked)?;
        let shown = choice.trace.constraint(choice.goal);
        let message =
            format!("`{shown}` is solved by an arbitrary pick among incoherent instances");
        let mut report = self.contrast(
            choice,
            message,
            &rival.instance,
            "this one matches just as well".to_owned(),
        )?;
        report
            .diagnostic
            .notes
            .push("moving a declaration or an import could change the pick (rule L4)".to_owned());
        report
            .diagnostic
            .hints
            .push(format!("add an instance for `{shown}` itself"));
        Some(report)
    }

    /// A finding that shows the place, the instance that it uses, and another.
    fn contrast(
        &self,
        choice: &Choice<'a, '_>,
        message: String,
        rival: &Instance,
        label: String,
    ) -> Option<Report> {
        let Choice {
            module,
            trace,
            goal,
            chosen,
            ..
        } = *choice;
        let origin = trace.evidence(goal).origin;
        let place = Site(module.locate(origin.loc.into())?);
        let (used, unused) = (
            self.locate(module, chosen.name)?,
            self.locate(module, rival.name)?,
        );
        let heads = HeadPrinter::among([chosen, rival].into_iter());
        let (head, rival_head) = (heads.head(chosen), heads.head(rival));
        let summary =
            format!("{place} uses `{head}` at {used}, and not `{rival_head}` at {unused}");
        let related = vec![(used, "this instance is used".to_owned()), (unused, label)];
        let mut report = finding(
            message,
            (place.0, format!("needed by {}", origin.cause.describe())),
            related,
        );
        report.diagnostic.notes.push(summary);
        Some(report)
    }
}
