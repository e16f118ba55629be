//! Compiles rows of nested patterns into flat `case` expressions.
//!
//! The rows are cut into runs whose first patterns ask the same kind of question. A run is tried
//! as a whole, and falls back on the runs below it. Each row therefore gets code exactly once, and
//! nothing is evaluated that matching the rows one at a time, from left to right, would not
//! evaluate.

use dicta_base::{known, sym, with_stack_room};
use dicta_core::{Alt, AltPattern, Arg, Binder, Expr, Literal, Param};
use dicta_solver::{EvidenceId, ScopeId};
use dicta_typeck::typed::PatId;
use dicta_types::{DataCon, Representation, Subst, TyVar, Type};

use crate::build;
use crate::desugarer::{Desugarer, Subject};
use crate::fallback::{Fallback, Success};
use crate::grouped::grouped;
use crate::pattern::variable_name;
use crate::question::{Constructor, Head, Pattern, Question};

/// Generates the code for the row with this number, which may still fall back.
type RowBody<'s, 'a> = &'s mut dyn FnMut(&mut Desugarer<'a>, usize, Fallback) -> Expr;

struct Matrix<'s, 'a> {
    /// The values still to be matched, with the next one last.
    subjects: Vec<Subject>,
    result: Type,
    body: RowBody<'s, 'a>,
}

struct Row<'a> {
    number: usize,
    /// One for each subject, with the next one last.
    patterns: Vec<Pattern<'a>>,
}

/// Rows that have each lost their first pattern, beside what that pattern was.
type Run<'a, T> = Vec<(T, Row<'a>)>;

/// What a match on a constructor binds, and the code that follows it.
struct Branch {
    existentials: Vec<TyVar>,
    dictionaries: Vec<Binder>,
    fields: Vec<Binder>,
    body: Expr,
}

impl<'a> Desugarer<'a> {
    /// Matches the subjects against each row in turn. All the code has the type `result`.
    pub(crate) fn match_rows<'p>(
        &mut self,
        subjects: &[Subject],
        rows: impl Iterator<Item = &'p [PatId]>,
        result: Type,
        fallback: Fallback,
        body: RowBody<'_, 'a>,
    ) -> Expr {
        let mut numbered = Vec::new();
        for (number, patterns) in rows.enumerate() {
            debug_assert_eq!(patterns.len(), subjects.len());
            let patterns = patterns.iter().rev().copied().map(Pattern::Written);
            let patterns = patterns.collect();
            numbered.push(Row { number, patterns });
        }
        let mut matrix = Matrix {
            subjects: subjects.iter().rev().copied().collect(),
            result,
            body,
        };
        self.compile(&mut matrix, numbered, fallback)
    }

    pub(crate) fn match_one(
        &mut self,
        subject: Subject,
        pattern: PatId,
        result: Type,
        fallback: Fallback,
        then: Success<'_, 'a>,
    ) -> Expr {
        let rows = std::iter::once(std::slice::from_ref(&pattern));
        self.match_rows(&[subject], rows, result, fallback, &mut |this, _, _| {
            then(this)
        })
    }

    fn compile(
        &mut self,
        matrix: &mut Matrix<'_, 'a>,
        rows: Vec<Row<'a>>,
        fallback: Fallback,
    ) -> Expr {
        let result = matrix.result;
        let Some(subject) = matrix.subjects.pop() else {
            return self.first_of(rows.into_iter(), result, fallback, |this, row, fallback| {
                with_stack_room(|| (matrix.body)(this, row.number, fallback))
            });
        };
        let runs = self.runs(rows, subject).into_iter();
        let code = self.first_of(runs, result, fallback, |this, run, fallback| {
            let Head { ty, banged, .. } = run[0].0;
            let seen = Subject { ty, ..subject };
            let code = with_stack_room(|| this.compile_run(matrix, seen, run, fallback));
            if !banged {
                return code;
            }
            build::force(this.locals.mention(subject.binder.local), result, code)
        });
        matrix.subjects.push(subject);
        code
    }

    fn runs(&mut self, rows: Vec<Row<'a>>, subject: Subject) -> Vec<Run<'a, Head<'a>>> {
        let mut runs: Vec<Run<'a, Head<'a>>> = Vec::new();
        for mut row in rows {
            let pattern = row.patterns.pop().unwrap_or(Pattern::Wildcard);
            let head = self.head(pattern, subject);
            match runs.last_mut() {
                Some(run) if run[0].0.is_joined_by(&head) => run.push((head, row)),
                _ => runs.push(vec![(head, row)]),
            }
        }
        runs
    }

    /// Compiles the rows with further subjects in front.
    fn compile_with(
        &mut self,
        matrix: &mut Matrix<'_, 'a>,
        subjects: &[Subject],
        rows: Vec<Row<'a>>,
        fallback: Fallback,
    ) -> Expr {
        let earlier = matrix.subjects.len();
        matrix.subjects.extend(subjects.iter().rev());
        let code = self.compile(matrix, rows, fallback);
        matrix.subjects.truncate(earlier);
        code
    }

    fn compile_run(
        &mut self,
        matrix: &mut Matrix<'_, 'a>,
        subject: Subject,
        mut run: Run<'a, Head<'a>>,
        fallback: Fallback,
    ) -> Expr {
        let (head, row) = &mut run[0];
        let condition = match head.question {
            Question::Anything | Question::Lazy(..) => {
                return self.irrefutable_run(matrix, subject, run, fallback);
            }
            Question::Constructor(_) => {
                return self.constructor_run(matrix, subject, run, fallback);
            }
            Question::Literal(ref text @ Literal::String(_)) => {
                let operands = [self.mention(subject), Expr::Lit(text.clone())];
                build::call(Expr::Global(known().equal_string), operands)
            }
            Question::Literal(_) => return self.literal_run(matrix, subject, run, fallback),
            Question::Test(test) => self.call_on(test, &[subject]),
            Question::View {
                function,
                ty,
                pattern,
            } => {
                row.patterns.push(Pattern::Written(pattern));
                let viewed = self.call_on(function, &[subject]);
                let name = variable_name(self.body, pattern);
                return self.name_value(viewed, ty, name, |this, viewed| {
                    this.compile_with(matrix, &[viewed], rows_of(run), fallback)
                });
            }
            Question::Both(left, right) => {
                row.patterns.extend([right, left].map(Pattern::Written));
                return self.compile_with(matrix, &[subject; 2], rows_of(run), fallback);
            }
        };
        let then = self.compile(matrix, rows_of(run), fallback);
        build::conditional(condition, matrix.result, then, self.fall_back(fallback))
    }

    fn irrefutable_run(
        &mut self,
        matrix: &mut Matrix<'_, 'a>,
        subject: Subject,
        run: Run<'a, Head<'a>>,
        fallback: Fallback,
    ) -> Expr {
        let mut selections = Vec::new();
        for (head, _) in &run {
            if let Question::Lazy(pattern, loc) = head.question {
                let seen = Subject {
                    ty: head.ty,
                    ..subject
                };
                self.match_lazily(seen, pattern, loc, &mut selections);
            }
        }
        let mut code = self.compile(matrix, rows_of(run), fallback);
        for selection in selections.into_iter().rev() {
            code = Expr::Let(Box::new(selection), Box::new(code));
        }
        code
    }

    fn literal_run(
        &mut self,
        matrix: &mut Matrix<'_, 'a>,
        subject: Subject,
        run: Run<'a, Head<'a>>,
        fallback: Fallback,
    ) -> Expr {
        let keyed = |(head, row): (Head<'a>, _)| match head.question {
            Question::Literal(literal) => Some((literal, row)),
            _ => None,
        };
        let mut alts = Vec::new();
        for (literal, rows) in grouped(run.into_iter().filter_map(keyed)) {
            alts.push(Alt {
                pattern: AltPattern::Lit(literal),
                body: self.compile(matrix, rows, fallback),
            });
        }
        alts.push(build::default_alt(self.fall_back(fallback)));
        build::case(self.mention(subject), matrix.result, alts)
    }

    fn constructor_run(
        &mut self,
        matrix: &mut Matrix<'_, 'a>,
        subject: Subject,
        run: Run<'a, Head<'a>>,
        fallback: Fallback,
    ) -> Expr {
        let keyed = |(head, row): (Head<'a>, _)| match head.question {
            Question::Constructor(head) => Some((head.name, (head, row))),
            _ => None,
        };
        let mut alts = Vec::new();
        let mut is_complete = false;
        for (name, rows) in grouped(run.into_iter().filter_map(keyed)) {
            let Some(con) = self.entities.constructor(name) else {
                return build::erroneous();
            };
            // A pattern synonym shares its run with nothing else, so this is the only group.
            if let Some(required) = rows[0].0.matcher {
                return self.call_matcher(matrix, subject, &con, required, rows, fallback);
            }
            let branch = self.branch(matrix, &con, rows, fallback);
            let pattern = AltPattern::Con {
                con: name,
                existentials: branch.existentials,
                dictionaries: branch.dictionaries,
                fields: branch.fields,
            };
            let body = branch.body;
            alts.push(Alt { pattern, body });
            is_complete = con.representation == Representation::Newtype
                || alts.len() == con.constructor_count as usize;
        }
        if !is_complete {
            alts.push(build::default_alt(self.fall_back(fallback)));
        }
        build::case(self.mention(subject), matrix.result, alts)
    }

    /// A match on a pattern synonym is `$mP subject (\fields -> branch) fallback`.
    fn call_matcher(
        &mut self,
        matrix: &mut Matrix<'_, 'a>,
        subject: Subject,
        synonym: &DataCon,
        required: &[EvidenceId],
        rows: Run<'a, Constructor<'a>>,
        fallback: Fallback,
    ) -> Expr {
        let mut args: Vec<Arg> = rows[0].0.types.iter().copied().map(Arg::Type).collect();
        for &evidence in required {
            args.push(Arg::Dictionary(self.evidence(evidence)));
        }
        args.push(Arg::Type(matrix.result));

        // A matcher calls this at most once, so it does not count as a lambda that repeats work.
        let branch = self.branch(matrix, synonym, rows, fallback);
        let mut params: Vec<Param> = branch.existentials.into_iter().map(Param::Type).collect();
        params.extend(branch.dictionaries.into_iter().map(Param::Dictionary));
        params.extend(branch.fields.into_iter().map(Param::Value));
        let success = build::lambda(params, branch.body);

        let values = [self.mention(subject), success, self.fall_back(fallback)];
        args.extend(values.map(Arg::Value));
        build::apply(Expr::Matcher(synonym.name), args)
    }

    /// One branch for all the rows that start with `con`, which share what it binds.
    fn branch(
        &mut self,
        matrix: &mut Matrix<'_, 'a>,
        con: &DataCon,
        rows: Run<'a, Constructor<'a>>,
        fallback: Fallback,
    ) -> Branch {
        let scopes: Vec<ScopeId> = rows.iter().filter_map(|(head, _)| head.scope).collect();
        let mut existentials = Vec::new();
        if let Some(&first) = scopes.first() {
            existentials.extend(self.skolems(first));
        }
        let mut subst = Subst::new(&con.universals, &rows[0].0.types);
        for (&var, skolem) in con.existentials.iter().zip(&existentials) {
            subst.insert(var, skolem.ty());
        }
        let mut dictionaries = Vec::new();
        for &constraint in &con.context {
            dictionaries.push(self.dictionary_binder(subst.apply(constraint)));
        }
        let mut fields = Vec::with_capacity(con.fields.len());
        for (position, field) in con.fields.iter().enumerate() {
            fields.push(self.field_binder(&rows, position, subst.apply(field.ty)));
        }
        self.share_scopes(&scopes, &existentials, &dictionaries);

        let subjects: Vec<Subject> = rows[0].0.in_order(&fields).map(Subject::from).collect();
        let mut inner_rows = Vec::with_capacity(rows.len());
        for (head, mut row) in rows {
            row.patterns.extend(head.in_order(&head.fields).rev());
            inner_rows.push(row);
        }
        let body = self.within_scopes(&scopes, |this| {
            this.compile_with(matrix, &subjects, inner_rows, fallback)
        });
        for &scope in &scopes {
            for skolem in &self.body.solution.scopes[scope].skolems {
                self.aliases.remove(skolem);
            }
        }
        Branch {
            existentials,
            dictionaries,
            fields,
            body,
        }
    }

    /// A variable for a field, named as the first row that names it does.
    fn field_binder(
        &mut self,
        rows: &Run<'a, Constructor<'a>>,
        position: usize,
        ty: Type,
    ) -> Binder {
        let written = rows
            .iter()
            .find_map(|(head, _)| match head.fields[position] {
                Pattern::Written(pattern) => variable_name(self.body, pattern),
                Pattern::Items(..) | Pattern::Wildcard => None,
            });
        let name = match written {
            Some(name) => name,
            None if rows[0].0.name == known().cons && position == 1 => sym!("rest"),
            None => sym!("field"),
        };
        self.locals.fresh(name, ty)
    }

    /// Each row was checked in a scope of its own. This makes all their skolems and givens stand
    /// for the same variables, which are those of the first.
    fn share_scopes(
        &mut self,
        scopes: &[ScopeId],
        existentials: &[TyVar],
        dictionaries: &[Binder],
    ) {
        let solution = &self.body.solution;
        for &scope in scopes {
            for (&given, binder) in solution.scopes[scope].givens.iter().zip(dictionaries) {
                self.dictionaries.insert(given, binder.local);
            }
        }
        for &scope in scopes.iter().skip(1) {
            for (&skolem, var) in solution.scopes[scope].skolems.iter().zip(existentials) {
                self.aliases.insert(skolem, var.ty());
            }
        }
    }
}

fn rows_of<'a>(run: Run<'a, Head<'a>>) -> Vec<Row<'a>> {
    run.into_iter().map(|(_, row)| row).collect()
}
