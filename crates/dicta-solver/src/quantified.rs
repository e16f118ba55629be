//! Quantified constraints: a wanted one is an implication, and a given one is a local instance.

use dicta_types::{Flags, Matcher, Predicate, Subst, TyVar, Type, Types, VarFlavour};

use crate::Proof;
use crate::constraint::{Equality, EqualitySource, Goal, Implication, Obligation, Wanted};
use crate::givens::{Link, Rule};
use crate::solve::Run;

impl Run<'_, '_> {
    pub(crate) fn solve_quantified(&mut self, goal: Obligation, ty: Type) {
        let scope = self
            .solver
            .child_scope(self.scope, self.solver.evidence[goal.evidence].origin);
        let level = self.solver.scopes[scope].level;
        let opened = ty.open_with(|binder| {
            let var =
                self.solver
                    .table
                    .new_var(binder.name, binder.kind, VarFlavour::Skolem, level);
            self.solver.scopes[scope].skolems.push(var);
            Some(var.ty())
        });
        let (context, head) = opened.split_context();
        context
            .into_iter()
            .for_each(|given| _ = self.solver.add_given(scope, given));
        let evidence = self.subgoal(goal.evidence, head);
        self.solver.evidence[evidence].scope = scope;
        self.prove(goal, ty, Proof::Abstract(scope, evidence));
        let wanted = Wanted {
            goals: vec![Goal::Holds(Obligation { evidence, ..goal })],
            implications: Vec::new(),
        };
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
        let Some(((rule, context, found), others)) = matches.split_first() else {
            return false;
        };
        let asks_the_same = |other: &Types| {
            other.len() == context.len() && other.iter().zip(context).all(|(a, &b)| a.same(b))
        };
        let is_decided = others.iter().all(|(_, other, _)| asks_the_same(other));
        if is_decided {
            self.apply_rule(goal, ty, rule, found);
        }
        is_decided
    }

    fn apply_rule(&mut self, goal: Obligation, ty: Type, rule: &Rule, found: &[Option<Type>]) {
        let mut subst = Subst::default();
        for (&var, found) in rule.vars.iter().zip(found) {
            subst.insert(
                var,
                found.unwrap_or_else(|| {
                    self.fresh_named_meta(TyVar {
                        kind: subst.apply(var.kind),
                        ..var
                    })
                }),
            );
        }
        let context = self.require(
            goal,
            rule.context
                .iter()
                .map(|&constraint| subst.apply(constraint)),
        );
        let mut proof = Proof::Same(rule.evidence);
        for (from, link) in &rule.path {
            let source = self.subgoal(goal.evidence, subst.apply(*from));
            let next = match link.clone() {
                Link::Superclass(position) => Proof::Superclass(source, position),
                Link::Apply(vars, constraints) => {
                    let types = rule.vars[vars]
                        .iter()
                        .map(|var| subst.apply(var.ty()))
                        .collect();
                    Proof::Apply {
                        quantified: source,
                        types,
                        context: context[constraints].to_vec(),
                    }
                }
            };
            self.solver.evidence[source].proof = std::mem::replace(&mut proof, next);
        }
        // Not remembered: a given such as `C a => C a` builds no dictionary, so a cycle through it proves nothing.
        self.prove(goal, ty, proof);
    }

    /// Tries the quantified givens whose head is an equality.
    pub(crate) fn solve_equality_by_rule(&mut self, equality: Equality) -> bool {
        let (left, right) = (
            self.solver.zonk(equality.actual),
            self.solver.zonk(equality.expected),
        );
        let is_equality = |rule: &Rule| matches!(rule.head.predicate(), Predicate::Equality(..));
        if !self.givens.rules.iter().any(is_equality)
            || left.has(Flags::META)
            || right.has(Flags::META)
        {
            return false;
        }
        let depth = match equality.source {
            EqualitySource::Constraint(goal) => {
                std::iter::successors(Some(goal), |&goal| self.solver.evidence[goal].parent).count()
                    as u32
            }
            _ => 0,
        };
        [(left, right), (right, left)]
            .into_iter()
            .any(|(left, right)| {
                let ty = Type::equality(self.solver.kind_of(left), left, right);
                let evidence =
                    self.solver
                        .new_evidence(ty, Proof::Unsolved, self.scope, equality.origin);
                if let EqualitySource::Constraint(goal) = equality.source {
                    self.solver.evidence[evidence].parent = Some(goal);
                }
                self.solve_by_rule(Obligation { evidence, depth }, ty)
            })
    }
}
