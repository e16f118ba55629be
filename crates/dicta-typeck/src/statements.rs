//! Statements: `do` blocks, comprehensions and guards.

use dicta_base::{known, sym};
use dicta_hir::{self as hir, PatKind};
use dicta_solver::{Cause, EvidenceId, Origin, Unified};
use dicta_source::Loc;
use dicta_types::{Type, Types, builtin};
use smallvec::{SmallVec, smallvec};

use crate::build::Typed;
use crate::checker::Checker;
use crate::error::ValueSite;
use crate::operand::Operand;
use crate::typed::{Arg, Binding, Clause, Expr, ExprId, Match, MatchSite, Pat, PatId, Stmt};

/// Where a statement stands, if not in a `do` block.
#[derive(Clone, Copy)]
pub(crate) enum QualifierSite {
    /// `pattern <- value` matches the value.
    Guard,
    /// `pattern <- list` matches each element.
    Comprehension,
}

/// The type `monad result` of a `do` block.
#[derive(Clone, Copy)]
struct Block {
    monad: Type,
    result: Type,
    /// For `Monad monad`.
    dictionary: EvidenceId,
}

impl Block {
    fn ty(self) -> Type {
        self.monad.app(self.result)
    }
}

/// A checked statement, waiting for the rest of its block.
enum Link {
    Let(Vec<Binding>),
    Then {
        action: ExprId,
        yields: Type,
    },
    Bind {
        action: ExprId,
        yields: Type,
        pattern: PatId,
        /// The dictionary for `MonadFail`, if the pattern can fail.
        on_failure: Option<EvidenceId>,
        loc: Loc,
    },
}

impl<'a> Checker<'a> {
    /// The scopes that their patterns open stay open, for the caller to leave.
    pub(crate) fn qualifiers(
        &mut self,
        written: &'a [hir::Stmt],
        site: QualifierSite,
    ) -> Vec<Stmt> {
        let qualifiers = written.iter().map(|written| self.qualifier(written, site));
        qualifiers.collect()
    }

    fn qualifier(&mut self, statement: &'a hir::Stmt, site: QualifierSite) -> Stmt {
        match *statement {
            hir::Stmt::Let(ref bindings) => Stmt::Let(self.local_bindings(bindings)),
            hir::Stmt::Expr(test) => Stmt::Test(self.check(test, Type::bool())),
            hir::Stmt::Bind(pattern, value, _) => {
                let (value, ty) = match site {
                    QualifierSite::Guard => {
                        let loc = self.source.exprs[value].loc;
                        let value = self.expr(value, None);
                        self.demand_fixed(value.ty, ValueSite::Scrutinee, loc);
                        (value.expr, value.ty)
                    }
                    QualifierSite::Comprehension => {
                        let element = self.fresh_type();
                        (self.check(value, Type::list(element)), element)
                    }
                };
                let pattern = self.binder_pattern(pattern, Some(ty)).0;
                Stmt::Bind { pattern, ty, value }
            }
        }
    }

    pub(crate) fn comprehension(
        &mut self,
        item: hir::ExprId,
        qualifiers: &'a [hir::Stmt],
        element: Type,
    ) -> Expr {
        let mark = self.mark();
        let qualifiers = self.qualifiers(qualifiers, QualifierSite::Comprehension);
        let item = self.check(item, element);
        self.release(mark);
        Expr::Comprehension {
            element,
            qualifiers,
            item,
        }
    }

    /// Statements are checked in a loop and joined afterwards, so a long block is not a deep one.
    pub(crate) fn do_block(
        &mut self,
        statements: &'a [hir::Stmt],
        last: hir::ExprId,
        expected: Option<Type>,
    ) -> Typed {
        let first_action = statements.iter().find_map(|statement| match *statement {
            hir::Stmt::Bind(_, _, loc) => Some(loc),
            hir::Stmt::Expr(action) => Some(self.source.exprs[action].loc),
            hir::Stmt::Let(_) => None,
        });
        let Some(loc) = first_action else {
            return self.only_lets(statements, last, expected);
        };
        let (block, unified) = self.block(expected, Origin::new(loc, Cause::Statement));
        let ty = block.ty();

        let mark = self.mark();
        let mut links = Vec::with_capacity(statements.len());
        for statement in statements {
            links.push(self.statement(statement, block));
        }
        let mut rest = self.check(last, ty);
        self.release(mark);

        for link in links.into_iter().rev() {
            rest = self.join(link, rest, block);
        }
        self.out.cast_if(unified, rest, expected.unwrap_or(ty))
    }

    /// A block with a single action need not be monadic at all: `do { let x = 1; x + x }`.
    fn only_lets(
        &mut self,
        statements: &'a [hir::Stmt],
        last: hir::ExprId,
        expected: Option<Type>,
    ) -> Typed {
        let depth = self.solver.depth();
        let mut lets = Vec::new();
        for statement in statements {
            if let hir::Stmt::Let(bindings) = statement {
                lets.push(self.local_bindings(bindings));
            }
        }
        let mut body = self.expr(last, expected);
        self.leave_implicit_scopes(depth, body.ty);
        for bindings in lets.into_iter().rev() {
            body.expr = self.out.expr(Expr::Let(bindings, body.expr));
        }
        body
    }

    fn block(&mut self, expected: Option<Type>, origin: Origin) -> (Block, Unified) {
        let look = self.start_quick_look();
        let monad = self
            .solver
            .fresh_named_meta(sym!("m"), builtin::list().kind);
        let result = self.fresh_type();
        if let (Some(look), Some(expected)) = (look, expected) {
            self.quick_unify(look, monad.app(result), expected);
        }
        let unified = match expected {
            Some(expected) => self.solver.unify(monad.app(result), expected, origin),
            None => Unified::Same,
        };
        let monad = self.solver.resolve(monad);
        let block = Block {
            monad,
            result: self.solver.resolve(result),
            dictionary: self.want_class(known().monad, monad, origin),
        };
        (block, unified)
    }

    fn statement(&mut self, statement: &'a hir::Stmt, block: Block) -> Link {
        match *statement {
            hir::Stmt::Let(ref bindings) => Link::Let(self.local_bindings(bindings)),
            hir::Stmt::Expr(action) => {
                let (action, yields) = self.action(action, block);
                Link::Then { action, yields }
            }
            hir::Stmt::Bind(pattern, action, loc) => {
                let (action, yields) = self.action(action, block);
                let mut on_failure = None;
                if self.can_fail(pattern) {
                    let origin = Origin::new(loc, Cause::FailablePattern);
                    on_failure = Some(self.want_class(known().monad_fail, block.monad, origin));
                }
                Link::Bind {
                    action,
                    yields,
                    pattern: self.binder_pattern(pattern, Some(yields)).0,
                    on_failure,
                    loc: self.source.pats[pattern].loc,
                }
            }
        }
    }

    /// An action, and the type that it yields.
    fn action(&mut self, action: hir::ExprId, block: Block) -> (ExprId, Type) {
        let look = self.start_quick_look();
        let mut yields = self.fresh_type();
        if let Some(look) = look {
            self.quick_look(look, Operand::Source(action), block.monad.app(yields));
            yields = self.solver.zonk(yields);
        }
        (self.check(action, block.monad.app(yields)), yields)
    }

    fn join(&mut self, link: Link, rest: ExprId, block: Block) -> ExprId {
        let (method, action, yields, next) = match link {
            Link::Let(bindings) => return self.out.expr(Expr::Let(bindings, rest)),
            Link::Then { action, yields } => (known().then, action, yields, rest),
            Link::Bind {
                action,
                yields,
                pattern,
                on_failure,
                loc,
            } => {
                let mut clauses = vec![Clause::plain(vec![pattern], rest, loc)];
                if let Some(dictionary) = on_failure {
                    clauses.push(self.failure(dictionary, block, loc));
                }
                let continuation = self.out.function(Match {
                    site: MatchSite::Generated,
                    scope: None,
                    params: Types::from_slice(&[yields]),
                    result: block.ty(),
                    clauses,
                    loc,
                });
                (known().bind, action, yields, continuation)
            }
        };
        let args = vec![
            Arg::Type(block.monad),
            Arg::Evidence(block.dictionary),
            Arg::Type(yields),
            Arg::Type(block.result),
            Arg::Value(action),
            Arg::Value(next),
        ];
        self.out.apply_global(method, args)
    }

    /// `_ -> fail "..."`.
    fn failure(&mut self, dictionary: EvidenceId, block: Block, loc: Loc) -> Clause {
        let message = self.out.expr(Expr::Located {
            text: failure_text(hir::StatementSite::Do),
            loc,
        });
        let args = vec![
            Arg::Type(block.monad),
            Arg::Evidence(dictionary),
            Arg::Type(block.result),
            Arg::Value(message),
        ];
        let anything = self.out.pat(Pat::Wildcard);
        let fail = self.out.apply_global(known().fail, args);
        Clause::plain(vec![anything], fail, loc)
    }

    /// `\pattern -> body`, with a second clause for failure if the pattern needs one.
    pub(crate) fn continuation(
        &mut self,
        written: hir::Continuation,
        expected: Option<Type>,
        loc: Loc,
    ) -> Typed {
        let ty = expected.unwrap_or_else(|| Type::fun(self.fresh_type(), self.fresh_type()));
        let outer = self.mark();
        let peeled = self.peel(ty, 1, loc);
        let inner = self.mark();
        let (pattern, _) = self.binder_pattern(written.pattern, Some(peeled.params[0]));
        self.demand_fixed(peeled.params[0], ValueSite::Parameter, loc);
        let body = self.check(written.body, peeled.result);
        self.release(inner);

        let pattern_loc = self.source.pats[written.pattern].loc;
        let mut clauses = vec![Clause::plain(vec![pattern], body, pattern_loc)];
        if let Some(handler) = written.on_failure
            && self.can_fail(written.pattern)
        {
            let message = Expr::Located {
                text: failure_text(written.site),
                loc: pattern_loc,
            };
            let message = [Operand::Checked(self.out.typed(message, Type::string()))];
            let (handler, _) = self.head(handler);
            let origin = Origin::new(loc, Cause::FailablePattern);
            let failure = self.call(handler, origin, message, Some(peeled.result), loc);
            let anything = self.out.pat(Pat::Wildcard);
            clauses.push(Clause::plain(vec![anything], failure.expr, pattern_loc));
        }
        self.release(outer);
        let function = self.out.function(Match {
            site: MatchSite::Generated,
            scope: None,
            params: peeled.params.clone(),
            result: peeled.result,
            clauses,
            loc: pattern_loc,
        });
        let expr = self.unpeel(function, &peeled, loc);
        Typed { expr, ty }
    }

    /// Whether some value, other than a diverging one, does not match the pattern.
    pub(crate) fn can_fail(&self, mut pattern: hir::PatId) -> bool {
        if let PatKind::Lazy(inner) = self.source.pats[pattern].kind
            && self.is_strict_by_default()
        {
            pattern = inner;
        }
        let has_siblings = |name| {
            let constructor = self.con_like(name);
            constructor.is_some_and(|constructor| constructor.constructor_count > 1)
        };
        let mut waiting: SmallVec<[hir::PatId; 8]> = smallvec![pattern];
        while let Some(pattern) = waiting.pop() {
            let kind = &self.source.pats[pattern].kind;
            match *kind {
                PatKind::Error(_) | PatKind::Lazy(_) => {}
                PatKind::Lit(_) | PatKind::Negative(_) | PatKind::NPlusK(..) | PatKind::List(_) => {
                    return true;
                }
                PatKind::Con(name, _) | PatKind::Record(name, _) if has_siblings(name) => {
                    return true;
                }
                _ => crate::binders::for_each_part(kind, |part| waiting.push(part)),
            }
        }
        false
    }
}

fn failure_text(site: hir::StatementSite) -> &'static str {
    match site {
        hir::StatementSite::Do => "Pattern match failure in 'do' block at ",
        hir::StatementSite::Comprehension => "Pattern match failure in monad comprehension at ",
    }
}
