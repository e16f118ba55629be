//! Turning the constraints that stayed unsolved into diagnostics, one for each fault.

mod advice;
mod ambiguous;
mod context;
mod custom;
mod deriving;
mod heads;
mod instance;
mod mismatch;
mod missing;
mod overlap;
mod printer;
mod redundant;

use dicta_base::Set;
use dicta_source::{Diagnostic, Loc};
use dicta_types::{Flags, Meta, Type};

use crate::constraint::{Equality, Goal, Obligation, Wanted};
use crate::givens::Givens;
use crate::{Cause, EvidenceId, Origin, ScopeId, Solver};

pub use custom::custom_type_error;
pub use heads::HeadPrinter;
pub use missing::outline;

/// How sure it is that a fault is one in its own right.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Certainty {
    Definite,
    /// An undetermined type, which any other fault nearby may well have left so.
    Ambiguous,
}

struct Fault {
    certainty: Certainty,
    diagnostic: Diagnostic,
}

struct Reporter<'s, 'e> {
    solver: &'s mut Solver<'e>,
    unsolved: &'s Wanted,
    /// The unsolved constraints that defaulting saw, once a message has needed them.
    floating: Option<Vec<(Type, Origin)>>,
    faults: Vec<Fault>,
    /// The places that have an error already.
    blamed: Set<Loc>,
    /// The constraints and undetermined variables that have been reported, by scope.
    seen: Set<(ScopeId, Type)>,
    /// The undetermined variables in the mismatches that have been reported. They would be known but for those.
    stranded: Vec<Meta>,
}

/// Where an unsolved goal sits.
#[derive(Clone, Copy)]
struct Site<'g> {
    scope: ScopeId,
    givens: &'g Givens,
}

impl Solver<'_> {
    pub(crate) fn report_unsolved(&mut self, unsolved: &Wanted) {
        let site = Site {
            scope: self.frame().scope,
            givens: &Givens::default(),
        };
        let mut reporter = Reporter {
            solver: self,
            unsolved,
            floating: None,
            faults: Vec::new(),
            blamed: Set::default(),
            seen: Set::default(),
            stranded: Vec::new(),
        };
        reporter.visit(unsolved, site);
        let mut faults = reporter.faults;
        if self.has_errors()
            || faults
                .iter()
                .any(|fault| fault.certainty == Certainty::Definite)
        {
            faults.retain(|fault| fault.certainty == Certainty::Definite);
        }
        self.diagnostics
            .extend(faults.into_iter().map(|fault| fault.diagnostic));
    }

    /// The goal that the program itself asked for, on the way to which this one arose.
    pub(crate) fn root_goal(&self, goal: EvidenceId) -> EvidenceId {
        std::iter::successors(Some(goal), |&goal| self.evidence[goal].parent)
            .last()
            .unwrap_or(goal)
    }
}

impl Reporter<'_, '_> {
    fn visit(&mut self, wanted: &Wanted, site: Site<'_>) {
        for goal in &wanted.goals {
            if let Goal::Equal(equality) = *goal {
                self.unequal(equality, site);
            }
        }
        for goal in &wanted.goals {
            if let Goal::Holds(obligation) = *goal {
                self.unproved(obligation, site);
            }
        }
        for nested in &wanted.implications {
            let inside = self.solver.givens_inside(nested.scope, site.givens);
            self.visit(
                &nested.wanted,
                Site {
                    scope: nested.scope,
                    givens: inside.as_ref().unwrap_or(site.givens),
                },
            );
        }
    }

    /// A variable that broke a cyclic given is shown as the family application that it stands for.
    fn normal_form(&mut self, ty: Type, site: Site<'_>, origin: Origin) -> Type {
        let ty = self.solver.normalise(ty, site.givens, origin);
        let breakers = &self.solver.cycle_breakers;
        if breakers.is_empty() {
            return ty;
        }
        ty.rewrite(|part| {
            breakers
                .iter()
                .find(|&(_, &breaker)| breaker == part)
                .map(|(&application, _)| application)
        })
    }

    fn unequal(&mut self, equality: Equality, site: Site<'_>) {
        let origin = equality.origin;
        let [actual, expected] =
            [equality.actual, equality.expected].map(|ty| self.normal_form(ty, site, origin));
        // The error that stands in for an ill-kinded type may since have spread into the very mismatch that caused it.
        let is_first_fault = actual.head_name().is_some()
            && expected.head_name().is_some()
            && !self.solver.has_errors();
        if (actual.has(Flags::ERROR) || expected.has(Flags::ERROR)) && !is_first_fault
            || self.blamed.contains(&origin.loc)
        {
            return;
        }
        if self.is_stranded(actual) || self.is_stranded(expected) {
            return;
        }
        let fault = match custom::error_in(&[actual, expected], origin) {
            Some(fault) => fault,
            None => self.mismatch(
                Equality {
                    actual,
                    expected,
                    ..equality
                },
                site,
            ),
        };
        if fault.certainty == Certainty::Definite {
            [actual, expected]
                .into_iter()
                .for_each(|ty| self.solver.collect_metas(ty, &mut self.stranded));
        }
        self.add(origin.loc, origin.cause, fault);
    }

    /// In `f x = x ++ 1` at type `Int -> Int`, three constraints fail on `[a0]`, and the first says it all.
    fn is_stranded(&mut self, ty: Type) -> bool {
        let mut metas = Vec::new();
        self.solver.collect_metas(ty, &mut metas);
        metas.iter().any(|meta| self.stranded.contains(meta))
    }

    fn unproved(&mut self, goal: Obligation, site: Site<'_>) {
        let (ty, origin) = (
            self.solver.evidence[goal.evidence].ty,
            self.solver.evidence[goal.evidence].origin,
        );
        let ty = self.normal_form(ty, site, origin);
        if ty.has(Flags::ERROR)
            || self.is_stranded(ty)
            || self.blamed.contains(&origin.loc)
            || !self.seen.insert((site.scope, ty.canonical()))
        {
            return;
        }
        let fault = match custom::error_in(&[ty], origin) {
            Some(fault) => fault,
            None => self.unsolved_class(goal.evidence, ty, site),
        };
        let mut metas = Vec::new();
        self.solver.collect_metas(ty, &mut metas);
        // What is undetermined may lie in a given instead, or be the whole goal, which has just been marked as seen.
        let stands_alone = metas.is_empty() || ty.as_meta().is_some();
        let is_new = metas.into_iter().fold(stands_alone, |any, meta| {
            self.seen.insert((site.scope, Type::meta(meta))) | any
        });
        if fault.certainty == Certainty::Definite || is_new {
            self.add(origin.loc, origin.cause, fault);
        }
    }

    fn add(&mut self, loc: Loc, cause: Cause, mut fault: Fault) {
        if cause == Cause::Ambiguity {
            fault = as_ambiguous_signature(fault.diagnostic);
        }
        if fault.certainty == Certainty::Definite {
            self.blamed.insert(loc);
        }
        self.faults.push(fault);
    }
}

fn as_ambiguous_signature(mut diagnostic: Diagnostic) -> Fault {
    let detail = std::mem::replace(&mut diagnostic.message, "this type is ambiguous".into());
    diagnostic.secondary.clear();
    diagnostic.hints.clear();
    diagnostic.fixes.clear();
    diagnostic.missing_instance = None;
    diagnostic.notes = vec![format!("even at its own type, {detail}")];
    let diagnostic = diagnostic.with_label("no use could determine all of its variables");
    Fault {
        certainty: Certainty::Definite,
        diagnostic: diagnostic.needing(dicta_source::Extension::AllowAmbiguousTypes),
    }
}

/// "a", "a and b", or "a, b and c".
fn listed(items: impl IntoIterator<Item = String>, conjunction: &str) -> String {
    let mut items: Vec<String> = items.into_iter().collect();
    match items.pop() {
        Some(last) if !items.is_empty() => format!("{} {conjunction} {last}", items.join(", ")),
        last => last.unwrap_or_default(),
    }
}
