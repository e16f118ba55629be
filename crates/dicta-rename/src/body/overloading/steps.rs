//! A `do` block as calls of `>>=`, `>>` and `fail`.

use dicta_base::{Set, known, with_stack_room};
use dicta_hir::{Bindings, Continuation, ExprId, ExprKind, LocalId, PatId, PatKind, StatementSite};
use dicta_source::{Extension, Span};
use dicta_syntax::ast::{self, DoKeyword, Statement, StatementKind};

use super::build::Source;
use super::recursive::Knot;
use crate::body::BodyRenamer;

/// What kind of block some statements stand in.
#[derive(Clone, Copy)]
pub(super) struct Flavour {
    pub(super) source: Source,
    pub(super) site: StatementSite,
}

/// A renamed statement that has not been joined to the rest of its block.
pub(super) struct Step {
    pub(super) kind: StepKind,
    pub(super) span: Span,
    pub(super) binds: Vec<LocalId>,
    pub(super) uses: Vec<LocalId>,
}

/// The operators are those in scope where the statement stands.
pub(super) enum StepKind {
    Let(Box<Bindings>),
    Then {
        action: ExprId,
        operator: ExprId,
    },
    Bind {
        receiver: Receiver,
        action: ExprId,
        operator: ExprId,
    },
    Rec(Vec<Step>, Vec<Knot>),
}

/// The left side of a `<-`.
#[derive(Clone, Copy)]
pub(super) struct Receiver {
    pub(super) pattern: PatId,
    /// `fail`, unless the form of the pattern shows that it matches everything.
    pub(super) on_failure: Option<ExprId>,
}

/// The variables that the rest of a block uses. A block is joined from its end, so this only grows.
pub(super) type Live = Set<LocalId>;

impl BodyRenamer<'_, '_> {
    pub(in crate::body) fn do_block(
        &mut self,
        keyword: DoKeyword,
        statements: &[Statement],
        last: ast::ExprId,
        span: Span,
    ) -> ExprId {
        let flavour = Flavour {
            source: keyword.qualifier.map_or(self.source(), Source::Qualified),
            site: StatementSite::Do,
        };
        let is_applicative = self.cx.has(Extension::ApplicativeDo) && !keyword.is_recursive;
        let has_rec = || {
            statements
                .iter()
                .any(|it| matches!(it.kind, StatementKind::Rec(_)))
        };
        // The checker has a quicker way with an ordinary block, and better words for its faults.
        if flavour.source == Source::Library
            && !is_applicative
            && !keyword.is_recursive
            && !has_rec()
        {
            let (statements, last) = self.statements(statements, last);
            return self.alloc_expr(ExprKind::Do(statements, last), span);
        }
        let (steps, last, mut live) = self.scoped(|this| {
            let steps = if keyword.is_recursive {
                this.segments(flavour, statements)
            } else {
                this.steps(flavour, statements)
            };
            let (last, live) = this.last_expr(last);
            (steps, last, live)
        });
        if is_applicative {
            return self.applicative_block(flavour, steps, last, &mut live, span);
        }
        self.join_steps(flavour, steps, last, &mut live)
    }

    pub(super) fn last_expr(&mut self, last: ast::ExprId) -> (ExprId, Live) {
        let start = self.body.exprs.len();
        let last = self.expr(last);
        (last, Live::from_iter(self.locals_used_since(start)))
    }

    /// Leaves their variables in scope.
    pub(super) fn steps<'s>(
        &mut self,
        flavour: Flavour,
        statements: impl IntoIterator<Item = &'s Statement>,
    ) -> Vec<Step> {
        let mut steps = Vec::new();
        for statement in statements {
            let depth = self.locals.scope.depth();
            let start = self.body.exprs.len();
            let kind = with_stack_room(|| self.step(flavour, statement));
            steps.push(Step {
                kind,
                span: statement.span,
                binds: self.locals.bound_since(depth),
                uses: self.locals_used_since(start),
            });
        }
        steps
    }

    fn step(&mut self, flavour: Flavour, statement: &Statement) -> StepKind {
        let source = flavour.source;
        let span = statement.span;
        match statement.kind {
            StatementKind::Let(ref decls) => StepKind::Let(self.local_bindings(decls)),
            StatementKind::Expr(written) => {
                let mut action = self.expr(written);
                if flavour.site == StatementSite::Comprehension {
                    action = self.call_syntax(source, known().guard, [action], span);
                }
                let operator = self.syntax_function(source, known().then, span);
                StepKind::Then { action, operator }
            }
            StatementKind::Bind(pattern, action) => {
                let action = self.expr(action);
                let operator = self.syntax_function(source, known().bind, span);
                let can_fail = may_fail(self.cx.syntax, pattern);
                let on_failure = can_fail.then(|| self.failure(source, span));
                let pattern = self.match_pattern(pattern);
                StepKind::Bind {
                    receiver: Receiver {
                        pattern,
                        on_failure,
                    },
                    action,
                    operator,
                }
            }
            StatementKind::Rec(ref statements) => {
                let (steps, knots) = self.recursive_steps(flavour, statements);
                StepKind::Rec(steps, knots)
            }
            // The parser allows this only as the whole of a comprehension.
            StatementKind::Parallel(_) => StepKind::Let(Box::default()),
        }
    }

    fn failure(&mut self, source: Source, span: Span) -> ExprId {
        let fail = self.syntax_function(source, known().fail, span);
        if source == Source::Library
            || !self.cx.has(Extension::RebindableSyntax)
            || !self.cx.has(Extension::OverloadedStrings)
        {
            return fail;
        }
        // The message is a string literal like any other.
        self.function_of(span, |this, message| {
            let message = this.local_expr(message, span);
            let text = this.call_syntax(Source::Scope, known().from_string, [message], span);
            this.call(fail, [text], span)
        })
    }

    pub(super) fn join_steps(
        &mut self,
        flavour: Flavour,
        steps: Vec<Step>,
        mut rest: ExprId,
        live: &mut Live,
    ) -> ExprId {
        for step in steps.into_iter().rev() {
            rest = self.join_step(flavour, step, rest, live);
        }
        rest
    }

    pub(super) fn join_step(
        &mut self,
        flavour: Flavour,
        step: Step,
        rest: ExprId,
        live: &mut Live,
    ) -> ExprId {
        let span = step.span;
        let joined = match step.kind {
            StepKind::Let(bindings) => self.alloc_expr(ExprKind::Let(bindings, rest), span),
            StepKind::Then { action, operator } => self.call(operator, [action, rest], span),
            StepKind::Bind {
                receiver,
                action,
                operator,
            } => {
                let continuation = self.continuation(flavour, receiver, rest, span);
                self.call(operator, [action, continuation], span)
            }
            StepKind::Rec(steps, knots) => self.tie(flavour, steps, &knots, rest, live, span),
        };
        live.extend(step.uses);
        joined
    }

    pub(super) fn continuation(
        &mut self,
        flavour: Flavour,
        receiver: Receiver,
        body: ExprId,
        span: Span,
    ) -> ExprId {
        let continuation = Continuation {
            pattern: receiver.pattern,
            body,
            on_failure: receiver.on_failure,
            site: flavour.site,
        };
        self.alloc_expr(ExprKind::Continuation(continuation), span)
    }

    /// `action >>= \pattern -> rest`, for a pattern that an expansion has made.
    pub(super) fn bind_to(
        &mut self,
        flavour: Flavour,
        pattern: PatId,
        action: ExprId,
        rest: ExprId,
        span: Span,
    ) -> ExprId {
        let continuation = self.abstraction(vec![pattern], rest, span);
        self.call_syntax(flavour.source, known().bind, [action, continuation], span)
    }

    /// Whether matching the pattern evaluates the value.
    pub(super) fn is_strict(&self, mut pattern: PatId) -> bool {
        loop {
            match self.body.pats[pattern].kind {
                PatKind::Wildcard | PatKind::Var(_) | PatKind::Lazy(_) => return false,
                PatKind::As(_, inner) | PatKind::Typed(inner, _) | PatKind::View(_, inner) => {
                    pattern = inner;
                }
                _ => return true,
            }
        }
    }
}

/// Those of the steps' variables that the rest of the block uses.
pub(super) fn still_needed(steps: &[Step], live: &Live) -> Vec<LocalId> {
    let bound = steps.iter().flat_map(|step| &step.binds).copied();
    bound.filter(|local| live.contains(local)).collect()
}

/// Any constructor counts here, as in GHC. The checker knows which ones have no siblings.
fn may_fail(syntax: &ast::Arenas, pattern: ast::PatternId) -> bool {
    use ast::PatternKind::*;
    let mut pending = vec![pattern];
    while let Some(pattern) = pending.pop() {
        match syntax[pattern].kind {
            Wildcard | Var(_) | Lazy(_) | Error => {}
            As(_, inner) | Paren(inner) | Bang(inner) | View(_, inner) | Annotated(inner, _) => {
                pending.push(inner);
            }
            Tuple(ref parts) | UnboxedTuple(ref parts) => pending.extend(parts),
            _ => return true,
        }
    }
    false
}
