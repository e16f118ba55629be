//! Statements, and the blocks, comprehensions and guards that hold them.

use dicta_source::Span;

use super::Builder;
use crate::ast::{
    DoKeyword, ExprId, ExprKind, Guarded, Node, Statement, StatementKind, ValueDeclKind,
};
use crate::fault::{ExprFault, Feature};

impl Builder<'_> {
    pub(crate) fn bind_statement(&mut self, pattern: ExprId, value: ExprId) -> Statement {
        let span = self.expr_span(pattern).to(self.expr_span(value));
        let kind = StatementKind::Bind(self.pattern(pattern), value);
        Node { kind, span }
    }

    pub(crate) fn rec_statement(&mut self, statements: Vec<Statement>, span: Span) -> Statement {
        self.refuse_implicit_bindings(&statements);
        let kind = StatementKind::Rec(statements);
        Node { kind, span }
    }

    /// `token` is `do` or `mdo`, perhaps qualified.
    pub(crate) fn do_block(
        &mut self,
        token: Span,
        mut statements: Vec<Statement>,
        end: u32,
    ) -> ExprId {
        let span = Span::new(token.start, end);
        let name = self.name(token);
        let keyword = DoKeyword {
            qualifier: name.qualifier,
            is_recursive: name.text.as_str() == "mdo",
        };
        if keyword.qualifier.is_some() {
            self.require(Feature::QualifiedDo, token);
        }
        if keyword.is_recursive {
            self.refuse_implicit_bindings(&statements);
        }
        let result = self.take_result(&mut statements, span);
        self.expr(ExprKind::Do(keyword, statements, result), span)
    }

    fn take_result(&mut self, statements: &mut Vec<Statement>, block: Span) -> ExprId {
        match statements.last() {
            Some(&Node {
                kind: StatementKind::Expr(result),
                ..
            }) => {
                statements.pop();
                return result;
            }
            Some(last) => self
                .faults
                .report_unless_cut_short(ExprFault::LastStatement, last.span),
            None => self
                .faults
                .report_unless_cut_short(ExprFault::EmptyDo, block),
        }
        self.expr(ExprKind::Error, block)
    }

    /// `others` are the branches after the first, each with the place of its bar.
    pub(crate) fn comprehension(
        &mut self,
        head: ExprId,
        first: Vec<Statement>,
        others: Vec<(Span, Vec<Statement>)>,
        span: Span,
    ) -> ExprId {
        self.refuse_rec(&first);
        let Some(&(second_bar, _)) = others.first() else {
            return self.expr(ExprKind::Comprehension(head, first), span);
        };
        self.require(Feature::ParallelComprehension, second_bar);
        let mut branches = vec![first];
        for (_, branch) in others {
            self.refuse_rec(&branch);
            branches.push(branch);
        }
        let mut whole = second_bar;
        for branch in &branches {
            self.refuse_implicit_bindings(branch);
            whole = branch.iter().fold(whole, |whole, it| whole.to(it.span));
        }
        let parallel = Node {
            kind: StatementKind::Parallel(branches),
            span: whole,
        };
        self.expr(ExprKind::Comprehension(head, vec![parallel]), span)
    }

    pub(crate) fn guarded(&mut self, bar: Span, guards: Vec<Statement>, body: ExprId) -> Guarded {
        self.refuse_rec(&guards);
        let span = bar.to(self.expr_span(body));
        Guarded { guards, body, span }
    }

    fn refuse_rec(&mut self, statements: &[Statement]) {
        for statement in statements {
            if let StatementKind::Rec(_) = statement.kind {
                self.faults.reject(ExprFault::MisplacedRec, statement.span);
            }
        }
    }

    /// For statements whose variables are handed on in a tuple, which a `?x` cannot be.
    fn refuse_implicit_bindings(&mut self, statements: &[Statement]) {
        for statement in statements {
            if let StatementKind::Let(decls) = &statement.kind
                && let Some(first) = decls.first()
                && let ValueDeclKind::ImplicitParam(..) = first.kind
            {
                self.faults
                    .reject(ExprFault::MisplacedImplicitBinding, statement.span);
            }
        }
    }
}
