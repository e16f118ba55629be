//! The messages for a constraint with more than one way to be solved (rules L5, L6 and L8).

use dicta_base::{OverlapMode, OverlapRule};
use dicta_instenv::{Match, Rival, Specificity, specificity};
use dicta_source::{Diagnostic, Edit};
use dicta_types::{Flags, Instance, Subst, TyVar, Type, Unification, Unifier, VarFlavour};

use super::codes;
use super::heads::HeadPrinter;
use super::reporter::{Reporter, listed};
use super::subject::Subject;
use crate::evidence::EvidenceId;
use crate::table::Level;

/// The most rivals of a blocked choice that get a label.
const MAX_RIVALS: usize = 4;

impl Reporter<'_, '_> {
    pub(super) fn overlap(&mut self, goal: &mut Subject, matches: &[Match]) -> Diagnostic {
        let instances: Vec<&Instance> = matches.iter().map(|found| &*found.instance).collect();
        let heads = HeadPrinter::among(instances.iter().copied());
        let count = if instances.len() == 2 {
            "two".to_owned()
        } else {
            instances.len().to_string()
        };
        let message = format!("{count} instances match `{}`", goal.shown());
        let mut error = goal.error(codes::OVERLAPPING_INSTANCES, message);
        for instance in &instances {
            error =
                error.with_related(instance.name, format!("`{}` matches", heads.head(instance)));
        }
        let others = |instance: &Instance| -> Vec<&Instance> {
            instances
                .iter()
                .copied()
                .filter(|other| other.name != instance.name)
                .collect()
        };
        let beats_all = |instance: &&Instance| {
            others(instance)
                .iter()
                .all(|other| specificity(instance, other) == Specificity::MoreSpecific)
        };
        match instances.iter().copied().find(beats_all) {
            Some(best) => self.with_pragma_fix(error, best, &others(best), heads),
            None => self.with_deadlock(error, goal, &instances, heads),
        }
    }

    fn with_pragma_fix(
        &self,
        mut error: Diagnostic,
        best: &Instance,
        others: &[&Instance],
        heads: HeadPrinter,
    ) -> Diagnostic {
        let head = heads.head(best);
        for other in others {
            let why = heads.advantage(best, other);
            error = error.with_note(format!(
                "`{head}` is more specific than `{}`: {why}",
                heads.head(other)
            ));
        }
        error = error.with_note("the more specific instance wins only if a pragma allows it");
        let is_editable = |instance: &Instance| !instance.module().in_library;
        let can_yield = others.iter().all(|other| is_editable(other));
        let can_insist =
            is_editable(best) && self.store.env.options().overlap != OverlapRule::OverlappedOnly;
        // One pragma on an instance for every type spares a pragma on each of the others.
        let is_catch_all = match others {
            [other] => other
                .args
                .last()
                .is_some_and(|arg| arg.head_name().is_none()),
            _ => false,
        };
        let (marked, mode) = match (can_yield, can_insist) {
            (true, _) if is_catch_all => (others, OverlapMode::Overlappable),
            (_, true) => (&[best][..], OverlapMode::Overlapping),
            (true, false) => (others, OverlapMode::Overlappable),
            (false, false) => {
                return error.with_hint("wrap the type in a newtype, and give that the instance");
            }
        };
        let mode_for = |instance: &Instance| match instance.overlap {
            OverlapMode::None => mode,
            _ => OverlapMode::Overlaps,
        };
        let describe = |instance: &&Instance| {
            format!(
                "`{}` with `{{-# {} #-}}`",
                heads.head(instance),
                mode_for(instance).pragma().unwrap_or_default()
            )
        };
        let edits = marked
            .iter()
            .map(|instance| Edit::SetPragma(instance.name, mode_for(instance)))
            .collect();
        error.with_fix(
            format!(
                "mark the instance {}",
                listed(marked.iter().map(describe), "and")
            ),
            edits,
        )
    }

    /// No pragma can help while no head is more specific than all the others.
    fn with_deadlock(
        &mut self,
        error: Diagnostic,
        goal: &mut Subject,
        instances: &[&Instance],
        heads: HeadPrinter,
    ) -> Diagnostic {
        let is_beaten = |instance: &Instance| {
            instances
                .iter()
                .any(|other| specificity(other, instance) == Specificity::MoreSpecific)
        };
        let mut finalists = instances.iter().filter(|instance| !is_beaten(instance));
        let (Some(first), Some(second)) = (finalists.next(), finalists.next()) else {
            return error;
        };
        if specificity(first, second) == Specificity::Same {
            let note = format!(
                "`{}` and `{}` each declare this same instance",
                first.module(),
                second.module()
            );
            return error
                .with_note(note)
                .with_hint("keep one of the two, or import only one of the modules");
        }
        let point = |one: &Instance, other| {
            format!(
                "\n  for `{}`, {}",
                heads.head(one),
                heads.advantage(one, other)
            )
        };
        let note = format!(
            "each is more specific in its own way:{}{}",
            point(first, second),
            point(second, first)
        );
        let mut error = error.with_note(note);
        if heads.shows_kinds() && !first.vars.is_empty() && !second.vars.is_empty() {
            let [one, other] = [first, second].map(|it| heads.variable_kinds(it));
            error = error.with_note(format!(
                "hidden kinds count too: the first has {one}, and the second {other}"
            ));
        }
        let common = self
            .common_head(instances)
            .map_or_else(|| goal.shown(), |head| heads.print(head));
        error.with_hint(format!(
            "add `instance {{-# OVERLAPPING #-}} {common}`, to beat them all"
        ))
    }

    /// The most general head that is at least as specific as each of these.
    fn common_head(&mut self, instances: &[&Instance]) -> Option<Type> {
        let heads: Vec<Type> = instances
            .iter()
            .map(|instance| self.head_apart(instance))
            .collect();
        let mut unifier = Unifier::new(&|_| true);
        let unify = heads[1..]
            .iter()
            .all(|&head| unifier.unify(heads[0], head) == Unification::Unifiable);
        unify.then(|| unifier.apply(heads[0]))
    }

    fn head_apart(&mut self, instance: &Instance) -> Type {
        let mut subst = Subst::default();
        for &var @ TyVar { name, kind, .. } in &instance.vars {
            let fresh = self.store.table.new_var(
                name,
                subst.apply(kind),
                VarFlavour::Skolem,
                Level::default(),
            );
            subst.insert(var, fresh.ty());
        }
        subst.apply(instance.head())
    }

    pub(super) fn blocked(
        &mut self,
        goal: &mut Subject,
        prime: &Match,
        rivals: &[Rival],
    ) -> Diagnostic {
        let competitors = rivals
            .iter()
            .map(|rival| &*rival.instance)
            .chain([&*prime.instance]);
        let heads = HeadPrinter::among(competitors);
        let shown = goal.shown();
        let mut unknowns = Vec::new();
        let mut labels = Vec::new();
        for rival in rivals.iter().take(MAX_RIVALS) {
            let mut equations = Vec::new();
            for &(unknown, ty) in &rival.instantiation {
                let unknown = format!("`{}`", goal.printer.print(unknown));
                equations.push(format!("{unknown} were `{}`", goal.printer.print(ty)));
                if !unknowns.contains(&unknown) {
                    unknowns.push(unknown);
                }
            }
            let head = heads.head(&rival.instance);
            let condition = listed(equations, "and");
            labels.push((
                rival.instance.name,
                format!("`{head}` would match too, if {condition}"),
            ));
        }
        let message = format!(
            "the instance for `{shown}` depends on {}",
            listed(unknowns, "and")
        );
        let error = goal.error(codes::OVERLAPPING_INSTANCES, message);
        let mut error = error.with_related(
            prime.instance.name,
            format!("`{}` matches", heads.head(&prime.instance)),
        );
        for (name, label) in labels {
            error = error.with_related(name, label);
        }
        if rivals.len() > MAX_RIVALS {
            error = error.with_note(format!(
                "{} more instances could match as well",
                rivals.len() - MAX_RIVALS
            ));
        }
        if goal.ty.has(Flags::META) {
            return self.with_reason_for_ambiguity(error, goal);
        }
        let error = error.with_note("an instance is chosen only once no other could come to match");
        self.with_context_fix(error, goal)
    }

    pub(super) fn held_back(
        &mut self,
        goal: &mut Subject,
        instance: &Instance,
        given: EvidenceId,
    ) -> Diagnostic {
        let message = format!("`{}` could be solved in two ways", goal.shown());
        let origin = self.store.origin(given);
        let given = goal.printer.print(self.store.constraint(given));
        goal.error(codes::OVERLAPPING_INSTANCES, message)
            .with_related(
                instance.name,
                format!(
                    "by the instance `{}`",
                    HeadPrinter::default().head(instance)
                ),
            )
            .with_related(
                origin.loc,
                format!("by `{given}`, which {} gives", origin.cause.describe()),
            )
            .with_note(
                "an instance is not chosen while a given constraint might still turn out to fit",
            )
            .with_hint("add a type annotation to say which type is meant")
    }
}
