//! Functions, `case` expressions and guards: things that are tried in order until one succeeds.

use dicta_base::{Symbol, sym, with_stack_room};
use dicta_core::{Binder, Expr, Param};
use dicta_typeck::typed::{self, Clause, ExprId, Match, Stmt, Var};
use dicta_types::Type;

use crate::build;
use crate::desugarer::{Desugarer, Subject};
use crate::fallback::{Fallback, Success};
use crate::pattern::{constant_truth, variable_name};

impl<'a> Desugarer<'a> {
    pub(crate) fn function(&mut self, matched: &'a Match) -> Expr {
        if matched.params.is_empty() {
            return self.clauses(matched, &[]);
        }
        self.under_lambda(|this| {
            let mut params: Vec<Binder> = Vec::with_capacity(matched.params.len());
            for (position, &ty) in matched.params.iter().enumerate() {
                let name = this.parameter_name(matched, position);
                params.push(this.locals.fresh(name.unwrap_or(sym!("arg")), this.ty(ty)));
            }
            let subjects: Vec<Subject> = params.iter().copied().map(Subject::from).collect();
            let body = this.clauses(matched, &subjects);
            let params = params.into_iter().map(Param::Value).collect();
            Expr::Lam(params, Box::new(body))
        })
    }

    fn parameter_name(&self, matched: &Match, position: usize) -> Option<Symbol> {
        let mut clauses = matched.clauses.iter();
        clauses.find_map(|clause| variable_name(self.body, *clause.patterns.get(position)?))
    }

    pub(crate) fn case(&mut self, scrutinee: ExprId, matched: &'a Match) -> Expr {
        let Some(&ty) = matched.params.first() else {
            return build::erroneous();
        };
        let name = self.parameter_name(matched, 0);
        self.with_subject(scrutinee, self.ty(ty), name, |this, subject| {
            this.clauses(matched, &[subject])
        })
    }

    /// Applies a function to variables. One that is written on the spot needs no lambda.
    pub(crate) fn call_on(&mut self, function: ExprId, subjects: &[Subject]) -> Expr {
        if let typed::Expr::Function(matched) = &self.body.exprs[function]
            && matched.params.len() == subjects.len()
        {
            return self.clauses(matched, subjects);
        }
        let function = self.expr(function);
        let args = subjects.iter().map(|&subject| self.mention(subject));
        build::call(function, args)
    }

    /// The expression as a subject, if it is just a local variable.
    pub(crate) fn as_subject(&self, value: ExprId) -> Option<Subject> {
        let typed::Expr::Var(Var::Local(variable)) = self.body.exprs[value] else {
            return None;
        };
        self.variables.get(&variable).copied()
    }

    fn with_subject(
        &mut self,
        value: ExprId,
        ty: Type,
        name: Option<Symbol>,
        body: impl FnOnce(&mut Self, Subject) -> Expr,
    ) -> Expr {
        if let Some(subject) = self.as_subject(value) {
            return body(self, subject);
        }
        let value = self.expr(value);
        self.name_value(value, ty, name, body)
    }

    /// Gives `body` a variable for the value. It stays in the code if the user named it, or if it
    /// is shared.
    pub(crate) fn name_value(
        &mut self,
        value: Expr,
        ty: Type,
        name: Option<Symbol>,
        body: impl FnOnce(&mut Self, Subject) -> Expr,
    ) -> Expr {
        let binder = self.locals.fresh(name.unwrap_or(sym!("value")), ty);
        let body = body(self, binder.into());
        if name.is_some() {
            build::bind(binder, value, body)
        } else {
            self.locals.bind_temporary(binder, value, body)
        }
    }

    fn clauses(&mut self, matched: &'a Match, subjects: &[Subject]) -> Expr {
        let result = self.ty(matched.result);
        let clauses = &matched.clauses[..];
        let attempt = |this: &mut Self, fallback| {
            // `case x of {}` evaluates `x` before it fails.
            if let ([subject], []) = (subjects, clauses) {
                return build::force(this.mention(*subject), result, this.fall_back(fallback));
            }
            let rows = clauses.iter().map(|clause| &clause.patterns[..]);
            let mut right_side = |this: &mut Self, row: usize, fallback| {
                this.right_side(&clauses[row], result, fallback)
            };
            this.match_rows(subjects, rows, result, fallback, &mut right_side)
        };
        self.or_else(result, attempt, |this| this.match_failure(matched, result))
    }

    fn right_side(&mut self, clause: &'a Clause, result: Type, fallback: Fallback) -> Expr {
        let alternatives = |this: &mut Self| {
            let alternatives = clause.alternatives.iter();
            this.first_of(alternatives, result, fallback, |this, guarded, fallback| {
                this.guards(&guarded.guards, guarded.value, result, fallback)
            })
        };
        self.with_bindings(&clause.bindings, |_| result, alternatives)
    }

    fn guards(
        &mut self,
        guards: &'a [Stmt],
        value: ExprId,
        result: Type,
        fallback: Fallback,
    ) -> Expr {
        let Some((first, more)) = guards.split_first() else {
            return self.expr(value);
        };
        self.guard(first, result, fallback, &mut |this| {
            this.guards(more, value, result, fallback)
        })
    }

    pub(crate) fn guard(
        &mut self,
        guard: &Stmt,
        result: Type,
        fallback: Fallback,
        then: Success<'_, 'a>,
    ) -> Expr {
        with_stack_room(|| match *guard {
            Stmt::Test(test) if constant_truth(self.body, test) == Some(true) => then(self),
            Stmt::Test(test) => {
                let test = self.expr(test);
                build::conditional(test, result, then(self), self.fall_back(fallback))
            }
            Stmt::Let(ref bindings) => self.with_bindings(bindings, |_| result, then),
            Stmt::Bind { pattern, ty, value } => {
                let name = variable_name(self.body, pattern);
                self.with_subject(value, self.ty(ty), name, |this, subject| {
                    this.match_one(subject, pattern, result, fallback, then)
                })
            }
        })
    }
}
