//! A quantified given is an instance that holds in one scope (rule Q1).

use std::ops::Range;

use dicta_base::{Name, with_stack_room};
use dicta_types::{Matcher, Subst, TyVar, Type, Types};
use smallvec::SmallVec;

use super::context::Context;
use super::graph::{EvidenceId, Premises};
use crate::rule::Rule;

/// `forall vars. context => head`: a quantified constraint, or one of its superclasses.
#[derive(Clone, Debug)]
pub struct QuantifiedGiven<O> {
    /// The constraint as it was given.
    pub evidence: EvidenceId<O>,
    pub vars: Vec<TyVar>,
    pub context: Types,
    pub head: Type,
    /// The way from the given to `head`: each link, with the constraint that it starts from.
    path: Vec<(Type, Link)>,
}

#[derive(Clone, Debug)]
enum Link {
    /// Supplies these of the variables, and these constraints of the context.
    Apply(Range<usize>, Range<usize>),
    Superclass(u32),
}

impl<O: Copy> QuantifiedGiven<O> {
    pub(super) fn new(ty: Type, evidence: EvidenceId<O>) -> Self {
        Self {
            evidence,
            vars: Vec::new(),
            context: Types::new(),
            head: ty,
            path: Vec::new(),
        }
    }

    /// Moves the quantifiers of `head` into `vars` and `context`.
    pub(super) fn open(&mut self, context: &mut impl Context) {
        while self.head.is_quantified() {
            let first_var = self.vars.len();
            let first_constraint = self.context.len();
            let opened = self.head.open_with(|binder| {
                let var = context.fresh_var(binder.name, binder.kind);
                self.vars.push(var);
                Some(var.ty())
            });
            let (constraints, head) = opened.split_context();
            self.context.extend(constraints);
            let link = Link::Apply(
                first_var..self.vars.len(),
                first_constraint..self.context.len(),
            );
            self.path.push((self.head, link));
            self.head = head;
        }
    }

    /// The same with the superclass at `position` for its head.
    pub(super) fn select(&self, position: u32, superclass: Type) -> Self {
        let mut selected = Self {
            head: superclass,
            ..self.clone()
        };
        selected.path.push((self.head, Link::Superclass(position)));
        selected
    }

    /// The constraints from which a superclass is selected on the way to `head`.
    pub(super) fn subclasses(&self) -> impl Iterator<Item = Type> {
        let selections = self
            .path
            .iter()
            .filter(|(_, link)| matches!(link, Link::Superclass(_)));
        selections.map(|&(subclass, _)| Type::forall(&self.vars, subclass))
    }
}

/// A quantified given whose head matches a goal.
#[derive(Debug)]
pub struct QuantifiedMatch<'g, O> {
    pub given: &'g QuantifiedGiven<O>,
    types: SmallVec<[Option<Type>; 4]>,
    /// The given's context, as far as the goal fixes its variables.
    premises: Types,
}

impl<'g, O: Copy> QuantifiedMatch<'g, O> {
    pub(super) fn of(
        context: &mut impl Context,
        given: &'g QuantifiedGiven<O>,
        goal: Type,
    ) -> Option<Self> {
        let mut matcher = Matcher::new(&given.vars);
        if !matcher.matches(context.zonk(given.head), goal) {
            return None;
        }
        let premises = matcher.subst().apply_all(&given.context);
        Some(Self {
            given,
            types: matcher.into_types(),
            premises,
        })
    }

    /// The match whose premises every other's imply, so that taking it loses nothing. Here `Eq (f
    /// Int)` is had from the first given, which asks for less:
    ///
    /// ```haskell
    /// same :: (forall x. Ord (f x), forall x. Show x => Eq (f x)) => f Int -> Bool
    /// ```
    pub(super) fn weakest(
        context: &mut impl Context<Origin = O>,
        mut matches: Vec<Self>,
    ) -> Option<Self> {
        if matches.len() <= 1 {
            return matches.pop();
        }
        // Among equals, one that the program wrote is cheaper than a superclass, and surer to
        // exist.
        matches.sort_by_key(|found| {
            let is_written = context.graph().evidence[found.given.evidence].rule == Rule::Given;
            (!is_written, found.given.path.len())
        });
        let mut implied_by_each = Vec::new();
        for found in &matches {
            let mut implied = Vec::new();
            for &premise in &found.premises {
                collect_implied(context, premise, &mut Vec::new(), &mut implied);
            }
            implied_by_each.push(implied);
        }
        matches.into_iter().find(|found| {
            let follows_from = |implied: &Vec<Type>| {
                found
                    .premises
                    .iter()
                    .all(|premise| implied.contains(&premise.canonical()))
            };
            implied_by_each.iter().all(follows_from)
        })
    }

    /// Proves `goal` by the given, and returns the goals for its context. `None`, with nothing
    /// done, if a variable is left that the caller cannot find.
    pub fn apply(
        &self,
        context: &mut impl Context<Origin = O>,
        goal: EvidenceId<O>,
    ) -> Option<Premises<O>> {
        let given = self.given;
        let types = context.complete(&given.vars, &self.types)?;
        let subst = Subst::new(&given.vars, &types);
        let scope = context.scope();
        let graph = context.graph();
        let mut needed = Premises::new();
        for &constraint in &given.context {
            needed.push(graph.add_subgoal(goal, subst.apply(constraint), scope));
        }

        // Each link is proved from the one before, the first from the given, and the goal by the
        // last.
        let mut rule = Rule::Same;
        let mut premises = Premises::from_elem(given.evidence, 1);
        for (start, link) in &given.path {
            let source = graph.add_subgoal(goal, subst.apply(*start), scope);
            graph.prove(source, rule, premises);
            premises = Premises::from_elem(source, 1);
            rule = match link.clone() {
                Link::Superclass(position) => Rule::Superclass(position),
                Link::Apply(vars, constraints) => {
                    premises.extend_from_slice(&needed[constraints]);
                    Rule::Apply {
                        types: types[vars].into(),
                    }
                }
            };
        }
        graph.prove(goal, rule, premises);
        Some(needed)
    }
}

/// Appends the canonical forms of a constraint and of its superclasses.
fn collect_implied(
    context: &mut impl Context,
    constraint: Type,
    path: &mut Vec<Name>,
    implied: &mut Vec<Type>,
) {
    if implied.contains(&constraint.canonical()) {
        return;
    }
    implied.push(constraint.canonical());
    if let Some((con, args)) = constraint.as_con()
        && !path.contains(&con.name)
        && let Some(class) = context.class(con.name)
    {
        path.push(con.name);
        for superclass in class.superclasses_at(args) {
            with_stack_room(|| collect_implied(context, superclass, path, implied));
        }
        path.pop();
    }
}
