//! The places whose choice of instance is not the one that the whole program would make.

use std::sync::Arc;

use dicta_driver::ModuleView;
use dicta_instenv::{
    Lookup, Outcome, Rule, Specificity, Verdict, improve_from_instances, instantiation_for,
    specificity, unifying_instances,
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
                let evidence = trace.evidence(goal);
                // An instance that wants its own head, for a default method, chooses nothing.
                let is_own_head = matches!(evidence.origin.cause, Cause::DefaultMethod(_))
                    && evidence.parent.is_none();
                if let Some(lookup) = trace.last_lookup(goal)
                    && let Outcome::Chosen(found) = &lookup.outcome
                    && !is_own_head
                    && trace.is_wanted(trace.solution.root(goal))
                {
                    let choice = Choice {
                        module,
                        trace,
                        goal,
                        lookup,
                        chosen: &found.instance,
                    };
                    findings.extend(self.premature(&choice));
                    findings.extend(self.arbitrary(&choice));
                    findings.extend(self.undetermined(&choice));
                }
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
        let mut candidates = choice.lookup.candidates.iter();
        let seen = candidates.find(|seen| seen.instance.name == rival.name);
        let user = choice.module.name();
        let owner = rival.module();
        let reason = match seen.map(|seen| &seen.verdict) {
            None => &format!("`{user}` does not import `{owner}`, so it never saw that instance"),
            Some(Verdict::NeedsExistential) => {
                "existential and instance variables count as fixed (rule L7)"
            }
            Some(_) => "`INCOHERENT` let the choice be made without waiting for it (rule L6)",
        };
        report.diagnostic.notes.push(reason.to_owned());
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
        let Some(enclosing) = self.instances.instance(name) else {
            return false;
        };
        let Some((class, args)) = subst.apply(trace.constraint(own)).as_con() else {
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
        let mut candidates = choice.lookup.candidates.iter();
        let rival = candidates.find(|candidate| candidate.verdict == Verdict::NotPicked)?;
        let shown = choice.trace.constraint(choice.goal);
        let message =
            format!("`{shown}` is solved by an arbitrary pick among incoherent instances");
        let label = "this one matches just as well".to_owned();
        let mut report = self.contrast(choice, message, &rival.instance, label)?;
        let note = "moving a declaration or an import could change the pick (rule L4)";
        report.diagnostic = report
            .diagnostic
            .with_note(note)
            .with_hint(format!("add an instance for `{shown}` itself"));
        Some(report)
    }

    /// A goal that a general instance solves, although a dependency and another instance say that
    /// its right side is something else. Rule D2 lets the pair through, as their heads unify:
    ///
    /// ```haskell
    /// instance {-# OVERLAPPING #-} Result Int Bool
    /// instance r ~ String => Result a r             -- also solves `Result Int String`
    /// ```
    fn undetermined(&self, choice: &Choice<'a, '_>) -> Option<Report> {
        let goal = choice.trace.constraint(choice.goal);
        let (con, args) = goal.as_con()?;
        let class = choice.module.program().class(con.name)?;
        let mut improvements = improve_from_instances(&self.instances, &class, args).into_iter();
        // Two instances that neither overlaps are a clash, which is reported as such.
        let other = improvements.find(|it| {
            specificity(&it.matched.instance, choice.chosen) == Specificity::MoreSpecific
        })?;
        let dependency = class.dependency(other.dependency);
        let message = format!(
            "`{goal}` breaks the dependency `{dependency}` of `{}`",
            con.name
        );
        let label = "this one agrees on its left side, and differs on its right".to_owned();
        let mut report = self.contrast(choice, message, &other.matched.instance, label)?;
        let note = "the instances pass rule D2, which asks only that their right sides unify";
        let hint = "compute the right side with a closed type family, which has one answer";
        report.diagnostic = report.diagnostic.with_note(note).with_hint(hint);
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
        let Choice { module, chosen, .. } = *choice;
        let origin = choice.trace.evidence(choice.goal).origin;
        let location = module.locate(origin.loc.into())?;
        let place = Site::Source(location.clone());
        let heads = HeadPrinter::among([chosen, rival].into_iter());
        let summary = format!(
            "{place} uses `{}` at {}, and not `{}` at {}",
            heads.head(chosen),
            self.whereabouts(module, chosen.name),
            heads.head(rival),
            self.whereabouts(module, rival.name),
        );
        let mut report = finding(
            message,
            location,
            format!("needed by {}", origin.cause.describe()),
        );
        report.diagnostic.notes.push(summary);
        self.relate(
            &mut report,
            module,
            chosen.name,
            "this instance is used".to_owned(),
        );
        self.relate(&mut report, module, rival.name, label);
        Some(report)
    }
}
