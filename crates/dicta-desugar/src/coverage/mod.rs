//! Warnings for clauses that can never be reached, and for values that no clause matches.

mod cell;
mod explore;
mod feasible;
mod missing;

use dicta_base::Set;
use dicta_solver::Env;
use dicta_source::{Diagnostic, Loc, Warning};
use dicta_typeck::typed::{Body, Expr, Guarded, Match, MatchSite, Pat, PatId, Stmt};

use self::cell::Lowering;
use self::explore::{Goal, Row, explore};
use self::feasible::Knowledge;
use crate::clauses::constant_truth;

/// The redundant and the missing patterns of a body that was checked without errors.
pub fn pattern_warnings(body: &Body, env: &dyn Env) -> Vec<Diagnostic> {
    let mut checker = Checker {
        body,
        env,
        warnings: Vec::new(),
    };
    for (_, expr) in body.exprs.iter() {
        if let Expr::Function(matched) | Expr::Case(_, matched) = expr {
            checker.check(matched);
        }
    }
    checker.warnings
}

struct Checker<'a> {
    body: &'a Body,
    env: &'a dyn Env,
    warnings: Vec<Diagnostic>,
}

/// Whether the guards of an alternative let a value through.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Passes {
    Never,
    Sometimes,
    Always,
}

impl Checker<'_> {
    fn check(&mut self, matched: &Match) {
        let incomplete = match matched.site {
            MatchSite::Generated
            | MatchSite::RecordUpdate
            | MatchSite::PatternBinding { first: false } => return,
            MatchSite::Lambda | MatchSite::PatternBinding { first: true } => {
                Warning::IncompleteUniPatterns
            }
            _ => Warning::IncompletePatterns,
        };
        let options = self.env.options();
        let finds_redundant = options.warns(Warning::OverlappingPatterns);
        if finds_redundant {
            matched
                .clauses
                .iter()
                .for_each(|clause| self.check_guards(&clause.alternatives));
        }
        let goal = if options.warns(incomplete) {
            Goal::FindMissing
        } else {
            Goal::Reachability
        };
        if goal == Goal::Reachability && (!finds_redundant || self.is_plainly_disjoint(matched)) {
            return;
        }
        let lowering = Lowering {
            body: self.body,
            entities: self.env,
        };
        let cells: Vec<Vec<_>> = matched
            .clauses
            .iter()
            .map(|clause| lowering.cells(&clause.patterns))
            .collect();
        let rows =
            matched
                .clauses
                .iter()
                .zip(&cells)
                .enumerate()
                .map(|(number, (clause, cells))| {
                    let is_total = clause
                        .alternatives
                        .iter()
                        .any(|alternative| self.passes(alternative) == Passes::Always);
                    Row::new(number, cells, is_total)
                });
        let knowledge = Knowledge::around(matched, self.body, self.env);
        let Some(found) = explore(rows.collect(), &matched.params, knowledge, goal) else {
            return;
        };
        for (clause, _) in matched
            .clauses
            .iter()
            .zip(found.reached)
            .filter(|&(_, reached)| finds_redundant && !reached)
        {
            self.redundant(
                clause.loc,
                "pattern",
                "every value that it could match is matched earlier, or cannot exist",
            );
        }
        if goal == Goal::FindMissing && !found.missing.is_empty() {
            self.warnings
                .push(missing::warning(incomplete, matched, &found.missing));
        }
    }

    fn redundant(&mut self, loc: Loc, what: &str, why: &str) {
        let message = format!("this {what} is redundant");
        self.warnings
            .push(Diagnostic::warning(Warning::OverlappingPatterns, loc, message).with_label(why));
    }

    fn check_guards(&mut self, alternatives: &[Guarded]) {
        let mut is_reached = true;
        for alternative in alternatives {
            match self.passes(alternative) {
                _ if !is_reached => {
                    self.redundant(alternative.loc, "guard", "an earlier guard always holds")
                }
                Passes::Never => self.redundant(alternative.loc, "guard", "it never holds"),
                Passes::Sometimes => {}
                Passes::Always => is_reached = false,
            }
        }
    }

    fn passes(&self, alternative: &Guarded) -> Passes {
        let lowering = Lowering {
            body: self.body,
            entities: self.env,
        };
        let each = alternative.guards.iter().map(|guard| match *guard {
            Stmt::Let(_) => Passes::Always,
            Stmt::Bind { pattern, .. } if lowering.cell(pattern).is_irrefutable() => Passes::Always,
            Stmt::Bind { .. } => Passes::Sometimes,
            Stmt::Test(condition) => match constant_truth(self.body, condition) {
                Some(true) => Passes::Always,
                Some(false) => Passes::Never,
                None => Passes::Sometimes,
            },
        });
        each.min().unwrap_or(Passes::Always)
    }

    /// The everyday case: one clause, or a column in which every clause has a constructor of its own.
    fn is_plainly_disjoint(&self, matched: &Match) -> bool {
        let constructor = |pattern: PatId| match self.body.pats[pattern] {
            Pat::Con {
                con, scope: None, ..
            } => Some(con),
            Pat::List { ref items, .. } if items.is_empty() => Some(dicta_base::known().nil),
            _ => None,
        };
        matched.clauses.len() == 1
            || (0..matched.params.len()).any(|column| {
                let mut seen = Set::default();
                let mut heads = matched
                    .clauses
                    .iter()
                    .map(|clause| constructor(*clause.patterns.get(column)?));
                heads.all(|head| head.is_some_and(|con| seen.insert(con)))
            })
    }
}
