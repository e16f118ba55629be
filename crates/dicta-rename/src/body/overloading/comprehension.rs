//! Comprehensions in any monad, and with parallel branches.
//!
//! ```haskell
//! [f x y | x <- xs | y <- ys]      -- [f x y | (x, y) <- zip [x | x <- xs] [y | y <- ys]]
//! ```

use dicta_base::{Map, Name, Symbol, known};
use dicta_hir::{ExprId, ExprKind, LocalId, PatId, StatementSite, Stmt};
use dicta_source::{Extension, Span};
use dicta_syntax::ast::{self, Statement, StatementKind};

use super::build::Source;
use super::steps::{Flavour, Live};
use crate::body::BodyRenamer;
use crate::errors::CodeError;

/// One of the branches between the bars, as statements of either kind.
struct Branch<S> {
    statements: Vec<S>,
    binds: Vec<LocalId>,
}

/// All the branches, and the expression that sees their variables.
struct Parallel<S> {
    branches: Vec<Branch<S>>,
    result: ExprId,
    live: Live,
}

impl BodyRenamer<'_, '_> {
    pub(in crate::body) fn comprehension(
        &mut self,
        result: ast::ExprId,
        statements: &[Statement],
        span: Span,
    ) -> ExprId {
        let branches = match statements {
            [only] if let StatementKind::Parallel(branches) = &only.kind => Some(&branches[..]),
            _ => None,
        };
        if !self.cx.has(Extension::MonadComprehensions) {
            let (statements, result) = match branches {
                Some(branches) => self.parallel_lists(result, branches, span),
                None => self.statements(statements, result),
            };
            return self.alloc_expr(ExprKind::Comprehension(result, statements), span);
        }
        let flavour = Flavour {
            source: self.source(),
            site: StatementSite::Comprehension,
        };
        if let Some(branches) = branches {
            return self.parallel_actions(flavour, result, branches, span);
        }
        self.scoped(|this| {
            let steps = this.steps(flavour, statements);
            let (result, mut live) = this.last_expr(result);
            let returned = this.call_syntax(flavour.source, known().return_value, [result], span);
            this.join_steps(flavour, steps, returned, &mut live)
        })
    }

    fn parallel_lists(
        &mut self,
        result: ast::ExprId,
        branches: &[Vec<Statement>],
        span: Span,
    ) -> (Vec<Stmt>, ExprId) {
        let parallel = self.parallel(result, branches, |this, statements| {
            statements.iter().map(|it| this.statement(it)).collect()
        });
        let result = parallel.result;
        let zip = (Source::Library, known().zip);
        let zipped = self.zipped(parallel, zip, span, |this, statements, tuple| {
            this.alloc_expr(ExprKind::Comprehension(tuple, statements), span)
        });
        let loc = self.cx.loc(span);
        let generator = zipped.map(|(pattern, list)| Stmt::Bind(pattern, list, loc));
        (Vec::from_iter(generator), result)
    }

    fn parallel_actions(
        &mut self,
        flavour: Flavour,
        result: ast::ExprId,
        branches: &[Vec<Statement>],
        span: Span,
    ) -> ExprId {
        let source = flavour.source;
        let parallel = self.parallel(result, branches, |this, it| this.steps(flavour, it));
        let rest = self.call_syntax(source, known().return_value, [parallel.result], span);
        let zipped = self.zipped(
            parallel,
            (source, known().mzip),
            span,
            |this, steps, tuple| {
                let returned = this.call_syntax(source, known().return_value, [tuple], span);
                this.join_steps(flavour, steps, returned, &mut Live::default())
            },
        );
        match zipped {
            Some((pattern, action)) => self.bind_to(flavour, pattern, action, rest, span),
            None => rest,
        }
    }

    /// No branch sees another's variables, and the result sees them all.
    fn parallel<S>(
        &mut self,
        result: ast::ExprId,
        written: &[Vec<Statement>],
        mut rename: impl FnMut(&mut Self, &[Statement]) -> Vec<S>,
    ) -> Parallel<S> {
        self.scoped(|this| {
            let depth = this.locals.scope.depth();
            let type_depth = this.cx.type_vars.depth();
            let mut branches = Vec::with_capacity(written.len());
            for statements in written {
                let statements = rename(this, statements);
                let binds = this.locals.bound_since(depth);
                this.locals.scope.truncate(depth);
                this.cx.type_vars.leave(type_depth);
                branches.push(Branch { statements, binds });
            }
            this.enter_branches(&branches);
            let (result, live) = this.last_expr(result);
            Parallel {
                branches,
                result,
                live,
            }
        })
    }

    fn enter_branches<S>(&mut self, branches: &[Branch<S>]) {
        let mut owners: Map<Symbol, (usize, Span)> = Map::default();
        for (position, branch) in branches.iter().enumerate() {
            for &local in &branch.binds {
                let name = self.body.locals[local].name;
                let span = self.locals[local].span;
                if let Some((owner, first)) = owners.insert(name, (position, span))
                    && owner != position
                {
                    self.cx
                        .report(span, CodeError::BoundInTwoBranches { name, first });
                }
                self.locals.scope.push(name, local);
            }
        }
    }

    /// Zips what the branches yield, and gives the pattern that binds their variables again.
    /// `yielding` makes a branch from its statements and the tuple of its variables.
    fn zipped<S>(
        &mut self,
        parallel: Parallel<S>,
        (source, zip): (Source, Name),
        span: Span,
        mut yielding: impl FnMut(&mut Self, Vec<S>, ExprId) -> ExprId,
    ) -> Option<(PatId, ExprId)> {
        let mut later = None;
        for mut branch in parallel.branches.into_iter().rev() {
            branch.binds.retain(|local| parallel.live.contains(local));
            let tuple = self.packed(&branch.binds, span);
            let mut value = yielding(self, branch.statements, tuple);
            let mut pattern = self.unpacked(&branch.binds, span);
            if let Some((later_pattern, later_value)) = later {
                value = self.call_syntax(source, zip, [value, later_value], span);
                pattern = self.tuple_pattern(vec![pattern, later_pattern], span);
            }
            later = Some((pattern, value));
        }
        later
    }
}
