//! Functions, alternatives, guards and statements: the places where patterns bind variables for the
//! code after them.

use dicta_base::{Symbol, sym, with_stack_room};
use dicta_hir::{Clause, ExprId, Fixity, Function, Guarded, PatId, Rhs, Stmt};
use dicta_source::Span;
use dicta_syntax::ast::{self, Notation, PatternId, PatternKind, StatementKind, TypeId};

use super::{Binders, BodyRenamer};
use crate::errors::{CodeError, FixityError, Operator};
use crate::operators::{Grouped, Side, holds_together};
use crate::types;

impl BodyRenamer<'_, '_> {
    pub(crate) fn function(
        &mut self,
        function: &ast::Function,
        fixity: Fixity,
        signature: Option<TypeId>,
        span: Span,
    ) -> Function {
        let enclosing = self.outermost_function;
        self.outermost_function = enclosing.or(Some(span));
        let name_loc = self.cx.loc(function.name.span);
        let loc = self.cx.loc(span);
        if let Some(surveyor) = &mut self.cx.surveyor {
            surveyor.note_clauses(self.cx.syntax, function.name, &function.clauses);
        }
        let operator = Operator::new(function.name.into(), Some(fixity));
        let depth = self.cx.type_vars.depth();
        if let Some(signature) = signature {
            types::bind_scoped_variables(self.cx, signature);
        }
        let mut clauses = Vec::with_capacity(function.clauses.len());
        for clause in &function.clauses {
            clauses.push(self.scoped(|this| this.function_clause(clause, operator)));
        }
        self.cx.type_vars.leave(depth);
        self.outermost_function = enclosing;

        self.drop_other_arities(function.name.text, &function.clauses, &mut clauses);
        Function {
            clauses,
            name_loc,
            loc,
        }
    }

    pub(super) fn lambda_cases(&mut self, written: &[ast::Clause]) -> Vec<Clause> {
        let mut clauses = Vec::with_capacity(written.len());
        for clause in written {
            clauses.push(self.scoped(|this| Clause {
                patterns: this.match_patterns(&clause.patterns),
                rhs: this.rhs(&clause.rhs),
                loc: this.cx.loc(clause.span),
            }));
        }
        self.drop_other_arities(sym!("\\cases"), written, &mut clauses);
        clauses
    }

    /// Every clause must take as many values as the first.
    fn drop_other_arities(
        &mut self,
        function: Symbol,
        written: &[ast::Clause],
        clauses: &mut Vec<Clause>,
    ) {
        let arity = |clause: &Clause| self.body.value_patterns(&clause.patterns).count();
        let first_count = clauses.first().map_or(0, arity);
        let Some(other) = clauses
            .iter()
            .position(|clause| arity(clause) != first_count)
        else {
            return;
        };
        let error = CodeError::ClauseArity {
            function,
            count: arity(&clauses[other]),
            first: written[0].span,
            first_count,
        };
        self.cx.report(written[other].span, error);
        clauses.retain(|clause| arity(clause) == first_count);
    }

    fn function_clause(&mut self, clause: &ast::Clause, defined: Operator) -> Clause {
        Clause {
            patterns: self.one_match(self.new_locals(), |this, binders| {
                this.parameters(clause, defined, binders)
            }),
            rhs: self.rhs(&clause.rhs),
            loc: self.cx.loc(clause.span),
        }
    }

    fn parameters(
        &mut self,
        clause: &ast::Clause,
        defined: Operator,
        binders: Binders,
    ) -> Vec<PatId> {
        let mut patterns = Vec::with_capacity(clause.patterns.len());
        for (position, &pattern) in clause.patterns.iter().enumerate() {
            patterns.push(match (clause.notation, position) {
                (Notation::Infix, 0) => self.operand_of(defined, Side::Left, pattern, binders),
                (Notation::Infix, 1) => self.operand_of(defined, Side::Right, pattern, binders),
                _ => self.pattern(pattern, binders),
            });
        }
        patterns
    }

    /// An operand of the operator that is being defined needs no parentheses if it holds together:
    ///
    /// ```haskell
    /// infixr 4 +++
    /// x : xs +++ ys = x : (xs +++ ys)
    /// ```
    fn operand_of(
        &mut self,
        defined: Operator,
        side: Side,
        pattern: PatternId,
        binders: Binders,
    ) -> PatId {
        let PatternKind::Chain(chain) = &self.cx.syntax[pattern].kind else {
            return self.pattern(pattern, binders);
        };
        let Grouped { tree, root } = self.pattern_chain(chain, binders);
        if let Some(inner) = root
            && !holds_together(inner, side, defined)
        {
            let error = FixityError::LooseInDefinition { defined, inner };
            self.cx.report(inner.span, error);
        }
        tree
    }

    pub(super) fn lambda(
        &mut self,
        patterns: &[PatternId],
        body: ast::ExprId,
        span: Span,
    ) -> Clause {
        self.scoped(|this| Clause {
            patterns: this.match_patterns(patterns),
            rhs: Rhs {
                bindings: None,
                alternatives: vec![this.unguarded(body)],
            },
            loc: this.cx.loc(span),
        })
    }

    pub(super) fn alternatives(&mut self, alternatives: &[ast::Alternative]) -> Vec<Clause> {
        let mut clauses = Vec::with_capacity(alternatives.len());
        for alternative in alternatives {
            clauses.push(self.scoped(|this| Clause {
                patterns: vec![this.match_pattern(alternative.pattern)],
                rhs: this.rhs(&alternative.rhs),
                loc: this.cx.loc(alternative.span),
            }));
        }
        clauses
    }

    pub(crate) fn rhs(&mut self, rhs: &ast::Rhs) -> Rhs {
        self.scoped(|this| {
            let has_where = !rhs.bindings.is_empty();
            // A `where` can nest in a `where` with no expression between them.
            let bindings =
                has_where.then(|| with_stack_room(|| this.local_bindings(&rhs.bindings)));
            let alternatives = match &rhs.body {
                ast::Body::Plain(value) => vec![this.unguarded(*value)],
                ast::Body::Guarded(alternatives) => this.guarded(alternatives),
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
        let mut renamed = Vec::with_capacity(alternatives.len());
        for alternative in alternatives {
            let (guards, value) = self.statements(&alternative.guards, alternative.body);
            let loc = self.cx.loc(alternative.span);
            renamed.push(Guarded { guards, value, loc });
        }
        renamed
    }

    /// The statements, and an expression that sees what they bind.
    pub(super) fn statements(
        &mut self,
        statements: &[ast::Statement],
        last: ast::ExprId,
    ) -> (Vec<Stmt>, ExprId) {
        self.scoped(|this| {
            let statements = statements.iter().map(|it| this.statement(it)).collect();
            (statements, this.expr(last))
        })
    }

    pub(super) fn statement(&mut self, statement: &ast::Statement) -> Stmt {
        match statement.kind {
            StatementKind::Bind(pattern, value) => {
                let value = self.expr(value);
                let pattern = self.match_pattern(pattern);
                Stmt::Bind(pattern, value, self.cx.loc(statement.span))
            }
            StatementKind::Let(ref decls) => {
                Stmt::Let(with_stack_room(|| self.local_bindings(decls)))
            }
            StatementKind::Expr(value) => Stmt::Expr(self.expr(value)),
            // Blocks that hold these are expanded, in `overloading`.
            StatementKind::Rec(_) | StatementKind::Parallel(_) => Stmt::Let(Box::default()),
        }
    }
}
