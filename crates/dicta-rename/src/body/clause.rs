//! Functions, alternatives, guards and statements: the places where patterns bind variables for the code after them.

use dicta_hir::{Clause, Fixity, Function, Guarded, PatId, Rhs, Stmt};
use dicta_source::{Diagnostic, Span};
use dicta_syntax::ast::{self, Body, Notation, PatternId, PatternKind, StatementKind, TypeId};

use super::Binders;
use crate::codes;
use crate::operators::{Operator, Side};
use crate::renamer::Renamer;

impl Renamer<'_> {
    pub(crate) fn function(
        &mut self,
        function: &ast::Function,
        fixity: Fixity,
        signature: Option<TypeId>,
        span: Span,
    ) -> Function {
        let (name_loc, loc) = (self.loc(function.name.span), self.loc(span));
        let operator = Operator::new(function.name.into(), Some(fixity));
        let mut clauses: Vec<Clause> = self.under_signature(signature, |this| {
            function
                .clauses
                .iter()
                .map(|clause| this.function_clause(clause, operator))
                .collect()
        });
        let first = &function.clauses[0];
        if let Some(other) = function
            .clauses
            .iter()
            .find(|clause| clause.patterns.len() != first.patterns.len())
        {
            let message = format!(
                "the clauses of `{}` have different numbers of arguments",
                function.name.text
            );
            let error = Diagnostic::error(codes::CLAUSE_ARITY, other.span, message)
                .with_label(format!("this has {}", other.patterns.len()))
                .with_related(
                    first.span,
                    format!("the first has {}", first.patterns.len()),
                );
            self.report(error);
            clauses.retain(|clause| clause.patterns.len() == first.patterns.len());
        }
        Function {
            clauses,
            name_loc,
            loc,
        }
    }

    fn function_clause(&mut self, clause: &ast::Clause, defined: Operator) -> Clause {
        self.scoped(|this| {
            let binders = this.new_binders();
            let mut sides = [Side::Left, Side::Right]
                .into_iter()
                .filter(|_| clause.notation == Notation::Infix);
            let argument = |&pattern: &PatternId| match (sides.next(), &this.syntax[pattern].kind) {
                (Some(side), PatternKind::Chain(chain)) => {
                    let (operand, root) = this.pattern_chain(chain, binders);
                    root.inspect(|&root| this.check_defined_operator(defined, root, side));
                    operand
                }
                _ => this.pattern(pattern, binders),
            };
            let patterns = clause.patterns.iter().map(argument).collect();
            Clause {
                patterns,
                rhs: this.rhs(&clause.rhs),
                loc: this.loc(clause.span),
            }
        })
    }

    pub(super) fn lambda(
        &mut self,
        patterns: &[PatternId],
        body: ast::ExprId,
        span: Span,
    ) -> Clause {
        self.scoped(|this| {
            let patterns = this.patterns(patterns, this.new_binders());
            Clause {
                patterns,
                rhs: Rhs {
                    bindings: None,
                    alternatives: vec![this.unguarded(body)],
                },
                loc: this.loc(span),
            }
        })
    }

    pub(super) fn alternatives(&mut self, alternatives: &[ast::Alternative]) -> Vec<Clause> {
        let clause = |alternative: &ast::Alternative| {
            self.scoped(|this| {
                let patterns = vec![this.matched(alternative.pattern)];
                Clause {
                    patterns,
                    rhs: this.rhs(&alternative.rhs),
                    loc: this.loc(alternative.span),
                }
            })
        };
        alternatives.iter().map(clause).collect()
    }

    fn new_binders(&self) -> Binders {
        Binders::Local {
            depth: self.locals.scope.depth(),
        }
    }

    fn matched(&mut self, pattern: PatternId) -> PatId {
        self.pattern(pattern, self.new_binders())
    }

    pub(crate) fn rhs(&mut self, rhs: &ast::Rhs) -> Rhs {
        self.scoped(|this| {
            let bindings = (!rhs.bindings.is_empty()).then(|| this.local_bindings(&rhs.bindings));
            let alternatives = match &rhs.body {
                Body::Plain(value) => vec![this.unguarded(*value)],
                Body::Guarded(alternatives) => this.guarded(alternatives),
            };
            Rhs {
                bindings,
                alternatives,
            }
        })
    }

    fn unguarded(&mut self, value: ast::ExprId) -> Guarded {
        let value = self.expr(value);
        Guarded {
            guards: Vec::new(),
            value,
            loc: self.body.exprs[value].loc,
        }
    }

    pub(super) fn guarded(&mut self, alternatives: &[ast::Guarded]) -> Vec<Guarded> {
        let alternative = |written: &ast::Guarded| {
            let (guards, value) = self.statements(&written.guards, written.body);
            Guarded {
                guards,
                value,
                loc: self.loc(written.span),
            }
        };
        alternatives.iter().map(alternative).collect()
    }

    /// The statements, and an expression that sees what they bind.
    pub(super) fn statements(
        &mut self,
        statements: &[ast::Statement],
        last: ast::ExprId,
    ) -> (Vec<Stmt>, dicta_hir::ExprId) {
        self.scoped(|this| {
            (
                statements
                    .iter()
                    .map(|statement| this.statement(statement))
                    .collect(),
                this.expr(last),
            )
        })
    }

    fn statement(&mut self, statement: &ast::Statement) -> Stmt {
        match statement.kind {
            StatementKind::Bind(pattern, value) => {
                let value = self.expr(value);
                Stmt::Bind(self.matched(pattern), value, self.loc(statement.span))
            }
            StatementKind::Let(ref decls) => Stmt::Let(self.local_bindings(decls)),
            StatementKind::Expr(value) => Stmt::Expr(self.expr(value)),
            StatementKind::Rec(_) | StatementKind::Parallel(_) => {
                self.unsupported(statement.span, "`rec` or parallel comprehensions");
                Stmt::Let(self.local_bindings(&[]))
            }
        }
    }
}
