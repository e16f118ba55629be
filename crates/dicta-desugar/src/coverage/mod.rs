//! Warnings for clauses that can never be reached, and for values that no clause matches.

mod cell;
mod example;
mod feasible;

mod explore;
mod warning;

use dicta_base::{Set, known};
use dicta_solver::Env;
use dicta_source::{Diagnostic, Warning};
use dicta_typeck::typed::{Body, Clause, Expr, Guarded, Match, MatchSite, Pat, Stmt};

use self::cell::Lowering;
use self::explore::{Goal, Row, explore};
use self::feasible::Knowledge;
use self::warning::CoverageWarning;
use crate::pattern::constant_truth;

/// The redundant and the missing patterns of a body that was checked without errors.
pub fn pattern_warnings(body: &Body, env: &dyn Env) -> Vec<Diagnostic> {
    let mut coverage = Coverage {
        body,
        env,
        warnings: Vec::new(),
    };
    for expr in body.exprs.values() {
        if let Expr::Function(matched) | Expr::Case(_, matched) = expr {
            coverage.check(matched);
        }
    }
    let warnings = coverage.warnings.into_iter();
    warnings.map(CoverageWarning::word).collect()
}

struct Coverage<'a> {
    body: &'a Body,
    env: &'a dyn Env,
    warnings: Vec<CoverageWarning<'a>>,
}

/// Whether the guards of an alternative let a value through.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Passes {
    Never,
    Sometimes,
    Always,
}

impl<'a> Coverage<'a> {
    fn check(&mut self, matched: &'a Match) {
        // A pattern binding is matched once for each of its variables, and gets one warning.
        let flag = match matched.site {
            MatchSite::Generated
            | MatchSite::RecordUpdate
            | MatchSite::Selector(_)
            | MatchSite::PatternBinding { first: false } => return,
            MatchSite::Lambda | MatchSite::PatternBinding { first: true } => {
                Warning::IncompleteUniPatterns
            }
            _ => Warning::IncompletePatterns,
        };
        let options = self.env.options();
        let finds_redundant = options.warns(Warning::OverlappingPatterns);
        if finds_redundant {
            for clause in &matched.clauses {
                self.check_guards(&clause.alternatives);
            }
        }
        let goal = if options.warns(flag) {
            Goal::FindMissing
        } else if finds_redundant && !self.is_plainly_disjoint(matched) {
            Goal::Reachability
        } else {
            return;
        };

        let mut cells = Vec::with_capacity(matched.clauses.len());
        for clause in &matched.clauses {
            cells.push(self.lowering().cells(&clause.patterns));
        }
        let mut rows = Vec::with_capacity(cells.len());
        for (number, clause) in matched.clauses.iter().enumerate() {
            let mut alternatives = clause.alternatives.iter();
            let is_total = alternatives.any(|guarded| self.passes(guarded) == Passes::Always);
            rows.push(Row::new(number, &cells[number], is_total));
        }
        let knowledge = Knowledge::around(matched, self.body, self.env);
        let Some(found) = explore(rows, &matched.params, knowledge, goal) else {
            return;
        };

        for (clause, is_reached) in matched.clauses.iter().zip(found.reached) {
            if finds_redundant && !is_reached {
                let warning = CoverageWarning::RedundantClause(clause.loc);
                self.warnings.push(warning);
            }
        }
        if !found.missing.is_empty() {
            self.warnings.push(CoverageWarning::Incomplete {
                flag,
                matched,
                examples: found.missing,
            });
        }
    }

    fn lowering(&self) -> Lowering<'a> {
        Lowering {
            body: self.body,
            entities: self.env,
        }
    }

    fn check_guards(&mut self, alternatives: &[Guarded]) {
        let mut is_reached = true;
        for guarded in alternatives {
            let passes = self.passes(guarded);
            if !is_reached {
                let warning = CoverageWarning::GuardAfterTotalGuard(guarded.loc);
                self.warnings.push(warning);
            } else if passes == Passes::Never {
                self.warnings.push(CoverageWarning::FalseGuard(guarded.loc));
            }
            is_reached &= passes != Passes::Always;
        }
    }

    fn passes(&self, alternative: &Guarded) -> Passes {
        let each = alternative.guards.iter().map(|guard| match *guard {
            Stmt::Let(_) => Passes::Always,
            Stmt::Bind { pattern, .. } if self.lowering().is_irrefutable(pattern) => Passes::Always,
            Stmt::Bind { .. } => Passes::Sometimes,
            Stmt::Test(condition) => match constant_truth(self.body, condition) {
                Some(true) => Passes::Always,
                Some(false) => Passes::Never,
                None => Passes::Sometimes,
            },
        });
        each.min().unwrap_or(Passes::Always)
    }

    /// The everyday case: one clause, or a column where each clause has a constructor of its own.
    fn is_plainly_disjoint(&self, matched: &Match) -> bool {
        let constructor =
            |clause: &Clause, column: usize| match self.body.pats[*clause.patterns.get(column)?] {
                Pat::Con {
                    con, scope: None, ..
                } => Some(con),
                Pat::List { ref items, .. } if items.is_empty() => Some(known().nil),
                _ => None,
            };
        let is_disjoint = |column| {
            let mut seen = Set::default();
            let mut clauses = matched.clauses.iter();
            clauses.all(|clause| constructor(clause, column).is_some_and(|con| seen.insert(con)))
        };
        matched.clauses.len() == 1 || (0..matched.params.len()).any(is_disjoint)
    }
}
