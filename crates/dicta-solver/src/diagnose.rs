//! From the constraints that stayed unsolved to faults, as data: which are worth a message, and
//! what is wrong with each. `report` has the words.

use std::sync::Arc;

use dicta_base::{Set, known, with_stack_room};
use dicta_instenv::evidence::{Loopiness, Selector, implicit_parameter};
use dicta_instenv::{Detail, Match, Outcome, Rival, lookup};
use dicta_source::Loc;
use dicta_types::{Flags, Instance, Meta, Shape, Type};

use crate::assume::givens_inside;
use crate::evidence::{EvidenceId, ScopeId};
use crate::givens::Givens;
use crate::journal::Event;
use crate::normalise::normalise;
use crate::origin::{Cause, Origin};
use crate::store::Store;
use crate::table::Level;
use crate::unify::{Obstacle, obstacle};
use crate::wanted::{Equality, Goal, Obligation, Wanted};

pub(crate) enum Fault {
    Mismatch(Mismatch),
    Unsolved(Unsolved),
    /// A side of an equality reduced to a `TypeError` with this message.
    TypeError(Type, Origin),
}

/// Two types that could not be made equal.
#[derive(Clone, Copy)]
pub(crate) struct Mismatch {
    /// Its parts are in normal form, and its whole is zonked.
    pub(crate) equality: Equality,
    pub(crate) scope: ScopeId,
    /// What keeps one side, a unification variable, from being solved.
    pub(crate) obstacle: Option<Obstacle>,
    /// What kept it from being solved until its binding group was generalised, which made it rigid.
    pub(crate) former_obstacle: Option<Obstacle>,
    pub(crate) touchable: Level,
    pub(crate) has_given_equalities: bool,
}

/// A constraint without a proof.
pub(crate) struct Unsolved {
    pub(crate) evidence: EvidenceId,
    /// In normal form.
    pub(crate) ty: Type,
    pub(crate) scope: ScopeId,
    pub(crate) reason: Reason,
    /// The givens that the program wrote, without their superclasses.
    pub(crate) assumed: Vec<Type>,
    /// The instances that match it or unify with it.
    pub(crate) candidates: Vec<Arc<Instance>>,
}

pub(crate) enum Reason {
    /// It holds a `TypeError` with this message.
    TypeError(Type),
    Unsatisfiable(Type),
    NotCoercible(Type, Type),
    /// No binding or given supplies the implicit parameter of this name.
    UnboundParameter(Type),
    /// Rule S1.
    Loopy(Loopiness),
    /// Rule L8: this instance would do, but so might this given.
    HeldBack(Arc<Instance>, EvidenceId),
    /// Rule L5.
    Overlap(Vec<Match>),
    /// Rule L6.
    Blocked(Match, Vec<Rival>),
    /// Some instance might match, if its variables were known.
    Ambiguous,
    /// Rule L2.
    NoInstance,
}

impl Fault {
    /// Whether it is a fault in its own right, and not an undetermined type, which any other fault
    /// nearby may well have left so.
    fn is_definite(&self) -> bool {
        match self {
            Fault::TypeError(..) => true,
            Fault::Mismatch(Mismatch {
                obstacle: Some(Obstacle::TooLarge),
                ..
            }) => true,
            Fault::Mismatch(Mismatch {
                equality, obstacle, ..
            }) => {
                let is_open =
                    |ty: Type| matches!(ty.shape(), Shape::Family(..)) && ty.has(Flags::META);
                *obstacle != Some(Obstacle::Untouchable)
                    && !is_open(equality.actual)
                    && !is_open(equality.expected)
            }
            Fault::Unsolved(goal) => match goal.reason {
                Reason::Ambiguous | Reason::HeldBack(..) => false,
                Reason::NotCoercible(..) | Reason::Blocked(..) => !goal.ty.has(Flags::META),
                _ => true,
            },
        }
    }
}

/// One fault for each place and cause, among the constraints that are left at the top level, `top`.
pub(crate) fn diagnose(store: &mut Store<'_>, top: ScopeId, unsolved: &Wanted) -> Vec<Fault> {
    let mut diagnoser = Diagnoser {
        store,
        definite: Vec::new(),
        undetermined: Vec::new(),
        blamed: Set::default(),
        seen: Set::default(),
        stranded: Vec::new(),
    };
    diagnoser.visit(unsolved, top, &Givens::default());
    if diagnoser.store.tainted || !diagnoser.definite.is_empty() {
        diagnoser.definite
    } else {
        diagnoser.undetermined
    }
}

struct Diagnoser<'s, 'e> {
    store: &'s mut Store<'e>,
    definite: Vec<Fault>,
    undetermined: Vec<Fault>,
    /// The places that have an error already.
    blamed: Set<Loc>,
    /// The constraints and undetermined variables that have a fault, by scope.
    seen: Set<(ScopeId, Type)>,
    /// The undetermined variables in the mismatches so far. They would be known but for those.
    stranded: Vec<Meta>,
}

impl Diagnoser<'_, '_> {
    /// Mismatches come first, since they are often why a class constraint is stuck.
    fn visit(&mut self, wanted: &Wanted, scope: ScopeId, givens: &Givens) {
        for goal in &wanted.goals {
            if let Goal::Equal(equality) = *goal {
                self.unequal(equality, scope, givens);
            }
        }
        for goal in &wanted.goals {
            if let Goal::Holds(obligation) = *goal {
                self.unproved(obligation, scope, givens);
            }
        }
        for inner in &wanted.implications {
            let inside = givens_inside(self.store, inner.scope, givens);
            let givens = inside.as_ref().unwrap_or(givens);
            with_stack_room(|| self.visit(&inner.wanted, inner.scope, givens));
        }
    }

    fn add(&mut self, fault: Fault, origin: Origin) {
        // An undetermined type is just what the ambiguity check looks for.
        if fault.is_definite() || origin.cause == Cause::Ambiguity {
            self.blamed.insert(origin.loc);
            self.definite.push(fault);
        } else {
            self.undetermined.push(fault);
        }
    }

    /// A variable that broke a cyclic given is shown as the family application that it stands for.
    fn normal_form(&mut self, ty: Type, givens: &Givens, origin: Origin) -> Type {
        let ty = normalise(self.store, ty, &givens.equalities, origin);
        let breakers = &self.store.cycle_breakers;
        if breakers.is_empty() {
            return ty;
        }
        ty.rewrite(|part| {
            let (&application, _) = breakers.iter().find(|&(_, &breaker)| breaker == part)?;
            Some(application)
        })
    }

    /// In `f x = x ++ 1` at type `Int -> Int`, three constraints fail on `[a0]`, and the first says
    /// it all.
    fn is_stranded(&mut self, types: &[Type]) -> bool {
        let metas = self.store.table.metas_in(types);
        metas.iter().any(|meta| self.stranded.contains(meta))
    }

    fn unequal(&mut self, equality: Equality, scope: ScopeId, givens: &Givens) {
        let origin = equality.origin;
        let sides =
            [equality.actual, equality.expected].map(|ty| self.normal_form(ty, givens, origin));
        // The error that stands in for an ill-kinded type may since have spread into the very
        // mismatch that caused it.
        let is_first_fault = sides.iter().all(|ty| ty.head_name().is_some()) && !self.store.tainted;
        let is_echo = sides.iter().any(|ty| ty.has(Flags::ERROR)) && !is_first_fault;
        if is_echo || self.blamed.contains(&origin.loc) || self.is_stranded(&sides) {
            return;
        }
        let fault = match sides.into_iter().find_map(type_error_within) {
            Some(message) => Fault::TypeError(message, origin),
            None => Fault::Mismatch(self.mismatch(equality, sides, scope, givens)),
        };
        if fault.is_definite() {
            self.stranded.extend(self.store.table.metas_in(&sides));
        }
        self.add(fault, origin);
    }

    fn mismatch(
        &mut self,
        equality: Equality,
        [actual, expected]: [Type; 2],
        scope: ScopeId,
        givens: &Givens,
    ) -> Mismatch {
        let table = &mut self.store.table;
        let whole = (table.zonk(equality.whole.0), table.zonk(equality.whole.1));
        let both_ways = [(actual, expected), (expected, actual)];
        let stage = givens.equalities.stage();
        let obstacle = both_ways
            .iter()
            .find_map(|&(side, other)| obstacle(table, side.as_meta()?, other, stage));
        let former_obstacle = both_ways
            .iter()
            .find_map(|&(side, other)| self.former_obstacle(side, other, stage.touchable));
        Mismatch {
            equality: Equality {
                actual,
                expected,
                whole,
                ..equality
            },
            scope,
            obstacle,
            former_obstacle,
            touchable: stage.touchable,
            has_given_equalities: !givens.equalities.rewrites.is_empty(),
        }
    }

    /// `f x = x x` is generalised before it is reported, by when `α ~ α -> β` is about skolems.
    fn former_obstacle(&self, side: Type, other: Type, touchable: Level) -> Option<Obstacle> {
        let var = side.as_var()?;
        let scope = self.store.graph.binder_of(var)?;
        if !matches!(scope.origin.cause, Cause::Inferred(_)) || other.has(Flags::FAMILY) {
            return None;
        }
        if other.mentions(var) {
            return Some(Obstacle::Occurs);
        }
        if other.has(Flags::QUANTIFIER) {
            return Some(Obstacle::Polytype);
        }
        if Level::of(scope) < touchable {
            return Some(Obstacle::Untouchable);
        }
        let is_inner = |&inner: &_| self.store.table.var_level(inner) > Level::of(scope);
        other
            .free_vars()
            .into_iter()
            .find(is_inner)
            .map(Obstacle::Escapes)
    }

    fn unproved(&mut self, goal: Obligation, scope: ScopeId, givens: &Givens) {
        let origin = self.store.origin(goal.evidence);
        let ty = self.normal_form(self.store.graph.evidence[goal.evidence].ty, givens, origin);
        if ty.has(Flags::ERROR)
            || self.is_stranded(&[ty])
            || self.blamed.contains(&origin.loc)
            || !self.seen.insert((scope, ty.canonical()))
        {
            return;
        }
        let fault = Fault::Unsolved(self.examine(goal, ty, scope, givens));
        // `show (read s)` has one undetermined variable, and so one fault. What is undetermined may
        // also lie in a given instead, or be the whole goal, which has just been marked as seen.
        let metas = self.store.table.metas_in(&[ty]);
        let mut is_new = metas.is_empty() || ty.as_meta().is_some();
        for meta in metas {
            is_new |= self.seen.insert((scope, Type::meta(meta)));
        }
        if fault.is_definite() || is_new {
            self.add(fault, origin);
        }
    }

    fn examine(&mut self, goal: Obligation, ty: Type, scope: ScopeId, givens: &Givens) -> Unsolved {
        let env = self.store.env;
        let mut candidates = Vec::new();
        let mut outcome = None;
        if let Some((class, args)) = ty.as_con() {
            let found = lookup(env, class.name, args, env.options().overlap, Detail::Full);
            candidates.extend(
                found
                    .candidates
                    .into_iter()
                    .map(|candidate| candidate.instance),
            );
            outcome = Some(found.outcome);
        }
        let selector = Selector {
            givens: &givens.classes,
            purpose: goal.purpose,
            policy: self.store.policy(),
        };
        let in_the_way = selector.given_in_the_way(&mut self.store.within(scope), ty);
        let could_match = outcome.is_none() || !candidates.is_empty() || is_structural(ty);
        let reason = match (outcome, in_the_way) {
            _ if let Some(reason) = built_in_reason(ty) => reason,
            _ if let Some(loopiness) = self.loopiness(goal, ty, givens) => Reason::Loopy(loopiness),
            (Some(Outcome::Chosen(chosen)), Some(given)) => {
                Reason::HeldBack(chosen.instance, given)
            }
            (Some(Outcome::Overlap(matches)), _) => Reason::Overlap(matches),
            (Some(Outcome::Blocked { prime, rivals }), _) => Reason::Blocked(prime, rivals),
            _ if ty.has(Flags::META) && could_match => Reason::Ambiguous,
            _ => Reason::NoInstance,
        };
        let written = givens
            .classes
            .dictionaries
            .iter()
            .filter(|given| given.subclass_size.is_none());
        let assumed = written
            .map(|given| self.store.table.zonk(given.ty))
            .collect();
        Unsolved {
            evidence: goal.evidence,
            ty,
            scope,
            reason,
            assumed,
            candidates,
        }
    }

    /// Why a given that equals the goal did not solve it.
    fn loopiness(&mut self, goal: Obligation, ty: Type, givens: &Givens) -> Option<Loopiness> {
        let Store {
            table,
            graph,
            journal,
            ..
        } = &mut *self.store;
        let mut dictionaries = givens.classes.dictionaries.iter();
        let given = dictionaries.find(|given| table.zonk(given.ty).same(ty))?;
        let loopiness = Loopiness::of(graph, goal.purpose, given.evidence, None)?;
        journal.record(|| Event::Loopy {
            goal: goal.evidence,
            loopiness,
        });
        Some(loopiness)
    }
}

fn built_in_reason(goal: Type) -> Option<Reason> {
    if let Some(&[message]) = goal.args_of(known().unsatisfiable) {
        return Some(Reason::Unsatisfiable(message));
    }
    if let Some(message) = type_error_within(goal) {
        return Some(Reason::TypeError(message));
    }
    if let Some(&[_, from, to]) = goal.args_of(known().coercible) {
        return Some(Reason::NotCoercible(from, to));
    }
    implicit_parameter(goal).map(|(name, _)| Reason::UnboundParameter(name))
}

/// Whether the compiler would solve the goal if it knew more, though the class has no instances.
fn is_structural(goal: Type) -> bool {
    let known = known();
    match goal.as_con() {
        Some((class, &[_, label, record, _])) if class.name == known.has_field => {
            label.as_meta().is_some() || record.split_spine().0.as_meta().is_some()
        }
        Some((class, _)) => [
            known.typeable,
            known.known_nat,
            known.known_symbol,
            known.known_char,
        ]
        .contains(&class.name),
        None => false,
    }
}

/// The message of a `TypeError` that this type is.
pub(crate) fn as_type_error(ty: Type) -> Option<Type> {
    match ty.shape() {
        Shape::Family(family, &[.., message]) if family.name == known().type_error => Some(message),
        _ => None,
    }
}

/// The message of the first `TypeError` anywhere in a type. That of `Assert (n <=? m) (TypeError
/// …)` is as good for a comparison that is stuck as for one that is false.
pub(crate) fn type_error_within(ty: Type) -> Option<Type> {
    let mut message = None;
    ty.contains(Flags::FAMILY, &mut |part| {
        message = as_type_error(part);
        message.is_some()
    });
    message
}
