//! Quantified constraints: a wanted one is an implication, and a given one is a local instance.

use dicta_types::{Matcher, Subst, TyVar, Type, Types, VarFlavour};

use crate::Proof;
use crate::constraint::{Goal, Implication, Obligation, Wanted};
use crate::givens::Rule;
use crate::solve::Run;

impl Run<'_, '_> {
    pub(crate) fn solve_quantified(&mut self, goal: Obligation, ty: Type) {
        let scope = self.solver.child_scope(self.scope, self.solver.evidence[goal.evidence].origin);
        let level = self.solver.scopes[scope].level;
        let opened = ty.open_with(|binder| {
            let var = self.solver.table.new_var(binder.name, binder.kind, VarFlavour::Skolem, level);
            self.solver.scopes[scope].skolems.push(var);
            Some(var.ty())
        });
        let (context, head) = opened.split_context();
        context.into_iter().for_each(|given| _ = self.solver.add_given(scope, given));
        let evidence = self.subgoal(goal.evidence, head);
        self.solver.evidence[evidence].scope = scope;
        self.prove(goal, ty, Proof::Abstract(scope, evidence));
        let wanted = Wanted { goals: vec![Goal::Holds(Obligation { evidence, ..goal })], implications: Vec::new() };
        self.stuck.implications.push(Implication { scope, wanted });
    }

    /// Uses the quantified given that matches. If several do, none is used unless they ask for the same.
    pub(crate) fn solve_by_rule(&mut self, goal: Obligation, ty: Type) -> bool {
        let mut matches = Vec::new();
        for rule in &self.givens.rules {
            let mut matcher = Matcher::new(&rule.vars);
            if matcher.matches(self.solver.zonk(rule.head), ty) {
                let context: Types = matcher.subst().apply_all(&rule.context);
                matches.push((rule, context, matcher.into_types()));
            }
        }
        matches.sort_by_key(|(_, context, _)| context.len());
        let Some(((rule, weakest, found), others)) = matches.split_first() else { return false };
        let asks_as_much = |context: &Types, this: &mut Self| {
            let implied: Vec<Type> = context.iter().flat_map(|&needed| this.solver.implied_by(needed)).collect();
            weakest.iter().all(|needed| implied.iter().any(|other| other.same(*needed)))
        };
        let is_best = others.iter().all(|(_, context, _)| asks_as_much(context, self));
        if is_best {
            self.apply_rule(goal, ty, rule, found);
        }
        is_best
    }

    fn apply_rule(&mut self, goal: Obligation, ty: Type, rule: &Rule, found: &[Option<Type>]) {
        let mut subst = Subst::default();
        for (&var, found) in rule.vars.iter().zip(found) {
            subst.insert(
                var,
                found.unwrap_or_else(|| self.fresh_named_meta(TyVar { kind: subst.apply(var.kind), ..var })),
            );
        }
        let context = self.require(goal, rule.context.iter().map(|&constraint| subst.apply(constraint)));
        let mut proof =
            Proof::Apply { quantified: rule.evidence, types: subst.iter().map(|(_, ty)| ty).collect(), context };
        for &(subclass, position) in &rule.selections {
            let dictionary = self.subgoal(goal.evidence, subst.apply(subclass));
            self.solver.evidence[dictionary].proof =
                std::mem::replace(&mut proof, Proof::Superclass(dictionary, position));
        }
        let proved = self.prove(goal, ty, proof);
        self.solved.insert(ty, proved);
    }
}
