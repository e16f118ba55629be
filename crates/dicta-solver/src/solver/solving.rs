//! When the solver runs, and in what order it then deals with what is left.

use dicta_source::{Diagnostic, Warning};
use dicta_types::Type;

use super::{Depth, Frame, Solver};
use crate::defaulting::{apply_defaults, use_unsatisfiable};
use crate::diagnose::diagnose;
use crate::evidence::ScopeId;
use crate::generalise::{Generaliser, Restriction};
use crate::givens::Givens;
use crate::journal::{Event, WantedSnapshot};
use crate::legacy::{excuse_new_superclasses, note_loopy_superclasses, retry_comparisons};
use crate::redundant::note_redundant_givens;
use crate::report;
use crate::residue::{Reach, floating};
use crate::simplify::{Round, simplify};
use crate::solution::Solution;
use crate::store::Store;

impl Solver<'_> {
    /// Hands the current scope's constraints to the solver, and keeps what is handed back. The
    /// solver sees that scope's givens, but not the enclosing ones'.
    pub fn solve(&mut self) {
        if self.is_solved() {
            return;
        }
        let Store {
            journal,
            table,
            graph,
            ..
        } = &mut self.store;
        let Frame { scope, wanted, .. } = &self.current;
        journal.record(|| Event::Wanted(WantedSnapshot::new(table, graph, *scope, wanted)));
        self.solve_again();
    }

    fn solve_again(&mut self) {
        let round = if self.outer.is_empty() {
            Round::Final
        } else {
            Round::Early
        };
        let frame = &mut self.current;
        let wanted = std::mem::take(&mut frame.wanted);
        let outside = Givens::unknown(frame.touchable);
        frame.wanted = simplify(&mut self.store, frame.scope, wanted, &outside, round);
    }

    /// Whether every constraint emitted in the current scope has been solved.
    pub fn is_solved(&self) -> bool {
        self.current.wanted.is_empty()
    }

    /// Solves, and returns the constraints that the current scope could assume in order to settle
    /// what is left.
    pub fn floatable(&mut self) -> Vec<Type> {
        self.solve();
        let unsolved = floating(&mut self.store, &self.current.wanted, Reach::Everywhere);
        unsolved
            .into_iter()
            .map(|(constraint, _)| constraint)
            .collect()
    }

    /// Leaves the current scope, turning the variables of `types` that belong to it into its
    /// skolems, and the unsolved constraints on them into its givens.
    pub fn generalise(&mut self, types: &[Type], restriction: Restriction) -> ScopeId {
        self.solve();
        let scope = self.current.scope;
        if let Some(parent) = self.outer.last() {
            let outer = self.store.level(parent.scope);
            let generaliser = Generaliser {
                store: &mut self.store,
                scope,
                outer,
            };
            self.restricted
                .extend(generaliser.run(&self.current.wanted, types, restriction));
        }
        self.leave_scope();
        scope
    }

    /// Solves everything, defaults what remains ambiguous, and reports what is left.
    pub fn finish(mut self) -> (Solution, Vec<Diagnostic>) {
        self.settle();
        self.into_solution()
    }

    /// The first half of [`Solver::finish`], for a caller that wants to look at the final types.
    pub fn settle(&mut self) {
        self.leave_to(Depth(0));
        self.solve();
        let top = self.current.scope;
        while !self.is_solved() && apply_defaults(&mut self.store, top, &self.current.wanted) {
            self.solve_again();
        }
        note_loopy_superclasses(&mut self.store);
        let mut unsolved = std::mem::take(&mut self.current.wanted);
        if unsolved.is_empty() || self.store.limits.gave_up() {
            return;
        }
        use_unsatisfiable(&mut self.store, &mut unsolved, &Givens::default());
        unsolved = retry_comparisons(&mut self.store, top, unsolved);
        excuse_new_superclasses(&mut self.store, &mut unsolved);
        self.store.tainted |= self.has_errors();
        let faults = diagnose(&mut self.store, top, &unsolved);
        let errors = report::faults(&mut self.store, faults, &unsolved, &self.restricted);
        self.diagnostics.extend(errors);
    }

    /// The second half of [`Solver::finish`].
    pub fn into_solution(mut self) -> (Solution, Vec<Diagnostic>) {
        if self.env().options().warns(Warning::RedundantConstraints) && !self.has_errors() {
            note_redundant_givens(&mut self.store);
        }
        let store = &mut self.store;
        if let Some((limit, origin)) = store.limits.exceeded() {
            self.diagnostics.push(report::limit(store, limit, origin));
        }
        for (notice, origin) in std::mem::take(&mut store.notices) {
            self.diagnostics
                .extend(report::notice(store, notice, origin));
        }
        for (application, breaker) in std::mem::take(&mut store.cycle_breakers) {
            if let Some(meta) = breaker.as_meta() {
                store.table.assign(meta, application);
            }
        }
        (Solution::new(self.store), self.diagnostics)
    }
}
