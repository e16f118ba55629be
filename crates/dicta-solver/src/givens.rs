//! The assumptions in force inside a scope, in the form in which the solver consults them.

use std::ops::Range;

use dicta_base::{Name, known};
use dicta_types::{Flags, Predicate, Shape, TyVar, Type, Types, VarFlavour};

use crate::superclasses::may_expand;
use crate::table::MetaFlavour;
use crate::unify::Stage;
use crate::{EvidenceId, Level, Proof, ScopeId, Solver, written_size};

#[derive(Clone, Debug, Default)]
pub(crate) struct Givens {
    /// The level of the innermost scope whose equalities say something about the types outside it.
    pub(crate) touchable: Level,
    /// Equalities as rules from a variable or a family application, in canonical form, to what it equals.
    pub(crate) rewrites: Vec<(Type, Type)>,
    /// Equalities that make no rule, such as `Int ~ Bool`.
    pub(crate) inert_equalities: Vec<(Type, Type)>,
    pub(crate) facts: Vec<Fact>,
    pub(crate) rules: Vec<Rule>,
}

/// A class constraint or an irreducible one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fact {
    pub(crate) ty: Type,
    pub(crate) evidence: EvidenceId,
    /// For a superclass, the [`written_size`] of the largest constraint that it is selected through.
    pub(crate) subclass_size: Option<u32>,
}

/// A quantified constraint, or one of its superclasses: a local instance.
#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub(crate) evidence: EvidenceId,
    pub(crate) vars: Vec<TyVar>,
    pub(crate) context: Types,
    /// The way from the given to `head`: each step, with the constraint that it is taken from.
    pub(crate) path: Vec<(Type, Link)>,
    pub(crate) head: Type,
}

#[derive(Clone, Debug)]
pub(crate) enum Link {
    /// Supplies these of the rule's variables, and these constraints of its context.
    Apply(Range<usize>, Range<usize>),
    Superclass(u32),
}

impl Givens {
    pub(crate) fn outside(touchable: Level) -> Self {
        Self {
            touchable,
            ..Self::default()
        }
    }

    pub(crate) fn stage(&self) -> Stage {
        Stage {
            touchable: self.touchable,
            normalised: true,
        }
    }

    pub(crate) fn rewrite_of(&self, ty: Type) -> Option<Type> {
        let key = ty.canonical();
        let is_key =
            |lhs: Type| lhs == key || lhs.as_var().is_some_and(|var| key.as_var() == Some(var));
        self.rewrites
            .iter()
            .find(|&&(lhs, _)| is_key(lhs))
            .map(|&(_, rhs)| rhs)
    }
}

struct Assumer<'s, 'e> {
    solver: &'s mut Solver<'e>,
    givens: Givens,
    scope: ScopeId,
    /// Whether a rewrite has been added since the facts were last normalised.
    rewritten: bool,
}

impl Solver<'_> {
    /// The assumptions inside `scope`, or `None` if it adds nothing to `outer`.
    pub(crate) fn givens_inside(&mut self, scope: ScopeId, outer: &Givens) -> Option<Givens> {
        let (written, equalities) = (
            self.scopes[scope].givens.clone(),
            self.scopes[scope].equalities.clone(),
        );
        if written.is_empty() && equalities.is_empty() {
            return None;
        }
        let mut assumer = Assumer {
            solver: self,
            givens: outer.clone(),
            scope,
            rewritten: false,
        };
        equalities
            .into_iter()
            .for_each(|(left, right)| assumer.assume_equal(left, right));
        written
            .into_iter()
            .for_each(|given| assumer.assume(given, None, &mut Vec::new()));
        while std::mem::take(&mut assumer.rewritten) && !assumer.solver.gave_up {
            for fact in std::mem::take(&mut assumer.givens.facts) {
                assumer.assume(fact.evidence, fact.subclass_size, &mut Vec::new());
            }
        }
        Some(assumer.givens)
    }

    /// The rewrites that would be in force if these equalities were given too.
    pub(crate) fn supposing(
        &mut self,
        scope: ScopeId,
        givens: &Givens,
        equalities: Vec<(Type, Type)>,
    ) -> Givens {
        let mut assumer = Assumer {
            solver: self,
            givens: givens.clone(),
            scope,
            rewritten: false,
        };
        equalities
            .into_iter()
            .for_each(|(left, right)| assumer.assume_equal(left, right));
        assumer.givens
    }
}

impl Assumer<'_, '_> {
    fn normalise(&mut self, ty: Type) -> Type {
        self.solver
            .normalise(ty, &self.givens, self.solver.scopes[self.scope].origin)
    }

    fn may_assume(&mut self, constraint: Type) -> bool {
        let count = self.givens.facts.len() + self.givens.rules.len();
        self.solver
            .may_assume(constraint, count, self.solver.scopes[self.scope].origin)
    }

    fn derive(&mut self, ty: Type, proof: Proof, from: EvidenceId) -> EvidenceId {
        self.solver
            .new_evidence(ty, proof, self.scope, self.solver.evidence[from].origin)
    }

    fn make_untouchable(&mut self) {
        self.givens.touchable = self.solver.scopes[self.scope].level;
    }

    fn assume(&mut self, given: EvidenceId, subclass_size: Option<u32>, path: &mut Vec<Name>) {
        let written = self.solver.zonk(self.solver.evidence[given].ty);
        let ty = self.normalise(written);
        if !self.may_assume(ty) {
            return;
        }
        let evidence = if ty.same(written) {
            given
        } else {
            self.derive(ty, Proof::Cast(given), given)
        };
        let predicate = ty.predicate();
        match predicate {
            Predicate::Equality(left, right) => return self.assume_equal(left, right),
            Predicate::Quantified => {
                let rule = Rule {
                    evidence,
                    vars: Vec::new(),
                    context: Types::new(),
                    path: Vec::new(),
                    head: ty,
                };
                return self.add_rule(rule, &mut Vec::new());
            }
            Predicate::Class(class, _) if class.name != known().coercible => {}
            _ if self.solver.evidence[given].scope == self.scope => self.make_untouchable(),
            _ => {}
        }
        let fact = Fact {
            ty,
            evidence,
            subclass_size,
        };
        if let Some(known) = self.givens.facts.iter_mut().find(|known| known.ty.same(ty)) {
            // Prefer a dictionary that was passed in, and then one selected from something small.
            if subclass_size <= known.subclass_size {
                *known = fact;
            }
            return;
        }
        self.givens.facts.push(fact);
        if let Predicate::Class(con, args) = predicate
            && may_expand(path, con.name)
            && let Some(class) = self.solver.class(con.name)
        {
            let is_tuple = con.name.constraint_tuple_arity().is_some();
            let subclass_size = if is_tuple {
                subclass_size
            } else {
                subclass_size.max(Some(written_size(ty)))
            };
            path.push(con.name);
            for (position, superclass) in (0..).zip(class.superclasses_at(args)) {
                let selected =
                    self.derive(superclass, Proof::Superclass(evidence, position), given);
                self.assume(selected, subclass_size, path);
            }
            path.pop();
        }
    }

    fn add_rule(&mut self, mut rule: Rule, path: &mut Vec<Name>) {
        if !self.may_assume(rule.head) {
            return;
        }
        while rule.head.is_quantified() {
            let (vars, constraints) = (rule.vars.len(), rule.context.len());
            let opened = rule.head.open_with(|binder| {
                rule.vars.push(self.solver.fresh_var(
                    binder.name,
                    binder.kind,
                    VarFlavour::Declared,
                ));
                rule.vars.last().map(|var| var.ty())
            });
            let (context, head) = opened.split_context();
            rule.context.extend(context);
            rule.path.push((
                rule.head,
                Link::Apply(vars..rule.vars.len(), constraints..rule.context.len()),
            ));
            rule.head = head;
        }
        self.givens.rules.push(rule.clone());
        if let Predicate::Class(con, args) = rule.head.predicate()
            && may_expand(path, con.name)
            && let Some(class) = self.solver.class(con.name)
        {
            path.push(con.name);
            for (position, head) in (0..).zip(class.superclasses_at(args)) {
                let mut selected = Rule {
                    head,
                    ..rule.clone()
                };
                selected.path.push((rule.head, Link::Superclass(position)));
                self.add_rule(selected, path);
            }
            path.pop();
        }
    }

    fn assume_equal(&mut self, left: Type, right: Type) {
        let (left, right) = (self.normalise(left), self.normalise(right));
        if left.same(right)
            || left.has(Flags::ERROR)
            || right.has(Flags::ERROR)
            || self.solver.gave_up
        {
            return;
        }
        match (self.rank(left), self.rank(right)) {
            (None, None) => self.decompose(left, right),
            (a, b) if a >= b && !(b.is_some() && occurs(left, right)) => {
                self.add_rewrite(left, right)
            }
            _ => self.add_rewrite(right, left),
        }
    }

    /// How good a left side of a rule the type makes: a family best, then the deepest variable, then the least known.
    fn rank(&self, ty: Type) -> Option<(Level, bool)> {
        let level = match ty.shape() {
            Shape::Family(..) => Level::INNERMOST,
            Shape::Var(var) => self.solver.table.var_level(var),
            Shape::Meta(meta) => self.solver.meta_level(meta),
            _ => return None,
        };
        Some((level, ty.has(Flags::META)))
    }

    fn decompose(&mut self, left: Type, right: Type) {
        let is_app = |ty: Type| matches!(ty.shape(), Shape::App(..));
        match (left.split_app(), right.split_app()) {
            (Some((f, a)), Some((g, b)))
                if is_app(left) || is_app(right) || left.head_name() == right.head_name() =>
            {
                self.assume_equal(f, g);
                self.assume_equal(a, b);
            }
            _ => self.keep_inert(left, right),
        }
    }

    fn keep_inert(&mut self, left: Type, right: Type) {
        self.make_untouchable();
        self.givens.inert_equalities.push((left, right));
    }

    fn add_rewrite(&mut self, lhs: Type, rhs: Type) {
        let mut broken = Vec::new();
        // Breaking the cycle of a variable that broke one would go on for ever, under `F [a] = [F a]`.
        let is_breaker = self
            .solver
            .cycle_breakers
            .values()
            .any(|breaker| breaker.same(lhs));
        let rhs = if is_breaker {
            rhs
        } else {
            self.break_cycle(lhs, rhs, &mut broken)
        };
        if occurs(lhs, rhs) {
            return self.keep_inert(lhs, rhs);
        }
        // A rule for one of the scope's own skolems merely defines it, and says nothing about the world outside.
        if lhs
            .as_var()
            .is_none_or(|var| !self.solver.scopes[self.scope].skolems.contains(&var))
        {
            self.make_untouchable();
        }
        broken.extend(
            self.givens
                .rewrites
                .extract_if(.., |&mut (earlier, _)| occurs(lhs, earlier)),
        );
        broken.append(&mut self.givens.inert_equalities);
        self.givens.rewrites.push((lhs.canonical(), rhs));
        self.rewritten = true;
        broken.push((self.solver.kind_of(lhs), self.solver.kind_of(rhs)));
        broken
            .into_iter()
            .for_each(|(left, right)| self.assume_equal(left, right));
    }

    /// `a ~ [F a]` would rewrite for ever. It becomes `a ~ [x]` and `F a ~ x`, for a variable `x` that ends up as `F a`.
    fn break_cycle(&mut self, lhs: Type, rhs: Type, broken: &mut Vec<(Type, Type)>) -> Type {
        match rhs.shape() {
            _ if !rhs.has(Flags::FAMILY) || !occurs(lhs, rhs) || rhs.same(lhs) => rhs,
            Shape::Family(..) => {
                let (kind, level) = (
                    self.solver.kind_of(rhs),
                    self.solver.scopes[self.scope].level,
                );
                let table = &mut self.solver.table;
                let make =
                    || table.new_meta(kind, level, MetaFlavour::Rigid, dicta_base::sym!("x"));
                let breaker = *self.solver.cycle_breakers.entry(rhs).or_insert_with(make);
                broken.push((rhs, breaker));
                breaker
            }
            _ => rhs
                .without_synonym()
                .map_children(|child| self.break_cycle(lhs, child, broken)),
        }
    }
}

pub(crate) fn occurs(part: Type, whole: Type) -> bool {
    whole.contains(Flags::UNKNOWN, &mut |candidate| candidate.same(part))
}
