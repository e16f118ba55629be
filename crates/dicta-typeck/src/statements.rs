//! Statements: `do` blocks, comprehensions and guards.

use dicta_base::known;
use dicta_hir::{self as hir, PatKind};
use dicta_solver::{Cause, EvidenceId, Origin, Unified};
use dicta_source::Loc;
use dicta_types::{Type, builtin};

use crate::checker::{Checker, Typed, plain_clause};
use crate::pattern::Binding;
use crate::typed::{self, Arg, Expr, ExprId, Match, MatchSite, Pat, PatId, Stmt};

/// What stands on the right of `<-` outside a `do` block.
#[derive(Clone, Copy)]
pub(crate) enum Source {
    /// In a guard, the value to match.
    Value,
    /// In a comprehension, a list of them.
    List,
}

/// The type `monad result` of a `do` block.
#[derive(Clone, Copy)]
struct Block {
    monad: Type,
    result: Type,
    dictionary: EvidenceId,
}

/// A checked statement, waiting for the rest of its block.
enum Link {
    Let(Vec<typed::Binding>),
    Then {
        action: ExprId,
        yields: Type,
    },
    Bind {
        action: ExprId,
        yields: Type,
        pattern: PatId,
        on_failure: Option<EvidenceId>,
        loc: Loc,
    },
}

impl<'a> Checker<'a> {
    /// The scopes that its pattern opens stay open, for the caller to leave.
    pub(crate) fn qualifier(&mut self, statement: &'a hir::Stmt, source: Source) -> Stmt {
        match *statement {
            hir::Stmt::Let(ref bindings) => Stmt::Let(self.local_bindings(bindings)),
            hir::Stmt::Expr(test) => Stmt::Test(self.check(test, Type::bool())),
            hir::Stmt::Bind(pattern, value, _) => {
                let (value, ty) = match source {
                    Source::Value => self.expr(value, None),
                    Source::List => {
                        let element = self.fresh_type();
                        (self.check(value, Type::list(element)), element)
                    }
                };
                Stmt::Bind {
                    pattern: self.pattern(pattern, ty, &mut Binding::Match),
                    ty,
                    value,
                }
            }
        }
    }

    pub(crate) fn comprehension(
        &mut self,
        item: hir::ExprId,
        qualifiers: &'a [hir::Stmt],
        element: Type,
    ) -> Expr {
        let (depth, mark) = (self.solver.depth(), self.type_vars.mark());
        let qualifiers = qualifiers
            .iter()
            .map(|qualifier| self.qualifier(qualifier, Source::List))
            .collect();
        let item = self.check(item, element);
        self.solver.leave_to(depth);
        self.type_vars.release(mark);
        Expr::Comprehension {
            element,
            qualifiers,
            item,
        }
    }

    /// Statements are checked in a loop and joined afterwards, so a long block needs no deep recursion here.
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
        let ty = block.monad.app(block.result);
        let (depth, mark) = (self.solver.depth(), self.type_vars.mark());
        let links: Vec<Link> = statements
            .iter()
            .map(|statement| self.statement(statement, block))
            .collect();
        let last = self.check(last, ty);
        self.solver.leave_to(depth);
        self.type_vars.release(mark);
        let joined = links
            .into_iter()
            .rfold(last, |rest, link| self.join(link, rest, block));
        let ty = expected.unwrap_or(ty);
        (self.cast_if(unified, joined, ty), ty)
    }

    /// A block with a single action need not be monadic at all.
    fn only_lets(
        &mut self,
        statements: &'a [hir::Stmt],
        last: hir::ExprId,
        expected: Option<Type>,
    ) -> Typed {
        let mut bindings = Vec::new();
        for statement in statements {
            if let hir::Stmt::Let(group) = statement {
                bindings.push(self.local_bindings(group));
            }
        }
        let (last, ty) = self.expr(last, expected);
        (
            bindings
                .into_iter()
                .rfold(last, |body, bindings| self.alloc(Expr::Let(bindings, body))),
            ty,
        )
    }

    fn block(&mut self, expected: Option<Type>, origin: Origin) -> (Block, Unified) {
        let monad = self
            .solver
            .fresh_named_meta(dicta_base::sym!("m"), builtin::list().kind);
        let result = self.fresh_type();
        let unified = expected.map_or(Unified::Same, |expected| {
            self.solver.unify(monad.app(result), expected, origin)
        });
        let (monad, result) = (self.solver.resolve(monad), self.solver.resolve(result));
        (
            Block {
                monad,
                result,
                dictionary: self.want_class(known().monad, monad, origin),
            },
            unified,
        )
    }

    fn statement(&mut self, statement: &'a hir::Stmt, block: Block) -> Link {
        match *statement {
            hir::Stmt::Let(ref bindings) => Link::Let(self.local_bindings(bindings)),
            hir::Stmt::Expr(action) => {
                let yields = self.fresh_type();
                Link::Then {
                    action: self.check(action, block.monad.app(yields)),
                    yields,
                }
            }
            hir::Stmt::Bind(pattern, action, loc) => {
                let yields = self.fresh_type();
                let action = self.check(action, block.monad.app(yields));
                let on_failure = self.can_fail(pattern).then(|| {
                    self.want_class(
                        known().monad_fail,
                        block.monad,
                        Origin::new(loc, Cause::FailablePattern),
                    )
                });
                let loc = self.source.pats[pattern].loc;
                Link::Bind {
                    action,
                    yields,
                    pattern: self.pattern(pattern, yields, &mut Binding::Match),
                    on_failure,
                    loc,
                }
            }
        }
    }

    fn join(&mut self, link: Link, rest: ExprId, block: Block) -> ExprId {
        let (method, action, yields, next) = match link {
            Link::Let(bindings) => return self.alloc(Expr::Let(bindings, rest)),
            Link::Then { action, yields } => (known().then, action, yields, rest),
            Link::Bind {
                action,
                yields,
                pattern,
                on_failure,
                loc,
            } => {
                let mut clauses = vec![plain_clause(vec![pattern], rest, loc)];
                clauses.extend(on_failure.map(|dictionary| self.failure(dictionary, block, loc)));
                let (params, result) = (
                    [yields].into_iter().collect(),
                    block.monad.app(block.result),
                );
                let continuation = Match {
                    site: MatchSite::Generated,
                    params,
                    result,
                    clauses,
                    loc,
                };
                (
                    known().bind,
                    action,
                    yields,
                    self.alloc(Expr::Function(Box::new(continuation))),
                )
            }
        };
        let types = [
            Arg::Type(block.monad),
            Arg::Evidence(block.dictionary),
            Arg::Type(yields),
            Arg::Type(block.result),
        ];
        self.apply_global(
            method,
            [&types[..], &[Arg::Value(action), Arg::Value(next)]].concat(),
        )
    }

    fn failure(&mut self, dictionary: EvidenceId, block: Block, loc: Loc) -> typed::Clause {
        let message = self.alloc(Expr::Located {
            text: "Pattern match failure in do expression at ",
            loc,
        });
        let args = vec![
            Arg::Type(block.monad),
            Arg::Evidence(dictionary),
            Arg::Type(block.result),
            Arg::Value(message),
        ];
        plain_clause(
            vec![self.alloc_pat(Pat::Wildcard)],
            self.apply_global(known().fail, args),
            loc,
        )
    }

    fn can_fail(&self, pattern: hir::PatId) -> bool {
        let has_siblings = |name| {
            self.env
                .constructor(name)
                .is_some_and(|constructor| constructor.constructor_count > 1)
        };
        match self.source.pats[pattern].kind {
            PatKind::Error(_) | PatKind::Wildcard | PatKind::Var(_) | PatKind::Lazy(_) => false,
            PatKind::Lit(_) | PatKind::Negative(_) | PatKind::NPlusK(..) | PatKind::List(_) => true,
            PatKind::As(_, inner)
            | PatKind::Bang(inner)
            | PatKind::View(_, inner)
            | PatKind::Typed(inner, _) => self.can_fail(inner),
            PatKind::Tuple(ref fields) => fields.iter().any(|&field| self.can_fail(field)),
            PatKind::Con(name, ref fields) => {
                has_siblings(name) || fields.iter().any(|&field| self.can_fail(field))
            }
            PatKind::Record(name, ref fields) => {
                has_siblings(name) || fields.iter().any(|field| self.can_fail(field.value))
            }
        }
    }
}
