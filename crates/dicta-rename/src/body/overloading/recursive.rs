//! `rec` and `mdo`.
//!
//! ```haskell
//! rec { a <- f b; b <- g a }; rest
//! mfix (\ ~(_, b') -> f b' >>= \a -> g a >>= \b -> return (a, b)) >>= \(a, b) -> rest
//! ```

use dicta_base::{Map, known};
use dicta_hir::{ExprId, LocalId, PatKind, Var};
use dicta_source::{Extension, Span};
use dicta_syntax::ast::{Statement, StatementKind, ValueDeclKind};

use super::steps::{Flavour, Live, Step, StepKind, still_needed};
use crate::annotations::declared_fixity;
use crate::body::locals::Role;
use crate::body::{Binders, BodyRenamer};
use crate::header::{pattern_variables, variables_bound_by};
use crate::shadowing::Depth;

/// A variable that is used before the statement that binds it.
#[derive(Clone, Copy)]
pub(super) struct Knot {
    /// What those uses refer to: `b'` above.
    early: LocalId,
    bound: LocalId,
}

/// A `rec` inside a recursive block adds nothing to it.
fn flattened(statements: &[Statement]) -> Vec<&Statement> {
    let mut flat = Vec::new();
    let mut pending: Vec<&Statement> = statements.iter().rev().collect();
    while let Some(statement) = pending.pop() {
        match &statement.kind {
            StatementKind::Rec(inner) => pending.extend(inner.iter().rev()),
            _ => flat.push(statement),
        }
    }
    flat
}

impl BodyRenamer<'_, '_> {
    /// Renames statements that all see one another's variables, and leaves those in scope.
    pub(super) fn recursive_steps(
        &mut self,
        flavour: Flavour,
        statements: &[Statement],
    ) -> (Vec<Step>, Vec<Knot>) {
        let statements = flattened(statements);
        let depth = self.locals.scope.depth();
        let mut early_variables = Vec::new();
        for statement in &statements {
            self.bind_early(statement, depth, &mut early_variables);
        }
        let steps = self.steps(flavour, statements);
        let mut knots = Vec::new();
        for early in early_variables {
            if self.locals[early].is_used
                && let Some(bound) = self.locals.scope.get(self.body.locals[early].name)
            {
                self.locals.record_use(bound);
                knots.push(Knot { early, bound });
            }
        }
        (steps, knots)
    }

    fn bind_early(&mut self, statement: &Statement, depth: Depth, bound: &mut Vec<LocalId>) {
        let (names, decls) = match statement.kind {
            StatementKind::Bind(pattern, _) => (pattern_variables(self.cx, pattern), &[][..]),
            StatementKind::Let(ref decls) => {
                let names = decls
                    .iter()
                    .flat_map(|it| variables_bound_by(self.cx, &it.kind));
                (names.collect(), &decls[..])
            }
            _ => return,
        };
        let binders = Binders::Local(depth);
        for name in names {
            if let Some(Var::Local(local)) = self.bind(name, Role::Early, binders) {
                bound.push(local);
            }
        }
        for decl in decls {
            let ValueDeclKind::Fixity(fixity) = &decl.kind else {
                continue;
            };
            for operator in &fixity.operators {
                if let Some(local) = self.locals.scope.get_above(depth, operator.text) {
                    self.locals[local].fixity = declared_fixity(fixity);
                }
            }
        }
    }

    /// The statements of an `mdo`. Only the shortest stretches that need it become recursive, since
    /// `mfix` is strict in some monads.
    pub(super) fn segments(&mut self, flavour: Flavour, statements: &[Statement]) -> Vec<Step> {
        let (steps, knots) = self.recursive_steps(flavour, statements);
        let mut positions: Map<LocalId, usize> = Map::default();
        for (position, step) in steps.iter().enumerate() {
            positions.extend(step.binds.iter().map(|&local| (local, position)));
        }
        let mut knots: Map<LocalId, Knot> = knots.into_iter().map(|it| (it.early, it)).collect();

        let mut segments = Vec::new();
        let mut open_steps = Vec::new();
        let mut open_knots = Vec::new();
        let mut end = 0;
        for (position, step) in steps.into_iter().enumerate() {
            for knot in step.uses.iter().filter_map(|used| knots.remove(used)) {
                end = end.max(positions.get(&knot.bound).copied().unwrap_or(position));
                open_knots.push(knot);
            }
            if open_knots.is_empty() {
                segments.push(step);
                continue;
            }
            open_steps.push(step);
            if position >= end {
                let steps = std::mem::take(&mut open_steps);
                segments.push(recursive_segment(steps, std::mem::take(&mut open_knots)));
            }
        }
        debug_assert!(open_steps.is_empty());
        segments
    }

    /// Joins a recursive stretch of steps to the rest of their block.
    pub(super) fn tie(
        &mut self,
        flavour: Flavour,
        steps: Vec<Step>,
        knots: &[Knot],
        rest: ExprId,
        live: &mut Live,
        span: Span,
    ) -> ExprId {
        let early_forms: Map<LocalId, LocalId> =
            knots.iter().map(|it| (it.bound, it.early)).collect();
        live.extend(early_forms.keys());
        let results = still_needed(&steps, live);

        let tuple = self.packed(&results, span);
        let returned = self.call_syntax(flavour.source, known().return_value, [tuple], span);
        let body = self.join_steps(flavour, steps, returned, live);
        let mut parts = Vec::with_capacity(results.len());
        for result in &results {
            parts.push(match early_forms.get(result) {
                Some(&early) => self.local_pattern(early, span),
                None => self.alloc_pattern(PatKind::Wildcard, span),
            });
        }
        let early_tuple = self.tuple_pattern(parts, span);
        let mut lazy_tuple = self.alloc_pattern(PatKind::Lazy(early_tuple), span);
        // Under `Strict`, one `~` only makes a pattern ordinary.
        if self.cx.has(Extension::Strict) {
            lazy_tuple = self.alloc_pattern(PatKind::Lazy(lazy_tuple), span);
        }
        let function = self.abstraction(vec![lazy_tuple], body, span);
        let action = self.call_syntax(flavour.source, known().mfix, [function], span);
        let pattern = self.unpacked(&results, span);
        self.bind_to(flavour, pattern, action, rest, span)
    }
}

fn recursive_segment(steps: Vec<Step>, knots: Vec<Knot>) -> Step {
    let spans = steps.iter().map(|step| step.span);
    Step {
        span: spans.reduce(Span::to).unwrap_or_default(),
        binds: steps.iter().flat_map(|step| &step.binds).copied().collect(),
        uses: steps.iter().flat_map(|step| &step.uses).copied().collect(),
        kind: StepKind::Rec(steps, knots),
    }
}
