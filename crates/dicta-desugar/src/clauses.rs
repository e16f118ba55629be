//! Functions, `case` expressions and guards: things that are tried in order until one succeeds.

use dicta_base::{Symbol, known, sym};
use dicta_core::{Binder, Expr, FailureKind, Local, Param};
use dicta_source::Loc;
use dicta_typeck::typed::{self, Body, Clause, ExprId, Match, MatchSite, PatId, Stmt, Var};
use dicta_types::Type;

use crate::build;
use crate::desugarer::{Desugarer, Subject};
use crate::pattern::show_pattern;
use crate::source::describe;

/// What to do when a match fails. It is always small enough to write out again.
#[derive(Clone, Copy)]
pub(crate) enum Fallback {
    /// A join point: a variable that occurs only in tail position.
    Jump(Local),
    /// The loop of a comprehension, on the rest of its list.
    Call(Local, Local),
    /// The empty list of this element type.
    Nil(Type),
}

/// Generates what follows a successful match.
pub(crate) type Success<'s, 'a> = &'s mut dyn FnMut(&mut Desugarer<'a>) -> Expr;

impl<'a> Desugarer<'a> {
    pub(crate) fn function(&mut self, matched: &'a Match) -> Expr {
        if matched.params.is_empty() {
            return self.clauses(matched, &[]);
        }
        self.under_lambda(|this| {
            let params: Vec<Binder> = (0..matched.params.len())
                .map(|position| {
                    let name = this
                        .parameter_name(matched, position)
                        .unwrap_or(sym!("arg"));
                    this.locals.fresh(name, this.ty(matched.params[position]))
                })
                .collect();
            let subjects: Vec<Subject> = params.iter().map(|&param| param.into()).collect();
            let body = this.clauses(matched, &subjects);
            Expr::Lam(
                params.into_iter().map(Param::Value).collect(),
                Box::new(body),
            )
        })
    }

    fn parameter_name(&self, matched: &Match, position: usize) -> Option<Symbol> {
        self.variable_name(
            matched
                .clauses
                .iter()
                .filter_map(|clause| clause.patterns.get(position).copied()),
        )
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
        match &self.body.exprs[function] {
            typed::Expr::Function(matched) if matched.params.len() == subjects.len() => {
                self.clauses(matched, subjects)
            }
            _ => build::call(
                self.expr(function),
                subjects.iter().map(|&subject| self.mention(subject)),
            ),
        }
    }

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

    /// Gives `body` a variable for the value. It stays in the code if the user named it, or if it is shared.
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
        let attempt = |this: &mut Self, fallback| match (subjects, &matched.clauses[..]) {
            ([subject], []) => {
                build::force(this.mention(*subject), result, this.fall_back(fallback))
            }
            (_, clauses) => {
                let rows = clauses.iter().map(|clause| &clause.patterns[..]);
                this.match_rows(
                    subjects,
                    rows,
                    result,
                    fallback,
                    &mut |this, row, fallback| this.right_side(&clauses[row], result, fallback),
                )
            }
        };
        self.or_else(result, attempt, |this| this.match_failure(matched, result))
    }

    fn right_side(&mut self, clause: &'a Clause, result: Type, fallback: Fallback) -> Expr {
        let alternatives = |this: &mut Self| {
            this.first_of(
                clause.alternatives.iter(),
                result,
                fallback,
                |this, alternative, fallback| {
                    this.guards(&alternative.guards, alternative.value, result, fallback)
                },
            )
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
        match *guard {
            Stmt::Test(condition) if constant_truth(self.body, condition) == Some(true) => {
                then(self)
            }
            Stmt::Test(condition) => build::conditional(
                self.expr(condition),
                result,
                then(self),
                self.fall_back(fallback),
            ),
            Stmt::Let(ref bindings) => self.with_bindings(bindings, |_| result, then),
            Stmt::Bind { pattern, ty, value } => self.with_subject(
                value,
                self.ty(ty),
                self.variable_name([pattern]),
                |this, subject| this.match_one(subject, pattern, result, fallback, then),
            ),
        }
    }

    pub(crate) fn match_one(
        &mut self,
        subject: Subject,
        pattern: PatId,
        result: Type,
        fallback: Fallback,
        then: Success<'_, 'a>,
    ) -> Expr {
        self.match_rows(
            &[subject],
            [&[pattern][..]].into_iter(),
            result,
            fallback,
            &mut |this, _, _| then(this),
        )
    }

    pub(crate) fn fall_back(&mut self, fallback: Fallback) -> Expr {
        match fallback {
            Fallback::Jump(label) => self.locals.mention(label),
            Fallback::Call(go, rest) => {
                build::call(self.locals.mention(go), [self.locals.mention(rest)])
            }
            Fallback::Nil(element) => Expr::List(element, Vec::new()),
        }
    }

    /// Generates `attempt`, and `otherwise` too if the attempt can fail.
    pub(crate) fn or_else(
        &mut self,
        result: Type,
        attempt: impl FnOnce(&mut Self, Fallback) -> Expr,
        otherwise: impl FnOnce(&mut Self) -> Expr,
    ) -> Expr {
        let label = self.locals.fresh(sym!("fallback"), result);
        let code = attempt(self, Fallback::Jump(label.local));
        if !self.locals.is_used(label.local) {
            return code;
        }
        let otherwise = otherwise(self);
        self.locals.bind_temporary(label, otherwise, code)
    }

    /// Tries each item when those before it have failed. No code is made for one that cannot be reached.
    pub(crate) fn first_of<T>(
        &mut self,
        mut items: impl ExactSizeIterator<Item = T>,
        result: Type,
        fallback: Fallback,
        mut attempt: impl FnMut(&mut Self, T, Fallback) -> Expr,
    ) -> Expr {
        let mut earlier = Vec::new();
        let last = loop {
            let Some(item) = items.next() else {
                break self.fall_back(fallback);
            };
            if items.len() == 0 {
                break attempt(self, item, fallback);
            }
            let label = self.locals.fresh(sym!("fallback"), result);
            let code = attempt(self, item, Fallback::Jump(label.local));
            if !self.locals.is_used(label.local) {
                break code;
            }
            earlier.push((label, code));
        };
        earlier.into_iter().rfold(last, |rest, (label, code)| {
            self.locals.bind_temporary(label, rest, code)
        })
    }

    fn match_failure(&self, matched: &Match, result: Type) -> Expr {
        let what = match matched.site {
            MatchSite::Function(name) => format!("patterns in function {name}"),
            MatchSite::Case | MatchSite::LambdaCase | MatchSite::Generated => {
                "patterns in case".to_owned()
            }
            MatchSite::Lambda => "patterns in lambda".to_owned(),
            MatchSite::MultiIf => "guards in multi-way if".to_owned(),
            MatchSite::Guards => "guards in ".to_owned(),
            MatchSite::RecordUpdate => "patterns in record update".to_owned(),
            MatchSite::PatternBinding { .. } => {
                let pattern = matched
                    .clauses
                    .first()
                    .and_then(|clause| clause.patterns.first());
                format!(
                    "patterns in {}",
                    pattern.map_or_else(String::new, |&pattern| show_pattern(self.body, pattern))
                )
            }
        };
        self.non_exhaustive(&what, matched.loc, result)
    }

    pub(crate) fn non_exhaustive(&self, what: &str, loc: Loc, result: Type) -> Expr {
        let message = format!("{}: Non-exhaustive {what}\n", describe(self.source, loc));
        build::fail(result, FailureKind::PatternMatch, message)
    }
}

/// The value of a condition that is just `otherwise`, `True` or `False`.
pub(crate) fn constant_truth(body: &Body, condition: ExprId) -> Option<bool> {
    match body.exprs[condition] {
        typed::Expr::Var(Var::Global(name)) if name == known().otherwise => Some(true),
        typed::Expr::Con(name) => Some(name == known().true_value),
        typed::Expr::Cast(inner, _) => constant_truth(body, inner),
        typed::Expr::App(inner, ref args) if args.is_empty() => constant_truth(body, inner),
        _ => None,
    }
}
