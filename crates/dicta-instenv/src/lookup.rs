//! Choosing the instance for a class constraint, by rules L1 to L7.

use std::sync::Arc;

use dicta_base::{Name, OverlapRule};
use dicta_types::{
    Flags, Instance, Matcher, Shape, Subst, TyVar, Type, Types, Unification, Unifier, VarFlavour,
};
use smallvec::SmallVec;

use crate::apart::{instantiation, is_renamed, renamed};
use crate::index::{Instances, Probe, Relation};
use crate::overlap::displaces;

/// How much a lookup records. The decision is the same either way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// No `candidates`, and only the first rival of a blocked choice.
    Brief,
    Full,
}

#[derive(Clone, Debug)]
pub struct Lookup {
    pub outcome: Outcome,
    /// Instances that would have blocked the choice, if existential variables could be
    /// instantiated.
    pub passed_over: Vec<Rival>,
    /// Every instance that matches or unifies, the matches first.
    pub candidates: Vec<Candidate>,
}

#[derive(Clone, Debug)]
pub enum Outcome {
    Chosen(Match),
    /// Rule L2.
    NoMatch,
    /// Rule L5: these coherent instances all match, and none displaces another.
    Overlap(Vec<Match>),
    /// Rule L6: `prime` would be chosen, but learning more about the goal could make a rival match.
    Blocked {
        prime: Match,
        rivals: Vec<Rival>,
    },
}

/// An instance whose head can be made equal to the goal.
#[derive(Clone, Debug)]
pub struct Match {
    pub instance: Arc<Instance>,
    /// The type of each of the instance's variables, or `None` for one that only its context
    /// mentions.
    pub types: SmallVec<[Option<Type>; 4]>,
}

impl Match {
    /// A type for every variable of the instance. `fresh` supplies the open ones, whose kinds it
    /// sees instantiated.
    pub fn instantiate(&self, mut fresh: impl FnMut(TyVar) -> Type) -> Types {
        let vars = &self.instance.vars;
        let mut types = Types::new();
        for (&var, ty) in vars.iter().zip(&self.types) {
            // In `instance (Next a b, Show b) => Step a`, no goal says what `b` is.
            let ty = ty.unwrap_or_else(|| {
                let kind = Subst::new(vars, &types).apply(var.kind);
                fresh(TyVar { kind, ..var })
            });
            types.push(ty);
        }
        types
    }
}

/// An instance that unifies with the goal but does not match it.
#[derive(Clone, Debug)]
pub struct Rival {
    pub instance: Arc<Instance>,
    /// The variables and family applications of the goal, with what they would have to be for it to
    /// match.
    pub instantiation: Vec<(Type, Type)>,
}

#[derive(Clone, Debug)]
pub struct Candidate {
    pub instance: Arc<Instance>,
    pub verdict: Verdict,
}

/// What became of a candidate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// It is the match that was left, and is chosen unless another candidate
    /// [blocks](Verdict::Blocks) it.
    Prime,
    /// A more specific match removed it.
    Displaced { by: Name },
    /// It is incoherent, and gave way to the coherent matches that were left.
    Yielded,
    /// Only incoherent matches were left, and another of them was picked arbitrarily.
    NotPicked,
    /// It is one of several coherent matches that were left.
    Tied,
    /// It only unifies, under this instantiation of the goal, and so blocks the prime match.
    Blocks(Vec<(Type, Type)>),
    /// It only unifies, which does not count since it or the prime match is incoherent.
    IncoherentUnifier,
    /// It unifies only by instantiating an existential variable, which does not count.
    NeedsExistential,
    /// It only unifies, and there is no prime match to block.
    MightMatch,
}

impl Verdict {
    /// The number of the rule in `docs/instances.md` that decided it.
    pub fn rule(&self) -> &'static str {
        match self {
            Verdict::Prime | Verdict::MightMatch => "L1",
            Verdict::Displaced { .. } => "L3",
            Verdict::Yielded | Verdict::NotPicked => "L4",
            Verdict::Tied => "L5",
            Verdict::Blocks(_) | Verdict::IncoherentUnifier => "L6",
            Verdict::NeedsExistential => "L7",
        }
    }
}

/// Decides which instance solves `class args`. Solved unification variables must have been
/// replaced, in kinds too.
pub fn lookup(
    source: &dyn Instances,
    class: Name,
    args: &[Type],
    rule: OverlapRule,
    detail: Detail,
) -> Lookup {
    let mut search = Search {
        source,
        class,
        args,
        detail,
        candidates: Vec::new(),
        passed_over: Vec::new(),
    };
    let matches = search.matches();
    let mut matched: SmallVec<[Name; 2]> = SmallVec::new();
    for found in &matches {
        matched.push(found.instance.name);
    }
    let mut survivors = search.prune(matches, rule);
    let rivals = search.rivals(&matched, &survivors);
    let outcome = match survivors.len() {
        0 => Outcome::NoMatch,
        1 if rivals.is_empty() => Outcome::Chosen(survivors.remove(0)),
        1 => Outcome::Blocked {
            prime: survivors.remove(0),
            rivals,
        },
        _ => Outcome::Overlap(survivors.into_vec()),
    };
    Lookup {
        outcome,
        passed_over: search.passed_over,
        candidates: search.candidates,
    }
}

/// Rule L8: whether a given constraint could solve the goal once unification variables and family
/// applications are known. `given_vars` are those of a quantified given.
pub fn given_could_apply(given_vars: &[TyVar], given: &[Type], goal: &[Type]) -> bool {
    let can_bind = |ty: Type| match ty.shape() {
        Shape::Var(_) => is_renamed(ty),
        Shape::Family(..) => ty.has(Flags::META),
        _ => true,
    };
    Unifier::new(&can_bind).unify_all(&renamed(given_vars, given), goal) == Unification::Unifiable
}

type Matches = SmallVec<[Match; 1]>;

struct Search<'a> {
    source: &'a dyn Instances,
    class: Name,
    args: &'a [Type],
    detail: Detail,
    candidates: Vec<Candidate>,
    passed_over: Vec<Rival>,
}

impl Search<'_> {
    /// Rule L1.
    fn matches(&self) -> Matches {
        let mut matches = Matches::new();
        for name in Probe::new(self.class, self.args, Relation::Matches).run(self.source) {
            if let Some(instance) = self.source.instance(name)
                && let Some(matcher) = Matcher::run(&instance.vars, &instance.args, self.args)
            {
                matches.push(Match {
                    types: matcher.into_types(),
                    instance,
                });
            }
        }
        matches
    }

    /// Rules L3 to L5: the matches that are left.
    fn prune(&mut self, matches: Matches, rule: OverlapRule) -> Matches {
        if matches.len() <= 1 && self.detail == Detail::Brief {
            return matches;
        }
        // Every match may displace another, even one that is incoherent and will itself give way.
        let mut displacers = Vec::new();
        let mut coherent_left = 0;
        let mut last_left = None;
        for general in &matches {
            let mut others = matches.iter().map(|other| &other.instance);
            let displacer = others.find(|other| displaces(other, &general.instance, rule));
            if displacer.is_none() {
                coherent_left += usize::from(!general.instance.overlap.is_incoherent());
                last_left = Some(general.instance.name);
            }
            displacers.push(displacer.map(|other| other.name));
        }

        let mut survivors = Matches::new();
        for (found, displacer) in matches.into_iter().zip(displacers) {
            let verdict = if let Some(by) = displacer {
                Verdict::Displaced { by }
            } else if found.instance.overlap.is_incoherent() {
                match coherent_left {
                    // Any would do. GHC takes the one declared last, so programs print the same.
                    0 if last_left == Some(found.instance.name) => Verdict::Prime,
                    0 => Verdict::NotPicked,
                    _ => Verdict::Yielded,
                }
            } else if coherent_left == 1 {
                Verdict::Prime
            } else {
                Verdict::Tied
            };
            let survives = matches!(verdict, Verdict::Prime | Verdict::Tied);
            self.record(&found.instance, || verdict);
            if survives {
                survivors.push(found);
            }
        }
        survivors
    }

    /// Rules L6 and L7: the instances that block the one survivor, if there is just one.
    fn rivals(&mut self, matched: &[Name], survivors: &[Match]) -> Vec<Rival> {
        let prime = match survivors {
            [only] => Some(only.instance.overlap),
            _ => None,
        };
        let can_be_blocked = prime.is_some_and(|overlap| !overlap.is_incoherent());
        let is_open = self.args.iter().any(|arg| arg.has(Flags::UNKNOWN));
        let mut rivals = Vec::new();
        if !is_open || (!can_be_blocked && self.detail == Detail::Brief) {
            return rivals;
        }
        let names = Probe::new(self.class, self.args, Relation::Unifies).run(self.source);
        for name in names.into_iter().filter(|name| !matched.contains(name)) {
            let Some(instance) = self.source.instance(name) else {
                continue;
            };
            let head = renamed(&instance.vars, &instance.args);
            let Some(freely) = instantiation(&head, self.args, &|_| true) else {
                continue;
            };
            if prime.is_none() {
                self.record(&instance, || Verdict::MightMatch);
            } else if !can_be_blocked || instance.overlap.is_incoherent() {
                self.record(&instance, || Verdict::IncoherentUnifier);
            } else if let Some(instantiation) =
                instantiation(&head, self.args, &|ty| !is_existential(ty))
            {
                // `Pretty [a]` matches the instance for any list, but `a` may yet be `Char`:
                //     instance {-# OVERLAPPING #-} Pretty [Char]
                self.record(&instance, || Verdict::Blocks(instantiation.clone()));
                rivals.push(Rival {
                    instance,
                    instantiation,
                });
                if self.detail == Detail::Brief {
                    break;
                }
            } else {
                // Nothing will ever be learnt of this `a`, so waiting for `Pretty [Char]` is
                // futile:
                //     data Some = forall a. Pretty a => Some [a]
                self.record(&instance, || Verdict::NeedsExistential);
                self.passed_over.push(Rival {
                    instance,
                    instantiation: freely,
                });
            }
        }
        rivals
    }

    fn record(&mut self, instance: &Arc<Instance>, verdict: impl FnOnce() -> Verdict) {
        if self.detail == Detail::Full {
            self.candidates.push(Candidate {
                instance: instance.clone(),
                verdict: verdict(),
            });
        }
    }
}

/// What the unknowns of a goal have to become for the instance to match it. Empty if it matches
/// already.
pub fn instantiation_for(instance: &Instance, goal: &[Type]) -> Option<Vec<(Type, Type)>> {
    instantiation(&renamed(&instance.vars, &instance.args), goal, &|_| true)
}

fn is_existential(ty: Type) -> bool {
    ty.as_var()
        .is_some_and(|var| var.id.flavour == VarFlavour::Existential)
}
