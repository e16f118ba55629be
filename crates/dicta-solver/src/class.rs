//! Solving one class constraint: by a given, by an earlier proof, by the compiler's own rules, or by an instance.

use dicta_instenv::{Match, Outcome, Rival, given_could_apply, lookup};
use dicta_source::{Diagnostic, Extension, Warning};
use dicta_types::{Flags, Subst, TyCon, Type};

use crate::constraint::{Goal, Obligation};
use crate::givens::{Fact, Givens};
use crate::solve::Run;
use crate::{Cause, EvidenceId, Proof, Solver, Step};

impl Run<'_, '_> {
    /// Returns whether the goal, whose normal form is `ty`, is dealt with.
    pub(crate) fn solve_class(&mut self, goal: Obligation, ty: Type) -> bool {
        if let Some(earlier) = self.matching_fact(goal, ty).or_else(|| self.solved.get(ty)) {
            self.prove(goal, ty, Proof::Same(earlier));
            return true;
        }
        if self.solve_by_rule(goal, ty) {
            return true;
        }
        let Some((class, args)) = ty.as_con() else {
            return false;
        };
        if let Some(solved) = self.solve_builtin(goal, ty, class, args) {
            return solved;
        }
        if self.solve_by_instance(goal, ty, class, args) {
            return true;
        }
        // Trying again at once lets a chain of improvements run in one pass.
        let improved = self.improve(goal, ty);
        if improved {
            self.pending.push(Goal::Holds(goal));
        }
        improved
    }

    fn matching_fact(&mut self, goal: Obligation, ty: Type) -> Option<EvidenceId> {
        let fact = self
            .givens
            .facts
            .iter()
            .find(|fact| self.solver.zonk(fact.ty).same(ty))?;
        (!self.solver.could_loop(goal.evidence, fact)).then_some(fact.evidence)
    }

    fn solve_by_instance(
        &mut self,
        goal: Obligation,
        ty: Type,
        class: TyCon,
        args: &[Type],
    ) -> bool {
        if let Some(given) = self.solver.given_in_the_way(goal.evidence, ty, self.givens) {
            self.solver.record(|| Step::HeldBack {
                goal: goal.evidence,
                given,
            });
            return false;
        }
        let env = self.solver.env;
        let lookup = lookup(
            env,
            class.name,
            args,
            env.options().overlap,
            self.solver.detail(),
        );
        self.solver.record(|| Step::Lookup {
            goal: goal.evidence,
            ty,
            lookup: lookup.clone(),
        });
        let Outcome::Chosen(chosen) = lookup.outcome else {
            return false;
        };
        self.warn_if_premature(goal, ty, &chosen, &lookup.passed_over);
        let types = chosen.instantiate(|var| self.fresh_named_meta(var));
        let subst = Subst::new(&chosen.instance.vars, &types);
        let context = self.require(
            goal,
            chosen
                .instance
                .context
                .iter()
                .map(|&constraint| subst.apply(constraint)),
        );
        let proved = self.prove(
            goal,
            ty,
            Proof::Instance {
                name: chosen.instance.name,
                types,
                context,
            },
        );
        self.solved.insert(ty, proved);
        true
    }

    /// GHC takes an instance's own variables never to be instantiated, although its users will instantiate them.
    fn warn_if_premature(
        &mut self,
        goal: Obligation,
        ty: Type,
        chosen: &Match,
        passed_over: &[Rival],
    ) {
        let scopes = &self.solver.scopes;
        let is_instance_var = |&(part, _): &(Type, Type)| {
            let binds = |scope: &crate::Scope| {
                part.as_var()
                    .is_some_and(|var| scope.skolems.contains(&var))
            };
            scopes
                .values()
                .any(|scope| scope.origin.cause == Cause::Instance && binds(scope))
        };
        let Some(rival) = passed_over
            .iter()
            .find(|rival| rival.instantiation.iter().any(is_instance_var))
        else {
            return;
        };
        let origin = self.solver.evidence[goal.evidence].origin;
        let message = format!(
            "`{ty}` is decided here, though a more specific instance could apply to some uses"
        );
        self.solver.report(
            Diagnostic::warning(Warning::PrematureInstance, origin.loc, message)
                .with_label(format!("needed by {}", origin.cause.describe()))
                .with_related(chosen.instance.name, "this instance is always used")
                .with_related(rival.instance.name, "this one never is")
                .with_hint(format!(
                    "add `{ty}` to the instance's context, to leave the choice to each use"
                )),
        );
    }
}

impl Solver<'_> {
    /// Rule L8: a given that could still come to match the goal, which an instance must not pre-empt.
    pub(crate) fn given_in_the_way(
        &mut self,
        goal: EvidenceId,
        ty: Type,
        givens: &Givens,
    ) -> Option<EvidenceId> {
        let (class, args) = ty.as_con()?;
        if self.env.options().has(Extension::IncoherentInstances) {
            return None;
        }
        for fact in givens
            .facts
            .iter()
            .filter(|fact| fact.ty.has(Flags::META) || ty.has(Flags::META))
        {
            if let Some(given) = self.zonk(fact.ty).args_of(class.name)
                && given_could_apply(&[], given, args)
                && !self.could_loop(goal, fact)
            {
                return Some(fact.evidence);
            }
        }
        let could_apply = |rule: &&crate::givens::Rule| {
            ty.has(Flags::META)
                && rule
                    .head
                    .args_of(class.name)
                    .is_some_and(|head| given_could_apply(&rule.vars, head, args))
        };
        givens
            .rules
            .iter()
            .find(could_apply)
            .map(|rule| rule.evidence)
    }

    /// In `instance D [a] => C [a]`, a superclass of `C [a]` must not be selected from the given `D [a]`: that
    /// dictionary may itself be built from this one. Only a given smaller than the head is safe.
    fn could_loop(&self, goal: EvidenceId, fact: &Fact) -> bool {
        let goal = &self.evidence[goal];
        let Cause::Superclass { head_size } = goal.origin.cause else {
            return false;
        };
        goal.parent.is_none() && fact.subclass_size >= Some(head_size)
    }
}

/// The number of constructors and variables that are written in a type.
pub fn written_size(ty: Type) -> u32 {
    let mut size = 0;
    match ty.as_con() {
        Some((con, args)) => return 1 + con.visible_args(args).map(written_size).sum::<u32>(),
        None if ty.as_var().is_some() => return 1,
        None => ty.for_each_child(|child| size += written_size(child)),
    }
    size + u32::from(!matches!(ty.shape(), dicta_types::Shape::App(..)))
}
